"""Start a class from a roster, and add to it."""

from pathlib import Path
from zoneinfo import available_timezones

from soilgrade.actions.create import create_class, update_roster
from soilgrade.actions.outcome import Outcome
from soilgrade.actions.settings import change_setting
from soilgrade.classroom.folder import ClassFolder
from soilgrade.classroom.roster import Roster, read_roster
from soilgrade.packing import safe_name
from soilmech.errors import InputError
from soilmech.text import Lang, Text

_READ = Text(
    "Студентов в списке: {count}. Идентификатор для блокнота взят из столбца «{column}», например: {example}.",
    "Students on the roster: {count}. Each types their id from the column “{column}” into the notebook: {example}.",
)
_ENROLLED = Text("Теперь студентов в группе: {count}.", "Students now in the class: {count}.")
_NO_NAME = Text("Дайте группе название.", "Give the class a name.")
_NO_ZONE = Text(
    "Нет часового пояса «{zone}». Выберите его из списка, например Europe/Moscow.",
    "There is no time zone “{zone}”. Choose one from the list, such as Europe/Moscow.",
)


def place_for(parent: Path, name: str) -> Path:
    if not name.strip():
        raise InputError(_NO_NAME)
    return parent / safe_name(name)


def start_class(
    root: Path,
    roster: Path,
    lang: Lang,
    timezone: str | None = None,
    id_column: str | None = None,
    seed: str | None = None,
    exchange: Path | None = None,
) -> Outcome:
    listed = read_roster(roster, id_column)
    if timezone is not None and timezone not in available_timezones():
        raise InputError(_NO_ZONE.format(zone=timezone))
    folder = create_class(root, listed.students, lang, seed, exchange)
    if timezone:
        change_setting(folder, ("timezone",), timezone)
    return _read(listed)


def enrol_students(folder: ClassFolder, roster: Path, id_column: str | None = None) -> Outcome:
    listed = read_roster(roster, id_column)
    return _read(listed) + Outcome([_ENROLLED.format(count=len(update_roster(folder, listed.students).roster))])


def _read(roster: Roster) -> Outcome:
    read = _READ.format(count=len(roster.students), column=roster.id_heading, example=roster.students[0].id)
    return Outcome([read], list(roster.notices))
