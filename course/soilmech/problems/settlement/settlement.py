"""Settlement of a footing by layer summation (practice example 19)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.settlement import corner_points, stress
from soilmech.norms.settlement import summation as norm
from soilmech.norms.settlement.corner_points import STRIP_LENGTH
from soilmech.problems.data_review import refuse_dropped
from soilmech.problems.deviations import declared_in
from soilmech.problems.footings import mistakes as footing_mistakes
from soilmech.problems.identification import mistakes as identification_mistakes
from soilmech.problems.inputs import width_and_length
from soilmech.problems.loads import read_pressure
from soilmech.problems.registry import problem
from soilmech.problems.settlement import mistakes
from soilmech.problems.settlement.compressible_depth import Limit, record_compressible_depth, review_ground_below
from soilmech.problems.settlement.ground_column import Column, Layer, overburden_at, read_column, record_overburden
from soilmech.problems.settlement.loaded_area import Area, read_area, require_apart
from soilmech.problems.settlement.settlement_limit import check_limits
from soilmech.problems.settlement.stress_diagram import Diagram, Loading, Plan, Point
from soilmech.problems.settlement.tilt import record_tilt
from soilmech.steps import Calculation, Given, Quantity, compare, exact
from soilmech.steps.records import Cell
from soilmech.text import Text


@dataclass(slots=True)
class Sublayer:
    layer: Layer
    top: float
    bottom: float
    mean_zp: float
    s: float


@dataclass(frozen=True)
class Summation:
    """What the figures draw."""

    column: Column
    loading: Loading
    limit: Limit
    points: list[Point]
    sublayers: list[Sublayer]


@problem(
    "settlement",
    Text("Осадка фундамента методом послойного суммирования", "Settlement by layer summation"),
    deviations=declared_in(identification_mistakes, footing_mistakes, mistakes),
)
def settlement(calc: Calculation, given: Given) -> None:
    code = given.choice(norm.NORM, norm.SNIP)
    neighbours = _read_neighbours(given) if given.has("neighbours") else []
    s, tilt = record_settlement(calc, given, given, code, None, neighbours)
    sheet = calc if tilt is None else calc.part(None, Text("Вывод", "Conclusion"))
    check_limits(sheet, given, code, s, tilt)
    refuse_dropped(given)


def record_settlement(
    calc: Calculation, footing: Given, ground: Given, code: str, d: float | None, neighbours: Sequence[Area]
) -> tuple[float, float | None]:
    """The settlement and, under a moment, the tilt. With no `d` the depth is the footing's own."""
    diagram, p = _start_diagram(calc, footing, ground, code, d, neighbours)
    skip_reloading = code == norm.SP and _skips_reloading(footing, diagram.loading.d)
    s, sublayers = sum_sublayers(calc, diagram, code, skip_reloading=skip_reloading)
    is_circular = diagram.loading.base.eta is None
    return s, record_tilt(calc, footing, _layer_shares(diagram, sublayers), p, is_circular=is_circular)


def sum_sublayers(
    calc: Calculation, diagram: Diagram, code: str, *, skip_reloading: bool
) -> tuple[float, list[Sublayer]]:
    """Find the compressible depth, and add up the compression within it."""
    zone = calc.part(None, Text("Сжимаемая толща", "Compressible depth"))
    limit = record_compressible_depth(zone, diagram, code)
    compressed = diagram.down_to(limit.H_c)
    diagram.column.review_buoyancy(zone, exact(diagram.loading.d + diagram.points[-1].z))
    _stress_table(zone, diagram, limit)
    sublayers = _record_sublayers(calc, diagram, compressed, skip_reloading=skip_reloading)
    total = calc.part(None, Text("Осадка", "Settlement"))
    s = _record_sum(total, sublayers)
    review_ground_below(total, diagram, code, limit.H_c)
    calc.keep(Summation(diagram.column, diagram.loading, limit, diagram.points, sublayers))
    return s, sublayers


def _read_neighbours(given: Given) -> list[Area]:
    b, d = given.number(q.b), given.number(q.d)
    l = given.optional(q.l) or (b if given.flag(norm.CIRCULAR) else STRIP_LENGTH)
    items = given.records("neighbours", Text("соседние фундаменты", "neighbouring footings"), at_least=0)
    areas = [
        read_area(item, Text("Сосед {n}", "Neighbour {n}").format(n=number), item.number(q.d, d))
        for number, item in enumerate(items, start=1)
    ]
    require_apart([Area(Text("рассчитываемый фундамент", "the footing itself"), 0, 0, b, l, 0), *areas])
    return areas


def _layer_shares(diagram: Diagram, sublayers: list[Sublayer]) -> list[tuple[Layer, float, float]]:
    """Each compressed layer with its thickness and its area of the σ_zp diagram; failing any, the bearing layer."""
    shares = []
    for layer in diagram.column.layers:
        if own := [x for x in sublayers if x.layer is layer]:
            shares.append((layer, own[-1].bottom - own[0].top, sum(x.mean_zp * (x.bottom - x.top) for x in own)))
    return shares or [(diagram.column.layer_above(diagram.loading.d + diagram.points[1].z), 1.0, 1.0)]


def _start_diagram(
    calc: Calculation, given: Given, ground: Given, code: str, d: float | None, neighbours: Sequence[Area]
) -> tuple[Diagram, float]:
    b, l = width_and_length(calc, given.number(q.b), given.optional(q.l))
    is_circular, d = given.flag(norm.CIRCULAR), given.number(q.d) if d is None else d
    if is_circular and l is not None:
        raise InputError(Text("У круглой подошвы нет длины: уберите l.", "A circular base has no length: remove l."))
    area = math.pi * b * b / 4 if is_circular else b * (l or 1)
    p = read_pressure(calc, given, stress.N if l or is_circular else stress.N_strip, area, d)
    column = read_column(calc, ground, d)
    sheet = calc.part(None, Text("Напряжения", "Stresses"))
    sigma_zg0 = record_overburden(sheet, column, d)
    if exact(p - sigma_zg0) <= 0:
        message = Text(
            "Давление p = {p} не больше веса вынутого грунта σ_zg,0 = {sigma}. Проверьте, что p задано в кПа.",
            "The pressure p = {p} does not exceed the weight of the soil removed, σ_zg,0 = {sigma}. Is p in kPa?",
        )
        calc.warn(message.format(p=q.p.write(p), sigma=q.p.write(sigma_zg0)))
    pressure = p if code == norm.SP else _net_pressure(sheet, b, p, sigma_zg0)
    base = Plan(b, None if is_circular else stress.record_aspect_ratio(sheet, b, l))
    pit = _pit(sheet, given, base, l) if code == norm.SP else None
    loads = tuple(_neighbour_load(sheet, column, code, area, number) for number, area in enumerate(neighbours, start=1))
    return Diagram(sheet, column, Loading(d, base, pressure, sigma_zg0, pit, loads), _sublayer(sheet, given, b)), p


def _neighbour_load(calc: Calculation, column: Column, code: str, area: Area, number: int) -> Area:
    """A neighbour presses as the edition has the footing itself press: with p, or with the net pressure."""
    if code == norm.SP:
        return area
    part = calc.part(f"neighbour{number}", area.title, hidden=True)
    return replace(area, p=max(_net_pressure(part, min(area.b, area.l), area.p, overburden_at(column, area.d)), 0.0))


def _net_pressure(calc: Calculation, b: float, p: float, sigma_zg0: float) -> float:
    if wide := compare(q.b.of(b), ">=", norm.WIDE_BASE):
        reason = Text("под широким фундаментом p_0 = p", "under a wide foundation p_0 = p")
        return calc.take(stress.p_0, p, reason, wide, source=norm.WIDE_BASE_SOURCE)
    return calc.formula(stress.NET_PRESSURE, p=p, sigma_zg0=sigma_zg0)


def _pit(calc: Calculation, given: Given, base: Plan, base_length: float | None) -> Plan:
    if not (given.has(norm.pit_b) | given.has(norm.pit_l)):
        calc.note(Text("Котлован в плане принят равным подошве.", "The pit is taken to have the plan of the base."))
        return base
    b, l = width_and_length(calc, given.number(norm.pit_b), given.optional(norm.pit_l))
    if b < base.b or (l is not None and l < (base_length or base.b)):
        message = Text(
            "Котлован (pit_b, pit_l) не может быть меньше подошвы.",
            "The pit (pit_b, pit_l) cannot be smaller than the base.",
        )
        raise InputError(message)
    return Plan(b, stress.record_aspect_ratio(calc.part("pit", hidden=True), b, l))


def _sublayer(calc: Calculation, given: Given, b: float) -> float:
    if (chosen := given.optional(norm.sublayer)) is None:
        reason = Text("0,2b: тогда ξ попадает на строки таблицы", "0.2b, so that ξ falls on the rows of the table")
        return calc.take(norm.sublayer, norm.USUAL_SUBLAYER * b, reason, source=norm.EXAMPLE)
    if exact(chosen - norm.THICKEST_SUBLAYER * b) > 0:
        message = Text(
            "Элементарный слой (sublayer) должен быть не толще 0,4b = {most}.",
            "A sublayer (key sublayer) must be no thicker than 0.4b = {most}.",
        )
        raise InputError(message.format(most=q.h.write(norm.THICKEST_SUBLAYER * b)))
    return chosen


def _skips_reloading(given: Given, d: float) -> bool:
    skips = given.flag(norm.SKIP_RELOADING)
    if skips and d >= norm.SHALLOW_PIT:
        message = Text(
            "Повторным нагружением можно пренебречь, только если котлован мельче 5 м: уберите skip_reloading.",
            "Reloading may be left out only for a pit less than 5 m deep: remove skip_reloading.",
        )
        raise InputError(message)
    return skips


def _stress_table(calc: Calculation, diagram: Diagram, limit: Limit) -> None:
    load = diagram.loading
    excavated = [norm.sigma_zgamma] if load.pit else []
    shares = [Text("{k}·σ_zg, кПа", "{k}·σ_zg, kPa").format(k=ratio) for ratio in limit.ratios]
    own = [corner_points.sigma_own] if load.neighbours else []
    columns: list[Quantity | Text] = [
        q.z,
        stress.xi,
        stress.alpha,
        *own,
        stress.sigma_zp,
        *excavated,
        q.sigma_zg,
        *shares,
    ]
    rows: list[list[Cell]] = [
        [
            *(point.z, 2 * point.z / load.base.b, point.alpha),
            *([point.alpha * load.pressure] if load.neighbours else []),
            point.sigma_zp,
            *([point.sigma_zgamma] if load.pit else []),
            point.sigma_zg,
            *(Text.number(ratio * point.sigma_zg, q.sigma_zg.digits) for ratio in limit.ratios),
        ]
        for point in diagram.points
    ]
    calc.table("stresses", Text("Напряжения под центром подошвы", "Stresses under the centre"), columns, rows)


def _record_sublayers(
    calc: Calculation, diagram: Diagram, points: list[Point], *, skip_reloading: bool
) -> list[Sublayer]:
    sheet = calc.part(None, Text("Сжатие слоёв", "Compression of the sublayers"))
    beta = sheet.take(norm.beta, norm.BETA, Text("для всех грунтов", "for every soil"), source=norm.EXAMPLE)
    reloading: dict[int, float] = {}
    sublayers: list[Sublayer] = []
    for top, bottom in (pair for pair in pairwise(points) if pair[0].z < pair[1].z):
        layer, number = diagram.column.layer_above(diagram.loading.d + bottom.z), len(sublayers) + 1
        if diagram.loading.pit and not skip_reloading and layer.number not in reloading:
            own = sheet.part(layer.key, hidden=True)
            reloading[layer.number] = layer.E_e or own.formula(norm.RELOADING_MODULUS, E=layer.modulus)
        title = Text("Элементарный слой {n}", "Sublayer {n}").format(n=number)
        part = sheet.part(f"sublayer{number}", title, hidden=bool(sublayers))
        mean_zp = part.formula(norm.MEAN_STRESS, sigma_1=top.sigma_zp, sigma_2=bottom.sigma_zp)
        inputs = {"beta": beta, "mean_zp": mean_zp, "h": bottom.z - top.z}
        if diagram.loading.pit is None:
            s = part.formula(norm.COMPRESSION, **inputs, E=layer.modulus)
        else:
            removed = part.formula(
                norm.MEAN_STRESS, norm.mean_zgamma, sigma_1=top.sigma_zgamma, sigma_2=bottom.sigma_zgamma
            )
            s = _compression_2016(part, inputs, removed, layer.modulus, reloading.get(layer.number))
        sublayers.append(Sublayer(layer, top.z, bottom.z, mean_zp, s))
    return sublayers


def _compression_2016(
    calc: Calculation, inputs: dict[str, float], removed: float, E: float, E_e: float | None
) -> float:
    """Up to the stress that the excavation removed, the soil is only reloaded."""
    if E_e is None:
        return calc.formula(
            norm.COMPRESSION_WITHOUT_RELOADING, **inputs, mean_zgamma=min(removed, inputs["mean_zp"]), E=E
        )
    if inputs["mean_zp"] <= removed:
        return calc.formula(norm.RECOMPRESSION, **inputs, E_e=E_e)
    return calc.formula(norm.COMPRESSION_WITH_RELOADING, **inputs, mean_zgamma=removed, E=E, E_e=E_e)


def _record_sum(calc: Calculation, sublayers: list[Sublayer]) -> float:
    if not sublayers:
        return calc.take(norm.s, 0, Text("сжимаемой толщи нет", "there is no compressible zone"))
    calc.table(
        "sublayers",
        Text("Элементарные слои", "Sublayers"),
        [Text("№", "no."), Text("слой", "layer"), q.z, norm.sublayer, norm.mean_zp, q.E, norm.s_i],
        [
            [number, x.layer.number, x.bottom, x.bottom - x.top, x.mean_zp, Text.number(round(x.layer.modulus, 2)), x.s]
            for number, x in enumerate(sublayers, start=1)
        ],
    )
    shares = []
    for layer, own in groupby(sublayers, key=lambda x: x.layer):
        name = Text("сжатие всего слоя", "compression of the whole layer")
        result = norm.s_layer.named(norm.s.key, f"s_{layer.number}", name)
        calc.part(layer.key, layer.title, hidden=True)  # names the part in a homework's list of answers
        shares.append(calc.part(layer.key).formula(norm.LAYER_COMPRESSION, result, s_i=[x.s for x in own]))
    return calc.formula(norm.SETTLEMENT, s_j=shares)
