"""Screening one soil for collapse (practice example 6)."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import phases
from soilmech.norms.wetting import screening
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes as identification_mistakes
from soilmech.problems.registry import problem
from soilmech.problems.wetting.screening import screen_collapse
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.text import Text


@problem(
    "collapse-index",
    Text("Предварительная оценка просадочности", "Screening for collapse"),
    deviations=declared_in(identification_mistakes),
)
def collapse_index(calc: Calculation, given: Given) -> None:
    gamma_s, w_L, e, I_p = given.number(q.gamma_s), given.number(q.w_L), given.number(q.e), given.number(q.I_p)
    gamma_w = given.number(q.gamma_w, phases.WATER_UNIT_WEIGHT)
    S_r = given.optional(q.S_r)
    if exact(I_p) >= exact(w_L):
        message = Text(
            "Число пластичности I_p = {I_p} должно быть меньше влажности на границе текучести w_L = {w_L}.",
            "The plasticity index I_p = {I_p} must be less than the liquid limit w_L = {w_L}.",
        )
        raise InputError(message.format(I_p=I_p, w_L=w_L))
    e_L = calc.formula(screening.LIQUID_VOID_RATIO, w_L=w_L, gamma_s=gamma_s, gamma_w=gamma_w)
    I_ss = calc.formula(screening.COLLAPSE_INDEX, e_L=e_L, e=e)
    if S_r is None:
        screen_collapse(calc, I_ss, I_p)
        calc.note(Text("Оценка относится к грунту с S_r ≤ 0,8.", "The screening applies to a soil with S_r ≤ 0.8."))
    else:
        screen_collapse(calc, I_ss, I_p, compare(q.S_r.of(S_r), "<=", screening.SATURATION_LIMIT))
