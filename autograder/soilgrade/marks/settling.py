"""Put the records into the gradebook, and read the marks back with the instructor's own."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from soilgrade.classroom.deadlines import StageDeadlines
from soilgrade.classroom.folder import owner_of
from soilgrade.edition import installed_edition
from soilgrade.grading.assignment import Assignment, Freshness
from soilgrade.grading.course import course_directory, open_gradebook
from soilgrade.grading.gradebook import Sheet, Written, enrol
from soilgrade.grading.record import Record, load_records, withdrawal_path
from soilgrade.grading.results import STAGE, CellGrade, Result, net_points, to_hundredths
from soilgrade.intake.ledger import Attempt, Ledger
from soilgrade.marks import journal
from soilgrade.marks.attempts import other_attempts
from soilgrade.marks.closing import frozen_results
from soilgrade.marks.stages import Stages
from soilgrade.marks.standing import Line, Standing, line_of
from soilmech.text import Text

_PENDING = Record.pending()
_OTHER_WORK = Text("засчитана другая версия работы", "another version of the work counts")
_NOT_FOR_STAGE = Text("ни одна работа больше не относится к этапу", "no submission stands for the stage any more")
_LATENESS = Text("изменился штраф за опоздание", "the late penalty changed")
_REGRADED = Text("работа проверена заново", "the work was regraded")
_REOPENED = Text("учтены правки, сделанные после закрытия", "edits made since closing now count")
_ACCEPTED = Text("засчитаны сохранённые ответы", "the saved answers count")
_WITHDRAWN = Text("работа оказалась чужой или лишней", "the work turned out not to be theirs")


def settle(assignment: Assignment, only: str | None = None) -> list[Result]:
    """The roster in its order, then anyone else who submitted; or `only` one student."""
    folder, name = assignment.folder, assignment.name
    earlier = Standing.load(folder, name)
    wanted = only if earlier else None
    lines = earlier.lines if earlier else {}
    written = Written(earlier.deadline, earlier.extensions) if earlier else Written()
    if closed := assignment.closed:
        keys = [wanted] if wanted else list(dict.fromkeys([*folder.roster, *closed.students]))
        results = frozen_results(assignment, closed, keys)
    else:
        results, written = _synchronise(assignment, wanted, lines, written)
        results = _with_attempts(assignment, results)
    lines = (lines if wanted else {}) | {result.key: line_of(result, lines.get(result.key)) for result in results}
    edition = earlier.edition if earlier and wanted else installed_edition()
    most = sum(assignment.points.values())
    dates = (written.deadline, written.extensions)
    Standing(assignment.homework.title, most, edition, lines, *dates, list(assignment.stages)).save(folder, name)
    return [result for result in results if only in (None, result.key)]


@contextmanager
def open_sheet(assignment: Assignment, only: str | None = None) -> Iterator[Sheet]:
    with open_gradebook(course_directory(assignment.folder)) as gradebook:
        yield Sheet(gradebook, assignment, only)


def _synchronise(
    assignment: Assignment, only: str | None, lines: dict[str, Line], written: Written
) -> tuple[list[Result], Written]:
    folder, name = assignment.folder, assignment.name
    records, outdated = _records(assignment, only)
    with open_gradebook(course_directory(folder)) as gradebook:
        enrol(gradebook, [] if only else folder.roster.values(), records)
        sheet = Sheet(gradebook, assignment, only)
        put_back = sheet.take_settings(written)
        results, changes = [], [journal.Change(put_back)] if put_back else []
        by_stages = _ByStages(assignment, sheet) if assignment.stages else None
        for key in [only] if only else dict.fromkeys([*folder.roster, *records, *sheet.submissions]):
            record, before, line = records.get(key), sheet.stored(key), lines.get(key, Line())
            result = Result(assignment, key, record, None, sheet.due(key), key in outdated)
            result = by_stages.with_dues(result) if by_stages else result
            is_settled = bool(record.fingerprint) if record else withdrawal_path(folder, name, key).exists()
            grades = sheet.grades(key) if by_stages else {}
            if record and is_settled and not record.not_graded:
                result = (
                    by_stages.store(result, grades, line)
                    if by_stages
                    else replace(result, entry=sheet.store(key, record))
                )
            elif is_settled and key in sheet.submissions:
                sheet.withdraw(key)
            results += [result] if record or key in folder.roster or only else []
            if is_settled and before and not result.is_pending:
                is_by_stage = result.entry and line.stages
                changes += _stage_changes(result, grades, line) if is_by_stage else _changes(result, before, line)
        journal.note(folder, name, changes)
        sheet.commit()
    for result in results:
        if result.entry and records[result.key].revised:
            replace(records[result.key], revised=False).save(folder, name, result.key)
    return results, sheet.written


class _ByStages:
    """Puts into the gradebook, for each stage, the attempt that counts for it."""

    def __init__(self, assignment: Assignment, sheet: Sheet) -> None:
        self._sheet, self._ledger = sheet, Ledger.open(assignment.folder, assignment.name)
        self._deadlines = StageDeadlines(assignment.folder, assignment.name, assignment.stages)

    def with_dues(self, result: Result) -> Result:
        return replace(result, stage_dues=self._deadlines.of(result.student, result.due))

    def store(self, result: Result, grades: dict[str, CellGrade], line: Line) -> Result:
        assert result.record is not None
        stages = Stages(result.assignment, result.key, result.record, self._ledger, result.stage_dues, grades)
        before = {number: one.mark for number, one in line.stages.items() if one.mark.work}
        if stages.is_undecided([mark.attempt for mark in before.values()]):
            return replace(result, record=_PENDING)
        marks, record = stages.marks(), stages.combined(result.record)
        revised = [cell for one in marks if before.get(one.number, one).work != one.work for cell in one.cells]
        entry = self._sheet.store(result.key, record, marks, revised)
        return replace(result, record=record, entry=entry, other_attempts=stages.others())


def _records(assignment: Assignment, only: str | None) -> tuple[dict[str, Record], set[str]]:
    """A mark for since replaced work is not reported. Also return the students whose marks are outdated."""
    folder, name = assignment.folder, assignment.name
    if only is None:
        submitters, stored = folder.submitters(name), load_records(folder, name)
    else:
        record = Record.load(folder, name, only)
        submitters, stored = [only] * folder.submitted(name, only).is_dir(), {only: record} if record else {}
    records, outdated = dict.fromkeys(submitters, _PENDING), set()
    for key, record in stored.items():
        if owner_of(key) == key:
            freshness = assignment.freshness(key, record) if record.fingerprint else Freshness.CURRENT
            records[key] = _PENDING if freshness is Freshness.VOID else record
            outdated |= {key} if freshness is Freshness.OUTDATED else set()
    return records, outdated


def _changes(result: Result, before: tuple[float, float], line: Line) -> list[journal.Change]:
    """A mark just given by hand is in `before` already, but not yet in its penalty: that is no change of ours."""
    earned, penalty = before
    stored = to_hundredths(earned - penalty) if line.late_share is None else net_points(earned, line.late_share)
    old = line.points if line.is_closed else stored
    if old == result.points:
        return []
    if result.record is None:
        cause = _WITHDRAWN
    elif line.is_closed:
        cause = _REOPENED
    elif result.record.revised:
        cause = _OTHER_WORK
    elif result.entry and to_hundredths(result.entry.earned - earned) == 0:
        cause = _LATENESS
    else:
        saved = result.record.saved
        is_accepted = saved and saved.accepted and result.entry and result.entry.earned > earned
        cause = _ACCEPTED if is_accepted else _REGRADED
    return [journal.Change(cause, result.key, old, result.points)]


def _stage_changes(result: Result, grades: dict[str, CellGrade], line: Line) -> Iterator[journal.Change]:
    """A stage's first mark is no change. `grades` are the gradebook's before this run."""
    assert result.entry is not None
    for mark in result.entry.stages:
        was = line.stages.get(mark.number)
        if was is None or was.points is None:
            continue
        earned = sum(grades[cell].points for cell in mark.cells if cell in grades)
        old, new = (
            was.points if line.is_closed else net_points(earned, was.mark.late_share),
            result.entry.points_in(mark),
        )
        if old == new or (new is None and not was.mark.work):
            continue
        if line.is_closed:
            cause = _REOPENED
        elif (was.mark.work, was.mark.attempt) != (mark.work, mark.attempt):
            cause = _OTHER_WORK if mark.work else _NOT_FOR_STAGE
        else:
            cause = _REGRADED if to_hundredths(result.entry.earned_in(mark) - earned) else _LATENESS
        yield journal.Change(STAGE.format(number=mark.number) + Text.same(": ") + cause, result.key, old, new)


def _with_attempts(assignment: Assignment, results: list[Result]) -> list[Result]:
    ledger = Ledger.open(assignment.folder, assignment.name)
    attempts, in_force = ledger.attempts(), ledger.in_force()

    def completed(result: Result, counted: Attempt) -> Result:
        record = result.record
        if record and record.fingerprint and counted.refused:
            told = Text.join(" ", counted.refused)
            record = (
                replace(record, not_graded=told) if record.not_graded else replace(record, notes=[*record.notes, told])
            )
        if not assignment.stages:
            return replace(result, record=record, other_attempts=other_attempts(result, attempts[result.key], counted))
        return replace(result, record=record)

    return [completed(one, in_force[one.key]) if one.key in in_force else one for one in results]
