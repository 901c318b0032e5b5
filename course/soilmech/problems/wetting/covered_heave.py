"""The heave of a clay under a sealed surface."""

from soilmech.norms import quantities as q
from soilmech.norms.properties import moduli
from soilmech.norms.wetting import swelling as norm
from soilmech.problems.registry import problem
from soilmech.problems.wetting.heave import check_movement, record_heave_factor
from soilmech.problems.wetting.moisture_change import MovingLayer, active_layers
from soilmech.steps import Calculation, Given
from soilmech.text import Text

_DRIES = Text(
    "Установившаяся влажность w_eq меньше природной w: слой не набухает, а сохнет. Это задача shrinkage.",
    "The final water content w_eq is below the natural w: the layer dries. Use the problem shrinkage.",
)


@problem(
    "covered-heave", Text("Подъём глины под водонепроницаемым покрытием", "Heave of a clay under a sealed surface")
)
def covered_heave(calc: Calculation, given: Given) -> None:
    k = given.number(norm.k, norm.COVER_FACTOR)
    rises = []
    for part, item, top, h in active_layers(calc, given, norm.H_sw):
        w, w_eq, e_0, sigma_tot = map(item.number, (q.w, norm.w_eq, moduli.e_0, norm.sigma_tot))
        if w_eq < w:
            raise item.error(_DRIES)
        if h:
            with item.located():
                eps_sw = part.formula(norm.COVERED_STRAIN, k=k, w_eq=w_eq, w=w, e_0=e_0)
            rises.append(part.formula(norm.LAYER_HEAVE, eps_sw=eps_sw, h=h, k_sw=record_heave_factor(part, sigma_tot)))
            calc.keep(MovingLayer(top, top + h, rises[-1]))
    check_movement(calc, given, norm.heave, calc.formula(norm.HEAVE, heave_i=rises or [0.0]))
