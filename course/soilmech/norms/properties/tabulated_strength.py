"""Characteristic c, φ and E of sands and clayey soils, by their physical properties."""

from dataclasses import dataclass, replace

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import clay
from soilmech.norms.loader import load_rows, load_table
from soilmech.norms.sources import SNIP_1983, TEXTBOOK
from soilmech.steps import Calculation, Category, Interval, Quantity, Scale, Source, Status, Table, exact
from soilmech.steps.records import Note
from soilmech.text import Text

ORIGIN = Category(
    "origin",
    Text("происхождение грунта", "origin of the soil"),
    {
        "alluvial": Text("аллювиальный", "alluvial"),
        "deluvial": Text("делювиальный", "deluvial"),
        "lacustrine": Text("озёрный", "lacustrine"),
        "lacustrine_alluvial": Text("озёрно-аллювиальный", "lacustrine-alluvial"),
        "fluvioglacial": Text("флювиогляциальный", "fluvioglacial"),
        "moraine": Text("моренный", "moraine"),
        "jurassic": Text("юрский (оксфордский ярус)", "Jurassic (Oxfordian)"),
    },
)
_DEPOSITS = {
    "alluvial": Text("аллювиальные, делювиальные, озёрные", "alluvial, deluvial, lacustrine"),
    "fluvioglacial": Text("флювиогляциальные", "fluvioglacial"),
    "moraine": Text("моренные", "moraine"),
    "jurassic": Text("юрские оксфордского яруса", "Jurassic (Oxfordian)"),
}
_HARD = Text(
    "Таблица начинается с I_L = {I_L}. Более твёрдому грунту взята её первая строка, что идёт в запас.",
    "The table starts at I_L = {I_L}. A harder soil takes its first row, which is on the safe side.",
)
_DENSE = Text(
    "Строка таблицы начинается с e = {e}. Более плотному грунту взято это крайнее значение, что идёт в запас.",
    "The row of the table starts at e = {e}. A denser soil takes the value at that edge, which is on the safe side.",
)
SAND_GROUP = Category(
    "sand_group",
    Text("песок", "sand"),
    {
        "coarse": Text("гравелистый и крупный", "gravelly and coarse"),
        "medium": Text("средней крупности", "medium"),
        "fine": Text("мелкий", "fine"),
        "silty": Text("пылеватый", "silty"),
    },
)
SAND_TABLES = {
    quantity.key: load_table(
        "sand_properties.csv",
        quantity,
        quantity.name.capitalised() + Text(" песков", " of sands"),
        TEXTBOOK.at("табл. 2.2", "table 2.2"),
        rows=SAND_GROUP,
        columns=q.e,
        where={"property": quantity.key},
    )
    for quantity in (q.c, q.phi, q.E)
}


@dataclass(frozen=True)
class ClayRows:
    """The rows of a table of clayey soils: each is one soil in one range of I_L."""

    category: Category[str]
    scales: dict[str, Scale[str]]
    unconfirmed: frozenset[str]

    def record(self, calc: Calculation, soil: str, I_L: float) -> str:
        if soil not in self.scales:
            message = Text(
                "В таблице «{title}» нет грунта «{soil}». Проверьте происхождение (origin) и вид грунта.",
                "The table '{title}' has no {soil}. Check the origin and the type of the soil.",
            )
            raise InputError(message.format(title=next(iter(self.scales.values())).title, soil=clay.SOIL.write(soil)))
        if exact(I_L) < (lowest := self.scales[soil].span.low):
            _warn_once(calc, _HARD.format(I_L=lowest))
            I_L = lowest
        row = calc.classify(self.scales[soil], I_L)
        if row in self.unconfirmed:
            message = Text(
                "Строка «{row}» известна только по одному пересказу нормы. Для проекта сверьте её с СП.",
                "The row '{row}' rests on one transcription of the norm. Check it against the norm before design.",
            )
            calc.warn(message.format(row=self.category.write(row)))
        return row


def _clay_rows(table: str, key: str, name: Text, title: Text, source: Source) -> ClayRows:
    lines = [line for line in load_rows("clay_rows.csv") if line["table"] == table]
    bands = {line["code"]: Interval.parse(line["I_L"]) for line in lines}
    soils = {line["code"]: line["soil"] for line in lines}
    terms = {code: clay.SOIL.write(soils[code]) + Text.same(", ") + bands[code].describe("I_L") for code in bands}
    category = Category(key, name, terms)
    scales = {
        soil: Scale(category, q.I_L, {code: bands[code] for code in bands if soils[code] == soil}, source, title)
        for soil in soils.values()
    }
    return ClayRows(category, scales, frozenset(line["code"] for line in lines if line["sources"] == "one"))


def _without_empty_columns(table: Table) -> Table:
    assert table.columns is not None
    kept = [index for index, column in enumerate(zip(*table.cells, strict=True)) if any(column)]
    columns = replace(table.columns, points=tuple(table.columns.points[index] for index in kept))
    return replace(table, columns=columns, cells=tuple(tuple(row[index] for index in kept) for row in table.cells))


_STRENGTH_SOURCE = SNIP_1983.at("прил. 1, табл. 2", "appendix 1, table 2")
_MODULUS_SOURCE = SNIP_1983.at("прил. 1, табл. 3", "appendix 1, table 3")
_MODULUS_TITLE = Text("Глинистые грунты — ", "Clayey soils, ")

STRENGTH_ROWS = _clay_rows(
    "strength",
    "strength_row",
    Text("строка таблицы c и φ", "row of the table of c and φ"),
    Text("c и φ глинистых грунтов", "c and φ of clayey soils"),
    _STRENGTH_SOURCE,
)
CLAY_STRENGTH = {
    quantity.key: load_table(
        "clay_strength.csv",
        quantity,
        quantity.name.capitalised() + Text(" глинистых грунтов", " of clayey soils"),
        _STRENGTH_SOURCE,
        rows=STRENGTH_ROWS.category,
        columns=q.e,
        where={"property": quantity.key},
    )
    for quantity in (q.c, q.phi)
}
MODULUS_ROWS = {
    deposit: _clay_rows(
        deposit,
        "modulus_row",
        Text("строка таблицы E", "row of the table of E"),
        _MODULUS_TITLE + name,
        _MODULUS_SOURCE,
    )
    for deposit, name in _DEPOSITS.items()
}
CLAY_MODULUS = {
    deposit: _without_empty_columns(
        load_table(
            "clay_modulus.csv",
            q.E,
            _MODULUS_TITLE + name,
            _MODULUS_SOURCE.rated(Status.ONE_SOURCE) if deposit == "moraine" else _MODULUS_SOURCE,
            rows=MODULUS_ROWS[deposit].category,
            columns=q.e,
            where={"deposit": deposit},
        )
    )
    for deposit, name in _DEPOSITS.items()
}


def record_sand_property(calc: Calculation, key: str, kind: str, e: float, result: Quantity | None = None) -> float:
    """Read `c`, `phi` or `E` of a sand; `result` records it under another key."""
    return _read_from_edge(calc, SAND_TABLES[key], "coarse" if kind == "gravelly" else kind, e, result)


def record_clay_strength(calc: Calculation, soil: str, I_L: float, e: float) -> tuple[float, float]:
    """Read c and φ."""
    row = STRENGTH_ROWS.record(calc, soil, I_L)
    return _read_from_edge(calc, CLAY_STRENGTH["c"], row, e), _read_from_edge(calc, CLAY_STRENGTH["phi"], row, e)


def record_clay_modulus(calc: Calculation, origin: str, soil: str, I_L: float, e: float) -> float:
    deposit = origin if origin in _DEPOSITS else "alluvial"
    return _read_from_edge(calc, CLAY_MODULUS[deposit], MODULUS_ROWS[deposit].record(calc, soil, I_L), e)


def _read_from_edge(calc: Calculation, table: Table, row: str, e: float, result: Quantity | None = None) -> float:
    assert table.columns is not None
    cells = table.cells[table.rows.points.index(row)]
    densest = next(point for point, cell in zip(table.columns.points, cells, strict=True) if cell is not None)
    if exact(e) < densest:
        _warn_once(calc, _DENSE.format(e=densest))
    return calc.read(table, row, max(e, densest), result=result)


def _warn_once(calc: Calculation, text: Text) -> None:
    """c, φ and E of one soil often leave their tables at the same edge."""
    if not any(
        isinstance(record, Note) and (record.key, record.text) == (calc.prefix, text) for record in calc.records
    ):
        calc.warn(text)
