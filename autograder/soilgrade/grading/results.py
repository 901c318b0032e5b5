"""A student's standing on one homework: the grader's record together with the instructor's own marks."""

from dataclasses import dataclass
from datetime import datetime
from enum import Enum
from typing import TYPE_CHECKING, Any

from soilgrade.classroom.roster import Student
from soilmech.text import Text, round_half_up

if TYPE_CHECKING:  # A class's overview must not load the solver.
    from soilgrade.grading.assignment import Assignment
    from soilgrade.grading.record import Record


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
    late_share: float
    flagged: bool

    @property
    def earned(self) -> float:
        return sum(grade.points for grade in self.grades.values())

    @property
    def penalty(self) -> float:
        return late_penalty(self.earned, self.late_share)

    @property
    def points(self) -> float:
        return net_points(self.earned, self.late_share)


@dataclass(frozen=True)
class OtherAttempt:
    """An attempt that does not count. `number` is its file's in the ledger; `text` is None until it is graded."""

    number: int
    text: Text | None
    might_earn_more: bool = False


@dataclass(frozen=True)
class Result:
    """`due` is the student's own deadline in UTC. An `outdated` mark was given by another version or other settings."""

    assignment: "Assignment"
    key: str
    record: "Record | None"
    entry: Entry | None
    due: datetime | None = None
    outdated: bool = False
    other_attempts: tuple[OtherAttempt, ...] = ()

    @property
    def is_pending(self) -> bool:
        """The grader has yet to do its part. That is the instructor's affair, and the student gets nothing."""
        return self.entry is None and self.record is not None and not self.record.fingerprint

    @property
    def is_returnable(self) -> bool:
        return self.status is not Status.NOT_SUBMITTED and not self.is_pending

    @property
    def needs_grading(self) -> bool:
        return self.is_pending or self.outdated or any(other.text is None for other in self.other_attempts)

    @property
    def awaits_comparison(self) -> bool:
        """Whether an attempt that has yet to be graded may come to count."""
        is_waiting = any(other.text is None for other in self.other_attempts)
        return is_waiting and self.assignment.folder.settings.attempt_rule(self.assignment.name) != "last"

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
        return self.entry.points if self.entry else None

    @property
    def percent(self) -> float | None:
        return None if self.points is None or not self.most else 100 * self.points / self.most

    @property
    def grade(self) -> int | None:
        return None if self.percent is None else self.assignment.grade_for(self.percent)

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


def late_penalty(earned: float, share: float) -> float:
    return round(earned * share, 4)


def net_points(earned: float, share: float) -> float:
    return to_hundredths(earned - late_penalty(earned, share))


def to_hundredths(points: float) -> float:
    return float(round_half_up(points, 2))


def status_counts(statuses: list[Status]) -> list[tuple[Status, int]]:
    return [(status, statuses.count(status)) for status in Status if status in statuses]
