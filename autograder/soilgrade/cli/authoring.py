"""`mark` and `check`."""

import argparse
import json
from pathlib import Path

from soilgrade.cli.common import progress_bar, say
from soilmech.console import BAD_INPUT, each_file
from soilmech.errors import InputError
from soilmech.files.problem_file import about, read_problem_file
from soilmech.homework import Marks, find_homework, load_module, mark_problem
from soilmech.homework.author_errors import authors_errors
from soilmech.problems.registry import names_taken_by
from soilmech.text import Text

_UNFAIR = 1
_SCORE = Text("{path}: {percent} % баллов", "{path}: {percent} % of the points")
_NO_HOMEWORK = Text("В файле «{path}» не объявлено ни одного Homework.", "The file “{path}” declares no Homework.")
_NAME_TAKEN = Text(
    "✗ Имя задачи «{name}» уже занято, и файлы задач решались бы не той задачей. Переименуйте свою.",
    "✗ The problem name '{name}' is taken, so problem files would be solved by the wrong problem. Rename yours.",
)
_PINNED = Text(
    "Варианты закреплены в {path}: храните этот файл рядом с модулем.",
    "The variants are pinned in {path}: keep this file beside the module.",
)


def mark(arguments: argparse.Namespace) -> int:
    for module in arguments.modules:
        load_module(module)
    status = 0
    for path, marks in each_file(arguments, arguments.files, _marks):
        if isinstance(marks, InputError):
            status = BAD_INPUT
            if arguments.json:
                print(json.dumps({"error": marks.text(arguments.lang)}))
            continue
        if arguments.json:
            print(json.dumps(marks.as_json(arguments.lang), allow_nan=False))
            continue
        say(arguments, _SCORE.format(path=path, percent=round(100 * marks.score)))
        for key, one in marks.answers.items():
            line = Text.same(f"  {key} = {one.written}: ") + one.label
            say(arguments, line + Text.same(". ") + one.reason if one.reason.en else line)
    return status


def check(arguments: argparse.Namespace) -> int:
    from soilmech.homework import fairness, pins

    path = Path(arguments.homework)
    chosen = load_module(path) if path.suffix == ".py" else [find_homework(arguments.homework)]
    if not chosen:
        raise InputError(_NO_HOMEWORK.format(path=path))
    if taken := names_taken_by(path):
        for name in taken:
            say(arguments, _NAME_TAKEN.format(name=name))
        return _UNFAIR
    passed = True
    for homework in chosen:
        with progress_bar(arguments, Text.same(homework.id), arguments.variants * len(homework.tasks)) as bar:
            report = fairness.check(homework, arguments.variants, bar.update)
        print(report.text(arguments.lang, details=arguments.details))
        passed &= report.passed
        if report.passed and arguments.pin and homework.source:
            say(arguments, _PINNED.format(path=pins.write(homework)))
    return 0 if passed else _UNFAIR


def _marks(path: Path) -> Marks:
    stated = read_problem_file(path)
    try:
        with authors_errors():
            return mark_problem(stated.problem, stated.given, stated.answers)
    except InputError as error:
        raise about(path, error.text) from error
