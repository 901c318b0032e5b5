"""An author's module can be edited after its homework is issued. The copy in release/ is what students have."""

import contextlib
import hashlib
import json
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from soilgrade.classroom.folder import ClassFolder
from soilmech.errors import InputError
from soilmech.homework import Homework, pins
from soilmech.homework.notebooks.master import master
from soilmech.homework.variants.cases import forget_pins, pins_path, read_pins
from soilmech.homework.variants.snapshot import Snapshot, snapshot, snapshot_of_file
from soilmech.storage import write_json
from soilmech.text import Text

Notebook = dict[str, Any]
_FORMAT = 1

_OTHER_NUMBERS = Text(
    "{homework}, {tasks}: теперь «{module}» даёт не те числа, которые получили студенты. Верните файл и его "
    ".pins.json к выданному виду: копия лежит в «{copy}». Для новых чисел дайте задаче новый id.",
    "{homework}, {tasks}: “{module}” now gives other numbers than the students got. Put the file and its "
    ".pins.json back as they were issued: a copy is in “{copy}”. For new numbers, give the task a new id.",
)
_OTHER_TASKS = Text(
    "{homework}, {tasks}: в «{module}» изменились задачи или вопросы, а у студентов прежний блокнот. Выдайте задание "
    "заново («Подготовить заново» или soilgrade issue --force) и разошлите новый файл или верните копию из «{copy}».",
    "{homework}, {tasks}: the tasks or questions in “{module}” have changed, and the students have the old notebook. "
    "Issue it anew (“Prepare again”, or soilgrade issue --force) and hand out the new file, "
    "or restore the copy in “{copy}”.",
)
_PINS_LEFT_OUT = Text(
    " Студентам файл {pins} не выдавался. Если модуль не менялся, а числа они получили без этого файла, уберите его. "
    "Если он у них был, скопируйте его в папку с копией.",
    " The handout lacked {pins}. If the module is unchanged and students worked without that file, take it away. "
    "If they did have it, put it beside the copy.",
)
_BROKEN_COPY = Text(
    "Выданная студентам копия задания {homework} не работает: {reason}",
    "The copy of {homework} that the students got does not work: {reason}",
)


class RevisedError(InputError):
    """Issuing the homework anew, by force, mends this."""


def handed_out(homework: Homework) -> list[Path]:
    """What students need beside their notebook."""
    return [file for file in (homework.source, pins_path(homework)) if file.exists()] if homework.source else []


def check_as_issued(folder: ClassFolder, homework: Homework) -> None:
    """Refuse an edited module unless it sets this class the same questions with the same numbers."""
    if homework.source is None:
        return
    ours = [file.read_bytes() for file in handed_out(homework)]
    theirs = [file.read_bytes() for file in _issued_files(folder, homework) if file.exists()]
    if ours == theirs:
        return
    # The comparison takes seconds, and every grading process opens the homework.
    stamp = folder.records(homework.id) / "module-checked.json"
    compared = {
        "format": _FORMAT,
        "sha256": hashlib.sha256(repr((ours, theirs, _students(folder, homework))).encode()).hexdigest(),
    }
    with contextlib.suppress(OSError, ValueError):
        if json.loads(stamp.read_bytes()) == compared:
            return
    forget_pins()
    _compare(folder, homework, _as_issued(folder, homework), force=False)
    write_json(stamp, compared)


def revised_master(
    folder: ClassFolder, homework: Homework, stored: Notebook | None, force: bool, progress: Callable[[], object] | None
) -> Notebook:
    """Pin the variants, and return the master: `stored`, with those cells renewed that the module has changed."""
    forget_pins()
    issued = None
    if folder.release(homework.id).exists():
        with contextlib.suppress(*[RevisedError] * force):
            issued = _as_issued(folder, homework)
    if issued:
        _compare(folder, homework, issued, force)
    else:
        snapshot(homework, folder.settings.lang, _students(folder, homework))  # A slip shows before the long pinning.
    if any(task.id not in read_pins(homework) for task in homework.tasks):
        pins.write(homework, progress=progress)
    fresh = master(homework, folder.settings.lang)
    if stored is None:
        return fresh
    merged = stored | {"cells": _merged(stored["cells"], issued["cells"] if issued else None, fresh["cells"])}
    if any(cell not in merged["cells"] for cell in stored["cells"]):
        moment = f"{datetime.now(UTC):%Y%m%d-%H%M%S}"
        write_json(folder.root / "earlier-masters" / f"{homework.id}-{moment}.ipynb", stored)
    return merged


def _issued_files(folder: ClassFolder, homework: Homework) -> tuple[Path, Path]:
    """The module may have been renamed since."""
    release = folder.release(homework.id).parent
    module = release / (homework.source or Path()).name
    return module if module.exists() else min(release.glob("*.py"), default=module), release / pins_path(homework).name


def _students(folder: ClassFolder, homework: Homework) -> list[tuple[str, str]]:
    return [(folder.settings.seed, student.id) for student in folder.roster.values()] + [
        (chosen.get("seed", folder.settings.seed), chosen.get("id", student))
        for student, chosen in folder.settings.of(homework.id).variants.items()
    ]


def _as_issued(folder: ClassFolder, homework: Homework) -> Snapshot:
    module = _issued_files(folder, homework)[0]
    try:
        return snapshot_of_file(module, homework.id, folder.settings.lang, _students(folder, homework))
    except InputError as error:
        raise RevisedError(_BROKEN_COPY.format(homework=homework.id, reason=error.text)) from None


def _compare(folder: ClassFolder, homework: Homework, issued: Snapshot, force: bool) -> None:
    """Not even force changes the numbers under work that has been handed in."""
    now = snapshot(homework, folder.settings.lang, _students(folder, homework))
    where = {"homework": homework.id, "module": homework.source, "copy": folder.release(homework.id).parent}
    moved = [task for task, numbers in now["numbers"].items() if issued["numbers"].get(task, numbers) != numbers]
    complaint, pinned = _OTHER_NUMBERS.format(tasks=", ".join(moved), **where), pins_path(homework)
    if pinned.exists() and not _issued_files(folder, homework)[1].exists():  # Version 0.1.0 could leave them out.
        complaint += _PINS_LEFT_OUT.format(pins=pinned.name)
    if moved and folder.submitters(homework.id):
        raise InputError(complaint)
    if moved and not force:
        raise RevisedError(complaint)
    changed = [task for task in issued["keys"] | now["keys"] if issued["keys"].get(task) != now["keys"].get(task)]
    if changed and not force:
        raise RevisedError(_OTHER_TASKS.format(tasks=", ".join(changed), **where))


def _merged(stored: list[Any], base: dict[str, Any] | None, fresh: list[Any]) -> list[Any]:
    """`base` is what the issued module generates. Without it, only missing cells can be told."""

    def name(cell: Any) -> str:
        return str(cell["metadata"].get("nbgrader", {}).get("grade_id") or cell.get("id"))

    new = {name(cell): cell for cell in fresh}
    base = {name(cell): new[name(cell)] for cell in stored if name(cell) in new} if base is None else base
    cells = [
        new[name(cell)] if name(cell) in base and base[name(cell)] != new[name(cell)] else cell
        for cell in stored
        if name(cell) in new or name(cell) not in base
    ]
    place = 0
    for id, cell in new.items():
        present = [name(other) for other in cells]
        if id in present:
            place = present.index(id) + 1
        elif id not in base:
            cells.insert(place, cell)
            place += 1
    return cells
