"""Stage 1 of the term project: the elements, and the choice of a bearing layer."""

from collections.abc import Sequence
from dataclasses import dataclass

from soilmech.homework.content.project import terms as t
from soilmech.norms import quantities as q
from soilmech.norms.footings import resistance as r
from soilmech.norms.identification import clay, phases, sand
from soilmech.norms.properties import moduli, tabulated_resistance
from soilmech.norms.properties.tabulated_strength import SAND_TABLES
from soilmech.norms.wetting import screening
from soilmech.problems.identification.grain_size import name_sand, read_grain_sizes
from soilmech.problems.layers import element_title, state_element_name
from soilmech.problems.settlement.ground_column import Aquifer, Column, Layer
from soilmech.problems.site.site_element import rate
from soilmech.problems.site.site_logs import Borehole, read_logs
from soilmech.problems.wetting.screening import screen_collapse
from soilmech.steps import Calculation, Given, Table, Value, compare, exact
from soilmech.text import Text

gamma_fill = q.gamma.named("gamma_fill", "γ_0", Text("удельный вес насыпного грунта", "unit weight of the fill"))
_FIRST_SUITABLE = Text("верхний из подходящих элементов", "the uppermost element that suits")
_WEAK = Text("грунт слабый", "the soil is weak")
_COLLAPSES = Text("грунт может быть просадочным", "the soil may collapse")
_TOO_DEEP = Text("кровля слоя лежит слишком глубоко", "the top of the layer is too deep")
_OR_ANOTHER = Text(
    " (глубину на этапе 2 можно выбрать и в подходящем слое)", " (in stage 2 a depth in a sound layer is accepted too)"
)
_TOO_THIN = Text("слой кончается слишком высоко", "the layer ends too high")


@dataclass(frozen=True)
class Element:
    key: str
    data: Given
    values: dict[str, Value]
    """What the later stages take from its steps."""


@dataclass(frozen=True)
class Site:
    elements: Sequence[Element]
    boreholes: Sequence[Borehole]
    """The wall stands at the first, and the column at the second."""
    gamma_fill: float
    floor_depth: float

    def span(self, key: str) -> tuple[float, float]:
        """The depths between which both footings would find this element."""
        index, holes = t.ELEMENTS.index(key), self.boreholes[:2]
        return max(hole.bounds[index] for hole in holes), min(hole.bounds[index + 1] for hole in holes)

    def objection_to(self, key: str) -> Text | None:
        """Why an element cannot be the bearing layer."""
        values, (top, bottom) = self.elements[t.ELEMENTS.index(key)].values, self.span(key)
        objections = {
            _WEAK: values["rating"] == "weak",
            _COLLAPSES: values.get("may_collapse"),
            _TOO_DEEP: top > t.DEEPEST_TOP,
            _TOO_THIN: exact(bottom - self.floor_depth) < t.LEAST_REACH,
        }
        return next((text for text, applies in objections.items() if applies), None)

    def column(self, hole: Borehole) -> Column:
        """The fill is layer 0. A clay seals the water."""
        layers = [Layer(0, "", "fill", 0.0, hole.bounds[0], self.gamma_fill, None, None, False, Given({}))]
        buoyant: dict[int, float] = {}
        for number, element in enumerate(self.elements, start=1):
            values, (top, bottom) = element.values, hole.bounds[number - 1 : number + 1]
            soil, gamma, E = str(values.get("soil", "sand")), element.data.number(q.gamma), float(values["E"])
            layers.append(Layer(number, "", soil, top, bottom, gamma, E, None, soil == "clay", element.data))
            buoyant |= {number: float(values["gamma_sb"])} if "gamma_sb" in values else {}
        water = hole.water_depth or 0.0
        seal = next((x.top for x in layers if x.is_aquiclude and x.bottom > water), float("inf"))
        return Column(layers, [Aquifer(water, water, seal)], phases.WATER_UNIT_WEIGHT, buoyant)


def assess_site(calc: Calculation, given: Given) -> tuple[Site, str]:
    """The site and its bearing layer."""
    items = given.records("elements", Text("результаты лабораторных испытаний", "laboratory results"))
    holes, weight = read_logs(given, items).boreholes, given.number(gamma_fill)
    highest_water = min(hole.water_depth or 0.0 for hole in holes[:2])
    elements = []
    for number, (key, item) in enumerate(zip(t.ELEMENTS, items, strict=True), start=1):
        item.has("name")
        state_element_name(item, key, Text("элемент", "element"))
        is_wet = any(hole.bounds[number] > highest_water for hole in holes[:2])
        elements.append(_assess(calc.part(key, element_title(key)), item, key, is_wet=is_wet))
    site = Site(elements, holes, weight, given.optional(r.basement_depth) or 0.0)
    calc.keep(site)
    sheet = calc.part(None, t.BEARING_LAYER.name.capitalised())
    if given.has(t.BEARING_LAYER):
        chosen = given.choice(t.BEARING_LAYER)
    else:
        first = next((key for key in t.ELEMENTS if site.objection_to(key) is None), t.ELEMENTS[1])
        chosen = sheet.decide(t.BEARING_LAYER, first, reason=_FIRST_SUITABLE)
    objection = site.objection_to(chosen)
    sheet.decide(t.LAYER_SUITS, objection is None, reason=objection and objection + _OR_ANOTHER)
    return site, chosen


def _assess(calc: Calculation, item: Given, key: str, *, is_wet: bool) -> Element:
    gamma, gamma_s, w = item.number(q.gamma), item.number(q.gamma_s), item.number(q.w)
    is_sand = item.has("grading")
    values: dict[str, Value]
    values = {"sand": name_sand(calc, read_grain_sizes(calc, item))} if is_sand else _name_clayey(calc, item, w)
    e = calc.formula(phases.VOID_RATIO, gamma_s=gamma_s, gamma=gamma, w=w)
    if is_sand or key == t.ELEMENTS[0]:
        S_r = calc.formula(phases.SATURATION, w=w, gamma_s=gamma_s, e=e, gamma_w=phases.WATER_UNIT_WEIGHT)
        values |= _state_of_sand(calc, str(values["sand"]), e, S_r) if is_sand else _screen(calc, item, values, e, S_r)
    if is_wet and values.get("soil") != "clay":
        water = phases.WATER_UNIT_WEIGHT
        values["gamma_sb"] = calc.formula(phases.BUOYANT_WEIGHT, gamma_s=gamma_s, gamma_w=water, e=e)
    values |= _properties_of_sand(calc, values, e) if is_sand else _properties_of_clayey(calc, item, values, e)
    values["rating"] = rate(calc, values)
    item.number(q.phi)
    item.number(q.c)
    return Element(key, item, values)


def _name_clayey(calc: Calculation, item: Given, w: float) -> dict[str, Value]:
    w_L, w_p = item.number(q.w_L), item.number(q.w_p)
    I_p = calc.formula(clay.PLASTICITY_INDEX, w_L=w_L, w_p=w_p)
    soil = calc.classify(clay.SOIL_SCALE, I_p)
    I_L = calc.formula(clay.LIQUIDITY_INDEX, w=w, w_p=w_p, I_p=I_p)
    return {"I_p": I_p, "soil": soil, "I_L": I_L, "consistency": calc.classify(clay.CONSISTENCY_SCALES[soil], I_L)}


def _screen(calc: Calculation, item: Given, values: dict[str, Value], e: float, S_r: float) -> dict[str, Value]:
    solids = {"gamma_s": item.number(q.gamma_s), "gamma_w": phases.WATER_UNIT_WEIGHT}
    e_L = calc.formula(screening.LIQUID_VOID_RATIO, w_L=item.number(q.w_L), **solids)
    I_ss = calc.formula(screening.COLLAPSE_INDEX, e_L=e_L, e=e)
    room_for_water = compare(q.S_r.of(S_r), "<=", screening.SATURATION_LIMIT)
    I_p = min(float(values["I_p"]), max(band.low for band in screening.INDEX_LIMITS))
    return {"may_collapse": screen_collapse(calc, I_ss, I_p, room_for_water)}


def _state_of_sand(calc: Calculation, kind: str, e: float, S_r: float) -> dict[str, Value]:
    density = calc.classify(sand.DENSITY_SCALES[kind], e)
    return {"density": density, "saturation": calc.classify(sand.SATURATION_SCALE, min(S_r, 1.0))}


def _properties_of_sand(calc: Calculation, values: dict[str, Value], e: float) -> dict[str, Value]:
    kind = "coarse" if values["sand"] == "gravelly" else str(values["sand"])
    density = "dense" if values["density"] == "dense" else "medium_dense"
    R_0 = tabulated_resistance.record_sand_resistance(calc, kind, density, str(values["saturation"]))
    return {"R_0": R_0, "E": calc.read(SAND_TABLES["E"], kind, _in_row(SAND_TABLES["E"], kind, e))}


def _properties_of_clayey(calc: Calculation, item: Given, values: dict[str, Value], e: float) -> dict[str, Value]:
    soil = str(values["soil"])
    table = tabulated_resistance.CLAY_R0["textbook", soil]
    R_0 = calc.read(table, _between(table.rows.points, e), _between((0, 1), float(values["I_L"])))
    beta = calc.read(moduli.BETA["textbook"], soil)
    E_k = calc.formula(moduli.LABORATORY_MODULUS_BY_VOIDS, beta=beta, e=e, m_0=item.number(moduli.m_0))
    m_k = calc.read(moduli.CORRECTION, soil, _in_row(moduli.CORRECTION, soil, e))
    return {"R_0": R_0, "E": calc.formula(moduli.CORRECTED_MODULUS, m_k=m_k, E_k=E_k)}


def _between(points: Sequence[float], value: float) -> float:
    """Issued sites lie inside every table. Only a student's error leaves one, and their later stages still count."""
    return min(max(value, points[0]), points[-1])


def _in_row(table: Table, row: str, e: float) -> float:
    assert table.columns is not None
    cells = table.cells[table.rows.points.index(row)]
    return _between([point for point, cell in zip(table.columns.points, cells, strict=True) if cell is not None], e)
