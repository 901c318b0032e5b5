"""Units as people write them in either language, converted by Pint."""

import functools
import re
from typing import Any

from soilmech.homework.reading.letters import fold

_SPELLINGS = {
    "percent": "% percent проц процент процента процентов",
    "degree": "° deg degree degrees гр град градус градуса градусов",
    "radian": "rad radian radians рад радиан",
    "meter": "m м metre metres meter meters метр метра метров",
    "decimeter": "dm дм",
    "centimeter": "cm см centimetres centimeters сантиметр сантиметра сантиметров",
    "millimeter": "mm мм millimetres millimeters миллиметр миллиметра миллиметров",
    "cubic_centimeter": "cc",
    "pascal": "Pa Па pascal pascals паскаль паскаля паскалей",
    "kilopascal": "kPa кПа kilopascal kilopascals килопаскаль килопаскаля килопаскалей",
    "megapascal": "MPa МПа megapascal megapascals мегапаскаль мегапаскаля мегапаскалей",
    "bar": "bar бар",
    "gigapascal": "GPa ГПа",
    "newton": "N Н",
    "kilonewton": "kN кН kilonewton kilonewtons килоньютон килоньютона килоньютонов",
    "meganewton": "MN МН",
    "kilonewton*meter": "kNm кНм",
    "force_kilogram": "kgf кгс",
    "force_metric_ton": "tf тс",
    "gram": "g г",
    "kilogram": "kg кг",
    "metric_ton": "t т",
    "second": "s с sec сек",
    "minute": "min мин",
    "hour": "ч hr hour час",
    "day": "d day сут сутки",
    "year": "yr year years год года лет",
    "dimensionless": "балл балла баллов points",
}
_PINT_NAMES = {fold(word): name for name, words in _SPELLINGS.items() for word in words.split()}
# Older books write кг/см² and т/м² for a stress.
_WEIGHTS = {"kilogram": "force_kilogram", "metric_ton": "force_metric_ton"}
_FRACTION_OF_ONE = re.compile(fold(r"(?:д\.? ?ед?|дол[ия] ?ед(?:иницы)?|отн\.? ?ед)\.?"))
_FACTOR = re.compile(r"(?P<sign>[/*·⋅×. ]*)(?P<name>[^\W\d_]+|[%°])(?:(?:\^|\*\*)?(?P<power>-?[1-4]))?")


def convert(number: float, written: str, wanted: str) -> float | None:
    """`number` in the `wanted` unit, or None if the `written` unit is unknown or of another kind."""
    if fold(written) == fold(wanted):
        return number
    source, target = _factors(written), _factors(wanted)
    if source is None or target is None:
        return None
    scale = 1.0 if source == target else _scale(source, target)
    if scale is None:
        scale = _scale(tuple((_WEIGHTS.get(name, name), power) for name, power in source), target)
    return None if scale is None else float(f"{number * scale:.12g}")


def _factors(unit: str) -> tuple[tuple[str, int], ...] | None:
    """Known names with their powers. Pint's own parser is never shown a student's text, since it does arithmetic."""
    text = fold(re.sub("[º˚]", "°", unit))
    if not re.search(r"/ ?\(", text):  # brackets matter only in a denominator
        text = re.sub(r"[()\[\]]", "", text)
    rest = re.sub("^1 ?/", "/", _FRACTION_OF_ONE.sub("", text).rstrip(". "))
    factors = []
    while rest:
        factor = _FACTOR.match(rest)
        if factor is None or factor["name"] not in _PINT_NAMES:
            return None
        factors.append((_PINT_NAMES[factor["name"]], int(factor["power"] or 1) * (-1 if "/" in factor["sign"] else 1)))
        rest = rest[factor.end() :]
    return tuple(factors) if len(factors) <= 4 else None


@functools.lru_cache(maxsize=256)
def _scale(source: tuple[tuple[str, int], ...], target: tuple[tuple[str, int], ...]) -> float | None:
    ratio = _registry().Quantity(1.0)
    for name, power in (*source, *((name, -power) for name, power in target)):
        ratio = ratio * _registry().Quantity(1.0, name) ** power
    # Root units keep the radian, so degrees do not turn into per cent.
    ratio = ratio.to_root_units()
    return None if str(ratio.units) != "dimensionless" else float(ratio.magnitude)


@functools.cache
def _registry() -> Any:
    import pint  # slow to load, and most answers carry no unit

    return pint.UnitRegistry()
