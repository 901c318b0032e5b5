"""What an action has to tell."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from soilmech.text import Text

# Called with how many steps are done and how many there are; the second is 0 while that is not known.
Progress = Callable[[int, int], object]


@dataclass
class Outcome:
    notices: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)

    def __add__(self, other: "Outcome") -> "Outcome":
        warnings = list(dict.fromkeys(self.warnings + other.warnings))
        return Outcome(self.notices + other.notices, warnings, self.files + other.files)


def no_progress(done: int, total: int) -> None:
    pass


def stepping(progress: Progress, total: int = 0) -> Callable[[], object]:
    """A callback for each single step."""
    steps = count(1)
    return lambda: progress(next(steps), total)
