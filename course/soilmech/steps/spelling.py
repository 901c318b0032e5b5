"""Guess which name a person meant."""

import difflib
from collections.abc import Iterable

from soilmech.text import Text

_LOOK_ALIKES = str.maketrans("аеорсхукмнтв", "aeopcxykmhtb", "_- ")
_MEANT = Text(" Может быть, {meant}?", " Did you mean {meant}?")


def closest(written: str, names: Iterable[str], likeness: float = 0.7) -> str | None:
    """The most similar name, if any is similar enough. Case, separators and Cyrillic look-alikes do not count."""
    by_spelling = {_loosely(name): name for name in names}
    close = difflib.get_close_matches(_loosely(written), by_spelling, n=1, cutoff=likeness)
    return by_spelling[close[0]] if close else None


def suggestion(written: str, names: Iterable[str]) -> Text:
    """A sentence to add to a message, or nothing."""
    meant = closest(written, names)
    return _MEANT.format(meant=meant) if meant else Text.same("")


def _loosely(name: str) -> str:
    return name.casefold().translate(_LOOK_ALIKES)
