"""The settlement of a swelling clay on drying."""

from soilmech.norms.wetting import swelling as norm
from soilmech.problems.data_review import refuse_dropped
from soilmech.problems.registry import problem
from soilmech.problems.wetting.heave import check_movement
from soilmech.problems.wetting.moisture_change import MovingLayer, active_layers
from soilmech.steps import Calculation, Given
from soilmech.text import Text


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
    for part, item, top, h in active_layers(calc, given, norm.H_sh):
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
    refuse_dropped(given)
