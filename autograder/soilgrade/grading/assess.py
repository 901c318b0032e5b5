"""Grade one submission. `soilgrade grade`, `nbgrader autograde` and Formgrader all come through here."""

from dataclasses import replace
from typing import Any

from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import Record
from soilgrade.grading.repair import Cell, rebuild_submission
from soilgrade.grading.working import Working
from soilgrade.kernel.runner import Runner
from soilgrade.kernel.transcript import CellRun
from soilmech.errors import InputError
from soilmech.homework import Marks, Variant, canonical_id, collect
from soilmech.storage import remove
from soilmech.text import Text

_GRADER_FAILED = Text(
    "Сбой программы проверки, студент в нём не виноват: {error}",
    "The grader failed, through no fault of the student: {error}",
)
_OTHER_ID = Text(
    "В блокноте указан идентификатор «{typed}», а в списке — «{listed}». Работа проверена по варианту «{listed}».",
    "The notebook gives the id “{typed}”, but the roster has “{listed}”. It was graded on the variant of “{listed}”.",
)
_OTHER_SEED = Text(
    "Решён не тот блокнот, который выдан этой группе, поэтому исходные данные в нём были другими.",
    "This is not the notebook that was issued to this class, so it showed other given data.",
)
_NOT_ENROLLED = Text("Студента нет в списке группы.", "The student is not on the roster.")
_WANTED_SOLVER = Text(
    "Блокнот обращается к решателю курса, который при проверке недоступен.",
    "The notebook calls on the course's solver, which is not available during grading.",
)
_STOPPED = Text(
    "Выполнение блокнота пришлось прерывать: он зависал или завершался аварийно.",
    "The notebook had to be interrupted: it hung or crashed.",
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
    cells = rebuild_submission(folder.submitted(assignment.name, key), assignment.release)
    variant = folder.variant(assignment.homework, folder.student(key))
    payload = variant.payload(folder.settings.lang)
    code = [cell.source if cell.kind == "code" else "" for cell in cells]
    transcript = runner.run(code, payload, folder.settings.limits)
    runs = list(zip(cells, transcript.cells, strict=True))
    submission = collect(transcript.workbook_events)
    marks = {task: case.mark(submission.answers.get(task, {})) for task, case in variant.cases.items()}
    typed = _typed_variant(variant, submission.student, submission.seed)
    record = replace(
        record,
        scores={cell: _score(assignment, cell, marks, cells) for cell in assignment.points},
        tasks={task: _task_facts(marks[task], submission.answers.get(task, {})) for task in marks},
        notes=_notes(variant, typed, runs) + [_NOT_ENROLLED] * (key not in folder.roster),
        typed_variant=typed,
    )
    statements = {task: data["statement"] for task, data in payload["tasks"].items()}
    Working(assignment, variant, statements, runs, marks, record).write(key)
    return record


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


def _typed_variant(variant: Variant, student: str | None, seed: str | None) -> dict[str, str]:
    """How the variant that the student saw differs from the one that is graded."""
    typed = {}
    if student is not None and canonical_id(student) != canonical_id(variant.student):
        typed["id"] = student[:64]
    if seed is not None and seed != variant.seed:
        typed["seed"] = seed[:64]
    return typed


def _notes(variant: Variant, typed: dict[str, str], runs: list[tuple[Cell, CellRun]]) -> list[Text]:
    found = {
        _OTHER_ID.format(typed=typed.get("id"), listed=variant.student): "id" in typed,
        _OTHER_SEED: "seed" in typed,
        # The notebook itself invites a student to try practice variants, and those load the solver.
        _WANTED_SOLVER: any(run.wanted_solver and "practice(" not in cell.source for cell, run in runs),
        _STOPPED: any(run.stop for _, run in runs),
    }
    return [note for note, applies in found.items() if applies]
