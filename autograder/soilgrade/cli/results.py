"""`export`, `report`, `defence` and `semester`."""

import argparse

from soilgrade.actions import returning
from soilgrade.classroom.folder import ClassFolder
from soilgrade.cli.common import open_class, show, showing_progress
from soilmech.text import Text

_REPORT = Text("Отчёт по группе", "Class report")
_DEFENCE = Text("Вопросы к защите", "Questions for the defence")


def export(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    names = ("homework", "worksheet", "group", "overwrite", "column", "exchange", "lang", "stage")
    return show(arguments, returning.export(folder, **{name: getattr(arguments, name) for name in names}))


def report(arguments: argparse.Namespace) -> int:
    return report_class(arguments, open_class(arguments), arguments.group)


def report_class(arguments: argparse.Namespace, folder: ClassFolder, group: str | None = None) -> int:
    with showing_progress(arguments, _REPORT) as progress:
        outcome = returning.report(folder, arguments.homework, group, arguments.lang, progress)
    return show(arguments, outcome)


def defence(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    with showing_progress(arguments, _DEFENCE) as progress:
        outcome = returning.defence(folder, arguments.homework, arguments.group, progress)
    return show(arguments, outcome)


def semester(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    return show(arguments, returning.semester_sheet(folder, arguments.group, arguments.lang))
