"""The instructor's own decisions: a score given by hand, a mark changed on appeal, a homework closed."""

from dataclasses import replace

from soilgrade.actions.grading import current_results, news, refresh
from soilgrade.actions.outcome import Outcome
from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.batch import accept_saved, record_to_decide_on
from soilgrade.grading.results import Entry, Result, Status, to_hundredths
from soilgrade.kernel.confinement import unconfined_warning
from soilgrade.marks import journal
from soilgrade.marks.closing import freeze
from soilgrade.marks.settling import open_sheet, settle
from soilgrade.output.feedback import write_feedback
from soilmech.errors import InputError
from soilmech.files.cells import parse_number
from soilmech.storage import remove
from soilmech.text import Text

_MOST_LISTED = 10
_NO_CELL = Text("В {homework} нет задачи «{cell}». Есть: {known}.", "{homework} has no task “{cell}”. It has: {known}.")
_BAD_POINTS = Text("«{points}»: нужен балл от 0 до {most}.", "“{points}”: the points must be from 0 to {most}.")
_NO_MARK = Text(
    "{student}: менять нечего, работа — {status}.", "{student}: there is no mark to change; the work is {status}."
)
_SAME = Text("{student}: за «{task}» и так стоит {points}.", "{student} already has {points} for “{task}”.")
_MARK_FIRST = Text(
    "Задание {homework} не закрыто: работ, ждущих ручной проверки, — {count} ({students}). Оцените их или закройте "
    "задание как есть (--force): за неоценённый вывод баллов не будет.",
    "{homework} was not closed: submissions that await hand grading — {count} ({students}). Mark them, or close it "
    "as it is (--force): an unmarked conclusion then earns nothing.",
)
_STAGES_AHEAD = Text(
    "Задание {homework} не закрыто: студентов, у которых ещё есть время сдать этап, — {count}. Если закрыть его как "
    "есть (--force), за несданные этапы баллов не будет.",
    "{homework} was not closed: students who still have time to hand in a stage — {count}. If you close it as it is "
    "(--force), the missing stages earn nothing.",
)
_UNMARKED = Text(
    "Работ, закрытых без ручной проверки: {count}. Чтобы оценить их, откройте задание снова.",
    "Submissions closed before their hand grading: {count}. To mark them, reopen the homework.",
)
_BY_HAND = Text(
    "{student}: баллы, выставленные вручную, не тронуты.", "{student}: points given by hand stay as they are."
)
_UNCHANGED = Text("Оценки не изменились.", "No mark has changed.")
_NO_REASON = Text("Укажите причину изменения балла.", "Give the reason for changing the mark.")
_APPEAL = Text("апелляция; {task}: {old} → {new}; {reason}", "appeal; {task}: {old} → {new}; {reason}")
_ON_APPEAL = Text("По апелляции балл изменён ({old} → {new}): {reason}", "Changed on appeal ({old} → {new}): {reason}")
_EXPORT_AGAIN = Text("Чтобы оценка попала в LMS, выгрузите её заново.", "Export again to bring the mark to the LMS.")
_PENDING = Text(
    "Задание {homework} нельзя закрыть: не всё проверено ({students}). Сначала запустите проверку.",
    "{homework} cannot be closed: some work or attempts await grading ({students}). Grade first.",
)
_NOW_CLOSED = Text(
    "Задание {homework} закрыто: его оценки изменит только апелляция.",
    "{homework} is closed: only an appeal changes its marks.",
)
_REOPENED = Text("Задание {homework} открыто снова.", "{homework} is open again.")


def save_score(
    folder: ClassFolder, homework: str, student: str, cell: str, points: float | str | None, comment: str | None = None
) -> Result:
    """As Formgrader does it. No `points` take the score away; no `comment` leaves the old one."""
    folder.require_open(homework)
    result, entry, cell = _subject(folder, homework, student, cell)
    is_cleared = points is None or not str(points).strip()
    return _mark(result, entry, cell, None if is_cleared else _points(points, entry.grades[cell].most), comment)


def change_mark(
    folder: ClassFolder, homework: str, student: str, cell: str, points: float | str, reason: str
) -> Outcome:
    """`points` are for the one task, before any late penalty. The reason goes into the history and the feedback."""
    result, entry, cell = _subject(folder, homework, student, cell)
    assignment, grade = result.assignment, entry.grades[cell]
    new = _points(points, grade.most)
    if not reason.strip():
        raise InputError(_NO_REASON)
    if to_hundredths(new + grade.extra - grade.points) == 0 and not grade.awaits_review:
        raise InputError(_SAME.format(student=result.student.label, task=assignment.heading_of(cell), points=new))
    facts = {"old": to_hundredths(grade.points), "new": to_hundredths(new + grade.extra), "reason": reason.strip()}
    lines = [entry.comments.get(assignment.commented_in(cell)), _ON_APPEAL.format(**facts)(folder.settings.lang)]
    changed = _mark(result, entry, cell, new, "\n".join(filter(None, lines)))
    cause = _APPEAL.format(task=assignment.heading_of(cell), **facts)
    journal.note(folder, homework, [journal.Change(cause, result.key, result.points, changed.points)])
    return news([changed]) + Outcome([_EXPORT_AGAIN])


def accept_answers(folder: ClassFolder, homework: str, students: list[str], undo: bool = False) -> Outcome:
    """Count the answers that the self-check saved. Nothing changes unless every student has some to decide on."""
    assignment = Assignment.open(folder, homework)
    keys = [_key(folder, homework, student) for student in students]
    for key in keys:
        record_to_decide_on(assignment, key)
    settle(assignment)
    for key in keys:
        accept_saved(assignment, key, accepted=not undo)
    results = current_results(assignment)
    by_hand = [
        _BY_HAND.format(student=one.student.label)
        for one in results
        if one.key in keys and one.entry and any(grade.manual is not None for grade in one.entry.grades.values())
    ]
    outcome = news(results) + Outcome(by_hand, [warning] if (warning := unconfined_warning()) else [])
    return outcome if outcome.notices else outcome + Outcome([_UNCHANGED])


def history(folder: ClassFolder, homework: str) -> list[Text]:
    folder.issued(homework)
    return [change.dated(folder) for change in journal.changes(folder, homework)]


def close_homework(folder: ClassFolder, homework: str, force: bool = False) -> Outcome:
    folder.require_open(homework)
    assignment = Assignment.open(folder, homework)
    results = current_results(assignment)
    if waiting := [one.student.id for one in results if one.is_pending or one.awaits_comparison]:
        raise InputError(_PENDING.format(homework=homework, students=", ".join(waiting)))
    unmarked = [result.student.id for result in results if result.status is Status.AWAITING]
    if unmarked and not force:
        listed = ", ".join(unmarked[:_MOST_LISTED] + ["…"] * (len(unmarked) > _MOST_LISTED))
        raise InputError(_MARK_FIRST.format(homework=homework, count=len(unmarked), students=listed))
    if (unfinished := sum(bool(result.open_stages) for result in results)) and not force:
        raise InputError(_STAGES_AHEAD.format(homework=homework, count=unfinished))
    outcome = news([replace(result, outdated=False) for result in results])
    outcome.warnings += [_UNMARKED.format(count=len(unmarked))] * bool(unmarked)
    freeze(assignment, results)
    for result in settle(Assignment.open(folder, homework)):
        if result.entry and result.entry.stages:  # Its page may have said that stages are still to come.
            write_feedback(result, even_if_closed=True)
    return outcome + _noted(folder, homework, _NOW_CLOSED)


def reopen_homework(folder: ClassFolder, homework: str) -> Outcome:
    """Any mark that the gradebook or the settings now give otherwise is listed."""
    folder.issued(homework)
    if not folder.closing(homework).exists():
        return Outcome([_REOPENED.format(homework=homework)])
    remove(folder.closing(homework))
    return _noted(folder, homework, _REOPENED) + refresh(folder, homework)


def _noted(folder: ClassFolder, homework: str, event: Text) -> Outcome:
    journal.note(folder, homework, [journal.Change(event.format(homework=homework), told=True)])
    return Outcome([event.format(homework=homework)])


def _subject(folder: ClassFolder, homework: str, student: str, cell: str) -> tuple[Result, Entry, str]:
    """A task may be named by its number."""
    assignment = Assignment.open(folder, homework)
    cell = next((task.id for task in assignment.homework.tasks if task.number == cell), cell)
    if cell not in assignment.points:
        raise InputError(_NO_CELL.format(homework=homework, cell=cell, known=", ".join(assignment.points)))
    (result,) = settle(assignment, _key(folder, homework, student))
    if result.entry is None:
        raise InputError(_NO_MARK.format(student=result.student.label, status=result.status.value))
    return result, result.entry, cell


def _key(folder: ClassFolder, homework: str, student: str) -> str:
    """Work through the exchange may be from someone who is not on the roster."""
    is_key = student in folder.roster or student in folder.submitters(homework)
    return student if is_key else folder.enrolled(student).key


def _points(given: float | str | None, most: float) -> float:
    points = parse_number(str(given))
    if points is None or not 0 <= points <= most:
        raise InputError(_BAD_POINTS.format(points=given, most=float(most)))
    return points


def _mark(result: Result, entry: Entry, cell: str, points: float | None, comment: str | None) -> Result:
    assignment, grade = result.assignment, entry.grades[cell]
    grade = replace(grade, manual=points, awaits_review=points is None and grade.auto is None)
    comments = entry.comments | ({assignment.commented_in(cell): comment} if comment else {})
    entry = replace(entry, grades=entry.grades | {cell: grade}, comments=comments)
    with open_sheet(assignment, result.key) as sheet:
        sheet.mark_by_hand(result.key, cell, points, comment, entry.penalty)
        sheet.commit()
    if assignment.closed:
        freeze(assignment, [replace(result, entry=entry)])
    (changed,) = settle(assignment, result.key)
    write_feedback(changed, even_if_closed=True)
    return changed
