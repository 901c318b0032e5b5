"""The semester: each student's total, grade and pass."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from soilgrade.classroom.folder import ClassFolder
from soilgrade.classroom.roster import Student
from soilgrade.classroom.settings import PassRule, reaches, utc_now
from soilgrade.grading.results import Status, has_time, to_hundredths
from soilgrade.marks.standing import Line, StageLine, Standing
from soilmech.text import Text

_VERDICTS = {True: Text("зачёт", "pass"), False: Text("незачёт", "fail"), None: Text("не решено", "undecided")}
_NOT_DUE = Text("срок ещё не истёк", "not yet due")
_STAGES = (
    Text("этап {numbers} — {state}", "stage {numbers} {state}"),
    Text("этапы {numbers} — {state}", "stages {numbers} {state}"),
)
_NEW_ATTEMPT = Text("новая попытка ждёт проверки", "a new attempt awaits grading")
_BELOW = Text("меньше {bound} %", "below {bound} %")
_TOTAL_BELOW = Text("в сумме меньше {bound} %", "the total is below {bound} %")
_NOT_ENROLLED = Text("нет в списке группы", "not on the roster")


@dataclass(frozen=True)
class SemesterRow:
    """Missing work adds nothing to the total. `grade` and `passed` are None while open work could still change them."""

    student: Student
    points: dict[str, float | None]
    total: float
    most: float
    percent: float
    grade: int | None
    passed: bool | None
    remarks: list[Text]

    @property
    def verdict(self) -> Text:
        return _VERDICTS[self.passed]


def semester_rows(folder: ClassFolder, standings: dict[str, Standing], group: str | None = None) -> list[SemesterRow]:
    keys = dict.fromkeys([*folder.roster, *(key for standing in standings.values() for key in standing.lines)])
    closed, now = {name for name in standings if folder.closing(name).exists()}, utc_now()
    return [
        _row(folder, key, standings, closed, now)
        for key in keys
        if standings and (group is None or group in folder.student(key).groups)
    ]


def _row(folder: ClassFolder, key: str, standings: dict[str, Standing], closed: set[str], now: datetime) -> SemesterRow:
    settings, rule = folder.settings, folder.settings.semester
    lines = {name: standing.line(key) for name, standing in standings.items()}
    most = {name: standing.most for name, standing in standings.items()}
    still_open = {name: why for name, line in lines.items() if name not in closed and (why := _why_open(line, now))}
    earned = {name: line.points or 0.0 for name, line in lines.items()}
    at_best = earned | {name: _at_best(lines[name], most[name]) for name in still_open}
    percent = _percent(sum(earned.values()), sum(most.values()))
    grade = settings.five_point_grade(percent)
    is_sure = grade == settings.five_point_grade(_percent(sum(at_best.values()), sum(most.values())))
    passed = _passes(rule, earned, most) or (None if _passes(rule, at_best, most) else False)
    notes = dict.fromkeys(_short(rule, earned, most), _BELOW.format(bound=rule.homework_percent))
    unmarked = (name for name, line in lines.items() if line.points is None or line.status is Status.AWAITING)
    notes |= {name: lines[name].status.value for name in unmarked} | still_open
    notes |= {name: told for name, line in lines.items() if (told := _about_stages(line, name in closed))}
    remarks = [Text.same(f"{name}: ") + notes[name] for name in lines if name in notes]
    if passed is False and not reaches(percent, rule.pass_percent):
        remarks.append(_TOTAL_BELOW.format(bound=rule.pass_percent))
    return SemesterRow(
        folder.student(key),
        {name: line.points for name, line in lines.items()},
        to_hundredths(sum(earned.values())),
        sum(most.values()),
        percent,
        grade if is_sure else None,
        passed,
        remarks + [_NOT_ENROLLED] * (key not in folder.roster),
    )


def _why_open(line: Line, now: datetime) -> Text | None:
    if _goes_by_stages(line):
        return _NOT_DUE if any(map(_is_open, line.stages.values())) else None
    if line.status is Status.NOT_SUBMITTED:
        return _NOT_DUE if line.due and line.due > now else None
    if line.awaits_comparison:
        return _NEW_ATTEMPT
    return None if line.status is Status.GRADED else line.status.value


def _goes_by_stages(line: Line) -> bool:
    """Whether nothing but its stages can keep a homework open."""
    return bool(line.stages) and line.status not in (Status.AWAITING, Status.NOT_GRADED) and not line.awaits_comparison


def _is_open(stage: StageLine) -> bool:
    return stage.mark.is_ungraded or has_time(stage.points is not None, stage.mark.is_draft, stage.due)


def _at_best(line: Line, most: float) -> float:
    earned = line.points or 0.0
    if not _goes_by_stages(line):
        return max(most, earned)
    return earned + sum(max(one.most - (one.points or 0), 0) for one in line.stages.values() if _is_open(one))


def _about_stages(line: Line, is_closed: bool) -> Text | None:
    states: dict[Text, list[str]] = defaultdict(list)
    for number, stage in line.stages.items() if _goes_by_stages(line) else ():
        if stage.mark.is_ungraded:
            states[Status.NOT_GRADED.value].append(str(number))
        elif _is_open(stage) and not is_closed:
            states[_NOT_DUE].append(str(number))
        elif stage.points is None:
            states[Status.NOT_SUBMITTED.value].append(str(number))
    told = [_STAGES[len(some) > 1].format(numbers=", ".join(some), state=state) for state, some in states.items()]
    return Text.join(", ", told) if told else None


def _passes(rule: PassRule, points: dict[str, float], most: dict[str, float]) -> bool:
    has_total = reaches(_percent(sum(points.values()), sum(most.values())), rule.pass_percent)
    return has_total and len(_short(rule, points, most)) <= rule.may_miss


def _short(rule: PassRule, points: dict[str, float], most: dict[str, float]) -> list[str]:
    return [name for name in points if not reaches(_percent(points[name], most[name]), rule.homework_percent)]


def _percent(points: float, most: float) -> float:
    return 100 * points / most if most else 100
