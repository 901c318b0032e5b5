"""The preliminary test for collapse on wetting, by the index I_ss."""

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.loader import load_rows
from soilmech.norms.sources import PRACTICE, TEXTBOOK
from soilmech.steps import Formula, Interval, Quantity, verdict
from soilmech.text import Text

e_L = q.e.named("e_L", "e_L", Text("коэффициент пористости на границе текучести", "void ratio at the liquid limit"))
I_ss = Quantity("I_ss", "I_ss", Text("показатель просадочности", "collapse index"), u.ONE, 3, book_digits=2)
I_ss_limit = Quantity("I_ss_limit", "I_ss,lim", Text("граничное значение показателя", "limit of the index"), u.ONE, 2)

NEEDS_CHECK = verdict(
    "needs_collapse_check",
    Text("нужна ли проверка на просадочность", "whether collapse must be checked"),
    Text("нужна", "needed"),
    Text("не нужна", "not needed"),
)
MAY_COLLAPSE = verdict(
    "may_collapse",
    Text("предварительная оценка просадочности", "collapse screening"),
    Text("может быть просадочным", "may collapse"),
    Text("непросадочный", "not collapsible"),
)

_EXAMPLE = PRACTICE.at("пример 6", "example 6")
LIQUID_VOID_RATIO = Formula(e_L, "w_L*gamma_s/gamma_w", (q.w_L, q.gamma_s, q.gamma_w), _EXAMPLE)
LIQUID_VOID_RATIO_BY_DENSITY = Formula(
    e_L, "w_L*rho_s/rho_w", (q.w_L, q.rho_s, q.rho_w), TEXTBOOK.at("§ 3.3.1", "§3.3.1")
)
COLLAPSE_INDEX = Formula(I_ss, "(e_L - e)/(1 + e)", (e_L, q.e), _EXAMPLE)

SATURATION_LIMIT = 0.8
SATURATION_SOURCE = TEXTBOOK.at("§ 3.3.1", "§3.3.1")
LIMIT_SOURCE = PRACTICE.at("прил. 6", "appendix 6")
INDEX_LIMITS = {Interval.parse(row["I_p"]): float(row["I_ss_limit"]) for row in load_rows("collapse_limit.csv")}
