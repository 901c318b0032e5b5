"""A student's standing on one homework: the grader's record together with the instructor's own marks."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import Enum
from typing import TYPE_CHECKING, Any

from soilgrade.classroom.folder import of_stage
from soilgrade.classroom.roster import Student
from soilgrade.classroom.settings import utc_now
from soilmech.text import Text, round_half_up

if TYPE_CHECKING:  # A class's overview must not load the solver.
    from soilgrade.grading.assignment import Assignment
    from soilgrade.grading.record import Record

STAGE = Text("этап {number}", "stage {number}")


class Status(Enum):
    GRADED = Text("проверено", "graded")
    IN_PROGRESS = Text("в работе", "in progress")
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
class StageMark:
    """Where one stage's marks come from. `source` is the key of the record, `attempt` its number in the ledger.

    Without `work`, nothing counts for the stage. A draft lacks answers, and was not collected as that stage.
    """

    number: int
    cells: list[str]
    source: str = ""
    attempt: int = 0
    work: str = ""
    days_late: int = 0
    late_share: float = 0
    is_draft: bool = False
    is_ungraded: bool = False


@dataclass(frozen=True)
class Entry:
    """A submission as the gradebook has it. With `stages`, each has its own lateness in place of `late_share`."""

    grades: dict[str, CellGrade]
    comments: dict[str, str]
    days_late: int
    late_share: float
    flagged: bool
    stages: tuple[StageMark, ...] = ()

    @property
    def earned(self) -> float:
        return sum(grade.points for grade in self.grades.values())

    @property
    def penalty(self) -> float:
        return (
            round(sum(map(self.penalty_in, self.stages)), 4)
            if self.stages
            else late_penalty(self.earned, self.late_share)
        )

    @property
    def points(self) -> float:
        return to_hundredths(self.earned - self.penalty)

    def stage_of(self, cell: str) -> StageMark | None:
        return next((stage for stage in self.stages if cell in stage.cells), None)

    def has(self, stage: StageMark) -> bool:
        """Whether the stage was handed in, or was given points by hand all the same."""
        grades = (self.grades[cell] for cell in stage.cells)
        return bool(stage.work) or any(grade.manual is not None or grade.extra for grade in grades)

    def earned_in(self, stage: StageMark) -> float:
        return sum(self.grades[cell].points for cell in stage.cells)

    def penalty_in(self, stage: StageMark) -> float:
        return late_penalty(self.earned_in(stage), stage.late_share)

    def points_in(self, stage: StageMark) -> float | None:
        return net_points(self.earned_in(stage), stage.late_share) if self.has(stage) else None


@dataclass(frozen=True)
class OtherAttempt:
    """An attempt that does not count. `number` is its file's in the ledger; `text` is None until it is graded.

    It may be so for one `stage` only. `underlies` is a later stage that counts from it, though it is worse in this one.
    """

    number: int
    text: Text | None
    might_earn_more: bool = False
    stage: int = 0
    underlies: int = 0


@dataclass(frozen=True)
class Result:
    """`due` is the student's own deadline in UTC. An `outdated` mark was given by another version or other settings.

    With a `stage`, all of it is about that stage alone.
    """

    assignment: "Assignment"
    key: str
    record: "Record | None"
    entry: Entry | None
    due: datetime | None = None
    outdated: bool = False
    other_attempts: tuple[OtherAttempt, ...] = ()
    stage_dues: dict[int, datetime | None] = field(default_factory=dict)
    stage: int = 0

    @property
    def name(self) -> str:
        return of_stage(self.assignment.name, self.stage)

    @property
    def cells(self) -> dict[str, float]:
        """The most that each graded cell can earn."""
        points = self.assignment.points
        return {cell: points[cell] for cell in self.assignment.stages[self.stage]} if self.stage else points

    @property
    def open_stages(self) -> list[int]:
        """Of work that is begun, the stages that there is still time to hand in or to finish."""
        entry = self.entry
        if entry is None or not entry.stages or self.assignment.closed:
            return []
        return [
            one.number
            for one in entry.stages
            if has_time(entry.has(one), one.is_draft, self.stage_dues.get(one.number))
        ]

    @property
    def most_so_far(self) -> float:
        """Without the stages that are still to come."""
        entry, ahead = self.entry, self.open_stages
        to_come = [one for one in entry.stages if one.number in ahead and not entry.has(one)] if entry else []
        return self.most - sum(self.cells[cell] for stage in to_come for cell in stage.cells)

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
        if not is_waiting or self.stage_dues:
            return is_waiting
        return self.assignment.folder.settings.attempt_rule(self.assignment.name) != "last"

    @property
    def student(self) -> Student:
        return self.assignment.folder.student(self.key)

    @property
    def status(self) -> Status:
        if self.entry is None:
            return Status.NOT_GRADED if self.record else Status.NOT_SUBMITTED
        if any(grade.awaits_review for grade in self.entry.grades.values()):
            return Status.AWAITING
        return Status.IN_PROGRESS if self.open_stages else Status.GRADED

    @property
    def most(self) -> float:
        return sum(self.cells.values())

    @property
    def points(self) -> float | None:
        """After the late penalty, to two decimals. None, never zero, for work that is missing or not graded."""
        return self.entry.points if self.entry else None

    @property
    def percent(self) -> float | None:
        """None while stages are to come: a share of the whole would read as a fail."""
        return None if self.points is None or not self.most or self.open_stages else 100 * self.points / self.most

    @property
    def grade(self) -> int | None:
        return None if self.percent is None else self.assignment.grade_for(self.percent)

    def points_for(self, cell: str) -> float | None:
        """None until somebody has marked the cell."""
        if self.entry is None or ((stage := self.entry.stage_of(cell)) and not self.entry.has(stage)):
            return None
        grade = self.entry.grades[cell]
        return None if grade.auto is None and grade.manual is None else grade.points

    def source_of(self, cell: str) -> str:
        """The key of the record that the cell's mark comes from."""
        stage = self.entry and self.entry.stage_of(cell)
        return stage.source if stage and stage.work else self.key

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


def has_time(is_handed_in: bool, is_draft: bool, due: datetime | None) -> bool:
    """Whether a stage is still to come. With no deadline, a missing one is until the homework is closed."""
    return (is_draft or not is_handed_in) and due > utc_now() if due else not is_handed_in


def earned_with(
    most: Mapping[str, float],
    tasks: Collection[str],
    grades: Mapping[str, CellGrade],
    scores: Mapping[str, float | None],
) -> tuple[float, float]:
    """What an attempt with these `scores` earns, and what is left for a person to mark.

    The instructor's `grades` stay with the student, except on a written answer that this attempt lacks.
    """
    earned = unmarked = 0.0
    for name, points in most.items():
        auto, grade = scores.get(name), grades.get(name)
        if grade and grade.manual is not None and (name in tasks or auto is None or grade.auto is not None):
            earned += grade.points
        elif auto is None:
            unmarked += points
        else:
            earned += auto + (grade.extra if grade else 0)
    return earned, unmarked


def late_penalty(earned: float, share: float) -> float:
    return round(earned * share, 4)


def net_points(earned: float, share: float) -> float:
    return to_hundredths(earned - late_penalty(earned, share))


def to_hundredths(points: float) -> float:
    return float(round_half_up(points, 2))


def status_counts(statuses: list[Status]) -> list[tuple[Status, int]]:
    return [(status, statuses.count(status)) for status in Status if status in statuses]
