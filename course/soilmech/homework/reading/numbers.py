"""A number as people type it: `0,69`, `245 кПа`, `0.245 MPa`, `23 %`, `1,5·10⁻²`."""

import math
import re
import unicodedata

from soilmech.files.cells import parse_number, tidy
from soilmech.homework.reading.units import convert
from soilmech.homework.reading.unreadable import Unreadable
from soilmech.text import Text
from soilmech.workbook.answer_data import LONGEST_TEXT

_SUPERSCRIPTS = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_NUMBER_AND_UNIT = re.compile(
    r"(?:[^\W\d]\w{0,9} ?[=≈] ?|[≈~=] ?)?"
    r"(?P<number>[-+−–—]?[0-9.,]+(?: [0-9]{3}(?![0-9])[0-9.,]*)*(?:[eEеЕ][-+−]?[0-9]{1,3})?)"
    r"(?: ?[·⋅*×xх] ?10 ?(?:\^|\*\*) ?(?P<exponent>[-+−]?[0-9]{1,2}))?"
    r" ?(?P<unit>.*)"
)
_WRITE_ONE_NUMBER = Text(
    'Нужно одно конечное число, например 0.69 или "245 кПа". В формулах дробную часть отделяют точкой.',
    'Give one finite number, such as 0.69 or "245 kPa". Inside a formula the decimal mark is a point.',
)
_OTHER_UNIT = Text(
    "Единица «{written}» здесь не подходит. Запишите одно число в единицах из условия.",
    "The unit “{written}” does not fit here. Give one number in the unit that the task names.",
)


def read_number(value: object, unit: Text) -> float:
    """The answer in `unit`. A bare number is taken to be in it already."""
    if isinstance(value, str) and len(value) <= LONGEST_TEXT:
        value = _read_text(value, unit)
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < 1e100:
        raise Unreadable(_WRITE_ONE_NUMBER)
    return float(value)


def _read_text(text: str, unit: Text) -> float:
    raised = _SUPERSCRIPTS.sub(lambda power: "^" + unicodedata.normalize("NFKC", power[0]), tidy(text))
    parts = _NUMBER_AND_UNIT.fullmatch(raised)
    number = parse_number(parts["number"]) if parts else None
    if parts is None or number is None:
        return math.nan
    if parts["exponent"]:
        number = float(f"{number * 10.0 ** int(parts['exponent'].replace('−', '-')):.12g}")
    if not parts["unit"]:
        return number
    for spelling in (unit.en, unit.ru):
        if (converted := convert(number, parts["unit"], spelling)) is not None:
            return converted
    raise Unreadable(_OTHER_UNIT.format(written=parts["unit"]))
