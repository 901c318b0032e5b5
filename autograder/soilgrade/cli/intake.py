"""`collect` and `assign`."""

import argparse

from soilgrade.classroom.folder import ClassFolder
from soilgrade.classroom.roster import Student
from soilgrade.cli.common import open_class, progress_bar, say
from soilgrade.intake.collect import Collected, Evidence, assign, collect
from soilgrade.intake.ledger import Delivery, Ledger
from soilgrade.intake.worksheet import Worksheet
from soilmech.errors import InputError
from soilmech.text import Text

_ONE_SOURCE = Text(
    "Укажите, откуда собирать: либо папку или zip, либо --exchange.",
    "Say where to collect from: either a folder or zip, or --exchange.",
)
_BAD_PAIR = Text(
    "«{pair}»: нужна пара «номер работы=номер студента», например 7=0012.",
    "“{pair}”: a pair “submission number=student id” is needed, such as 7=0012.",
)
_COLLECTING = Text("Сбор работ", "Collecting")
_PLACED = Text("Принято новых или изменённых работ: {count}.", "New or changed submissions: {count}.")
_UNMATCHED = Text(
    "Неизвестно, чьи это работы. Укажите сами: soilgrade assign «папка» {homework} {number}=НОМЕР_СТУДЕНТА",
    "Whose these are is not known. Say so with: soilgrade assign DIR {homework} {number}=STUDENT_ID",
)
_COULD_BE = Text("возможно: {students}", "could be: {students}")
_NOBODY = Text("в списке никто не подходит", "nobody on the roster fits")
_TYPED = Text("; номер в блокноте: {id}", "; id in the notebook: {id}")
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
        for delivery in Ledger.open(folder, arguments.homework).deliveries:
            say(arguments, _line(folder, delivery))
    return 0


def _owner(folder: ClassFolder, pair: str) -> tuple[int, Student]:
    number, _, student = pair.partition("=")
    if not number.isdecimal() or not student:
        raise InputError(_BAD_PAIR.format(pair=pair))
    return int(number), folder.enrolled(student)


def _report(arguments: argparse.Namespace, folder: ClassFolder, collected: Collected) -> None:
    say(arguments, _PLACED.format(count=len(collected.placed)))
    for fault in collected.faults:
        say(arguments, fault, warning=True)
    if collected.unmatched:
        say(arguments, _UNMATCHED.format(homework=arguments.homework, number=collected.unmatched[0].number))
    for delivery in collected.unmatched:
        say(arguments, _line(folder, delivery))


def _line(folder: ClassFolder, delivery: Delivery) -> Text:
    start = Text.same(f"{delivery.number:4}  {delivery.sender.label} — ")
    if delivery.student:
        return start + Text.same(folder.student(delivery.student).label)
    students = ", ".join(folder.student(key).label for key in delivery.candidates)
    typed = _TYPED.format(id=delivery.typed_id) if delivery.typed_id else Text.same("")
    return start + (_COULD_BE.format(students=students) if students else _NOBODY) + typed
