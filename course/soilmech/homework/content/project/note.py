"""The chapters of the term project's explanatory note.

Which formulas and rows are printed depends on the given data alone. A table is read only by a datum or by a name
that the student has answered, and never where the reading is itself an answer.
"""

from soilmech.display.blocks import Grid
from soilmech.display.report import Picture
from soilmech.homework.content.hw4.tables import BASEMENT_RULE
from soilmech.homework.content.project import note_formulas as n
from soilmech.homework.content.project import rules, section
from soilmech.homework.content.project import terms as t
from soilmech.homework.note.draft import Draft, Outline, Term, described
from soilmech.norms.footings import frost
from soilmech.norms.footings import resistance as r
from soilmech.norms.footings import weak_layer as w
from soilmech.norms.identification import clay, phases
from soilmech.norms.properties import moduli
from soilmech.norms.settlement import limit_settlement, summation, unevenness
from soilmech.problems.layers import element_title
from soilmech.steps import Formula, Quantity
from soilmech.text import Text

_FOOTINGS = {
    "wall": Text("Ленточный фундамент стены", "The wall's strip footing"),
    "column": Text("Фундамент колонны", "The column's pad footing"),
}
_STOP = Text.same(".")
_SOURCES = (
    Text("ГОСТ 25100-2011. Грунты. Классификация.", "GOST 25100-2011. Soils. Classification."),
    Text("СНиП 2.02.01-83. Основания зданий и сооружений.", "SNiP 2.02.01-83. Soil bases of buildings and structures."),
    Text(
        "СП 22.13330.2016. Основания зданий и сооружений.", "SP 22.13330.2016. Soil bases of buildings and structures."
    ),
    Text("СП 131.13330.2020. Строительная климатология.", "SP 131.13330.2020. Building climatology."),
    Text(
        "Полищук А. И., Чернявский Д. А. Обоснование грунтовых условий строительства в курсовом и дипломном "
        "проектировании фундаментов зданий. КубГАУ, 2016.",
        "Polishchuk A. I., Chernyavsky D. A. Assessing ground conditions in course and diploma design of building "
        "foundations. KubSAU, 2016 (in Russian).",
    ),
    Text(
        "Пьянков С. А., Азизов З. К. Механика грунтов, основания и фундаменты. УлГТУ, 2008.",
        "Pyankov S. A., Azizov Z. K. Soil mechanics, bases and foundations. UlSTU, 2008 (in Russian).",
    ),
)
_GROUND = Text(
    "Разрез площадки показан на рисунке {figure}. Грунты названы по [1], R_0 и E найдены по таблицам [5], "
    "просадочность оценена по [6].",
    "Figure {figure} shows the section of the site. The soils are named by [1], R_0 and E come from the tables of [5], "
    "and collapse is screened by [6].",
)
_GATHERED = Text("Свойства элементов сведены в таблицу {table}. ", "Table {table} gathers the elements' properties. ")
_FROST = Text(
    "Глубина промерзания найдена по [2]; среднемесячные температуры взяты по [4] для города {city}.",
    "The frost depth is found by [2], with the monthly temperatures of {city} from [4].",
)
_FACTORS = Text("По таблице [2] приняты: {factors}.", "From the table of [2]: {factors}.")
_TAKEN = Text("Принято: {choices}.", "Adopted: {choices}.")
_UNDERLYING = Text(
    "Подстилающий слой ИГЭ-3 проверяется под условным фундаментом, который стоит на его кровле. В формуле R_z "
    "коэффициенты, c и γ_II относятся к ИГЭ-3, а γ′_II — ко всей толще выше его кровли.",
    "The underlying layer EGE-3 is checked under an equivalent footing that stands on its top. In R_z the factors, c "
    "and γ_II are those of EGE-3, and γ′_II is that of all the ground above it.",
)
_CHECKS = Text(
    "Величины, которые сравниваются в проверках, сведены в таблицу {table}. Фундаменты показаны на рисунке {figure}.",
    "Table {table} sets out the values that the checks compare. Figure {figure} shows the footings.",
)
_SUMMATION = Text(
    "Осадки найдены методом послойного суммирования [3] под центром каждой подошвы, в пределах сжимаемой толщи H_c. "
    "Напряжение от нагрузки σ_zp = α·p, от веса вынутого грунта σ_zγ = α·σ_zg,0; коэффициент β = {beta}.",
    "The settlements are found by layer summation [3] under the centre of each base, down to the compressible depth "
    "H_c. The stress from the load is σ_zp = α·p, and that from the excavated soil σ_zγ = α·σ_zg,0; β = {beta}.",
).format(beta=summation.BETA)
_LIMITS = Text(
    "В таблице {table} деформации сопоставлены с предельными [3]. Итог проверки: {verdict}.",
    "Table {table} sets the deformations beside their limits [3]. The outcome: {verdict}.",
)


def _ground(note: Draft) -> None:
    note.say(_GROUND.format(figure=note.next_number(Picture)))
    caption = Text("Инженерно-геологический разрез", "The geological section")
    note.figure(section.draw(note.given, {}, note.lang), caption)
    for name, data in zip(t.ELEMENTS, note.given["elements"], strict=True):
        note.section(element_title(name))
        _element(note, name, data)
    note.section(Text("Выбор несущего слоя", "The bearing layer"))
    note.say(_GATHERED.format(table=note.next_number(Grid)) + rules.BEARING)
    note.say(_TAKEN.format(choices=note.stated("bearing_layer")))
    note.table(_properties(note))


def _element(note: Draft, name: str, data: dict[str, Term]) -> None:
    keys = {key.removeprefix(f"{name}."): key for key in note.asked if key.startswith(f"{name}.")}
    soil = note.answers.get(f"{name}.soil")
    beta = moduli.BETA["textbook"].read(soil).value if soil else None
    terms = {**data, **keys, "gamma_w": phases.WATER_UNIT_WEIGHT, "beta": beta, "m_k": f"{name}.m_k"}
    formulas = {
        "I_p": clay.PLASTICITY_INDEX,
        "I_L": clay.LIQUIDITY_INDEX,
        "e": phases.VOID_RATIO,
        "S_r": phases.SATURATION,
        "gamma_sb": phases.BUOYANT_WEIGHT,
        "I_ss": n.COLLAPSE_INDEX,
        **({} if "grading" in data else {"E": n.MODULUS}),
    }
    for key in (key for key in formulas if key in keys):
        note.formula(keys[key], formulas[key], terms)
    note.say(note.stated(*(keys[key] for key in keys if key not in formulas)).capitalised() + _STOP)


def _properties(note: Draft) -> Grid:
    # A sand and a clayey soil share the row of their name.
    rows: dict[Text, dict[str, Text]] = {}
    for key, subject in note.asked.items():
        element, _, own = key.partition(".")
        if element in t.ELEMENTS:
            name = Text("наименование", "name") if own in ("soil", "sand") else subject.name
            if isinstance(subject, Quantity):
                name = described(subject)
            rows.setdefault(name.capitalised(), {})[element] = note.answer(key)
    names = [name for name, cells in rows.items() if name.en == "Name"]
    return _grid(
        note,
        Text("Свойства грунтов", "Properties of the soils"),
        [Text("Показатель", "Property"), *map(element_title, t.ELEMENTS)],
        [
            [name, *(rows[name].get(one, Text.same("—")) for one in t.ELEMENTS)]
            for name in dict.fromkeys([*names, *rows])
        ],
    )


def _depth(note: Draft) -> None:
    city, soil = note.given["city"], note.answers.get("EGE-1.soil")
    terms: dict[str, Term] = {key: key for key in ("M_t", "d_fn", "k_h0", "k_h", "d_f", "k_d")}
    terms["monthly_temperatures"] = [month for month in frost.CLIMATE[city] if month < 0]
    terms["d_0"] = frost.SOIL_FACTOR.read(frost.GROUPS[str(soil)]).value if soil else None
    note.section(Text("Глубина промерзания", "The frost depth"))
    note.say(_FROST.format(city=frost.CITY.write(city)))
    for formula in (frost.WINTER_SUM, frost.CHARACTERISTIC_DEPTH, frost.THERMAL_FACTOR_WIDE, frost.DESIGN_DEPTH):
        note.formula(formula.result.key, formula, terms)
    note.section(Text("Выбор глубины заложения", "The choice of depth"))
    note.say(note.stated("water", "k_d").capitalised() + _STOP)
    note.formula("d_frost", frost.DEPTH_BY_FROST, terms)
    note.say(rules.DEPTH)
    note.say(_TAKEN.format(choices=note.stated("d")))


def _sizes(note: Draft) -> None:
    note.say(rules.WEIGHTS)
    if "basement_depth" in note.given:
        note.say(BASEMENT_RULE)
    note.say(_FACTORS.format(factors=note.stated("gamma_c1", "gamma_c2")))
    for part, title in _FOOTINGS.items():
        note.section(title)
        _footing(note, part)
    note.section(Text("Проверки", "The checks"))
    note.say(_CHECKS.format(table=note.next_number(Grid), figure=note.next_number(Picture)))
    note.table(_checks(note))
    caption = Text("Фундаменты на разрезе", "The footings on the section")
    note.figure(section.draw(note.given, note.answers, note.lang), caption)


def _footing(note: Draft, part: str) -> None:
    is_wall, has_basement = part == "wall", "basement_depth" in note.given
    terms = _terms(note, part)
    below = _terms_below(note, part, terms)

    def write(formula: Formula, place: str = part, known: dict[str, Term] = terms) -> None:
        note.formula(f"{place}.{formula.result.key}", formula, known)

    note.say(_TAKEN.format(choices=note.stated(*(["b_wall"] if is_wall else ["b_column", "l_column"]))))
    note.formula(f"{part}.gamma_above", r.MEAN_WEIGHT_ABOVE)
    if has_basement:
        write(n.EFFECTIVE_DEPTH)
    write(r.BASEMENT_RESISTANCE if has_basement else r.RESISTANCE)
    write(n.STRIP_PRESSURE if is_wall else n.PAD_PRESSURE[has_basement])
    write(n.STRIP_EDGE if is_wall else n.PAD_EDGE[has_basement])
    note.say(_UNDERLYING)
    for formula in (n.ROOF_STRESS, *([n.STRIP_EQUIVALENT] if is_wall else [n.PAD_AREA, n.PAD_EQUIVALENT])):
        write(formula, f"{part}.weak")
    write(w.WEAK_BASEMENT_RESISTANCE if has_basement else w.WEAK_RESISTANCE, f"{part}.weak", below)


def _terms(note: Draft, part: str) -> dict[str, Term]:
    given = note.given
    own = ("gamma_above", "p", "M_gamma", "M_q", "M_c", "gamma_below", "c")
    return {
        **given,
        **{key: key for key in ("d", "d_b", "gamma_c1", "gamma_c2")},
        **{key: f"{part}.{key}" for key in own},
        **{key: f"{part}.weak.{key}" for key in ("sigma_zg", "alpha", "A_z")},
        "b": f"b_{part}",
        "l": "l_column",
        "d_1": f"{part}.d_1" if "basement_depth" in given else "d",
        "N": given[f"N_{part}"],
        "M": given["M_wall"],
        "k": r.RELIABILITY[given["strength_from"]],
        "k_z": 1,
    }


def _terms_below(note: Draft, part: str, terms: dict[str, Term]) -> dict[str, Term]:
    soil, weak = note.given["elements"][2], f"{part}.weak"
    roof = section.bottoms(note.given["boreholes"][list(_FOOTINGS).index(part)])[2]
    return {
        **terms,
        **{key: table.read(soil["phi"]).value for key, table in r.FACTORS.items()},
        **{key: f"weak.{key}" for key in ("gamma_c1", "gamma_c2")},
        "c": soil["c"],
        "k_z": f"{weak}.k_z" if float(note.answers.get(f"{weak}.b_z", 0)) >= r.WIDE_BASE else 1,
        "b": f"{weak}.b_z",
        "d_1": f"{weak}.d_1z" if "basement_depth" in note.given else roof,
        "gamma_above": f"{weak}.gamma_cover",
        "gamma_below": f"{weak}.gamma_below",
    }


def _checks(note: Draft) -> Grid:
    """No sign is put between the sides: that would be a verdict."""
    conditions = {
        Text.same("p ≤ R"): ("p", Text.same(""), "R"),
        Text("p_max ≤ 1,2R", "p_max ≤ 1.2R"): ("p_max", Text("1,2·", "1.2·"), "R"),
        Text("p_max ≤ 2p (нет отрыва)", "p_max ≤ 2p (no lift-off)"): ("p_max", Text.same("2·"), "p"),
        Text.same("σ_z ≤ R_z"): ("weak.sigma_z", Text.same(""), "weak.R_z"),
    }
    rows = [
        [name, condition, note.answer(f"{part}.{left}"), factor + note.answer(f"{part}.{right}")]
        for part, name in zip(_FOOTINGS, (t.WALL, t.COLUMN), strict=True)
        for condition, (left, factor, right) in conditions.items()
    ]
    header = [
        *(Text("Фундамент", "Footing"), Text("Условие", "Condition")),
        *(Text("Левая часть, кПа", "Left side, kPa"), Text("Правая часть, кПа", "Right side, kPa")),
    ]
    return _grid(note, Text("Проверки давлений", "The checks of pressure"), header, rows)


def _settlements(note: Draft) -> None:
    note.say(_SUMMATION)
    for part, title in _FOOTINGS.items():
        note.section(title)
        note.formula(f"{part}.sigma_zg0", n.OVERBURDEN, {"gamma_above": f"{part}.gamma_above", "d": "d"})
        note.say(note.stated(f"{part}.H_c").capitalised() + _STOP)
        note.formula(f"{part}.s_cm", n.SETTLEMENT)
    note.section(Text("Проверка деформаций", "The limits of deformation"))
    note.formula("relative", unevenness.RELATIVE, {"s_1": "wall.s_cm", "s_2": "column.s_cm", "L": note.given["L"]})
    note.say(_LIMITS.format(table=note.next_number(Grid), verdict=note.answer("ok")))
    s_u, relative = (
        Text.number(table.read(note.given["structure"]).value)
        for table in (limit_settlement.LIMITS["buildings"], unevenness.LIMITS["relative_limit"]["buildings"])
    )
    rows = [
        [Text("Осадка стены s_1, см", "Settlement of the wall s_1, cm"), note.answer("wall.s_cm"), s_u],
        [Text("Осадка колонны s_2, см", "Settlement of the column s_2, cm"), note.answer("column.s_cm"), s_u],
        [Text("Относительная разность Δs/L", "Relative difference Δs/L"), note.answer("relative"), relative],
    ]
    header = [Text("Величина", "Quantity"), Text("По расчёту", "Calculated"), Text("Предел", "Limit")]
    note.table(_grid(note, Text("Деформации основания", "Deformations of the ground"), header, rows))


def _grid(note: Draft, caption: Text, header: list[Text], rows: list[list[Text]]) -> Grid:
    lang = note.lang
    return Grid(caption(lang), [cell(lang) for cell in header], [[cell(lang) for cell in row] for row in rows])


OUTLINE = Outline({"task1": _ground, "task2": _depth, "task3": _sizes, "task4": _settlements}, _SOURCES)
