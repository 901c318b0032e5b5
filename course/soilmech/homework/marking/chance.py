"""What an arbitrary slip does to a number: the yardstick for telling an explanation from a coincidence."""

import math

from soilmech.homework.marking.rounding import half_unit
from soilmech.steps import Quantity

_ABSURD_RATIO = 4
# In units of the last digit: what is a small difference for a value that may be zero, and one that may be negative.
_NEAR_ZERO, _NEAR_IF_SIGNED = 30, 200
# Slips of 1–2 % are as common as slips of 10–20 %, over this range of sizes.
_SMALLEST, _LARGEST = 0.02, 3.0


def chance_of_hitting(low: float, high: float, right: float) -> float:
    """The chance that an arbitrary wrong value lies from `low` to `high`."""
    middle = (low + high) / 2
    # Far below the right value, wrong ones crowd towards zero.
    off = max(
        min(abs(middle - right), abs(middle) or math.inf), _SMALLEST * min(abs(right), abs(middle)), (high - low) / 2
    )
    return min(max((high - low) / (2 * off * math.log(_LARGEST / _SMALLEST)), 1e-6), 1.0) if off else 1.0


def is_plausible(value: float, right: float, quantity: Quantity | None) -> bool:
    """Physically possible, and of the right order of magnitude or off by little."""
    is_alike = right != 0 and 1 / _ABSURD_RATIO <= abs(value / right) <= _ABSURD_RATIO
    if quantity is None:
        return is_alike
    units = _NEAR_IF_SIGNED if quantity.valid.low < 0 else _NEAR_ZERO if 0 in quantity.valid else 0
    is_near = abs(value - right) <= units * 2 * half_unit(quantity)
    is_near &= quantity.valid.low < 0 or value >= half_unit(quantity)  # or a column of zeros would earn points
    return value in quantity.valid and (is_near or is_alike)
