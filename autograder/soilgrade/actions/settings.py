"""Change class.toml, keeping the instructor's comments. Each function returns the class as it then is."""

import re
from collections.abc import Mapping, Sequence
from datetime import date, datetime
from typing import Any

import tomlkit
from tomlkit.items import InlineTable

from soilgrade.classroom.folder import SETTINGS_FILE, ClassFolder
from soilgrade.classroom.settings import parse_settings
from soilmech.errors import InputError
from soilmech.files.text import read_text
from soilmech.storage import write_whole
from soilmech.text import Text

_DAY_FIRST = re.compile(r"(\d{1,2})\.(\d{1,2})\.(\d{4})")
_MOMENT = re.compile(r"(\d{4})-(\d{1,2})-(\d{1,2})(?:[ T,]+(\d{1,2}):(\d\d)(?::(\d\d))?)?")
_BAD_MOMENT = Text(
    "«{written}» — не дата. Напишите, например, 01.03.2027 или 01.03.2027 18:00.",
    "“{written}” is not a date. Write, for example, 2027-03-01 or 2027-03-01 18:00.",
)
When = date | datetime | str | None


def set_deadline(
    folder: ClassFolder, homework: str, when: When, group: str | None = None, stage: int = 0
) -> ClassFolder:
    """A date alone means the end of that day; None or "" takes the deadline away."""
    folder.require_open(homework)
    if homework not in folder.issued():
        folder.homework(homework)
    key = ("group_deadlines", folder.group(group)) if group else ("deadline",)
    return change_setting(folder, (*_section(folder, homework, stage), *key), read_moment(when))


def set_extension(folder: ClassFolder, homework: str, student: str, when: When, stage: int = 0) -> ClassFolder:
    folder.require_open(homework)
    key = (*_section(folder, homework, stage), "extensions", folder.enrolled(student).id)
    return change_setting(folder, key, read_moment(when))


def change_setting(folder: ClassFolder, key: Sequence[str], value: object) -> ClassFolder:
    return change_settings(folder, {tuple(key): value})


def change_settings(folder: ClassFolder, values: Mapping[tuple[str, ...], object]) -> ClassFolder:
    """None removes a key. Nothing is written unless the settings are valid with all the values."""
    path = folder.root / SETTINGS_FILE
    text = read_text(path).text
    parse_settings(text, path)
    document = tomlkit.parse(text.replace("\r\n", "\n"))
    for key, value in values.items():
        _put(document, key, value)
    changed = tomlkit.dumps(document).replace("\n", "\r\n" if "\r\n" in text else "\n")
    parse_settings(changed, path)
    write_whole(path, changed)
    return ClassFolder.open(folder.root)


def read_moment(when: When) -> date | datetime | None:
    if not isinstance(when, str):
        return when
    if not when.strip():
        return None
    found = _MOMENT.fullmatch(_DAY_FIRST.sub(r"\3-\2-\1", when.strip()))
    year, month, day, hour, minute, second = (int(number or 0) for number in found.groups()) if found else [0] * 6
    try:
        moment = datetime(year, month, day, hour, minute, second)
    except ValueError:
        raise InputError(_BAD_MOMENT.format(written=when)) from None
    return moment if found and found[4] else moment.date()


def _section(folder: ClassFolder, homework: str, stage: int) -> tuple[str, ...]:
    if not stage:
        return "homework", homework
    from soilgrade.grading.assignment import Assignment  # Loads the solver.

    Assignment.open(folder, homework).require_stage(stage)
    return "homework", homework, "stages", str(stage)


def _put(section: Any, key: tuple[str, ...], value: object) -> None:
    for depth, name in enumerate(key[:-1]):
        if name not in section:
            if value is None:
                return
            is_stage = depth in (2, 3) and key[2] == "stages"
            is_inline = (depth > 1 and not is_stage) or isinstance(section, InlineTable)
            is_parent = name == "homework" or (is_stage and depth == 2)
            section[name] = tomlkit.inline_table() if is_inline else tomlkit.table(is_super_table=is_parent)
        section = section[name]
    if value is None:
        section.pop(key[-1], None)
    else:
        section[key[-1]] = value
