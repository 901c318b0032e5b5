"""Names that look alike on the screen and differ for Python."""

import re
from collections.abc import Iterable

_LATIN_TWINS = str.maketrans("аеорсухкміАВЕКМНОРСТХУІ", "aeopcyxkmiABEKMHOPCTXYI")


def in_latin(name: str) -> str:
    return name.translate(_LATIN_TWINS)


def twin(name: str, names: Iterable[str]) -> str | None:
    """The one name that differs from this only in the alphabet of its letters."""
    return _only(other for other in names if other != name and in_latin(other) == in_latin(name))


def meant_key(typed: str, keys: Iterable[str]) -> str | None:
    """The one key that was meant, whatever the alphabet and the separators. Case counts: `e` is not `E`."""
    return _only(key for key in keys if bare_key(key) == bare_key(typed))


def bare_key(key: str) -> str:
    return re.sub(r"[-_. ]", "", in_latin(key.replace("ИГЭ", "EGE")))


def cyrillic_letters(name: str) -> list[str]:
    """Those that could be taken for Latin ones."""
    return list(dict.fromkeys(letter for letter in name if in_latin(letter) != letter))


def _only(names: Iterable[str]) -> str | None:
    found = set(names)
    return found.pop() if len(found) == 1 else None
