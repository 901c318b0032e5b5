"""Tables of one variable: a test's own readings, and a norm's table whose end values hold beyond it."""

from collections.abc import Iterable
from functools import cached_property

from soilmech.steps import Axis, Calculation, Quantity, Source, Table, compare, exact
from soilmech.text import Text


class _MeasuredTable(Table):
    """Its cells may be computed, and then have no printed precision of their own."""

    @cached_property
    def decimals(self) -> int:
        return min(super().decimals, self.result.digits + 1)


def measured_curve(
    result: Quantity, title: Text, source: Source, along: Quantity, points: Iterable[tuple[float, float]]
) -> Table:
    """`points` are pairs of a rising argument and a reading."""
    arguments, readings = zip(*points, strict=True)
    rows = Axis(along, tuple(map(exact, arguments)))
    return _MeasuredTable(result, title, source, rows, None, tuple(zip(readings)))


def read_or_take_end(calc: Calculation, table: Table, value: float, reason: Text) -> float:
    """Read the table; beyond it take the end value, for this reason."""
    if table.rows.bracket(value):
        return calc.read(table, value)
    along, points = table.rows.subject, table.rows.points
    assert isinstance(along, Quantity)
    is_below = value < points[0]
    end = points[0] if is_below else points[-1]
    beyond = compare(along.of(value), "<" if is_below else ">", end)
    return calc.take(table.result, table.read(end).value, reason, beyond, source=table.source)
