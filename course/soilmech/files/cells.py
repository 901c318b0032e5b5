"""A table's cell: its address, its text and the number in it."""

import math
import re
import unicodedata
from dataclasses import dataclass

from soilmech.errors import InputError
from soilmech.text import Text

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\xad"))
_MINUS_SIGNS = str.maketrans("−–—‐‑", "-----")
_SIMPLE_NUMBER = re.compile(r"[0-9]{1,15}(?:[.,][0-9]+)?")
_PLAIN_NUMBER = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eEеЕ][+-]?[0-9]+)?")
_GROUPED_NUMBER = re.compile(
    r"[+-]?[0-9]{1,3}(?P<gap>[ '’.,])[0-9]{3}(?:(?P=gap)[0-9]{3})*(?:(?!(?P=gap))[.,][0-9]+)?",
)
_NO_VALUE = frozenset({"", "н/д", "н.д.", "н/о", "нет", "n/a", "na", "#n/a", "#н/д", "nan", "null", "none"})

MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 200_000, 5_000, 5_000_000

_TOO_LARGE = Text(
    "Данные в таблице «{name}» доходят до строки {row} и столбца {column}. Пределы: {rows} строк, {columns} столбцов и "
    "{cells} ячеек. Разделите таблицу или удалите случайные значения за её краем.",
    "The data in the table “{name}” reach row {row} and column {column}. The limits are {rows} rows, {columns} columns "
    "and {cells} cells. Split the table, or delete stray values beyond its edge.",
)
_NOT_A_NUMBER = Text(
    "Ячейка {address}: «{text}» — не число.",
    "Cell {address}: “{text}” is not a number.",
)
_DATE = Text(
    "Ячейка {address}: Excel превратил число в дату ({text}). Задайте ячейке числовой формат и введите число заново.",
    "Cell {address}: Excel has turned the number into a date ({text}). Format the cell as a number and retype it.",
)


@dataclass(frozen=True, slots=True)
class Cell:
    """`row` and `column` count from 1, as in a spreadsheet.

    `raw` is the text as stored, for writing back. `text` is the same without stray spaces and invisible characters.
    A spreadsheet's number is given in full and as it is shown: 7 formatted `000` is "007", 0.25 formatted `0%` is
    "25%". A formula without a stored result is given as the formula.
    """

    row: int
    column: int
    raw: str = ""
    is_date: bool = False

    @property
    def text(self) -> str:
        return tidy(self.raw)

    @property
    def address(self) -> str:
        return f"{column_letters(self.column)}{self.row}"

    @property
    def is_missing(self) -> bool:
        """Whether the cell is empty or holds a dash, "н/д" or the like."""
        return self.text.translate(_MINUS_SIGNS).strip("-").casefold() in _NO_VALUE

    @property
    def is_percent(self) -> bool:
        return self.text.endswith("%")

    def number(self) -> float | None:
        """The number as shown (25 for "25 %"), None if it is missing, or an InputError naming the cell."""
        if _SIMPLE_NUMBER.fullmatch(self.raw):  # Nearly every cell: skip the tidying.
            return float(self.raw.replace(",", "."))
        value = parse_number(self.text.removesuffix("%"))
        if value is None and not self.is_missing:
            raise InputError((_DATE if self.is_date else _NOT_A_NUMBER).format(address=self.address, text=self.text))
        return value


def check_size(name: str, rows: int, columns: int) -> None:
    if rows > MOST_ROWS or columns > MOST_COLUMNS or rows * columns > MOST_CELLS:
        limits = {"rows": MOST_ROWS, "columns": MOST_COLUMNS, "cells": MOST_CELLS}
        raise InputError(_TOO_LARGE.format(name=name, row=rows, column=column_letters(columns), **limits))


def tidy(text: str) -> str:
    """Text with composed letters, single ordinary spaces and no invisible characters."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return " ".join(text.split())


def parse_number(text: str) -> float | None:
    """The finite number in `text`, else None. A single comma or point is the decimal mark: "1,234" is 1.234."""
    written = tidy(text).translate(_MINUS_SIGNS)
    if not _PLAIN_NUMBER.fullmatch(written):
        grouped = _GROUPED_NUMBER.fullmatch(written)
        if grouped is None:
            return None
        written = written.replace(grouped["gap"], "")
    value = float(written.replace(",", ".").lower().replace("е", "e"))
    return value if math.isfinite(value) else None


def column_letters(column: int) -> str:
    """A for 1, Z for 26, AA for 27."""
    rest, last = divmod(column - 1, 26)
    return (column_letters(rest) if rest else "") + chr(ord("A") + last)
