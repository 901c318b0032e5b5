"""Which written numbers fairly stand for a computed one."""

import math

from soilmech.homework.marking.additions import book_digits_of
from soilmech.steps import Quantity
from soilmech.text import round_half_up

_NOISE = 1e-9
_MOST_LOST_BY_DROPPING_A_DIGIT = 0.02
_MOST_OFF_IF_UNROUNDED = 0.005
# A density of 1.78 is not 1.8: the void ratio is a small difference of densities, which magnifies the loss.
_DENSITY = "g/cm**3"


def half_unit(quantity: Quantity) -> float:
    return 0.5 * 10.0**-quantity.digits


def worst_rounding(value: float, quantity: Quantity) -> float:
    """The most that is lost by keeping the digits asked for, or three significant ones."""
    if not value or _keeps_its_decimals(quantity):
        return half_unit(quantity)
    return max(half_unit(quantity), 0.5 * 10.0 ** (math.floor(math.log10(abs(value))) - 2))


def is_round(value: float, digits: int) -> bool:
    return abs(value - round(value, digits)) <= _NOISE * min(1.0, 10.0**-digits * 1000)


def coarser_roundings(value: float, quantity: Quantity) -> list[float]:
    """Fewer digits than asked that a teacher lets pass: three significant ones, one decimal less, or the books'."""
    in_books = book_digits_of(quantity)
    digits = [] if in_books is None else [in_books]
    if value:
        for_two_significant = 1 - math.floor(math.log10(abs(value)))
        if not _keeps_its_decimals(quantity):
            digits += range(for_two_significant + 1, quantity.digits)
        one_less = quantity.digits - 1
        if (
            one_less >= for_two_significant
            and quantity.unit.code != _DENSITY
            and abs(round(value, one_less) / value - 1) <= _MOST_LOST_BY_DROPPING_A_DIGIT
        ):
            digits.append(one_less)
    return [float(round_half_up(value, count)) for count in sorted(set(digits))]


def as_in_the_books(value: float, quantity: Quantity) -> float:
    """No more than three significant digits, nor more decimals than the books keep."""
    in_books = book_digits_of(quantity)
    digits = quantity.shown_digits(value) if in_books is None else in_books
    if value and not _keeps_its_decimals(quantity):
        digits = min(digits, 2 - math.floor(math.log10(abs(value))))
    return float(round_half_up(value, digits))


def stands_for(written: float, low: float, high: float, quantity: Quantity) -> bool:
    """Whether `written` is some value from `low` to `high`, rounded or cut short as people do."""
    value = min(max(written, low), high)
    miss = abs(written - value) - _NOISE
    if miss <= min(half_unit(quantity), _MOST_OFF_IF_UNROUNDED * abs(value)):
        return True
    if any(is_round(written, digits) and miss <= 0.5 * 10.0**-digits for digits in _as_asked_or_finer(quantity)):
        return True
    is_cut_short = abs(written) < abs(value) and written * value > 0 and miss < 1.99 * half_unit(quantity)
    if is_cut_short and is_round(written, quantity.digits):
        return True
    return any(abs(written - rounding) <= _NOISE for rounding in coarser_roundings(value, quantity))


def _keeps_its_decimals(quantity: Quantity) -> bool:
    """A level of 152.35 m is not 152 m."""
    return quantity.unit.code == "m"


def _as_asked_or_finer(quantity: Quantity) -> range:
    return range(quantity.digits, quantity.digits + 4)
