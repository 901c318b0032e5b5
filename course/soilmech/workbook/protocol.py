"""What a notebook asks of whoever marks it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, Protocol, get_args

Disclosure = Literal["answers", "total", "readable"]
"""How much the self-check tells: a verdict on each answer, a task's points, or only whether answers can be read."""
DISCLOSURES: tuple[Disclosure, ...] = get_args(Disclosure)


@dataclass(frozen=True)
class NoteOrder:
    """The arguments of `Workbook.note`, as yet unchecked."""

    file: object
    cover: Mapping[str, object]
    conclusion: object
    text: object
    values: object


class Checker(Protocol):
    """Where the work is done: at home, or under the grader."""

    def record(self, task: str, key: str, value: object) -> None: ...
    def show(self, task: str) -> None: ...
    def check(self, task: str) -> None: ...
    def check_values(self, task: str, values: Mapping[str, object]) -> None: ...
    def hint(self, task: str, name: str | None) -> None: ...
    def solution(self, task: str) -> None: ...
    def summary(self) -> None: ...
    def note(self, order: NoteOrder) -> None: ...
