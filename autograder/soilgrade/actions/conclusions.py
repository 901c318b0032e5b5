"""What is needed to mark written answers by hand, and the comments that an instructor uses again and again."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import load_fragments, written_answer
from soilgrade.grading.results import Result
from soilmech.storage import read_stored, write_json
from soilmech.text import Text

_FORMAT = 1
_TASKS_NAMED = re.compile(r"(?:tasks?|задач\w*) (\d+(?:(?:,| and| or| и| или) \d+)*)", re.IGNORECASE)


@dataclass(frozen=True)
class TaskResult:
    """`verdicts` and `statement` are the grader's own HTML. `is_key`: the conclusion's question names this task."""

    heading: Text
    points: float | None
    most: float
    verdicts: str
    statement: str
    is_key: bool


@dataclass(frozen=True)
class Conclusion:
    """Each of `written` has a plain-text `source` and its `pictures`."""

    written: list[dict[str, Any]]
    tasks: list[TaskResult]


def written_cells(assignment: Assignment) -> list[str]:
    """The conclusion, and any other graded cell that the instructor has added to the master."""
    tasks = {task.id for task in assignment.homework.tasks}
    return [cell for cell in assignment.points if cell not in tasks]


def conclusion_of(result: Result, cell: str) -> Conclusion:
    assignment = result.assignment
    place, question = (assignment.folder, assignment.name), assignment.homework.conclusion
    sources = {source: load_fragments(*place, source) for source in set(map(result.source_of, assignment.points))}
    stored = {name: own[name] for name in assignment.points if name in (own := sources[result.source_of(name)])}
    named = re.findall(r"\d+", " ".join(_TASKS_NAMED.findall(f"{question.ru} {question.en}")))
    tasks = [
        TaskResult(
            assignment.heading_of(task.id),
            result.points_for(task.id),
            assignment.points[task.id],
            stored[task.id].get("verdicts", ""),
            stored[task.id].get("statement", ""),
            task.number in named,
        )
        for task in assignment.homework.tasks
        if task.id in stored and task.id in assignment.points
    ]
    return Conclusion(
        written_answer(*place, result.source_of(cell), cell), sorted(tasks, key=lambda task: not task.is_key)
    )


def stock_comments(folder: ClassFolder, homework: str) -> list[str]:
    return _stock(folder).get(homework, [])


def keep_comment(folder: ClassFolder, homework: str, comment: str, wanted: bool = True) -> None:
    stock, comment = _stock(folder), comment.strip()
    comments = dict.fromkeys([*stock.get(homework, []), comment])
    stock[homework] = [one for one in comments if one and (wanted or one != comment)]
    write_json(_path(folder), {"format": _FORMAT, "homework": stock})


def _stock(folder: ClassFolder) -> dict[str, list[str]]:
    def parse(stored: dict[str, Any]) -> dict[str, list[str]]:
        return {homework: [comment.strip() for comment in listed] for homework, listed in stored["homework"].items()}

    return read_stored(_path(folder), _FORMAT, parse) or {}


def _path(folder: ClassFolder) -> Path:
    return folder.root / "comments.json"
