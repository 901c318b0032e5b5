"""The preliminary rating of the soils of a building site."""

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.sources import TEXTBOOK
from soilmech.steps import Category, Quantity, verdict
from soilmech.text import Text

SUBMERGED = q.yes_or_no("submerged", Text("взвешен водой", "buoyed by water"))
RECONSTRUCTED = q.yes_or_no("reconstructed", Text("колонки восстановлены", "the logs are reconstructed"))
MAY_SWELL = verdict(
    "may_swell",
    Text("предварительная оценка набухания", "swelling screening"),
    Text("может быть набухающим", "may swell"),
    Text("ненабухающий", "non-swelling"),
)
RATING = Category(
    "rating",
    Text("оценка как основания", "suitability for founding"),
    {
        "strong": Text("прочный", "strong"),
        "intermediate": Text("промежуточный", "intermediate"),
        "weak": Text("слабый", "weak"),
        "unknown": Text("не оценён", "unrated"),
    },
)

E_table = q.E.named("E_table", "E_tab", Text("табличный модуль деформации", "tabulated deformation modulus"))
level = Quantity("level", "H", Text("отметка устья", "ground level"), u.M, 2, "[-500, 9000]")
distance = Quantity("distance", "x", Text("расстояние по разрезу", "distance along the section"), u.M, 1, "[0, 100000]")
fill = Quantity("fill", "h_0", Text("мощность насыпного грунта", "thickness of the fill"), u.M, 2, "[0, 100]")
thicknesses = Quantity("h", "h", Text("мощности элементов", "thicknesses of the elements"), u.M, 2, "[0, 500]")

SWELLING_INDEX_LIMIT = 0.3
SWELLING_SOURCE = TEXTBOOK.at("§ 3.3.2", "§3.3.2")

RATING_SOURCE = TEXTBOOK.at("§ 4.1.1", "§4.1.1")
# The section says both R_0 > 200 and R_0 ≥ 200 kPa; its example 4.2 accepts exactly 200.
STRONG_RESISTANCE, WEAK_RESISTANCE, WEAK_MODULUS = 200.0, 150.0, 5.0
WEAK_STATES = ("loose", "fluid_plastic", "fluid")
RATING_RULE = Text(
    "Грунт слабый, если это рыхлый песок, текучепластичный или текучий грунт, либо R_0 < {weak} кПа, либо "
    "E ≤ {E} МПа. Иначе он прочный при R_0 ≥ {strong} кПа и промежуточный при меньшем R_0.",
    "A soil is weak if it is a loose sand, is fluid-plastic or fluid, or has R_0 < {weak} kPa or E ≤ {E} MPa. "
    "Otherwise it is strong if R_0 ≥ {strong} kPa, and intermediate if R_0 is lower.",
).format(weak=WEAK_RESISTANCE, strong=STRONG_RESISTANCE, E=WEAK_MODULUS)
