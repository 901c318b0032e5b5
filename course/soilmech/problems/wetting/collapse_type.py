"""The type of ground conditions, from each layer's curve of collapse strain (textbook example 4.4)."""

import math
from dataclasses import dataclass

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.curves import measured_curve
from soilmech.norms.settlement import stress
from soilmech.norms.wetting import collapse as norm
from soilmech.problems.data_review import refuse_dropped
from soilmech.problems.deviations import declared_in
from soilmech.problems.inputs import rising
from soilmech.problems.layers import LAYER_NAME, LAYERS, layer_title
from soilmech.problems.registry import problem
from soilmech.problems.wetting import mistakes
from soilmech.problems.wetting.collapse_sum import (
    StrainAtDepth,
    Stratum,
    given_start,
    record_collapse,
    record_no_collapse,
)
from soilmech.problems.wetting.footing_collapse import record_footing_collapse
from soilmech.problems.wetting.loess import Loess, record_initial_pressure, record_strain, review_reach, weights_above
from soilmech.steps import Calculation, Given, Table, compare, exact
from soilmech.text import Text

__all__ = ["Loess", "collapse_type"]

_MOST_READINGS = 2000
_ROUGH_READING = 0.2
_OTHER_THRESHOLD = Text(
    "У слоя {n} задано p_sl = {stated}, а его кривая достигает 0,01 при {found}. В расчёт принято заданное.",
    "Layer {n} is given p_sl = {stated}, but its curve reaches 0.01 at {found}. The given value is used.",
)
_BY_READINGS = Text(
    "Как в учебнике, ε_sl читают через каждые {step}: отсчёт относится к слою, в который попал, а последний действует "
    "до низа зоны. Когда отсчёт переходит границу, сумма меняется скачком; с меньшим step скачки меньше.",
    "As in the textbook, ε_sl is read every {step}: a reading belongs to the layer that it falls in, and the last one "
    "holds to the bottom of the zone. The sum jumps when a reading crosses a boundary; a smaller step lessens that.",
)
_MISSED = Text(
    "В слой {n} не попал ни один отсчёт, и его просадочность не учтена. Уменьшите step.",
    "No reading falls in layer {n}, so its collapse strain is not counted. Reduce step.",
)


@dataclass
class _Zone:
    top: float
    layers: list[Loess]


@problem(
    "collapse-type",
    Text("Тип грунтовых условий по просадочности", "Type of collapsible ground"),
    deviations=declared_in(mistakes),
)
def collapse_type(calc: Calculation, given: Given) -> None:
    layers = _read_layers(calc, given)
    bottom = max(layer.bottom for layer in layers if layer.curve)
    calc.formula(stress.OVERBURDEN, norm.sigma_zg_bottom, **weights_above(layers, bottom))
    start, step = given_start(given, bottom), given.number(norm.step, norm.USUAL_STEP)
    found = _found_zones(calc, layers) if start is None else _zones_below(start, layers)
    zones = _record_readings(calc, layers, [zone for zone in found if exact(zone.top) < zone.layers[-1].bottom], step)
    if zones:
        record_collapse(calc, given, zones, bottom)
    else:
        record_no_collapse(calc, given)
    overburden = [(0.0, 0.0), *((layer.stress_at(layer.bottom), layer.bottom) for layer in layers)]
    calc.keep(Stratum(overburden, [[(x.p_sl, x.top), (x.p_sl, x.bottom)] for x in layers if x.p_sl], zones))
    for layer in layers:
        calc.keep(layer)
    if any(map(given.has, (q.b, q.d, norm.p_base))):
        record_footing_collapse(calc, given, layers, bottom)
    refuse_dropped(given)


def _read_layers(calc: Calculation, given: Given) -> list[Loess]:
    pressures = rising(given, norm.pressure)
    layers: list[Loess] = []
    top = sigma_top = 0.0
    for number, item in enumerate(given.records("layers", LAYERS), start=1):
        if item.has("name"):
            item.text("name", LAYER_NAME)
        h, gamma, p_sl = item.number(q.h), item.number(q.gamma), item.optional(norm.p_sl)
        curve = None
        if item.has(norm.eps_sl) or p_sl is not None:
            points = list(zip(map(exact, pressures), item.series(norm.eps_sl, length=len(pressures)), strict=True))
            points = points if pressures[0] == 0 else [(0.0, 0.0), *points]
            curve = _curve(number, points)
            with item.located():
                p_sl = _threshold(calc, number, points, p_sl)
        layers.append(Loess(number, top, exact(top + h), gamma, sigma_top, curve, p_sl))
        top, sigma_top = layers[-1].bottom, sigma_top + gamma * h
    if not any(layer.curve for layer in layers):
        message = Text(
            "Ни у одного слоя нет относительной просадочности (ключ eps_sl).",
            "No layer has collapse strains (key eps_sl).",
        )
        raise InputError(message)
    return layers


def _threshold(calc: Calculation, number: int, points: list[tuple[float, float]], stated: float | None) -> float | None:
    """p_sl as given, else from the curve."""
    reaches = max(strain for _, strain in points) >= norm.THRESHOLD
    if stated is None:
        return record_initial_pressure(calc.part(f"layer{number}", layer_title(number)), points) if reaches else None
    if reaches and points[0][1] < norm.THRESHOLD:
        found = record_initial_pressure(Calculation(), points) or stated
        if abs(stated - found) > _ROUGH_READING * found:
            calc.note(_OTHER_THRESHOLD.format(n=number, stated=norm.p_sl.write(stated), found=norm.p_sl.write(found)))
    return stated


def _curve(number: int, points: list[tuple[float, float]]) -> Table:
    title = Text("Просадочность слоя {n}", "Collapse strain of layer {n}").format(n=number)
    return measured_curve(norm.eps_sl, title, norm.METHOD, norm.pressure, points)


def _found_zones(calc: Calculation, layers: list[Loess]) -> list[_Zone]:
    """The runs of ground in which σ_zg exceeds p_sl."""
    zones: list[_Zone] = []
    for layer in layers:
        if layer.p_sl is None or exact(layer.stress_at(layer.bottom) - layer.p_sl) <= 0:
            continue
        loaded = compare(norm.sigma_top.of(layer.sigma_top), ">=", norm.p_sl.of(layer.p_sl))
        if loaded and zones and zones[-1].layers[-1].bottom == layer.top:
            zones[-1].layers.append(layer)
            continue
        part = calc.part(f"zone{len(zones) + 1}" if zones else None)
        if loaded:
            reason = Text("с кровли слоя {n}", "from the top of layer {n}").format(n=layer.number)
            top = part.take(norm.start_depth, layer.top, reason, loaded, source=norm.METHOD)
        else:
            inputs = {"z_top": layer.top, "p_sl": layer.p_sl, "sigma_top": layer.sigma_top, "gamma": layer.gamma}
            top = part.formula(norm.START_IN_LAYER, **inputs)
        zones.append(_Zone(top, [layer]))
    return zones


def _zones_below(start: float, layers: list[Loess]) -> list[_Zone]:
    zones: list[_Zone] = []
    for layer in (layer for layer in layers if layer.curve and layer.bottom >= exact(start)):
        if zones and zones[-1].layers[-1].bottom == layer.top:
            zones[-1].layers.append(layer)
        else:
            zones.append(_Zone(max(start, layer.top), [layer]))
    return zones


def _record_readings(
    calc: Calculation, layers: list[Loess], zones: list[_Zone], step: float
) -> list[list[StrainAtDepth]]:
    """A reading on a boundary belongs to the upper layer, and the last one holds to the bottom of its zone."""
    rows: list[list[float]] = []
    read: list[list[StrainAtDepth]] = []
    greatest: dict[Loess, float] = {}
    for zone in zones:
        last = zone.layers[-1]
        readings = []
        for index in range(math.floor(exact((last.bottom - zone.top) / step)) + 1):
            if len(rows) == _MOST_READINGS:
                raise InputError(Text("Слишком много точек: увеличьте step.", "Too many points: increase step."))
            depth = zone.top + index * step
            layer = next((layer for layer in zone.layers if exact(depth) <= layer.bottom), last)
            title = Text("Точка {n}", "Point {n}").format(n=len(rows) + 1)
            part = calc.part(f"point{len(rows) + 1}", title, hidden=bool(rows))
            sigma_zg = part.formula(stress.OVERBURDEN, **weights_above(layers, depth))
            readings.append(StrainAtDepth(depth, sigma_zg, record_strain(part, layer, sigma_zg)))
            rows.append([depth, layer.number, sigma_zg, readings[-1].eps_sl])
            greatest[layer] = sigma_zg
        if exact(readings[-1].depth) < last.bottom:
            readings.append(StrainAtDepth(last.bottom, last.stress_at(last.bottom), readings[-1].eps_sl, is_read=False))
        read.append(readings)
    review_reach(calc, greatest)
    for missed in (layer for zone in zones for layer in zone.layers if layer not in greatest):
        calc.warn(_MISSED.format(n=missed.number))
    if rows:
        calc.note(_BY_READINGS.format(step=norm.step.write(step)))
        title = Text("Просадочность при действующем напряжении", "Collapse strain at the acting stress")
        calc.table("readings", title, [norm.depth, LAYER_NAME, q.sigma_zg, norm.eps_tabulated], rows)
    return read
