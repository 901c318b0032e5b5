"""Wrong ways to do a step, derived from nothing but its formula's text or its table's layout."""

import ast
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from statistics import fmean
from typing import Any

from soilmech.errors import InputError
from soilmech.steps import Axis, Formula, Quantity, Step, StepContext
from soilmech.steps.records import Lookup

_OPPOSITE: dict[type[ast.operator], type[ast.operator]] = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
}


@dataclass(frozen=True)
class WrongRule:
    words: str
    calculate: Callable[[Step], float]
    axis: str = ""
    """The key of the table's argument that is misplaced."""

    def value_for(self, step: Step) -> float:
        """Where the wrong way leads nowhere, as off the table's edge, the step is done rightly."""
        try:
            return self.calculate(step)
        except InputError:
            return float(step.computed)

    def follow(self, context: StepContext) -> float:
        return self.value_for(context.step)


def neighbouring_lines(step: Step) -> list[WrongRule]:
    return [
        WrongRule(f"{words} line of {key}", partial(_read, key, partial(_shifted, by=by)), key)
        for key in step.inputs
        for words, by in (("previous", -1), ("next", 1))
    ]


def wrong_ends(step: Step) -> list[WrongRule]:
    return [WrongRule(f"{key} from the wrong end", partial(_read, key, _mirrored), key) for key in step.inputs]


def _read(key: str, move: Callable[[Axis, Any], Any], step: Step) -> float:
    assert isinstance(step.method, Lookup)
    table = step.method.table
    axes = [axis for axis in (table.rows, table.columns) if axis]
    at = zip(axes, step.inputs.values(), strict=True)
    return table.read(*(move(axis, value) if axis.subject.key == key else value for axis, value in at)).value


def _shifted(axis: Axis, value: Any, by: int) -> Any:
    """The same share of the way between two lines, one line further."""
    lines = axis.bracket(value)
    if not lines or lines[0] + by < 0 or lines[-1] + by >= len(axis.points):
        return value
    if len(lines) == 1:
        return axis.points[lines[0] + by]
    low, high, next_low, next_high = (axis.points[line + shift] for shift in (0, by) for line in lines)
    return next_low + (value - low) / (high - low) * (next_high - next_low)


def _mirrored(axis: Axis, value: Any) -> Any:
    lines = axis.bracket(value) if isinstance(axis.subject, Quantity) else ()
    return axis.points[lines[0]] + axis.points[lines[1]] - value if len(lines) == 2 else value


def dropped_terms(step: Step) -> list[WrongRule]:
    """A term, a factor, a divisor or a power left out, one item of a sum, or the thicknesses that weight a mean."""
    assert isinstance(step.method, Formula)
    series = {key: len(value) for key, value in step.inputs.items() if isinstance(value, Sequence) and len(value) > 1}
    weights = [key for key in series if len(series) > 1 and step.method.quantities[key].unit.code == "m"]
    return [
        *_rewritten(step.method, _operand_alone),
        *(WrongRule(f"item {at} left out", partial(_without_item, at)) for at in range(max([0, *series.values()]))),
        *(WrongRule(f"not weighted by {key}", partial(_unweighted, key)) for key in weights),
    ]


def wrong_operators(step: Step) -> Sequence[WrongRule]:
    assert isinstance(step.method, Formula)
    return _rewritten(step.method, _opposite)


def _without_item(at: int, step: Step) -> float:
    assert isinstance(step.method, Formula)
    inputs = {
        key: [*value[:at], *value[at + 1 :]] if isinstance(value, Sequence) and len(value) > 1 else value
        for key, value in step.inputs.items()
    }
    return step.method(**inputs)


def _unweighted(key: str, step: Step) -> float:
    assert isinstance(step.method, Formula)
    weights = step.inputs[key]
    equal = [fmean(weights)] * len(weights) if isinstance(weights, Sequence) else weights
    return step.method(**{**step.inputs, key: equal})


def _operand_alone(node: ast.BinOp) -> list[ast.expr]:
    return [node.left, node.right] if isinstance(node.op, ast.Add | ast.Mult) else [node.left]


def _opposite(node: ast.BinOp) -> list[ast.expr]:
    opposite = _OPPOSITE.get(type(node.op))
    return [ast.BinOp(node.left, opposite(), node.right)] if opposite else []


@cache
def _rewritten(formula: Formula, change: Callable[[ast.BinOp], list[ast.expr]]) -> tuple[WrongRule, ...]:
    rules = []
    for tree in _rewritings(ast.parse(formula.expression, mode="eval").body, change):
        names = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
        inputs = [quantity for quantity in formula.inputs if quantity.key in names]
        wrong = replace(formula, expression=ast.unparse(tree), inputs=inputs)
        rules += [WrongRule(wrong.expression, partial(_evaluate, wrong))] if inputs else []
    return tuple(rules)


def _rewritings(node: ast.expr, change: Callable[[ast.BinOp], list[ast.expr]]) -> Iterator[ast.expr]:
    """The expression with one of its operations changed, in every way."""
    match node:
        case ast.BinOp(left, op, right):
            yield from change(node)
            yield from (ast.BinOp(other, op, right) for other in _rewritings(left, change))
            yield from (ast.BinOp(left, op, other) for other in _rewritings(right, change))
        case ast.UnaryOp(sign, operand):
            yield from (ast.UnaryOp(sign, other) for other in _rewritings(operand, change))
        case ast.Call(function, arguments):
            for at, argument in enumerate(arguments):
                for other in _rewritings(argument, change):
                    yield ast.Call(function, [*arguments[:at], other, *arguments[at + 1 :]], [])


def _evaluate(formula: Formula, step: Step) -> float:
    return formula(**{key: step.inputs[key] for key in formula.quantities})
