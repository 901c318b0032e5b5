"""A notebook's answers: those that Jupyter would give, and then those that can be recovered.

The notebook first runs as it stands. A repair is a separate run, and only fills in answers that are missing.
"""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from soilgrade.grading.assignment import Assignment
from soilgrade.grading.submission import Submission
from soilgrade.kernel.job import STAND_IN
from soilgrade.kernel.runner import Allowance, Runner
from soilgrade.kernel.transcript import Transcript
from soilmech.homework import Marks, Variant, canonical_id, collect
from soilmech.workbook import events
from soilmech.workbook.answer_data import LONGEST_TEXT
from soilmech.workbook.saved_answers import Answers

_MOST_WORKBOOKS = 10


@dataclass(frozen=True)
class Marked:
    """One task's answers. `recovered` are the keys that the notebook, run as it stands, leaves without an answer."""

    answers: dict[str, object]
    marks: Marks
    recovered: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Outcome:
    """`transcript` is of the notebook as it stands. `student` and `seed` are as typed in it, or None."""

    transcript: Transcript
    tasks: dict[str, Marked]
    student: str | None
    seed: str | None


def run_and_mark(
    assignment: Assignment, submission: Submission, variant: Variant, payload: dict[str, Any], runner: Runner
) -> Outcome:
    run = partial(runner.run, variant=payload, limits=Allowance(assignment.folder.settings.limits))
    written = [cell.source if cell.kind == "code" else "" for cell in submission.notebook.cells]
    transcript = run(written)
    given, best = _collect(transcript, variant), _Best(variant)
    typed = [given]
    errors = [error for cell in transcript.cells for _, error in cell.errors]
    errors += [str(answer) for task in given.answers.values() for answer in task.values() if _has_failed(answer)]
    lacks_library = any("No module named" in error for error in errors)

    whole = [given.answers]
    if lacks_library and best.loses_points(given.answers) and transcript.finished:
        # The student's computer may have had the library, or not: the mark must hold either way.
        whole.append(_readable(_collect(run(written, stand_ins=True), variant).answers))
    spare: Answers = {}
    was_cut_short = any(cell.ends_run or cell.stop for cell in transcript.cells)
    is_repairable = not submission.is_as_issued or was_cut_short or any("NameError" in error for error in errors)
    if is_repairable and _has_gaps(variant, whole) and transcript.finished:
        cells = submission.cells
        answer_cells = {index: task for index, cell in enumerate(cells) if (task := assignment.answered_in(cell))}
        repair = run([cell.code for cell in cells], answer_cells=answer_cells, stand_ins=lacks_library)
        typed.append(collect(repair.workbook_events))
        spare = _readable(typed[-1].answers) if lacks_library else typed[-1].answers

    readings = [*(_filled(answers, spare) for answers in whole), *whole, *_as_jupyter_sees_them(transcript)]
    tasks = {task: best.of(task, readings, given.answers.get(task, {})) for task in variant.cases}
    student, seed = (next(filter(None, (getattr(one, name) for one in typed)), None) for name in ("student", "seed"))
    return Outcome(transcript, tasks, student, seed)


class _Best:
    """Marks each distinct set of a task's answers once."""

    def __init__(self, variant: Variant) -> None:
        self._cases = variant.cases
        self._known: dict[str, Marks] = {}

    def loses_points(self, answers: Answers) -> bool:
        return any(self._marks(task, answers).score < 1 for task in self._cases)

    def of(self, task: str, readings: list[Answers], written: Mapping[str, object]) -> Marked:
        """The first reading that earns the most."""
        best = readings[0]
        for reading in readings[1:]:
            score = self._marks(task, best).score
            if score < 1 and reading.get(task) and self._marks(task, reading).score > score:
                best = reading
        marks, answers = self._marks(task, best), best.get(task, {})
        recovered = [key for key in marks.answers if _is_given(answers, key) and not _is_given(written, key)]
        return Marked({key: answers[key] for key in marks.answers if key in answers}, marks, recovered)

    def _marks(self, task: str, reading: Answers) -> Marks:
        answers = self._cases[task].answers_in(reading)
        key = json.dumps([task, answers], sort_keys=True)
        if key not in self._known:
            self._known[key] = self._cases[task].mark(answers)
        return self._known[key]


def _collect(transcript: Transcript, variant: Variant) -> events.Submission:
    """A student may also open a friend's variant. The workbooks in which they answered their own have the last word."""
    opened, answered = set(), set()
    for event in transcript.workbook_events:
        match event:
            case {"event": "opened", "book": int(book), "homework": variant.homework.id, "student": str(typed)}:
                opened |= {book} if canonical_id(typed[:LONGEST_TEXT]) == canonical_id(variant.student) else set()
            case {"event": "answer", "book": int(book), "value": value} if value is not None:
                answered.add(book)
    own = list(opened & answered)[:_MOST_WORKBOOKS]
    return collect(sorted(transcript.workbook_events, key=lambda event: event.get("book") in own))


def _as_jupyter_sees_them(transcript: Transcript) -> Iterator[Answers]:
    """What a self-check would hold at the end, and at the first error, where Run All stops.

    There each `Workbook(...)` keeps answers of its own, and a blank erases one.
    """
    cells = transcript.cells
    first_error = next((index + 1 for index, cell in enumerate(cells) if cell.ends_run), len(cells))
    for end in dict.fromkeys((len(cells), first_error)):
        books: dict[str, Answers] = {}
        for event in (event for cell in cells[:end] for event in cell.events):
            match event:
                case {"event": "answer", "book": int(book), "task": str(task), "key": str(key), "value": value}:
                    books.setdefault(str(book), {}).setdefault(task, {})[key] = value
        for answers in list(books.values())[:_MOST_WORKBOOKS]:
            yield {task: {key: one for key, one in own.items() if one is not None} for task, own in answers.items()}


def _has_gaps(variant: Variant, readings: Iterable[Answers]) -> bool:
    return any(
        not _is_given(answers.get(task, {}), question.key)
        for answers in readings
        for task, case in variant.cases.items()
        for question in case.questions
    )


def _filled(answers: Answers, spare: Answers) -> Answers:
    filled = {task: dict(own) for task, own in answers.items()}
    for task, others in spare.items():
        own = filled.setdefault(task, {})
        own.update({key: other for key, other in others.items() if not _is_given(own, key)})
    return filled


def _readable(answers: Answers) -> Answers:
    """Without what came of a library's stand-in: the student never gave such an answer."""
    return {
        task: {key: answer for key, answer in own.items() if STAND_IN not in str(answer)}
        for task, own in answers.items()
    }


def _is_given(answers: Mapping[str, object], key: str) -> bool:
    return key in answers and not _has_failed(answers[key])


def _has_failed(answer: object) -> bool:
    """A function that raised an error gave no answer."""
    return isinstance(answer, dict) and "failed" in answer
