"""The check of a weak layer by the equivalent footing that stands on its top."""

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.footings.resistance import RESISTANCE, R, d_1, gamma_above, gamma_below
from soilmech.norms.settlement.stress import sigma_zp
from soilmech.norms.sources import DEFINITION, PRACTICE, SNIP_1983
from soilmech.steps import Formula, Quantity, Status
from soilmech.text import Text

N = Quantity("N", "N", Text("вертикальная нагрузка", "vertical load"), u.KN, 1, "(0, 1e7]")
N_strip = N.named("N", name=Text("вертикальная нагрузка на 1 м длины", "vertical load on 1 m of length"))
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
