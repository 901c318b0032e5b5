"""Heave and shrinkage of a swelling clay."""

from dataclasses import replace

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.identification import indices
from soilmech.norms.loader import load_table
from soilmech.norms.properties import moduli
from soilmech.norms.settlement import stress, summation
from soilmech.norms.sources import DEFINITION, TEXTBOOK
from soilmech.steps import Formula, Quantity, Source
from soilmech.text import Text

p_test = q.p_test
h_n = Quantity("h_n", "h_n", Text("высота образца до замачивания", "height before wetting"), u.MM, 2, "(0, 200]")
h_sat = h_n.named("h_sat", "h_sat", Text("высота образца после замачивания", "height after wetting"))
h_moist = h_n.named("h_moist", "h", Text("высота образца до высыхания", "height before drying"))
h_dry = h_n.named("h_dry", "h_h", Text("высота образца после высыхания", "height after drying"))
eps_sw = replace(indices.eps_sw, name=Text("относительное набухание", "swelling strain"), digits=3)
eps_sh = Quantity("eps_sh", "ε_sh", Text("относительная усадка", "shrinkage strain"), u.FRACTION, 3, "[0, 0.5]")
d_moist = h_n.named("d_moist", "d", Text("диаметр образца до высыхания", "diameter before drying"))
d_dry = h_n.named("d_dry", "d_d", Text("диаметр образца после высыхания", "diameter after drying"))
V_moist = Quantity("V_moist", "V", Text("объём образца до высыхания", "volume before drying"), u.CM3, 2, "(0, 10000]")
V_dry = V_moist.named("V_dry", "V_v", Text("объём образца после высыхания", "volume after drying"))
eps_sd = eps_sh.named("eps_sd", "ε_sd", Text("относительная поперечная усадка", "shrinkage in diameter"))
eps_sv = replace(
    eps_sh.named("eps_sv", "ε_sv", Text("относительная объёмная усадка", "shrinkage in volume")), range="[0, 1)"
)
w_sw = q.w.named("w_sw", "w_sw", Text("влажность набухания", "water content after swelling"))
p_cover = Quantity(
    "p_i", "p_i", Text("давление, определяющее влажность", "pressure that sets the water content"), u.KPA, 1
)
z_middle = q.z.named("z_i", "z_i", Text("глубина середины слоя", "depth of the middle of the layer"))
p_sw = p_test.named("p_sw", "p_sw", Text("давление набухания", "swelling pressure"))

thickness = q.h.named("h", "H", Text("мощность глины под подошвой", "thickness of the clay below the base"))
sublayer = replace(summation.sublayer, range="[0.05, 2]")
B_w = q.b.named("B_w", "B_w", Text("ширина замачиваемой площади", "width of the wetted area"))
L_w = q.l.named("L_w", "L_w", Text("длина замачиваемой площади", "length of the wetted area"))
B = q.b.named("B", "B", Text("ширина здания", "width of the building"))
wetted_ratio = stress.eta.named("wetted_ratio", "η_w", Text("отношение L_w/B_w", "ratio L_w/B_w"))
depth_ratio = stress.xi.named("depth_ratio", "ζ", Text("отношение (d + z)/B", "ratio (d + z)/B"))
k_g = Quantity("k_g", "k_g", Text("коэффициент влияния сухого массива", "factor of the dry ground"), u.ONE, 2, "[0, 2]")
sigma_ad = q.sigma_zg.named("sigma_ad", "σ_z,ad", Text("напряжение от сухого массива", "stress from the dry ground"))
sigma_tot = q.sigma_zg.named("sigma_tot", "σ_z,tot", Text("суммарное напряжение", "total stress"))
k_sw = Quantity("k_sw", "k_sw", Text("коэффициент условий набухания", "heave factor"), u.ONE, 2, "(0, 1]")
k_sh = Quantity("k_sh", "k_sh", Text("коэффициент условий усадки", "shrinkage factor"), u.ONE, 1, "[1, 2]")
k = Quantity("k", "k", Text("опытный коэффициент", "empirical factor"), u.ONE, 1, "(0, 10]")
w_eq = q.w.named("w_eq", "w_eq", Text("установившаяся влажность", "final water content"))
H_sw = q.z.named("H_sw", "H_sw", Text("глубина зоны набухания", "depth of the swelling zone"))
H_sh = q.z.named("H_sh", "H_sh", Text("глубина зоны усадки", "depth of the shrinkage zone"))
heave = Quantity("heave_cm", "h_sw", Text("подъём основания", "heave"), u.CM, 1, "[0, inf)")
heave_i = replace(heave.named("heave_i", "h_sw,i", Text("подъём слоя", "heave of the layer")), digits=2)
shrinkage = heave.named("shrinkage_cm", "s_sh", Text("осадка от усадки", "settlement from shrinkage"))
shrinkage_i = heave_i.named("shrinkage_i", "s_sh,i", Text("усадка слоя", "shrinkage of the layer"))
limit = Quantity("limit_cm", "s_u", Text("предельная деформация", "limit of movement"), u.CM, 1, "(0, 200]")
UNLOADED = q.yes_or_no("unloaded", Text("усадка измерена без нагрузки", "shrinkage measured unloaded"))

SECTION = TEXTBOOK.at("§ 4.3", "§4.3")
ZONE_SOURCE = TEXTBOOK.at("§ 3.3.2", "§3.3.2")
SUBLAYER = 0.5
ACTIVE_DEPTH = 5.0
"""Of drying, and of wetting under a cover, where there are no local data."""
CAPILLARY_ZONE = 3.0
"""The clay this close to the water table has swollen already."""
COVER_FACTOR, SHRINKAGE_FACTOR, UNLOADED_SHRINKAGE_FACTOR = 2.0, 1.3, 1.2
DOUBTFUL_CELL = (4.0, 4.0)
"""Beyond both of these ratios a reading of k_g touches the cell that looks misprinted."""


def _formula(number: str) -> Source:
    return TEXTBOOK.at(f"формула ({number})", f"formula ({number})")


_p_1, _p_2 = (p_test.named(f"p_{i}", f"p_{i}") for i in (1, 2))
_eps_1, _eps_2 = (eps_sw.named(f"eps_{i}", f"ε_{i}") for i in (1, 2))

SWELLING_STRAIN = Formula(eps_sw, "(h_sat - h_n)/h_n", (h_sat, h_n), _formula("3.6"))
SWELLING_PRESSURE = Formula(p_sw, "p_1 + (p_2 - p_1)*eps_1/(eps_1 - eps_2)", (_p_1, _p_2, _eps_1, _eps_2), ZONE_SOURCE)
SHRINKAGE_STRAIN = Formula(eps_sh, "(h_moist - h_dry)/h_moist", (h_moist, h_dry), _formula("3.7"))
DIAMETER_SHRINKAGE = Formula(eps_sd, "(d_moist - d_dry)/d_moist", (d_moist, d_dry), _formula("3.8"))
VOLUME_SHRINKAGE = Formula(eps_sv, "(V_moist - V_dry)/V_moist", (V_moist, V_dry), _formula("3.9"))
CYLINDER = Formula(V_moist, "pi*d**2*h/4000", (d_moist.named("d"), h_moist.named("h")), DEFINITION)
COVER_PRESSURE = Formula(
    p_cover,
    "gamma_w*(water_depth - z_i + 2*sigma_tot/gamma)",
    (q.gamma_w, q.water_depth, z_middle, sigma_tot, q.gamma),
    _formula("4.4"),
)
COVERED_STRAIN = Formula(eps_sw, "k*(w_eq - w)/(1 + e_0)", (k, w_eq, q.w, moduli.e_0), _formula("4.3"))

OVERBURDEN = Formula(q.sigma_zg, "gamma*(d + z)", (q.gamma, q.d, q.z), DEFINITION)
WETTED_RATIO = Formula(wetted_ratio, "L_w/B_w", (L_w, B_w), DEFINITION)
DEPTH_RATIO = Formula(depth_ratio, "(d + z)/B", (q.d, q.z, B), DEFINITION)
DRY_GROUND_STRESS = Formula(sigma_ad, "k_g*gamma*(d + z)", (k_g, q.gamma, q.d, q.z), _formula("4.6"))
TOTAL_STRESS = Formula(
    sigma_tot, "sigma_zp + sigma_zg + sigma_ad", (stress.sigma_zp, q.sigma_zg, sigma_ad), _formula("4.5")
)
LAYER_HEAVE = Formula(heave_i, "100*eps_sw*h*k_sw", (eps_sw, q.h, k_sw), _formula("4.1"))
HEAVE = Formula(heave, "total(heave_i)", (heave_i,), _formula("4.1"))
LAYER_SHRINKAGE = Formula(shrinkage_i, "100*eps_sh*h*k_sh", (eps_sh, q.h, k_sh), _formula("4.7"))
SHRINKAGE = Formula(shrinkage, "total(shrinkage_i)", (shrinkage_i,), _formula("4.7"))

DRY_GROUND_FACTOR = load_table(
    "swelling_k_g.csv",
    k_g,
    k_g.name.capitalised(),
    TEXTBOOK.at("табл. 4.16", "table 4.16"),
    rows=depth_ratio,
    columns=wetted_ratio,
)
HEAVE_FACTOR = load_table("swelling_k_sw.csv", k_sw, k_sw.name.capitalised(), _formula("4.1"), rows=sigma_tot)
