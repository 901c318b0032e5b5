"""Marks and feedback in the forms that Moodle takes back."""

import html
import re
from collections import Counter
from dataclasses import dataclass

from soilgrade.grading.results import Result, Status
from soilgrade.intake.ledger import Ledger
from soilgrade.intake.senders import Directory
from soilgrade.intake.worksheet import Worksheet
from soilgrade.output.pages import points_text
from soilgrade.packing import safe_name, zipped
from soilgrade.spreadsheets import inert
from soilmech.text import Lang, Text, round_half_up

_NO_ROW = Text("{student}: в ведомости нет строки.", "{student}: the worksheet has no row for this student.")
_LOCKED = Text("{student}: оценка в Moodle заблокирована.", "{student}: the grade is locked in Moodle.")
_KEPT = Text(
    "{student}: в ведомости оставлено {old}, а не {new}; заменить — --overwrite.",
    "{student}: the worksheet keeps {old} rather than {new}; --overwrite replaces it.",
)
_POINTS = Text("Баллы: {points} из {most}.", "Points: {points} out of {most}.")
_PROVISIONAL = Text("Итог предварительный.", "The total is provisional.")
_LATE = Text("Снято за опоздание: {penalty}.", "Deducted for lateness: {penalty}.")
_NOT_GRADED = Text("Не проверено.", "Not graded.")
_OUR_COMMENT = re.compile(r"(<p>)?(Баллы: \S+ из |Points: \S+ out of |Не проверено\. |Not graded\. )")


@dataclass(frozen=True)
class Filled:
    content: bytes
    remarks: list[Text]


def fill_worksheet(worksheet: Worksheet, results: list[Result], ledger: Ledger, overwrite: bool) -> Filled:
    """Only grades and comments change. One that is already in Moodle may be a person's, so it is kept unless told."""
    rows = [[_defused(cell.raw) for cell in row] for row in worksheet.table.rows]
    participants = _participants(worksheet, results, ledger)
    remarks = []
    for result in results:
        participant = participants.get(result.key)
        if result.status is Status.NOT_SUBMITTED:
            continue
        if participant is None:
            remarks.append(_NO_ROW.format(student=result.student.label))
        elif worksheet.text(participant, "changeable").casefold() in ("no", "нет"):
            remarks.append(_LOCKED.format(student=result.student.label))
        else:
            row = rows[worksheet.participants[participant][0].row - 1]
            remarks += _fill_row(row, worksheet, participant, result, overwrite)
    return Filled(worksheet.table.csv_in_kind(rows), remarks)


def feedback_zip(results: list[Result], ledger: Ledger) -> bytes:
    """Moodle knows a page's owner by the folder name that it gave the submission. Other pages go by id and name."""
    in_force, pages = ledger.in_force(), {}
    for result in results:
        assignment, student = result.assignment, result.student
        page = assignment.folder.feedback(assignment.name, result.key)
        senders = [delivery.sender for delivery in in_force.get(result.key, []) if delivery.sender.system == "moodle"]
        if result.record:
            folder = senders[0].label if senders else safe_name(f"{student.name} {student.key}")
            pages[f"{folder}/{assignment.name}-feedback.html"] = page.read_bytes()
    return zipped(pages)


def _participants(worksheet: Worksheet, results: list[Result], ledger: Ledger) -> dict[str, str]:
    """Each student's row: the one their files came from, else the only one that fits them."""
    directory = Directory(result.student for result in results)
    fitting = {number: worksheet.students(number, directory) for number in worksheet.participants}
    sure = {number: students[0].key for number, students in fitting.items() if len(students) == 1}
    claims = Counter(sure.values())
    sent = {
        delivery.sender.number: delivery.student
        for delivery in ledger.deliveries
        if delivery.student and delivery.sender.system == "moodle" and delivery.sender.number in worksheet.participants
    }
    unsent = {key: number for number, key in sure.items() if claims[key] == 1 and number not in sent}
    return unsent | {key: number for number, key in sent.items()}


def _fill_row(row: list[str], worksheet: Worksheet, participant: str, result: Result, overwrite: bool) -> list[Text]:
    columns, cells = worksheet.columns, worksheet.participants[participant]
    if result.percent is not None:
        most, old = cells[columns["most"]], cells[columns["grade"]]
        grade = round_half_up(result.percent / 100 * (most.number() or result.most), 2)
        if most.number():
            grade = min(grade, round_half_up(most.number() or 0, 2))  # Moodle refuses extra credit above the maximum.
        uses_comma = "," in most.text or ("." not in most.text and worksheet.table.delimiter == ";")
        written = str(grade).replace(".", "," if uses_comma else ".")
        if not overwrite and old.number() not in (None, float(grade)):
            return [_KEPT.format(student=result.student.label, old=old.text, new=written)]
        row[columns["grade"]] = written
    old_comment = worksheet.text(participant, "comment")
    if "comment" in columns and (not old_comment or _OUR_COMMENT.match(old_comment)):
        row[columns["comment"]] = html.escape(_comment(result, result.assignment.folder.settings.lang), quote=False)
    return []


def _comment(result: Result, lang: Lang) -> str:
    if result.entry is None or result.points is None:
        return Text.join(" ", [_NOT_GRADED, *result.remarks])(lang)
    parts = [_POINTS.format(points=points_text(result.points, lang), most=points_text(result.most, lang))]
    parts += [_LATE.format(penalty=points_text(result.entry.penalty, lang))] * bool(result.entry.penalty)
    parts += [_PROVISIONAL] * (result.status is Status.AWAITING)
    return Text.join(" ", [*parts, *result.remarks])(lang)


def _defused(raw: str) -> str:
    """Names and online text are the students' own. A lone dash is Moodle's sign for nothing."""
    return raw if raw.strip() == "-" else inert(raw)
