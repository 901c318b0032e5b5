"""Tables and class bounds from the CSV files in `data/`. A line that starts with `#` is a comment."""

import csv
from collections.abc import Mapping
from functools import cache
from importlib import resources
from typing import Any

from soilmech.steps import Axis, Category, Interval, Quantity, Scale, Source, Subject, Table
from soilmech.steps.quantity import CodeT
from soilmech.text import Text


@cache
def load_rows(file: str) -> tuple[dict[str, str], ...]:
    lines = (resources.files("soilmech.norms") / "data" / file).read_text(encoding="utf-8").splitlines()
    return tuple(csv.DictReader(line for line in lines if line and not line.startswith("#")))


def load_scale(
    file: str, name: str, category: Category[CodeT], quantity: Quantity, source: Source, title: Text
) -> Scale[CodeT]:
    """The rows of a `scale,code,interval` file whose scale is `name`."""
    rows = (row for row in load_rows(file) if row["scale"] == name)
    bands = {category.validate(row["code"]): Interval.parse(row["interval"]) for row in rows}
    return Scale(category, quantity, bands, source, title)


def load_table(
    file: str,
    result: Quantity,
    title: Text,
    source: Source,
    *,
    rows: Subject,
    columns: Subject | None = None,
    where: Mapping[str, str] | None = None,
) -> Table:
    """A table laid out as printed. The column named `rows.key` holds the row points; a blank cell is a dash.

    With `columns`, every other heading is a column point; without, the values are under `result.key`.
    `where` picks the lines of one table out of a file that holds several.
    """
    where = where or {}
    lines = [line for line in load_rows(file) if where.items() <= line.items()]
    headings = [name for name in lines[0] if name not in (rows.key, *where)] if columns else [result.key]
    return Table(
        result,
        title,
        source,
        _axis(rows, [line[rows.key] for line in lines]),
        _axis(columns, headings) if columns else None,
        tuple(tuple(float(line[name]) if line[name] else None for name in headings) for line in lines),
    )


def _axis(subject: Subject, written: list[str]) -> Axis:
    points: list[Any] = [float(p) if isinstance(subject, Quantity) else subject.validate(p) for p in written]
    return Axis(subject, tuple(points))
