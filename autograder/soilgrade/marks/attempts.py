"""Students who handed work in more than once. Every attempt is graded on its own, and the class's rule picks one."""

import shutil
from collections.abc import Iterator
from dataclasses import dataclass

from soilgrade.classroom.deadlines import read_timestamp, seconds_late
from soilgrade.classroom.folder import attempt_key
from soilgrade.grading.assignment import Assignment, Freshness
from soilgrade.grading.record import Record
from soilgrade.grading.results import OtherAttempt, Result, earned_with, net_points
from soilgrade.grading.saved import follows_decision
from soilgrade.intake.ledger import Attempt, Ledger
from soilgrade.intake.placing import adopt, lay_out, layout, place
from soilgrade.marks.stages import Stages
from soilmech.text import Text

_OTHER = Text(
    "Попытка {place} из {count}{when} не засчитана: {outcome}",
    "Attempt {place} of {count}{when} does not count: {outcome}",
)
_GIVES = Text("баллов за неё {points}.", "it would give {points}.")
_GIVES_LATE = Text("баллов за неё {points} с учётом опоздания.", "it would give {points} after the late penalty.")
_UNGRADED = Text("её не удалось проверить. ", "it could not be graded. ")


@dataclass(frozen=True)
class _Trial:
    """`points` is what the student would have if this attempt counted; `most` adds what awaits a person's decision."""

    attempt: Attempt
    record: Record | None
    points: float | None = None
    most: float = 0
    late_share: float = 0


def prepare(assignment: Assignment, force: bool) -> tuple[list[str], set[str]]:
    """Lay every attempt out for grading. Return the keys of those to grade, and the students who have several."""
    folder, name = assignment.folder, assignment.name
    if assignment.closed:
        return [], set()
    ledger = Ledger.open(folder, name)
    for key, attempts in _several(ledger).items():
        if placed := adopt(folder, name, ledger, key, attempts):
            ledger.counted[key] = placed
    several = _several(ledger)
    laid = {attempt_key(key, one.number): one for key, attempts in several.items() for one in attempts}
    for key, attempt in laid.items():
        lay_out(folder.submitted(name, key), layout(ledger, attempt, name))
    for path in folder.records(name).glob("*+*"):
        if path.name not in laid:
            shutil.rmtree(path)
    if several:
        place(folder, name, ledger)
    return [key for key in laid if force or not _is_graded(assignment, key)], set(several)


def choose(assignment: Assignment, results: list[Result]) -> None:
    """Put the attempt that counts into submitted/. Of equally good ones it is the later, whose text may be better."""
    folder, name = assignment.folder, assignment.name
    ledger, rule = Ledger.open(folder, name), folder.settings.attempt_rule(name)
    several = _several(ledger)
    for result in (result for result in results if result.key in several):
        if assignment.stages:
            grades = result.entry.grades if result.entry else {}
            stages = Stages(assignment, result.key, None, ledger, result.stage_dues, grades)
            ledger.counted |= {} if stages.is_waiting else {result.key: stages.furthest()}
            continue
        trials = list(_trials(result, several[result.key]))
        graded = [trial for trial in trials if trial.points is not None] or trials[-1:]
        by_hand = next((trial for trial in trials if trial.attempt.has(ledger.by_hand.get(result.key))), None)
        if not by_hand and rule != "last" and any(trial.record is None for trial in trials):
            continue
        best = max(reversed(graded), key=lambda trial: (trial.points or 0, trial.most))
        chosen = by_hand or {"best": best, "first": graded[0], "last": trials[-1]}[rule]
        ledger.counted[result.key] = chosen.attempt.number
    in_force = ledger.in_force()
    ledger.unplaced += [key for key in several if in_force[key] != ledger.placed[key]]
    place(folder, name, ledger)


def other_attempts(result: Result, attempts: list[Attempt], counted: Attempt) -> tuple[OtherAttempt, ...]:
    if len(attempts) < 2:
        return ()
    trials = list(_trials(result, attempts))
    return tuple(
        OtherAttempt(
            trial.attempt.number,
            _described(result, trial, place, len(trials)),
            trial.points is not None
            and (trial.points > (result.points or 0) or trial.most > _most_of(trials, counted)),
        )
        for place, trial in enumerate(trials, 1)
        if trial.attempt != counted
    )


def _is_graded(assignment: Assignment, key: str) -> bool:
    record = Record.load(assignment.folder, assignment.name, key)
    return bool(record and assignment.is_current(key, record) and follows_decision(assignment, key, record))


def _several(ledger: Ledger) -> dict[str, list[Attempt]]:
    return {key: attempts for key, attempts in ledger.attempts().items() if len(attempts) > 1}


def _most_of(trials: list[_Trial], counted: Attempt) -> float:
    return next(trial.most for trial in trials if trial.attempt == counted)


def _trials(result: Result, attempts: list[Attempt]) -> Iterator[_Trial]:
    assignment, folder = result.assignment, result.assignment.folder
    for attempt in attempts:
        key = attempt_key(result.key, attempt.number)
        record = Record.load(folder, assignment.name, key)
        if record is None or not record.fingerprint or assignment.freshness(key, record) is Freshness.VOID:
            yield _Trial(attempt, None)
        elif record.not_graded:
            yield _Trial(attempt, record)
        else:
            # The student's own record knows of anything that the instructor has accepted for this very work.
            is_same = result.entry and result.record and result.record.work == record.work and not result.outdated
            record = result.record if result.record and is_same else record
            share = folder.settings.late_share(seconds_late(read_timestamp(attempt.time), result.due))
            tasks, grades = {task.id for task in assignment.homework.tasks}, result.entry.grades if result.entry else {}
            earned, unmarked = earned_with(assignment.points, tasks, grades, record.scores)
            unmarked += record.saved.saved - record.saved.graded if record.saved and not record.saved.accepted else 0
            yield _Trial(attempt, record, net_points(earned, share), net_points(earned + unmarked, share), share)


def _described(result: Result, trial: _Trial, place: int, count: int) -> Text | None:
    if trial.record is None:
        return None
    moment = read_timestamp(trial.attempt.time)
    when = Text.same(" (") + result.assignment.folder.settings.written(moment) + Text.same(")") if moment else ""
    if trial.record.not_graded:
        outcome = _UNGRADED + Text.join(" ", trial.attempt.refused or [trial.record.not_graded])
    else:
        outcome = (_GIVES_LATE if trial.late_share else _GIVES).format(points=trial.points)
    return _OTHER.format(place=place, count=count, when=when, outcome=outcome)
