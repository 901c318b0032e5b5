"""The deformation modulus from a plate load test (practice example 8)."""

from itertools import pairwise

from soilmech.norms.properties import moduli
from soilmech.problems.deviations import declared_in
from soilmech.problems.properties import mistakes
from soilmech.problems.properties.loading_curve import LoadingCurve, given_or_read, read_loading_curve
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.text import Text

_STEEPENING = 2.0


@problem(
    "plate-load",
    Text("Модуль деформации по испытанию штампом", "Deformation modulus from a plate load test"),
    deviations=declared_in(mistakes),
)
def plate_load(calc: Calculation, given: Given) -> None:
    soil = given.choice(moduli.SOIL)
    diameter = _plate_diameter(calc, given)
    curve = read_loading_curve(given, moduli.s_mm, rises=True)
    omega = given.number(moduli.omega, moduli.ROUND_PLATE_FACTOR)
    nu = given_or_read(calc, given, moduli.POISSON, soil)
    s_1, s_2 = curve.ends(calc, moduli.s_1, moduli.s_2)
    _review_straightness(calc, curve)
    E = calc.formula(
        moduli.PLATE_MODULUS,
        omega=omega,
        plate_diameter=diameter,
        nu=nu,
        p_1=curve.p_1,
        p_2=curve.p_2,
        s_1=s_1,
        s_2=s_2,
    )
    if not given.has(moduli.beta) and given.has(moduli.nu):
        beta = calc.formula(moduli.BETA_BY_POISSON, nu=nu)
    else:
        beta = given_or_read(calc, given, moduli.BETA["practice"], soil)
    calc.classify(moduli.COMPRESSIBILITY_SCALE, calc.formula(moduli.VOLUME_COMPRESSIBILITY_BY_MODULUS, beta=beta, E=E))


def _plate_diameter(calc: Calculation, given: Given) -> float:
    if given.has(moduli.plate_diameter):
        given.optional(moduli.test_depth)
        return given.number(moduli.plate_diameter)
    shallow = compare(moduli.test_depth.of(given.number(moduli.test_depth)), "<=", moduli.PIT_DEPTH)
    if shallow:
        diameter, reason = moduli.PIT_PLATE, Text("штамп площадью 5000 см²", "the plate of 5000 cm²")
    else:
        diameter, reason = moduli.BOREHOLE_PLATE, Text("штамп площадью 600 см²", "the plate of 600 cm²")
    return calc.take(moduli.plate_diameter, diameter, reason, shallow, source=moduli.PLATE_SOURCE)


def _review_straightness(calc: Calculation, curve: LoadingCurve) -> None:
    """Record where the curve turns down, if it does. The first load step beds the plate in and is skipped."""
    points = list(zip(curve.pressures, curve.readings, strict=True))
    slopes = [(p_a, (s_b - s_a) / (p_b - p_a)) for (p_a, s_a), (p_b, s_b) in pairwise(points)]
    for (_, before), (pressure, after) in pairwise(slopes[1:] if curve.p_1 > curve.pressures[0] else slopes):
        if before > 0 and exact(after / before) >= _STEEPENING:
            reason = Text("дальше осадка растёт по меньшей мере вдвое быстрее", "beyond it the slope at least doubles")
            calc.take(moduli.p_linear, pressure, reason)
            if exact(curve.p_2) > exact(pressure):
                message = Text(
                    "Интервал выходит за прямой участок, который кончается при p = {p} МПа: модуль занижен.",
                    "The interval runs past the straight part, which ends at p = {p} MPa: the modulus is too low.",
                )
                calc.warn(message.format(p=pressure))
            return
