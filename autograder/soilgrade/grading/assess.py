"""Grade one submission. `soilgrade grade`, `nbgrader autograde` and Formgrader all come through here."""

import json
from dataclasses import dataclass, replace
from typing import Any

from soilgrade.grading import autograded
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import FORMAT, Record, fragments_path
from soilgrade.grading.repair import Cell, rebuild_submission
from soilgrade.kernel.runner import Runner
from soilgrade.kernel.transcript import CellRun, Transcript
from soilgrade.storage import remove, write_whole
from soilmech.errors import InputError
from soilmech.homework import Marks, Variant, canonical_id, collect, feedback_html
from soilmech.text import Text

_GRADER_FAILED = Text(
    "Сбой программы проверки, студент в нём не виноват: {error}",
    "The grader failed, through no fault of the student: {error}",
)
_OTHER_ID = Text(
    "В блокноте указан номер «{typed}», а в списке группы — «{listed}». Работа проверена по варианту «{listed}».",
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
    folder, name, lang = assignment.folder, assignment.name, assignment.folder.settings.lang
    cells = rebuild_submission(folder.submitted(name, key), assignment.release)
    variant = folder.variant(assignment.homework, folder.student(key))
    code = [cell.source if cell.kind == "code" else "" for cell in cells]
    transcript = runner.run(code, variant.payload(lang), folder.settings.limits)
    submission = collect(transcript.workbook_events)
    marks = {task: case.mark(submission.answers.get(task, {})) for task, case in variant.cases.items()}
    typed = _typed_variant(variant, submission.student, submission.seed)
    record = replace(
        record,
        scores={cell: _score(assignment, cell, marks, cells) for cell in assignment.points},
        tasks={task: _task_facts(marks[task], submission.answers.get(task, {})) for task in marks},
        notes=_notes(variant, typed, transcript) + [_NOT_ENROLLED] * (key not in folder.roster),
        typed_variant=typed,
    )
    _Graded(assignment, variant, list(zip(cells, transcript.cells, strict=True)), marks, record).write(key)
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


def _notes(variant: Variant, typed: dict[str, str], transcript: Transcript) -> list[Text]:
    found = {
        _OTHER_ID.format(typed=typed.get("id"), listed=variant.student): "id" in typed,
        _OTHER_SEED: "seed" in typed,
        _WANTED_SOLVER: transcript.wanted_solver,
        _STOPPED: any(cell.stop for cell in transcript.cells),
    }
    return [note for note, applies in found.items() if applies]


@dataclass(frozen=True)
class _Graded:
    assignment: Assignment
    variant: Variant
    runs: list[tuple[Cell, CellRun]]
    marks: dict[str, Marks]
    record: Record

    def write(self, key: str) -> None:
        assignment, folder = self.assignment, self.assignment.folder
        parts = {name: self._fragments(name) for name in assignment.points}
        stored = json.dumps({"format": FORMAT, "cells": parts}, ensure_ascii=False)
        write_whole(fragments_path(folder, assignment.name, key), stored)
        outputs = [self._outputs(cell, run, parts) for cell, run in self.runs]
        cells = [cell for cell, _ in self.runs]
        first_code = next(index for index, cell in enumerate(cells) if cell.kind == "code")
        outputs[first_code] += autograded.run_outputs(self._notes_as_run(), folder.settings.lang)
        text = autograded.notebook_text(assignment.release, cells, outputs, assignment.points)
        write_whole(folder.autograded(assignment.name, key), text)

    def _notes_as_run(self) -> CellRun:
        return CellRun(errors=[(None, note(self.assignment.folder.settings.lang)) for note in self.record.notes])

    def _fragments(self, name: str) -> dict[str, Any]:
        lang = self.assignment.folder.settings.lang
        own = [pair for pair in self.runs if pair[0].is_students]
        own = [(cell, run) for cell, run in own if self.assignment.graded_cell_of(cell.place.name) == name]
        written = [
            {"kind": cell.kind, "source": cell.source, "troubles": autograded.troubles(run, lang)} for cell, run in own
        ]
        if name not in self.marks:
            return {"written": written}
        case = self.variant.cases[name]
        return {
            "written": written,
            "statement": case.statement_html(lang),
            "verdicts": feedback_html(self.marks[name], lang),
            "solution": case.solution_html(lang) if self.assignment.settings.worked_solution else "",
        }

    def _outputs(self, cell: Cell, run: CellRun, parts: dict[str, dict[str, Any]]) -> list[dict[str, Any]]:
        task = self.assignment.graded_cell_of(cell.place.name)
        if cell.is_added or cell.place.is_editable or task not in self.marks:
            return autograded.run_outputs(run, self.assignment.folder.settings.lang)
        if cell.place.name != task:
            return [autograded.html_output(parts[task]["statement"])]
        score = self.record.scores[task]
        return [autograded.html_output(parts[task]["verdicts"]), autograded.score_output(score or 0.0)]
