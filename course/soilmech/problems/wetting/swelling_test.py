"""The swelling test: strain against pressure, the swelling class and the swelling pressure."""

import math
from dataclasses import dataclass
from itertools import pairwise

from soilmech.norms.curves import measured_curve
from soilmech.norms.identification.varieties import VARIETIES
from soilmech.norms.wetting import swelling as norm
from soilmech.problems.inputs import rising
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, Source, Table, exact
from soilmech.text import Text

_TITLE = Text("Кривая набухания", "The swelling curve")
_GROWS = Text(
    "Набухание ε_sw растёт между давлениями {low} и {high}, а должно убывать. Проверьте опыт.",
    "The swelling strain ε_sw grows between the pressures {low} and {high}, where it should fall. Check the test.",
)
_STILL_SWELLS = Text(
    "Давление набухания не найдено: грунт набухает и при наибольшем давлении опыта.",
    "The swelling pressure is not found: the soil still swells at the highest pressure of the test.",
)


@dataclass(frozen=True)
class SwellingCurve:
    pressures: tuple[float, ...]
    strains: tuple[float, ...]
    p_sw: float
    """Infinite if the test did not reach it."""

    @property
    def table(self) -> Table:
        source = Source(Text("по опыту", "from the test"))
        return measured_curve(norm.eps_sw, _TITLE, source, norm.p_test, zip(self.pressures, self.strains, strict=True))


@problem("swelling-test", Text("Испытание глины на набухание", "A swelling test of a clay"))
def swelling_test(calc: Calculation, given: Given) -> None:
    calc.keep(read_curve(calc, given))


def read_curve(calc: Calculation, given: Given) -> SwellingCurve:
    pressures = rising(given, norm.p_test)
    strains = _strains(calc, given, pressures)
    points = list(zip(pressures, strains, strict=True))
    for (low, first), (high, second) in pairwise(points):
        if exact(second - first) > 0:
            calc.warn(_GROWS.format(low=norm.p_test.write(low), high=norm.p_test.write(high)))
    if pressures[0] == 0:
        calc.classify(VARIETIES["swelling"].scale, strains[0])
    return SwellingCurve(tuple(pressures), tuple(strains), _swelling_pressure(calc, points))


def _strains(calc: Calculation, given: Given, pressures: list[float]) -> list[float]:
    count = len(pressures)
    if given.has(norm.eps_sw):
        return given.series(norm.eps_sw, length=count)
    before, after = given.series(norm.h_n, length=count), given.series(norm.h_sat, length=count)
    strains = [
        calc.part(f"sample{number}", hidden=number > 1).formula(norm.SWELLING_STRAIN, h_sat=h_sat, h_n=h_n)
        for number, (h_n, h_sat) in enumerate(zip(before, after, strict=True), start=1)
    ]
    rows = list(zip(pressures, before, after, strains, strict=True))
    calc.table("curve", _TITLE, [norm.p_test, norm.h_n, norm.h_sat, norm.eps_sw], rows, transposed=True)
    return strains


def _swelling_pressure(calc: Calculation, points: list[tuple[float, float]]) -> float:
    if exact(points[0][1]) <= 0:
        return calc.take(norm.p_sw, points[0][0], Text("не больше: набухания уже нет", "at most: it no longer swells"))
    for (p_1, eps_1), (p_2, eps_2) in pairwise(points):
        if exact(eps_2) <= 0:
            return calc.formula(norm.SWELLING_PRESSURE, p_1=p_1, p_2=p_2, eps_1=eps_1, eps_2=eps_2)
    calc.warn(_STILL_SWELLS)
    return math.inf
