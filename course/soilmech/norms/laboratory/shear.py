"""Coulomb's line through the results of direct shear tests, by least squares."""

from collections.abc import Sequence
from dataclasses import replace

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.sources import DEFINITION, LABORATORY
from soilmech.steps import Calculation, Formula, Quantity, Source, Status, Unit, exact
from soilmech.text import Text

sigma = Quantity("sigma", "σ", Text("нормальное напряжение", "normal stress"), u.KPA, 0, "[5, 5000]")
tau = Quantity("tau", "τ", Text("сопротивление сдвигу", "shear strength"), u.KPA, 1, "[1, 5000]")
tan_phi = Quantity("tan_phi", "f", Text("коэффициент внутреннего трения", "friction coefficient"), u.ONE, 3, "[0, inf)")
Q_kg = Quantity(
    "Q_kg", "Q", Text("груз на подвеске", "mass on the hanger"), Unit("kg", Text("кг", "kg")), 1, "[0, 200]"
)
l_mm = Quantity("l_mm", "Δl", Text("деформация сдвига", "shear displacement"), u.MM, 2, "[0, 50]")
_Q_max = replace(Q_kg, symbol="Q_max")

LEAST_SQUARES = Source(Text("метод наименьших квадратов", "least squares"), Status.DERIVED)
SLOPE = Formula(
    tan_phi,
    "(n*total(sigma*tau) - total(sigma)*total(tau))/(n*total(sigma**2) - total(sigma)**2)",
    (q.count, sigma, tau),
    LEAST_SQUARES,
)
INTERCEPT = Formula(q.c, "(total(tau) - tan_phi*total(sigma))/n", (tau, tan_phi, sigma, q.count), LEAST_SQUARES)
SLOPE_THROUGH_ORIGIN = Formula(tan_phi, "total(sigma*tau)/total(sigma**2)", (sigma, tau), LEAST_SQUARES)
FRICTION_ANGLE = Formula(q.phi, "atand(tan_phi)", (tan_phi,), DEFINITION)
HANGER_STRESS = Formula(tau, "1000*Q_kg/40", (_Q_max,), LABORATORY.at("работа 6", "work 6"))

_ONE_STRESS = Text(
    "Все образцы срезаны при одном напряжении σ. Чтобы провести прямую, нужны хотя бы два разных.",
    "All specimens were sheared at one stress σ. A line needs at least two different ones.",
)
_FALLING = Text(
    "Сопротивление сдвигу τ убывает с ростом σ, чего у грунтов не бывает. Проверьте порядок значений.",
    "The shear strength τ falls as σ rises, which soils do not do. Check the order of the values.",
)
_NEGATIVE_COHESION = Text(
    "Прямая даёт c = {c}. Отрицательного сцепления не бывает, поэтому она проведена через начало координат.",
    "The fitted line gives c = {c}. Cohesion cannot be negative, so the line is drawn through the origin.",
)


def record_strength(calc: Calculation, sigmas: Sequence[float], taus: Sequence[float]) -> tuple[float, float]:
    """Record `tan_phi`, `c` and `phi`, and return the first two."""
    if len(set(map(exact, sigmas))) < 2:
        raise InputError(_ONE_STRESS)
    n = len(sigmas)
    free_slope = SLOPE(n=n, sigma=sigmas, tau=taus)
    if exact(free_slope) < 0:
        raise InputError(_FALLING)
    free_intercept = INTERCEPT(tau=taus, tan_phi=free_slope, sigma=sigmas, n=n)
    if exact(free_intercept) < 0:
        calc.warn(_NEGATIVE_COHESION.format(c=q.c.write(free_intercept)))
        slope = calc.formula(SLOPE_THROUGH_ORIGIN, sigma=sigmas, tau=taus)
        c = calc.take(q.c, 0, Text("прямая идёт через начало координат", "the line passes through the origin"))
    else:
        slope = calc.formula(SLOPE, n=n, sigma=sigmas, tau=taus)
        c = calc.formula(INTERCEPT, tau=taus, tan_phi=slope, sigma=sigmas, n=n)
    calc.formula(FRICTION_ANGLE, tan_phi=slope)
    return slope, c
