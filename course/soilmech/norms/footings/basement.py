"""The loads on 1 m of a basement wall that is fixed in its footing and propped by the floor above."""

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.footings.pressures import M_strip, N, N_fill, N_fill_strip, slab_height, wall_width
from soilmech.norms.footings.resistance import gamma_above
from soilmech.norms.sources import DEFINITION, PRACTICE
from soilmech.steps import Formula, Quantity
from soilmech.text import Text

phi_backfill = q.phi.named(
    "phi_backfill", "φ_b", Text("угол трения обратной засыпки", "friction angle of the backfill")
)
surcharge = Quantity("surcharge", "q", Text("нагрузка на поверхности", "load on the surface"), u.KPA, 1, "[0, 200]")
surcharge_height = q.d.named(
    "surcharge_height", "h_q", Text("слой грунта, заменяющий нагрузку", "soil layer equal to the surface load")
)
L = Quantity("L", "L", Text("расчётная высота стены", "design height of the wall"), u.M, 2, "(0, 100]")
p_earth = Quantity(
    "p_earth", "p_a", Text("давление грунта на стену у подошвы", "earth pressure at the base"), u.KPA, 1, "[0, inf)"
)
e_0 = Quantity(
    "e_0",
    "e_0",
    Text("смещение нагрузки в сторону подвала", "offset of the load towards the basement"),
    u.M,
    3,
    "[-1, 1]",
)
e_1 = Quantity("e_1", "e_1", Text("плечо веса грунта на уступе", "lever arm of the fill"), u.M, 3, "[0, inf)")

_EXAMPLE = PRACTICE.at("пример 18", "example 18")
FOUNDING_DEPTH = Formula(q.d, "total(h)", (q.h,), DEFINITION)
MEAN_WEIGHT = Formula(gamma_above, "total(gamma*h)/d", (q.gamma, q.h, q.d), _EXAMPLE)
SURCHARGE_HEIGHT = Formula(surcharge_height, "surcharge/gamma_above", (surcharge, gamma_above), DEFINITION)
WALL_HEIGHT = Formula(L, "d + surcharge_height", (q.d, surcharge_height), _EXAMPLE)
EARTH_PRESSURE = Formula(
    p_earth, "gamma_above*L*tand(45 - phi_backfill/2)**2", (gamma_above, L, phi_backfill), _EXAMPLE
)
OUTER_FILL = Formula(
    N_fill_strip,
    "(L - slab_height)*gamma_above*(b - wall_width)/2",
    (L, slab_height, gamma_above, q.b, wall_width),
    _EXAMPLE,
)
FILL_ARM = Formula(e_1, "(b + wall_width)/4", (q.b, wall_width), DEFINITION)
MOMENT = Formula(M_strip, "p_earth*L**2/15 - N_fill*e_1", (p_earth, L, N_fill, e_1), _EXAMPLE)
OFFSET_MOMENT = Formula(M_strip, "p_earth*L**2/15 - N*e_0/2 - N_fill*e_1", (*MOMENT.inputs, N, e_0), _EXAMPLE)
