"""The tables that several homeworks print with their tasks, built from the data that the solver reads."""

from dataclasses import replace

from soilmech.display.blocks import Grid
from soilmech.display.grids import heading
from soilmech.norms import quantities as q
from soilmech.norms.identification import clay, sand
from soilmech.norms.properties.tabulated_resistance import CLAY_R0
from soilmech.norms.wetting import screening
from soilmech.text import Lang, Text

CONSISTENCY_TABLES = (
    clay.CONSISTENCY_SCALES["sandy_loam"],
    replace(
        clay.CONSISTENCY_SCALES["loam"],
        title=Text("Консистенция: суглинок и глина", "Consistency: loam and clay"),
    ),
)
CLAY_RESISTANCE_TABLES = tuple(CLAY_R0["textbook", soil] for soil in clay.SOIL.terms)
SATURATION_RULE = Text(
    "Проверка на просадочность нужна при S_r ≤ {limit}.", "Collapse must be checked if S_r ≤ {limit}."
).format(limit=screening.SATURATION_LIMIT)
COLLAPSE_RULE = Text(
    "Грунт может быть просадочным, если I_ss меньше граничного значения.",
    "The soil may collapse if I_ss is below the limit.",
)


FINE_SAND_RULE = Text(
    "Если первые три строки не подходят, найдите и содержание частиц крупнее 0,1 мм: оно отличает мелкий песок от "
    "пылеватого. Записывать его в ответ не нужно.",
    "If none of the first three rows fits, find the share coarser than 0.1 mm as well: it tells a fine sand from a "
    "silty one. It need not be entered as an answer.",
)


def sand_names(lang: Lang) -> Grid:
    caption = Text(
        "Пески по крупности: берут первую подходящую строку", "Sands by grain size: take the first row that fits"
    )
    rules = [(rule.sand, rule.size_mm, rule.sign.replace(">=", "≥"), rule.percent) for rule in sand.GRADING_RULES]
    rules.append(("silty", rules[-1][1], "<", rules[-1][3]))
    rows = [
        [sand.SAND.write(code)(lang), f"> {Text.number(size)(lang)}", f"{sign} {percent:g}"]
        for code, size, sign, percent in rules
    ]
    header = (Text("Песок", "Sand"), Text("Частицы, мм", "Particles, mm"), Text("Содержание, %", "Share, %"))
    return Grid(f"{caption(lang)} ({sand.GRADING_SOURCE.citation(lang)})", [text(lang) for text in header], rows)


def sand_densities(lang: Lang) -> Grid:
    scales = sand.DENSITY_SCALES
    header = [Text("Песок", "Sand")(lang), *(term.capitalised()(lang) for term in sand.DENSITY.terms.values())]
    rows = [
        [sand.SAND.write(kind)(lang), *(scale.bands[code].describe("e")(lang) for code in sand.DENSITY.terms)]
        for kind, scale in scales.items()
    ]
    return Grid(f"{heading(sand.DENSITY, lang)} ({scales['fine'].source.citation(lang)})", header, rows)


def collapse_limits(lang: Lang) -> Grid:
    caption = f"{screening.I_ss_limit.name.capitalised()(lang)} ({screening.LIMIT_SOURCE.citation(lang)})"
    rows = [
        [band.describe(q.I_p.symbol)(lang), screening.I_ss_limit.write(limit)(lang)]
        for band, limit in screening.INDEX_LIMITS.items()
    ]
    return Grid(caption, [q.I_p.name.capitalised()(lang), screening.I_ss_limit.symbol], rows)
