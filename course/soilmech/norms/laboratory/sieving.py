"""Sieve analysis: the loss, the shares of the fractions, and the sizes d_10 and d_60."""

from dataclasses import replace

from soilmech.norms import units as u
from soilmech.norms.identification import indices, sand
from soilmech.norms.sources import DEFINITION, GOST_25100, LABORATORY
from soilmech.steps import Formula, Quantity, Source, Status, verdict
from soilmech.text import Text

sample_g = Quantity("sample_g", "m", Text("масса навески", "mass of the sample"), u.G, 2, "[1, 100000]")
sieves_mm = Quantity("sieves_mm", "d", Text("отверстия сит", "sieve openings"), u.MM, 2, "[0.01, 200]")
retained_g = Quantity("retained_g", "m_i", Text("остаток на сите", "mass retained"), u.G, 2, "[0, 100000]")
pan_g = retained_g.named("pan_g", "m_0", Text("остаток в поддоне", "mass in the pan"))
sieved_g = sample_g.named("sieved_g", "M", Text("сумма масс фракций", "total mass of the fractions"))
loss = Quantity("loss", "δ", Text("потеря при просеивании", "loss in sieving"), u.PERCENT, 2)
finer = Quantity("finer", "F", Text("содержание частиц мельче d", "share finer than d"), u.PERCENT, 1)
d_10, d_60 = (
    Quantity(
        f"d_{share}",
        f"d_{share}",
        Text(f"диаметр, мельче которого {share} % частиц", f"size that {share} % of the soil is finer than"),
        u.MM,
        3,
        "(0, inf)",
    )
    for share in (10, 60)
)
C_u = replace(indices.C_u, digits=2)
C_u_min = C_u.named("C_u_min", "C_u,min", Text("нижняя оценка степени неоднородности", "lower bound of C_u"))
_d_1, _d_2 = (d_10.named(f"d_{i}", f"d_{i}") for i in (1, 2))
_F_1, _F_2 = (finer.named(f"F_{i}", f"F_{i}") for i in (1, 2))

WORK = LABORATORY.at("работа 1", "work 1")
GREATEST_LOSS_PERCENT = 1.0
discrepancy = loss.named("discrepancy", "|δ|")
LOSS_OK = verdict(
    "loss_ok",
    Text("контроль по массе", "mass check"),
    Text("расхождение допустимо", "the discrepancy is acceptable"),
    Text("анализ нужно повторить", "the analysis must be repeated"),
)

_LOG_SCALE = Source(Text("интерполяция по логарифмической шкале", "interpolation on a log scale"), Status.DERIVED)
SIEVED_MASS = Formula(sieved_g, "total(retained_g) + pan_g", (retained_g, pan_g), DEFINITION)
LOSS = Formula(loss, "(sample_g - sieved_g)/sample_g*100", (sample_g, sieved_g), WORK)
SHARE = Formula(sand.percent, "retained_g/sieved_g*100", (retained_g, sieved_g), WORK)
SIZES = {
    share: Formula(size, f"d_1*(d_2/d_1)**(({share} - F_1)/(F_2 - F_1))", (_d_1, _d_2, _F_1, _F_2), _LOG_SCALE)
    for share, size in ((10, d_10), (60, d_60))
}
UNIFORMITY = Formula(C_u, "d_60/d_10", (d_60, d_10), GOST_25100.at("формула А.13", "formula А.13"))
LEAST_UNIFORMITY = Formula(
    C_u_min, "d_60/d_10", (d_60.named("d_60", "d_60,min"), d_10.named("d_10", "d_10,max")), DEFINITION
)
