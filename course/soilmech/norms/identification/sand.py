"""Names of sands: by grading, density and saturation."""

from dataclasses import dataclass

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.loader import load_rows, load_scale
from soilmech.norms.sources import DEFINITION, GOST_25100
from soilmech.steps import Category, Formula, Quantity
from soilmech.steps.comparison import Sign
from soilmech.text import Text

SAND = Category(
    "sand",
    Text("разновидность песка по крупности", "sand by grain size"),
    {
        "gravelly": Text("песок гравелистый", "gravelly sand"),
        "coarse": Text("песок крупный", "coarse sand"),
        "medium": Text("песок средней крупности", "medium sand"),
        "fine": Text("песок мелкий", "fine sand"),
        "silty": Text("песок пылеватый", "silty sand"),
    },
)
DENSITY = Category(
    "density",
    Text("плотность сложения", "density state"),
    {
        "dense": Text("плотный", "dense"),
        "medium_dense": Text("средней плотности", "medium dense"),
        "loose": Text("рыхлый", "loose"),
    },
)
SATURATION = Category(
    "saturation",
    Text("разновидность по водонасыщению", "saturation class"),
    {
        "slightly_moist": Text("маловлажный", "slightly moist"),
        "moist": Text("влажный", "moist"),
        "saturated": Text("водонасыщенный", "saturated"),
    },
)

from_mm = Quantity("from_mm", "d_min", Text("частицы от", "particles from"), u.MM, 3, "[0, 2000]")
to_mm = Quantity("to_mm", "d_max", Text("частицы до", "particles up to"), u.MM, 3, "(0, 10000]")
percent = Quantity("percent", "a", Text("содержание фракции", "share of the fraction"), u.PERCENT, 1, "[0, 100]")


def coarser(size_mm: float) -> Quantity:
    """The share of particles above a size; the key of 0.25 mm is `coarser_0_25`."""
    name = Text("содержание частиц крупнее {size} мм", "share of particles coarser than {size} mm")
    key = f"coarser_{size_mm:g}".replace(".", "_")
    return Quantity(key, f"A_{size_mm:g}", name.format(size=float(size_mm)), u.PERCENT, 1, "[0, 105]")


COARSER = Formula(
    Quantity("coarser", "A", Text("содержание частиц крупнее заданного размера", "share above a size"), u.PERCENT, 1),
    "total(percent)",
    (percent,),
    DEFINITION,
)


@dataclass(frozen=True)
class GradingRule:
    sand: str
    size_mm: float
    sign: Sign
    percent: float


GRADING_SOURCE = GOST_25100.at("табл. Б.9", "table Б.9")
GRADING_RULES = tuple(
    GradingRule(row["sand"], float(row["size_mm"]), ">" if row["sign"] == ">" else ">=", float(row["percent"]))
    for row in load_rows("sand_grading.csv")
)
GRAVEL_SOIL_PERCENT = 50.0
"""With more than this share above 2 mm the soil is not a sand."""

DENSITY_SCALES = {
    sand: load_scale(
        "sand.csv",
        f"density:{sand if sand in ('fine', 'silty') else 'coarse'}",
        DENSITY,
        q.e,
        GOST_25100.at("табл. Б.12", "table Б.12"),
        Text("Плотность сложения: ", "Density state: ") + term,
    )
    for sand, term in SAND.terms.items()
}
SATURATION_SCALE = load_scale(
    "sand.csv",
    "saturation",
    SATURATION,
    q.S_r,
    GOST_25100.at("табл. Б.11", "table Б.11"),
    Text("Пески по водонасыщению", "Sands by saturation"),
)
