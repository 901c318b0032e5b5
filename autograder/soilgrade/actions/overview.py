"""A whole class at a glance, read from one small file for each homework. It loads neither nbgrader nor the solver."""

from dataclasses import dataclass
from datetime import datetime

from soilgrade.classroom.folder import ClassFolder
from soilgrade.classroom.settings import HomeworkSettings
from soilgrade.edition import installed_edition
from soilgrade.grading.results import Status, status_counts
from soilgrade.intake.ledger import Ledger
from soilgrade.marks.semester import SemesterRow, semester_rows
from soilgrade.marks.standing import Line, Standing
from soilmech.text import Text


@dataclass(frozen=True)
class Dates:
    deadline: datetime | None
    group_deadlines: dict[str, datetime]
    extensions: dict[str, datetime]


@dataclass(frozen=True)
class HomeworkOverview:
    """Dates are the settings' own, in the class's zone. `ungraded` counts the students for whom grading has work."""

    name: str
    title: Text
    most: float
    deadline: datetime | None
    group_deadlines: dict[str, datetime]
    extensions: dict[str, datetime]
    closed: bool
    counts: list[tuple[Status, int]]
    ungraded: int
    strays: int
    stages: dict[int, Dates]

    def dates(self, stage: int) -> Dates:
        return self.stages[stage] if stage else Dates(self.deadline, self.group_deadlines, self.extensions)


@dataclass(frozen=True)
class Overview:
    homework: list[HomeworkOverview]
    groups: list[str]
    semester: list[SemesterRow]


def overview(folder: ClassFolder, group: str | None = None) -> Overview:
    """Marks typed in Formgrader show here after the next action on their homework."""
    group = group and folder.group(group)
    standings = {name: standing_of(folder, name) for name in folder.issued()}
    homework = [_homework(folder, name, standing, group) for name, standing in standings.items()]
    return Overview(homework, folder.groups, semester_rows(folder, standings, group))


def standing_of(folder: ClassFolder, name: str) -> Standing:
    """With the work that has come in since. A class from version 0.1.0 is read the slow way once."""
    standing = Standing.load(folder, name)
    if standing is None:
        from soilgrade.grading.assignment import Assignment
        from soilgrade.marks.settling import settle

        settle(Assignment.open(folder, name))
        return standing_of(folder, name)
    for key in [] if folder.closing(name).exists() else folder.submitters(name):
        if standing.line(key).status is Status.NOT_SUBMITTED:
            standing.lines[key] = Line(Status.NOT_GRADED, needs_grading=True)
    return standing


def _homework(folder: ClassFolder, name: str, standing: Standing, group: str | None) -> HomeworkOverview:
    settings, local, closed = folder.settings.of(name), folder.settings.local, folder.closing(name).exists()
    keys = dict.fromkeys([*folder.roster, *standing.lines])
    lines = [standing.line(key) for key in keys if not group or group in folder.student(key).groups]
    is_upgraded = standing.edition != installed_edition() and not closed

    def dates(of: HomeworkSettings) -> Dates:
        return Dates(
            of.deadline and local(of.deadline),
            {group: local(moment) for group, moment in of.group_deadlines.items()},
            {student: local(moment) for student, moment in of.extensions.items()},
        )

    whole = dates(settings)
    return HomeworkOverview(
        name,
        standing.title,
        standing.most,
        whole.deadline,
        whole.group_deadlines,
        whole.extensions,
        closed,
        status_counts([line.status for line in lines]),
        sum(line.needs_grading or (is_upgraded and line.status is not Status.NOT_SUBMITTED) for line in lines),
        len(Ledger.open(folder, name).unmatched),
        {stage: dates(settings.of_stage(stage)) for stage in standing.stages},
    )
