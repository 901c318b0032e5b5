"""The cells of an Excel workbook, as Excel shows them."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

import openpyxl

from soilmech.errors import InputError
from soilmech.files.cells import Cell
from soilmech.text import Text

MAX_UNPACKED_BYTES = 500 * 2**20
_LITERAL_IN_FORMAT = re.compile(r'"[^"]*"|\\.')

_NOT_A_WORKBOOK = Text(
    "Файл «{name}» повреждён или не является книгой Excel. Сохраните таблицу как .xlsx или CSV.",
    "The file “{name}” is damaged or is not an Excel workbook. Save the table as .xlsx or CSV.",
)
_TOO_LARGE = Text(
    "Книга «{name}» занимает в распакованном виде больше {limit} МБ.",
    "The workbook “{name}” unpacks to more than {limit} MB.",
)

Sheet = list[list[Cell]]


def read_sheets(data: bytes, name: str) -> dict[str, Sheet]:
    """The visible sheets by title. Each row stops at its last filled cell."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            unpacked = sum(entry.file_size for entry in archive.infolist())
        if unpacked <= MAX_UNPACKED_BYTES:
            return _read_sheets(data)
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise.
        raise InputError(_NOT_A_WORKBOOK.format(name=name)) from error
    raise InputError(_TOO_LARGE.format(name=name, limit=MAX_UNPACKED_BYTES // 2**20))


def _read_sheets(data: bytes) -> dict[str, Sheet]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About styles and extensions, which are not read.
        stored = dict(_visible_sheets(data, results=False))
        if not any(cell.data_type == "f" for rows in stored.values() for row in rows for cell in row):
            results = stored
        else:
            results = dict(_visible_sheets(data, results=True))
    return {
        title: [_row(number, *pair) for number, pair in enumerate(zip(rows, results[title], strict=True), 1)]
        for title, rows in stored.items()
    }


def _visible_sheets(data: bytes, results: bool) -> Iterator[tuple[str, list[Any]]]:
    workbook: Any = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results)
    for sheet in workbook.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # Some programs declare a wrong size.
            yield sheet.title, list(sheet.iter_rows())
    workbook.close()


def _row(number: int, stored: list[Any], results: list[Any]) -> list[Cell]:
    cells = []
    for column, (source, result) in enumerate(zip(stored, results, strict=True), 1):
        # A formula that gave "" has a result of type "str"; one that was never calculated has none.
        value = source.value if result.value is None and result.data_type != "str" else result.value
        is_date = isinstance(value, datetime.date | datetime.time)
        cells.append(Cell(number, column, _shown(value, result.number_format or ""), is_date))
    while cells and not cells[-1].raw:
        cells.pop()
    return cells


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
