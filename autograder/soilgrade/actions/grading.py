"""Grade, and say how the marks stand."""

import importlib
from collections.abc import Callable
from dataclasses import dataclass

from soilgrade.actions.outcome import Outcome, Progress, no_progress, stepping
from soilgrade.classroom.folder import ClassFolder, owner_of
from soilgrade.classroom.roster import Student
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.batch import assessing, ungraded
from soilgrade.grading.results import Result, Status, status_counts, to_hundredths
from soilgrade.intake.ledger import Ledger
from soilgrade.kernel.confinement import unconfined_warning
from soilgrade.marks import attempts, journal
from soilgrade.marks.attention import concerns_about, remarks_on
from soilgrade.output.feedback import write_feedback
from soilmech.problems.registry import problem_names
from soilmech.text import Text

_DONE = Text("Работ обработано в этот раз: {count}. Отзывы: {path}", "Graded in this run: {count}. Feedback: {path}")
_RANGE = Text("; баллы от {least} до {best} из {most}", "; points from {least} to {best} out of {most}")
_CLOSED = Text("; задание закрыто", "; closed")
_CHANGES = Text("{homework}: что изменилось", "{homework}: what has changed")
_UNMATCHED = Text(
    "{homework}: работ без владельца — {count}. Укажите, чьи они.",
    "{homework}: submissions without an owner — {count}. Assign them.",
)
_AWAITING = Text(
    "{homework}: работ, ждущих ручной проверки, — {count}. Пока их баллы предварительные.",
    "{homework}: submissions that await hand grading — {count}. Until then their marks are provisional.",
)
_OUTDATED = Text(
    "{homework}: оценок, выставленных другой версией программы или при других настройках, — {count}. Они в силе. "
    "Проверка пересчитает их и покажет изменения; закрытие задания сохранит их как есть.",
    "{homework}: marks given by another version or under other settings — {count}. They stand. "
    "Grading redoes them and lists any change; closing the homework keeps them as they are.",
)
_EDITED = Text(
    "{student}: в Formgrader баллов {found}, но задание {homework} закрыто с оценкой {points}. "
    "Чтобы правка подействовала, откройте задание снова.",
    "{student}: Formgrader has {found} points, but {homework} was closed with {points}. "
    "For the edit to count, reopen the homework.",
)


@dataclass(frozen=True)
class Concern:
    """Without a student, it is about the whole homework."""

    student: Student | None
    text: Text


def grade(
    folder: ClassFolder,
    homework: str | None = None,
    force: bool = False,
    jobs: int | None = None,
    progress: Progress = no_progress,
) -> Outcome:
    """What is new or changed, or with `force` all that is not closed. Attempts go first, since they decide the rest."""
    assignments = [Assignment.open(folder, name) for name in folder.issued(homework)]
    first, contested = [], {}
    for assignment in assignments:
        to_compare, several = attempts.prepare(assignment, force)
        keys = to_compare + [key for key in ungraded(assignment, force) if key not in several]
        first += [(assignment.name, key) for key in keys]
        contested[assignment.name] = several
    expected = len(first) + len({(name, owner_of(key)) for name, key in first if owner_of(key) != key})
    _assess(folder, first, jobs, stepping(progress, expected))
    second = []
    for assignment in assignments:
        if several := contested[assignment.name]:
            attempts.choose(assignment, _settle(assignment))
            second += [(assignment.name, key) for key in ungraded(assignment, force) if key in several]
    total = len(first) + len(second)
    _assess(folder, second, jobs, stepping(lambda done, _: progress(len(first) + done, total)))
    progress(total, total)
    outcome = Outcome(warnings=[warning] if total and (warning := unconfined_warning()) else [])
    for assignment in assignments:
        results = current_results(assignment)
        outcome += Outcome(summary(results)) + news(results)
    count = sum(owner_of(key) == key for _, key in first + second)
    return outcome + Outcome([_DONE.format(count=count, path=folder.root / "feedback")])


def refresh(folder: ClassFolder, homework: str | None = None) -> Outcome:
    """After a change of settings: bring the marks in line without running any work, and list those that changed."""
    return sum((news(current_results(Assignment.open(folder, name))) for name in folder.issued(homework)), Outcome())


def results_of(folder: ClassFolder, homework: str, group: str | None = None) -> list[Result]:
    return in_group(folder, _settle(Assignment.open(folder, homework)), group)


def attention(folder: ClassFolder, homework: str, group: str | None = None) -> list[Concern]:
    results, in_force = results_of(folder, homework, group), Ledger.open(folder, homework).in_force()
    untold = [change.text(folder) for change in journal.changes(folder, homework) if not change.told]
    return [Concern(None, text) for text in cautions(results) + awaiting(results) + untold] + [
        Concern(result.student, text) for result in results for text in concerns_about(result, in_force.get(result.key))
    ]


def current_results(assignment: Assignment) -> list[Result]:
    """The marks as they stand now. The feedback pages catch up with any hand grading."""
    results = _settle(assignment)
    for result in results:
        write_feedback(result)
    return results


def in_group(folder: ClassFolder, results: list[Result], group: str | None) -> list[Result]:
    wanted = group and folder.group(group)
    return [result for result in results if not wanted or wanted in result.student.groups]


def summary(results: list[Result]) -> list[Text]:
    assignment, counts = results[0].assignment, status_counts([result.status for result in results])
    line = Text.same(f"{results[0].name}: ") + Text.join(", ", (one.value + Text.same(f" — {n}") for one, n in counts))
    if points := [result.points for result in results if result.points is not None]:
        line += _RANGE.format(least=min(points), best=max(points), most=float(results[0].most))
    remarks = [Text.same(f"  {result.student.label}: ") + remark for result in results for remark in remarks_on(result)]
    return [line + _CLOSED if assignment.closed else line, *remarks]


def news(results: list[Result]) -> Outcome:
    """The changed marks that the instructor has not been shown yet, and the standing cautions."""
    folder, name = results[0].assignment.folder, results[0].assignment.name
    changes = [Text.same("  ") + change.text(folder) for change in journal.tell(folder, name)]
    return Outcome([_CHANGES.format(homework=name), *changes] if changes else [], cautions(results))


def awaiting(results: list[Result]) -> list[Text]:
    count = sum(result.status is Status.AWAITING for result in results)
    return [_AWAITING.format(homework=results[0].name, count=count)] if count else []


def cautions(results: list[Result]) -> list[Text]:
    assignment = results[0].assignment
    counts = {
        _UNMATCHED: len(Ledger.open(assignment.folder, assignment.name).unmatched),
        _OUTDATED: sum(result.outdated for result in results),
    }
    counted = [text.format(homework=assignment.name, count=count) for text, count in counts.items() if count]
    return [*assignment.unknown_sections.values(), *(_edits_since_closing(results) if assignment.closed else counted)]


def _edits_since_closing(results: list[Result]) -> list[Text]:
    from soilgrade.marks.settling import open_sheet

    assignment = results[0].assignment
    with open_sheet(assignment) as sheet:
        stored = [(result, result.entry, sheet.stored(result.key)) for result in results]
    return [
        _EDITED.format(
            student=result.student.label,
            homework=assignment.name,
            found=to_hundredths(found[0] - entry.penalty),
            points=entry.points,
        )
        for result, entry, found in stored
        if entry and found and to_hundredths(found[0] - entry.earned)
    ]


def _assess(folder: ClassFolder, work: list[tuple[str, str]], jobs: int | None, step: Callable[[], object]) -> None:
    problem_names()  # Loads the solvers once, for every worker that is forked.
    with assessing(folder.root, work, jobs) as finished:
        importlib.import_module("soilgrade.marks.settling")  # nbgrader loads while the workers grade.
        for _ in finished:
            step()


def _settle(assignment: Assignment) -> list[Result]:
    from soilgrade.marks.settling import settle

    return settle(assignment)
