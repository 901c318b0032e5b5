"""`grade`."""

import argparse

from soilgrade.actions import grading
from soilgrade.classroom.folder import ClassFolder
from soilgrade.cli.common import open_class, show, showing_progress
from soilmech.text import Text

_GRADING = Text("Проверка", "Grading")


def grade(arguments: argparse.Namespace) -> int:
    return grade_class(arguments, open_class(arguments), arguments.force, arguments.jobs)


def grade_class(
    arguments: argparse.Namespace, folder: ClassFolder, force: bool = False, jobs: int | None = None
) -> int:
    with showing_progress(arguments, _GRADING) as progress:
        outcome = grading.grade(folder, arguments.homework, force, jobs, progress)
    return show(arguments, outcome)
