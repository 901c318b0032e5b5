"""Sieve analysis and the uniformity of a sand (laboratory work 1)."""

import math
from itertools import pairwise

from soilmech.errors import InputError
from soilmech.norms.identification import sand
from soilmech.norms.laboratory import sieving
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes as identification_mistakes
from soilmech.problems.identification.grain_size import Fraction, GrainSizes, name_sand, read_grain_sizes
from soilmech.problems.identification.soil_kind import full_name
from soilmech.problems.identification.uniformity import curve_of, record_uniformity
from soilmech.problems.laboratory import mistakes
from soilmech.problems.laboratory.journal import conclude, stated
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.text import Text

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
_UNNAMED = Text("Наименование песка не установлено. ", "The sand is not named. ")
_UNDECIDED = Text("Однородность по этим ситам установить нельзя", "These sieves do not settle the uniformity")


def work_up_sieving(calc: Calculation, given: Given) -> GrainSizes:
    grain_sizes = read_grain_sizes(calc, given) if given.has("grading") else _weigh_fractions(calc, given)
    calc.keep(grain_sizes)
    _tabulate(calc, grain_sizes)
    try:
        name_sand(calc.part(None, Text("Наименование песка", "Naming the sand")), grain_sizes)
    except InputError as error:
        calc.warn(_UNNAMED + error.text)
    record_uniformity(calc.part(None, Text("Неоднородность", "Uniformity")), grain_sizes)
    return grain_sizes


@problem(
    "sieve-analysis",
    Text("Ситовой анализ песка", "Sieve analysis of a sand"),
    deviations=declared_in(identification_mistakes, mistakes),
)
def sieve_analysis(calc: Calculation, given: Given) -> None:
    work_up_sieving(calc, given)
    name = full_name(calc).capitalised() if "sand" in calc.steps else Text.same("")
    undecided = Text.same("") if "uniformity" in calc.steps else _UNDECIDED
    conclude(calc, name, stated(calc, "d_10", "d_60", "C_u", "C_u_min"), undecided)


def _weigh_fractions(calc: Calculation, given: Given) -> GrainSizes:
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
        share = sand.percent.named(key, name=name.format(sizes=Fraction(size, above, 0).label))
        percent = calc.formula(sieving.SHARE, share, retained_g=mass, sieved_g=total)
        fractions.append(Fraction(size, above, percent))
    return GrainSizes(tuple(fractions))


def _tabulate(calc: Calculation, grain_sizes: GrainSizes) -> None:
    finer = {point.size_mm: point.finer for point in curve_of(grain_sizes)}
    columns = (
        Text("фракция, мм", "fraction, mm"),
        sand.percent,
        Text("сито d, мм", "sieve d, mm"),
        sieving.finer,
    )
    rows = [(part.label, part.percent, part.from_mm or None, finer.get(part.from_mm)) for part in grain_sizes.fractions]
    title = Text("Содержание фракций a и частиц мельче сита F", "Shares of the fractions a, and finer than the sieve F")
    calc.table("fractions", title, columns, rows)
