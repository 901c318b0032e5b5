"""Try a homework's marking on simulated students: honest ones, ones who err, and ones who copy."""

import json
from collections import Counter
from collections.abc import Callable, Mapping

from soilmech.errors import InputError
from soilmech.homework import pins
from soilmech.homework.author_errors import AuthorsError
from soilmech.homework.catalogue import Homework
from soilmech.homework.marking.marks import Marks
from soilmech.homework.proofreading import typos
from soilmech.homework.simulation.errors import Planted, planted_errors
from soilmech.homework.simulation.exercise import Exercise
from soilmech.homework.simulation.honest import BY_HAND, STYLES, honest_answers
from soilmech.homework.simulation.outcomes import charged_in, name_given, try_slips
from soilmech.homework.simulation.report import CLASS_SIZE, Report, Tally
from soilmech.homework.simulation.whole_design import as_simulated
from soilmech.homework.tasks.base import Case, Task
from soilmech.homework.tasks.coding import CodingCase
from soilmech.homework.tasks.direct import DirectCase
from soilmech.homework.variants.cases import CASES, find_case, read_pins
from soilmech.homework.variants.personal import own_case
from soilmech.workbook.answer_data import as_data, outputs
from soilmech.workbook.workbook import DEFAULT_SEED

__all__ = ["Report", "check", "check_task"]


def check(
    homework: Homework, variants: int = CASES, progress: Callable[[], object] | None = None, *, slips: int = 2
) -> Report:
    """Check the first `variants` cases of every task. A thousand are all that can ever be issued.

    On each case, `slips` students make a slip that nobody declared, each of another kind.
    """
    found = typos(homework) if homework.source else []
    tasks = homework.drawing_tasks
    tallies = {task.id: check_task(homework, task, variants, progress, slips=slips) for task in tasks}
    moved = [task.id for task in tasks if pins.has_moved(homework, task)]
    unpinned = [task.id for task in tasks if task.id not in read_pins(homework)]
    is_sound = not any(tally.unfair for tally in tallies.values())
    return Report(homework, tallies, _twins(homework) if is_sound else 0, moved, unpinned, found)


def check_task(
    homework: Homework, task: Task, variants: int, progress: Callable[[], object] | None = None, *, slips: int = 2
) -> Tally:
    tally, neighbour = Tally(), None
    for number in range(min(variants, CASES)):
        tally.variants += 1
        try:
            case = as_simulated(find_case(homework, task, number))
        except AuthorsError:
            raise
        except InputError as error:
            tally.unfair += 1
            tally.note(error.text.en)
            break
        if objection := case.objection():
            tally.unfair += 1
            tally.note(f"variant {number}: {objection}")
        _try_honest(case, tally)
        _try_errors(case, tally)
        if isinstance(case, DirectCase):
            for outcome in try_slips(Exercise.of(case), case.mark, f"{homework.id} {task.id}", number, slips):
                tally.undeclared.add(outcome)
        if neighbour:
            tally.copied.append(_submit(case, honest_answers(neighbour, BY_HAND)).score)
        for question in case.questions:
            tally.outcomes[question.key][question.expected.en] += 1
        neighbour = case
        if progress:
            progress()
    return tally


def _try_honest(case: Case, tally: Tally) -> None:
    for style in STYLES:
        marks = _submit(case, honest_answers(case, style))
        tally.honest += 1
        if refused := [mark for mark in marks.answers.values() if mark.verdict != "correct"]:
            tally.wronged += 1
            key, written, expected = refused[0].question.key, refused[0].written, refused[0].expected.en
            tally.note(f"variant {case.number}: one who {style.name} loses {key} = {written} (expected {expected})")


def _try_errors(case: Case, tally: Tally) -> None:
    for error in planted_errors(case):
        _count(case, error, _submit(case, error.answers), tally)


def _count(case: Case, error: Planted, marks: Marks, tally: Tally) -> None:
    charged = charged_in(marks)
    if error.score is not None:
        tally.foreseen += 1
        if abs(marks.score - error.score) > 1e-9:
            tally.mischarged += 1
            keys = [mark.question.key for mark in charged]
            tally.note(f"variant {case.number}: {error.name} should cost one answer, and costs {keys}")
    if error.mistake:
        found = name_given(charged[0]) if charged else None
        tally.planted[error.name] += 1
        tally.caught += bool(charged)
        tally.named += found is error.mistake
        if found is not error.mistake:
            tally.confused[f"{error.name} → {found.id if found else 'wrong' if charged else 'not caught'}"] += 1


def _submit(case: Case, answers: Mapping[str, object]) -> Marks:
    return case.mark(as_submitted(case, answers))


def as_submitted(case: Case, answers: Mapping[str, object]) -> dict[str, object]:
    """Answers as the kernel would emit them."""
    if isinstance(case, CodingCase):
        return {"f": outputs(answers["f"], case.names, case.rows)}
    return {key: as_data(value) for key, value in answers.items()}


def _twins(homework: Homework) -> int:
    """How many students of one large class have the same data as an earlier one in every task."""
    alike = [f"student-{index}" for index in range(CLASS_SIZE)]
    seen: dict[str, str] = dict.fromkeys(alike, "")
    for task in homework.drawing_tasks:
        # Only students who are still alike need their next task drawn.
        for student in alike:
            case = own_case(homework, task, DEFAULT_SEED, student)
            seen[student] += json.dumps(case.data, sort_keys=True)
        counts = Counter(seen[student] for student in alike)
        alike = [student for student in alike if counts[seen[student]] > 1]
    return len(alike) - len({seen[student] for student in alike})
