"""The compressibility of a remoulded clay, and the stiffness of a base that is partly made of it.

The copy of the paper that was at hand has lost some formulas. Those are restored from the words around them, and their
source says so.
"""

from dataclasses import replace

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.loader import load_scale
from soilmech.norms.properties import moduli
from soilmech.norms.settlement import stress, summation
from soilmech.norms.sources import DEFINITION
from soilmech.steps import Category, Formula, Quantity, Source, Status, Unit
from soilmech.text import Text

ALIKONIS = Source(Text("Аликонис", "Alikonis"))


def _printed(number: int) -> Source:
    return ALIKONIS.at(f"формула ({number})", f"formula ({number})")


def _restored(number: int) -> Source:
    where = ALIKONIS.at(f"формула ({number}) восстановлена по тексту", f"formula ({number}) restored from the text")
    return where.rated(Status.UNCONFIRMED)


sigma_str = Quantity("sigma_str", "σ_str", Text("структурная прочность", "structural strength"), u.KPA, 0, "[1, 5000]")
sigma_0 = sigma_str.named("sigma_0", "σ_0", Text("начало прямой перемятой глины", "start of the remoulded line"))
sigma_1, sigma_2 = (
    sigma_str.named(f"sigma_{i}", f"σ_{i}", Text(f"давление в точке {i}", f"pressure at point {i}")) for i in (1, 2)
)
e_1, e_2 = (
    q.e.named(f"e_{i}", f"e_{i}", Text(f"коэффициент пористости в точке {i}", f"void ratio at point {i}"))
    for i in (1, 2)
)
pressure = sigma_str.named("p", "p", Text("давление на грунт", "pressure on the soil"))
e_fill = q.e.named("e_fill", "e′_0", Text("коэффициент пористости насыпи", "void ratio of the fill"))
e_meet = q.e.named("e_meet", "e_0.4", Text("коэффициент пористости в точке встречи", "void ratio where the lines meet"))
lg_meet = Quantity(
    "lg_meet", "L", Text("логарифм давления в точке встречи", "logarithm of the pressure there"), u.ONE, 3
)
C_c = Quantity("C_c", "C_c", Text("коэффициент компрессии", "compression index"), u.ONE, 4, "[0.005, 5]")
C_fill = replace(
    C_c.named("C_fill", "C′_c", Text("коэффициент компрессии насыпи", "compression index of the fill")),
    range="(0, inf)",
)
strain = Quantity(
    "strain", "ε", Text("относительное сжатие", "compression per unit thickness"), u.FRACTION, 4, "(0, 1)"
)
E = replace(q.E, digits=2)
E_natural = E.named("E_natural", "E", Text("модуль природного грунта", "modulus of the natural soil"))
E_fill = E.named("E_fill", "E′", Text("модуль насыпи", "modulus of the fill"))
E_max, E_min = E.named("E_max", "E_max"), E.named("E_min", "E_min")
E_mean = E.named("E_mean", "E_m", Text("средний модуль", "mean modulus"))
variability = Quantity(
    "variability",
    "α_E",
    Text("коэффициент изменчивости сжимаемости", "variability of compressibility"),
    u.ONE,
    2,
    "[1, inf)",
)

q_c = Quantity("q_c", "q_c", Text("сопротивление грунта конусу зонда", "cone resistance"), u.MPA, 2, "(0, 100]")
cone_factor = Quantity("cone_factor", "k", Text("местное отношение E/q_c", "local ratio E/q_c"), u.ONE, 1, "[1, 30]")
x = Quantity("x", "x", Text("расстояние вдоль стены", "distance along the wall"), u.M, 1, "[0, 1000]")
h_fill = q.z.named("h_fill", "h′", Text("толщина насыпи под подошвой", "thickness of fill below the base"))
H_c = replace(summation.H_c, range="[0.1, 100]")
s = replace(summation.s, range="(0, inf)")
s_mean = s.named("s_mean_cm", "s_m", Text("средняя осадка", "mean settlement"))
s_left, s_right = s.named("s_left", "s_i"), s.named("s_right", "s_i+1")
span, length = q.l.named("span", "Δx"), q.l.named("length", "L")
stiffness = Quantity(
    "C", "C", Text("коэффициент жёсткости", "stiffness coefficient"), Unit("kN/m**3", u.KN_M3.label), 0, "(0, inf)"
)
mean_stiffness = stiffness.named("C_mean", "C_m", Text("средний коэффициент жёсткости", "mean stiffness coefficient"))
tilt = Quantity("tilt", "i", Text("наибольшая относительная разность осадок", "greatest angular distortion"), u.ONE, 4)

EVENNESS = Category(
    "evenness",
    Text("основание по сжимаемости", "the base by compressibility"),
    {
        "uniform": Text("практически однородное", "practically uniform"),
        "uneven": Text("неоднородное", "non-uniform"),
        "very_uneven": Text("крайне неоднородное", "extremely non-uniform"),
    },
)
EVENNESS_SCALE = load_scale(
    "evenness.csv", "evenness", EVENNESS, variability, ALIKONIS, Text("Однородность основания", "Uniformity of a base")
)

CLAY_POISSON = 0.42
UNIT_PRESSURE = 1.0
"""The paper starts the remoulded line at lg σ = 0 and names no unit; kPa is assumed."""

COMPRESSION_INDEX = Formula(C_c, "(e_1 - e_2)/(lg(sigma_2) - lg(sigma_1))", (e_1, e_2, sigma_1, sigma_2), _printed(8))
MEETING_VOIDS = Formula(e_meet, "0.4*e_0", (moduli.e_0,), ALIKONIS)
MEETING_PRESSURE = Formula(
    lg_meet, "(C_c*lg(sigma_str) + e_0 - e_meet)/C_c", (C_c, sigma_str, moduli.e_0, e_meet), _printed(19)
)
FILL_INDEX = Formula(
    C_fill,
    "(e_fill - e_meet)/(lg_meet - lg(sigma_0))",
    (e_fill, e_meet, lg_meet, sigma_0),
    ALIKONIS.at("формула (9), в ней σ_0 = 1", "formula (9), which has σ_0 = 1"),
)
NATURAL_STRAIN = Formula(strain, "C_c/(1 + e_0)*lg(p/sigma_str)", (C_c, moduli.e_0, pressure, sigma_str), DEFINITION)
FILL_STRAIN = Formula(strain, "C_fill/(1 + e_fill)*lg(p/sigma_0)", (C_fill, e_fill, pressure, sigma_0), _printed(21))
VOLUME_COMPRESSIBILITY = Formula(moduli.m_v, "1000*strain/p", (strain, pressure), _restored(22))
LATERAL_FACTOR = Formula(replace(moduli.beta, digits=3), moduli.BETA_BY_POISSON.expression, (moduli.nu,), _printed(24))
MODULUS = Formula(E, moduli.LABORATORY_MODULUS.expression, (moduli.beta, moduli.m_v), _printed(23))
VARIABILITY = Formula(variability, "E_max/E_min", (E_max, E_min), _restored(1))
VARIABILITY_BY = {E: VARIABILITY} | {
    measure: Formula(
        variability,
        f"{measure.key}_max/{measure.key}_min",
        [measure.named(f"{measure.key}_{end}", f"{measure.symbol},{end}") for end in ("max", "min")],
        source,
    )
    for measure, source in ((moduli.m_0, _printed(3)), (moduli.m_v, _printed(3)), (q_c, _restored(5)))
}
CONE_MODULUS = Formula(E, "cone_factor*q_c", (cone_factor, q_c), _restored(4))
MEAN_MODULUS = Formula(E_mean, "0.5*(E_max + E_min)", (E_max, E_min), _printed(2))

SETTLEMENT = Formula(s, "100*0.8*total(sigma_zp*h/(1000*E))", (stress.sigma_zp, q.h, E), _printed(29))
MEAN_SETTLEMENT = Formula(
    s_mean, "total(span*(s_left + s_right)/2)/length", (span, s_left, s_right, length), DEFINITION
)
STIFFNESS = Formula(stiffness, "100*p/s_cm", (pressure, s), _restored(7))
MEAN_STIFFNESS = Formula(mean_stiffness, "100*p/s_mean_cm", (pressure, s_mean), _restored(6))
