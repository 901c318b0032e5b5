"""The depth of seasonal frost, and the least founding depth that it sets."""

from dataclasses import replace

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.identification import clay, sand
from soilmech.norms.loader import load_rows, load_table
from soilmech.norms.sources import PRACTICE, SNIP_1983
from soilmech.steps import Category, Formula, Quantity, Source, Status
from soilmech.text import Text

SOIL = Category(
    "soil",
    Text("грунт основания", "foundation soil"),
    {
        "rock": Text("скальный грунт", "rock"),
        "coarse_with_sand": Text("крупнообломочный с песчаным заполнителем", "very coarse soil with sandy filler"),
        "coarse_with_clay": Text("крупнообломочный с глинистым заполнителем", "very coarse soil with clayey filler"),
        **{f"{kind}_sand": term for kind, term in sand.SAND.terms.items()},
        **clay.SOIL.terms,
    },
)
FLOOR = Category(
    "floor",
    Text("устройство здания", "type of building"),
    {
        "on_ground": Text("без подвала, полы по грунту", "no basement, floor on the ground"),
        "on_joists": Text("без подвала, полы на лагах", "no basement, floor on joists"),
        "insulated": Text("без подвала, утеплённое цокольное перекрытие", "no basement, insulated suspended floor"),
        "basement": Text("с подвалом или техническим подпольем", "basement or service crawl space"),
        "unheated": Text("неотапливаемое", "unheated"),
    },
)
GROUP = Category(
    "frost_group",
    Text("грунт", "soil"),
    {
        "clay": Text("суглинки и глины", "loams and clays"),
        "fine": Text("супеси, пески мелкие и пылеватые", "sandy loams, fine and silty sands"),
        "sand": Text("пески гравелистые, крупные и средней крупности", "gravelly, coarse and medium sands"),
        "coarse": Text("крупнообломочные грунты", "very coarse soils"),
    },
)
GROUPS = {
    **dict.fromkeys(("loam", "clay"), "clay"),
    **dict.fromkeys(("sandy_loam", "fine_sand", "silty_sand"), "fine"),
    **dict.fromkeys(("gravelly_sand", "coarse_sand", "medium_sand"), "sand"),
    **dict.fromkeys(("coarse_with_sand", "coarse_with_clay"), "coarse"),
}
ROW = Category(
    "frost_row",
    Text("грунт под подошвой", "soil under the base"),
    {
        "draining": Text(
            "скальные, крупнообломочные с песчаным заполнителем, пески гравелистые, крупные и средней крупности",
            "rock, very coarse soils with sandy filler, gravelly, coarse and medium sands",
        ),
        "fine_sand": Text("пески мелкие и пылеватые", "fine and silty sands"),
        "hard_sandy_loam": Text("супеси при I_L < 0", "sandy loams with I_L < 0"),
        "sandy_loam": Text("супеси при I_L ≥ 0", "sandy loams with I_L ≥ 0"),
        "soft_clay": Text(
            "суглинки, глины и глинистый заполнитель при I_L ≥ 0,25", "loams, clays and clayey filler with I_L ≥ 0.25"
        ),
        "firm_clay": Text(
            "суглинки, глины и глинистый заполнитель при I_L < 0,25", "loams, clays and clayey filler with I_L < 0.25"
        ),
    },
)
ROWS_BY_LIQUIDITY = {
    "sandy_loam": (0.0, "hard_sandy_loam", "sandy_loam"),
    **dict.fromkeys(("loam", "clay", "coarse_with_clay"), (0.25, "firm_clay", "soft_clay")),
}
"""By soil: the bound of I_L, the row below it, and the row from it up."""
WATER = Category(
    "water",
    Text("положение подземных вод", "position of the groundwater"),
    {
        "near": Text("близко (d_w ≤ d_f + 2 м)", "near (d_w ≤ d_f + 2 m)"),
        "deep": Text("глубоко (d_w > d_f + 2 м)", "deep (d_w > d_f + 2 m)"),
    },
)

_CITIES = load_rows("climate.csv")
CITY = Category("city", Text("город", "city"), {row["city"]: Text(row["ru"], row["en"]) for row in _CITIES})
CLIMATE = {row["city"]: [float(month) for month in row["temperatures"].split()] for row in _CITIES}
CLIMATE_SOURCE = Source(Text("СП 131.13330.2020", "SP 131.13330.2020"), Status.ONE_SOURCE)


def _length(key: str, symbol: str, ru: str, en: str, valid: str = "[0, 50]", digits: int = 2) -> Quantity:
    return Quantity(key, symbol, Text(ru, en), u.M, digits, valid)


monthly_temperatures = Quantity(
    "monthly_temperatures",
    "T",
    Text("среднемесячная температура", "mean monthly temperature"),
    u.CELSIUS,
    1,
    "[-70, 45]",
)
indoor_temperature = Quantity(
    "indoor_temperature", "t", Text("температура в помещении", "indoor temperature"), u.CELSIUS, 0, "[-70, 100]"
)
M_t = Quantity("M_t", "M_t", Text("сумма зимних температур", "sum of winter temperatures"), u.ONE, 1, "[0, 840]")
d_0 = _length("d_0", "d_0", "множитель, зависящий от грунта", "soil factor", "(0, 1]")
d_fn = _length("d_fn", "d_fn", "нормативная глубина промерзания", "characteristic frost depth", "[0, 10]")
d_f = _length("d_f", "d_f", "расчётная глубина промерзания", "design frost depth", "[0, 12]")
footing_width = _length("footing_width", "b", "ширина подошвы", "width of the base", "(0, 20]")
wall_width = _length("wall_width", "b_w", "толщина стены или подколонника", "wall or pedestal width", "(0, 20]")
a_f = replace(
    _length("a_f", "a_f", "вылет подошвы за грань стены", "projection of the base beyond the wall", "[0, 10]", 3),
    book_digits=2,
)
water_limit = _length("water_limit", "d_w,lim", "глубина, до которой вода питает пучение", "reach of frost suction")
d_frost = _length("d_frost", "d_frost", "глубина заложения по промерзанию", "founding depth set by frost")
structural_heights = _length("structural_heights", "h", "высота элемента", "height of a part", "[0, 20]")
d_structural = _length(
    "d_structural", "d_str", "конструктивная глубина заложения", "founding depth set by the structure"
)
k_h = Quantity(
    "k_h", "k_h", Text("коэффициент теплового режима", "thermal factor"), u.ONE, 3, "(0, 1.5]", book_digits=2
)
k_h0 = k_h.named("k_h0", "k_h,0", Text("табличный коэффициент теплового режима", "tabulated thermal factor"))
k_d = Quantity("k_d", "k_d", Text("требуемая доля глубины промерзания", "required share of d_f"), u.ONE, 1, "[0, 1]")

GREATEST_FORMULA_DEPTH = 2.5
UNHEATED_FACTOR = 1.1
NARROW_LEDGE, WIDE_LEDGE = 0.5, 1.5

THERMAL_SOURCE = SNIP_1983.at("табл. 1", "table 1")
DEPTH_SOURCE = SNIP_1983.at("табл. 2", "table 2").rated(Status.ONE_SOURCE)
_LEDGE_SOURCE = SNIP_1983.at("примечание к табл. 1", "note to table 1").rated(Status.ONE_SOURCE)
_FIRST_EXAMPLE, _SECOND_EXAMPLE = PRACTICE.at("пример 12", "example 12"), PRACTICE.at("пример 13", "example 13")

WINTER_SUM = Formula(M_t, "total(Abs(monthly_temperatures))", (monthly_temperatures,), SNIP_1983)
CHARACTERISTIC_DEPTH = Formula(d_fn, "d_0*sqrt(M_t)", (d_0, M_t), SNIP_1983)
PROJECTION = Formula(a_f, "(footing_width - wall_width)/2", (footing_width, wall_width), _FIRST_EXAMPLE)
THERMAL_FACTOR_BETWEEN = Formula(k_h, "least(k_h0 + 0.1*(a_f - 0.5), 1)", (k_h0, a_f), _LEDGE_SOURCE)
THERMAL_FACTOR_WIDE = Formula(k_h, "least(k_h0 + 0.1, 1)", (k_h0,), _LEDGE_SOURCE)
DESIGN_DEPTH = Formula(d_f, "k_h*d_fn", (k_h, d_fn), _FIRST_EXAMPLE)
WATER_LIMIT = Formula(water_limit, "d_f + 2", (d_f,), _FIRST_EXAMPLE)
DEPTH_BY_FROST = Formula(d_frost, "k_d*d_f", (k_d, d_f), DEPTH_SOURCE)
DEPTH_BY_STRUCTURE = Formula(d_structural, "total(structural_heights)", (structural_heights,), _SECOND_EXAMPLE)
FOUNDING_DEPTH = Formula(q.d, "greatest(d_frost, d_structural)", (d_frost, d_structural), _SECOND_EXAMPLE)
FOUNDING_DEPTH_BY_FROST = Formula(q.d, "d_frost", (d_frost,), _FIRST_EXAMPLE)

SOIL_FACTOR = load_table("frost_d0.csv", d_0, Text("Множитель d_0", "The soil factor d_0"), SNIP_1983, rows=GROUP)
THERMAL_FACTOR = load_table(
    "k_h.csv",
    k_h0,
    Text("Коэффициент теплового режима при a_f ≤ 0,5 м", "The thermal factor for a_f ≤ 0.5 m"),
    THERMAL_SOURCE,
    rows=FLOOR,
    columns=indoor_temperature,
)
DEPTH_SHARE = load_table(
    "frost_share.csv",
    k_d,
    Text(
        "Наименьшая глубина заложения в долях d_f (0 — от промерзания не зависит)",
        "The least founding depth as a share of d_f (0: independent of frost)",
    ),
    DEPTH_SOURCE,
    rows=ROW,
    columns=WATER,
)
