"""A soil's name or a verdict in either language, in any case, word order or gender ending."""

import functools
import re
from typing import Any

from soilmech.homework.reading.letters import fold
from soilmech.homework.reading.synonyms import synonyms
from soilmech.homework.reading.unreadable import Unreadable
from soilmech.norms.identification import clay, sand
from soilmech.norms.identification.varieties import VARIETIES
from soilmech.steps import Category, Code
from soilmech.text import LANGUAGES, Text
from soilmech.workbook.answer_data import LONGEST_TEXT

Phrase = tuple[str, ...]

_PREFIX = re.compile(fold(r"\b(не|полу|туго|мягко|текуче|мало|водо|средне|сильно|слабо|semi|non)[ -]+"))
_ENDING = re.compile(fold(r"(?<=\w{3})(?:ый|ий|ой|ая|яя|ое|ее|ые|ие|ей|ую|ых|ого|его)$"))
_FILLERS = (
    "песок пески грунт глинистый песчаный консистенции состояние сложения плотность категория тип условие и "
    "sand soil grained state consistency category type condition a an of and"
)
_SUBTYPES = (VARIETIES["heaviness"].category, VARIETIES["texture"].category)
_PARTS_OF_A_FULL_NAME = (sand.SAND, sand.DENSITY, sand.SATURATION, clay.SOIL, clay.CONSISTENCY, *_SUBTYPES)
_WRITE_ONE_NAME = Text("Нужен один ответ в кавычках: {options}.", "Give one answer, in quotes: {options}.")


def read_name(value: object, category: Category[Any]) -> Code:
    """The code of the one option that the answer names. The rest of a soil's full name may stand beside it."""
    if isinstance(value, bool | int | float):
        is_verdict = all(isinstance(code, bool) for code in category.terms)
        codes = {code for code in category.terms if code == value and (is_verdict or not isinstance(value, bool))}
    else:
        codes = _named(value, category) if isinstance(value, str) and len(value) <= LONGEST_TEXT else set()
    if len(codes) != 1:
        raise Unreadable(_WRITE_ONE_NAME.format(options=options(category)))
    only: Code = codes.pop()
    return only


def options(category: Category[Any]) -> Text:
    return Text.join(" / ", category.terms.values())


def _named(text: str, category: Category[Any]) -> set[Any]:
    """Strike out known phrases, longest first; any word left over makes the answer unreadable."""
    words: list[str | None] = [*_phrase(text)]
    codes: set[Any] = set()
    vocabulary = _vocabulary(category)
    for length in range(min(len(words), max(map(len, vocabulary))), 0, -1):
        for any_order in (False, True):
            for start in range(len(words) - length + 1):
                window = tuple(word for word in words[start : start + length] if word)
                known = _in_any_order(category).get(tuple(sorted(window))) if any_order else vocabulary.get(window)
                if len(window) == length and known is not None:
                    codes |= known
                    words[start : start + length] = [None] * length
    return set() if any(words) else codes


@functools.cache
def _vocabulary(category: Category[Any]) -> dict[Phrase, set[Any]]:
    """Each phrase with the codes it stands for: none, if it only belongs to another part of a full name."""
    vocabulary: dict[Phrase, set[Any]] = {_phrase(word): set() for word in _FILLERS.split()}
    vocabulary |= {phrase: set() for other in _PARTS_OF_A_FULL_NAME for phrase, _ in _phrases(other)}
    for phrase, code in _phrases(category):
        vocabulary.setdefault(phrase, set()).add(code)
    return vocabulary


@functools.cache
def _in_any_order(category: Category[Any]) -> dict[Phrase, set[Any]]:
    merged: dict[Phrase, set[Any]] = {}
    for phrase, codes in _vocabulary(category).items():
        merged.setdefault(tuple(sorted(phrase)), set()).update(codes)
    return merged


def _phrases(category: Category[Any]) -> list[tuple[Phrase, Any]]:
    found = []
    for lang in LANGUAGES:
        terms = {code: _phrase(term(lang)) for code, term in category.terms.items()}
        # A word that every option has, such as «песок», may be left out.
        shared = set.intersection(*map(set, terms.values()))
        for code, term in terms.items():
            found += [(term, code), (tuple(word for word in term if word not in shared), code)]
    found += [(_phrase(spelling), code) for code in category.terms for spelling in synonyms(category.key, code)]
    return [(phrase, code) for phrase, code in found if phrase]


def _phrase(text: str) -> Phrase:
    joined = _PREFIX.sub(r"\1", fold(text).replace("_", " ").replace("і", "i"))
    return tuple(_ENDING.sub("", word) for word in re.findall(r"\w+", joined))
