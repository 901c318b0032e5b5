"""Names of clayey soils: by plasticity and consistency."""

from soilmech.norms import quantities as q
from soilmech.norms.loader import load_scale
from soilmech.norms.sources import GOST_25100, PRACTICE
from soilmech.steps import Category, Formula
from soilmech.text import Text

SOIL = Category(
    "soil",
    Text("вид глинистого грунта", "type of clayey soil"),
    {"sandy_loam": Text("супесь", "sandy loam"), "loam": Text("суглинок", "loam"), "clay": Text("глина", "clay")},
)
CONSISTENCY = Category(
    "consistency",
    Text("консистенция", "consistency"),
    {
        "hard": Text("твёрдая", "hard"),
        "semi_hard": Text("полутвёрдая", "semi-hard"),
        "stiff_plastic": Text("тугопластичная", "stiff-plastic"),
        "plastic": Text("пластичная", "plastic"),
        "soft_plastic": Text("мягкопластичная", "soft-plastic"),
        "fluid_plastic": Text("текучепластичная", "fluid-plastic"),
        "fluid": Text("текучая", "fluid"),
    },
)

_EXAMPLE = PRACTICE.at("пример 4", "example 4")
PLASTICITY_INDEX = Formula(q.I_p, "w_L - w_p", (q.w_L, q.w_p), _EXAMPLE)
LIQUIDITY_INDEX = Formula(q.I_L, "(w - w_p)/I_p", (q.w, q.w_p, q.I_p), _EXAMPLE)

SOIL_SCALE = load_scale(
    "clay.csv",
    "soil",
    SOIL,
    q.I_p,
    GOST_25100.at("табл. Б.16", "table Б.16"),
    Text("Глинистые грунты по числу пластичности", "Clayey soils by plasticity index"),
)
CONSISTENCY_SCALES = {
    soil: load_scale(
        "clay.csv",
        "consistency:sandy_loam" if soil == "sandy_loam" else "consistency",
        CONSISTENCY,
        q.I_L,
        GOST_25100.at("табл. Б.19", "table Б.19"),
        Text("Консистенция: ", "Consistency: ") + term,
    )
    for soil, term in SOIL.terms.items()
}


def clay_name(soil: str, consistency: str) -> Text:
    """The name with Russian agreement: «суглинок твёрдый», but «глина твёрдая»."""
    noun, adjective = SOIL.write(soil), CONSISTENCY.write(consistency)
    russian = adjective.ru
    if soil == "loam":
        russian = russian[:-2] + ("ий" if russian.endswith("чая") else "ый")
    return Text(f"{noun.ru} {russian}", f"{adjective.en} {noun.en}")
