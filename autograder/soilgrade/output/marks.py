"""Marks as tables. Work that is missing or not graded has an empty cell and a status, never a zero."""

import io
from typing import Any

from soilgrade.grading.results import Result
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
_WIDEST_COLUMN = 60
_LONGEST_SHEET_TITLE = 31


def marks_csv(results: list[Result], lang: Lang) -> bytes:
    """Russian Excel wants semicolons and decimal commas; English Excel, commas and points."""

    def written(value: Value) -> str:
        if isinstance(value, str):
            return inert(value)
        return "" if value is None else points_text(value, lang).replace("−", "-")

    header = [heading(lang) for heading in (*_WHO, _HOMEWORK, *_MARK)]
    rows = [[*_who(result), result.assignment.name, *_mark(result, lang)] for result in results]
    return excel_csv([header, *([written(value) for value in row] for row in rows)], ";" if lang == "ru" else ",")


def marks_xlsx(by_homework: dict[str, list[Result]], lang: Lang) -> bytes:
    """A summary, then a sheet for each homework with the points of every task."""
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.worksheets[0])
    _fill(book.create_sheet(_SUMMARY(lang)), _summary(by_homework, lang))
    for name, results in by_homework.items():
        assignment = results[0].assignment
        tasks = [assignment.short_heading_of(cell) for cell in assignment.points]
        rows: list[list[Value]] = [[heading(lang) for heading in (*_WHO, *tasks, *_MARK)]]
        rows += [[*_who(one), *_by_task(one), *_mark(one, lang)] for one in results]
        _fill(book.create_sheet(name[:_LONGEST_SHEET_TITLE]), rows)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def _who(result: Result) -> list[Value]:
    return [result.student.id, result.student.name, result.student.group]


def _by_task(result: Result) -> list[Value]:
    return [_rounded(result.points_for(cell), 2) for cell in result.assignment.points]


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
    headings = [f"{name}: {_MARK[column](lang).lower()}" for name in by_homework for column in (0, 3, 4)]
    rows: list[list[Value]] = [[*(heading(lang) for heading in _WHO), *headings]]
    for key, any_result in everyone.items():
        rows.append(_who(any_result))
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
