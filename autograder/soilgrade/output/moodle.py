"""Marks and feedback in the forms that Moodle takes back."""

import re
from dataclasses import dataclass

from soilgrade.classroom.settings import FAILING_GRADE
from soilgrade.grading.results import Result
from soilgrade.intake.ledger import Ledger
from soilgrade.intake.participants import participants_of
from soilgrade.intake.worksheet import Worksheet, moodle_time
from soilgrade.output.comments import our_comment, percent_told, reads_the_same, renewed
from soilgrade.output.feedback import feedback_page
from soilgrade.output.returned import NO_ROW, Filled, Returned, defused, may_write, penalty_caution, same_grade, scaled
from soilgrade.packing import safe_name, zipped
from soilgrade.spreadsheets import field_named
from soilmech.errors import InputError
from soilmech.files.cells import Cell, tidy
from soilmech.text import Text

_FIVE_POINT = {
    "2": r"2|2?неуд\w*|2?(unsatisfactory|fail)",
    "3": r"3|3?уд\w*|3?satisfactory",
    "4": r"4|4?хор\w*|4?good",
    "5": r"5|5?отл\w*|5?excellent",
}
_NEGATIVE = re.compile(r"не|no|fail|un|in", re.IGNORECASE)

_LOCKED = Text("{student}: оценка в Moodle заблокирована.", "{student}: the grade is locked in Moodle.")
_STALE = Text(
    "В этой ведомости нет оценок из прошлой выгрузки. Если вы их уже загрузили в Moodle, скачайте ведомость заново: "
    "строки из устаревшей Moodle пропустит.",
    "This worksheet lacks the grades of the last export. If you have uploaded those, download the worksheet again: "
    "Moodle skips the rows of an old one.",
)
_NO_TIME = Text(
    "{student}: не удалось прочитать время оценки «{written}», и Moodle может пропустить эту строку. "
    "Скачайте ведомость заново и не пересохраняйте её.",
    "{student}: the grade's time “{written}” cannot be read, and Moodle may skip this row. "
    "Download the worksheet again, and do not save it in a spreadsheet.",
)
_UNKNOWN_SCALE = Text(
    "«{name}»: оценки нельзя перевести в шкалу «{scale}». Подойдут баллы, «не зачтено / зачтено» или оценки от 2 до 5.",
    "“{name}”: marks cannot be put on the scale “{scale}”. Use points, fail and pass, or the grades 2 to 5.",
)


def fill_worksheet(
    worksheet: Worksheet, results: list[Result], ledger: Ledger, returned: Returned, overwrite: bool
) -> Filled:
    """Only the rows that change: Moodle takes every comment that it is given, and has dropped their formatting."""
    numbers, rows, remarks = participants_of(results[0].assignment.folder, ledger, worksheet), [], []
    shown = [(one.key, worksheet.text(numbers[one.key], "grade")) for one in results if one.key in numbers]
    remarks += [_STALE] * any(returned.lags(key, grade) for key, grade in shown)
    for result in (result for result in results if not result.is_pending):
        if result.key not in numbers:
            remarks += [NO_ROW.format(student=result.student.label)] * result.is_returnable
        elif worksheet.text(numbers[result.key], "changeable").casefold() in ("no", "нет"):
            remarks += [_LOCKED.format(student=result.student.label)] * result.is_returnable
        else:
            row, told = _Participant(worksheet, numbers[result.key], result).fill(returned, overwrite)
            rows += [row] if row else []
            remarks += told
    content = worksheet.table.csv_in_kind([[cell.raw for cell in worksheet.header], *rows])
    return Filled(content, len(rows), remarks + penalty_caution(results, "Moodle"))


def feedback_zip(results: list[Result], ledger: Ledger, worksheet: Worksheet | None = None) -> bytes:
    """Moodle knows a page's owner by the folder name that it gave the submission. Other pages go by id and name."""
    labels, pages = _labels(results, ledger, worksheet), {}
    for result in (result for result in results if result.is_returnable):
        assignment, student = result.assignment, result.student
        page = assignment.folder.feedback(assignment.name, result.key)
        if result.stage or page.exists():
            # Until 2023 Moodle needed the last underscore; it still takes it.
            label = labels.get(result.key)
            folder = label.removesuffix("_") + "_" if label else safe_name(f"{student.name} {student.key}")
            content = feedback_page(result).encode() if result.stage else page.read_bytes()
            pages[f"{folder}/{result.name}-feedback.html"] = content
    return zipped(pages)


def _labels(results: list[Result], ledger: Ledger, worksheet: Worksheet | None) -> dict[str | None, str]:
    """Each stage may be a Moodle assignment with its own numbers, in which a student need not have sent anything."""
    assignment, stage = results[0].assignment, results[0].stage
    sent = [one for one in ledger.deliveries if one.sender.system == "moodle"]
    if not assignment.stages:
        return {one.student: one.sender.label for one in sent}
    if worksheet:
        numbers = participants_of(assignment.folder, ledger, worksheet).items()
        return {key: f"{safe_name(worksheet.text(n, 'name'))}_{n}_assignsubmission_file" for key, n in numbers}
    if stage:
        counted = {mark.attempt for result in results if result.entry for mark in result.entry.stages}
        sent = [one for one in sent if one.stage == stage] or [one for one in sent if one.number in counted]
    return {one.student: one.sender.label for one in sent}


@dataclass(frozen=True)
class _Participant:
    worksheet: Worksheet
    number: str
    result: Result

    def fill(self, returned: Returned, overwrite: bool) -> tuple[list[str] | None, list[Text]]:
        result, old, comment = self.result, self._cell("grade").text, self._cell("comment").raw
        new = None if result.percent is None else self._grade(result.percent)
        told = percent_told(comment)
        # Our sentence says which grade we sent last. Where there is none, any that we sent may be the one.
        is_ours = returned.has(result.key, old) if told is None else same_grade(old, self._grade(told))
        allowed, remarks = may_write(result, old, new, is_ours, overwrite)
        if not allowed or not result.is_returnable:
            return None, remarks
        returned.add(result.key, new, [remark(result.assignment.folder.settings.lang) for remark in result.remarks])
        changes = {} if new is None or same_grade(old, new) else {"grade": new}
        if "comment" in self.worksheet.columns:
            changes["comment"] = renewed(comment, our_comment(result), returned.remarks.get(result.key, []))
        if "grade" not in changes and reads_the_same(comment, changes.get("comment", "")):
            return None, remarks
        # Moodle compares this time with its own to protect later edits, but cannot read the Russian that it wrote.
        written = self._cell("graded").text
        if moment := moodle_time(written):
            changes["graded"] = f"{moment:%Y-%m-%d %H:%M}"
        elif written.strip("-"):
            remarks.append(_NO_TIME.format(student=result.student.label, written=written))
        row = defused(self.worksheet.participants[self.number])
        for field, text in changes.items():
            row[self.worksheet.columns[field]] = text
        return row, remarks

    def _cell(self, field: str) -> Cell:
        columns = self.worksheet.columns
        return self.worksheet.participants[self.number][columns[field]] if field in columns else Cell(0, 0)

    def _grade(self, percent: float) -> str:
        if "most" not in self.worksheet.columns:
            return self._on_scale(self.result.assignment.grade_for(percent))
        most = self._cell("most")
        # Moodle refuses extra credit above the maximum.
        return scaled(min(percent, 100), most.number() or self.result.most, most, self.worksheet.table)

    def _on_scale(self, grade: int) -> str:
        """A scale lists its steps from the lowest, a line each."""
        steps = [tidy(step) for step in re.split(r"[\r\n,]+", self._cell("scale").raw) if step.strip()]
        if len(steps) == 2:
            failed, passed = sorted(steps, key=lambda step: not _NEGATIVE.match(step))
            return failed if grade == FAILING_GRADE else passed
        named = {field_named(step, _FIVE_POINT): step for step in steps}
        if not named.keys() >= _FIVE_POINT.keys():
            raise InputError(_UNKNOWN_SCALE.format(name=self.worksheet.table.name, scale=", ".join(steps)))
        return named[str(grade)]
