"""What people write in place of a number, a formula or a table reading, whatever the problem."""

import ast
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import pairwise
from typing import Any

from soilmech.steps import Axis, Formula, Quantity, Table
from soilmech.steps.arithmetic import function_of
from soilmech.text import decimals_of

Evaluate = Callable[[Mapping[str, Any]], float]
"""A step's value from its inputs."""

_OPPOSITE: dict[type, type] = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult}
_ROWS_LOST = (0, 1, 2, -1)


def miscopied(value: float) -> dict[float, float]:
    """The numbers that a slip of the eye or the finger makes of this one, with their relative frequency."""
    written = f"{abs(value):.{decimals_of(value)}f}"
    places = [index for index, sign in enumerate(written) if sign.isdigit()]
    found: dict[str, float] = {}
    for place in places:
        for digit in range(10):
            is_next_key = abs(digit - int(written[place])) == 1
            found[f"{written[:place]}{digit}{written[place + 1 :]}"] = 1.0 if is_next_key else 0.15
    for left, right in pairwise(places):
        found[written[:left] + written[right] + written[left + 1 : right] + written[left] + written[right + 1 :]] = 3.0
    numbers = {math.copysign(float(text), value): weight for text, weight in found.items()}
    numbers |= {float(f"{value * factor:.10g}"): 0.3 for factor in (10, 0.1, -1)}
    return {number: weight for number, weight in numbers.items() if number != value}


@cache
def misremembered(formula: Formula) -> list[Evaluate]:
    """The formula with one term, factor, power, function, row or pair of brackets lost, or one operation reversed."""
    tree = ast.parse(formula.expression, mode="eval").body
    others = dict.fromkeys(map(ast.unparse, _variants(tree)))
    wrong = [_evaluator(text, formula) for text in others if text != ast.unparse(tree)]
    rows = _ROWS_LOST if "total(" in formula.expression else ()
    return wrong + [partial(_without_row, _evaluator(formula.expression, formula), row) for row in rows]


def _without_row(evaluate: Evaluate, row: int, inputs: Mapping[str, Any]) -> float:
    """A sum too short to have this row stays as it is."""

    def shortened(series: Sequence[float]) -> list[float]:
        return [value for index, value in enumerate(series) if row not in (index, index - len(series))]

    return evaluate({key: shortened(value) if isinstance(value, Sequence) else value for key, value in inputs.items()})


def _variants(node: ast.expr) -> Iterator[ast.expr]:
    match node:
        case ast.BinOp(left, operation, right):
            yield left
            if not isinstance(operation, ast.Pow):
                yield right
                yield ast.BinOp(left, _OPPOSITE[type(operation)](), right)
            if isinstance(operation, ast.Sub | ast.Div):
                yield ast.BinOp(right, operation, left)
            if isinstance(operation, ast.Mult | ast.Div) and _is_sum(right):
                yield ast.BinOp(ast.BinOp(left, operation, right.left), right.op, right.right)  # type: ignore[attr-defined]
            if isinstance(operation, ast.Mult | ast.Div) and _is_sum(left):
                yield ast.BinOp(left.left, left.op, ast.BinOp(left.right, operation, right))  # type: ignore[attr-defined]
            yield from (ast.BinOp(other, operation, right) for other in _variants(left))
            yield from (ast.BinOp(left, operation, other) for other in _variants(right))
        case ast.UnaryOp(operation, operand):
            yield operand
            yield from (ast.UnaryOp(operation, other) for other in _variants(operand))
        case ast.Call(ast.Name(name) as function, arguments):
            if name != "total":
                yield from arguments
            for index, argument in enumerate(arguments):
                for other in _variants(argument):
                    yield ast.Call(function, [*arguments[:index], other, *arguments[index + 1 :]], [])


def _is_sum(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)


def _evaluator(expression: str, formula: Formula) -> Evaluate:
    function = function_of(expression, formula.quantities)
    return lambda inputs: float(function(inputs))


def misread(table: Table) -> dict[tuple[str, str], Evaluate]:
    """Readings from the next row or column, and interpolations from the wrong end, by the axis and the move."""
    axes = [axis for axis in (table.rows, table.columns) if axis]

    def moved(index: int, move: Callable[[Axis, Any], Any]) -> Evaluate:
        def evaluate(inputs: Mapping[str, Any]) -> float:
            arguments = list(inputs.values())
            arguments[index] = move(axes[index], arguments[index])
            return table.read(*arguments).value

        return evaluate

    return {
        (axis.subject.key, name): moved(index, move)
        for index, axis in enumerate(axes)
        for name, move in (_MOVES if isinstance(axis.subject, Quantity) else _MOVES_OF_A_CLASS).items()
    }


def _shifted(lines: int) -> Callable[[Axis, Any], Any]:
    def move(axis: Axis, value: Any) -> Any:
        indices = axis.bracket(value)
        if indices[0] + lines < 0:
            raise IndexError(lines)
        new = [axis.points[index + lines] for index in indices]
        if len(new) == 1:
            return new[0]
        low, high = (axis.points[index] for index in indices)
        return new[0] + (value - low) / (high - low) * (new[1] - new[0])

    return move


def _end(side: int) -> Callable[[Axis, Any], Any]:
    return lambda axis, value: axis.points[axis.bracket(value)[side]]


def _mirrored(axis: Axis, value: float) -> float:
    indices = axis.bracket(value)
    return float(axis.points[indices[0]] + axis.points[indices[-1]] - value)


_MOVES_OF_A_CLASS = {"before": _shifted(-1), "after": _shifted(1)}
_MOVES = _MOVES_OF_A_CLASS | {"from the wrong end": _mirrored, "lower": _end(0), "upper": _end(-1)}
