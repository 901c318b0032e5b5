"""`grade`."""

import argparse
import importlib

from soilgrade.classroom.folder import ClassFolder
from soilgrade.cli.common import open_class, progress_bar, say
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.batch import assessing, settle, ungraded
from soilgrade.grading.results import Result, status_counts
from soilgrade.intake.ledger import Ledger
from soilgrade.kernel.confinement import unconfined_warning
from soilgrade.output.feedback import write_feedback
from soilmech.problems.registry import problem_names
from soilmech.text import Text

_GRADING = Text("Проверка", "Grading")
_DONE = Text("Работ обработано в этот раз: {count}. Отзывы: {path}", "Graded in this run: {count}. Feedback: {path}")
_RANGE = Text("; баллы от {least} до {best} из {most}", "; points from {least} to {best} out of {most}")
_UNMATCHED = Text(
    "  Работ без владельца: {count}; см. soilgrade assign.",
    "  Submissions without an owner: {count}; see soilgrade assign.",
)


def grade(arguments: argparse.Namespace) -> int:
    grade_class(arguments, open_class(arguments), arguments.force, arguments.jobs)
    return 0


def grade_class(
    arguments: argparse.Namespace, folder: ClassFolder, force: bool = False, jobs: int | None = None
) -> dict[str, list[Result]]:
    assignments = [Assignment.open(folder, name) for name in folder.issued(arguments.homework)]
    work = [(assignment.name, key) for assignment in assignments for key in ungraded(assignment, force)]
    if work and (warning := unconfined_warning()):
        say(arguments, warning, warning=True)
    problem_names()  # Loads the solvers once, for every worker that is forked.
    with assessing(folder.root, work, jobs) as finished, progress_bar(arguments, _GRADING, len(work)) as bar:
        importlib.import_module("soilgrade.grading.gradebook")  # nbgrader loads while the workers grade.
        for _ in finished:
            bar.update()
    by_homework = {assignment.name: current_results(assignment) for assignment in assignments}
    for results in by_homework.values():
        summarise(arguments, results)
    say(arguments, _DONE.format(count=len(work), path=folder.root / "feedback"))
    return by_homework


def current_results(assignment: Assignment) -> list[Result]:
    """The marks as they stand now. The feedback pages catch up with any hand grading."""
    results = settle(assignment)
    for result in results:
        write_feedback(result)
    return results


def summarise(arguments: argparse.Namespace, results: list[Result]) -> None:
    assignment = results[0].assignment
    counts = Text.join(", ", (status.value + Text.same(f" — {count}") for status, count in status_counts(results)))
    line = Text.same(f"{assignment.name}: ") + counts
    if points := [result.points for result in results if result.points is not None]:
        line += _RANGE.format(least=min(points), best=max(points), most=float(results[0].most))
    say(arguments, line)
    for result in results:
        status = Text.same("") if result.entry else result.status.value + Text.same(". ")
        for remark in result.remarks:
            say(arguments, Text.same(f"  {result.student.label}: ") + status + remark)
    if unmatched := Ledger.open(assignment.folder, assignment.name).unmatched:
        say(arguments, _UNMATCHED.format(count=len(unmatched)))
