"""A closed homework: its marks come from one file, whatever becomes of the package, the settings or the gradebook."""

from dataclasses import asdict, replace
from typing import Any

from soilgrade.classroom.closed import Closed
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import Record
from soilgrade.grading.results import CellGrade, Entry, OtherAttempt, Result, StageMark
from soilmech.text import Text


def freeze(assignment: Assignment, results: list[Result]) -> None:
    """Close the homework with these marks; or, if it is closed, replace these students' marks."""
    closed = assignment.closed or Closed(assignment.points, assignment.folder.settings.scale, {})
    closed.students.update({result.key: _stored(result) for result in results if result.is_returnable})
    closed.save(assignment.folder, assignment.name)


def frozen_results(assignment: Assignment, closed: Closed, keys: list[str]) -> list[Result]:
    return [
        _result(assignment, key, closed.students[key])
        if key in closed.students
        else Result(assignment, key, None, None)
        for key in keys
    ]


def _stored(result: Result) -> dict[str, Any]:
    return {
        "entry": result.entry and asdict(result.entry),
        "remarks": [vars(remark) for remark in result.remarks],
        "attempts": {_label(other): vars(other.text) for other in result.other_attempts if other.text},
    }


def _label(other: OtherAttempt) -> str:
    return f"{other.number}/{other.stage}" if other.stage else str(other.number)


def _other(label: str, text: Text) -> OtherAttempt:
    number, _, stage = label.partition("/")
    return OtherAttempt(int(number), text, stage=int(stage or 0))


def _result(assignment: Assignment, key: str, stored: dict[str, Any]) -> Result:
    """The record adds only the answers and verdicts, for the report. The marks outlive its loss."""
    entry, remarks = stored["entry"], [Text(**remark) for remark in stored["remarks"]]
    if entry:
        grades = {name: CellGrade(**grade) for name, grade in entry["grades"].items()}
        entry = Entry(
            **entry | {"grades": grades, "stages": tuple(StageMark(**one) for one in entry.get("stages", ()))}
        )
    kept = Record.load(assignment.folder, assignment.name, key) or Record("", "")
    if entry and entry.stages:
        records = (
            (one, Record.load(assignment.folder, assignment.name, one.source)) for one in entry.stages if one.work
        )
        tasks = {cell: own.tasks[cell] for one, own in records if own for cell in one.cells if cell in own.tasks}
        kept = replace(kept, tasks=tasks)
    reason = None if entry else remarks[0]
    record = Record("closed", kept.work, reason, kept.scores, kept.tasks, remarks, confined=kept.confined)
    others = tuple(_other(label, Text(**text)) for label, text in stored["attempts"].items())
    return Result(assignment, key, record, entry, other_attempts=others)
