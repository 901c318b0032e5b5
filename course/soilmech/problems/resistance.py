"""The design resistance R for a given width and depth, which every footing problem builds on."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from soilmech.errors import InputError
from soilmech.norms import clay, sand
from soilmech.norms import quantities as q
from soilmech.norms import resistance as r
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Formula, Given, Quantity, compare, exact
from soilmech.steps.comparison import within
from soilmech.text import Text


@dataclass(frozen=True)
class Ground:
    """All that R depends on but the width: the inputs of its formula by key."""

    terms: Mapping[str, float]

    def at(self, **terms: float) -> "Ground":
        return replace(self, terms={**self.terms, **terms})

    def record_resistance(self, calc: Calculation, b: float, formula: Formula = r.RESISTANCE) -> float:
        is_narrow = compare(formula.quantities["b"].of(b), "<", r.WIDE_BASE)
        if is_narrow:
            k_z = calc.take(
                r.k_z, 1, Text("подошва уже 10 м", "the base is under 10 m wide"), is_narrow, source=r.SOURCE
            )
        else:
            k_z = calc.formula(r.WIDTH_FACTOR, b=b)
        return calc.formula(r.BASEMENT_RESISTANCE if "d_b" in self.terms else formula, b=b, k_z=k_z, **self.terms)


def read_ground(calc: Calculation, given: Given, unit_weight: Quantity = r.gamma_below) -> Ground:
    """The soil under the base and the factors, given or looked up. The caller adds the depths with `at`."""
    phi = given.number(q.phi)
    soil = {"c": given.number(q.c), "gamma_below": given.number(unit_weight)}
    factors = _service_factors(calc, given) | {"k": _reliability(calc, given)}
    return Ground(soil | factors | {key: calc.read(table, phi) for key, table in r.FACTORS.items()})


def record_basement(calc: Calculation, given: Given, d: float | None, gamma_above: float) -> dict[str, float]:
    """The depths d_1 and d_b by the norm's rules. `d` is the founding depth from the ground surface, if known."""
    depth = given.number(r.d_b if given.has(r.d_b) else r.basement_depth)
    if d is not None and exact(depth) > exact(d):
        message = Text(
            "Пол подвала на глубине {depth} м оказался ниже подошвы: d = {d} м. Уменьшите глубину подвала "
            "или заглубите фундамент.",
            "The basement floor at {depth} m lies below the base at d = {d} m. Make the basement shallower "
            "or the footing deeper.",
        )
        raise InputError(message.format(depth=depth, d=d))
    d_1 = given.number(r.d_1) if d is None or given.has(r.d_1) else _effective_depth(calc, given, d, depth, gamma_above)
    if d is not None and (too_deep := compare(r.d_1.of(d_1), ">", q.d.of(d))):
        reason = Text("при d_1 > d подвал не учитывают, а вместо d_1 берут d", "with d_1 > d, use d and no basement")
        return {"d_1": d, "d_b": calc.take(r.d_b, 0, reason, too_deep, source=r.WEAKLY_CONFIRMED)}
    return {"d_1": d_1, "d_b": _design_basement_depth(calc, depth, given.optional(r.basement_width))}


def _effective_depth(calc: Calculation, given: Given, d: float, depth: float, gamma_above: float) -> float:
    thickness = given.optional(r.floor_thickness)
    if thickness is None:
        return calc.formula(r.DEPTH_BELOW_FLOOR, d=d, basement_depth=depth)
    if exact(depth + thickness) > exact(d):
        message = Text(
            "Пол толщиной {thickness} м не помещается между отметкой подвала {depth} м и подошвой d = {d} м.",
            "A floor {thickness} m thick does not fit between the basement level at {depth} m "
            "and the base at d = {d} m.",
        )
        raise InputError(message.format(thickness=thickness, depth=depth, d=d))
    h_s = calc.formula(r.SOIL_UNDER_FLOOR, d=d, basement_depth=depth, floor_thickness=thickness)
    gamma_floor = given.number(r.gamma_floor, 22)
    return calc.formula(
        r.EFFECTIVE_DEPTH, h_s=h_s, floor_thickness=thickness, gamma_floor=gamma_floor, gamma_above=gamma_above
    )


def _design_basement_depth(calc: Calculation, depth: float, width: float | None) -> float:
    narrow = [] if width is None else [compare(r.basement_width.of(width), "<=", r.WIDEST_BASEMENT)]
    if not all(narrow):
        reason = Text("подвал шире 20 м не учитывают", "a basement over 20 m wide does not count")
        return calc.take(r.d_b, 0, reason, *narrow, source=r.WEAKLY_CONFIRMED)
    too_deep = compare(r.basement_depth.of(depth), ">", r.DEEPEST_BASEMENT)
    if too_deep:
        reason = Text("в расчёт вводят не больше 2 м", "no more than 2 m counts")
        return calc.take(r.d_b, r.DEEPEST_BASEMENT, reason, *narrow, too_deep, source=r.SOURCE)
    reason = Text("подвал учитывают целиком", "the whole depth counts")
    return calc.take(r.d_b, depth, reason, *narrow, too_deep, source=r.SOURCE)


def _service_factors(calc: Calculation, given: Given) -> dict[str, float]:
    for name in filter(given.has, (clay.SOIL, sand.SAND)):
        given.choice(name)  # A name belongs in the statement and the drawing even where the factors are given.
    gamma_c1, gamma_c2 = given.optional(r.gamma_c1), given.optional(r.gamma_c2)
    if gamma_c2 is None and given.flag(r.FLEXIBLE):
        gamma_c2 = calc.take(r.gamma_c2, 1, Text("здание гибкое", "the building is flexible"), source=r.SERVICE_SOURCE)
    if gamma_c1 is not None and gamma_c2 is not None:
        return {"gamma_c1": gamma_c1, "gamma_c2": gamma_c2}
    if gamma_c2 is None and not given.has(r.length_to_height):
        raise InputError(
            Text(
                "Не задан коэффициент gamma_c2. Укажите его, либо length_to_height (L/H) жёсткого здания, "
                "либо flexible = true для гибкого.",
                "Missing: the factor gamma_c2. Give it, or length_to_height (L/H) of a rigid building, "
                "or flexible = true for a flexible one.",
            )
        )
    group = _soil_group(calc, given)
    return {
        "gamma_c1": gamma_c1 or calc.read(r.GAMMA_C1, group),
        "gamma_c2": gamma_c2 or _rigid_building_factor(calc, group, given.number(r.length_to_height)),
    }


def _rigid_building_factor(calc: Calculation, group: str, ratio: float) -> float:
    column = min(max(ratio, r.SHORT_BUILDING), r.LONG_BUILDING)
    if column != ratio:
        calc.note(
            Text(
                "Крайние столбцы таблицы γ_c2 действуют для всех L/H ≤ 1,5 и L/H ≥ 4.",
                "The end columns of the γ_c2 table hold for every L/H ≤ 1.5 and L/H ≥ 4.",
            )
        )
    return calc.read(r.GAMMA_C2, group, column)


def _soil_group(calc: Calculation, given: Given) -> str:
    if given.has(r.SOIL_GROUP):
        return given.choice(r.SOIL_GROUP)
    if given.has(sand.SAND):
        return calc.decide(r.SOIL_GROUP, _sand_group(given), source=r.SERVICE_SOURCE)
    if given.has(q.I_L):
        I_L = given.number(q.I_L)
        group, band = next(item for item in r.CLAYEY_GROUPS.items() if I_L in item[1])
        return calc.decide(r.SOIL_GROUP, group, within(q.I_L.of(I_L), band), source=r.SERVICE_SOURCE)
    raise InputError(
        Text(
            "Задайте gamma_c1 и gamma_c2 или опишите грунт, чтобы взять их из таблицы: I_L для глинистого, "
            "sand для песка или строку таблицы soil_group.",
            "Give gamma_c1 and gamma_c2, or describe the soil to have them looked up: I_L for a clayey soil, "
            "sand for a sand, or the table row soil_group.",
        )
    )


def _sand_group(given: Given) -> str:
    kind = given.choice(sand.SAND)
    is_loose = given.choice(sand.DENSITY, "medium_dense") == "loose"
    needs_saturation = given.has(sand.SATURATION) or (kind == "silty" and not is_loose)
    is_saturated = needs_saturation and given.choice(sand.SATURATION) == "saturated"
    if is_loose:
        return "loose_sand"
    if kind == "silty":
        return "saturated_silty_sand" if is_saturated else "silty_sand"
    return "fine_sand" if kind == "fine" else "coarse"


def _reliability(calc: Calculation, given: Given) -> float:
    if given.has(r.k):
        return given.number(r.k)
    if not given.has(r.STRENGTH_FROM):
        raise InputError(
            Text(
                "Не задан коэффициент надёжности k: 1, если φ и c получены испытаниями, и 1,1, если взяты из таблиц. "
                "Вместо него можно указать strength_from: tests или tables.",
                "Missing: the reliability factor k, which is 1 if φ and c come from tests and 1.1 if from tables. "
                "You may give strength_from instead: tests or tables.",
            )
        )
    origin = given.choice(r.STRENGTH_FROM)
    reason = Text("φ и c взяты {origin}", "φ and c come from {origin}").format(origin=r.STRENGTH_FROM.write(origin))
    return calc.take(r.k, r.RELIABILITY[origin], reason, source=r.SOURCE)


@problem("design-resistance", Text("Расчётное сопротивление грунта основания", "Design resistance of the ground"))
def design_resistance(calc: Calculation, given: Given) -> None:
    b, d, gamma_above = given.number(q.b), given.optional(q.d), given.number(r.gamma_above)
    ground = read_ground(calc, given).at(gamma_above=gamma_above)
    if given.optional(r.d_b) or given.optional(r.basement_depth):
        depths = record_basement(calc, given, d, gamma_above)
    else:
        depths = {"d_1": d if d is not None and not given.has(r.d_1) else given.number(r.d_1)}
    ground.at(**depths).record_resistance(calc, b)
