"""A formula, declared once: the same expression is printed and evaluated."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

from soilmech.errors import InputError
from soilmech.steps.arithmetic import FUNCTIONS, Inputs, function_of, names_in
from soilmech.steps.quantity import Quantity
from soilmech.steps.source import Source
from soilmech.text import Text

Expr: TypeAlias = Any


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
        import sympy  # Slow to load, and only showing a formula needs it.

        names = {name: sympy.Function(name) for name in (*FUNCTIONS, "total")}
        symbols = {key: sympy.Symbol(key) for key in self.quantities}
        expr = sympy.parse_expr(self.expression, names | symbols, evaluate=False)
        if expr.free_symbols != set(symbols.values()):
            raise TypeError(f"{self.expression!r} does not use exactly its inputs {list(symbols)}")
        return expr

    def __call__(self, **inputs: float | Sequence[float]) -> float:
        """The bare value, with no step recorded and no range checked."""
        return self.value_for(inputs)

    def value_for(self, inputs: Inputs) -> float:
        if inputs.keys() != self.quantities.keys():
            raise TypeError(f"{self.expression!r} takes {list(self.quantities)}, not {list(inputs)}")
        try:
            value = self._compiled(inputs)
            if isinstance(value, complex) or not math.isfinite(value):
                raise ArithmeticError(value)
        except (ArithmeticError, ValueError) as error:
            raise InputError(self._undefined(inputs)) from error
        return float(value)

    @cached_property
    def _compiled(self) -> Callable[[Inputs], Any]:
        if names_in(self.expression)[0] - {"pi"} != self.quantities.keys():
            _ = self.expr  # It raises, unless the other names are constants.
        return function_of(self.expression, self.quantities)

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
