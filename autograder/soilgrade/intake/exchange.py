"""nbgrader's exchange: a folder that the instructor and the students share on one server."""

import contextlib
import os
from pathlib import Path
from typing import Any

from nbgrader.exchange import ExchangeFactory

from soilgrade.classroom.folder import EXCHANGE_FILES, ClassFolder
from soilgrade.features import is_offered
from soilgrade.grading.course import course_directory, run_nbgrader
from soilmech.errors import InputError
from soilmech.text import Text

_NOT_OFFERED = Text(
    "В этой системе обменная папка nbgrader недоступна. Выдавайте блокнот файлом, а работы собирайте из папки или zip.",
    "nbgrader's exchange does not work on this system. Hand the notebook out as a file, and collect a folder or zip.",
)
_OTHER_OWNER = Text(
    "Работу «{name}» положил в обменную папку другой пользователь: {owner}. Проверьте, чья она.",
    "The submission “{name}” was put in the exchange by another user, {owner}. Check whose it is.",
)
_NOT_RELEASED = Text(
    "В обменной папке нет каталога «{path}». Сначала выдайте задание: soilgrade issue --exchange.",
    "The exchange has no folder “{path}”. First issue the homework with soilgrade issue --exchange.",
)


def require_exchange() -> None:
    if not is_offered("exchange"):
        raise InputError(_NOT_OFFERED)


def release_homework(folder: ClassFolder, homework: str) -> None:
    run_nbgrader(folder, _factory(folder).ReleaseAssignment, homework, force=True)


def release_feedback(folder: ClassFolder, homework: str, keys: list[str]) -> int:
    """Return how many pages were released. Only work that came through the exchange can be answered through it."""
    came = {
        key for key in keys if all(folder.feedback(homework, key).with_name(name).exists() for name in EXCHANGE_FILES)
    }
    action = _factory(folder).ReleaseFeedback

    def for_those_who_came(coursedir: Any, **options: Any) -> Any:
        coursedir.student_id_exclude = ",".join({path.name for path in folder.root.glob("feedback/*")} - came)
        return action(coursedir=coursedir, **options)

    run_nbgrader(folder, for_those_who_came, homework)
    return len(came)


def inbound_folder(folder: ClassFolder) -> Path:
    """Read directly, because nbgrader's own collecting follows links and drops earlier versions."""
    coursedir = course_directory(folder)
    path = Path(
        _factory(folder).Collect(coursedir=coursedir, config=coursedir.config).root, coursedir.course_id, "inbound"
    )
    if not path.is_dir():
        raise InputError(_NOT_RELEASED.format(path=path))
    return path


def suspect_submissions(inbound: Path, homework: str) -> list[Text]:
    """A folder's name in the exchange is only its sender's claim; its owner is a fact."""
    suspects = []
    for path in sorted(inbound.glob(f"*+{homework}+*")):
        with contextlib.suppress(KeyError):  # The owner has no name on this machine.
            if path.stat().st_uid != os.getuid() and path.owner() != path.name.partition("+")[0]:
                suspects.append(_OTHER_OWNER.format(name=path.name, owner=path.owner()))
    return suspects


def _factory(folder: ClassFolder) -> Any:
    require_exchange()
    return ExchangeFactory(config=course_directory(folder).config)
