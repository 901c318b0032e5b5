"""Units as people write them in either language, converted by Pint."""

import functools
import re
from typing import Any

from soilmech.homework.reading.letters import fold

_SPELLINGS = {
    "percent": "% percent проц процент",
    "degree": "° deg degree гр град градус",
    "radian": "rad radian рад радиан",
    "meter": "m м metre meter метр",
    "decimeter": "dm дм",
    "centimeter": "cm см centimetre centimeter сантиметр",
    "millimeter": "mm мм millimetre millimeter миллиметр",
    "cubic_centimeter": "cc",
    "pascal": "Pa Па pascal паскаль",
    "kilopascal": "kPa кПа kilopascal килопаскаль",
    "megapascal": "MPa МПа megapascal мегапаскаль",
    "bar": "bar бар",
    "gigapascal": "GPa ГПа",
    "newton": "N Н newton ньютон",
    "kilonewton": "kN кН kilonewton килоньютон",
    "meganewton": "MN МН",
    "kilonewton*meter": "kNm кНм",
    "force_kilogram": "kgf кгс",
    "force_metric_ton": "tf тс",
    "gram": "g г gram грамм",
    "kilogram": "kg кг kilogram килограмм",
    "metric_ton": "t т tonne тонна",
    "second": "s с sec сек second секунда",
    "minute": "min мин",
    "hour": "ч hr hour час",
    "day": "d day сут сутки день",
    "year": "yr year год лет",
    "dimensionless": "балл point",
}
_ENDING = re.compile(fold(r"(?<=\w{3})(?:[аяьыиу]|ов|ей|ах|ях|s)$"))
_PINT_NAMES = {_ENDING.sub("", fold(word)): name for name, words in _SPELLINGS.items() for word in words.split()}
_POWERS = {"2": r"кв(?:адратн\w*)?|sq(?:uared?)?", "3": r"куб(?:ическ\w*)?|cu(?:bic|bed)?"}
_LENGTH = r"(?:[смд]?м|[cmd]?m|\w*метр\w*|\w*met(?:re|er)s?)"
_IN_WORDS = [
    (re.compile(fold(pattern)), signs)
    for pattern, signs in (
        (r"\bper cent\b", "%"),
        (r"\s(?:на|в|per) (?:1 )?", "/"),
        (r"\b(?:п|пог|погонн\w*|running|linear)\.? ?(?=м|m)|(?<=м)\.? ?(?:п|пог|длины|стены)\b| run\b", ""),
        *((rf"\b(?:{word})\.? ?({_LENGTH})\b", rf"\g<1>{power}") for power, word in _POWERS.items()),
        *((rf"\b({_LENGTH})\.? ?(?:{word})\b", rf"\g<1>{power}") for power, word in _POWERS.items()),
    )
]
_PER_METRE = ("meter", -1)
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
        scale = _scale(_as_force(source), target)
    if scale is None and _PER_METRE in source[1:] + target[1:]:
        # A wall is calculated for one metre of its length, so its loads are written both in kN and in kN/m.
        scale = _scale(
            *(tuple(factor for factor in unit if factor != _PER_METRE) for unit in (_as_force(source), target))
        )
    return None if scale is None else float(f"{number * scale:.12g}")


def _as_force(unit: tuple[tuple[str, int], ...]) -> tuple[tuple[str, int], ...]:
    return tuple((_WEIGHTS.get(name, name), power) for name, power in unit)


def _factors(unit: str) -> tuple[tuple[str, int], ...] | None:
    """Known names with their powers. Pint's own parser is never shown a student's text, since it does arithmetic."""
    text = fold(re.sub(r"\b(?:Mg|Мг)\b", "t", re.sub("[º˚]", "°", unit)))  # only its case tells Mg from mg
    for pattern, signs in _IN_WORDS:
        text = pattern.sub(signs, text)
    if not re.search(r"/ ?\(", text):  # brackets matter only in a denominator
        text = re.sub(r"[()\[\]]", "", text)
    rest = re.sub("^1 ?/", "/", _FRACTION_OF_ONE.sub("", text).rstrip(". "))
    factors = []
    while rest:
        factor = _FACTOR.match(rest)
        name = _PINT_NAMES.get(_ENDING.sub("", factor["name"])) if factor else None
        if factor is None or name is None:
            return None
        factors.append((name, int(factor["power"] or 1) * (-1 if "/" in factor["sign"] else 1)))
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
