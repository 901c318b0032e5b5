"""A formula, declared once: the same SymPy expression is printed and evaluated."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import starmap
from typing import Any, TypeAlias

import sympy
from sympy.parsing.sympy_parser import parse_expr

from soilmech.errors import InputError
from soilmech.steps.quantity import Quantity
from soilmech.steps.source import Source
from soilmech.text import Text

Expr: TypeAlias = Any
Inputs: TypeAlias = Mapping[str, float | Sequence[float]]

TOTAL = sympy.Function("total")
FUNCTIONS: dict[str, Callable[..., float]] = {
    "sind": lambda angle: math.sin(math.radians(angle)),
    "cosd": lambda angle: math.cos(math.radians(angle)),
    "tand": lambda angle: math.tan(math.radians(angle)),
    "cotd": lambda angle: 1 / math.tan(math.radians(angle)),
    "atand": lambda ratio: math.degrees(math.atan(ratio)),
    "lg": math.log10,
    "least": min,
    "greatest": max,
}


@dataclass(frozen=True, eq=False)
class Formula:
    """`expression` uses the keys of `inputs`, `+ - * / **`, `pi`, `sqrt`, `exp`, `log`, `lg`, `Abs`, `least`,
    `greatest`, trigonometry in degrees (`sind`, `cosd`, `tand`, `cotd`, `atand`) and `total(...)`, a sum over the
    inputs that are sequences. Terms are printed in the order written.
    """

    result: Quantity
    expression: str
    inputs: Sequence[Quantity]
    source: Source

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        return {quantity.key: quantity for quantity in self.inputs}

    @cached_property
    def expr(self) -> Expr:
        """The SymPy expression, unevaluated so that it keeps the book's order."""
        names = {name: sympy.Function(name) for name in FUNCTIONS} | {"total": TOTAL}
        symbols = {key: sympy.Symbol(key) for key in self.quantities}
        expr = parse_expr(self.expression, names | symbols, evaluate=False)
        if expr.free_symbols != set(symbols.values()):
            raise TypeError(f"{self.expression!r} does not use exactly its inputs {list(symbols)}")
        return expr

    def __call__(self, **inputs: float | Sequence[float]) -> float:
        """The bare value, with no step recorded and no range checked."""
        try:
            return self._evaluate(inputs)
        except (ArithmeticError, ValueError) as error:
            raise InputError(self._undefined(inputs)) from error

    def _evaluate(self, inputs: Inputs) -> float:
        if inputs.keys() != self.quantities.keys():
            raise TypeError(f"{self.expression!r} takes {list(self.quantities)}, not {list(inputs)}")
        whole, summands = self._compiled
        arguments = [*map(inputs.__getitem__, self.quantities)]
        if summands:
            rows = [[*map(row.__getitem__, self.quantities)] for row in rows_of(inputs)]
            arguments += [math.fsum(starmap(summand, rows)) for summand in summands]
        value = whole(*arguments)
        if isinstance(value, complex) or not math.isfinite(value):
            raise ArithmeticError(value)
        return float(value)

    @cached_property
    def _compiled(self) -> tuple[Callable[..., Any], list[Callable[..., Any]]]:
        symbols = [sympy.Symbol(key) for key in self.quantities]
        expr = self.expr.doit()
        totals = {total: sympy.Dummy() for total in expr.atoms(TOTAL)}
        modules = [FUNCTIONS, "math"]
        whole = sympy.lambdify([*symbols, *totals.values()], expr.xreplace(totals), modules, docstring_limit=0)
        return whole, [sympy.lambdify(symbols, total.args[0], modules, docstring_limit=0) for total in totals]

    def _undefined(self, inputs: Inputs) -> Text:
        values = (
            Text.same(f"{self.quantities[key].symbol} = ")
            + Text.join(" ", map(Text.number, value if isinstance(value, Sequence) else [value]))
            for key, value in inputs.items()
        )
        return Text(
            "{name} {symbol}: формула не имеет смысла при {values}. Проверьте эти значения.",
            "{name} {symbol} is undefined for {values}. Check these values.",
        ).format(name=self.result.name.capitalised(), symbol=self.result.symbol, values=Text.join("; ", values))


def rows_of(inputs: Inputs) -> list[dict[str, float]]:
    """The inputs of each term of a sum: sequences run together, plain numbers repeat."""
    series = {key: value for key, value in inputs.items() if isinstance(value, Sequence)}
    fixed = {key: value for key, value in inputs.items() if not isinstance(value, Sequence)}
    return [fixed | dict(zip(series, row, strict=True)) for row in zip(*series.values(), strict=True)]
