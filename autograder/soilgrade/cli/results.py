"""`export` and `report`."""

import argparse
from pathlib import Path

from soilgrade.classroom.folder import ClassFolder
from soilgrade.cli.common import open_class, progress_bar, say
from soilgrade.cli.grade import current_results, summarise
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.results import Result, Status
from soilgrade.intake.exchange import release_feedback, require_exchange
from soilgrade.intake.ledger import Ledger
from soilgrade.intake.worksheet import Worksheet
from soilgrade.output.marks import marks_csv, marks_xlsx
from soilgrade.output.moodle import feedback_zip, fill_worksheet
from soilmech.errors import InputError
from soilmech.storage import write_whole
from soilmech.text import Text

_NOTHING_ISSUED = Text("Этой группе ещё не выдано ни одного задания.", "No homework has been issued to this class yet.")
_WHICH = Text(
    "Ведомость Moodle относится к одному заданию: укажите --homework.",
    "A Moodle worksheet belongs to one homework: give --homework.",
)
_PROVISIONAL = Text(
    "  Работ, ждущих ручной проверки: {count}. Их баллы выгружены без неё.",
    "  Submissions that await hand grading: {count}. Their marks are exported without it.",
)
_LOCKED = Text(
    "Не удалось записать «{path}». Если файл открыт в Excel, закройте его и повторите команду.",
    "“{path}” cannot be written. If it is open in Excel, close it and run the command again.",
)
_REPORT = Text("Отчёт по группе", "Class report")
_WRITTEN = Text("Записано: {path}", "Written: {path}")
_RELEASED = Text("Отзывов выложено в обменную папку: {count}.", "Feedback pages released in the exchange: {count}.")


def export(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    if arguments.exchange:
        require_exchange()
    if arguments.worksheet and len(folder.issued(arguments.homework)) > 1:
        raise InputError(_WHICH)
    worksheet = arguments.worksheet and Worksheet.read(arguments.worksheet)
    by_homework = _results(arguments, folder)
    for name, results in by_homework.items():
        summarise(arguments, results)
        if awaiting := sum(result.status is Status.AWAITING for result in results):
            say(arguments, _PROVISIONAL.format(count=awaiting))
        _return_homework(arguments, folder, name, results, worksheet)
    stem, lang = f"{arguments.homework}-marks" if arguments.homework else "marks", arguments.lang
    everything = [result for results in by_homework.values() for result in results]
    _write(arguments, folder.exports / f"{stem}.xlsx", marks_xlsx(by_homework, lang))
    _write(arguments, folder.exports / f"{stem}.csv", marks_csv(everything, lang))
    return 0


def report(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    report_class(arguments, folder, _results(arguments, folder))
    return 0


def report_class(arguments: argparse.Namespace, folder: ClassFolder, by_homework: dict[str, list[Result]]) -> None:
    from soilgrade.output.report import write_report  # Loads matplotlib.

    with progress_bar(arguments, _REPORT, len(by_homework)) as bar:
        path = write_report(folder, by_homework, arguments.lang, bar.update)
    say(arguments, _REPORT + Text.same(f": {path}"))


def _results(arguments: argparse.Namespace, folder: ClassFolder) -> dict[str, list[Result]]:
    by_homework = {name: current_results(Assignment.open(folder, name)) for name in folder.issued(arguments.homework)}
    if not by_homework:
        raise InputError(_NOTHING_ISSUED)
    return by_homework


def _return_homework(
    arguments: argparse.Namespace, folder: ClassFolder, name: str, results: list[Result], worksheet: Worksheet | None
) -> None:
    ledger = Ledger.open(folder, name)
    answered = [result.key for result in results if result.record]
    if answered:
        _write(arguments, folder.exports / f"{name}-feedback.zip", feedback_zip(results, ledger))
    if worksheet:
        filled = fill_worksheet(worksheet, results, ledger, arguments.overwrite)
        for remark in filled.remarks:
            say(arguments, remark, warning=True)
        _write(arguments, folder.exports / f"{name}-moodle.csv", filled.content)
    if arguments.exchange and answered:
        say(arguments, _RELEASED.format(count=release_feedback(folder, name, answered)))


def _write(arguments: argparse.Namespace, path: Path, content: bytes) -> None:
    try:
        write_whole(path, content)
    except PermissionError:
        raise InputError(_LOCKED.format(path=path)) from None
    say(arguments, _WRITTEN.format(path=path))
