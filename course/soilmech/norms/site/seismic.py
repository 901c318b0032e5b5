"""Seismic categories of soils and the intensity of a site, as the textbook gives SP 14.13330.2011."""

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.loader import load_rows
from soilmech.norms.sources import DEFINITION, TEXTBOOK
from soilmech.steps import Category, Formula, Quantity
from soilmech.text import Text

SOURCE = TEXTBOOK.at("§ 3.4", "§3.4")
TABLE_SOURCE = TEXTBOOK.at("табл. 3.10", "table 3.10")

CATEGORY = Category(
    "category",
    Text("категория грунта по сейсмическим свойствам", "seismic category of the soil"),
    {1: Text.same("I"), 2: Text.same("II"), 3: Text.same("III")},
)
SITE_CATEGORY = CATEGORY.named("category", Text("категория грунтов площадки", "seismic category of the site"))
ABOVE_NINE = 10
_POINTS = {points: Text(f"{points} баллов", f"intensity {points}") for points in (6, 7, 8, 9)}
REGION_INTENSITY = Category("region_intensity", Text("сейсмичность района", "seismicity of the region"), _POINTS)
INTENSITY = Category(
    "intensity",
    Text("сейсмичность площадки", "seismicity of the site"),
    _POINTS | {ABOVE_NINE: Text("более 9 баллов", "above 9")},
)
SITE_INTENSITIES = {
    (int(row["category"]), int(region)): int(site)
    for row in load_rows("seismic_intensity.csv")
    for region, site in row.items()
    if region != "category"
}
"""By the category of the site and the intensity of the region."""

FILL = q.yes_or_no("fill", Text("насыпной грунт", "fill"))
ROCK = q.yes_or_no("rock", Text("скальный грунт", "rock"))
IGNEOUS = q.yes_or_no("igneous", Text("обломки магматических пород", "igneous fragments"))
STAYS_DRY = q.yes_or_no("stays_dry", Text("подтопление исключено", "flooding is ruled out"))
CRITICAL = q.yes_or_no("critical", Text("повышенный уровень ответственности", "high-consequence structure"))

TOP_DEPTH, DECISIVE_THICKNESS, ROCK_THICKNESS = 10.0, 5.0, 30.0
SHALLOW_WATER = 5.0
FIRM_LIQUIDITY = 0.5
LOOSE_VOID_RATIO = {"sandy_loam": 0.7, "loam": 0.9, "clay": 0.9}
FIRM_MODULUS = 15.0
CLEAN_FILLER_PERCENT = 30.0
DAMPEST_FIRM_SAND = {"gravelly": "moist", "coarse": "moist", "medium": "moist"} | dict.fromkeys(
    ("fine", "silty"), "slightly_moist"
)
"""A sand that is not loose is in category II up to this saturation."""

share = Quantity("h", "h", Text("толщина слоя в верхних 10 м", "thickness within the top 10 m"), u.M, 1, "[0, inf)")
thickness_3 = share.named(
    "category_3_thickness", "h_III", Text("грунты категории III в верхних 10 м", "category III soil in the top 10 m")
)
thickness_2_3 = share.named(
    "category_2_3_thickness",
    "h_II+III",
    Text("грунты категорий II и III в верхних 10 м", "category II and III soil in the top 10 m"),
)
thickness_1 = share.named(
    "category_1_thickness", "h_I", Text("сплошная толща категории I", "unbroken thickness of category I")
)
TOTAL_THICKNESS = Formula(thickness_3, "total(h)", (share,), DEFINITION)
