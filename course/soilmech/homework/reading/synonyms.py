"""The phrases that name a class: its terms, what follows from them by rule, and the field's other words for it."""

import re
from collections.abc import Iterator
from typing import Any

from soilmech.homework.reading.words import NOT, Phrase, phrase
from soilmech.steps import Category, Code
from soilmech.text import LANGUAGES

_SYNONYMS: dict[str, dict[Any, str]] = {
    "sand": {
        "medium": "средний, среднезернистый, средне крупный",
        "coarse": "крупнозернистый",
        "fine": "мелкозернистый",
    },
    "density": {"medium_dense": "среднеплотный, средняя, medium, medium density, moderately dense"},
    "saturation": {
        "slightly_moist": "малой степени водонасыщения, low saturation, low degree of saturation, малой влажности",
        "moist": "средней степени водонасыщения, medium saturation, medium degree of saturation",
        "saturated": "насыщенный водой, насыщен водой, водонасыщен, water saturated, fully saturated",
    },
    "soil": {"sandy_loam": "супеси", "loam": "суглинки", "clay": "глины"},
    "consistency": {
        "hard": "solid",
        "semi_hard": "semi-solid",
        "stiff_plastic": "stiff",
        "soft_plastic": "soft",
        "fluid": "liquid",
    },
    "uniformity": {"uniform": "homogeneous", "non_uniform": "not homogeneous, heterogeneous"},
    "water": {
        "near": "близкое, высоко, неглубоко, недалеко, shallow, high, close, not deep",
        "deep": "глубокое, далеко, низко, far, low",
    },
    "rating": {"strong": "надёжный", "weak": "непрочный", "intermediate": "средней прочности, средний, medium"},
    "texture": {"sandy": "песчаный"},
}
_DEGREES = {
    "slight": "слабо, слабая, мало, малая, низкая, slightly, slight, weakly, low",
    "medium": "средне, средняя, умеренно, умеренная, moderately, moderate, medium",
    "high": "сильно, сильная, высоко, высокая, большая, highly, high, strongly",
}
_DEGREE_WORDS = {word for listed in _DEGREES.values() for word in phrase(listed)}
_NUMERALS = (
    "I, один, первый, one, first",
    "II, два, второй, two, second",
    "III, три, третий, третья, третье, three, third",
    "IV, четыре, четвёртый, four, fourth",
    "V, пять, пятый, five, fifth",
    "VI, шесть, six",
    "VII, семь, seven",
    "VIII, восемь, eight",
    "IX, девять, девяти, nine",
    "X, десять, ten",
)
_MORE_THAN = "более, больше, свыше, выше, >, above, over, more than, greater than, higher than"
_WATER = phrase("водопроницаемый")[0]
_FILLERS = (
    "песок пески песка грунт грунты грунта грунтов глинистый песчаный консистенции состояние состоянии сложения "
    "плотность категория категории тип типа условие условия условий грунтовых слой элемент основание степени и в по "
    "это является находится составу it this "
    "sand soil grained state consistency category type condition conditions ground layer element a an of and the is in"
)
_FILLERS_BY_KEY = {
    "water": "вода воды подземные залегает залегают залегание уровень угв "
    "to surface water groundwater table level lies",
    "intensity": "балл балла баллов б балльная points i",
    "compressibility": "сжимаемый сжимаемости compressible",
    "collapsibility": "просадочность",
    "permeability": "водопроницаемость проницаемость",
}


def phrases(category: Category[Any]) -> list[tuple[Phrase, Any]]:
    """Each phrase with the code that it stands for."""
    found = []
    for lang in LANGUAGES:
        terms = {code: phrase(term(lang)) for code, term in category.terms.items()}
        # A word that every option has, such as «песок», may be left out.
        shared = set.intersection(*map(set, terms.values()))
        for code, term in terms.items():
            short = tuple(word for word in term if word not in shared)
            found += [(variant, code) for variant in (term, short, *_variants(term, code))]
    for code in category.terms:
        found += [(phrase(spelling), code) for spelling in _spellings(category, code)]
    return [(words, code) for words, code in found if words not in ((), (NOT,))]


def fillers(category: Category[Any]) -> set[Phrase]:
    """Words that say nothing of which option is meant, among them those of the question itself."""
    listed = f"{_FILLERS} {_FILLERS_BY_KEY.get(category.key, '')} {category.name.ru} {category.name.en}"
    if label_numbers(category):
        listed += " игэ ege ige no number номер"
    return {phrase(word) for word in listed.split()} - {(), (NOT,)}


def is_degree(words: Phrase) -> bool:
    return _DEGREE_WORDS.union(("none", "very", "extreme")).issuperset(words)


def label_numbers(category: Category[Any]) -> dict[int, Any]:
    """The options that are numbered labels, such as ИГЭ-2, by their numbers."""
    labels = {code: re.fullmatch(r"\D+-(\d+)", code) for code in category.terms if isinstance(code, str)}
    numbers = {int(label[1]): code for code, label in labels.items() if label}
    return numbers if len(numbers) == sum(map(bool, labels.values())) else {}


def _variants(term: Phrase, code: Code) -> Iterator[Phrase]:
    """«Водо-» may be left out, a degree may be put in another word, and a bound in a sign."""
    forms = {term, tuple(word for word in term if word != _WATER)}
    forms |= {(NOT, *(word for word in form if word != NOT)) for form in forms if NOT in form}
    yield from forms
    degrees = _DEGREES.get("slight" if code == "low" else str(code), "")
    if degrees and (len(term) < 2 or term[0] in _DEGREE_WORDS | {_WATER}):
        for degree in phrase(degrees):
            yield (degree,)
            yield from ((degree, *(word for word in form if word not in _DEGREE_WORDS)) for form in forms)
    if term[:1] in map(phrase, _MORE_THAN.split(",")) and term[1:] and term[1].isdigit():
        for more in map(phrase, _MORE_THAN.split(",")):
            yield from ((*more, *phrase(number)) for number in _numerals(int(term[1])))


def _spellings(category: Category[Any], code: Code) -> list[str]:
    spellings = [str(code), *_SYNONYMS.get(category.key, {}).get(code, "").split(",")]
    if isinstance(code, int) and not isinstance(code, bool):
        spellings += _numerals(code)
    numbers = label_numbers(category)
    for number in (number for number, labelled in numbers.items() if labelled == code):
        # "The second" is ИГЭ-2 only where the labels count from 1.
        spellings += _numerals(number) if list(numbers) == list(range(1, len(numbers) + 1)) else [str(number)]
    return spellings


def _numerals(number: int) -> list[str]:
    return [str(number), *(_NUMERALS[number - 1].split(",") if 1 <= number <= len(_NUMERALS) else ())]
