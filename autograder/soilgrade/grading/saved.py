"""The second witness: answers that the self-check saved in the notebook. Only the instructor can make them count."""

import json
from pathlib import Path

from soilgrade.grading.answers import Marked
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import Difference, Record, SavedAnswers
from soilmech.errors import InputError
from soilmech.homework import Variant
from soilmech.homework.marking.marks import Mark
from soilmech.homework.notebooks.pages import step_name
from soilmech.storage import check_format, write_json
from soilmech.text import Text
from soilmech.workbook.saved_answers import Answers

_FORMAT = 1
_DAMAGED = Text(
    "Файл «{path}» повреждён. Удалите его и зачтите сохранённые ответы заново.",
    "The file “{path}” is damaged. Delete it and accept the saved answers again.",
)


def earning_more(variant: Variant, saved: Answers, graded: dict[str, Marked]) -> dict[str, Marked]:
    """The tasks in which the saved answers beat the grader's run. A function was tried on the self-check's inputs."""
    better = {}
    for task, run in graded.items():
        answers = {key: answer for key, answer in saved.get(task, {}).items() if key in run.marks.answers}
        if answers and answers != run.answers and run.marks.score < 1:
            marks = variant.cases[task].for_self_check().mark(variant.cases[task].answers_in(saved))
            if marks.score > run.marks.score:
                better[task] = Marked(answers, marks)
    return better


def compare(
    assignment: Assignment, graded: dict[str, Marked], better: dict[str, Marked], accepted: bool
) -> SavedAnswers:
    def points(tasks: dict[str, Marked]) -> float:
        return round(sum(one.marks.score * assignment.points.get(task, 0) for task, one in tasks.items()), 2)

    differences = [
        Difference(task, key, step_name(mark.question.subject, mark.question.part), _shown(mark), _shown(saved))
        for task, one in better.items()
        for key, mark in graded[task].marks.answers.items()
        if (saved := one.marks.answers[key]) and one.answers.get(key) != graded[task].answers.get(key)
    ]
    return SavedAnswers(points(graded), points(graded | better), differences, accepted)


def _shown(mark: Mark) -> str:
    """A function has no value to show, only its verdict."""
    if isinstance(mark.question.subject, Text) and mark.written == mark.question.key:
        return f"{mark.written} {'✓' if mark.is_credited else '✗'}"
    return mark.written


def accepted_work(assignment: Assignment, key: str) -> list[str]:
    """The digests of this student's submissions whose saved answers the instructor has accepted."""
    path = _path(assignment, key)
    try:
        stored = json.loads(path.read_bytes())
        check_format(stored, _FORMAT, path)
        return list(stored["work"])
    except FileNotFoundError:
        return []
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError):
        raise InputError(_DAMAGED.format(path=path)) from None


def follows_decision(assignment: Assignment, key: str, record: Record) -> bool:
    return record.saved is None or record.saved.accepted == (record.work in accepted_work(assignment, key))


def set_accepted(assignment: Assignment, key: str, work: str, accepted: bool) -> None:
    others = [digest for digest in accepted_work(assignment, key) if digest != work]
    write_json(_path(assignment, key), {"format": _FORMAT, "work": others + [work] * accepted})


def _path(assignment: Assignment, key: str) -> Path:
    """All of a student's attempts share the file."""
    folder = assignment.folder
    return folder.root / "accepted" / assignment.name / f"{folder.student(key).key}.json"
