"""Find the headings and the samples in a laboratory table, whichever way it runs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from soilmech.errors import InputError
from soilmech.files.cells import Cell, parse_number
from soilmech.files.headings import Measured, Sieved, is_unit, read_heading
from soilmech.files.tables import Row, Table
from soilmech.text import Text

NAMING_KEYS = ("name", "element", "borehole", "depth", "number")
_LINES_BESIDE_HEADER = 3
_LINES_BEFORE_HEADER = 50
_CELLS_TO_JUDGE_BY = 300
_SIEVES = {0, 0.001, 0.002, 0.005, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 40, 60, 100, 200, math.inf}

_NO_HEADINGS = Text(
    "В таблице «{name}» не найдены заголовки. Нужны хотя бы два, например «Образец», «W, %», «WL, %», «Wp, %», "
    "«ρ, г/см3», «ρs» или фракции «0,5-0,25», «<0,05».",
    "No headings were found in the table “{name}”. It needs at least two, such as “Sample”, “w, %”, “wL, %”, "
    "“wp, %”, “rho, g/cm3”, “rho_s” or the fractions “0.5-0.25”, “<0.05”.",
)
_NO_SAMPLES = Text(
    "В таблице «{name}» есть заголовки, но нет образцов.", "The table “{name}” has headings but no samples."
)
_TWICE = Text(
    "В таблице «{name}» заголовки {first} и {second} означают одно и то же. Оставьте один.",
    "In the table “{name}” the headings {first} and {second} mean the same. Keep one.",
)


@dataclass(frozen=True)
class Column:
    """A line of the table that holds one property; it is a row if the samples are columns."""

    index: int
    heading: Cell
    meaning: Measured | Sieved | None

    @property
    def key(self) -> str | None:
        return self.meaning.what.key if isinstance(self.meaning, Measured) else None

    @property
    def holds_data(self) -> bool:
        return self.meaning is not None and self.key not in NAMING_KEYS

    @property
    def label(self) -> Text:
        return Text("«{text}» ({address})", "“{text}” ({address})").format(
            text=self.heading.text, address=self.heading.address
        )


@dataclass(frozen=True)
class Layout:
    table: Table
    columns: Sequence[Column]
    records: Sequence[Row]
    is_transposed: bool


def find_layouts(tables: Sequence[Table]) -> list[Layout]:
    """A layout for each sheet that holds samples."""
    layouts = [layout for layout in map(_layout, tables) if layout]
    if not layouts:
        raise InputError(_NO_HEADINGS.format(name=tables[0].name))
    if not any(layout.records for layout in layouts):
        raise InputError(_NO_SAMPLES.format(name=tables[0].name))
    return [layout for layout in layouts if layout.records]


def _layout(table: Table) -> Layout | None:
    turned = table.transposed()
    (by_rows, at_row), (by_columns, at_column) = _best_line(table), _best_line(turned)
    if max(by_rows, by_columns) < (False, 2):
        return None
    is_transposed = by_columns > by_rows
    lines, best = (turned.rows, at_column) if is_transposed else (table.rows, at_row)
    first, last = _extent_of_header(lines, best, -1), _extent_of_header(lines, best, 1)
    band = lines[first : last + 1]
    columns = [_column(index, cells) for index, cells in enumerate(zip(*band, strict=True))]
    if not any(column.holds_data for column in columns):
        return None
    _refuse_repeats(table, columns)
    repeats = {tuple(cell.raw for cell in line) for line in band}
    records = [
        line
        for line in lines[last + 1 :]
        if any(cell.text for cell in line) and tuple(cell.raw for cell in line) not in repeats
    ]
    if records and _only_numbers_the_columns(records[0]):
        del records[0]
    return Layout(table, columns, records, is_transposed)


def _best_line(table: Table) -> tuple[tuple[bool, int], int]:
    """The score and the index of the line that is most like a header."""
    scores = [_score(line) for line in table.rows[:_LINES_BEFORE_HEADER]]
    return max(scores), scores.index(max(scores))


def _score(line: Row) -> tuple[bool, int]:
    """Depths such as 2,0-2,5 and ids such as 1-3 look like fractions, so properties and real sieves count for more."""
    found = {read_heading(cell.text) for cell in line[:_CELLS_TO_JUDGE_BY] if cell.text}
    keys = {meaning.what.key for meaning in found if isinstance(meaning, Measured)}
    sieves = [
        meaning for meaning in found if isinstance(meaning, Sieved) and {meaning.from_mm, meaning.to_mm} <= _SIEVES
    ]
    return len(keys.difference(NAMING_KEYS)) > 1, len(keys) + len(sieves)


def _extent_of_header(lines: Sequence[Row], best: int, step: int) -> int:
    """A header may run over several lines: names, then symbols, units or sieves."""
    end = best
    while abs(end - best) < _LINES_BESIDE_HEADER and 0 <= end + step < len(lines):
        texts = [cell.text for cell in lines[end + step] if cell.text]
        if any(parse_number(text.removesuffix("%")) is not None for text in texts):
            break
        if not any(read_heading(text) or is_unit(text) for text in texts):
            break
        end += step
    return end


def _column(index: int, cells: Sequence[Cell]) -> Column:
    filled = [cell for cell in cells if not cell.is_missing]
    if not filled:
        return Column(index, cells[-1], None)
    units = [cell.text for cell in filled if is_unit(cell.text)]
    words = [cell for cell in filled if not is_unit(cell.text)] or filled
    # All the lines together, else the lowest that means something: an upper one may span several columns.
    for heading, texts in [(words[0], [cell.text for cell in words]), *((cell, [cell.text]) for cell in words[::-1])]:
        if meaning := read_heading(" ".join(texts + units)):
            return Column(index, heading, meaning)
    return Column(index, words[-1], None)


def _refuse_repeats(table: Table, columns: Sequence[Column]) -> None:
    seen: dict[object, Column] = {}
    for column in columns:
        if column.holds_data and seen.setdefault(column.key or column.meaning, column) is not column:
            first = seen[column.key or column.meaning]
            raise InputError(_TWICE.format(name=table.name, first=first.label, second=column.label))


def _only_numbers_the_columns(line: Row) -> bool:
    """Russian forms put 1, 2, 3... under the headings."""
    texts = [cell.text for cell in line if cell.text]
    return len(texts) > 2 and texts == [str(number) for number in range(1, len(texts) + 1)]
