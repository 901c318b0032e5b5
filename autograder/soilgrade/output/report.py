"""The class report: one offline page for the instructor."""

import statistics
from collections.abc import Callable

from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.results import Result, status_counts
from soilgrade.intake.ledger import Ledger
from soilgrade.marks.attention import concerns_about
from soilgrade.output.matches import variant_matches
from soilgrade.output.pages import render
from soilgrade.output.plots import distribution_plot, tasks_plot
from soilgrade.output.statistics import common_causes, common_mistakes, task_statistics
from soilmech.text import Lang


def report_page(
    folder: ClassFolder,
    by_homework: dict[str, list[Result]],
    group: str | None,
    lang: Lang,
    progress: Callable[[], object],
) -> str:
    reports = []
    for name, results in by_homework.items():
        reports.append(_report(results, Ledger.open(folder, name), lang))
        progress()
    return render("report", lang, name=group or folder.root.name, reports=reports)


def _report(results: list[Result], ledger: Ledger, lang: Lang) -> dict[str, object]:
    assignment, in_force = results[0].assignment, ledger.in_force()
    remarks = [(result, concerns_about(result, in_force.get(result.key))) for result in results]
    tasks = task_statistics(assignment, results)
    report: dict[str, object] = {
        "assignment": assignment,
        "results": results,
        "statuses": status_counts([result.status for result in results]),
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
        "causes": common_causes(assignment, results),
        "matches": variant_matches(results),
    }
