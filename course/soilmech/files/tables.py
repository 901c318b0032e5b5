"""Read a table as people save it: CSV with any usual delimiter and encoding, or an Excel workbook."""

import csv
import io
import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from soilmech.errors import InputError
from soilmech.files.cells import Cell, check_size
from soilmech.files.text import decode, read_bytes
from soilmech.text import Text

Row = tuple[Cell, ...]

# Commas come last because they are also decimal marks and part of headings such as "W, %".
_DELIMITERS = ("\t", ";", "|", ",")
_SEP_LINE = re.compile(r'"?sep=(.)"?[;,\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_LINE_END = re.compile(r"\r\n|\r|\n")
_ROWS_TO_JUDGE_BY = 200
_ZIP_SIGNATURE = b"PK\x03\x04"
_OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"

_OLD_EXCEL = Text(
    "Файл «{name}» сохранён в старом формате Excel (.xls) или защищён паролем. "
    "Сохраните его как .xlsx без пароля или как CSV.",
    "The file “{name}” is in Excel's old format (.xls) or has a password. "
    "Save it as .xlsx without a password, or as CSV.",
)
_EMPTY = Text("В таблице «{name}» нет данных.", "The table “{name}” holds no data.")
_OPEN_QUOTE = Text(
    "В файле «{name}» не закрыта кавычка, открытая в строке {row}.",
    "In the file “{name}” a quotation mark opened in row {row} is never closed.",
)


@dataclass(frozen=True)
class Table:
    """Rows of equal length, blank ones included, so that `rows[6][2]` is cell C7.

    A CSV file has `encoding` and `delimiter`; a workbook's sheet has `sheet`, its title.
    """

    name: str
    rows: tuple[Row, ...]
    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    newline: str = "\r\n"
    sep_line: str = ""
    merged: Mapping[tuple[int, int], Cell] = field(default_factory=dict, hash=False)
    """In a workbook, the cell whose text shows at each (row, column) of a merged range."""

    def origin(self, cell: Cell) -> Cell:
        return self.merged.get((cell.row, cell.column), cell)

    def find_header(self, recognises: Callable[[str], object], at_least: int = 1) -> Row | None:
        """The first of the top rows with the most headings that `recognises` accepts, if it has `at_least` of them."""

        def headings(row: Row) -> int:
            return sum(1 for cell in row if cell.text and recognises(cell.text))

        best = max(self.rows[:_ROWS_TO_JUDGE_BY], key=headings)
        return best if headings(best) >= at_least else None

    def rows_below(self, header: Row) -> list[Row]:
        """The rows under `header` that are not blank."""
        return [row for row in self.rows[self.rows.index(header) + 1 :] if any(cell.text for cell in row)]

    def transposed(self) -> "Table":
        """Columns as rows. Cells keep their addresses."""
        return replace(self, rows=tuple(zip(*self.rows, strict=True)))

    def csv_in_kind(self, rows: Iterable[Sequence[str]]) -> bytes:
        """`rows` as CSV with this table's delimiter, line ending and encoding (UTF-8 if that cannot hold them)."""
        stream = io.StringIO(newline="")
        csv.writer(stream, delimiter=self.delimiter or ",", lineterminator=self.newline).writerows(rows)
        text = self.sep_line + stream.getvalue()
        try:
            return text.encode(self.encoding or "utf-8-sig")
        except UnicodeEncodeError:
            return text.encode("utf-8-sig")


def read_table(path: str | os.PathLike[str]) -> Table:
    """A CSV file, or the first sheet of a workbook that holds anything."""
    return read_tables(path)[0]


def read_tables(path: str | os.PathLike[str]) -> list[Table]:
    """A CSV file's one table, or every visible sheet of a workbook that holds anything."""
    return parse_tables(read_bytes(path), os.fspath(path))


def parse_tables(data: bytes, name: str) -> list[Table]:
    """As `read_tables`, from bytes. The content decides the format, not the file's extension."""
    if data.startswith(_OLD_OFFICE_SIGNATURE):
        raise InputError(_OLD_EXCEL.format(name=name))
    if data.startswith(_ZIP_SIGNATURE):
        from soilmech.files.xlsx import read_sheets  # openpyxl is slow to import.

        tables = [_sheet(name, title, *sheet) for title, sheet in read_sheets(data, name).items()]
    else:
        tables = [_parse_csv(data, name)]
    filled = [table for table in tables if any(cell.text for row in table.rows for cell in row)]
    if not filled:
        raise InputError(_EMPTY.format(name=name))
    return filled


def _sheet(name: str, title: str, cells: list[list[Cell]], ranges: Sequence[tuple[int, int, int, int]]) -> Table:
    rows = _padded(cells)
    merged = {
        (cell.row, cell.column): rows[top - 1][left - 1]
        for left, top, right, bottom in ranges
        for row in rows[top - 1 : bottom]
        for cell in row[left - 1 : right]
    }
    return Table(name, rows, title, merged=merged)


def _parse_csv(data: bytes, name: str) -> Table:
    decoded = decode(data, name)
    declared = _SEP_LINE.match(decoded.text)
    sep_line = declared[0] if declared else ""
    text = decoded.text.removeprefix(sep_line)  # Excel hides this line, so it does not count in addresses.
    delimiter = declared[1] if declared else _detect_delimiter(text)
    rows = [
        [Cell(row, column, raw) for column, raw in enumerate(fields, 1)]
        for row, fields in enumerate(_records(text, delimiter, name), 1)
    ]
    line_end = _LINE_END.search(text)
    return Table(name, _padded(rows), None, decoded.encoding, delimiter, line_end[0] if line_end else "\r\n", sep_line)


def _reader(text: str, delimiter: str) -> Iterable[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)


def _records(text: str, delimiter: str, name: str) -> list[list[str]]:
    """An unclosed quotation mark would silently swallow the rows below it, and an added last line with them."""
    last_line = "end"
    filled: dict[int, list[str]] = {}
    count = width = 0
    try:
        for count, record in enumerate(_reader(text.rstrip("\r\n") + "\n" + last_line, delimiter), 1):
            # Excel pads a file with empty fields out to the last formatted cell.
            if any(record):
                filled[count] = record[: max(column for column, raw in enumerate(record, 1) if raw)]
                if record != [last_line]:
                    check_size(name, count, width := max(width, len(filled[count])))
    except csv.Error:
        raise InputError(_OPEN_QUOTE.format(name=name, row=count + 1)) from None
    if filled.pop(count, None) != [last_line]:
        raise InputError(_OPEN_QUOTE.format(name=name, row=count))
    return [filled.get(row, []) for row in range(1, max(filled, default=0) + 1)]


def _detect_delimiter(text: str) -> str:
    """The first delimiter that splits most rows. csv.Sniffer is misled by titles and decimal commas."""
    shares = {delimiter: _share_of_split_rows(text, delimiter) for delimiter in _DELIMITERS}
    usual = (delimiter for delimiter, share in shares.items() if share > 0.5)
    return next(usual, max(shares, key=shares.__getitem__) if any(shares.values()) else ",")


def _share_of_split_rows(text: str, delimiter: str) -> float:
    try:
        split = Counter(len(row) > 1 for row in islice(_reader(text, delimiter), _ROWS_TO_JUDGE_BY) if row)
    except csv.Error:
        return 0
    return split[True] / max(split.total(), 1)


def _padded(rows: list[list[Cell]]) -> tuple[Row, ...]:
    width = max(map(len, rows), default=0)
    return tuple(
        (*cells, *(Cell(row, column) for column in range(len(cells) + 1, width + 1)))
        for row, cells in enumerate(rows, 1)
    )
