"""Horizontal forces, moments about both axes of a base, and contact over a part of it."""

from dataclasses import replace

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.footings import pressures as f
from soilmech.norms.footings.resistance import R
from soilmech.norms.sources import DBN_2009, DEFINITION, SP_2016
from soilmech.steps import Formula, Quantity, Status
from soilmech.text import Text

Q = Quantity("Q", "Q", Text("горизонтальная сила на обрезе", "horizontal force on top"), u.KN, 1, "[-1e7, 1e7]")
Q_strip = replace(Q, unit=u.KN_PER_M)
Q_b = Q.named("Q_b", "Q_b", Text("горизонтальная сила на обрезе вдоль b", "horizontal force on top, along b"))
M_top = f.M.named("M", "M_0", Text("момент на обрезе", "moment on top"))
M_top_strip = replace(M_top, unit=u.KN_M_PER_M)
M_b = f.M.named("M_b", "M_b", Text("момент на уровне подошвы вдоль b", "moment at the base, along b"))
M_b_top = f.M.named("M_b", "M_b,0", Text("момент на обрезе вдоль b", "moment on top, along b"))
footing_height = q.d.named("footing_height", "H_f", Text("высота фундамента до обреза", "height of the footing"))

e_b = f.eccentricity.named("e_b", "e_b", Text("эксцентриситет вдоль b", "eccentricity along b"))
p_max_b = f.p_max.named("p_max_b", "p_max,b", Text("краевое давление вдоль b", "edge pressure along b"))
p_corner = f.p_max.named("p_corner", "p_c", Text("наибольшее угловое давление", "greatest corner pressure"))
p_corner_min = f.p_min.named("p_corner_min", "p_c,min", Text("наименьшее угловое давление", "least corner pressure"))
p_corner_limit = R.named(
    "p_corner_limit", "p_c,lim", Text("допустимое угловое давление", "limit of the corner pressure")
)
contact_share = Quantity(
    "contact_share", "k_c", Text("доля подошвы в контакте", "share of the base in contact"), u.FRACTION, 3, "(0, 1]"
)
least_contact = contact_share.named(
    "least_contact", "k_c,min", Text("наименьшая доля контакта", "least share in contact")
)
PARTIAL_CONTACT = q.yes_or_no("partial_contact", Text("отрыв части подошвы допущен", "partial lift-off is allowed"))

LEAST_CONTACT, CONTACT_SOURCE = 0.75, SP_2016.rated(Status.UNCONFIRMED)
"""The norm's e ≤ l/4 for a building without cranes, as a share of the base."""
SOURCE = DBN_2009.at("прил. Е", "appendix Е")

BASE_MOMENT = Formula(f.M, "M + Q*footing_height", (M_top, Q, footing_height), SOURCE)
BASE_MOMENT_ALONG_B = Formula(M_b, "M_b + Q_b*footing_height", (M_b_top, Q_b, footing_height), SOURCE)
ECCENTRICITY_ALONG_B = Formula(e_b, "Abs(M_b)/N_total", (M_b, f.N_total), SOURCE)
EDGE_ALONG_B = Formula(p_max_b, "p*(1 + 6*e_b/b)", (q.p, e_b, q.b), SOURCE)
TRIANGLE_ALONG_B = Formula(p_max_b, "2*p*b/(3*(b/2 - e_b))", (q.p, q.b, e_b), DEFINITION)
CORNER = Formula(p_corner, "p_max + p_max_b - p", (f.p_max, p_max_b, q.p), SOURCE)
LEAST_CORNER = Formula(p_corner_min, "p*(1 - 6*eccentricity/l - 6*e_b/b)", (q.p, f.eccentricity, q.l, e_b, q.b), SOURCE)
CORNER_LIMIT = Formula(p_corner_limit, "1.5*R", (R,), SOURCE)
CONTACT_SHARE = {
    side.key: Formula(contact_share, f"contact_length/{side.key}", (f.contact_length, side), DEFINITION)
    for side in (q.b, q.l)
}
