"""The cells of an Excel workbook, as Excel shows them."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from soilmech.errors import InputError
from soilmech.files.cells import MOST_ROWS, Cell, check_size
from soilmech.text import Text

MAX_UNPACKED_BYTES = 500 * 2**20
_EXCEL_ROWS = 2**20
_MERGED_RANGE = re.compile(rb"""mergeCell ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_LITERAL_IN_FORMAT = re.compile(r'"[^"]*"|\\.')

_NOT_A_WORKBOOK = Text(
    "Файл «{name}» повреждён или не является книгой Excel. Сохраните таблицу как .xlsx или CSV.",
    "The file “{name}” is damaged or is not an Excel workbook. Save the table as .xlsx or CSV.",
)
_TOO_LARGE = Text(
    "Книга «{name}» занимает в распакованном виде больше {limit} МБ.",
    "The workbook “{name}” unpacks to more than {limit} MB.",
)

Sheet = tuple[list[list[Cell]], list[tuple[int, int, int, int]]]
"""The rows, and the merged ranges as left, top, right and bottom."""
_Stored = dict[tuple[int, int], Any]


def read_sheets(data: bytes, name: str) -> dict[str, Sheet]:
    """The visible sheets by title. Each row stops at its last filled cell, and each sheet at its last filled row."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError(_TOO_LARGE.format(name=name, limit=MAX_UNPACKED_BYTES // 2**20))
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # About styles and extensions, which are not read.
                return _read_sheets(data, name, archive)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise.
        raise InputError(_NOT_A_WORKBOOK.format(name=name)) from error


def _read_sheets(data: bytes, name: str, archive: zipfile.ZipFile) -> dict[str, Sheet]:
    sheets = list(_visible_sheets(data, results=False))
    stored = [_filled_cells(sheet, name) for sheet in sheets]
    results = stored
    if any(cell.data_type == "f" for cells in stored for cell in cells.values()):
        results = [_filled_cells(sheet, name) for sheet in _visible_sheets(data, results=True)]
    return {
        sheet.title: (_rows(cells, calculated), _merged_ranges(archive, sheet))
        for sheet, cells, calculated in zip(sheets, stored, results, strict=True)
    }


def _visible_sheets(data: bytes, results: bool) -> Iterator[Any]:
    workbook: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results)
    for sheet in workbook.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # Some programs declare a wrong size.
            yield sheet


def _filled_cells(sheet: Any, name: str) -> _Stored:
    """Formatting alone may reach to the last of a million rows."""
    cells: _Stored = {}
    width = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > _EXCEL_ROWS:
            check_size(name, number, 1)
        # A formula that gave "" has a result of type "str"; one that was never calculated has none.
        filled = [cell for cell in row if cell.value is not None or cell.data_type == "str"]
        if number > MOST_ROWS:
            filled = [cell for cell in filled if str(cell.value or "").strip()]
        if filled:
            check_size(name, number, width := max(width, filled[-1].column))
            cells |= {(number, cell.column): cell for cell in filled}
    return cells


def _merged_ranges(archive: zipfile.ZipFile, sheet: Any) -> list[tuple[int, int, int, int]]:
    """openpyxl leaves these out when it streams a sheet."""
    path = getattr(sheet, "_worksheet_path", None)
    written = dict.fromkeys(_MERGED_RANGE.findall(archive.read(path))) if path else {}
    ranges: list[Any] = [range_boundaries(one.decode("ascii")) for one in written]
    return ranges


def _rows(stored: _Stored, results: _Stored) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    for (number, column), source in stored.items():
        result: Any = results.get((number, column), source)
        if raw := _shown(result.value, result.number_format or ""):
            rows += [[] for _ in range(number - len(rows))]
            row = rows[number - 1]
            row += [Cell(number, blank) for blank in range(len(row) + 1, column)]
            row.append(Cell(number, column, raw, isinstance(result.value, datetime.date | datetime.time)))
    return rows


def _shown(value: object, number_format: str) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if "%" in number_format:
        # A quoted percent sign is only a label: it does not scale the number.
        scale = 100 if "%" in _LITERAL_IN_FORMAT.sub("", number_format) else 1
        return f"{value * scale:.15g}%"
    if float(value).is_integer():
        return str(int(value)).zfill(len(number_format) if set(number_format) == {"0"} else 0)
    return f"{value:.15g}"
