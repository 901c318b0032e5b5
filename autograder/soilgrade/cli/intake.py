"""`collect` and `assign`."""

import argparse

from soilgrade.actions import collecting
from soilgrade.classroom.folder import ClassFolder
from soilgrade.cli.common import open_class, say, show, showing_progress
from soilmech.errors import InputError
from soilmech.text import Text

_ONE_SOURCE = Text(
    "Укажите, откуда собирать: либо папку или zip, либо --exchange.",
    "Say where to collect from: either a folder or zip, or --exchange.",
)
_BAD_PAIR = Text(
    "«{pair}»: нужна пара «номер работы=идентификатор студента», например 7=0012.",
    "“{pair}”: a pair “submission number=student id” is needed, such as 7=0012.",
)
_COLLECTING = Text("Сбор работ", "Collecting")
_UNMATCHED = Text(
    "Неизвестно, чьи это работы. Укажите сами: {command}=ИДЕНТИФИКАТОР (или {number}=-, если файл лишний)",
    "Whose these are is not known. Say so with: {command}=STUDENT_ID (or {number}=- for a stray file)",
)


def collect_work(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    folder.issued(arguments.homework)
    if arguments.exchange == (arguments.source is not None):
        raise InputError(_ONE_SOURCE)
    evidence = (arguments.worksheet, arguments.submitted_at, arguments.trust_typed_ids)
    with showing_progress(arguments, _COLLECTING, is_counted=False) as progress:
        outcome = collecting.collect_work(
            folder, arguments.homework, arguments.source, *evidence, progress, arguments.stage
        )
    show(arguments, outcome)
    return _list_strays(arguments, folder)


def assign_work(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    if not arguments.pairs:
        return _list(arguments, collecting.deliveries(folder, arguments.homework))
    show(arguments, collecting.assign_files(folder, arguments.homework, dict(map(_owner, arguments.pairs))))
    return _list_strays(arguments, folder)


def _owner(pair: str) -> tuple[int, str | None]:
    number, _, student = pair.partition("=")
    if not number.isdecimal() or not student:
        raise InputError(_BAD_PAIR.format(pair=pair))
    return int(number), None if student == "-" else student


def _list_strays(arguments: argparse.Namespace, folder: ClassFolder) -> int:
    if strays := collecting.strays(folder, arguments.homework):
        command = f'soilgrade assign "{arguments.folder}" {arguments.homework} {strays[0].number}'
        say(arguments, _UNMATCHED.format(command=command, number=strays[0].number))
    return _list(arguments, strays)


def _list(arguments: argparse.Namespace, listed: list[collecting.Listed]) -> int:
    for one in listed:
        say(arguments, Text.same(f"{one.number:4}  {one.label} — ") + one.whose)
    return 0
