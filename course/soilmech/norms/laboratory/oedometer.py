"""From the dial gauges of an oedometer to void ratios and the collapse strain."""

from dataclasses import replace

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.identification import indices
from soilmech.norms.properties import moduli
from soilmech.norms.sources import LABORATORY
from soilmech.steps import Formula, Quantity
from soilmech.text import Text

h_0 = Quantity("h_0_mm", "h_0", Text("начальная высота образца", "initial height of the specimen"), u.MM, 1, "[5, 200]")
dh = Quantity("dh", "Δh", Text("сжатие образца", "compression of the specimen"), u.MM, 2, "[-20, 100]")
gauge_1 = dh.named("gauge_1_mm", "Δh_I", Text("индикатор № 1", "gauge 1"))
gauge_2 = dh.named("gauge_2_mm", "Δh_II", Text("индикатор № 2", "gauge 2"))
dh_1 = dh.named("dh_1", "Δh_1", Text("сжатие в начале интервала", "compression at the start of the interval"))
dh_2 = dh.named("dh_2", "Δh_2", Text("сжатие в конце интервала", "compression at the end of the interval"))
dh_p = dh.named("dh_p", "Δh_p", Text("сжатие до замачивания", "compression before soaking"))
dh_sat = dh.named("dh_sat", "Δh_sat", Text("сжатие после замачивания", "compression after soaking"))
eps = Quantity("eps", "ε", Text("относительная деформация", "vertical strain"), u.FRACTION, 4, "(-1, 1)")
eps_1 = eps.named("eps_1", "ε_1", Text("деформация в начале интервала", "strain at the start of the interval"))
eps_2 = eps.named("eps_2", "ε_2", Text("деформация в конце интервала", "strain at the end of the interval"))
eps_sl = replace(indices.eps_sl, digits=3)
soaked_at = moduli.p_MPa.named("soaked_at", "p_w", Text("давление при замачивании", "pressure at soaking"))

RING_HEIGHT = 25.0
INTERVAL = (0.1, 0.3)
WORK = LABORATORY.at("работа 7", "work 7")
STRAIN = Formula(eps, "dh/h_0_mm", (dh, h_0), WORK)
VOID_RATIO = Formula(q.e, "e_0 - eps*(1 + e_0)", (moduli.e_0, eps), WORK)
COLLAPSE_STRAIN = Formula(eps_sl, "(dh_sat - dh_p)/h_0_mm", (dh_sat, dh_p, h_0), WORK)
