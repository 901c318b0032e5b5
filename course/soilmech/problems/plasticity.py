"""The name of a clayey soil, and its screening for collapse (practice examples 4 and 6)."""

from dataclasses import dataclass

from soilmech.errors import InputError
from soilmech.norms import clay, phases, screening
from soilmech.norms import quantities as q
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Comparison, Given, compare, exact
from soilmech.steps.comparison import within
from soilmech.text import Text


@dataclass(frozen=True)
class Plasticity:
    I_p: float
    I_L: float
    soil: str
    consistency: str


def name_clay(calc: Calculation, w: float, w_L: float, w_p: float) -> Plasticity:
    if exact(w_L) <= exact(w_p):
        message = Text(
            "Влажность на границе текучести w_L = {w_L} должна быть больше, чем на границе раскатывания w_p = {w_p}.",
            "The liquid limit w_L = {w_L} must be greater than the plastic limit w_p = {w_p}.",
        )
        raise InputError(message.format(w_L=w_L, w_p=w_p))
    I_p = calc.formula(clay.PLASTICITY_INDEX, w_L=w_L, w_p=w_p)
    soil = calc.classify(clay.SOIL_SCALE, I_p)
    I_L = calc.formula(clay.LIQUIDITY_INDEX, w=w, w_p=w_p, I_p=I_p)
    return Plasticity(I_p, I_L, soil, calc.classify(clay.CONSISTENCY_SCALES[soil], I_L))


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


@problem("clay-name", Text("Вид и консистенция глинистого грунта", "Type and consistency of a clayey soil"))
def clay_name(calc: Calculation, given: Given) -> None:
    found = name_clay(calc, given.number(q.w), given.number(q.w_L), given.number(q.w_p))
    conclusion = Text("Наименование грунта: {name}.", "The soil is a {name}.")
    calc.note(conclusion.format(name=clay.clay_name(found.soil, found.consistency)))


@problem("collapse-index", Text("Предварительная оценка просадочности", "Screening for collapse"))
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
