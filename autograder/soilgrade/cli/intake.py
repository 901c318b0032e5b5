"""`collect` and `assign`."""

import argparse

from soilgrade.classroom.folder import ClassFolder
from soilgrade.classroom.roster import Student
from soilgrade.cli.common import open_class, progress_bar, say
from soilgrade.intake.collect import Collected, Evidence, assign, collect
from soilgrade.intake.ledger import Delivery, Ledger
from soilgrade.intake.senders import Directory
from soilgrade.intake.worksheet import Worksheet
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
_PLACED = Text("Принято новых или изменённых работ: {count}.", "New or changed submissions: {count}.")
_UNMATCHED = Text(
    "Неизвестно, чьи это работы. Укажите сами: {command}=ИДЕНТИФИКАТОР (или {number}=-, если файл лишний)",
    "Whose these are is not known. Say so with: {command}=STUDENT_ID (or {number}=- for a stray file)",
)
_COULD_BE = Text("возможно: {students}", "could be: {students}")
_NOBODY = Text("в списке никто не подходит", "nobody on the roster fits")
_DISMISSED = Text("лишний файл", "a stray file")
_SAME_SURNAME = Text("; та же фамилия: {students}", "; same surname: {students}")
_TYPED = Text("; идентификатор в блокноте: {id}", "; id in the notebook: {id}")
_NO_TIMES = Text(
    "Время сдачи известно не для всех работ, и опоздание по ним не считается. См. --worksheet и --submitted-at.",
    "Some submissions have no known time, so they are not counted as late. See --worksheet and --submitted-at.",
)


def collect_work(arguments: argparse.Namespace) -> int:
    folder, homework = open_class(arguments), arguments.homework
    folder.issued(homework)
    if arguments.exchange == (arguments.source is not None):
        raise InputError(_ONE_SOURCE)
    if arguments.exchange:
        from soilgrade.intake.exchange import inbound_folder, suspect_submissions

        arguments.source = inbound_folder(folder)
        for suspicion in suspect_submissions(arguments.source, homework):
            say(arguments, suspicion, warning=True)
    worksheet = arguments.worksheet and Worksheet.read(arguments.worksheet)
    evidence = Evidence(worksheet, arguments.submitted_at, arguments.trust_typed_ids)
    with progress_bar(arguments, _COLLECTING, None) as bar:
        collected = collect(folder, homework, arguments.source, evidence, bar.update)
    _report(arguments, folder, collected)
    in_force = Ledger.open(folder, homework).in_force()
    if folder.settings.of(homework).deadline and not all(in_force[key][-1].time for key in collected.placed):
        say(arguments, _NO_TIMES, warning=True)
    return 0


def assign_work(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    folder.issued(arguments.homework)
    if arguments.pairs:
        owners = dict(_owner(folder, pair) for pair in arguments.pairs)
        _report(arguments, folder, assign(folder, arguments.homework, owners))
    else:
        _list(arguments, folder, Ledger.open(folder, arguments.homework).deliveries)
    return 0


def _owner(folder: ClassFolder, pair: str) -> tuple[int, Student | None]:
    number, _, student = pair.partition("=")
    if not number.isdecimal() or not student:
        raise InputError(_BAD_PAIR.format(pair=pair))
    return int(number), None if student == "-" else folder.enrolled(student)


def _report(arguments: argparse.Namespace, folder: ClassFolder, collected: Collected) -> None:
    say(arguments, _PLACED.format(count=len(collected.placed)))
    for fault in collected.faults:
        say(arguments, fault, warning=True)
    if collected.unmatched:
        number = collected.unmatched[0].number
        command = f'soilgrade assign "{arguments.folder}" {arguments.homework} {number}'
        say(arguments, _UNMATCHED.format(command=command, number=number))
    _list(arguments, folder, collected.unmatched)


def _list(arguments: argparse.Namespace, folder: ClassFolder, deliveries: list[Delivery]) -> None:
    directory = Directory(folder.roster.values())
    for delivery in deliveries:
        say(
            arguments,
            Text.same(f"{delivery.number:4}  {delivery.sender.label} — ") + _whose(folder, directory, delivery),
        )


def _whose(folder: ClassFolder, directory: Directory, delivery: Delivery) -> Text:
    if delivery.student:
        return Text.same(folder.student(delivery.student).label)
    if delivery.dismissed:
        return _DISMISSED
    fitting = ", ".join(folder.student(key).label for key in delivery.candidates)
    line = _COULD_BE.format(students=fitting) if fitting else _NOBODY
    if not fitting and (namesakes := directory.by_surname(delivery.sender.label)):
        line += _SAME_SURNAME.format(students=", ".join(student.label for student in namesakes))
    return line + _TYPED.format(id=delivery.typed_id) if delivery.typed_id else line
