"""The rules and tables printed with the tasks."""

from soilmech.display.blocks import Grid
from soilmech.norms.laboratory import parallel
from soilmech.text import Lang, Text

SIZES_RULE = Text(
    "Между соседними ситами кривую считайте прямой: в логарифмической шкале размеров или в равномерной, годятся обе.",
    "Between neighbouring sieves take the curve as straight, on a log scale of sizes or on an even one: both will do.",
)
PERMEABILITY_RULE = Text(
    "K_10 = 864·V_w/(t_m·A·T·I), м/сут, где t_m — среднее время серии, а T = 0,7 + 0,03·T_w.",
    "K_10 = 864·V_w/(t_m·A·T·I), in m/day, where t_m is the run's mean time and T = 0.7 + 0.03·T_w.",
)
RING_LEGEND = Text(
    "Кольца: V — объём, m_0 — масса кольца, m_1 — масса кольца с грунтом и пластинками, m_2 — масса пластинок.",
    "Rings: V is the volume, m_0 the ring, m_1 the ring with soil and cover plates, and m_2 the plates.",
)
TIN_LEGEND = Text(
    "Бюксы: m — пустой, m_1 — с влажным грунтом, m_0 — с высушенным.",
    "Tins: m is the empty tin, m_1 the tin with wet soil, and m_0 with dried soil.",
)
MODULUS_RULE = Text(
    "Модуль найдите через m_v = m_0/(1 + e_0), без поправки m_k. Просадочность отнесите к начальной высоте h_0.",
    "Find the modulus through m_v = m_0/(1 + e_0), with no factor m_k. Relate the collapse to the initial height h_0.",
)


def tolerances(lang: Lang) -> Grid:
    clayey = Text("ρ глинистого грунта", "ρ of a clayey soil")
    (density,) = parallel.CLAY_DENSITY.tolerances.values()
    water = parallel.WATER_CONTENT
    rows = [[band.describe("w")(lang), water.tolerance.write(r)(lang)] for band, r in water.tolerances.items()]
    rows.append([clayey(lang), parallel.CLAY_DENSITY.tolerance.write(density)(lang)])
    caption = Text(
        "Допустимая разница параллельных определений", "Permitted difference between parallel determinations"
    )
    header = [Text("Характеристика", "Property")(lang), "r"]
    return Grid(f"{caption(lang)} ({parallel.SOURCE.citation(lang)})", header, rows)
