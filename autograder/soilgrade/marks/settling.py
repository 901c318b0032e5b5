"""Put the records into the gradebook, and read the marks back with the instructor's own."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from soilgrade.classroom.folder import owner_of
from soilgrade.edition import installed_edition
from soilgrade.grading.assignment import Assignment, Freshness
from soilgrade.grading.course import course_directory, open_gradebook
from soilgrade.grading.gradebook import Sheet, Written, enrol
from soilgrade.grading.record import Record, load_records, withdrawal_path
from soilgrade.grading.results import Result, net_points, to_hundredths
from soilgrade.intake.ledger import Attempt, Ledger
from soilgrade.marks import journal
from soilgrade.marks.attempts import other_attempts
from soilgrade.marks.closing import frozen_results
from soilgrade.marks.standing import Line, Standing, line_of
from soilmech.text import Text

_NOT_YET = Text("Работа новая или изменилась и ждёт проверки.", "The work is new or has changed, and awaits grading.")
_PENDING = Record("", "", not_graded=_NOT_YET)
_OTHER_WORK = Text("засчитана другая версия работы", "another version of the work counts")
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
    Standing(assignment.homework.title, most, edition, lines, written.deadline, written.extensions).save(folder, name)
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
        for key in [only] if only else dict.fromkeys([*folder.roster, *records, *sheet.submissions]):
            record, before, entry = records.get(key), sheet.stored(key), None
            is_settled = bool(record.fingerprint) if record else withdrawal_path(folder, name, key).exists()
            if record and is_settled and not record.not_graded:
                entry = sheet.store(key, record)
            elif is_settled and key in sheet.submissions:
                sheet.withdraw(key)
            result = Result(assignment, key, record, entry, sheet.due(key), key in outdated)
            results += [result] if record or key in folder.roster or only else []
            if is_settled and before:
                changes += _changes(result, before, lines.get(key, Line()))
        journal.note(folder, name, changes)
        sheet.commit()
    for result in results:
        if result.entry and result.record and result.record.revised:
            replace(result.record, revised=False).save(folder, name, result.key)
    return results, sheet.written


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
        return replace(result, record=record, other_attempts=other_attempts(result, attempts[result.key], counted))

    return [completed(one, in_force[one.key]) if one.key in in_force else one for one in results]
