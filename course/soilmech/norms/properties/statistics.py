"""Characteristic (normative) and design values of a soil's properties from repeated tests."""

from dataclasses import dataclass, replace

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.identification import indices
from soilmech.norms.laboratory import shear
from soilmech.norms.loader import load_table
from soilmech.norms.sources import TEXTBOOK
from soilmech.steps import Category, Formula, Quantity, Source, Status, verdict
from soilmech.text import Text

GOST_20522 = Source(Text("ГОСТ 20522", "GOST 20522"), Status.ONE_SOURCE)
SECTION = TEXTBOOK.at("§ 2.5", "§2.5")
_STATISTICS = Source(Text("математическая статистика", "standard statistics"), Status.DERIVED)

PROPERTIES = {
    quantity.key: quantity
    for quantity in (q.gamma, q.rho, q.E, q.c, q.phi, indices.R_c, q.w, q.w_L, q.w_p, q.e, q.rho_s)
}
PROPERTY = Category("property", Text("характеристика", "property"), {key: it.name for key, it in PROPERTIES.items()})
UNFACTORED = ("w", "w_L", "w_p", "e", "rho_s")
"""Physical properties other than density and unit weight are used as they are."""
SIDE = Category(
    "side",
    Text("опасное отклонение", "the unsafe deviation"),
    {"lower": Text("в меньшую сторону", "downward"), "upper": Text("в большую сторону", "upward")},
)
IS_OUTLIER = verdict(
    "is_outlier",
    Text("самое далёкое значение", "the farthest value"),
    Text("исключается", "is rejected"),
    Text("остаётся", "is kept"),
)
ALL_PAIRS, PER_POINT = "all_pairs", "per_point"
METHOD = Category(
    "method",
    Text("способ обработки", "method"),
    {
        ALL_PAIRS: Text("все пары σ и τ вместе, по ГОСТ 20522-75", "all pairs of σ and τ at once, by GOST 20522-75"),
        PER_POINT: Text("по опытным точкам, по ГОСТ 20522-96", "point by point, by GOST 20522-96"),
    },
)
point = Quantity("point", "j", Text("номер опытной точки", "number of the test point"), u.ONE, 0, "[0, inf)")
LEAST_COUNT = 6


@dataclass(frozen=True)
class LimitState:
    key: str
    confidence: float
    title: Text


LIMIT_STATES = (
    LimitState("II", 0.85, Text("По деформациям (II группа)", "For deformations (limit states II)")),
    LimitState("I", 0.95, Text("По несущей способности (I группа)", "For bearing capacity (limit states I)")),
)

n = q.count
K = n.named("K", "K", Text("число степеней свободы", "degrees of freedom"))
confidence = Quantity("confidence", "α", Text("доверительная вероятность", "confidence level"), u.ONE, 2, "(0, 1)")
v = Quantity("v", "v", Text("критерий грубых ошибок", "outlier criterion"), u.ONE, 2, "(0, inf)")
t = Quantity("t", "t_α", Text("коэффициент Стьюдента", "Student's factor"), u.ONE, 2, "(0, inf)")
X = Quantity("X", "X", Text("расчётное значение", "design value"), range="[0, inf)")
X_i = X.named("X_i", "X", Text("частное значение", "single result"))
X_n = X.named("X_n", "X_n", Text("нормативное значение", "normative value"))
S = X.named("S", "S", Text("среднеквадратическое отклонение", "standard deviation"))
gap = X.named("gap", "Δ", Text("наибольшее отклонение", "greatest deviation"))
gap_limit = X.named("gap_limit", "Δ_lim", Text("допустимое отклонение", "allowed deviation"))
V = Quantity("V", "V", Text("коэффициент вариации", "coefficient of variation"), u.ONE, 3, "[0, inf)")
accuracy = Quantity("accuracy", "ρ_α", Text("показатель точности", "accuracy index"), u.ONE, 3, "[0, inf)")
gamma_g = Quantity(
    "gamma_g", "γ_g", Text("коэффициент надёжности по грунту", "soil reliability factor"), u.ONE, 3, "(0, inf)"
)
S_tau = replace(S, key="S_tau", symbol="S_τ", unit=u.KPA)
S_c = S_tau.named("S", "S_c", Text("погрешность сцепления", "standard error of the cohesion"))
S_f = replace(S.named("S", "S_f", Text("погрешность коэффициента трения", "standard error of the friction")), digits=4)
spread = Quantity("spread", "D", Text("определитель системы", "determinant of the fit"), u.ONE, 0, "(0, inf)")
_f_n, _c_n = replace(shear.tan_phi, symbol="f_n"), replace(q.c, symbol="c_n")

MEAN = Formula(X_n, "total(X_i)/n", (X_i, n), TEXTBOOK.at("формула (2.13)", "formula (2.13)"))
DEVIATION = Formula(S, "sqrt(total((X_i - X_n)**2)/(n - 1))", (X_i, X_n, n), _STATISTICS)
ALLOWED_GAP = Formula(gap_limit, "v*S", (v, S), GOST_20522)
VARIATION = Formula(V, "S/X_n", (S, X_n), _STATISTICS)
ACCURACY_OF_MEAN = Formula(accuracy, "t*V/sqrt(n)", (t, V, n), GOST_20522)
ACCURACY_OF_FIT = Formula(accuracy, "t*V", (t, V), GOST_20522)
RELIABILITY = {
    "lower": Formula(gamma_g, "1/(1 - accuracy)", (accuracy,), GOST_20522),
    "upper": Formula(gamma_g, "1/(1 + accuracy)", (accuracy,), GOST_20522),
}
DESIGN_VALUE = Formula(X, "X_n/gamma_g", (X_n, gamma_g), TEXTBOOK.at("формула (2.14)", "formula (2.14)"))

SCATTER = Formula(
    S_tau, "sqrt(total((sigma*tan_phi + c - tau)**2)/K)", (shear.sigma, _f_n, _c_n, shear.tau, K), _STATISTICS
)
SPREAD = Formula(spread, "n*total(sigma**2) - total(sigma)**2", (n, shear.sigma), _STATISTICS)
COHESION_ERROR = Formula(S_c, "S_tau*sqrt(total(sigma**2)/spread)", (S_tau, shear.sigma, spread), _STATISTICS)
FRICTION_ERROR = Formula(S_f, "S_tau*sqrt(n/spread)", (S_tau, n, spread), _STATISTICS)
FRICTION_ERROR_THROUGH_ORIGIN = Formula(S_f, "S_tau/sqrt(total(sigma**2))", (S_tau, shear.sigma), _STATISTICS)

OUTLIER_CRITERION = load_table("outlier_v.csv", v, v.name.capitalised(), GOST_20522, rows=n)
STUDENT = load_table("student_t.csv", t, t.name.capitalised(), GOST_20522, rows=K, columns=confidence)
