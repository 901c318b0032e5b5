"""A yes or a no in one's own words: the sense of what is said, turned over by a negation."""

import functools
import re
from collections.abc import Sequence
from dataclasses import dataclass

from soilmech.homework.reading.letters import fold
from soilmech.homework.reading.words import NOT, Word


@functools.cache
def _any_of(listed: str) -> re.Pattern[str]:
    """Whole words, or their beginnings where a star follows."""
    return re.compile("|".join(fold(word).replace("*", r"\w*") for word in listed.split()))


_NO_WORD = re.compile("(?!)")


@dataclass(frozen=True)
class Topic:
    """The words of one kind of question. A negation may govern `carriers`, but never `neutral` ones."""

    yes: re.Pattern[str]
    no: re.Pattern[str] = _NO_WORD
    carriers: re.Pattern[str] = _NO_WORD
    neutral: re.Pattern[str] = _NO_WORD


_YES, _NO = _any_of("да yes y 1 истина"), _any_of("нет no n 0 ложь false")
_TRUE = _any_of("верно true")
_ABSENT = _any_of("нет no none без without отсутств* absent never")
_ALWAYS_NEUTRAL = _any_of(
    "грунт* услови* это он она быть как к на по для при с замачивани* "
    "soil soils condition conditions it this the a an of is are be been has have does do will for to on as at wetting"
)
_AND = _any_of("и но and but")
_NEED = "нуж* треб* необходим* надо следует обязател* need* requir* necess* must should"
_WILL = _any_of("будет будут")
_MAY = (
    "мож* возмож* вероят* способ* склон* потенциальн* "
    "may can could might possibl* potential* likely prone liable susceptible"
)
_SHOWS = "явля* облада* относ* счита* ожида* наблюда* произойд* происход* свойств* expected occur* consider* propert*"
_COLLAPSE = "просад* просед* просяд* просес* просаж* collaps*"
_SWELLING = "набух* разбух* swell* expansive"
_LIMIT = _any_of("допус* предел* норм* рамк* порядк* toleranc* limit* allow* permi* range")
_BELOW = _any_of("меньше менее ниже less smaller lower below under")
_ABOVE = _any_of("больше более выше more greater larger higher above over")
_INSIDE, _OUTSIDE = _any_of("в within in inside"), _any_of("вне за out outside beyond")
_EXCESS = _any_of("превыш* превыс* превосх* exceed*")
_STRENGTH = _any_of("прочност* способност* сопротивлени* сходимост* strength capacity resistance")
_FAULTS = _any_of("нарушени* превышени* отрыва повтора повторени* need failure* violation* exceedance repeat")

COLLAPSE = Topic(_any_of(_COLLAPSE), carriers=_any_of(f"{_MAY} {_SHOWS} оказаться"))
SWELLING = Topic(_any_of(_SWELLING), carriers=COLLAPSE.carriers)
_CHECK = Topic(
    _any_of(
        "выполн* соблюд* проход* прош* пройд* выдерж* удовлетвор* обеспеч* достаточ* допустим* приемлем* сход* "
        "уклад* соответств* годен годит* подход* ok okay pass* met meets "
        "hold* satisf* accept* allow* permi* admissible adequate "
        "sufficient safe agree* fulfil* withstand*"
    ),
    _any_of("наруш* повтор* передел* fail* violat* repeat* redo* excessive"),
    _any_of(f"{_NEED} выход* лежит наход* lies falls"),
    _any_of(
        "проверк* расхождени* разниц* разност* осадк* давлени* напряжени* слой слоя слаб* подстилающ* фундамент* "
        "основани* нагрузк* результат* определени* опыт* испытани* анализ* значени* все оба чем "
        "check* test* analysis discrepancy difference settlement pressure* stress* layer weak footing load result* "
        "determination* value* all both than"
    ),
)
_TOPICS = {
    "may_collapse": COLLAPSE,
    "may_swell": SWELLING,
    "needs_collapse_check": Topic(
        _any_of(_NEED), neutral=_any_of(f"{_COLLAPSE} провер* испыт* проводить делать check* test*")
    ),
    "is_outlier": Topic(
        _any_of("исключ* отбра* отброс* выброс* reject* exclud* discard* outlier"),
        _any_of("оста* сохран* kept keep* retain* stay* remain*"),
        _any_of(_NEED),
        _any_of("значени* value"),
    ),
    "full_contact": Topic(
        _any_of("полн* full"),
        _any_of("отрыв* оторв* lift* uplift"),
        _any_of("есть происход* occur*"),
        _any_of("контакт* подошв* contact base off there"),
    ),
}
ANY_QUESTION = Topic(_NO_WORD)


def topic_of(key: str) -> Topic:
    return _CHECK if key == "ok" or key.endswith("_ok") else _TOPICS.get(key, ANY_QUESTION)


def clauses(said: Sequence[Word]) -> list[list[Word]]:
    """Parted at punctuation, at "and", and between what is said of collapse and of swelling."""
    parts: list[list[Word]] = []
    both = all(any(topic.yes.fullmatch(word.whole) for word in said) for topic in (COLLAPSE, SWELLING))
    for before, word in zip([None, *said], said, strict=False):
        ends = before is None or before.clause != word.clause or _AND.fullmatch(before.whole)
        if ends or (both and before and any(topic.yes.fullmatch(before.whole) for topic in (COLLAPSE, SWELLING))):
            parts.append([])
        if not _AND.fullmatch(word.whole):
            parts[-1].append(word)
    return [part for part in parts if part]


def senses(clause: Sequence[Word], topic: Topic, *, is_asked: bool = True) -> set[bool] | None:
    """What a clause says on the topic: nothing, one thing, or both. None if it is not understood.

    Only the question that was asked can be answered by a bare "yes" or "may".
    """
    said = [_in_full(word, topic) for word in clause if not _ALWAYS_NEUTRAL.fullmatch(word.whole)]
    said = [word for word in said if not _ALWAYS_NEUTRAL.fullmatch(word)]
    found: set[bool] = set()
    while is_asked and said and (_YES.fullmatch(said[0]) or _is_bare_no(said, topic)):
        found.add(bool(_YES.fullmatch(said.pop(0))))
    while is_asked and said and (_YES.fullmatch(said[-1]) or (NOT in said and _NO.fullmatch(said[-1]))):
        found.add(bool(_YES.fullmatch(said.pop())))
    signs = [_sign(said, at, topic, is_asked) for at in range(len(said))]
    negations = [at for at, word in enumerate(said) if word == NOT or _ABSENT.fullmatch(word)]
    if any(sign is None and at not in negations and not _is_idle(said[at], topic) for at, sign in enumerate(signs)):
        return None
    stated = {sign for sign in signs if sign is not None}
    if not stated and is_asked and topic in (COLLAPSE, SWELLING) and any(map(_any_of(_MAY).fullmatch, said)):
        stated = {True}
    if not negations:
        return found | stated
    if len(negations) > 1 or len(stated) != 1 or not _governs(said, negations[0], signs, topic):
        return None
    return found | {not stated.pop()}


def is_foreign(word: str, topic: Topic) -> bool:
    """Whether a word can play no part in a verdict on the topic."""
    signs = (topic.yes, topic.no, topic.carriers, _YES, _NO, _ABSENT, _INSIDE, _LIMIT, COLLAPSE.yes, SWELLING.yes)
    return word != NOT and not any(pattern.fullmatch(word) for pattern in signs)


def _in_full(word: Word, topic: Topic) -> str:
    """The root that a shortened word begins, as «вып.» does, unless it may begin one of the opposite sense."""
    if not word.has_dot or len(word.whole) < 3 or not is_foreign(word.whole, topic):
        return word.whole
    yes, no, limits, *neutral = (
        [root for root in pattern.pattern.replace(r"\w*", "").split("|") if root.startswith(word.whole)]
        for pattern in (topic.yes, topic.no, _LIMIT, topic.neutral, _ALWAYS_NEUTRAL)
    )
    idle = [root for roots in neutral for root in roots]
    return word.whole if yes and no else [*yes, *no, *limits, *idle, word.whole][0]


def _is_bare_no(said: list[str], topic: Topic) -> bool:
    """«Нет» may also negate what follows: «нет просадки», "no check is needed"."""
    first, *rest = said
    if not rest or not _ABSENT.fullmatch(first):
        return bool(_NO.fullmatch(first)) or said == [NOT]
    denials = (_NO, topic.no, _OUTSIDE, _EXCESS)
    is_confirmed = NOT in rest or any(denial.fullmatch(word) for denial in denials for word in rest)
    return bool(_NO.fullmatch(first)) and is_confirmed and not any(map(_FAULTS.fullmatch, rest))


def _sign(said: list[str], at: int, topic: Topic, is_asked: bool) -> bool | None:
    word = said[at]
    if topic is _CHECK:
        if _LIMIT.fullmatch(word) and any(_measures(said, before) is not None for before in range(at)):
            return None
        if (measured := _measures(said, at)) is not None:
            return measured
    if topic.yes.fullmatch(word) or (is_asked and _TRUE.fullmatch(word)):
        return True
    return False if topic.no.fullmatch(word) else None


def _measures(said: list[str], at: int) -> bool | None:
    """A word that sets the result against its limit: «в допуске», «больше предельной», "exceeds the limit"."""
    word, has_limit = said[at], any(map(_LIMIT.fullmatch, said[at + 1 :]))
    if (has_limit or said == [word]) and (_INSIDE.fullmatch(word) or _OUTSIDE.fullmatch(word)):
        return bool(_INSIDE.fullmatch(word))
    if any(map(_STRENGTH.fullmatch, said)):  # of which more is better
        return None
    if has_limit and (_BELOW.fullmatch(word) or _ABOVE.fullmatch(word)):
        return bool(_BELOW.fullmatch(word))
    is_passive = word.startswith((fold("превышен"), "exceeded"))
    return False if _EXCESS.fullmatch(word) and (is_passive or not any(map(_LIMIT.fullmatch, said[:at]))) else None


def _is_idle(word: str, topic: Topic) -> bool:
    patterns = (_WILL, topic.carriers, topic.neutral, *((_LIMIT, _STRENGTH) if topic is _CHECK else ()))
    return any(pattern.fullmatch(word) for pattern in patterns)


def _governs(said: list[str], at: int, signs: list[bool | None], topic: Topic) -> bool:
    """Whether the negation belongs to what is stated, and not to some word beside it."""
    if said[at] != NOT:
        return True
    following = said[at + 1] if at + 1 < len(said) else ""
    is_next = following and (
        signs[at + 1] is not None or topic.carriers.fullmatch(following) or _WILL.fullmatch(following)
    )
    return bool(is_next) or said[at - 1 : at] in (["need"], ["may"], ["can"], ["should"])
