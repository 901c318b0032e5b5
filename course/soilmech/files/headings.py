"""What a heading of a laboratory table means: a property with its unit, or a sieve fraction."""

import math
import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from importlib import resources
from itertools import product

from soilmech.files.cells import parse_number

_KGF_CM2 = 98.0665
# How each unit is written; the first pattern that fits wins, so compound units come first.
_UNIT_SPELLINGS = {
    "1/MPa": r"1 ?/ ?(?:мпа|mpa)|(?:мпа|mpa) ?\^?\(?-1\)?",
    "1/kPa": r"1 ?/ ?(?:кпа|kpa)|(?:кпа|kpa) ?\^?\(?-1\)?",
    "cm2/kgf": r"см2/кгс?|cm2/kgf?",
    "kg/m3": r"(?:кг ?/ ?м|kg ?/ ?m) ?\^?[3?]",
    "g/cm3": r"(?:гр? ?/ ?см|т ?/ ?м|g ?/ ?cm|(?:t|mg) ?/ ?m) ?\^?[3?]|г/куб\.? ?см|g/cc",
    "kN/m3": r"(?:кн ?/ ?м|kn ?/ ?m) ?\^?[3?]",
    "kgf/cm2": r"кгс? ?/ ?см ?\^?2|kgf? ?/ ?cm ?\^?2",
    "kPa": r"кпа|kpa|кн/м2|kn/m2",
    "MPa": r"мпа|mpa",
    "m/day": r"м ?/ ?сут(?:ки)?|m ?/ ?d(?:ay)?",
    "cm/s": r"см ?/ ?с(?:ек)?|cm ?/ ?s",
    "m/s": r"м ?/ ?с(?:ек)?|m ?/ ?s",
    "g/l": r"г ?/ ?л|g ?/ ?l",
    "fraction": r"д\.? ?ед?\.?|дол(?:и|ях) ед(?:\.|иницы)?|доли|fraction",
    "%": r"%|percent|проц(?:\.|ентах|енты)",
    "°C": r"[°o0] ?[cс]",
    "°": r"°|град(?:\.|ус[ыа]?х?)?|deg(?:rees?)?",
    "m": r"м|m",
}
_UNITS = {
    unit: re.compile(rf"(?:\b(?:в|in) )?(?:(?<![\w/])|(?=[%°]))(?:{spelling})(?![\w/])", re.IGNORECASE)
    for unit, spelling in _UNIT_SPELLINGS.items()
}
MEASURES: dict[str, dict[str, float]] = {
    "words": {},
    "length": {"m": 1},
    "ratio": {"fraction": 1},
    "share": {"fraction": 1, "%": 0.01},
    "percent": {"%": 1, "fraction": 100},
    "density": {"g/cm3": 1, "kg/m3": 0.001},
    "unit_weight": {"kN/m3": 1},
    "stress": {"kPa": 1, "MPa": 1000, "kgf/cm2": _KGF_CM2},
    "compressibility": {"1/MPa": 1, "1/kPa": 1000, "cm2/kgf": 1000 / _KGF_CM2},
    "angle": {"°": 1},
    "temperature": {"°C": 1, "°": 1},
    "permeability": {"m/day": 1, "cm/s": 864, "m/s": 86400},
    "solubility": {"g/l": 1},
}

_DASHES = str.maketrans("−–—‐‑÷", "------")
_FILLER_WORDS = re.compile(r"\b(?:грунт[аы]|природная|естественная|начальн(?:ый|ая)|soil|of|the|natural|initial)\b")
_GREEK_AND_LOOK_ALIKES = str.maketrans(
    {"ρ": "rho", "γ": "gamma", "φ": "phi", "ε": "eps"} | dict(zip("аеёорсхукті", "aeeopcxykti", strict=True))
)
_SIZE = r"(\d+(?:[.,]\d+)?)"
_AROUND_SIZES = re.compile(
    r"(?:фракци[яи]|содержание|частиц[ыа]?|размер(?:ом)?|fraction|particles|size|мм|mm|\bd\b|[()\[\]%:'])|,(?!\d)"
)
_BETWEEN = re.compile(rf"(?:от |from )?{_SIZE} ?(?:-+|\.{{2,3}}|до|to) ?{_SIZE}")
_ABOVE = re.compile(rf"(?:>=?|≥|более|больше|свыше|св\.?|крупнее|over|above) ?{_SIZE}")
_BELOW = re.compile(rf"(?:<=?|≤|менее|меньше|мельче|under|below) ?{_SIZE}")
# Excel turns the headings 2-1, 5-2 and 10-5 into dates. Day and month give the two sieves back, in either order.
_MONTHS = {"янв": 1, "jan": 1, "фев": 2, "feb": 2, "май": 5, "мая": 5, "may": 5, "окт": 10, "oct": 10}
_DATE = re.compile(r"\d{4}-(\d\d)-(\d\d)|(\d\d)[./](\d\d)[./]\d{4}|(\d\d?)[-. ]([a-zа-я]{3})\.?")
_SIEVES_LIKE_DATES = ([1, 2], [2, 5], [5, 10], [2, 10])


@dataclass(frozen=True, eq=False)
class Property:
    """One table of `headings.toml`, which explains the fields."""

    key: str
    measure: str
    names: Sequence[str]
    symbols: Sequence[str] = ()
    unit: str = ""
    doubtful: Sequence[float] = ()
    derived_from: Sequence[str] = ()
    choices: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @property
    def own_unit(self) -> str:
        return self.unit or next(iter(MEASURES[self.measure]))

    def convert(self, value: float, unit: str) -> float:
        """To the unit of problem files, without binary noise: 29 % is exactly 0.29."""
        factors = MEASURES[self.measure]
        return value if unit == self.own_unit else float(f"{value * factors[unit] / factors[self.own_unit]:.14g}")


@dataclass(frozen=True)
class Measured:
    what: Property
    unit: str | None


@dataclass(frozen=True)
class Sieved:
    from_mm: float
    to_mm: float
    was_date: bool = False


@lru_cache(maxsize=4096)
def read_heading(heading: str) -> Measured | Sieved | None:
    if parse_number(heading) is not None:
        return None
    text = _plain(heading)
    return _read_fraction(text.casefold()) or _read_property(*_split_unit(text))


def is_unit(heading: str) -> bool:
    """Whether the cell holds only a unit, as in a second header row."""
    rest, unit = _split_unit(_plain(heading))
    return unit is not None and not squash(rest) and "?" not in rest


def squash(text: str) -> str:
    """Text without whatever does not change a heading's meaning."""
    words = _FILLER_WORDS.sub("", _plain(text).casefold())
    return re.sub(r"[^\w#+]|_", "", words).translate(_GREEK_AND_LOOK_ALIKES)


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_DASHES)


def _split_unit(text: str) -> tuple[str, str | None]:
    for unit, pattern in _UNITS.items():
        if found := pattern.search(text):
            return f"{text[: found.start()]} {text[found.end() :]}", unit
    return text, None


def _read_property(text: str, unit: str | None) -> Measured | None:
    bare = text.strip(" ,()[]")
    if bare == "E" or (bare.casefold() == "p" and unit is None):
        return None  # A modulus and a pressure, not e and ρ.
    # Windows-1251 has no Greek letters, and Excel saves a question mark in their place.
    readings = [text.replace("?", letter) for letter in "ργφε"] if "?" in text else [text]
    fitting = [
        what
        for reading in readings
        for what in _spellings().get(squash(reading), ())
        if unit is None or unit in MEASURES[what.measure]
    ]
    if "?" in text and len(fitting) > 1:
        return None
    return Measured(min(fitting, key=lambda what: what.key != bare), unit) if fitting else None


def _read_fraction(text: str) -> Sieved | None:
    if date := _DATE.fullmatch(text):
        pair = sorted(int(part) if part.isdigit() else _MONTHS.get(part, 0) for part in date.groups() if part)
        return Sieved(float(pair[0]), float(pair[1]), was_date=True) if pair in _SIEVES_LIKE_DATES else None
    sizes = " ".join(_AROUND_SIZES.sub(" ", text).split())
    for pattern, other_end in ((_BETWEEN, []), (_ABOVE, [math.inf]), (_BELOW, [0.0])):
        if found := pattern.fullmatch(sizes):
            low, high = sorted([float(size.replace(",", ".")) for size in found.groups()] + other_end)
            return Sieved(low, high) if low < high else None
    return None


@cache
def _spellings() -> dict[str, list[Property]]:
    stored = tomllib.loads((resources.files("soilmech.files") / "headings.toml").read_text(encoding="utf-8"))
    spellings = defaultdict(list)
    for what in (Property(key, **fields) for key, fields in stored.items()):
        names, symbols = ["", *map(squash, what.names)], ["", *map(squash, [what.key, *what.symbols])]
        written = {spelling for name, symbol in product(names, symbols) for spelling in (name + symbol, symbol + name)}
        for spelling in written - {""}:
            spellings[spelling].append(what)
    return dict(spellings)
