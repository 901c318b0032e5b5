"""The inequalities that decide a classification or a check."""

import math
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from soilmech.steps.interval import Interval, exact
from soilmech.steps.quantity import Term

Sign = Literal["<", "<=", ">", ">="]
_TESTS: dict[Sign, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_OPPOSITE: dict[Sign, Sign] = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}


@dataclass(frozen=True)
class Comparison:
    """A true chain such as `0.07 < I_p ≤ 0.17`. `holds` says whether it is what was asked, or its opposite."""

    terms: tuple[Term, ...]
    signs: tuple[Sign, ...]
    holds: bool = True

    def __bool__(self) -> bool:
        return self.holds

    def is_true_of(self, values: Sequence[float]) -> bool:
        return all(_TESTS[sign](exact(values[i]), exact(values[i + 1])) for i, sign in enumerate(self.signs))


def compare(left: Term, sign: Sign, right: Term | float) -> Comparison:
    limit = right if isinstance(right, Term) else Term(None, right)
    holds = _TESTS[sign](exact(left.value), exact(limit.value))
    return Comparison((left, limit), (sign if holds else _OPPOSITE[sign],), holds)


def within(term: Term, interval: Interval) -> Comparison:
    """The chain that places a value in the interval that contains it."""
    upper: Sign = "<=" if interval.high_closed else "<"
    if math.isinf(interval.low):
        return compare(term, upper, interval.high)
    if math.isinf(interval.high):
        return compare(term, ">=" if interval.low_closed else ">", interval.low)
    chain = (Term(None, interval.low), term, Term(None, interval.high))
    return Comparison(chain, ("<=" if interval.low_closed else "<", upper))
