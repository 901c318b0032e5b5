"""An answer's words in one spelling, with what is only grammar or punctuation taken out."""

import re
from dataclasses import dataclass

from soilmech.homework.reading.letters import fold

Phrase = tuple[str, ...]
NOT = "not"
PREFIXES = fold("полу туго мягко текуче мало водо средне сильно слабо высоко semi").split()

_PREFIX = re.compile(fold(rf"(не(?!обход)|non|{'|'.join(PREFIXES)})(\w{{2,}})"))
_ENGLISH_NEGATION = re.compile(r"(?:un(?!if|der|it|known)|im(?=p)|in(?=adeq|suff|admi|corr|homo)|dis(?=agr))(\w{4,})")
_ENDING = re.compile(fold(r"(?<=\w{3})(?:ый|ий|ой|ая|яя|ое|ее|ые|ие|ей|ую|ых|ого|его|ым|им|ом|ем|ому|ему|ыми)$"))
_SHORT_FORM = re.compile(fold(r"(?<=\w{4})е(?=н$)"))  # «пластичен» has the stem of «пластичный»
_SLASHED = {
    re.compile(fold(rf"\b{letter}/(?=[пт])")): fold(prefix) for letter, prefix in (("п", "полу"), ("м", "мягко"))
}
_ARROW_OR_TICK = re.compile(r"[-=]>(?! ?\d)|(?<!\d)(?<!\d )\+")
_ORDINAL = re.compile(fold(r"\b(\d+)-?(?:[ыоиа]?[йяе]|ь[яе]|го|st|nd|rd|th)\b|\b([ivx]+)-(?:[ыоиа]?[йяе]|го)\b"))
# A reason after the answer is not part of it: «да, так как S_r < 0,8», "satisfied (p ≤ R)".
_REASON = re.compile(
    fold(r"(?<=.)(?:\b(?:так как|т\. ?к\.?|потому что|поскольку|because|since)(?!\w).*")
    + r"|[(,:;] ?[^\W\d]\w{0,2}(?:_\w+)? ?[<>≤≥=]=? ?"
    r"(?:[-+*·.,\d %]|\b[^\W\d]{1,3}(?:_\w+)?\b|(?<=\d)\w|[<>≤≥=])+\)?\.?$)"
)
_TOKEN = re.compile(r"(?P<word>[^\W\d_]+|\d+|=>|[<>≤≥≠¬]=?|!=|\+)(?P<dot>\.)?|(?P<stop>[,;:()]| - )")
_SAME = {fold("не"): NOT, "non": NOT}


@dataclass(frozen=True)
class Word:
    """`whole` still has its ending. Words of one clause share its number."""

    stem: str
    whole: str
    clause: int
    has_dot: bool = False


def words(text: str) -> list[Word]:
    """A compound is its parts, so «туго-пластичная» and «туг. пл.» line up with «тугопластичная»."""
    plain = fold(text.replace("№", " ")).replace("і", "i")
    plain = re.sub(r"(?:n['’]t|(?<=can)not)\b", " not", re.sub(r"\b(?:ca|wo)n['’]t\b", "can not", plain))
    for slashed, prefix in _SLASHED.items():  # «п/тв» and «м/пл» of borehole logs
        plain = slashed.sub(prefix, plain)
    found, clause = [], 0
    for token in _TOKEN.finditer(_ORDINAL.sub(r"\1\2 ", _ARROW_OR_TICK.sub(" ", _REASON.sub("", plain)))):
        if token["word"]:
            *prefixes, last = _parts(token["word"])
            found += [Word(prefix, prefix, clause) for prefix in prefixes]
            found.append(Word(_SHORT_FORM.sub("", _ENDING.sub("", last)), last, clause, bool(token["dot"])))
        clause += bool(token["stop"] or token["dot"])
    return found


def phrase(text: str) -> Phrase:
    return tuple(word.stem for word in words(text))


def _parts(word: str) -> list[str]:
    compound = _PREFIX.fullmatch(word)
    if compound and _ENDING.sub("", word).startswith(compound[1]):
        return [_SAME.get(compound[1], compound[1]), *_parts(compound[2])]
    if negated := _ENGLISH_NEGATION.fullmatch(word):
        return [NOT, negated[1]]
    return [_SAME.get(word, word)]
