"""Voids and water in a soil."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import phases
from soilmech.steps import Calculation, Given, exact
from soilmech.text import Text

# Errors in three measured values can put a saturated soil this far above 1; beyond it the data contradict each other.
GREATEST_MEASURED_SATURATION = 1.1


def review_saturation(calc: Calculation, S_r: float) -> None:
    """Warn about a degree of saturation a little above 1, and refuse one far above."""
    if exact(S_r) > GREATEST_MEASURED_SATURATION:
        message = Text(
            "Коэффициент водонасыщения S_r = {S_r} заметно больше 1: воды больше, чем пор. "
            "Проверьте влажность и плотность грунта.",
            "Degree of saturation S_r = {S_r} is well above 1: there is more water than void space. "
            "Check the water content and the density of the soil.",
        )
        raise InputError(message.format(S_r=q.S_r.write(S_r)))
    if exact(S_r) > 1:
        message = Text(
            "S_r = {S_r} немного больше 1. Это погрешность измерений; грунт считаем полностью водонасыщенным.",
            "S_r = {S_r} is slightly above 1. That is measurement error; the soil is taken as fully saturated.",
        )
        calc.warn(message.format(S_r=q.S_r.write(S_r)))


def require_voids(rho_d: float, rho_s: float) -> None:
    if exact(rho_d) >= exact(rho_s):
        message = Text(
            "Плотность сухого грунта ρ_d = {rho_d} не меньше плотности частиц ρ_s = {rho_s}: для пор не остаётся "
            "места. Проверьте плотность и влажность. Не перепутаны ли ρ и ρ_s?",
            "The dry density ρ_d = {rho_d} is no less than the particle density ρ_s = {rho_s}, which leaves no room "
            "for voids. Check the density and the water content. Are ρ and ρ_s swapped?",
        )
        raise InputError(message.format(rho_d=q.rho_d.write(rho_d), rho_s=q.rho_s.write(rho_s)))


def record_void_ratio(calc: Calculation, given: Given) -> float:
    gamma_s, gamma, w = given.number(q.gamma_s), given.number(q.gamma), given.number(q.w)
    if exact(phases.VOID_RATIO(gamma_s=gamma_s, gamma=gamma, w=w)) <= 0:
        message = Text(
            "Коэффициент пористости e выходит не больше нуля: удельный вес грунта γ = {gamma} слишком велик "
            "для γ_s = {gamma_s} и w = {w}. Не перепутаны ли γ и γ_s?",
            "Void ratio e comes out zero or negative: the bulk unit weight γ = {gamma} is too high "
            "for γ_s = {gamma_s} and w = {w}. Are γ and γ_s swapped?",
        )
        raise InputError(message.format(gamma=gamma, gamma_s=gamma_s, w=w))
    return calc.formula(phases.VOID_RATIO, gamma_s=gamma_s, gamma=gamma, w=w)


def stated_void_ratio(calc: Calculation, given: Given) -> float:
    """e as given, else from the unit weights."""
    return record_void_ratio(calc, given) if not given.has(q.e) and given.has(q.gamma) else given.number(q.e)


def record_saturation(calc: Calculation, given: Given, e: float) -> float:
    gamma_s, w = given.number(q.gamma_s), given.number(q.w)
    gamma_w = given.number(q.gamma_w, phases.WATER_UNIT_WEIGHT)
    S_r = calc.formula(phases.SATURATION, w=w, gamma_s=gamma_s, e=e, gamma_w=gamma_w)
    review_saturation(calc, S_r)
    return S_r
