"""The stress at any point under loaded rectangles, as a signed sum of rectangles with a corner above the point."""

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.settlement import stress
from soilmech.norms.sources import DBN_2009, DEFINITION
from soilmech.steps import Formula, Quantity
from soilmech.text import Text

x = Quantity("x", "x", Text("координата вдоль l", "coordinate along l"), u.M, 2, "[-10000, 10000]")
y = x.named("y", "y", Text("координата вдоль b", "coordinate along b"))
times = Quantity("times", "n", Text("сколько раз и с каким знаком", "how often, and with which sign"), u.ONE, 0)
sigma_part = stress.sigma_zp.named("sigma_a", "σ_zp,a", Text("напряжение от площади", "stress from the area"))
sigma_own = stress.sigma_zp.named(
    "sigma_own", "σ_zp,0", Text("напряжение от своей нагрузки", "stress from its own load")
)

SOURCE = DBN_2009.at("прил. Д", "appendix Д")
STRIP_LENGTH = 2000.0
"""A strip is a rectangle this long."""
ELASTIC = Text(
    "по решению теории упругости, по которому составлена таблица α",
    "by the elastic solution that the table of α is made from",
)

CORNER_DEPTH = Formula(stress.xi, "z/b", (q.z, q.b), SOURCE)
AREA_STRESS = Formula(sigma_part, "total(times*alpha)*p/4", (times, stress.alpha, q.p), SOURCE)
SUM = Formula(stress.sigma_zp, "total(sigma_a)", (sigma_part,), DEFINITION)
WITH_NEIGHBOURS = Formula(stress.sigma_zp, "sigma_own + total(sigma_a)", (sigma_own, sigma_part), SOURCE)
