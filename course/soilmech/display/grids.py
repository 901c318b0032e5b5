"""Norm tables, scales, result tables and given data as grids."""

from collections.abc import Sequence
from typing import Any

from soilmech.display.blocks import Block, Grid
from soilmech.steps import Axis, Given, Quantity, Scale, Subject, Table
from soilmech.steps.given import Datum, Entry, Group, Series
from soilmech.steps.records import Cell, ResultTable
from soilmech.steps.table import TableReading
from soilmech.text import Lang, Text, format_number

DASH = "—"
_NUMBER = Text("№", "No.")
_MOST_COLUMNS = 9


def heading(subject: Subject | Text, lang: Lang) -> str:
    """A column heading: the symbol with its unit, or the name."""
    if isinstance(subject, Text):
        return subject.capitalised()(lang)
    if isinstance(subject, Quantity):
        return ", ".join(filter(None, (subject.symbol, subject.unit.label(lang))))
    return subject.name.capitalised()(lang)


def table_grid(table: Table, lang: Lang, reading: TableReading | None = None, *, whole: bool = True) -> Grid:
    """A norm table with the cells of a reading marked, or those cells alone."""
    rows: Sequence[int] = range(len(table.cells)) if whole or reading is None else reading.rows
    columns: Sequence[int] = range(len(table.cells[0])) if whole or reading is None else reading.columns
    if table.columns:
        header = [table.columns.label(table.columns.points[j])(lang) for j in columns]
    else:
        header = [heading(table.result, lang)]

    def written(cell: float | None) -> str:
        return DASH if cell is None else format_number(cell, lang, table.decimals)

    body = [[_point(table.rows, i, lang), *(written(table.cells[i][j]) for j in columns)] for i in rows]
    used = [(i, j + 1) for i in reading.rows for j in reading.columns] if reading and whole else []
    caption = f"{table.title(lang)}: {heading(table.result, lang)}" if table.columns else table.title(lang)
    if whole:
        caption += f" ({table.source.citation(lang)})"
    return Grid(caption, [heading(table.rows.subject, lang), *header], body, frozenset(used))


def scale_grid(scale: Scale[Any], lang: Lang) -> Grid:
    rows = [
        [scale.category.write(code)(lang), scale.quantity.with_unit(band.describe(scale.quantity.symbol))(lang)]
        for code, band in scale.bands.items()
    ]
    header = [heading(scale.category, lang), scale.quantity.name.capitalised()(lang)]
    return Grid(f"{scale.title(lang)} ({scale.source.citation(lang)})", header, rows)


def result_grid(table: ResultTable, lang: Lang) -> Grid:
    header = [heading(column, lang) for column in table.columns]
    rows = [[_cell(column, cell, lang) for column, cell in zip(table.columns, row, strict=True)] for row in table.rows]
    grid = Grid(table.title(lang), header, rows)
    return _transposed(grid) if table.transposed else grid


def given_blocks(given: Given, lang: Lang, place: str = "") -> list[Block]:
    """The statement: single values, then series side by side, then lists of records."""
    entries = list(given.entries.values())
    blocks: list[Block] = []
    if data := [entry for entry in entries if isinstance(entry, Datum)]:
        header = [
            text(lang) for text in (Text("Величина", "Quantity"), Text("Символ", "Symbol"), Text("Значение", "Value"))
        ]
        blocks.append(Grid(place, header, [_datum_row(datum, lang) for datum in data]))
    series = [entry for entry in entries if isinstance(entry, Series)]
    for length in dict.fromkeys(len(entry.values) for entry in series):
        rows = [
            [f"{entry.subject.name.capitalised()(lang)} {heading(entry.subject, lang)}"]
            + [format_number(value, lang) for value in entry.values]
            for entry in series
            if len(entry.values) == length
        ]
        blocks.append(Grid(place, [_NUMBER(lang), *map(str, range(1, length + 1))], rows))
    for entry in entries:
        if isinstance(entry, Group):
            blocks += _group_blocks(entry, lang, place)
    return blocks


def _group_blocks(group: Group, lang: Lang, place: str) -> list[Block]:
    caption = ": ".join(filter(None, (place, group.title.capitalised()(lang))))
    columns = {
        key: entry.subject
        for item in group.items
        for key, entry in item.entries.items()
        if not isinstance(entry, Group)
    }
    rows = [[entry_text(item.entries.get(key), lang) for key in columns] for item in group.items]
    header = [heading(subject, lang) for subject in columns.values()]
    if "name" not in columns:
        header, rows = [_NUMBER(lang), *header], [[str(number), *row] for number, row in enumerate(rows, start=1)]
    grid = Grid(caption, header, rows)
    # Whichever way is shorter, as long as it fits a page's width.
    blocks: list[Block] = [_transposed(grid) if len(rows) <= _MOST_COLUMNS and _reads_better_turned(grid) else grid]
    for number, item in enumerate(group.items, start=1):
        name = item.entries.get("name")
        label = entry_text(name, lang) if isinstance(name, Datum) else f"{caption} {number}"
        for entry in item.entries.values():
            if isinstance(entry, Group):
                blocks += _group_blocks(entry, lang, label)
    return blocks


def _reads_better_turned(grid: Grid) -> bool:
    return len(grid.header) > _MOST_COLUMNS or len(grid.rows) > len(grid.header) + 2


def _transposed(grid: Grid) -> Grid:
    header, *rows = zip(grid.header, *grid.rows, strict=True)
    return Grid(grid.caption, header, rows)


def _point(axis: Axis, index: int, lang: Lang) -> str:
    point = axis.points[index]
    return format_number(point, lang) if isinstance(axis.subject, Quantity) else axis.subject.write(point)(lang)


def _cell(column: Subject | Text, cell: Cell, lang: Lang) -> str:
    if cell is None:
        return DASH
    if isinstance(cell, Text):
        return cell(lang)
    if isinstance(column, Quantity):
        return format_number(float(cell), lang, column.digits)
    if isinstance(column, Text):
        return format_number(cell, lang) if isinstance(cell, float) else str(cell)
    return column.write(cell)(lang)


def entry_text(entry: Entry | None, lang: Lang) -> str:
    """A given value exactly as given."""
    match entry:
        case Datum(subject=Quantity(), value=value):
            return format_number(float(value), lang)
        case Datum(subject=subject, value=value):
            return _cell(subject, value, lang)
        case Series(values=values):
            return "; ".join(format_number(value, lang) for value in values)
    return DASH


def _datum_row(datum: Datum, lang: Lang) -> list[str]:
    subject, value = datum.subject, entry_text(datum, lang)
    if isinstance(subject, Quantity):
        return [subject.name.capitalised()(lang), subject.symbol, subject.with_unit(Text.same(value))(lang)]
    return [heading(subject, lang), "", value]
