"""A document in one language and in no particular format. HTML, the terminal and Word all start from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from soilmech.display.notation import Math


@dataclass(frozen=True)
class Title:
    text: str
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: str
    is_warning: bool = False


@dataclass(frozen=True)
class Grid:
    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    marked: frozenset[tuple[int, int]] = frozenset()
    """Highlighted cells, as (row, column)."""


@dataclass(frozen=True)
class Line:
    """One line of mathematics. It may break between its pieces."""

    pieces: Sequence[Math]
    label: str = ""


@dataclass(frozen=True)
class Worked:
    """One step: its purpose, the working, what follows from it, and the source."""

    title: str
    lines: Sequence[Line] = ()
    excerpt: Grid | None = None
    conclusion: str = ""
    source: str = ""


Block: TypeAlias = Title | Paragraph | Grid | Worked
