"""A norm table, read as a student reads it: printed cells and linear interpolation."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from soilmech.errors import InputError
from soilmech.steps.formula import Formula
from soilmech.steps.interval import exact
from soilmech.steps.quantity import Quantity, Subject, Value
from soilmech.steps.source import Source, Status
from soilmech.text import Text, decimals_of

_X, _X1, _X2, _Y, _Y1, _Y2 = (
    Quantity(key, key, Text(ru, en))
    for axis, ru, en in (("x", "аргумент", "argument"), ("y", "значение", "value"))
    for key in (axis, f"{axis}_1", f"{axis}_2")
)
INTERPOLATION = Formula(
    _Y,
    "y_1 + (x - x_1)/(x_2 - x_1)*(y_2 - y_1)",
    (_X, _X1, _X2, _Y1, _Y2),
    Source(Text("линейная интерполяция", "linear interpolation"), Status.DERIVED),
)


@dataclass(frozen=True)
class Axis:
    """The rising values of a quantity, which are interpolated, or the codes of a category, which are not."""

    subject: Subject
    points: tuple[Any, ...]

    def bracket(self, value: Any) -> tuple[int, ...]:
        """The index of the value, the indices of its two neighbours, or nothing if it is off the axis."""
        if not isinstance(self.subject, Quantity):
            return (self.points.index(value),) if value in self.points else ()
        value = exact(value)
        if not self.points[0] <= value <= self.points[-1]:
            return ()
        above = bisect_left(self.points, value)
        return (above,) if self.points[above] == value else (above - 1, above)

    def label(self, value: Any) -> Text:
        if isinstance(self.subject, Quantity):
            return Text.same(f"{self.subject.symbol} = ") + self.subject.with_unit(Text.number(float(f"{value:.4g}")))
        return self.subject.write(value)


@dataclass(frozen=True)
class Interpolation:
    inputs: dict[str, float]
    value: float
    along: Quantity
    row: int | None
    """The table row it runs along, when another interpolation follows."""


@dataclass(frozen=True)
class TableReading:
    """The cells that a reading used, and its interpolations in the order made."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]
    interpolations: tuple[Interpolation, ...]
    value: float


@dataclass(frozen=True, eq=False)
class Table:
    result: Quantity
    title: Text
    source: Source
    rows: Axis
    columns: Axis | None
    cells: tuple[tuple[float | None, ...], ...]
    """One tuple a row; None where the norm prints a dash."""

    @cached_property
    def decimals(self) -> int:
        """How many decimals the cells are printed with."""
        return max(decimals_of(cell) for row in self.cells for cell in row if cell is not None)

    def read(self, row: Value, column: Value | None = None) -> TableReading:
        """Interpolate along each row used, then between the rows."""
        return self._remembered(row, column)

    @cached_property
    def _remembered(self) -> Callable[[Value, Value | None], TableReading]:
        """Marking reruns a solver with one value changed, so most readings repeat."""
        return lru_cache(maxsize=512, typed=True)(self._read)

    def _read(self, row: Value, column: Value | None) -> TableReading:
        rows = self._bracket(self.rows, row)
        columns = self._bracket(self.columns, column) if self.columns else (0,)
        made: list[Interpolation] = []

        def between(axis: Axis | None, at: Any, indices: tuple[int, ...], ends: list[float], row: int | None) -> float:
            if len(ends) == 1 or axis is None or not isinstance(axis.subject, Quantity):
                return ends[0]
            x_1, x_2 = (axis.points[index] for index in indices)
            inputs = {"x": at, "x_1": x_1, "x_2": x_2, "y_1": ends[0], "y_2": ends[1]}
            made.append(Interpolation(inputs, INTERPOLATION.value_for(inputs), axis.subject, row))
            return made[-1].value

        row_values = []
        for index in rows:
            cells = [cell for j in columns if (cell := self.cells[index][j]) is not None]
            if len(cells) < len(columns):
                raise InputError(self._blank(row, column, index, columns))
            row_values.append(between(self.columns, column, columns, cells, index if len(rows) > 1 else None))
        value = between(self.rows, row, rows, row_values, None)
        return TableReading(rows, columns, tuple(made), value)

    def _bracket(self, axis: Axis, value: Any) -> tuple[int, ...]:
        if indices := axis.bracket(value):
            return indices
        raise InputError(
            Text(
                "{name}: {value} выходит за пределы таблицы «{title}». В ней есть только {covered}.",
                "{name}: {value} is outside the table '{title}', which covers only {covered}.",
            ).format(
                name=axis.subject.name.capitalised(),
                value=axis.label(value),
                title=self.title,
                covered=_covered(axis, list(axis.points)),
            )
        )

    def _blank(self, row: Value, column: Value | None, row_index: int, columns: tuple[int, ...]) -> Text:
        place = [self.rows.label(row), *([self.columns.label(column)] if self.columns else [])]
        if self.columns and isinstance(self.columns.subject, Quantity):
            axis, line = self.columns, list(self.cells[row_index])
        else:
            axis, line = self.rows, [cells[columns[0]] for cells in self.cells]
        filled = [point for point, cell in zip(axis.points, line, strict=True) if cell is not None]
        message = Text(
            "В таблице «{title}» нет значения для: {place}.", "The table '{title}' has no value for: {place}."
        ).format(title=self.title, place=Text.join("; ", place))
        hint = Text(" Здесь она охватывает {covered}.", " There it covers {covered}.")
        return message + hint.format(covered=_covered(axis, filled)) if filled else message


def _covered(axis: Axis, points: list[Any]) -> Text:
    if isinstance(axis.subject, Quantity):
        span = Text("{symbol} от {low} до {high}", "{symbol} from {low} to {high}")
        high = axis.subject.with_unit(Text.number(points[-1]))
        return span.format(symbol=axis.subject.symbol, low=Text.number(points[0]), high=high)
    return Text.join("; ", map(axis.label, points))
