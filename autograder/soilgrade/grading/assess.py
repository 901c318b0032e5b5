"""Grade one submission. `soilgrade grade`, `nbgrader autograde` and Formgrader all come through here."""

from dataclasses import replace
from typing import Any

from soilgrade.grading.assignment import Assignment
from soilgrade.grading.notes import NOT_ENROLLED, notes_on_the_file, notes_on_the_run, typed_variant
from soilgrade.grading.record import Record
from soilgrade.grading.repair import Cell
from soilgrade.grading.submission import read_submission
from soilgrade.grading.working import Working
from soilgrade.kernel.runner import Runner
from soilgrade.kernel.transcript import CellRun
from soilmech.errors import InputError
from soilmech.homework import Marks, collect
from soilmech.storage import remove
from soilmech.text import Text

_GRADER_FAILED = Text(
    "Сбой программы проверки, студент в нём не виноват: {error}",
    "The grader failed, through no fault of the student: {error}",
)


def assess(assignment: Assignment, key: str, runner: Runner) -> Record:
    """Write the submission's files, and last its record. Whatever goes wrong becomes "not graded" with a reason."""
    folder, name = assignment.folder, assignment.name
    record = Record(fingerprint="", work="")
    try:
        record = Record(*assignment.digests(key), confined=runner.confined)
        record = _grade(assignment, key, runner, record)
    except InputError as fault:
        record = replace(record, not_graded=fault.text)
    except Exception as error:  # Without a fingerprint, the next run tries again.
        reason = _GRADER_FAILED.format(error=f"{type(error).__name__}: {error}")
        record = replace(record, not_graded=reason, fingerprint="")
    if record.not_graded:
        remove(folder.autograded(name, key))
    if earlier := Record.load(folder, name, key):
        record = replace(record, revised=earlier.revised or earlier.work != record.work)
    record.save(folder, name, key)
    return record


def _grade(assignment: Assignment, key: str, runner: Runner, record: Record) -> Record:
    folder = assignment.folder
    submission = read_submission(folder.submitted(assignment.name, key), assignment.release)
    variant = folder.variant(assignment.homework, folder.student(key))
    cells, payload = submission.cells, variant.payload(folder.settings.lang)
    answer_cells = {index: task for index, cell in enumerate(cells) if (task := assignment.answered_in(cell))}
    transcript = runner.run([cell.code for cell in cells], payload, folder.settings.limits, answer_cells)
    runs = list(zip(cells, transcript.cells, strict=True))
    given = collect(transcript.workbook_events)
    marks = {task: case.mark(given.answers.get(task, {})) for task, case in variant.cases.items()}
    typed = typed_variant(variant, given.student, given.seed)
    notes = [
        *notes_on_the_file(submission, variant, typed),
        *notes_on_the_run(runs, _lost_answers(assignment, runs, marks)),
    ]
    record = replace(
        record,
        scores={cell: _score(assignment, cell, marks, cells) for cell in assignment.points},
        tasks={task: _task_facts(marks[task], given.answers.get(task, {})) for task in marks},
        notes=notes + [NOT_ENROLLED] * (key not in folder.roster),
        typed_variant=typed,
    )
    statements = {task: data["statement"] for task, data in payload["tasks"].items()}
    Working(assignment, variant, statements, runs, marks, record).write(key)
    return record


def _lost_answers(assignment: Assignment, runs: list[tuple[Cell, CellRun]], marks: dict[str, Marks]) -> bool:
    """Whether some task has both an error in its cells and a missing answer."""
    failed = {assignment.graded_cell_of(cell.place.name) for cell, run in runs if run.errors}
    return any(mark.verdict == "missing" for task in marks if task in failed for mark in marks[task].answers.values())


def _score(assignment: Assignment, name: str, marks: dict[str, Marks], cells: list[Cell]) -> float | None:
    if name in marks:
        return round(marks[name].score * assignment.points[name], 4)
    own = [cell for cell in cells if cell.place.name == name]
    stray_prose = any(cell.is_added and cell.kind == "markdown" for cell in cells)
    is_blank = own[0].place.is_editable and not stray_prose and not any(cell.is_students for cell in own)
    return 0.0 if is_blank else None


def _task_facts(marks: Marks, answers: dict[str, object]) -> dict[str, Any]:
    mistakes = {mark.mistake.id: mark.mistake.title for mark in marks.answers.values() if mark.mistake}
    return {
        "answers": {key: answers[key] for key in marks.answers if key in answers},
        "verdicts": {key: mark.verdict for key, mark in marks.answers.items()},
        "mistakes": {name: vars(title) for name, title in mistakes.items()},
    }
