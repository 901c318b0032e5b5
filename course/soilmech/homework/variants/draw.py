"""Random choices that are the same on every platform and in every Python version: SHA-256 and whole numbers only."""

import hashlib
import json
from collections.abc import Sequence
from decimal import Decimal
from typing import TypeVar

from soilmech.text import round_half_up

Item = TypeVar("Item")


class Draw:
    """A stream of choices that depends on nothing but the words it is named with."""

    def __init__(self, *name: str | int) -> None:
        self._name = json.dumps(name).encode("ascii")
        self._count = 0

    def integer(self, low: int, high: int) -> int:
        """From `low` to `high`, both included."""
        if high < low:
            raise ValueError(f"empty range from {low} to {high}")
        self._count += 1
        digest = hashlib.sha256(b"%s:%d" % (self._name, self._count)).digest()
        return low + int.from_bytes(digest, "big") % (high - low + 1)

    def number(self, low: float, high: float, step: float) -> float:
        """One of `low`, `low + step`, ... up to `high`, free of binary noise. Whole arguments give a whole number."""
        first, last, stride = (Decimal(f"{value:.12g}") for value in (low, high, step))
        value = first + stride * self.integer(0, int((last - first) // stride))
        return int(value) if isinstance(low, int) and isinstance(step, int) else float(value)

    def choice(self, options: Sequence[Item]) -> Item:
        return options[self.integer(0, len(options) - 1)]

    def chance(self, percent: int) -> bool:
        return self.integer(1, 100) <= percent

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        left = list(items)
        return [left.pop(self.integer(0, len(left) - 1)) for _ in items]


def rounded(value: float, digits: int) -> float:
    """A derived datum as the statement prints it, rounded half up."""
    return float(round_half_up(value, digits))
