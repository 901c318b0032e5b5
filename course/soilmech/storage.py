"""Files that are whole or absent, whenever the program is killed."""

import contextlib
import json
import os
import stat
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from soilmech.errors import InputError
from soilmech.text import Text

_NEWER_FORMAT = Text(
    "В файле «{path}» указан формат {found}, а известен только {known}. Возможно, нужна новая версия soilmech.",
    "The file “{path}” has format {found}, but only {known} is known. It may need a newer soilmech.",
)
_DAMAGED = Text(
    "Файл «{path}» повреждён. Восстановите его из копии.", "The file “{path}” is damaged. Restore it from a copy."
)
Parsed = TypeVar("Parsed")


def write_whole(path: Path, content: str | bytes) -> None:
    """Replace the file in one step, unless it already holds `content`. It keeps its permissions. Text is UTF-8."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    with contextlib.suppress(OSError):
        if path.read_bytes() == data:
            return
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        with draft.open("wb") as file:
            _copy_permissions(path, draft)
            file.write(data)
        _allow_writing(path)
        draft.replace(path)
    except OSError as error:
        with contextlib.suppress(OSError):
            draft.unlink()
        raise OSError(error.errno, error.strerror, str(path)) from None


def remove(path: Path) -> None:
    _allow_writing(path)
    path.unlink(missing_ok=True)


def write_json(path: Path, content: object) -> None:
    write_whole(path, json.dumps(content, ensure_ascii=False, indent=1) + "\n")


def check_format(stored: dict[str, Any], known: int, path: Path) -> None:
    """`known` is the newest format. A reader opens every earlier one too."""
    found = stored.get("format", known)
    if str(found) not in map(str, range(1, known + 1)):
        raise InputError(_NEWER_FORMAT.format(path=path, found=repr(found), known=known))


def read_stored(
    path: Path, known: int, parse: Callable[[dict[str, Any]], Parsed], damaged: Text = _DAMAGED
) -> Parsed | None:
    """What `parse` makes of a JSON file that has a format, or None if there is no such file."""
    try:
        stored = json.loads(path.read_bytes())
        check_format(stored, known, path)
        return parse(stored)
    except FileNotFoundError:
        return None
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError):
        raise InputError(damaged.format(path=path)) from None


def _copy_permissions(path: Path, draft: Path) -> None:
    """Only root may give a file away, but a member of its group may keep the group."""
    if sys.platform != "win32" and path.exists():
        old = path.stat()
        for owner in (-1, old.st_uid):
            with contextlib.suppress(OSError):
                os.chown(draft, owner, old.st_gid)
        with contextlib.suppress(OSError):  # Some network and FAT drives have no modes.
            draft.chmod(stat.S_IMODE(old.st_mode))


def _allow_writing(path: Path) -> None:
    """nbgrader leaves its files read-only, and Windows will not replace or delete such a file."""
    if os.name == "nt" and path.exists():
        path.chmod(stat.S_IREAD | stat.S_IWRITE)
