"""Collapse of loess under its own weight or a footing, its test, and the type of ground conditions."""

from dataclasses import replace

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.identification import indices
from soilmech.norms.loader import load_scale, load_table
from soilmech.norms.settlement import stress
from soilmech.norms.sources import DEFINITION, SP_2016, TEXTBOOK
from soilmech.steps import Category, Formula, Quantity, Status
from soilmech.steps.table import INTERPOLATION
from soilmech.text import Text

depth = Quantity("depth", "z", Text("глубина от поверхности", "depth below the surface"), u.M, 2, "[0, 500]")
pressure = replace(q.p_test, key="p", digits=1)
eps_sl = replace(indices.eps_sl, digits=3, range="[0, 0.3]")
p_sl = Quantity(
    "p_sl", "p_sl", Text("начальное просадочное давление", "initial collapse pressure"), u.KPA, 1, "[1, 2000]"
)
k_sl = Quantity("k_sl", "k_sl", Text("коэффициент условий работы", "service factor"), u.ONE, 2, "[0.5, 10]")
H_sl = depth.named("H_sl", "H_sl", Text("глубина просадочной толщи", "depth of the collapsible stratum"))
start_depth = depth.named("start_depth", "z_0", Text("глубина начала просадки", "depth at which collapse starts"))
end_depth = depth.named("end_depth", "z_end", Text("низ зоны просадки", "bottom of the collapsing zone"))
thickness = depth.named("thickness", "h_sl", Text("толщина зоны просадки", "thickness of the collapsing zone"))
step = Quantity("step", "Δz", Text("шаг по глубине", "depth step"), u.M, 2, "[0.05, 5]")
sigma_zg_bottom = q.sigma_zg.named(
    "sigma_zg_bottom", "σ_zg,max", Text("напряжение у низа просадочной толщи", "stress at the bottom of the stratum")
)
sigma_top = q.sigma_zg.named(
    "sigma_top", "σ_zg,top", Text("напряжение на кровле слоя", "stress at the top of the layer")
)
s_sl = Quantity(
    "s_sl_cm", "s_sl", Text("просадка от собственного веса", "collapse under own weight"), u.CM, 1, "[0, inf)"
)
s_i = replace(s_sl.named("s_i", "s_sl,i", Text("просадка слоя", "collapse of a slice")), digits=2)
eps_tabulated = replace(eps_sl, digits=4)
"""Result tables show one more digit, so that their sums can be checked."""
eps_1, eps_2 = (eps_tabulated.named(f"eps_{i}", f"ε_{i}") for i in (1, 2))
_z_1, _z_2, _z_top = (depth.named(f"z_{i}", f"z_{i}") for i in (1, 2, "top"))
_sigma_1, _sigma_2 = (q.sigma_zg.named(f"sigma_{i}", f"σ_zg,{i}") for i in (1, 2))
_p_1, _p_2 = (pressure.named(f"p_{i}", f"p_{i}") for i in (1, 2))

p_base = q.p.named("p_base", "p")
sigma_z = q.p.named("sigma_z", "σ_z", Text("полное напряжение", "total stress"))
s_loaded = s_sl.named("s_sl_cm", "s_sl", Text("просадка под фундаментом", "collapse under the footing"))
k_narrow = replace(
    k_sl.named("k_narrow", "k_sl,0", Text("коэффициент для узкой подошвы", "factor of a narrow base")), range="[1, inf)"
)
_b_narrow = q.b.named("b_narrow", "b_0")
_total_1, _total_2 = (sigma_z.named(f"sigma_{i}", f"σ_{i}") for i in (1, 2))
h_0 = Quantity(
    "h_0", "h_0", Text("высота образца под бытовым давлением", "height under the overburden"), u.MM, 2, "(0, 200]"
)
h_natural = h_0.named("h_natural", "h_1", Text("высота природного образца", "height of the natural specimen"))
h_wetted = h_0.named("h_wetted", "h_2", Text("высота замоченного образца", "height of the wetted specimen"))

NARROW_STRIP, NARROW_PAD, WIDE_FOOTING = 3.0, 5.0, 12.0
CLASS_PRESSURES = (200.0, 300.0)
THRESHOLD = 0.01
"""The strain from which a soil counts as collapsing; it defines p_sl."""
USUAL_STEP = 2.0
THIN_ZONE = 2.0

METHOD = TEXTBOOK.at("§ 4.2", "§4.2")
_SUM = TEXTBOOK.at("формула (3.2)", "formula (3.2)")
SLICE = Formula(s_i, "100*k_sl*h*(eps_1 + eps_2)/2", (k_sl, q.h, eps_1, eps_2), _SUM)
COLLAPSE = Formula(s_sl, "total(s_i)", (s_i,), _SUM)
THICKNESS = Formula(thickness, "end_depth - start_depth", (end_depth, start_depth), DEFINITION)
TOTAL_THICKNESS = Formula(thickness, "total(h)", (q.h,), DEFINITION)
START_IN_LAYER = Formula(start_depth, "z_top + (p_sl - sigma_top)/gamma", (_z_top, p_sl, sigma_top, q.gamma), METHOD)
START_BETWEEN_ROWS = Formula(
    start_depth,
    "z_1 + (z_2 - z_1)*(p_1 - sigma_1)/(p_1 - sigma_1 + sigma_2 - p_2)",
    (_z_1, _z_2, _p_1, _p_2, _sigma_1, _sigma_2),
    INTERPOLATION.source,
)
INITIAL_PRESSURE = Formula(
    p_sl,
    "p_1 + (p_2 - p_1)*(0.01 - eps_1)/(eps_2 - eps_1)",
    (_p_1, _p_2, eps_1, eps_2),
    TEXTBOOK.at("§ 3.3.1", "§3.3.1"),
)

TEST_SOURCE = TEXTBOOK.at("формула (3.1)", "formula (3.1)")
COLLAPSE_STRAIN = Formula(eps_tabulated, "(h_natural - h_wetted)/h_0", (h_natural, h_wetted, h_0), TEST_SOURCE)

FOOTING_SOURCE = TEXTBOOK.at("формула (3.3)", "formula (3.3)")
TOTAL_STRESS = Formula(sigma_z, "sigma_zp + sigma_zg", (stress.sigma_zp, q.sigma_zg), DEFINITION)
MEAN_TOTAL_STRESS = Formula(sigma_z, "(sigma_1 + sigma_2)/2", (_total_1, _total_2), DEFINITION)
FOOTING_FACTOR = Formula(
    replace(k_sl, range="[1, inf)"), "greatest(0.5 + 1.5*(p - p_sl)/100, 1)", (q.p, p_sl), FOOTING_SOURCE
)
FACTOR_BETWEEN = Formula(
    FOOTING_FACTOR.result,
    "k_narrow + (1 - k_narrow)*(b - b_narrow)/(12 - b_narrow)",
    (k_narrow, q.b, _b_narrow),
    FOOTING_SOURCE,
)
LOADED_SLICE = Formula(s_i, "100*eps_sl*h*k_sl", (eps_tabulated, q.h, k_sl), _SUM)

WORKING_FACTOR = load_table(
    "collapse_factor.csv",
    k_sl,
    Text("Коэффициент k_sl для просадки от собственного веса", "Factor k_sl for collapse under own weight"),
    SP_2016.rated(Status.ONE_SOURCE),
    rows=H_sl,
)
TYPE = Category(
    "type",
    Text("тип грунтовых условий по просадочности", "type of ground conditions"),
    {1: Text("тип I", "type I"), 2: Text("тип II", "type II")},
)
TYPE_SCALE = load_scale(
    "collapse_type.csv",
    "type",
    TYPE,
    s_sl,
    TEXTBOOK.at("§ 3.3.1", "§3.3.1"),
    Text("Тип грунтовых условий по просадочности", "Types of collapsible ground"),
)
