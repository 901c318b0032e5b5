"""A step's formula as an ordinary SymPy expression, for a reader to substitute into, differentiate or solve."""

from collections.abc import Callable, Sequence

import sympy
from sympy.printing.latex import LatexPrinter

from soilmech.display import notation
from soilmech.steps import Formula
from soilmech.steps.arithmetic import Inputs, rows_of
from soilmech.steps.formula import Expr

_DEGREE = sympy.pi / 180
_MEANINGS: dict[str, Callable[..., Expr]] = {
    "sind": lambda angle: sympy.sin(angle * _DEGREE),
    "cosd": lambda angle: sympy.cos(angle * _DEGREE),
    "tand": lambda angle: sympy.tan(angle * _DEGREE),
    "cotd": lambda angle: sympy.cot(angle * _DEGREE),
    "atand": lambda ratio: sympy.atan(ratio) / _DEGREE,
    "lg": lambda value: sympy.log(value, 10),
    "least": sympy.Min,
    "greatest": sympy.Max,
}
_TYPESET_AS: dict[sympy.Symbol, str] = {}


def ordinary_expression(formula: Formula, inputs: Inputs) -> Expr:
    """Angles stay in degrees. A sum is written out over the step's terms: `h_1*gamma_1 + h_2*gamma_2`."""
    expr = formula.expr.doit()
    for name, meaning in _MEANINGS.items():
        expr = expr.replace(sympy.Function(name), meaning)
    plain = {key: _symbol(key, quantity.symbol) for key, quantity in formula.quantities.items()}
    series = [key for key, value in inputs.items() if isinstance(value, Sequence)]
    terms = [
        {plain[key]: _symbol(f"{key}_{number}", _numbered(formula.quantities[key].symbol, number)) for key in series}
        for number in range(1, len(rows_of(inputs)) + 1)
    ]
    return expr.replace(sympy.Function("total"), lambda summand: sympy.Add(*(summand.xreplace(term) for term in terms)))


def _numbered(symbol: str, number: int) -> str:
    symbol = symbol.removesuffix("_i").removesuffix(",i")
    return f"{symbol}{',' if '_' in symbol else '_'}{number}"


def _symbol(key: str, printed: str) -> sympy.Symbol:
    """A plain symbol, equal to the reader's own `Symbol(key)`; only SymPy's typesetter learns how it is written."""
    symbol = sympy.Symbol(key)
    # SymPy brackets a name before raising it to a power only if it sees a superscript in it.
    _TYPESET_AS[symbol] = notation.symbol(printed).latex.replace("'", r"^{\prime}")
    LatexPrinter.set_global_settings(symbol_names=_TYPESET_AS)
    return symbol
