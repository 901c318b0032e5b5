"""Whether a clayey soil may collapse or swell on wetting, by the index I_ss."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import phases
from soilmech.norms.site import rating
from soilmech.norms.wetting import screening
from soilmech.problems.inputs import recorded
from soilmech.problems.properties.element_values import is_special
from soilmech.steps import Calculation, Comparison, Given, compare
from soilmech.steps.comparison import within
from soilmech.text import Text

_COVERED_PLASTICITY = max(band.high for band in screening.INDEX_LIMITS)
_NOT_SCREENED = Text(
    "Просадочность и набухание не оценены: нужны w, w_L, rho и rho_s.",
    "Collapse and swelling are not screened: that takes w, w_L, rho and rho_s.",
)
_TOO_PLASTIC = Text("столь пластичных глин признак не касается", "the rule does not concern so plastic a clay")
_MAY_COLLAPSE = Text(
    "Грунт может быть просадочным: нужно испытание с замачиванием. До него R_0 и E — предварительные.",
    "The soil may collapse: it needs a wetting test. Until then R_0 and E are provisional.",
)
_MAY_SWELL = Text("Грунт может быть набухающим: нужно испытание.", "The soil may swell: it needs a swelling test.")


def screen_collapse(calc: Calculation, I_ss: float, I_p: float, *also: Comparison) -> bool:
    """Compare I_ss with the limit for this plasticity. `also` are further conditions, such as S_r ≤ 0.8."""
    for band, value in screening.INDEX_LIMITS.items():
        if I_p in band:
            reason = Text("по числу пластичности", "by the plasticity index")
            limit = calc.take(
                screening.I_ss_limit, value, reason, within(q.I_p.of(I_p), band), source=screening.LIMIT_SOURCE
            )
            below_limit = compare(screening.I_ss.of(I_ss), "<", screening.I_ss_limit.of(limit))
            return calc.check(screening.MAY_COLLAPSE, *also, below_limit, source=screening.LIMIT_SOURCE)
    message = Text(
        "Число пластичности I_p = {I_p} выходит за пределы таблицы граничных значений I_ss: "
        "признак применяют при 0,01 ≤ I_p < 0,22.",
        "Plasticity index I_p = {I_p} is outside the table of I_ss limits: the rule applies for 0.01 ≤ I_p < 0.22.",
    )
    raise InputError(message.format(I_p=I_p))


def screen_element(calc: Calculation, given: Given) -> None:
    """Screen a soil whose classes are already recorded for both collapse and swelling."""
    codes = recorded(calc)
    if "soil" not in codes or is_special(codes):
        return
    if not ({"e", "S_r"} <= codes.keys() and given.has(q.w_L) and (given.has(q.rho_s) or given.has(q.gamma_s))):
        calc.warn(_NOT_SCREENED)
        return
    I_ss = calc.formula(screening.COLLAPSE_INDEX, e_L=_liquid_void_ratio(calc, given), e=codes["e"])
    room_for_water = compare(q.S_r.of(codes["S_r"]), "<=", screening.SATURATION_LIMIT)
    if covered := compare(q.I_p.of(codes["I_p"]), "<", _COVERED_PLASTICITY):
        may_collapse = screen_collapse(calc, I_ss, codes["I_p"], room_for_water)
    else:
        source = screening.LIMIT_SOURCE
        may_collapse = calc.decide(screening.MAY_COLLAPSE, False, covered, reason=_TOO_PLASTIC, source=source)
    if may_collapse and "collapsibility" not in codes:
        calc.warn(_MAY_COLLAPSE)
    high_index = compare(screening.I_ss.of(I_ss), ">=", rating.SWELLING_INDEX_LIMIT)
    if calc.check(rating.MAY_SWELL, high_index, source=rating.SWELLING_SOURCE) and "swelling" not in codes:
        calc.warn(_MAY_SWELL)


def _liquid_void_ratio(calc: Calculation, given: Given) -> float:
    w_L = given.number(q.w_L)
    if given.has(q.rho_s):
        rho_s = given.number(q.rho_s)
        return calc.formula(screening.LIQUID_VOID_RATIO_BY_DENSITY, w_L=w_L, rho_s=rho_s, rho_w=phases.WATER_DENSITY)
    gamma_s = given.number(q.gamma_s)
    return calc.formula(screening.LIQUID_VOID_RATIO, w_L=w_L, gamma_s=gamma_s, gamma_w=phases.WATER_UNIT_WEIGHT)
