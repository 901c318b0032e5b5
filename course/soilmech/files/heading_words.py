"""The words of a heading, apart from their order, endings and hyphenation, and what they say of the soil's state."""

import re
import unicodedata

_DASHES = str.maketrans("−–—‐‑÷", "------")
# Text pasted from the Symbol font keeps that font's private codes.
_SYMBOL_FONT = str.maketrans("\uf072\uf067\uf06a\uf066\uf065", "ργφφε")
_GREEK_AND_LOOK_ALIKES = str.maketrans(
    {"ρ": "rho", "γ": "gamma", "φ": "phi", "ε": "eps"} | dict(zip("аеёорсхукті", "aeeopcxykti", strict=True))
)
_FILLER_WORDS = re.compile(r"\b(?:грунт[аы]|природная|естественная|начальн(?:ый|ая)|soil|of|the|natural|initial)\b")
_HYPHENATION = re.compile(r"(?<=[а-яё])- ?(?=[а-яё])")
_WORD = re.compile(r"[\w?#]+\.?")
_ENDING = re.compile(r"(?<=\w{3})(?:ого|его|ому|[ыи]ми|ами|[оеыи][йем]|[ыиая]х|[ая]я|ую|ов|и[яию]|[аеиоуыьяюs])$")

_NATURAL_STATE = re.compile(
    r"\b(?:(?:при|в|at|in) )?(?:природн|естественн|начальн|исходн|ненарушенн|прир\.|ест\.|natural|initial)\w* ?"
    r"(?:состояни|сложени|структур|залегани|state|condition)\w*"
    r"|\b(?:при|at) (?:природн|естественн|прир\.|ест\.|natural)\w* ?(?:влажн\w*\.?|moisture|water)(?: content)?"
    r"|\bдо (?:опыта|испытани\w+|замачивания|водонасыщения)|\bbefore (?:the )?(?:test|soaking)\w*|\bin situ",
    re.IGNORECASE,
)
_LEVELS = {
    "I": re.compile(r"(?:при )?(?:[αa?] ?= ?)?0[.,]95\b|по несущей способности|по прочности", re.IGNORECASE),
    "II": re.compile(r"(?:при )?(?:[αa?] ?= ?)?0[.,]85\b|по деформациям", re.IGNORECASE),
}
_OTHER_STATE = re.compile(
    r"\b(?:после|водонасыщ|насыщ|замач|замоч|оптимальн|максимальн|минимальн|уплотнени|конечн|рыхл|плотно[мг]|нарушенн"
    r"|недренир|неконсолид|остаточн|набухан|усадк|просадо?[чк]|откос|компресси|одометр|микроагрегат|гигроскоп|оттаив"
    r"|after|final|saturat|soak|wetted|optimum|maximum|minimum|compact|proctor|remou?ld|undrained|residual|oedomet)"
)
_GROUP_NOUN = re.compile(
    r"\b(?:свойств|характеристик|показател[ие]й?\b|значени|результат|данные|параметр|пластичность|консистенция"
    r"|propert|characteristic|values|results|data|parameter|indices|plasticity|atterberg)"
)
_MECHANICS = re.compile(r"^(?!.*(?:физи|physic)).*(?:прочност|механическ|сдвиг|срез|strength|shear|mechanical)")
_GRADING = re.compile(
    r"грануло|грансостав|гран\.|зернов|фракци|частиц|сит[аео]?\b|grading|grain|particle|sieve|fraction"
)
_TITLE = re.compile(
    r"\b(?:ведомость|таблица|приложение|протокол|объект|заказ|лист|table|appendix|project|sheet|client)|:$"
)


def plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_DASHES).translate(_SYMBOL_FONT)


def squash(text: str) -> str:
    """Text without whatever does not change a heading's meaning."""
    words = _FILLER_WORDS.sub("", plain(text).casefold())
    return re.sub(r"[^\w#+]|_", "", words).translate(_GREEK_AND_LOOK_ALIKES)


def words_of(text: str) -> list[str]:
    """An abbreviation keeps its full stop."""
    return _WORD.findall(_joined(text))


def stem(word: str) -> str:
    return _ENDING.sub("", word.removesuffix(".").replace("ё", "е"))


def split_state(text: str) -> tuple[str, str]:
    """The text without what says that the soil is as sampled, and the limit state of a design value: I, II or none."""
    text = _NATURAL_STATE.sub(" ", _HYPHENATION.sub("", text))
    for level, pattern in _LEVELS.items():
        if pattern.search(text):
            return pattern.sub(" ", text), level
    return text, ""


def tells_of_another_state(text: str) -> bool:
    """Soaked, compacted, after a test: what is measured then is not the sample's own."""
    return bool(_OTHER_STATE.search(_joined(split_state(text)[0])))


def only_gathers(text: str) -> bool:
    """Such as “Physical properties”, which changes the meaning of nothing under it."""
    return bool(_GROUP_NOUN.search(_joined(text))) and not tells_of_another_state(text)


def tells_of_mechanics(text: str) -> bool:
    return bool(_MECHANICS.search(_joined(text)))


def tells_of_grading(text: str) -> bool:
    return bool(_GRADING.search(_joined(text)))


def is_title(text: str) -> bool:
    return bool(_TITLE.search(text.casefold()))


def _joined(text: str) -> str:
    return _HYPHENATION.sub("", plain(text).casefold())
