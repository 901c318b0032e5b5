"""What a step can be about: a quantity, which is a number, or a category, which is one of several codes."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, Generic, TypeAlias, TypeVar

from soilmech.errors import InputError
from soilmech.steps.interval import Interval, exact
from soilmech.text import Text

Code: TypeAlias = str | bool | int
Value: TypeAlias = float | Code
CodeT = TypeVar("CodeT", bound=Code)


@dataclass(frozen=True)
class Unit:
    code: str
    """The unit as Pint spells it; empty for a pure number."""
    label: Text
    is_fraction: bool = False
    """A part of the whole, which people also write in percent."""


ONE = Unit("", Text.same(""))


@dataclass(frozen=True)
class Quantity:
    key: str
    """Its name in formulas, problem files and results."""
    symbol: str
    """As printed, with `_` before a subscript: `γ_s`, `σ_zg,0`, `γ′_II`."""
    name: Text
    unit: Unit = ONE
    digits: int = 2
    """Decimals that a hand calculation keeps."""
    range: str = "(-inf, inf)"
    """The physically possible values."""
    book_digits: int | None = None
    """Decimals that the books keep, where those are fewer. Rounding so is honest too."""

    @cached_property
    def valid(self) -> Interval:
        return Interval.parse(self.range)

    @cached_property
    def clear_range(self) -> tuple[float, float]:
        """Nearly every value lies strictly between these, and needs no other check."""
        return self.valid.clear

    def named(self, key: str, symbol: str | None = None, name: Text | None = None) -> "Quantity":
        """A quantity of the same kind in another role."""
        return _in_another_role(key, symbol or self.symbol, name or self.name, self.unit, self.digits, self.range)

    def of(self, value: float) -> "Term":
        return Term(self, value)

    def shown_digits(self, value: float) -> int:
        """The usual decimals, or a few more where those would leave fewer than two significant digits."""
        if not exact(value) or not self.digits:
            return self.digits
        return max(self.digits, min(self.digits + 2, 1 - math.floor(math.log10(abs(exact(value))))))

    def write(self, value: float) -> Text:
        """The rounded value with its unit."""
        return self.with_unit(Text.number(value, self.shown_digits(value)))

    def with_unit(self, number: Text) -> Text:
        gap = "" if self.unit.label.en in ("", "°") else "\N{NO-BREAK SPACE}"
        return number + Text.same(gap) + self.unit.label

    def validate(self, value: float) -> float:
        low, high = self.clear_range
        if low < value < high or (math.isfinite(value) and value in self.valid):
            return value
        message = Text(
            "{name} {symbol} = {value}: так не бывает, должно быть {range}.",
            "{name} {symbol} = {value} is impossible: it must be {range}.",
        ).format(
            name=self.name.capitalised(),
            symbol=self.symbol,
            value=self.with_unit(Text.number(value)),
            range=self.with_unit(self.valid.describe(self.symbol)),
        )
        if self.unit.is_fraction and value / 100 in self.valid:
            hint = Text(
                " Если это проценты, запишите долей единицы: {x}.", " If that is percent, write a fraction: {x}."
            )
            message += hint.format(x=f"{value / 100:g}")
        raise InputError(message)


_in_another_role = lru_cache(maxsize=1024)(Quantity)  # Solvers name the same few on every run.


@dataclass(frozen=True)
class Term:
    """One side of a comparison: a quantity's value, or a bare bound."""

    quantity: Quantity | None
    value: float


@dataclass(frozen=True, eq=False)
class Category(Generic[CodeT]):
    key: str
    name: Text
    terms: Mapping[CodeT, Text]

    def named(self, key: str, name: Text | None = None) -> "Category[CodeT]":
        return replace(self, key=key, name=name or self.name)

    def write(self, value: CodeT) -> Text:
        return self.terms[value]

    @cached_property
    def _spellings(self) -> dict[str, CodeT]:
        terms = reversed([*self.terms.items()])  # the first option wins a shared word
        return {_folded(word): code for code, term in terms for word in (code, term.ru, term.en)}

    def validate(self, value: object) -> CodeT:
        """The code that `value` stands for: the code itself, or its term in either language."""
        if (code := self._spellings.get(_folded(value))) is not None:
            return code
        raise InputError(
            Text(
                "{name} ({key}): значение «{value}» не подходит. Допустимы: {codes}.",
                "{name} ({key}): '{value}' is not an option. Choose from: {codes}.",
            ).format(
                name=self.name.capitalised(),
                key=self.key,
                value=str(value)[:60],
                codes=", ".join(map(str, self.terms)),
            )
        )


@dataclass(frozen=True, eq=False)
class Qualified(Category[CodeT]):
    """A category whose every outcome is written with a reservation."""

    reservation: Text

    def write(self, value: CodeT) -> Text:
        return self.terms[value] + self.reservation


Subject: TypeAlias = Quantity | Category[Any]


def verdict(key: str, name: Text, yes: Text, no: Text) -> Category[bool]:
    """The category of a check's two outcomes."""
    return Category(key, name, {True: yes, False: no})


def _folded(value: object) -> str:
    written = f"{value:g}" if isinstance(value, float) else str(value)
    return written.strip().casefold().replace("ё", "е")
