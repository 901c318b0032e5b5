"""`appeal`, `accept`, `count`, `close` and `history`."""

import argparse

from soilgrade.actions import marking
from soilgrade.actions.collecting import count_attempt
from soilgrade.actions.outcome import Outcome
from soilgrade.cli.common import open_class, show
from soilgrade.cli.grade import grade_class
from soilmech.text import Text

_NO_CHANGES = Text("Ни одна выставленная оценка не менялась.", "No mark has changed since it was given.")


def appeal(arguments: argparse.Namespace) -> int:
    change = (arguments.student, arguments.cell, arguments.points, arguments.reason)
    return show(arguments, marking.change_mark(open_class(arguments), arguments.homework, *change))


def accept(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    return show(arguments, marking.accept_answers(folder, arguments.homework, arguments.students, arguments.undo))


def count(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    count_attempt(folder, arguments.homework, arguments.number, arguments.undo, arguments.stage)
    return grade_class(arguments, folder)


def close(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    if arguments.undo:
        return show(arguments, marking.reopen_homework(folder, arguments.homework))
    return show(arguments, marking.close_homework(folder, arguments.homework, arguments.force))


def history(arguments: argparse.Namespace) -> int:
    return show(arguments, Outcome(marking.history(open_class(arguments), arguments.homework) or [_NO_CHANGES]))
