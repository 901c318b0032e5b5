"""Grade one submission. `soilgrade grade`, `nbgrader autograde` and Formgrader all come through here."""

from dataclasses import replace
from typing import Any

from soilgrade.grading import notes, saved
from soilgrade.grading.answers import Marked, run_and_mark
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import Record
from soilgrade.grading.repair import Cell
from soilgrade.grading.submission import Submission, read_submission
from soilgrade.grading.troubles import note_on_losses
from soilgrade.grading.working import Working, pictures_of
from soilgrade.kernel.runner import Runner
from soilmech.errors import InputError
from soilmech.storage import remove
from soilmech.text import Text
from soilmech.workbook.saved_answers import read_answers

_GRADER_FAILED = Text(
    "Сбой программы проверки, студент в нём не виноват: {error}. При следующем запуске работа будет проверена снова.",
    "The grader failed, through no fault of the student: {error}. The next run will try this work again.",
)


def assess(assignment: Assignment, key: str, runner: Runner) -> Record:
    """Write the submission's files, and last its record. Whatever goes wrong becomes "not graded" with a reason."""
    folder, name = assignment.folder, assignment.name
    earlier = Record.load(folder, name, key)
    record = Record(fingerprint="", work=earlier.work if earlier else "")
    try:
        record = Record(*assignment.digests(key), confined=runner.confined)
        record = _read_and_grade(assignment, key, runner, record)
    except Exception as error:  # Without a fingerprint, the next run tries again.
        cause = error.text if isinstance(error, InputError) else Text.same(f"{type(error).__name__}: {error}")
        reason = _GRADER_FAILED.format(error=Text(cause.ru.rstrip("."), cause.en.rstrip(".")))
        record = replace(record, not_graded=reason, fingerprint="")
    if record.not_graded:
        remove(folder.autograded(name, key))
    if earlier:
        record = replace(record, revised=earlier.revised or earlier.work != record.work)
    record.save(folder, name, key)
    return record


def _read_and_grade(assignment: Assignment, key: str, runner: Runner, record: Record) -> Record:
    """Only a fault in the submitted files is the student's."""
    try:
        submission = read_submission(assignment.folder.submitted(assignment.name, key), assignment.release)
    except InputError as fault:
        if isinstance(fault.__context__, OSError):
            raise
        return replace(record, not_graded=fault.text)
    return _grade(assignment, key, runner, record, submission)


def _grade(assignment: Assignment, key: str, runner: Runner, record: Record, submission: Submission) -> Record:
    folder = assignment.folder
    variant = folder.variant(assignment.homework, folder.student(key))
    payload = variant.payload(folder.settings.lang)
    statements = {task: data.pop("statement") for task, data in payload["tasks"].items()}
    outcome = run_and_mark(assignment, submission, variant, payload, runner)
    tasks, witness = outcome.tasks, None
    if better := saved.earning_more(variant, read_answers(assignment.name, submission.notebook.html_outputs), tasks):
        witness = saved.compare(assignment, tasks, better, record.work in saved.accepted_work(assignment, key))
        tasks = tasks | better if witness.accepted else tasks
    pictures = pictures_of(submission, runner, folder.settings.limits)
    typed = notes.typed_variant(variant, outcome.student, outcome.seed)
    remarks = [
        *notes.notes_on_the_file(submission, variant, typed),
        *notes.notes_on_the_run(outcome.transcript.cells),
        note_on_losses(assignment, submission, replace(outcome, tasks=tasks)),
        witness and notes.note_on_saved(assignment, witness),
        None if all(pictures.values()) else notes.PICTURE_LOST,
        None if folder.student(key).key in folder.roster else notes.NOT_ENROLLED,
    ]
    record = replace(
        record,
        scores={cell: _score(assignment, cell, tasks, submission.cells) for cell in assignment.points},
        tasks={task: _task_facts(marked) for task, marked in tasks.items()},
        notes=[remark for remark in remarks if remark],
        typed_variant=typed,
        saved=witness,
    )
    Working(assignment, variant, statements, submission.cells, outcome.transcript, tasks, pictures, record).write(key)
    return record


def _score(assignment: Assignment, name: str, tasks: dict[str, Marked], cells: list[Cell]) -> float | None:
    if name in tasks:
        return round(tasks[name].marks.score * assignment.points[name], 4)
    own = [cell for cell in cells if cell.place.name == name]
    stray_prose = any(cell.is_added and cell.kind == "markdown" and not cell.is_draft for cell in cells)
    is_blank = own[0].place.is_editable and not stray_prose and not any(cell.is_students for cell in own)
    return 0.0 if is_blank else None


def _task_facts(marked: Marked) -> dict[str, Any]:
    marks = marked.marks.answers
    likeliest = [mark.cause.leads[0].suspect for mark in marks.values() if mark.cause]
    return {
        "answers": marked.answers,
        "verdicts": {key: mark.verdict for key, mark in marks.items()},
        "mistakes": {mark.mistake.id: vars(mark.mistake.title) for mark in marks.values() if mark.mistake},
        "suspected": {mark.suspected.id: vars(mark.suspected.title) for mark in marks.values() if mark.suspected},
        "causes": {suspect.place: vars(suspect.name) for suspect in likeliest},
    }
