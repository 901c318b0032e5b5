"""Settlement by layer summation, in the two editions of the norm."""

from dataclasses import dataclass, replace

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.settlement import stress
from soilmech.norms.sources import DEFINITION, PRACTICE, SNIP_1983, SP_2016
from soilmech.steps import Category, Formula, Quantity, Source, Status
from soilmech.steps.comparison import Sign
from soilmech.steps.table import INTERPOLATION
from soilmech.text import Text

SNIP, SP = "SNiP-1983", "SP-2016"
NORM = Category("norm", Text("норма", "norm"), {SNIP: SNIP_1983.title, SP: SP_2016.title})
AQUICLUDE = q.yes_or_no("aquiclude", Text("водоупор", "aquiclude"))
CIRCULAR = q.yes_or_no("circular", Text("круглая подошва диаметром b", "circular base of diameter b"))
SKIP_RELOADING = q.yes_or_no("skip_reloading", Text("без повторного нагружения", "reloading left out"))


@dataclass(frozen=True)
class Edition:
    """Where the compressible zone ends: at σ_zp = ratio·σ_zg, or at `weak_ratio` in soil with a low modulus."""

    source: Source
    ratio: float
    weak_sign: Sign
    weak_modulus: float
    weak_ratio: float
    weak_source: Source


_UNCONFIRMED = SNIP_1983.rated(Status.UNCONFIRMED)
SP_ONE_SOURCE = SP_2016.rated(Status.ONE_SOURCE)
EDITIONS = {
    SNIP: Edition(SNIP_1983, 0.2, "<", 5.0, 0.1, _UNCONFIRMED),
    SP: Edition(SP_2016, 0.5, "<=", 7.0, 0.2, SP_ONE_SOURCE),
}
BETA = 0.8
USUAL_SUBLAYER, THICKEST_SUBLAYER = 0.2, 0.4
"""As shares of the width b."""
WIDE_BASE, WIDE_BASE_SOURCE = 10.0, _UNCONFIRMED
"""From this width on, the 1983 norm does not subtract the overburden from the pressure."""
STIFF_MODULUS = 100.0
SHALLOW_PIT = 5.0

E_e = q.E.named("E_e", "E_e", Text("модуль при повторном нагружении", "reloading modulus"))
pit_b = q.b.named("pit_b", "B", Text("ширина котлована", "width of the pit"))
pit_l = q.l.named("pit_l", "L", Text("длина котлована", "length of the pit"))
beta = Quantity("beta", "β", Text("безразмерный коэффициент", "dimensionless factor"), u.ONE, 1, "(0, 1]")
sublayer = q.h.named("sublayer", "h_i", Text("толщина элементарного слоя", "sublayer thickness"))
ratio = Quantity("ratio", "k", Text("отношение напряжений на границе", "stress ratio at the limit"), u.ONE, 1, "(0, 1]")
h_w = q.h.named("h_w", "h_w", Text("высота столба воды", "height of the water column"))
aquifer_level = replace(
    q.water_depth,
    name=Text("глубина уровня воды этого горизонта", "depth of this aquifer's water level"),
    range="[-50, 500]",
)
sigma_above = q.sigma_zg.named("sigma_above", "σ_zg,i−1", Text("напряжение в точке выше", "stress at the point above"))
sigma_zgamma = q.sigma_zg.named(
    "sigma_zgamma", "σ_zγ", Text("напряжение от веса вынутого грунта", "stress from the excavated soil")
)
excess = Quantity("excess", "Δ", Text("превышение σ_zp над k·σ_zg", "excess of σ_zp over k·σ_zg"), u.KPA, 2)
z_c = replace(q.z.named("z_c", "z_c", Text("глубина, где σ_zp = k·σ_zg", "depth at which σ_zp = k·σ_zg")), digits=3)
H_min = q.z.named("H_min", "H_min", Text("наименьшая сжимаемая толща", "least compressible depth"))
H_c = q.z.named("H_c", "H_c", Text("глубина сжимаемой толщи", "compressible depth"))
s = Quantity("s_cm", "s", Text("осадка", "settlement"), u.CM, 2, "[0, inf)")
s_i = replace(s.named("s_i", "s_i", Text("сжатие элементарного слоя", "compression of a sublayer")), digits=3)
s_layer = s.named("s_cm", "s", Text("сжатие слоя", "compression of the layer"))
s_layers = s_layer.named("s_j", "s_j")
mean_zp = stress.sigma_zp.named("mean_zp", "σ_zp,i", Text("среднее напряжение в слое", "mean stress in the sublayer"))
mean_zgamma = sigma_zgamma.named(
    "mean_zgamma", "σ_zγ,i", Text("среднее напряжение от вынутого грунта", "mean stress from the excavated soil")
)
_z_1, _z_2 = (q.z.named(f"z_{i}", f"z_{i}") for i in (1, 2))
excess_1 = excess.named("excess_1", "Δ_1", Text("превышение в точке над границей", "excess just above the limit"))
excess_2 = excess.named("excess_2", "Δ_2", Text("превышение в точке под границей", "excess just below the limit"))
_top, _bottom = (stress.sigma_zp.named(f"sigma_{i}", f"σ_{i}") for i in (1, 2))

EXAMPLE = PRACTICE.at("пример 19", "example 19")
NEXT_OVERBURDEN = Formula(q.sigma_zg, "sigma_above + gamma*h", (sigma_above, q.gamma, q.h), EXAMPLE)
WATER_COLUMN = Formula(q.sigma_zg, "sigma_above + gamma_w*h_w", (sigma_above, q.gamma_w, h_w), DEFINITION)
WATER_HEAD = Formula(q.sigma_zg, "sigma_above - gamma_w*h_w", (sigma_above, q.gamma_w, h_w), DEFINITION)
FULL_STRESS = Formula(stress.sigma_zp, "alpha*p", (stress.alpha, q.p), SP_2016)
EXCAVATED_STRESS = Formula(sigma_zgamma, "alpha*sigma_zg0", (stress.alpha, stress.sigma_zg0), SP_2016)
RELOADING_MODULUS = Formula(E_e, "5*E", (q.E,), SP_2016)

EXCESS = Formula(excess, "sigma_zp - ratio*sigma_zg", (stress.sigma_zp, ratio, q.sigma_zg), DEFINITION)
CROSSING = Formula(
    z_c, "z_1 + (z_2 - z_1)*excess_1/(excess_1 - excess_2)", (_z_1, _z_2, excess_1, excess_2), INTERPOLATION.source
)
LEAST_DEPTH = Formula(H_min, "b/2", (q.b,), SP_2016)
LEAST_DEPTH_OF_RAFT = Formula(H_min, "least(4 + 0.1*b, 10)", (q.b,), SP_2016)

# 1000 turns MPa into kPa, and 100 turns metres into centimetres.
MEAN_STRESS = Formula(mean_zp, "(sigma_1 + sigma_2)/2", (_top, _bottom), EXAMPLE)
COMPRESSION = Formula(s_i, "100*beta*mean_zp*h/(1000*E)", (beta, mean_zp, q.h, q.E), EXAMPLE)
COMPRESSION_WITH_RELOADING = Formula(
    s_i,
    "100*beta*h*((mean_zp - mean_zgamma)/(1000*E) + mean_zgamma/(1000*E_e))",
    (beta, mean_zp, mean_zgamma, q.h, q.E, E_e),
    SP_2016,
)
COMPRESSION_WITHOUT_RELOADING = Formula(
    s_i, "100*beta*(mean_zp - mean_zgamma)*h/(1000*E)", (beta, mean_zp, mean_zgamma, q.h, q.E), SP_ONE_SOURCE
)
RECOMPRESSION = Formula(s_i, "100*beta*mean_zp*h/(1000*E_e)", (beta, mean_zp, q.h, E_e), SP_2016)
LAYER_COMPRESSION = Formula(s_layer, "total(s_i)", (s_i,), EXAMPLE)
SETTLEMENT = Formula(s, "total(s_j)", (s_layers,), EXAMPLE)
