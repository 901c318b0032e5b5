"""The heave of a clay under a sealed surface."""

from soilmech.norms import quantities as q
from soilmech.norms.curves import measured_curve
from soilmech.norms.identification.phases import WATER_UNIT_WEIGHT
from soilmech.norms.properties import moduli
from soilmech.norms.wetting import swelling as norm
from soilmech.problems.data_review import refuse_dropped
from soilmech.problems.inputs import rising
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
        w, w_eq = item.number(q.w), item.optional(norm.w_eq)
        e_0, sigma_tot = item.number(moduli.e_0), item.number(norm.sigma_tot)
        if w_eq is None:
            w_eq = _final_water_content(part, given, item, top + h / 2, sigma_tot, is_active=bool(h)) or w
        if w_eq < w:
            raise item.error(_DRIES)
        if h:
            with item.located():
                eps_sw = part.formula(norm.COVERED_STRAIN, k=k, w_eq=w_eq, w=w, e_0=e_0)
            rises.append(part.formula(norm.LAYER_HEAVE, eps_sw=eps_sw, h=h, k_sw=record_heave_factor(part, sigma_tot)))
            calc.keep(MovingLayer(top, top + h, rises[-1]))
    check_movement(calc, given, norm.heave, calc.formula(norm.HEAVE, heave_i=rises or [0.0]))
    refuse_dropped(given)


def _final_water_content(
    calc: Calculation, given: Given, item: Given, middle: float, sigma_tot: float, *, is_active: bool
) -> float | None:
    """w_eq off the layer's curve of water content after swelling."""
    if not item.has(norm.w_sw):
        return item.number(norm.w_eq)
    pressures = rising(item, norm.p_test)
    points = zip(pressures, item.series(norm.w_sw, length=len(pressures)), strict=True)
    ground = {"water_depth": given.number(q.water_depth), "gamma": item.number(q.gamma)}
    if not is_active:
        return None
    with item.located():
        p_i = calc.formula(norm.COVER_PRESSURE, gamma_w=WATER_UNIT_WEIGHT, z_i=middle, sigma_tot=sigma_tot, **ground)
        return calc.read(
            measured_curve(norm.w_eq, norm.w_sw.name.capitalised(), norm.SECTION, norm.p_test, points), p_i
        )
