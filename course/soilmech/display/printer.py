"""Print a formula's SymPy tree in the order it was written, with symbols or with numbers.

SymPy's own printers reorder terms and know no decimal comma, so the tree is walked here.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import cast

from soilmech.display import notation
from soilmech.display.notation import EQUALS, NOTHING, SPACE, Math
from soilmech.steps import Formula, Quantity, exact
from soilmech.steps.arithmetic import Inputs, rows_of
from soilmech.steps.formula import Expr
from soilmech.text import Lang, Text, decimals_of, round_half_up

_FUNCTION_NAMES = {
    "sind": Text.same("sin"),
    "cosd": Text.same("cos"),
    "tand": Text("tg", "tan"),
    "cotd": Text("ctg", "cot"),
    "atand": Text("arctg", "arctan"),
    "lg": Text("lg", "log₁₀"),
    "log": Text.same("ln"),
    "exp": Text.same("exp"),
    "least": Text.same("min"),
    "greatest": Text.same("max"),
}
_TAKES_DEGREES = {"sind", "cosd", "tand", "cotd"}
_PLUS, _MINUS = Math("+ ", "+ "), Math("- ", "− ")
_TIMES = Math(r" \cdot ", "·")
MOST_EXTRA_DIGITS = 10


def symbolic(formula: Formula, lang: Lang) -> list[Math]:
    """The right-hand side, one piece a term so that a long line can break."""
    return _Printer(formula, lang, None).terms(formula.expr)


def substituted(formula: Formula, inputs: Inputs, result_digits: int, lang: Lang) -> list[Math]:
    """The right-hand side with numbers, which get as many digits as it takes to reproduce the printed result."""
    wanted = round_half_up(formula(**inputs), result_digits)
    for extra in range(MOST_EXTRA_DIGITS + 1):
        shown = {key: _shown(formula.quantities[key], value, extra) for key, value in inputs.items()}
        try:
            if round_half_up(formula(**shown), result_digits) == wanted:
                break
        except ValueError:
            continue  # The rounding made a denominator zero.
    return _Printer(formula, lang, shown).terms(formula.expr)


def filled_in(formula: Formula, written: Mapping[str, Math | Sequence[float]], lang: Lang) -> list[Math]:
    """The right-hand side with each input as it is `written`. Nothing is calculated, so some may be unknown."""
    return _Printer(formula, lang, cast(Inputs, written)).terms(formula.expr)


def equation(formula: Formula, result: Quantity, inputs: Inputs, lang: Lang, *, symbols: bool = True) -> list[Math]:
    """Symbol = formula = substitution = result with its unit."""
    value = formula(**inputs)
    digits = result.shown_digits(value)
    answer = notation.number(value, lang, digits)
    pieces = [notation.symbol(result.symbol, lang)]
    stages = [symbolic(formula, lang)] if symbols else []
    numbers = substituted(formula, inputs, digits, lang)
    if len(numbers) > 1 or not _is_bare_number(numbers[0]):
        stages.append(numbers)
    for first, *rest in stages:
        pieces += [EQUALS + first, *rest]
    return [*pieces, EQUALS + answer + notation.unit(result, lang)]


def _is_bare_number(piece: Math) -> bool:
    return piece.plain.replace(",", "").replace(".", "").isdigit()


def _shown(quantity: Quantity, value: float | Sequence[float], extra: int) -> float | Sequence[float]:
    def rounded(number: float) -> float:
        is_short = exact(number) == float(f"{number:.4g}")
        return exact(number) if is_short else float(round_half_up(number, quantity.shown_digits(number) + extra))

    return [rounded(item) for item in value] if isinstance(value, Sequence) else rounded(value)


@dataclass(frozen=True)
class _Printer:
    formula: Formula
    lang: Lang
    values: Inputs | None
    in_degrees: bool = False
    in_sum: bool = False

    def terms(self, expr: Expr) -> list[Math]:
        if _is_total(expr) and self.values is not None:
            rows: Sequence[Mapping[str, float]] = rows_of(self.values)
            each = [replace(self, values=row)._operand(expr.args[0]) for row in rows] or [Math("0", "0")]
            return [each[0], *(_PLUS + term for term in each[1:])]
        if not expr.is_Add:
            return [self._single(expr)]
        pieces = self.terms(expr.args[0]) if _is_total(expr.args[0]) else [self._single(expr.args[0])]
        for term in expr.args[1:]:
            subtracted = _subtracted(term)
            pieces.append(_PLUS + self._operand(term) if subtracted is None else _MINUS + self._operand(subtracted))
        return pieces

    def _whole(self, expr: Expr) -> Math:
        return SPACE.join(self.terms(expr))

    def _operand(self, expr: Expr) -> Math:
        """Bracketed if it is a sum or begins with a minus."""
        pieces = self.terms(expr)
        whole = SPACE.join(pieces)
        return whole.bracketed() if len(pieces) > 1 or whole.latex.startswith("-") else whole

    def _single(self, expr: Expr) -> Math:
        if expr.is_Add:
            return self._whole(expr).bracketed()
        if expr.is_Symbol:
            return self._symbol(self.formula.quantities[expr.name])
        if expr.func.__name__ == "Pi":
            return Math(r"\pi", "π")
        if expr.is_Number:
            return self._number(float(expr))
        if expr.is_Mul:
            return self._product(expr)
        if expr.is_Pow:
            return self._power(*expr.args)
        return self._function(expr)

    def _number(self, value: float) -> Math:
        return notation.number(value, self.lang, decimals_of(value, 12))

    def _symbol(self, quantity: Quantity) -> Math:
        if self.values is None:
            indexed = self.in_sum and "_" not in quantity.symbol
            return notation.symbol(quantity.symbol + "_i" * indexed, self.lang)
        value: float | Sequence[float] | Math = self.values[quantity.key]
        if isinstance(value, Math):
            return value
        if isinstance(value, Sequence):
            raise TypeError(f"{quantity.key} is a sequence outside total() in {self.formula.expression!r}")
        written = self._number(value)
        if value < 0:
            return written.bracketed()
        is_angle = self.in_degrees and quantity.unit.code == "degree"
        return written + notation.unit(quantity, self.lang) if is_angle else written

    def _product(self, expr: Expr) -> Math:
        if (negated := _subtracted(expr)) is not None:
            return Math("-", "−") + self._operand(negated)
        factors: list[Expr] = []
        done: list[Math] = []
        for factor in expr.args:
            if not (factor.is_Pow and factor.exp == -1):
                factors.append(factor)
                continue
            # What was written since the last fraction is the numerator; a/b/c nests.
            if len(factors) == 1:
                above, plain_above = self._whole(factors[0]), self._operand(factors[0])
            elif factors:
                above = plain_above = self._factors(factors)
            else:
                above = plain_above = done.pop()
            done.append(self._fraction(above.latex, plain_above.plain, factor.base))
            factors = []
        return _TIMES.join([*done, *([self._factors(factors)] if factors else [])])

    def _factors(self, factors: list[Expr]) -> Math:
        written = [self._operand(factor) for factor in factors]
        if self.values is not None:
            return _TIMES.join(written)
        # Symbols stand side by side; a dot keeps a number from running into what precedes it.
        product = written[0]
        for factor in written[1:]:
            product += (_TIMES if factor.latex[0].isdigit() else Math(r"\,", "·")) + factor
        return product

    def _fraction(self, latex_above: str, plain_above: str, below: Expr) -> Math:
        is_written_out = _is_total(below) and self.values is not None and not below.args[0].is_Atom
        plain_below = self._whole(below).bracketed() if below.is_Mul or is_written_out else self._operand(below)
        return Math(rf"\frac{{{latex_above}}}{{{self._whole(below).latex}}}", f"{plain_above}/{plain_below.plain}")

    def _power(self, base: Expr, exponent: Expr) -> Math:
        if exponent.func.__name__ == "Half":
            return self._whole(base).inside(r"\sqrt{#}", "√(#)")
        raised = Math(f"^{{{self._whole(exponent).latex}}}", f"^{self._grouped(exponent).plain}")
        if exponent in (2, 3):
            raised = replace(raised, plain="²" if exponent == 2 else "³")
        if base.func.__name__ in _TAKES_DEGREES:
            return self._function(base, raised)
        return self._grouped(base).inside("{#}", "#") + raised

    def _grouped(self, expr: Expr) -> Math:
        return self._single(expr) if expr.is_Atom and not expr.is_negative else self._whole(expr).bracketed()

    def _function(self, expr: Expr, raised: Math = NOTHING) -> Math:
        name = expr.func.__name__
        if _is_total(expr):
            if self.values is not None:
                return self._operand(expr)
            return replace(self, in_sum=True)._operand(expr.args[0]).inside(r"\sum #", "Σ(#)")
        if name == "Abs":
            return self._whole(expr.args[0]).inside(r"\left|#\right|", "|#|")
        written = _FUNCTION_NAMES[name](self.lang)
        head = Math(r"\log_{10}" if "₁₀" in written else rf"\operatorname{{{written}}}", written) + raised
        if name in _TAKES_DEGREES:
            return head + self._angle(expr.args[0]).bracketed()
        return head + Math(r";\ ", "; ").join(map(self._whole, expr.args)).bracketed()

    def _angle(self, expr: Expr) -> Math:
        pieces = replace(self, in_degrees=True).terms(expr)
        constants = [term.is_Number for term in (expr.args if expr.is_Add else [expr])]
        degree = Math(r"^{\circ}", "°")
        return SPACE.join(piece + degree if bare else piece for piece, bare in zip(pieces, constants, strict=True))


def _is_total(expr: Expr) -> bool:
    return bool(expr.func.__name__ == "total")


def _subtracted(term: Expr) -> Expr | None:
    """`x`, if the term is the −1·x that SymPy makes of a subtraction."""
    if term.is_Mul and len(term.args) == 2 and term.args[0] == -1:
        return term.args[1]
    return None
