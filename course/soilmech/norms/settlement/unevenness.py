"""The tilt of a footing, the relative settlement of two, and their limits."""

from dataclasses import replace

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.footings.pressures import M, M_strip
from soilmech.norms.loader import load_table
from soilmech.norms.properties import moduli
from soilmech.norms.settlement import limit_settlement as limits
from soilmech.norms.settlement import stress, summation
from soilmech.norms.settlement.corner_points import x, y
from soilmech.norms.sources import DBN_2009, DEFINITION
from soilmech.steps import Category, Formula, Quantity, Source, Status
from soilmech.text import Text

tilt = Quantity("tilt", "i", Text("крен фундамента", "tilt of the footing"), u.ONE, 4, "[0, inf)")
tilt_l = tilt.named("tilt_l", "i_l", Text("крен вдоль l", "tilt along l"))
tilt_b = tilt.named("tilt_b", "i_b", Text("крен вдоль b", "tilt along b"))
tilt_limit = Quantity("tilt_limit", "i_u", Text("предельный крен", "limit of the tilt"), u.ONE, 4, "(0, 0.05]")
k_e = Quantity("k_e", "k_e", Text("коэффициент формы при крене", "shape factor of the tilt"), u.ONE, 2, "(0, inf)")
side = q.l.named("a", "a", Text("сторона, вдоль которой действует момент", "side along which the moment acts"))
E_mean = q.E.named("E_mean", "E_m", Text("средний модуль сжимаемой толщи", "mean modulus of the compressible zone"))
nu_mean = moduli.nu.named("nu_mean", "ν_m", Text("средний коэффициент Пуассона", "mean Poisson's ratio"))
stress_area = Quantity(
    "A_i", "A_i", Text("площадь эпюры σ_zp в слое", "area of the σ_zp diagram in a layer"), u.KN_PER_M, 1
)

span = q.l.named("L", "L", Text("расстояние между осями", "distance between the axes"))
relative = tilt.named("relative", "Δs/L", Text("относительная разность осадок", "relative settlement"))
relative_limit = tilt_limit.named(
    "relative_limit", "(Δs/L)_u", Text("предельная относительная разность осадок", "limit of the relative settlement")
)
_s_1, _s_2 = (replace(summation.s, key=f"s_{i}", symbol=f"s_{i}") for i in (1, 2))
_dx, _dy = x.named("x", "Δx"), y.named("y", "Δy")

ALONG = Category(
    "along",
    Text("направление момента", "direction of the moment"),
    {
        "longer": Text("вдоль большей стороны", "along the longer side"),
        "shorter": Text("вдоль меньшей стороны", "along the shorter side"),
    },
)
SOURCE = DBN_2009.at("прил. Д", "appendix Д")
CIRCLE_FACTOR = 0.75
SHAPE_FACTOR = load_table("tilt_factor.csv", k_e, k_e.name.capitalised(), SOURCE, rows=ALONG, columns=stress.eta)

MEAN_MODULUS = Formula(E_mean, "total(A_i)/total(A_i/E)", (stress_area, q.E), SOURCE)
MEAN_POISSON = Formula(nu_mean, "total(nu*h)/total(h)", (moduli.nu, q.h), SOURCE)
TILT = Formula(tilt, "(1 - nu_mean**2)/(1000*E_mean)*k_e*Abs(M)/(a/2)**3", (nu_mean, E_mean, k_e, M, side), SOURCE)
STRIP_TILT = Formula(
    tilt,
    "16*(1 - nu_mean**2)*Abs(M)/(pi*1000*E_mean*b**2)",
    (nu_mean, M_strip, E_mean, q.b),
    Source(Text("жёсткая полоса на упругом основании", "a rigid strip on elastic ground"), Status.DERIVED),
)
WHOLE_TILT = Formula(tilt, "sqrt(tilt_l**2 + tilt_b**2)", (tilt_l, tilt_b), DEFINITION)
SPAN = Formula(span, "sqrt(x**2 + y**2)", (_dx, _dy), DEFINITION)
RELATIVE = Formula(relative, "Abs(s_1 - s_2)/(100*L)", (_s_1, _s_2, span), DEFINITION)

LIMITS = {
    quantity.key: {
        name: load_table(
            "limit_unevenness.csv",
            quantity,
            quantity.name.capitalised(),
            limits.LIMITS[name].source,
            rows=limits.STRUCTURE,
            where={"table": name},
        )
        for name in names
    }
    for quantity, names in ((relative_limit, ("buildings", "snip")), (tilt_limit, ("buildings", "towers", "snip")))
}
