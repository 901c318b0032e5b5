"""`demo`, `init`, `enrol` and `issue`."""

import argparse

from soilgrade.actions.create import create_class, issue, update_roster
from soilgrade.classroom.folder import SETTINGS_FILE
from soilgrade.classroom.roster import Student, read_roster
from soilgrade.cli.common import open_class, progress_bar, say
from soilgrade.cli.grade import grade_class
from soilgrade.cli.results import report_class
from soilgrade.demo import PLANTED_FILE, build_demo
from soilgrade.intake.exchange import release_homework, require_exchange
from soilgrade.output.handouts import write_sheets, write_upload
from soilmech.homework import find_homework, homeworks
from soilmech.text import Text

_DEMO = Text(
    "Группа условных студентов: {count}. Какие ошибки в них заложены и сколько баллов положено: {path}",
    "Simulated students: {count}. The errors planted in their work, and the marks those call for: {path}",
)
_READ = Text(
    "Студентов в списке: {count}. Идентификатор для блокнота взят из столбца «{column}», например: {example}.",
    "Students on the roster: {count}. Each types their id from the column “{column}” into the notebook: {example}.",
)
_CREATED = Text(
    "Группа создана. Сроки, штрафы и шкала оценок — в файле {path}",
    "The class is created. Deadlines, penalties and the grading scale are in {path}",
)
_ENROLLED = Text("Теперь студентов в группе: {count}.", "Students now in the class: {count}.")
_ISSUED = Text(
    "Файл для студентов: {upload}\nВарианты для печати: {sheets}\nОтветы (только для вас): {key}",
    "File for the students: {upload}\nTask sheets to print: {sheets}\nAnswer key (for you only): {key}",
)
_VARIANTS = Text("Варианты", "Variants")
_PREPARING = Text("Условные работы", "Simulated work")
_RELEASED = Text("Задание выложено в обменную папку.", "The homework is released in the exchange.")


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
    exchange = arguments.exchange and arguments.exchange.resolve()
    folder = create_class(arguments.folder, _students(arguments), arguments.lang, arguments.seed, exchange)
    say(arguments, _CREATED.format(path=folder.root / SETTINGS_FILE))
    return 0


def enrol(arguments: argparse.Namespace) -> int:
    folder = update_roster(open_class(arguments), _students(arguments))
    say(arguments, _ENROLLED.format(count=len(folder.roster)))
    return 0


def issue_homework(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    if arguments.exchange:
        require_exchange()
    with progress_bar(arguments, _VARIANTS, None) as bar:
        assignment = issue(folder, arguments.homework, arguments.force, bar.update)
    with progress_bar(arguments, _VARIANTS, len(folder.roster)) as bar:
        sheets, key = write_sheets(assignment, bar.update)
    say(arguments, _ISSUED.format(upload=write_upload(assignment), sheets=sheets, key=key))
    if arguments.exchange:
        release_homework(folder, assignment.name)
        say(arguments, _RELEASED)
    return 0


def _students(arguments: argparse.Namespace) -> list[Student]:
    roster = read_roster(arguments.roster, arguments.id_column)
    for notice in roster.notices:
        say(arguments, notice, warning=True)
    say(arguments, _READ.format(count=len(roster.students), column=roster.id_heading, example=roster.students[0].id))
    return roster.students
