"""Marks as tables. Work that is missing or not graded has an empty cell and a status, never a zero."""

import io
import math
from typing import Any

from soilgrade.classroom.roster import Student
from soilgrade.grading.results import Result
from soilgrade.marks.semester import SemesterRow
from soilgrade.output.pages import points_text
from soilgrade.spreadsheets import excel_csv, inert
from soilmech.text import Lang, Text, round_half_up

Value = str | float | None
_WHO = [Text("Идентификатор", "Student id"), Text("ФИО", "Full name"), Text("Группа", "Group")]
_MARK = [
    Text("Баллы", "Points"),
    Text("Максимум", "Out of"),
    Text("Процент", "Percent"),
    Text("Оценка", "Grade"),
    Text("Статус", "Status"),
    Text("Опоздание, сут", "Days late"),
    Text("Штраф", "Late penalty"),
    Text("Примечание", "Remarks"),
]
_HOMEWORK = Text("Задание", "Homework")
_SUMMARY = Text("Сводка", "Summary")
_SEMESTER = Text("Семестр", "Semester")
_TOTAL = Text("Сумма", "Total")
_OUT_OF = Text("{name} (из {most})", "{name} (of {most})")
_OUTCOME = [_MARK[2], _MARK[3], Text("Зачёт", "Result"), _MARK[-1]]
_WIDEST_COLUMN = 60
_LONGEST_SHEET_TITLE = 31


def marks_csv(results: list[Result], lang: Lang) -> bytes:
    header: list[Value] = [heading(lang) for heading in (*_WHO, _HOMEWORK, *_MARK)]
    return _csv([header, *([*_who(one.student), one.name, *_mark(one, lang)] for one in results)], lang)


def semester_csv(rows: list[SemesterRow], most: dict[str, float], lang: Lang) -> bytes:
    return _csv(_semester(rows, most, lang), lang)


def semester_xlsx(rows: list[SemesterRow], most: dict[str, float], lang: Lang) -> bytes:
    return _xlsx([(_SEMESTER(lang), _semester(rows, most, lang))])


def marks_xlsx(by_homework: dict[str, list[Result]], lang: Lang) -> bytes:
    """A summary, then a sheet for each homework with the points of every task."""
    sheets = [(_SUMMARY(lang), _summary(by_homework, lang))]
    for results in by_homework.values():
        assignment = results[0].assignment
        tasks = [assignment.short_heading_of(cell) for cell in results[0].cells]
        rows: list[list[Value]] = [[heading(lang) for heading in (*_WHO, *tasks, *_MARK)]]
        rows += [[*_who(one.student), *_by_task(one), *_mark(one, lang)] for one in results]
        sheets.append((results[0].name[:_LONGEST_SHEET_TITLE], rows))
    return _xlsx(sheets)


def _csv(rows: list[list[Value]], lang: Lang) -> bytes:
    """Russian Excel wants semicolons and decimal commas; English Excel, commas and points."""

    def written(value: Value) -> str:
        if isinstance(value, str):
            return inert(value)
        return "" if value is None else points_text(value, lang).replace("−", "-")

    return excel_csv([[written(value) for value in row] for row in rows], ";" if lang == "ru" else ",")


def _xlsx(sheets: list[tuple[str, list[list[Value]]]]) -> bytes:
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.worksheets[0])
    for title, rows in sheets:
        _fill(book.create_sheet(title), rows)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _semester(rows: list[SemesterRow], most: dict[str, float], lang: Lang) -> list[list[Value]]:
    parts = [*((Text.same(name), points) for name, points in most.items()), (_TOTAL, sum(most.values()))]
    headings = [*_WHO, *(_OUT_OF.format(name=name, most=float(points)) for name, points in parts), *_OUTCOME]
    table: list[list[Value]] = [[heading(lang) for heading in headings]]
    for row in rows:
        outcome = (_percent(row.percent), row.grade, row.verdict(lang), Text.join("; ", row.remarks)(lang))
        table.append([*_who(row.student), *row.points.values(), row.total, *outcome])
    return table


def _who(student: Student) -> list[Value]:
    return [student.id, student.name, student.group]


def _percent(percent: float) -> float:
    """Rounded down, so that 49.96 % does not stand as 50 beside a fail."""
    return math.floor(round(percent * 10, 5)) / 10


def _by_task(result: Result) -> list[Value]:
    return [_rounded(result.points_for(cell), 2) for cell in result.cells]


def _rounded(value: float | None, digits: int) -> float | None:
    return None if value is None else float(round_half_up(value, digits))


def _mark(result: Result, lang: Lang) -> list[Value]:
    entry, percent = result.entry, _rounded(result.percent, 1)
    late = (entry.days_late, _rounded(entry.penalty, 2)) if entry and entry.days_late else (None, None)
    remarks = Text.join(" ", result.remarks)(lang)
    return [result.points, result.most, percent, result.grade, result.status.value(lang), *late, remarks]


def _summary(by_homework: dict[str, list[Result]], lang: Lang) -> list[list[Value]]:
    everyone = {result.key: result for results in by_homework.values() for result in results}
    found = {(name, result.key): result for name, results in by_homework.items() for result in results}
    headings = [
        f"{some[0].name}: {_MARK[column](lang).lower()}" for some in by_homework.values() for column in (0, 3, 4)
    ]
    rows: list[list[Value]] = [[*(heading(lang) for heading in _WHO), *headings]]
    for key, any_result in everyone.items():
        rows.append(_who(any_result.student))
        for name in by_homework:
            one = found.get((name, key))
            rows[-1] += [one.points, one.grade, one.status.value(lang)] if one else [None] * 3
    return rows


def _fill(sheet: Any, rows: list[list[Value]]) -> None:
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Alignment, Font

    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column, ILLEGAL_CHARACTERS_RE.sub("", value) if isinstance(value, str) else value)
            if isinstance(value, str):
                cell.data_type, cell.number_format = "s", "@"  # Text stays text, even if it begins with "=".
    for cells in sheet.columns:
        cells[0].font = Font(name=cells[0].font.name, size=cells[0].font.size, bold=True)
        if not any(isinstance(cell.value, str) for cell in cells[1:]):
            for cell in cells:
                cell.alignment = Alignment(horizontal="center")
        longest = max(len(str(cell.value or "")) for cell in cells)
        sheet.column_dimensions[cells[0].column_letter].width = min(longest + 3, _WIDEST_COLUMN)
    sheet.freeze_panes = "C2"
    sheet.auto_filter.ref = sheet.dimensions
