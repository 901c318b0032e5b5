"""The collapse test of a loess by two curves, or by one: collapse strain against pressure, and p_sl."""

from dataclasses import dataclass

from soilmech.norms import quantities as q
from soilmech.norms.curves import measured_curve
from soilmech.norms.identification.varieties import VARIETIES
from soilmech.norms.wetting import collapse as norm
from soilmech.problems.inputs import rising
from soilmech.problems.registry import problem
from soilmech.problems.wetting.loess import record_initial_pressure
from soilmech.steps import Calculation, Given, exact
from soilmech.text import Text

_NATURAL = Text("Образец природной влажности", "The specimen at its natural water content")
_STRAINS = Text("Относительная просадочность", "Collapse strain")
_NO_HEIGHT = Text(
    "Задайте h_0, высоту природного образца под бытовым давлением, или само это давление sigma_zg.",
    "Give h_0, the height of the natural specimen under the overburden, or that stress itself as sigma_zg.",
)
_RISES = Text(
    "При p = {p} замоченный образец выше природного: грунт набухает или столбцы перепутаны. "
    "Просадочность принята нулевой.",
    "At p = {p} the wetted specimen is the taller: the soil swells, or the columns are swapped. "
    "The strain is taken as 0.",
)
_NOT_REACHED = Text(
    "Начальное просадочное давление не достигнуто: до {p} просадочность меньше 0,01.",
    "The initial collapse pressure is not reached: up to {p} the strain is below 0.01.",
)
_ONE_POINT = Text(
    "По одному давлению кривую не построить, поэтому p_sl не найдено.", "One pressure gives no curve, and so no p_sl."
)
_NO_CLASS = Text(
    "Разновидность грунта устанавливают при давлении от 200 до 300 кПа; в опыте такого нет.",
    "The soil is classed at a pressure of 200 to 300 kPa, and the test has none.",
)


@dataclass(frozen=True)
class TwoCurves:
    pressures: list[float]
    natural: list[float]
    wetted: list[float]
    strains: list[float]


@problem("collapse-test", Text("Испытание на просадочность по двум кривым", "The two-curve collapse test"))
def collapse_test(calc: Calculation, given: Given) -> None:
    pressures = given.series(norm.pressure)
    if len(pressures) > 1:
        rising(given, norm.pressure)
    natural, wetted = (given.series(height, length=len(pressures)) for height in (norm.h_natural, norm.h_wetted))
    if given.has(norm.h_0):
        h_0 = given.number(norm.h_0)
    elif given.has(q.sigma_zg):
        curve = measured_curve(
            norm.h_0, _NATURAL, norm.TEST_SOURCE, norm.pressure, zip(pressures, natural, strict=True)
        )
        h_0 = calc.read(curve, given.number(q.sigma_zg))
    else:
        raise given.error(_NO_HEIGHT)
    strains = []
    for number, (p, h_1, h_2) in enumerate(zip(pressures, natural, wetted, strict=True), start=1):
        part = calc.part(f"step{number}", Text.same("p = ") + norm.pressure.write(p), hidden=number < len(pressures))
        if h_2 > h_1:
            part.warn(_RISES.format(p=norm.pressure.write(p)))
        strains.append(part.formula(norm.COLLAPSE_STRAIN, h_natural=h_1, h_wetted=min(h_2, h_1), h_0=h_0))
    calc = calc.part(None, Text("Итог", "Result"))
    rows = list(zip(pressures, natural, wetted, strains, strict=True))
    calc.table("curve", _STRAINS, [norm.pressure, norm.h_natural, norm.h_wetted, norm.eps_tabulated], rows)
    points = list(zip(map(exact, pressures), strains, strict=True))
    if len(points) == 1:
        calc.note(_ONE_POINT)
    elif record_initial_pressure(calc, points if pressures[0] == 0 else [(0.0, 0.0), *points]) is None:
        calc.note(_NOT_REACHED.format(p=norm.pressure.write(pressures[-1])))
    _classify(calc, points)
    calc.keep(TwoCurves(pressures, natural, wetted, strains))


def _classify(calc: Calculation, points: list[tuple[float, float]]) -> None:
    low, high = norm.CLASS_PRESSURES
    if points[-1][0] < low or points[0][0] > high:
        calc.warn(_NO_CLASS)
        return
    curve = measured_curve(norm.eps_sl, _STRAINS, norm.TEST_SOURCE, norm.pressure, points)
    calc.classify(VARIETIES["collapsibility"].scale, calc.read(curve, min(points[-1][0], high)))
