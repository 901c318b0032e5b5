"""The check of a weak layer by the equivalent footing that stands on its top."""

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.footings.pressures import size_step
from soilmech.norms.footings.resistance import BASEMENT_RESISTANCE, RESISTANCE, R, d_1, gamma_above, gamma_below
from soilmech.norms.settlement.stress import N, sigma_zp
from soilmech.norms.sources import DEFINITION, PRACTICE, SNIP_1983
from soilmech.steps import Formula, Quantity, Status
from soilmech.text import Text

z = Quantity(
    "z",
    "z",
    Text("глубина кровли слабого слоя от подошвы", "depth of the weak layer below the base"),
    u.M,
    2,
    "[0, 50]",
)
gamma_weak = gamma_below.named("gamma_below", name=Text("удельный вес слабого грунта", "unit weight of the weak soil"))
gamma_bearing = gamma_below.named(
    "gamma_bearing", "γ_1", Text("удельный вес несущего слоя", "unit weight of the bearing layer")
)
gamma_cover = gamma_above.named(
    "gamma_cover", "γ′_z", Text("средний удельный вес выше кровли", "mean unit weight above the weak layer")
)
sigma_z = q.p.named("sigma_z", "σ_z", Text("полное напряжение на кровле", "total stress on the weak layer"))
A_z = Quantity(
    "A_z", "A_z", Text("площадь условного фундамента", "area of the equivalent footing"), u.M2, 2, "(0, inf)"
)
a = Quantity("a", "a", Text("полуразность сторон", "half the difference of the sides"), u.M, 2, "[0, inf)")
b_z = Quantity(
    "b_z",
    "b_z",
    Text("ширина условного фундамента", "width of the equivalent footing"),
    u.M,
    2,
    "(0, inf)",
    book_digits=1,
)
d_z = d_1.named("d_z", "d_z", Text("глубина заложения условного фундамента", "depth of the equivalent footing"))
R_z = R.named("R_z", "R_z", Text("расчётное сопротивление слабого слоя", "design resistance of the weak layer"))
d_1z = d_1.named(
    "d_1z", "d_1,z", Text("приведённая глубина условного фундамента", "effective depth of the equivalent footing")
)

cushion = z.named("z", "z", Text("толщина подушки", "thickness of the cushion"))
gamma_cushion = gamma_below.named("gamma_cushion", "γ_n", Text("удельный вес подушки", "unit weight of the cushion"))
R_cushion = q.R_0.named("R_0", "R_0", Text("расчётное сопротивление подушки", "design resistance of the cushion"))
thickness_step = size_step.named("size_step", name=Text("шаг толщины подушки", "step of the cushion's thickness"))
spread_angle = Quantity(
    "spread_angle", "θ", Text("угол распределения давления", "angle of spread"), u.DEGREE, 0, "[20, 45]"
)
b_cushion = b_z.named("b_cushion", "b_n", Text("ширина подушки понизу", "width of the cushion at its bottom"))
l_cushion = b_z.named("l_cushion", "l_n", Text("длина подушки понизу", "length of the cushion at its bottom"))
# The course's own choices. A cushion thicker than this is not built.
THICKNESS_STEP, THICKEST_CUSHION, SPREAD_ANGLE = 0.1, 6.0, 30.0

SOURCE = PRACTICE.at("пример 16", "example 16")
_NORM = SNIP_1983.at("п. 2.48", "clause 2.48").rated(Status.ONE_SOURCE)
TOTAL_STRESS = Formula(sigma_z, "sigma_zg + sigma_zp", (q.sigma_zg, sigma_zp), SOURCE)
EQUIVALENT_AREA = Formula(A_z, "N/sigma_zp", (N, sigma_zp), SOURCE)
HALF_DIFFERENCE = Formula(a, "(l - b)/2", (q.l, q.b), _NORM)
SQUARE_WIDTH = Formula(b_z, "sqrt(A_z)", (A_z,), SOURCE)
RECTANGLE_WIDTH = Formula(b_z, "sqrt(A_z + a**2) - a", (A_z, a), _NORM)
STRIP_WIDTH = Formula(b_z, "A_z/1", (A_z,), DEFINITION)
EQUIVALENT_DEPTH = Formula(d_z, "d + z", (q.d, z), SOURCE)
COVER_WEIGHT = Formula(gamma_cover, "sigma_zg/d_z", (q.sigma_zg, d_z), DEFINITION)

_EQUIVALENT = RESISTANCE.quantities | {"b": b_z.named("b"), "d_1": d_z.named("d_1")}
WEAK_RESISTANCE = Formula(R_z, RESISTANCE.expression, tuple(_EQUIVALENT.values()), RESISTANCE.source)
DEPTH_BELOW_FLOOR = Formula(d_1z, "d_1 + z", (d_1, z), DEFINITION)
_UNDER_BASEMENT = BASEMENT_RESISTANCE.quantities | {"b": b_z.named("b"), "d_1": d_1z.named("d_1")}
WEAK_BASEMENT_RESISTANCE = Formula(
    R_z, BASEMENT_RESISTANCE.expression, tuple(_UNDER_BASEMENT.values()), RESISTANCE.source
)
CUSHION_WIDTH = Formula(b_cushion, "b + 2*z*tand(spread_angle)", (q.b, cushion, spread_angle), DEFINITION)
CUSHION_LENGTH = Formula(l_cushion, "l + 2*z*tand(spread_angle)", (q.l, cushion, spread_angle), DEFINITION)
