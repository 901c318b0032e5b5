"""A student's standing on one homework: the grader's record together with the instructor's own marks."""

from dataclasses import dataclass
from enum import Enum
from typing import Any

from soilgrade.classroom.roster import Student
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import Record
from soilmech.text import Text, round_half_up

_NOT_YET = Text(
    "Работа новая или изменилась: запустите soilgrade grade.", "The work is new or has changed: run soilgrade grade."
)


class Status(Enum):
    GRADED = Text("проверено", "graded")
    AWAITING = Text("ждёт ручной проверки", "awaits hand grading")
    NOT_GRADED = Text("не проверено", "not graded")
    NOT_SUBMITTED = Text("не сдано", "not submitted")


@dataclass(frozen=True)
class CellGrade:
    most: float
    auto: float | None
    manual: float | None
    extra: float
    awaits_review: bool

    @property
    def points(self) -> float:
        """nbgrader's rule: a manual grade replaces the automatic one, and extra credit adds to either."""
        given = self.auto if self.manual is None else self.manual
        return 0.0 if given is None else given + self.extra


@dataclass(frozen=True)
class Entry:
    """A submission as the gradebook has it."""

    grades: dict[str, CellGrade]
    comments: dict[str, str]
    days_late: int
    penalty: float
    flagged: bool


@dataclass(frozen=True)
class Result:
    assignment: Assignment
    key: str
    record: Record | None
    entry: Entry | None

    @property
    def student(self) -> Student:
        return self.assignment.folder.student(self.key)

    @property
    def status(self) -> Status:
        if self.entry is None:
            return Status.NOT_GRADED if self.record else Status.NOT_SUBMITTED
        return Status.AWAITING if any(grade.awaits_review for grade in self.entry.grades.values()) else Status.GRADED

    @property
    def most(self) -> float:
        return sum(self.assignment.points.values())

    @property
    def points(self) -> float | None:
        """After the late penalty, to two decimals. None, never zero, for work that is missing or not graded."""
        if self.entry is None:
            return None
        return float(round_half_up(sum(grade.points for grade in self.entry.grades.values()) - self.entry.penalty, 2))

    @property
    def percent(self) -> float | None:
        return None if self.points is None or not self.most else 100 * self.points / self.most

    @property
    def grade(self) -> int | None:
        return None if self.percent is None else self.assignment.folder.settings.five_point_grade(self.percent)

    def points_for(self, cell: str) -> float | None:
        """None until somebody has marked the cell."""
        grade = self.entry.grades[cell] if self.entry else None
        return None if grade is None or (grade.auto is None and grade.manual is None) else grade.points

    def task_facts(self, task: str) -> dict[str, Any]:
        return self.record.tasks.get(task, {}) if self.record else {}

    @property
    def is_blank(self) -> bool:
        tasks = self.record.tasks.values() if self.record else ()
        return all(verdict == "missing" for facts in tasks for verdict in facts["verdicts"].values())

    @property
    def remarks(self) -> list[Text]:
        if self.record is None:
            return []
        return [self.record.not_graded] if self.record.not_graded else self.record.notes


def class_results(assignment: Assignment, records: dict[str, Record], entries: dict[str, Entry]) -> list[Result]:
    """The roster in its order, then anyone else who submitted. A mark for since replaced work is not reported."""
    submitters = assignment.folder.submitters(assignment.name)
    pending = Record("", "", not_graded=_NOT_YET)
    shown = dict.fromkeys(submitters, pending) | {
        key: record for key, record in records.items() if not record.fingerprint or assignment.is_current(key, record)
    }
    return [
        Result(assignment, key, shown.get(key), None if shown.get(key) is pending else entries.get(key))
        for key in dict.fromkeys([*assignment.folder.roster, *shown])
    ]


def status_counts(results: list[Result]) -> list[tuple[Status, int]]:
    statuses = [result.status for result in results]
    return [(status, statuses.count(status)) for status in Status if status in statuses]
