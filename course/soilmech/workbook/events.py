"""The events of a student's kernel, gathered into answers. Any of them may be forged or malformed."""

from collections.abc import Iterable
from dataclasses import dataclass

from soilmech.workbook.answer_data import LONGEST_TEXT


@dataclass(frozen=True)
class Submission:
    """`student` and `seed` are as the notebook has them, or None. `answers` go by task id, then by key."""

    student: str | None
    seed: str | None
    answers: dict[str, dict[str, object]]


def collect(events: Iterable[object]) -> Submission:
    """The last answer to each key counts. A blank erases nothing: it may be a spare copy of the template."""
    student = seed = None
    answers: dict[str, dict[str, object]] = {}
    for event in events:
        match event:
            case {"event": "opened", "student": str(typed), "seed": str(carried)}:
                student, seed = typed[:LONGEST_TEXT].strip() or None, carried[:LONGEST_TEXT]
            case {"event": "answer", "task": str(task), "key": str(key), "value": value} if value is not None:
                answers.setdefault(task, {})[key] = value
    return Submission(student, seed, answers)
