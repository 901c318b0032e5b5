"""Issue a homework with all that is handed out, and add an instructor's own."""

from pathlib import Path

from soilgrade.actions.create import issue
from soilgrade.actions.outcome import Outcome, Progress, no_progress, stepping
from soilgrade.actions.settings import change_setting
from soilgrade.classroom.folder import ClassFolder
from soilgrade.intake.exchange import release_homework, require_exchange
from soilgrade.output.handouts import write_sheets, write_upload
from soilmech.errors import InputError
from soilmech.homework import Homework, homeworks, load_module
from soilmech.homework.catalogue import forget_modules
from soilmech.homework.variants.cases import CASES, read_pins
from soilmech.storage import remove, write_whole
from soilmech.text import Text

_ISSUED = Text("Задание {homework} выдано.", "The homework {homework} is issued.")
_RELEASED = Text("Задание выложено в обменную папку.", "The homework is released in the exchange.")
_ONE_MODULE = Text(
    "Нужен один файл .py и, если они есть, его файлы .pins.json.",
    "Give one .py file, with its .pins.json files if any.",
)
_NO_HOMEWORK = Text("В файле «{path}» не объявлено ни одного Homework.", "The file “{path}” declares no Homework.")
_ADDED = Text("Добавлено: {homework}. Теперь это можно выдать.", "Added: {homework}. It can now be issued.")


def available(folder: ClassFolder) -> list[Homework]:
    """The course's homework, then the class's own."""
    own = [homework for module in folder.modules for homework in load_module(module)]
    return [homework for homework in homeworks().values() if homework.source is None] + own


def issue_with_handouts(
    folder: ClassFolder, name: str, force: bool = False, progress: Progress = no_progress
) -> Outcome:
    """The files are the students' own, the task sheets and the answer key."""
    homework = folder.homework(name)
    unpinned = [task for task in homework.tasks if task.id not in read_pins(homework)]
    assignment = issue(folder, name, force, stepping(progress, CASES * len(unpinned)))
    sheets = write_sheets(assignment, stepping(progress, len(folder.roster)))
    return Outcome([_ISSUED.format(homework=assignment.name)], files=[write_upload(assignment), *sheets])


def put_in_exchange(folder: ClassFolder, name: str) -> Outcome:
    require_exchange()
    release_homework(folder, name)
    return Outcome([_RELEASED])


def add_module(folder: ClassFolder, source: Path) -> Outcome:
    """Copy a module, or a folder's one module with its pins, into the class. If it does not load, nothing changes."""
    files = sorted(source.iterdir()) if source.is_dir() else [source]
    modules = [file for file in files if not file.name.endswith(".pins.json")]
    if len(modules) != 1 or modules[0].suffix != ".py":
        raise InputError(_ONE_MODULE)
    place = folder.root / "modules"
    known = next((path for path in folder.modules if path.name == modules[0].name), None)
    target = known or place / modules[0].name
    before = {path: path.read_bytes() if path.exists() else None for path in (target.with_name(f.name) for f in files)}
    try:
        for file in files:
            write_whole(target.with_name(file.name), file.read_bytes())
        available(folder)
        if not (added := load_module(target)):
            raise InputError(_NO_HOMEWORK.format(path=target.name))
    except InputError:
        for path, content in before.items():
            remove(path) if content is None else write_whole(path, content)
        forget_modules()
        raise
    if not known:
        change_setting(folder, ("modules",), [*folder.settings.modules, target.relative_to(folder.root).as_posix()])
    return Outcome([_ADDED.format(homework=", ".join(homework.id for homework in added))])
