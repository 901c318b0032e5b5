"""Ranges and class bounds, compared as decimals."""

import math
import sys
from dataclasses import dataclass
from functools import cache

from soilmech.text import Text

# So far from a bound, the slow rounding cannot change the answer.
_CLEAR = 1e-9


def exact(value: float) -> float:
    """Drop binary noise before a comparison, so that 0.28 − 0.21 is exactly 0.07."""
    return round(value, 10)


@dataclass(frozen=True)
class Interval:
    low: float
    high: float
    low_closed: bool
    high_closed: bool

    @staticmethod
    @cache
    def parse(written: str) -> "Interval":
        """Read the usual notation: `(0.07, 0.17]`, `[0, inf)`."""
        low, high = written[1:-1].split(",")
        return Interval(float(low), float(high), written[0] == "[", written[-1] == "]")

    def __contains__(self, value: float) -> bool:
        if self.low + _CLEAR < value < self.high - _CLEAR:
            return True
        value = exact(value)
        above = value >= self.low if self.low_closed else value > self.low
        below = value <= self.high if self.high_closed else value < self.high
        return above and below

    @property
    def clear(self) -> tuple[float, float]:
        """Whatever lies strictly between these is inside and finite, with no need to round it."""
        return max(self.low + _CLEAR, -sys.float_info.max), min(self.high - _CLEAR, sys.float_info.max)

    def describe(self, symbol: str) -> Text:
        low, high = Text.number(self.low), Text.number(self.high)
        if math.isinf(self.high):
            return Text.same(f"{symbol} {'≥' if self.low_closed else '>'} ") + low
        upper = Text.same(f"{symbol} {'≤' if self.high_closed else '<'} ") + high
        return upper if math.isinf(self.low) else low + Text.same(f" {'≤' if self.low_closed else '<'} ") + upper
