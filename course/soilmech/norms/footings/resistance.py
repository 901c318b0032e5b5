"""The design resistance R of the ground under a footing, with its factors."""

import math

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.loader import load_table
from soilmech.norms.sources import DEFINITION, SNIP_1983, SP_2016
from soilmech.steps import Category, Formula, Interval, Quantity, Status, verdict
from soilmech.text import Text

R = Quantity("R", "R", Text("расчётное сопротивление грунта", "design resistance"), u.KPA, 1, "[0, inf)")
gamma_below = Quantity(
    "gamma_below", "γ_II", Text("удельный вес грунта ниже подошвы", "unit weight below the base"), u.KN_M3, 2, "[3, 35]"
)
gamma_above = gamma_below.named(
    "gamma_above", "γ′_II", Text("удельный вес грунта выше подошвы", "unit weight above the base")
)
gamma_c1 = Quantity(
    "gamma_c1", "γ_c1", Text("коэффициент условий работы грунта", "service factor of the soil"), range="[0.5, 2]"
)
gamma_c2 = gamma_c1.named(
    "gamma_c2", "γ_c2", Text("коэффициент условий работы здания", "service factor of the building")
)
k = Quantity("k", "k", Text("коэффициент надёжности", "reliability factor"), u.ONE, 1, "[1, 2]")
k_z = Quantity("k_z", "k_z", Text("коэффициент ширины подошвы", "width factor"), u.ONE, 3, "(0, 2]")
M_gamma = Quantity("M_gamma", "M_γ", Text("коэффициент при ширине", "factor of the width term"), range="[0, inf)")
M_q = M_gamma.named("M_q", "M_q", Text("коэффициент при пригрузке", "factor of the surcharge term"))
M_c = M_gamma.named("M_c", "M_c", Text("коэффициент при сцеплении", "factor of the cohesion term"))
length_to_height = Quantity(
    "length_to_height",
    "L/H",
    Text("отношение длины жёсткого здания к высоте", "length over height of the rigid building"),
    range="(0, 1000]",
)

d_1 = Quantity("d_1", "d_1", Text("приведённая глубина заложения", "effective founding depth"), u.M, 2, "[0, 100]")
d_b = q.d.named("d_b", "d_b", Text("расчётная глубина подвала", "design depth of the basement"))
basement_depth = q.d.named("basement_depth", "h_b", Text("глубина пола подвала", "depth of the basement floor"))
basement_width = q.l.named("basement_width", "B", Text("ширина подвала", "width of the basement"))
h_s = q.d.named("h_s", "h_s", Text("грунт между подошвой и полом подвала", "soil between the base and the floor"))
floor_thickness = Quantity(
    "floor_thickness", "h_cf", Text("толщина пола подвала", "thickness of the basement floor"), u.M, 2, "[0, 3]"
)
gamma_floor = q.gamma.named("gamma_floor", "γ_cf", Text("удельный вес пола подвала", "unit weight of the floor"))

z_R = q.z.named("z_R", "z_R", Text("глубина осреднения под подошвой", "depth of averaging below the base"))

SOIL_GROUP = Category(
    "soil_group",
    Text("грунт основания", "bearing soil"),
    {
        "coarse": Text(
            "крупнообломочные с песчаным заполнителем; пески гравелистые, крупные, средней крупности",
            "very coarse soils with sandy filler; gravelly, coarse and medium sands",
        ),
        "fine_sand": Text("пески мелкие", "fine sands"),
        "silty_sand": Text("пески пылеватые маловлажные и влажные", "silty sands, slightly moist or moist"),
        "saturated_silty_sand": Text("пески пылеватые водонасыщенные", "silty sands, saturated"),
        "loose_sand": Text("пески рыхлые", "loose sands"),
        "firm_clayey": Text("глинистые, I_L ≤ 0,25", "clayey soils, I_L ≤ 0.25"),
        "stiff_clayey": Text("глинистые, 0,25 < I_L ≤ 0,5", "clayey soils, 0.25 < I_L ≤ 0.5"),
        "soft_clayey": Text("глинистые, I_L > 0,5", "clayey soils, I_L > 0.5"),
    },
)
CLAYEY_GROUPS = {
    "firm_clayey": Interval.parse("(-inf, 0.25]"),
    "stiff_clayey": Interval.parse("(0.25, 0.5]"),
    "soft_clayey": Interval.parse("(0.5, inf)"),
}
FLEXIBLE = verdict(
    "flexible",
    Text("конструктивная схема здания", "structure of the building"),
    Text("гибкая", "flexible"),
    Text("жёсткая", "rigid"),
)
STRENGTH_FROM = Category(
    "strength_from",
    Text("откуда взяты φ и c", "origin of φ and c"),
    {"tests": Text("из испытаний", "tests"), "tables": Text("из таблиц", "tables")},
)
RELIABILITY = {"tests": 1.0, "tables": 1.1}

SOURCE = SNIP_1983.at("формула (7)", "formula (7)")
WEAKLY_CONFIRMED = SOURCE.rated(Status.ONE_SOURCE)
SERVICE_SOURCE = SNIP_1983.at("табл. 3", "table 3")
WIDE_BASE = 10.0
DEEPEST_BASEMENT = 2.0
WIDEST_BASEMENT = 20.0
FLOOR_WEIGHT = 22.0

GAMMA_C1 = load_table(
    "gamma_c1.csv",
    gamma_c1,
    Text("Условия работы грунта", "Service factor of the soil"),
    SERVICE_SOURCE,
    rows=SOIL_GROUP,
)
GAMMA_C2 = load_table(
    "gamma_c2.csv",
    gamma_c2,
    Text("Условия работы жёсткого здания", "Service factor of a rigid building"),
    SERVICE_SOURCE,
    rows=SOIL_GROUP,
    columns=length_to_height,
)
SHORT_BUILDING, LONG_BUILDING = 1.5, 4.0
FACTORS = {
    factor.key: load_table(
        "resistance_factors.csv",
        factor,
        Text("Коэффициент {symbol}", "Factor {symbol}").format(symbol=factor.symbol),
        SNIP_1983.at("табл. 4", "table 4"),
        rows=q.phi,
    )
    for factor in (M_gamma, M_q, M_c)
}

_TERMS = (gamma_c1, gamma_c2, k, M_gamma, k_z, q.b, gamma_below, M_q, d_1, gamma_above, M_c, q.c)
_WITH = "gamma_c1*gamma_c2/k*(M_gamma*k_z*b*gamma_below + M_q*d_1*gamma_above{basement} + M_c*c)"
RESISTANCE = Formula(R, _WITH.format(basement=""), _TERMS, SOURCE)
BASEMENT_RESISTANCE = Formula(R, _WITH.format(basement=" + (M_q - 1)*d_b*gamma_above"), (*_TERMS, d_b), SOURCE)
WIDTH_FACTOR = Formula(k_z, "8/b + 0.2", (q.b,), SOURCE)
SOIL_UNDER_FLOOR = Formula(
    h_s, "d - basement_depth - floor_thickness", (q.d, basement_depth, floor_thickness), DEFINITION
)
EFFECTIVE_DEPTH = Formula(
    d_1, "h_s + floor_thickness*gamma_floor/gamma_above", (h_s, floor_thickness, gamma_floor, gamma_above), SNIP_1983
)
DEPTH_BELOW_FLOOR = Formula(d_1, "d - basement_depth", (q.d, basement_depth), DEFINITION)
AVERAGING_DEPTH = Formula(z_R, "b/2", (q.b,), SP_2016)
AVERAGING_DEPTH_OF_RAFT = Formula(z_R, "4 + 0.1*b", (q.b,), SP_2016)
MEAN_FRICTION = Formula(q.phi, "total(phi*h)/z_R", (q.phi, q.h, z_R), SP_2016)
MEAN_COHESION = Formula(q.c, "total(c*h)/z_R", (q.c, q.h, z_R), SP_2016)
MEAN_WEIGHT_BELOW = Formula(gamma_below, "total(gamma*h)/z_R", (q.gamma, q.h, z_R), SP_2016)
MEAN_WEIGHT_ABOVE = Formula(gamma_above, "total(gamma*h)/d", (q.gamma, q.h, q.d), DEFINITION)


def exact_factors(phi: float) -> dict[str, float]:
    """The closed forms behind the table: the pressure at which plastic zones reach b/4 below the base."""
    angle = math.radians(phi)
    M_c = math.pi / (1 + (angle - math.pi / 2) * math.tan(angle))
    psi = M_c * math.tan(angle)
    return {"M_gamma": psi / 4, "M_q": 1 + psi, "M_c": M_c}
