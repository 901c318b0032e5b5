"""A number as people type it: `0,69`, `245 кПа`, `0.245 MPa`, `23 %`, `1,5·10⁻²`, `16°24'`."""

import math
import re
import unicodedata

from soilmech.files.cells import parse_number, tidy
from soilmech.homework.reading.units import convert
from soilmech.homework.reading.unreadable import Unreadable
from soilmech.steps import Quantity
from soilmech.text import Text
from soilmech.workbook.answer_data import LONGEST_TEXT

_SUPERSCRIPTS = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_NUMBER_AND_UNIT = re.compile(
    r"(?:(?:t(?:g|an) )?[^\W\d][\w,.′'’]{0,19} ?[=≈] ?|[≈~=] ?|(?i:около|примерно|about|approx(?:\.|imately)?) )?"
    r"(?P<number>[-+−–—]?[0-9.,]*[0-9](?: [0-9]{3}(?![0-9])[0-9.,]*)*(?:[eEеЕ][-+−]?[0-9]{1,3})?)"
    r"(?: ?[·⋅*×xх] ?10 ?(?:\^|\*\*) ?(?P<exponent>[-+−]?[0-9]{1,2}))?"
    r"[.,]? ?(?P<unit>.*)"
)
_MINUTES = re.compile(
    r"(?:[°º˚]|град\w*\.?|deg\w*) ?(?P<minutes>[0-5]?[0-9](?:[.,][0-9]+)?) ?(?:['′’´`]|мин\w*\.?|min\w*)?"
    r"(?: ?(?P<seconds>[0-5]?[0-9](?:[.,][0-9]+)?) ?(?:[\"″”]|['′’]{2}|сек\w*\.?|sec\w*))?"
)
_MAYBE_THOUSANDS = re.compile(r"[-+−–—]?[1-9][0-9]{0,2},[0-9]{3}")
_COMPARISON = re.compile(r"[<>≤≥≠]|!=")
_NOT_A_BOUND = Text(
    "Нужно само значение, а не его граница: запишите число без знака сравнения.",
    "Give the value itself, not a bound on it: a number with no comparison sign.",
)
_WRITE_ONE_NUMBER = Text(
    'Нужно одно конечное число, например 0.69 или "245 кПа". В формулах дробную часть отделяют точкой.',
    'Give one finite number, such as 0.69 or "245 kPa". Inside a formula the decimal mark is a point.',
)
_OTHER_UNIT = Text(
    "Единица «{written}» здесь не подходит. Запишите одно число в единицах из условия.",
    "The unit “{written}” does not fit here. Give one number in the unit that the task names.",
)


def read_number(value: object, quantity: Quantity, near: float | None = None) -> float:
    """The answer in the quantity's unit, in which a bare number is already. `near` is its order of magnitude."""
    if isinstance(value, str) and len(value) <= LONGEST_TEXT:
        value = _read_text(value, quantity, near)
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e100:
        raise Unreadable(_WRITE_ONE_NUMBER)
    return float(value)


def _read_text(text: str, quantity: Quantity, near: float | None) -> float:
    if _COMPARISON.search(text):
        raise Unreadable(_NOT_A_BOUND)
    raised = _SUPERSCRIPTS.sub(lambda power: "^" + unicodedata.normalize("NFKC", power[0]), tidy(text))
    parts = _NUMBER_AND_UNIT.fullmatch(raised)
    number = parse_number(parts["number"]) if parts else None
    if parts is None or number is None:
        return math.nan
    if parts["exponent"]:
        number = float(f"{number * 10.0 ** int(parts['exponent'].replace('−', '-')):.12g}")
    unit = parts["unit"]
    if (angle := _MINUTES.fullmatch(unit)) and number.is_integer():
        minutes, seconds = (parse_number(angle[name] or "0") or 0.0 for name in ("minutes", "seconds"))
        number, unit = number + math.copysign(minutes / 60 + seconds / 3600, number), "°"
    value = _in_unit(number, unit, quantity.unit.label)
    if not _MAYBE_THOUSANDS.fullmatch(parts["number"]) or parts["exponent"] or re.search("[а-яА-Я]", text):
        return value
    # An English comma before three digits may group thousands. The two readings are too far apart to be confused.
    grouped = float(f"{1000 * value:.12g}")
    if near:
        return grouped if abs(near) > math.sqrt(1000) * abs(value) else value
    return grouped if unit[:1].isalpha() and grouped in quantity.valid else value


def _in_unit(number: float, written: str, unit: Text) -> float:
    if not written:
        return number
    for spelling in (unit.en, unit.ru):
        if (converted := convert(number, written, spelling)) is not None:
            return converted
    raise Unreadable(_OTHER_UNIT.format(written=written))
