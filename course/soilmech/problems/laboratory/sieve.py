"""Sieve analysis and the uniformity of a sand (laboratory work 1)."""

import math
from dataclasses import dataclass
from itertools import pairwise

from soilmech.errors import InputError
from soilmech.norms import sand, sieving
from soilmech.norms.varieties import VARIETIES
from soilmech.problems.grading import Fraction, Grading, name_sand, read_grading
from soilmech.problems.laboratory.journal import conclude, stated
from soilmech.problems.registry import problem
from soilmech.problems.soil_kind import full_name
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.text import Text

_UNIFORMITY = VARIETIES["uniformity"].scale
_GREATEST_MISMATCH_PERCENT = 20

_SAME_SIEVE = Text(
    "Отверстия сит (sieves_mm): одно сито указано дважды.", "Sieve openings (sieves_mm): one sieve is listed twice."
)
_ANOTHER_SAMPLE = Text(
    "Остатки на ситах и в поддоне дают в сумме {total} г, а навеска {sample} г. Проверьте массы и их единицы.",
    "The sieves and the pan hold {total} g in all, but the sample was {sample} g. Check the masses and their units.",
)
_REPEAT = Text(
    "Сумма фракций отличается от навески больше чем на 1 %: анализ нужно повторить. Результаты ниже лишь ориентир.",
    "The fractions differ from the sample by more than 1 %: repeat the analysis. The results below are only a guide.",
)
_BELOW_THE_SIEVES = Text(
    "{symbol} лежит ниже самого мелкого сита: сквозь {size} мм прошло {finer}. "
    "Известно только, что {symbol} < {size} мм; для самого значения нужны более мелкие сита или ареометр.",
    "{symbol} lies below the finest sieve: {finer} passed {size} mm. All that is known is {symbol} < {size} mm; "
    "the value itself takes finer sieves or a hydrometer.",
)
_ABOVE_THE_SIEVES = Text(
    "{symbol} лежит выше самого крупного сита: сквозь {size} мм прошло только {finer}. Нужны более крупные сита.",
    "{symbol} lies above the coarsest sieve: only {finer} passed {size} mm. Coarser sieves are needed.",
)
_UNNAMED = Text("Наименование песка не установлено. ", "The sand is not named. ")
_UNDECIDED = Text("Однородность по этим ситам установить нельзя", "These sieves do not settle the uniformity")


@dataclass(frozen=True)
class Point:
    size_mm: float
    finer: float


def curve_of(grading: Grading) -> list[Point]:
    """The share finer than each size at which it is known, from the smallest size up."""
    finer: dict[float, float] = {}
    passed = 0.0
    for fraction in reversed(grading.fractions):
        finer[fraction.from_mm] = passed
        finer[fraction.to_mm] = passed = passed + fraction.percent
    return [Point(size, share) for size, share in finer.items() if 0 < size < math.inf]


def record_uniformity(calc: Calculation, grading: Grading) -> None:
    """Record d_10, d_60, C_u and its class as far as the sieves show them. The curve is never extended by guess."""
    curve = curve_of(grading)
    if not curve:
        return
    d_10, d_60 = _size(calc, curve, 10), _size(calc, curve, 60)
    if d_10 and d_60:
        calc.classify(_UNIFORMITY, calc.formula(sieving.UNIFORMITY, d_60=d_60, d_10=d_10))
    elif exact(curve[0].finer) <= 60 and exact(curve[-1].finer) >= 10:
        # The end sieve bounds the missing size, and so bounds C_u from below.
        least = calc.formula(sieving.LEAST_UNIFORMITY, d_60=d_60 or curve[-1].size_mm, d_10=d_10 or curve[0].size_mm)
        if beyond := compare(sieving.C_u_min.of(least), ">", _UNIFORMITY.bands["uniform"].high):
            calc.decide(_UNIFORMITY.category, "non_uniform", beyond, source=_UNIFORMITY.source)


def work_up_sieving(calc: Calculation, given: Given) -> Grading:
    grading = read_grading(calc, given) if given.has("grading") else _weigh_fractions(calc, given)
    calc.keep(grading)
    _tabulate(calc, grading)
    try:
        name_sand(calc.part(None, Text("Наименование песка", "Naming the sand")), grading)
    except InputError as error:
        calc.warn(_UNNAMED + error.text)
    record_uniformity(calc.part(None, Text("Неоднородность", "Uniformity")), grading)
    return grading


@problem("sieve-analysis", Text("Ситовой анализ песка", "Sieve analysis of a sand"))
def sieve_analysis(calc: Calculation, given: Given) -> None:
    work_up_sieving(calc, given)
    name = full_name(calc).capitalised() if "sand" in calc.steps else Text.same("")
    undecided = Text.same("") if "uniformity" in calc.steps else _UNDECIDED
    conclude(calc, name, stated(calc, "d_10", "d_60", "C_u", "C_u_min"), undecided)


def fraction_label(fraction: Fraction) -> Text:
    if math.isinf(fraction.to_mm):
        return Text.same("> ") + Text.number(fraction.from_mm)
    if not fraction.from_mm:
        return Text.same("< ") + Text.number(fraction.to_mm)
    return Text.join("–", map(Text.number, (fraction.to_mm, fraction.from_mm)))


def _weigh_fractions(calc: Calculation, given: Given) -> Grading:
    sample = given.number(sieving.sample_g)
    sieves = given.series(sieving.sieves_mm)
    retained = given.series(sieving.retained_g, length=len(sieves))
    pan = given.number(sieving.pan_g)
    if len(set(map(exact, sieves))) < len(sieves):
        raise InputError(_SAME_SIEVE)
    if abs((weighed := sum(retained) + pan) / sample - 1) * 100 > _GREATEST_MISMATCH_PERCENT:
        raise InputError(_ANOTHER_SAMPLE.format(total=weighed, sample=sample))
    total = calc.formula(sieving.SIEVED_MASS, retained_g=retained, pan_g=pan)
    loss = calc.formula(sieving.LOSS, sample_g=sample, sieved_g=total)
    is_small = compare(sieving.discrepancy.of(abs(loss)), "<=", sieving.GREATEST_LOSS_PERCENT)
    if not calc.check(sieving.LOSS_OK, is_small, source=sieving.WORK):
        calc.warn(_REPEAT)
    stack = [*sorted(zip(sieves, retained, strict=True), reverse=True), (0.0, pan)]
    fractions = []
    for (above, _), (size, mass) in pairwise([(math.inf, 0.0), *stack]):
        name = Text("содержание фракции {sizes} мм", "share of the fraction {sizes} mm")
        key = f"percent_{size:.12g}".replace(".", "_") if size else "percent_pan"
        share = sand.percent.named(key, name=name.format(sizes=fraction_label(Fraction(size, above, 0))))
        percent = calc.formula(sieving.SHARE, share, retained_g=mass, sieved_g=total)
        fractions.append(Fraction(size, above, percent))
    return Grading(tuple(fractions))


def _tabulate(calc: Calculation, grading: Grading) -> None:
    finer = {point.size_mm: point.finer for point in curve_of(grading)}
    columns = (
        Text("фракция, мм", "fraction, mm"),
        sand.percent,
        Text("сито d, мм", "sieve d, mm"),
        sieving.finer,
    )
    rows = [
        (fraction_label(part), part.percent, part.from_mm or None, finer.get(part.from_mm))
        for part in grading.fractions
    ]
    title = Text("Содержание фракций a и частиц мельче сита F", "Shares of the fractions a, and finer than the sieve F")
    calc.table("fractions", title, columns, rows)


def _size(calc: Calculation, curve: list[Point], share: int) -> float | None:
    formula = sieving.SIZES[share]
    for lower, upper in pairwise(curve):
        if exact(lower.finer) <= share <= exact(upper.finer) and exact(lower.finer) < exact(upper.finer):
            return calc.formula(formula, d_1=lower.size_mm, d_2=upper.size_mm, F_1=lower.finer, F_2=upper.finer)
    end, message = (curve[0], _BELOW_THE_SIEVES) if exact(curve[0].finer) >= share else (curve[-1], _ABOVE_THE_SIEVES)
    if exact(end.finer) == share:
        return calc.take(formula.result, end.size_mm, Text("точно на сите", "exactly at a sieve"))
    remark = message.format(symbol=formula.result.symbol, size=end.size_mm, finer=sieving.finer.write(end.finer))
    calc.part(formula.result.key).warn(remark)
    return None
