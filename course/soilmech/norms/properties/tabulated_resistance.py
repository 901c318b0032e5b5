"""The tabulated design resistance R_0 of very coarse, sandy, clayey and collapsible soils."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import clay, sand
from soilmech.norms.loader import load_table
from soilmech.norms.settlement.summation import NORM, SNIP, SP
from soilmech.norms.sources import PRACTICE, TEXTBOOK
from soilmech.steps import Calculation, Category, Interval, Scale, compare, exact
from soilmech.text import Text

BOOK = Category(
    "book",
    Text("таблица R_0", "table of R_0"),
    {
        "textbook": Text("по учебнику (прежняя редакция)", "the textbook's (earlier edition)"),
        "practice": Text("по практикуму (как в СП 22.13330.2016)", "the practice book's (as in SP 22.13330.2016)"),
    },
)
SAND_ROW = Category(
    "sand_row",
    Text("песок", "sand"),
    {
        "coarse": Text("крупный", "coarse"),
        "medium": Text("средней крупности", "medium"),
        "fine_slightly_moist": Text("мелкий маловлажный", "fine, slightly moist"),
        "fine_wet": Text("мелкий влажный и водонасыщенный", "fine, moist or saturated"),
        "silty_slightly_moist": Text("пылеватый маловлажный", "silty, slightly moist"),
        "silty_moist": Text("пылеватый влажный", "silty, moist"),
        "silty_saturated": Text("пылеватый водонасыщенный", "silty, saturated"),
    },
)
COARSE_ROW = Category(
    "coarse_row",
    Text("крупнообломочный грунт", "very coarse soil"),
    {
        "pebble": Text("галечниковый (щебенистый)", "pebble or rubble"),
        "gravel": Text("гравийный (дресвяный)", "gravel or grus"),
    },
)
COARSE_ROWS = {"pebble": "pebble", "rubble": "pebble", "gravel": "gravel", "grus": "gravel"}
FILLER_COLUMN = Category(
    "filler_column",
    Text("заполнитель", "filler"),
    {
        "sand": Text("песчаный", "sandy"),
        "firm_clay": Text("глинистый, I_L ≤ 0,5", "clayey, I_L ≤ 0.5"),
        "soft_clay": Text("глинистый, 0,5 < I_L ≤ 0,75", "clayey, 0.5 < I_L ≤ 0.75"),
    },
)

_HARD = Text(
    "Таблица R_0 начинается с I_L = 0. Твёрдому грунту взят этот столбец, что идёт в запас.",
    "The table of R_0 starts at I_L = 0. A hard soil takes that column, which is on the safe side.",
)
_DENSE = Text(
    "Таблица R_0 начинается с e = {e}. Более плотному грунту взята эта строка, что идёт в запас.",
    "The table of R_0 starts at e = {e}. A denser soil takes that row, which is on the safe side.",
)
_OTHER_EDITION = Text(
    "Здесь редакции расходятся: R_0 взято по таблице {own}, а таблица {other} даёт {R_0} кПа (norm = {code}).",
    "The editions differ here: R_0 is from the table of {own}, and that of {other} gives {R_0} kPa (norm = {code}).",
)
EDITIONS = {"textbook": SNIP, "practice": SP}
_EDITION_NAMES = {book: NORM.write(code) for book, code in EDITIONS.items()}
_APPENDIX = PRACTICE.at("прил. 11", "appendix 11")
_COLLAPSIBLE_SOURCE = TEXTBOOK.at("табл. 4.3", "table 4.3")
_COARSE_TITLE = Text("Сопротивление крупнообломочных грунтов", "Resistance of very coarse soils")

CLAY_R0 = {
    (book, soil): load_table(
        "r0_clay.csv",
        q.R_0,
        Text("Сопротивление непросадочных грунтов, ", "Resistance of non-collapsible soils, ") + term,
        source,
        rows=q.e,
        columns=q.I_L,
        where={"book": book, "soil": soil},
    )
    for book, source in {
        "textbook": TEXTBOOK.at("табл. 4.2 (редакция СНиП 2.02.01-83)", "table 4.2 (the edition of SNiP 2.02.01-83)"),
        "practice": PRACTICE.at("прил. 11 (как в СП 22.13330.2016)", "appendix 11 (as in SP 22.13330.2016)"),
    }.items()
    for soil, term in clay.SOIL.terms.items()
}
SAND_R0 = load_table(
    "r0_sand.csv",
    q.R_0,
    Text("Сопротивление песков", "Resistance of sands"),
    TEXTBOOK.at("табл. 4.1", "table 4.1"),
    rows=SAND_ROW,
    columns=sand.DENSITY,
)
COARSE_R0 = load_table("r0_coarse.csv", q.R_0, _COARSE_TITLE, _APPENDIX, rows=COARSE_ROW, columns=FILLER_COLUMN)
CLAYEY_FILLER_SCALE = Scale(
    FILLER_COLUMN,
    q.I_L,
    {"firm_clay": Interval.parse("(-inf, 0.5]"), "soft_clay": Interval.parse("(0.5, 0.75]")},
    _APPENDIX,
    _COARSE_TITLE,
)
COLLAPSIBLE_R0 = {
    soil: load_table(
        "r0_collapsible.csv",
        q.R_0,
        Text("Сопротивление просадочных грунтов, ", "Resistance of collapsible soils, ") + clay.SOIL.write(soil),
        _COLLAPSIBLE_SOURCE,
        rows=q.rho_d,
        columns=q.S_r,
        where={"soil": soil},
    )
    for soil in ("sandy_loam", "loam")
}
COMPACTED_R0 = load_table(
    "r0_compacted.csv",
    q.R_0,
    Text("Сопротивление уплотнённых просадочных грунтов", "Resistance of compacted collapsible soils"),
    _COLLAPSIBLE_SOURCE,
    rows=clay.SOIL,
    columns=q.rho_d,
)
DRY, WETTED = 0.5, 0.8
"""The two columns of a collapsible soil hold for any S_r up to the first and from the second."""
S_r_column = q.S_r.named("S_r_column", name=Text("столбец таблицы", "column of the table"))


def record_clay_resistance(calc: Calculation, soil: str, e: float, I_L: float, book: str = "textbook") -> float:
    """A soil that is better than any in the table takes the table's edge."""
    table = CLAY_R0[book, soil]
    at = max(e, table.rows.points[0]), max(I_L, 0.0)
    R_0 = calc.read(table, *at)
    if exact(e) < table.rows.points[0]:
        calc.warn(_DENSE.format(e=at[0]))
    if exact(I_L) < 0:
        calc.warn(_HARD)
    other_book = "practice" if book == "textbook" else "textbook"
    if exact((other := CLAY_R0[other_book, soil].read(*at).value) - table.read(*at).value):
        code = EDITIONS[other_book]
        values = {"own": _EDITION_NAMES[book], "other": _EDITION_NAMES[other_book], "R_0": Text.number(round(other, 1))}
        calc.part(q.R_0.key).note(_OTHER_EDITION.format(code=code, **values))
    return R_0


def needs_saturation(kind: str) -> bool:
    """Whether the R_0 of this sand depends on its saturation."""
    return kind in ("fine", "silty")


def record_sand_resistance(calc: Calculation, kind: str, density: str, saturation: str | None) -> float:
    if density == "loose":
        message = Text(
            "Для рыхлого песка табличного R_0 нет: такой грунт уплотняют или испытывают на месте.",
            "A loose sand has no tabulated R_0: it must be compacted or tested on site.",
        )
        raise InputError(message)
    if kind == "gravelly":
        message = Text(
            "В таблице R_0 нет гравелистых песков. В запас можно взять строку крупного песка: sand = coarse.",
            "The table of R_0 has no gravelly sand. The row of coarse sand is on the safe side: sand = coarse.",
        )
        raise InputError(message)
    row = f"{kind}_{saturation}" if needs_saturation(kind) else kind
    return calc.read(SAND_R0, "fine_wet" if row in ("fine_moist", "fine_saturated") else row, density)


def record_coarse_resistance(calc: Calculation, coarse_soil: str, filler_I_L: float | None) -> float:
    """`filler_I_L` is None for a sandy filler."""
    if coarse_soil not in COARSE_ROWS:
        message = Text(
            "В таблице R_0 есть только галечниковые, щебенистые, гравийные и дресвяные грунты: {codes}.",
            "The table of R_0 has only these very coarse soils: {codes}.",
        )
        raise InputError(message.format(codes=", ".join(COARSE_ROWS)))
    column = "sand" if filler_I_L is None else calc.classify(CLAYEY_FILLER_SCALE, filler_I_L)
    return calc.read(COARSE_R0, COARSE_ROWS[coarse_soil], column)


def record_collapsible_resistance(calc: Calculation, soil: str, rho_d: float, S_r: float) -> float:
    """R_0 in the natural state. For a soil that will be wetted pass S_r = WETTED."""
    if soil not in COLLAPSIBLE_R0:
        message = Text(
            "В таблице R_0 просадочных грунтов есть только супеси и суглинки; глины в ней нет.",
            "The table of R_0 of collapsible soils has only sandy loam and loam; it has no clay.",
        )
        raise InputError(message)
    if not DRY <= exact(S_r) <= WETTED:
        is_dry = S_r < DRY
        column = DRY if is_dry else WETTED
        reason = Text("незамоченный грунт", "unwetted soil") if is_dry else Text("замоченный грунт", "wetted soil")
        beyond = compare(q.S_r.of(S_r), "<=" if is_dry else ">=", column)
        S_r = calc.take(S_r_column, column, reason, beyond, source=_COLLAPSIBLE_SOURCE)
    return calc.read(COLLAPSIBLE_R0[soil], rho_d, S_r)
