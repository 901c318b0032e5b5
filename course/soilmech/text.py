"""Words and numbers in the course's two languages."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import Any, Literal

Lang = Literal["ru", "en"]
LANGUAGES: tuple[Lang, ...] = ("ru", "en")
_WIDE_ENOUGH_FOR_ANY_FLOAT = Context(prec=400)


@dataclass(frozen=True)
class Text:
    """Plain text in Russian and English. It holds no markup, except that `γ_s` is shown with a subscript."""

    ru: str
    en: str

    def __init__(self, ru: str, en: str) -> None:
        fields = self.__dict__  # Twice as fast as the generated one, and solvers make many titles.
        fields["ru"], fields["en"] = ru, en

    def __call__(self, lang: Lang) -> str:
        return self.ru if lang == "ru" else self.en

    def __add__(self, other: "Text") -> "Text":
        return Text(self.ru + other.ru, self.en + other.en)

    def format(self, **fields: object) -> "Text":
        """Fill `{fields}`: a Text in the same language, a float with that language's decimal mark."""
        ru, en = fields, fields.copy()
        for name, value in fields.items():
            if isinstance(value, Text):
                ru[name], en[name] = value.ru, value.en
            elif isinstance(value, float):
                ru[name], en[name] = format_number(value, "ru"), format_number(value, "en")
        return Text(self.ru.format_map(ru), self.en.format_map(en))

    def capitalised(self) -> "Text":
        return Text(self.ru[:1].upper() + self.ru[1:], self.en[:1].upper() + self.en[1:])

    @staticmethod
    def same(words: str) -> "Text":
        return Text(words, words)

    @staticmethod
    def join(separator: str, parts: Iterable["Text"]) -> "Text":
        listed = list(parts)
        return Text(separator.join(part.ru for part in listed), separator.join(part.en for part in listed))

    @staticmethod
    def number(value: float, digits: int | None = None) -> "Text":
        return Text(format_number(value, "ru", digits), format_number(value, "en", digits))


class Message(Text, str):  # type: ignore[misc]
    """A Text that is also its own words in the current language, so that it prints, joins and is searched as a str."""

    def __new__(cls, ru: str, en: str) -> "Message":
        return str.__new__(cls, Text(ru, en)(default_language()))

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        return self.ru, self.en

    def __eq__(self, other: object) -> bool:
        return (self.ru, self.en) == (other.ru, other.en) if isinstance(other, Text) else str.__eq__(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __add__(self, other: Text | str) -> Any:
        return Text.__add__(self, other) if isinstance(other, Text) else str(self) + other

    __hash__ = Text.__hash__
    __repr__ = str.__repr__


@lru_cache(maxsize=4096)
def round_half_up(value: float, digits: int) -> Decimal:
    """Round as people do: 0.125 becomes 0.13, whatever binary noise the float carries."""
    unit = Decimal(1).scaleb(-digits)
    rounded = Decimal(f"{value:.12g}").quantize(unit, ROUND_HALF_UP, _WIDE_ENOUGH_FOR_ANY_FLOAT)
    return rounded if rounded else abs(rounded)


def decimals_of(value: float, significant: int = 6) -> int:
    """How many decimals the number has when written with at most this many significant digits."""
    return max(0, -int(Decimal(f"{value:.{significant}g}").as_tuple().exponent))


@lru_cache(maxsize=4096)  # Marking solves one problem hundreds of times.
def format_number(value: float, lang: Lang, digits: int | None = None) -> str:
    """Write a number with `digits` decimals, or with up to six significant digits."""
    number = Decimal(f"{value + 0.0:.6g}") if digits is None else round_half_up(value, digits)
    written = f"{number:f}" if abs(number.adjusted()) < 15 else f"{value:.6g}"
    return written.replace("-", "−").replace(".", "," if lang == "ru" else ".")


def default_language() -> Lang:
    """The language of `SOILMECH_LANG`, else Russian."""
    return "en" if os.environ.get("SOILMECH_LANG") == "en" else "ru"


def set_language(lang: Lang) -> None:
    """Choose the language of everything shown from now on: "ru" or "en"."""
    if lang not in LANGUAGES:
        raise ValueError(f'The language is "ru" or "en", not {lang!r}.')
    os.environ["SOILMECH_LANG"] = lang
