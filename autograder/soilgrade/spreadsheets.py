"""What reading and writing tables for Excel and an LMS have in common."""

import csv
import io
import re
from collections.abc import Mapping

_FORMULA_START = ("=", "+", "-", "@", "\t", "\r")


def excel_csv(rows: list[list[str]], delimiter: str = ";") -> bytes:
    """Excel takes a CSV file for UTF-8 only if it has a byte-order mark."""
    stream = io.StringIO(newline="")
    csv.writer(stream, delimiter=delimiter).writerows(rows)
    return stream.getvalue().encode("utf-8-sig")


def inert(text: str) -> str:
    """Text that a spreadsheet will not take for a formula."""
    return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_START) else text


def bare_heading(heading: str) -> str:
    return re.sub(r"[^\w№#]|_", "", heading.casefold().replace("ё", "е"))


def field_named(heading: str, patterns: Mapping[str, str]) -> str | None:
    """The first field whose pattern fits the heading, taken without case, spaces or punctuation."""
    bare = bare_heading(heading)
    return next((field for field, pattern in patterns.items() if re.fullmatch(pattern, bare)), None)
