"""What a heading of a laboratory table means: a property with its unit, or a sieve fraction."""

import re
import tomllib
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache
from importlib import resources
from itertools import product

from soilmech.files.cells import parse_number
from soilmech.files.heading_units import MEASURES, split_unit
from soilmech.files.heading_words import plain, split_state, squash, stem, words_of
from soilmech.files.sieve_headings import Sieved, read_fraction

# Words that any heading may hold.
_IDLE_WORDS = (
    "грунта породы природная естественная начальная исходная нормативное расчётное значение величина средняя на в при "
    "по и soil of the at in and natural initial value mean design characteristic"
)
_LEVEL_SUFFIXES = {"": "", "n": "", "н": "", "II": "II", "I": "I"}
# Without its font, the Symbol font's ρ and φ are the letters r and j.
_LOST_FONT = re.compile(r"\b[rj](?=_?(?:s|d|n|II?)?\b)")
_SHORTEST_ABBREVIATION = 2


@dataclass(frozen=True, eq=False)
class Property:
    """One table of `headings.toml`, which explains the fields."""

    key: str
    measure: str
    names: Sequence[str]
    symbols: Sequence[str] = ()
    old_names: Sequence[str] = ()
    weak_symbols: Sequence[str] = ()
    also: str = ""
    unit: str = ""
    doubtful: Sequence[float] = ()
    derived_from: Sequence[str] = ()
    choices: Mapping[str, Sequence[str]] = field(default_factory=dict)
    has_design_values: bool = False
    is_secondary: bool = False
    is_mechanical: bool = False

    @property
    def own_unit(self) -> str:
        return self.unit or next(iter(MEASURES[self.measure]))

    def convert(self, value: float, unit: str) -> float:
        """To the unit of problem files, without binary noise: 29 % is exactly 0.29."""
        factors = MEASURES[self.measure]
        return value if unit == self.own_unit else float(f"{value * factors[unit] / factors[self.own_unit]:.14g}")

    @cached_property
    def levels(self) -> dict[str, str]:
        """Each way to write its symbol, with the limit state that it stands for."""
        suffixes = _LEVEL_SUFFIXES if self.has_design_values else {"": ""}
        symbols = (self.key, *self.symbols, *self.weak_symbols)
        return {squash(symbol + suffix): level for symbol in symbols for suffix, level in suffixes.items()}

    @cached_property
    def strong_symbols(self) -> set[str]:
        weak = {squash(symbol + suffix) for symbol in self.weak_symbols for suffix in _LEVEL_SUFFIXES}
        return self.levels.keys() - weak

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        return _stems(" ".join([*self.names, *self.old_names, self.also]))


@dataclass(frozen=True)
class Measured:
    what: Property
    unit: str | None
    level: str = ""
    """`I` or `II` for a design value."""


@lru_cache(maxsize=4096)
def read_heading(heading: str) -> Measured | Sieved | None:
    if parse_number(heading) is not None:
        return None
    text = plain(heading)
    return read_fraction(text.casefold()) or read_property(*split_unit(text))


def read_property(text: str, unit: str | None) -> Measured | None:
    """Every word must belong to the property: one foreign word, such as “optimum”, makes it something else."""
    text, level = split_state(text)
    if text.strip(" ,()[]") == "E" and unit is None:
        return None  # A modulus or a void ratio.
    # Windows-1251 has no Greek letters, and Excel saves a question mark in their place.
    readings = [text.replace("?", letter) for letter in "ργφε"] if "?" in text else [text]
    found = {one for reading in readings if (one := _spelt(reading, unit) or _worded(reading, unit))}
    if not found and _LOST_FONT.search(text):
        found = {_worded(_LOST_FONT.sub(lambda letter: "ρ" if letter[0] == "r" else "φ", text), unit)} - {None}  # type: ignore[assignment]
    meaning = found.pop() if len(found) == 1 else None
    return meaning and replace(meaning, level=meaning.level or level)


def is_unit(heading: str) -> bool:
    """Whether the cell holds only a unit, as in a second header row."""
    rest, unit = split_unit(plain(heading))
    return unit is not None and not squash(rest) and "?" not in rest and not words_of(rest)


def is_of_known_words(heading: str) -> bool:
    """Whether it could be a piece of a heading, such as “частиц” under “Плотность”."""
    words = words_of(split_state(split_unit(plain(heading))[0])[0])
    return any(map(str.isalnum, heading)) and all(_stem(word) in _vocabulary() for word in words)


def hints_at_a_property(heading: str) -> bool:
    """Whether it has a unit or any word of a measured property's name, which a title seldom has."""
    text, unit = split_unit(plain(heading))
    stems = {_stem(word) for word in words_of(text)} - _idle()
    return bool(unit) or any(
        stems & what.vocabulary for what in _properties() if what.measure not in ("words", "length")
    )


def is_symbol(text: str) -> bool:
    return any(squash(text) in what.levels for what in _properties())


def _spelt(text: str, unit: str | None) -> Measured | None:
    """By letters alone, which survives any spacing: “Влажность на границе те- кучестиWL”."""
    fitting = [(what, level) for what, level in _spellings().get(squash(text), ()) if _takes(what, unit)]
    if not fitting:
        return None
    what, level = min(fitting, key=lambda one: one[0].key != text.strip(" ,()[]"))
    return Measured(what, unit, level)


def _worded(text: str, unit: str | None) -> Measured | None:
    """By words in any order and case. The property with the most to show wins, unless another has as much."""
    words = words_of(text)
    subscript_joined = [*words[:-2], "".join(words[-2:])]
    fits = {fit for spelling in (words, subscript_joined) for fit in _fits(spelling, unit)}
    best = {meaning for weight, meaning in fits if weight == max(weight for weight, _ in fits)}
    return best.pop() if len(best) == 1 else None


def _fits(words: Sequence[str], unit: str | None) -> Iterator[tuple[int, Measured]]:
    read = [(squash(word), _stem(word)) for word in words]
    if not all(its_stem in _vocabulary() or letters in _symbols() for letters, its_stem in read):
        return
    is_telling = unit not in (None, "%", "fraction")
    for what in (what for what in _properties() if _takes(what, unit)):
        symbols = [letters for letters, _ in read if letters in what.levels]
        stems = {its_stem for letters, its_stem in read if letters not in what.levels} - _idle()
        names = [_stems(name) - _idle() for name in (*what.names, *(what.old_names if unit else ()))]
        named = max((len(name) for name in names if name and name <= stems), default=0)
        is_shown = named or (symbols and (is_telling or stems or what.strong_symbols.intersection(symbols)))
        if is_shown and stems <= what.vocabulary:
            yield named + bool(symbols), Measured(what, unit, what.levels[symbols[-1]] if symbols else "")


def _takes(what: Property, unit: str | None) -> bool:
    return unit is None or unit in MEASURES[what.measure]


@cache
def _stems(words: str) -> frozenset[str]:
    return frozenset(map(stem, words_of(words)))


def _idle() -> frozenset[str]:
    return _stems(_IDLE_WORDS)


@lru_cache(maxsize=4096)
def _stem(word: str) -> str:
    """An abbreviation stands for the commonest word that begins so."""
    start = word.removesuffix(".")
    if (word.endswith(".") and len(start) >= _SHORTEST_ABBREVIATION) or start.startswith("коэф"):
        return next((known for known in _vocabulary() if known.startswith(start)), stem(word))
    return stem(word)


@cache
def _vocabulary() -> dict[str, int]:
    """The stems of all headings, the commonest first."""
    texts = [text for what in _properties() for text in (*what.names, *what.old_names, what.also)]
    return dict(Counter(stem(word) for text in (*texts, _IDLE_WORDS) for word in words_of(text)).most_common())


@cache
def _symbols() -> set[str]:
    return {symbol for what in _properties() for symbol in what.levels}


@cache
def _properties() -> list[Property]:
    stored = tomllib.loads((resources.files("soilmech.files") / "headings.toml").read_text(encoding="utf-8"))
    return [Property(key, **fields) for key, fields in stored.items()]


@cache
def _spellings() -> dict[str, list[tuple[Property, str]]]:
    spellings = defaultdict(list)
    for what in _properties():
        for name, symbol in product(["", *map(squash, what.names)], ["", *what.levels]):
            if name or symbol in what.strong_symbols:
                for spelling in {name + symbol, symbol + name}:
                    spellings[spelling].append((what, what.levels.get(symbol, "")))
    return dict(spellings)
