"""A soil's name or a verdict in either language: in any case, word order or ending, and shortened."""

import functools
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from soilmech.homework.reading import verdicts
from soilmech.homework.reading.letters import fold
from soilmech.homework.reading.synonyms import fillers, is_degree, label_numbers, phrases
from soilmech.homework.reading.unreadable import Unreadable
from soilmech.homework.reading.words import NOT, PREFIXES, Phrase, Word, phrase, words
from soilmech.norms.identification import clay, sand
from soilmech.norms.identification.varieties import VARIETIES
from soilmech.steps import Category, Code
from soilmech.text import LANGUAGES, Text
from soilmech.workbook.answer_data import LONGEST_TEXT

Claim = tuple[str, Any]
"""A category's key and one of its codes."""

_GRADED = ("permeability", "collapsibility", "swelling")
_ATTRIBUTES: tuple[Category[Any], ...] = (
    *(sand.SAND, sand.DENSITY, sand.SATURATION, clay.SOIL, clay.CONSISTENCY),
    *(VARIETIES[key].category for key in ("heaviness", "texture", "uniformity", *_GRADED)),
)
_SCREENINGS = {"may_collapse": (verdicts.COLLAPSE, "collapsibility"), "may_swell": (verdicts.SWELLING, "swelling")}
_SHORTEST, _SHORTEST_WITHOUT_DOT = 2, 3
_VOWELS = frozenset(fold("аеиоуыэюяaeiouy"))
_WRITE_ONE_NAME = Text("Нужен один ответ в кавычках: {options}.", "Give one answer, in quotes: {options}.")


@dataclass(frozen=True)
class Attribute:
    """Something more that an answer says of the soil. Its words may have several meanings, as "silty" has."""

    words: str
    meanings: frozenset[Claim]


def read_name(value: object, category: Category[Any]) -> tuple[Code, list[Attribute]]:
    """The code of the one option that the answer names, and the rest of a soil's name if that stands beside it."""
    codes: set[Any] = set()
    attributes: list[Attribute] = []
    if isinstance(value, bool | int | float):
        is_verdict = _is_verdict(category)
        codes = {code for code in category.terms if code == value and (is_verdict or not isinstance(value, bool))}
        codes |= {code for number, code in label_numbers(category).items() if number == value and value is not True}
    elif isinstance(value, str) and len(value) <= LONGEST_TEXT:
        codes, attributes = _understood(words(value), category) or (set(), [])
    if len(codes) != 1:
        raise Unreadable(_WRITE_ONE_NAME.format(options=options(category)))
    return codes.pop(), attributes


def options(category: Category[Any]) -> Text:
    return Text.join(" / ", category.terms.values())


def _understood(said: list[Word], category: Category[Any]) -> tuple[set[Any], list[Attribute]] | None:
    """Known phrases are struck out, and the rest must be verdicts: no word is ever passed over."""
    stems = tuple(word.stem for word in said)
    if exact := {code for code, term in category.terms.items() for lang in LANGUAGES if phrase(term(lang)) == stems}:
        return exact, []
    struck, runs = _strike(said, category)
    for clause in (clause for run in runs for clause in verdicts.clauses(run)):
        if (claims := _claims_of(clause, category)) is None:
            return None
        struck += [Attribute(" ".join(word.whole for word in clause), frozenset([claim])) for claim in claims]
    codes = {code for one in struck for key, code in one.meanings if key == category.key}
    return codes, [one for one in struck if one.meanings and all(key != category.key for key, _ in one.meanings)]


def _strike(said: list[Word], category: Category[Any]) -> tuple[list[Attribute], list[list[Word]]]:
    """The phrases found, longest first, and the runs of words left between them."""
    vocabulary, left = _vocabulary(category), set(range(len(said)))
    meant = [_meant_by(word, category) for word in said]
    struck = []
    for length in range(min(len(said), max(vocabulary)), 0, -1):
        for any_order in (False, True):
            for start in range(len(said) - length + 1):
                window = range(start, start + length)
                if left.issuperset(window):
                    found = list(_matches([meant[at] for at in window], vocabulary.get(length, {}), any_order))
                    if length == 1 and said[start].stem not in meant[start]:
                        found += _compounds_begun(meant[start], vocabulary)
                    if found and _is_one_phrase(said[start : start + length]):
                        struck.append(Attribute(" ".join(said[at].whole for at in window), frozenset().union(*found)))
                        left -= set(window)
    runs: list[list[Word]] = []
    for at in sorted(left):
        if at - 1 not in left:
            runs.append([])
        runs[-1].append(said[at])
    return struck, runs


def _compounds_begun(meant: set[str], vocabulary: dict[int, dict[Phrase, set[Claim]]]) -> list[set[Claim]]:
    """«Туг.» is «тугопластичная», and «тек.» may be «текучепластичная» as well as «текучая»."""
    starts = meant.intersection(PREFIXES)
    return [claims for known in vocabulary.values() for one, claims in known.items() if one[0] in starts]


def _is_one_phrase(window: Sequence[Word]) -> bool:
    """A negation does not reach across a comma."""
    pairs = itertools.pairwise(window)
    return all(word.stem != NOT or word.clause == following.clause for word, following in pairs)


def _matches(window: list[set[str]], known: dict[Phrase, set[Claim]], any_order: bool) -> Iterator[set[Claim]]:
    for candidate, claims in known.items():
        if any_order:
            is_match = not {NOT, ">"}.intersection(candidate) and all(
                any(stem in word for word in window) for stem in candidate
            )
            is_match = is_match and all(word.intersection(candidate) for word in window)
        else:
            is_match = all(stem in word for stem, word in zip(candidate, window, strict=True))
        if is_match:
            yield claims


def _meant_by(word: Word, category: Category[Any]) -> set[str]:
    """A known word is itself. Any other may be the beginning of known ones."""
    known = _known_words(category)
    if word.stem in known or not word.whole.isalpha() or _is_verdict_word(word, category):
        return {word.stem}
    is_no_word = word.has_dot or _VOWELS.isdisjoint(word.whole)
    if len(word.whole) < (_SHORTEST if is_no_word else _SHORTEST_WITHOUT_DOT):
        return {word.stem}
    return {stem for stem in known if stem != NOT and stem.startswith(word.whole)}


def _is_verdict_word(word: Word, category: Category[Any]) -> bool:
    """Such a word is never taken for the beginning of another: «нет», «вне», "no"."""
    topic = verdicts.topic_of(category.key if _is_verdict(category) else "ok")
    return not word.has_dot and verdicts.senses([word], topic) is not None


def _claims_of(clause: list[Word], category: Category[Any]) -> list[Claim] | None:
    if _is_verdict(category):
        clause = [word for word in clause if (word.stem,) not in _idle_in_verdict(category)]
        if (senses := verdicts.senses(clause, verdicts.topic_of(category.key))) is not None:
            return [(category.key, sense) for sense in senses]
    for key, (topic, graded) in _SCREENINGS.items():
        if senses := verdicts.senses(clause, topic, is_asked=False):
            return [(graded, "none") if graded == category.key and not sense else (key, sense) for sense in senses]
    return None


def _is_verdict(category: Category[Any]) -> bool:
    return all(isinstance(code, bool) for code in category.terms)


@functools.cache
def _idle_in_verdict(category: Category[Any]) -> set[Phrase]:
    topic = verdicts.topic_of(category.key)
    return {one for one in fillers(category) if verdicts.is_foreign(one[0], topic)}


@functools.cache
def _vocabulary(category: Category[Any]) -> dict[int, dict[Phrase, set[Claim]]]:
    """By length, each phrase with its meanings. A filler has none."""
    vocabulary: dict[Phrase, set[Claim]] = {}
    for other in _ATTRIBUTES:
        for known, code in phrases(other) if other.key != category.key else ():
            # A degree alone does not say of what, and «непросадочный» is read as a verdict.
            is_screening = code == "none" and other.key != "permeability"
            if other.key not in _GRADED or not (is_screening or is_degree(known)):
                vocabulary.setdefault(known, set()).add((other.key, code))
    if not _is_verdict(category):
        vocabulary |= {filler: set() for filler in fillers(category)}
    for noun in ("песок", "sand"):
        vocabulary[phrase(noun)] = set() if category.key == "soil" else {("soil", "sand")}
    if not _is_verdict(category) or verdicts.topic_of(category.key) is verdicts.ANY_QUESTION:
        for known, code in phrases(category):
            vocabulary.setdefault(known, set()).add((category.key, code))
    by_length: dict[int, dict[Phrase, set[Claim]]] = {}
    for known, claims in vocabulary.items():
        by_length.setdefault(len(known), {})[known] = claims
    return by_length


@functools.cache
def _known_words(category: Category[Any]) -> set[str]:
    return {stem for known in _vocabulary(category).values() for one in known for stem in one}
