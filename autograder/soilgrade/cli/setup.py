"""`demo`, `init`, `enrol` and `issue`."""

import argparse

from soilgrade.actions.enrolling import enrol_students, start_class
from soilgrade.actions.issuing import issue_with_handouts, put_in_exchange
from soilgrade.actions.outcome import Outcome
from soilgrade.classroom.folder import SETTINGS_FILE
from soilgrade.cli.common import open_class, progress_bar, say, show, showing_progress
from soilgrade.cli.grade import grade_class
from soilgrade.cli.results import report_class
from soilgrade.demo import PLANTED_FILE, build_demo
from soilgrade.intake.exchange import require_exchange
from soilmech.homework import find_homework, homeworks
from soilmech.text import Text

_DEMO = Text(
    "Группа условных студентов: {count}. Какие ошибки в них заложены и сколько баллов положено: {path}",
    "Simulated students: {count}. The errors planted in their work, and the marks those call for: {path}",
)
_CREATED = Text(
    "Группа создана. Сроки, штрафы и шкала оценок — в файле {path}",
    "The class is created. Deadlines, penalties and the grading scale are in {path}",
)
_ISSUED = Text(
    "Файл для студентов: {upload}\nВарианты для печати: {sheets}\nОтветы (только для вас): {key}",
    "File for the students: {upload}\nTask sheets to print: {sheets}\nAnswer key (for you only): {key}",
)
_VARIANTS = Text("Варианты", "Variants")
_PREPARING = Text("Условные работы", "Simulated work")


def demo(arguments: argparse.Namespace) -> int:
    names = [find_homework(arguments.homework).id] if arguments.homework else list(homeworks())
    with progress_bar(arguments, _PREPARING, len(names) * arguments.students) as bar:
        build_demo(arguments.folder, arguments.students, arguments.lang, names, bar.update)
    folder = open_class(arguments)
    say(arguments, _DEMO.format(count=len(folder.roster), path=folder.root / PLANTED_FILE))
    if not arguments.no_grade:
        grade_class(arguments, folder)
        report_class(arguments, folder)
    return 0


def init(arguments: argparse.Namespace) -> int:
    root, exchange = arguments.folder, arguments.exchange and arguments.exchange.resolve()
    outcome = start_class(root, arguments.roster, arguments.lang, None, arguments.id_column, arguments.seed, exchange)
    return show(arguments, outcome + Outcome([_CREATED.format(path=root.resolve() / SETTINGS_FILE)]))


def enrol(arguments: argparse.Namespace) -> int:
    return show(arguments, enrol_students(open_class(arguments), arguments.roster, arguments.id_column))


def issue_homework(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    if arguments.exchange:
        require_exchange()
    with showing_progress(arguments, _VARIANTS) as progress:
        upload, sheets, key = issue_with_handouts(folder, arguments.homework, arguments.force, progress).files
    say(arguments, _ISSUED.format(upload=upload, sheets=sheets, key=key))
    return show(arguments, put_in_exchange(folder, arguments.homework)) if arguments.exchange else 0
