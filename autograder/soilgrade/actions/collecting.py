"""Take work in, and say whose it is and which attempt counts."""

import contextlib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from soilgrade.actions.grading import refresh
from soilgrade.actions.outcome import Outcome, Progress, no_progress, stepping
from soilgrade.classroom.folder import ClassFolder
from soilgrade.classroom.roster import Student
from soilgrade.grading.assignment import Assignment
from soilgrade.intake.collect import Collected, Evidence, assign, collect
from soilgrade.intake.exchange import inbound_folder, suspect_submissions
from soilgrade.intake.ledger import Delivery, Ledger, by_hand_key
from soilgrade.intake.senders import Directory
from soilgrade.intake.worksheet import Worksheet
from soilmech.errors import InputError
from soilmech.text import Text

_PLACED = Text("Принято новых или изменённых работ: {count}.", "New or changed submissions: {count}.")
_COULD_BE = Text("возможно: {students}", "could be: {students}")
_NOBODY = Text("в списке никто не подходит", "nobody on the roster fits")
_DISMISSED = Text("лишний файл", "a stray file")
_SAME_SURNAME = Text("; та же фамилия: {students}", "; same surname: {students}")
_TYPED = Text("; идентификатор в блокноте: {id}", "; id in the notebook: {id}")
_NO_TIMES = Text(
    "Время сдачи известно не для всех работ, и опоздание по ним не считается. "
    "Соберите их ещё раз с ведомостью Moodle или укажите время сдачи.",
    "Some submissions have no known time, so they are not counted as late. "
    "Collect them again with Moodle's worksheet, or give the time of submission.",
)
_WHICH_STAGE = Text(
    "Этап не указан, поэтому продления из этой ведомости отнесены ко всему заданию. Если она относится к одному "
    "этапу, соберите эти работы ещё раз с --stage.",
    "No stage was given, so this worksheet's extensions are taken as the whole homework's. If it is one stage's, "
    "collect this work again with --stage.",
)
_NO_OWNER = Text("Сначала укажите, чья работа № {number}.", "First say whose submission {number} is.")
_COUNTED = Text(
    "{student}: после проверки будет засчитана работа № {number}.",
    "{student}: submission {number} will count once graded.",
)
_BY_RULE = Text(
    "{student}: после проверки попытку снова выберет правило.",
    "{student}: at the next grading the rule picks the attempt.",
)


@dataclass(frozen=True)
class Listed:
    """What one sender handed in. `candidates` are the students whose it may be."""

    number: int
    label: str
    whose: Text
    candidates: list[Student]


def collect_work(
    folder: ClassFolder,
    homework: str,
    source: Path | None,
    worksheet: Path | None = None,
    submitted_at: datetime | None = None,
    trust_typed_ids: bool = False,
    progress: Progress = no_progress,
    stage: int = 0,
) -> Outcome:
    """From a folder, a file or a zip; without a `source`, from nbgrader's exchange. `stage` is the one handed in."""
    _require_open(folder, homework, stage)
    has_stages = False
    with contextlib.suppress(InputError):  # Work is taken in even while an author's module is broken.
        has_stages = any(task.stage for task in folder.homework(homework).tasks)
    inbound = source or inbound_folder(folder)
    warnings = [] if source else suspect_submissions(inbound, homework)
    evidence = Evidence(
        Worksheet.read(worksheet) if worksheet else None, submitted_at, trust_typed_ids, stage, has_stages
    )
    collected = collect(folder, homework, inbound, evidence, stepping(progress))
    attempts, settings = Ledger.open(folder, homework).attempts(), folder.settings.of(homework)
    warnings += [_WHICH_STAGE] * bool(settings.stages and worksheet and not stage)
    if any(one.deadline or one.group_deadlines for one in (settings, *settings.stages.values())) and not all(
        attempt.time for key in collected.placed for attempt in attempts[key]
    ):
        warnings.append(_NO_TIMES)
    return _reported(folder, homework, collected) + Outcome(warnings=warnings)


def assign_files(folder: ClassFolder, homework: str, owners: Mapping[int, str | None]) -> Outcome:
    """Give each numbered submission to a student; None dismisses it as nobody's."""
    _require_open(folder, homework)
    students = {number: None if owner is None else folder.enrolled(owner) for number, owner in owners.items()}
    return _reported(folder, homework, assign(folder, homework, students))


def count_attempt(folder: ClassFolder, homework: str, number: int, undo: bool = False, stage: int = 0) -> Outcome:
    """From the next grading on, this submission counts whatever the rule says, until that is undone.

    In a homework with stages it counts for this `stage`, or else for all that it hands in.
    """
    _require_open(folder, homework, stage)
    ledger = Ledger.open(folder, homework)
    key = ledger.numbered(number).student
    if key is None:
        raise InputError(_NO_OWNER.format(number=number))
    replaced = [by_hand_key(key, stage)] if stage else [one for one in ledger.by_hand if one.partition("/")[0] == key]
    ledger.by_hand = {one: chosen for one, chosen in ledger.by_hand.items() if one not in replaced}
    ledger.by_hand |= {} if undo else {by_hand_key(key, stage): number}
    ledger.save()
    return Outcome([(_BY_RULE if undo else _COUNTED).format(student=folder.student(key).label, number=number)])


def strays(folder: ClassFolder, homework: str) -> list[Listed]:
    return _listed(folder, Ledger.open(folder, homework).unmatched)


def deliveries(folder: ClassFolder, homework: str) -> list[Listed]:
    folder.issued(homework)
    return _listed(folder, Ledger.open(folder, homework).deliveries)


def _require_open(folder: ClassFolder, homework: str, stage: int = 0) -> None:
    folder.issued(homework)
    folder.require_open(homework)
    if stage:
        Assignment.open(folder, homework).require_stage(stage)


def _reported(folder: ClassFolder, homework: str, collected: Collected) -> Outcome:
    outcome = Outcome([_PLACED.format(count=len(collected.placed))], collected.faults)
    try:
        return outcome + refresh(folder, homework)
    except InputError as fault:  # The work is in, whatever keeps it from being marked.
        return outcome + Outcome(warnings=[fault.text])


def _listed(folder: ClassFolder, listed: list[Delivery]) -> list[Listed]:
    directory = Directory(folder.roster.values())
    return [Listed(one.number, one.sender.label, *_whose(folder, directory, one)) for one in listed]


def _whose(folder: ClassFolder, directory: Directory, delivery: Delivery) -> tuple[Text, list[Student]]:
    if delivery.student:
        return Text.same(folder.student(delivery.student).label), [folder.student(delivery.student)]
    if delivery.dismissed:
        return _DISMISSED, []
    fitting = [folder.student(key) for key in delivery.candidates]
    line = _COULD_BE.format(students=", ".join(student.label for student in fitting)) if fitting else _NOBODY
    if not fitting and (fitting := directory.by_surname(delivery.sender.label)):
        line += _SAME_SURNAME.format(students=", ".join(student.label for student in fitting))
    if delivery.typed_id:
        line, fitting = line + _TYPED.format(id=delivery.typed_id), directory.by_id(delivery.typed_id) + fitting
    return line, list(dict.fromkeys(fitting))
