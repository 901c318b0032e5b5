"""Vertical stresses under the centre of a footing: from the soil's own weight and from the load."""

import math
from dataclasses import replace

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.loader import load_table
from soilmech.norms.sources import DEFINITION, PRACTICE
from soilmech.steps import Calculation, Formula, Quantity, compare, exact
from soilmech.text import Text

N = Quantity("N", "N", Text("вертикальная нагрузка", "vertical load"), u.KN, 1, "(0, 1e7]")
N_strip = replace(N, unit=u.KN_PER_M)
A = Quantity("A", "A", Text("площадь подошвы", "area of the base"), u.M2, 2, "(0, inf)")
xi = Quantity("xi", "ξ", Text("относительная глубина", "relative depth"), u.ONE, 2, "[0, inf)")
eta = Quantity("eta", "η", Text("соотношение сторон подошвы", "aspect ratio of the base"), u.ONE, 2, "(0, inf)")
alpha = Quantity("alpha", "α", Text("коэффициент затухания напряжений", "stress influence factor"), u.ONE, 3, "[0, 1]")
sigma_zg0 = q.sigma_zg.named(
    "sigma_zg0", "σ_zg,0", Text("напряжение от веса грунта на уровне подошвы", "overburden stress at the base")
)
p_0 = Quantity("p_0", "p_0", Text("дополнительное давление на основание", "net base pressure"), u.KPA, 1)
sigma_zp = Quantity("sigma_zp", "σ_zp", Text("напряжение от нагрузки", "stress from the load"), u.KPA, 1)

_EXAMPLE = PRACTICE.at("примеры 16 и 19", "examples 16 and 19")
MEAN_PRESSURE = Formula(q.p, "N/A", (N, A), DEFINITION)
WHOLE_LOAD = Formula(N, "p*A", (q.p, A), DEFINITION)
RELATIVE_DEPTH = Formula(xi, "2*z/b", (q.z, q.b), _EXAMPLE)
ASPECT_RATIO = Formula(eta, "l/b", (q.l, q.b), _EXAMPLE)
OVERBURDEN = Formula(q.sigma_zg, "total(gamma*h)", (q.gamma, q.h), _EXAMPLE)
NET_PRESSURE = Formula(p_0, "p - sigma_zg0", (q.p, sigma_zg0), _EXAMPLE)
ADDED_STRESS = Formula(sigma_zp, "alpha*p_0", (alpha, p_0), _EXAMPLE)

STRIP = 10.0
"""From this η on, a base is a strip."""
_APPENDIX = PRACTICE.at("прил. 10", "appendix 10")
ALPHA = load_table(
    "alpha.csv",
    alpha,
    Text("Коэффициент α для прямоугольной подошвы (η ≥ 10 — лента)", "Factor α for a rectangle (η ≥ 10 is a strip)"),
    _APPENDIX,
    rows=xi,
    columns=eta,
)
ALPHA_CIRCLE = load_table(
    "alpha_circle.csv", alpha, Text("Коэффициент α для круглой подошвы", "Factor α for a circle"), _APPENDIX, rows=xi
)
DEEPEST = ALPHA.rows.points[-1]
BEYOND_TABLE = Text(
    "таблица кончается на ξ = 12; глубже α взят из решения теории упругости, по которому она составлена",
    "the table ends at ξ = 12; deeper, α comes from the elastic solution that the table is made from",
)


def record_aspect_ratio(calc: Calculation, b: float, l: float | None) -> float:
    """η to enter the table with. A base with no length is a strip."""
    if l is None:
        return calc.take(eta, STRIP, Text("фундамент ленточный", "the footing is a strip"), source=_APPENDIX)
    ratio = calc.formula(ASPECT_RATIO, l=l, b=b)
    if compare(eta.of(ratio), ">", STRIP):
        calc.note(Text("При η ≥ 10 подошву считают лентой.", "With η ≥ 10 the base counts as a strip."))
    return ratio


def record_alpha(calc: Calculation, z: float, b: float, eta: float | None) -> float:
    """Record ξ and the reading of α at depth z below the base. With no η the base is a circle of diameter b."""
    relative = calc.formula(RELATIVE_DEPTH, z=z, b=b)
    if exact(relative) > DEEPEST:
        return calc.take(alpha, exact_alpha(relative, eta), BEYOND_TABLE)
    return calc.read(ALPHA_CIRCLE, relative) if eta is None else calc.read(ALPHA, relative, min(eta, STRIP))


def tabulated_alpha(xi: float, eta: float | None) -> float:
    """The same reading with no step recorded."""
    if exact(xi) > DEEPEST:
        return exact_alpha(xi, eta)
    return (ALPHA_CIRCLE.read(xi) if eta is None else ALPHA.read(xi, min(eta, STRIP))).value


def exact_alpha(xi: float, eta: float | None) -> float:
    """The elastic half-space solution that the table is made from, for any depth. η ≥ 10 is a strip; None a circle."""
    if xi == 0:
        return 1.0
    if eta is None:
        return 1 - (xi / math.hypot(1, xi)) ** 3
    if eta >= STRIP:
        return 2 / math.pi * (math.atan2(1, xi) + xi / (1 + xi * xi))
    return rectangle_alpha(xi, eta)


def rectangle_alpha(xi: float, eta: float) -> float:
    """The same for a rectangle, however long."""
    diagonal = math.hypot(1, eta, xi)
    spread = eta * xi / diagonal * (1 / (1 + xi * xi) + 1 / (eta * eta + xi * xi))
    return min(2 / math.pi * (math.atan2(eta, xi * diagonal) + spread), 1.0)
