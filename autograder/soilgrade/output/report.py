"""The class report: one offline page for the instructor."""

import json
import statistics
from collections.abc import Callable
from pathlib import Path

from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.results import Result, status_counts
from soilgrade.intake.ledger import Delivery, Ledger
from soilgrade.output.matches import variant_matches
from soilgrade.output.pages import points_text, render
from soilgrade.output.plots import distribution_plot, tasks_plot
from soilgrade.output.statistics import common_mistakes, task_statistics
from soilmech.storage import write_whole
from soilmech.text import Lang, Text

_BLANK = Text("В работе нет ни одного ответа.", "The work has no answers at all.")
_LATE = Text("Опоздание, сут: {days}; снято баллов: {penalty}.", "Days late: {days}; points deducted: {penalty}.")
_LATE_IN_CANVAS = Text(
    "Canvas отметил опоздание, но время сдачи неизвестно: штраф не начислен.",
    "Canvas marks the work as late, but its time is unknown: no penalty was applied.",
)
_FLAGGED = Text("Работа помечена в Formgrader.", "The work is flagged in Formgrader.")
_RECHECK = Text(
    "После ручной оценки работа или её автоматический балл изменились. Оценка сохранена; проверьте её в Formgrader.",
    "The work or its automatic mark changed after hand grading. Your mark is kept; look at it again in Formgrader.",
)
_AS_TYPED = Text(
    "Чтобы проверить по решённому варианту, впишите в class.toml, в раздел [homework.{homework}.variants]: {line}",
    "To grade the variant that was solved, add to class.toml, under [homework.{homework}.variants]: {line}",
)


def write_report(
    folder: ClassFolder, by_homework: dict[str, list[Result]], lang: Lang, progress: Callable[[], object]
) -> Path:
    path = folder.exports / "report.html"
    reports = []
    for name, results in by_homework.items():
        reports.append(_report(results, Ledger.open(folder, name), lang))
        progress()
    write_whole(path, render("report", lang, name=folder.root.name, reports=reports))
    return path


def _report(results: list[Result], ledger: Ledger, lang: Lang) -> dict[str, object]:
    assignment, in_force = results[0].assignment, ledger.in_force()
    remarks = [(result, _attention(result, in_force.get(result.key, []), lang)) for result in results]
    tasks = task_statistics(assignment, results)
    report: dict[str, object] = {
        "assignment": assignment,
        "results": results,
        "statuses": status_counts(results),
        "unconfined": sum(1 for result in results if result.record and not result.record.confined),
        "attention": [pair for pair in remarks if pair[1]],
        "unmatched": ledger.unmatched,
        "tasks": tasks,
    }
    if not tasks:
        return report
    points = [result.points for result in results if result.points is not None]
    percents = [result.percent for result in results if result.percent is not None]
    return report | {
        "mean": statistics.fmean(points),
        "median": statistics.median(points),
        "distribution_plot": distribution_plot(percents, [result.grade for result in results if result.grade], lang),
        "tasks_plot": tasks_plot(tasks, lang),
        "mistakes": common_mistakes(assignment, results, lang),
        "matches": variant_matches(results),
    }


def _attention(result: Result, deliveries: list[Delivery], lang: Lang) -> list[Text]:
    entry, record = result.entry, result.record
    if entry is None or record is None:
        return [result.status.value.capitalised() + Text.same(". ") + remark for remark in result.remarks]
    typed = ", ".join(f"{key} = {json.dumps(text, ensure_ascii=False)}" for key, text in record.typed_variant.items())
    line = f"{json.dumps(result.student.id, ensure_ascii=False)} = {{ {typed} }}"
    found = {
        _AS_TYPED.format(homework=result.assignment.name, line=line): bool(typed),
        _BLANK: result.is_blank,
        _LATE.format(days=entry.days_late, penalty=points_text(entry.penalty, lang)): entry.days_late > 0,
        _LATE_IN_CANVAS: any(delivery.sender.late and not delivery.time for delivery in deliveries),
        _FLAGGED: entry.flagged,
        _RECHECK: any(grade.awaits_review and grade.manual is not None for grade in entry.grades.values()),
    }
    return result.remarks + [remark for remark, applies in found.items() if applies]
