"""The type of ground conditions, from each layer's curve of collapse strain (textbook example 4.4)."""

import math
from dataclasses import dataclass
from itertools import pairwise

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.curves import measured_curve
from soilmech.norms.settlement import stress
from soilmech.norms.wetting import collapse as norm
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
from soilmech.steps import Calculation, Given, Table, compare, exact
from soilmech.text import Text

# A curve flattens at its end, so its last value is a fair reading a little beyond the test; further on it is a guess.
_REACH_BEYOND_TEST = 1.1
_MOST_READINGS = 2000


@dataclass(frozen=True)
class Loess:
    """A layer with no curve only weighs on those below; one with no p_sl never reaches the threshold strain."""

    number: int
    top: float
    bottom: float
    gamma: float
    sigma_top: float
    curve: Table | None
    p_sl: float | None

    @property
    def tested(self) -> float:
        """The greatest pressure of the test."""
        return float(self.curve.rows.points[-1]) if self.curve else 0.0

    def stress_at(self, depth: float) -> float:
        return self.sigma_top + self.gamma * (depth - self.top)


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
    calc.formula(stress.OVERBURDEN, norm.sigma_zg_bottom, **_weights_above(layers, bottom))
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
                p_sl = p_sl or _initial_pressure(calc, number, points)
        layers.append(Loess(number, top, exact(top + h), gamma, sigma_top, curve, p_sl))
        top, sigma_top = layers[-1].bottom, sigma_top + gamma * h
    if not any(layer.curve for layer in layers):
        message = Text(
            "Ни у одного слоя нет относительной просадочности (ключ eps_sl).",
            "No layer has collapse strains (key eps_sl).",
        )
        raise InputError(message)
    return layers


def _curve(number: int, points: list[tuple[float, float]]) -> Table:
    title = Text("Просадочность слоя {n}", "Collapse strain of layer {n}").format(n=number)
    return measured_curve(norm.eps_sl, title, norm.METHOD, norm.pressure, points)


def _initial_pressure(calc: Calculation, number: int, points: list[tuple[float, float]]) -> float | None:
    if points[0][1] >= norm.THRESHOLD:
        message = Text(
            "По eps_sl грунт проседает уже при нулевом давлении. Проверьте p и eps_sl.",
            "By eps_sl the soil collapses even at zero pressure. Check p and eps_sl.",
        )
        raise InputError(message)
    for (p_1, eps_1), (p_2, eps_2) in pairwise(points):
        if eps_2 >= norm.THRESHOLD:
            part = calc.part(f"layer{number}", layer_title(number))
            return part.formula(norm.INITIAL_PRESSURE, p_1=p_1, p_2=p_2, eps_1=eps_1, eps_2=eps_2)
    return None


def _weights_above(layers: list[Loess], depth: float) -> dict[str, list[float]]:
    above = [layer for layer in layers if layer.top < exact(depth)] or layers[:1]
    return {"gamma": [x.gamma for x in above], "h": [min(x.bottom, depth) - x.top for x in above]}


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
            sigma_zg = part.formula(stress.OVERBURDEN, **_weights_above(layers, depth))
            readings.append(StrainAtDepth(depth, sigma_zg, _strain(part, layer, sigma_zg)))
            rows.append([depth, layer.number, sigma_zg, readings[-1].eps_sl])
            greatest[layer] = sigma_zg
        if exact(readings[-1].depth) < last.bottom:
            readings.append(StrainAtDepth(last.bottom, last.stress_at(last.bottom), readings[-1].eps_sl, is_read=False))
        read.append(readings)
    for layer, sigma_zg in greatest.items():
        if exact(sigma_zg) > layer.tested:
            calc.warn(_untested(layer, sigma_zg) + Text("Взято последнее ε_sl.", "The last value of ε_sl is used."))
    if rows:
        title = Text("Просадочность при действующем напряжении", "Collapse strain at the acting stress")
        calc.table("readings", title, [norm.depth, LAYER_NAME, q.sigma_zg, norm.eps_tabulated], rows)
    return read


def _strain(calc: Calculation, layer: Loess, sigma_zg: float) -> float:
    assert layer.curve is not None
    if exact(sigma_zg) <= layer.tested:
        return calc.read(layer.curve, sigma_zg)
    if sigma_zg > _REACH_BEYOND_TEST * layer.tested:
        advice = Text("Нужны p и eps_sl при больших давлениях.", "Give p and eps_sl for higher pressures.")
        raise InputError(_untested(layer, sigma_zg) + advice)
    reason = Text("последняя точка кривой", "the last point of the curve")
    return calc.take(norm.eps_sl, layer.curve.read(layer.tested).value, reason)


def _untested(layer: Loess, sigma_zg: float) -> Text:
    return Text(
        "В слое {n} напряжение достигает {sigma}, а грунт испытан только до {tested}. ",
        "In layer {n} the stress reaches {sigma}, but the soil was tested only up to {tested}. ",
    ).format(n=layer.number, sigma=q.sigma_zg.write(sigma_zg), tested=q.sigma_zg.write(layer.tested))
