"""The given data of a problem: each value is checked as it is read, and remembered for the statement."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeAlias

from soilmech.errors import InputError
from soilmech.steps.quantity import Category, CodeT, Quantity, Subject, Value
from soilmech.steps.spelling import closest
from soilmech.text import Text

# How alike two keys must be. A key that is not read yet may be a real one, such as `gamma` beside a missing `gamma_s`.
_SURELY_MISSPELT, _LIKELY_MISSPELT = 0.9, 0.8
MOST_RECORDS, MOST_NUMBERS = 500, 10_000


@dataclass(slots=True)
class Datum:
    subject: Subject | Text
    """A Text labels free text, such as a layer's name."""
    value: Value
    is_default: bool = False


@dataclass(slots=True)
class Series:
    subject: Quantity
    values: tuple[float, ...]


@dataclass(slots=True)
class Group:
    """A list of records, such as layers."""

    title: Text
    items: tuple["Given", ...]


Entry: TypeAlias = Datum | Series | Group


class Given:
    def __init__(self, data: object, place: Text | None = None) -> None:
        self._place = place
        if not isinstance(data, (dict, Mapping)):
            raise self.error(Text("Исходные данные — это пары «ключ: значение».", "Data must be key: value pairs."))
        self.raw: Mapping[str, Any] = data
        self.entries: dict[str, Entry] = {}
        self._asked: set[str] = set()

    def has(self, subject: Subject | str) -> bool:
        key = subject if isinstance(subject, str) else subject.key
        self._asked.add(key)
        return self.raw.get(key) is not None

    def number(self, quantity: Quantity, default: float | None = None) -> float:
        if default is not None and not self.has(quantity):
            self.entries[quantity.key] = Datum(quantity, float(default), is_default=True)
            return float(default)
        value = self._to_number(quantity, self._required(quantity.key, quantity.name))
        self.entries[quantity.key] = Datum(quantity, value)
        return value

    def optional(self, quantity: Quantity) -> float | None:
        return self.number(quantity) if self.has(quantity) else None

    def series(self, quantity: Quantity, *, at_least: int = 1, length: int | None = None) -> list[float]:
        items = self._list(quantity.key, quantity.name, at_least, MOST_NUMBERS)
        values = [self._to_number(quantity, item) for item in items]
        if length is not None and len(values) != length:
            message = Text(
                "{name} ({key}): значений {count}, а нужно {length}.",
                "{name} ({key}) has {count} values where {length} are needed.",
            )
            name = quantity.name.capitalised()
            raise self.error(message.format(name=name, key=quantity.key, count=len(values), length=length))
        self.entries[quantity.key] = Series(quantity, tuple(values))
        return values

    def choice(self, category: Category[CodeT], default: CodeT | None = None) -> CodeT:
        if default is not None and not self.has(category):
            self.entries[category.key] = Datum(category, default, is_default=True)
            return default
        try:
            code = category.validate(self._required(category.key, category.name))
        except InputError as error:
            raise self.error(error.text) from error
        self.entries[category.key] = Datum(category, code)
        return code

    def flag(self, outcome: Category[bool]) -> bool:
        """A yes-or-no value that is false, and left out of the statement, unless given."""
        return self.has(outcome) and self.choice(outcome)

    def text(self, key: str, label: Text, default: str | None = None) -> str:
        words = default if default is not None and not self.has(key) else str(self._required(key, label)).strip()
        self.entries[key] = Datum(label, words)
        return words

    def records(self, key: str, title: Text, *, at_least: int = 1) -> list["Given"]:
        items = [
            Given(item, _item_place(self._place, key, number))
            for number, item in enumerate(self._list(key, title, at_least, MOST_RECORDS), start=1)
        ]
        self.entries[key] = Group(title, tuple(items))
        return items

    def error(self, text: Text) -> InputError:
        """An error that says which record it is about."""
        if self._place is None or text.en.startswith(self._place.en):
            return InputError(text)
        return InputError(self._place + Text.same(": ") + text)

    @contextmanager
    def located(self) -> Iterator[None]:
        """Make the errors raised inside say which record they are about."""
        try:
            yield
        except InputError as error:
            raise self.error(error.text) from error

    def unused(self) -> list[str]:
        """The keys that nothing read. One that looks like a misspelt key is an error: it would change the result."""
        return list(self.unused_with_guesses())

    def unused_with_guesses(self) -> dict[str, str | None]:
        """Each unused key, with the absent key that it resembles, if any."""
        guesses: dict[str, str | None] = {}
        for key in self._unread():
            absent = sorted(self._asked - self.raw.keys())
            if meant := closest(key, absent, _SURELY_MISSPELT):
                message = Text("Неизвестный ключ «{key}». Может быть, {meant}?", "Unknown key '{key}'. Is it {meant}?")
                raise self.error(message.format(key=key, meant=meant))
            guesses[key] = closest(key, absent)
        for entry in self.entries.values():
            if isinstance(entry, Group):
                for item in entry.items:
                    guesses |= item.unused_with_guesses()
        return guesses

    def _unread(self) -> list[str]:
        return [str(key) for key, value in self.raw.items() if key not in self._asked and value is not None]

    def _required(self, key: str, name: Text) -> Any:
        if self.has(key):
            return self.raw[key]
        message = Text("Не задано: {name} (ключ {key}).", "Missing: {name} (key {key}).").format(name=name, key=key)
        others = [other for other in map(str, self.raw) if other != key]
        if near := closest(key, others, 1) or closest(key, self._unread(), _LIKELY_MISSPELT):
            hint = Text(" Проверьте написание ключа «{other}».", " Check the spelling of the key '{other}'.")
            message += hint.format(other=near)
        raise self.error(message)

    def _list(self, key: str, name: Text, at_least: int, at_most: int) -> list[Any]:
        items = self._required(key, name)
        items = items.tolist() if hasattr(items, "tolist") else items
        if not isinstance(items, list | tuple) or len(items) < at_least:
            message = Text(
                "{name} ({key}): нужен список в квадратных скобках, элементов не меньше {count}.",
                "{name} ({key}) must be a list in square brackets with at least {count} item(s).",
            )
            raise self.error(message.format(name=name.capitalised(), key=key, count=at_least))
        if len(items) > at_most:
            message = Text(
                "{name} ({key}): элементов {count}, а может быть не больше {most}.",
                "{name} ({key}) has {count} items, and the limit is {most}.",
            )
            raise self.error(message.format(name=name.capitalised(), key=key, count=len(items), most=at_most))
        return list(items)

    def _to_number(self, quantity: Quantity, raw: Any) -> float:
        if type(raw) in (float, int) and quantity.clear_range[0] < raw < quantity.clear_range[1]:
            return float(raw)
        try:
            value = float(raw.replace(",", ".").replace("−", "-") if isinstance(raw, str) else raw)
        except (TypeError, ValueError, OverflowError):
            value = math.nan
        if isinstance(raw, bool) or not math.isfinite(value):
            message = Text(
                "{name} ({key}): «{raw}» — не число. Дробную часть отделяйте точкой, единицы не пишите: 0.25.",
                "{name} ({key}): '{raw}' is not a number. Use a decimal point and no unit: 0.25.",
            )
            raise self.error(message.format(name=quantity.name.capitalised(), key=quantity.key, raw=str(raw)[:60]))
        try:
            return quantity.validate(value)
        except InputError as error:
            raise self.error(error.text) from error


@lru_cache(maxsize=256)
def _item_place(within: Text | None, key: str, number: int) -> Text:
    place = Text(f"{key}, № {number}", f"{key}, item {number}")
    return within + Text.same(", ") + place if within else place
