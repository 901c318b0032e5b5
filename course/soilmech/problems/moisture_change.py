"""Movements from a slow change of water content: heave under a cover, and shrinkage on drying."""

from collections.abc import Iterator
from dataclasses import dataclass

from soilmech.norms import moduli
from soilmech.norms import quantities as q
from soilmech.norms import swelling as norm
from soilmech.problems.heave import check_movement, record_heave_factor
from soilmech.problems.layers import LAYERS, layer_title
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, Quantity, exact
from soilmech.text import Text

_CUT = Text(
    "Ниже {depth} влажность не меняется: этот грунт не учтён.",
    "Below {depth} the water content does not change, so that soil is left out.",
)
_DRIES = Text(
    "Установившаяся влажность w_eq меньше природной w: слой не набухает, а сохнет. Это задача shrinkage.",
    "The final water content w_eq is below the natural w: the layer dries. Use the problem shrinkage.",
)


@dataclass(frozen=True)
class MovingLayer:
    top: float
    bottom: float
    movement: float
    """Its own change of thickness, cm."""


@problem(
    "covered-heave", Text("Подъём глины под водонепроницаемым покрытием", "Heave of a clay under a sealed surface")
)
def covered_heave(calc: Calculation, given: Given) -> None:
    k = given.number(norm.k, norm.COVER_FACTOR)
    rises = []
    for part, item, top, h in _active_layers(calc, given, norm.H_sw):
        w, w_eq, e_0, sigma_tot = map(item.number, (q.w, norm.w_eq, moduli.e_0, norm.sigma_tot))
        if w_eq < w:
            raise item.error(_DRIES)
        if h:
            with item.located():
                eps_sw = part.formula(norm.COVERED_STRAIN, k=k, w_eq=w_eq, w=w, e_0=e_0)
            rises.append(part.formula(norm.LAYER_HEAVE, eps_sw=eps_sw, h=h, k_sw=record_heave_factor(part, sigma_tot)))
            calc.keep(MovingLayer(top, top + h, rises[-1]))
    check_movement(calc, given, norm.heave, calc.formula(norm.HEAVE, heave_i=rises or [0.0]))


@problem("shrinkage", Text("Осадка при высыхании набухающей глины", "Settlement of a swelling clay on drying"))
def shrinkage(calc: Calculation, given: Given) -> None:
    if given.flag(norm.UNLOADED):
        factor, reason = (
            norm.UNLOADED_SHRINKAGE_FACTOR,
            Text("образцы сохли без нагрузки", "the samples dried unloaded"),
        )
    else:
        factor, reason = norm.SHRINKAGE_FACTOR, Text("образцы сохли под нагрузкой", "the samples dried under load")
    k_sh = calc.take(norm.k_sh, factor, reason, source=norm.SECTION)
    drops = []
    for part, item, top, h in _active_layers(calc, given, norm.H_sh):
        if item.has(norm.eps_sh):
            eps_sh = item.number(norm.eps_sh)
        else:
            h_moist, h_dry = item.number(norm.h_moist), item.number(norm.h_dry)
            with item.located():
                eps_sh = part.formula(norm.SHRINKAGE_STRAIN, h_moist=h_moist, h_dry=h_dry)
        if h:
            drops.append(part.formula(norm.LAYER_SHRINKAGE, eps_sh=eps_sh, h=h, k_sh=k_sh))
            calc.keep(MovingLayer(top, top + h, drops[-1]))
    check_movement(calc, given, norm.shrinkage, calc.formula(norm.SHRINKAGE, shrinkage_i=drops or [0.0]))


def _active_layers(
    calc: Calculation, given: Given, zone: Quantity
) -> Iterator[tuple[Calculation, Given, float, float]]:
    """Each layer under the base: its part, its data, the depth of its top, and its thickness within the zone."""
    top, deepest = given.number(q.d, 0), given.number(zone, norm.ACTIVE_DEPTH)
    for number, item in enumerate(given.records("layers", LAYERS), start=1):
        whole = item.number(q.h)
        h = max(exact(min(whole, deepest - top)), 0.0)
        yield calc.part(f"layer{number}", layer_title(number), hidden=not h), item, top, h
        top += whole
    if exact(top) > deepest:
        calc.note(_CUT.format(depth=zone.write(deepest)))
