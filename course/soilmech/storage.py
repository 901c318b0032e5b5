"""Files that are whole or absent, whenever the program is killed."""

import contextlib
import json
import os
import stat
from pathlib import Path
from typing import Any

from soilmech.errors import InputError
from soilmech.text import Text

_NEWER_FORMAT = Text(
    "В файле «{path}» указан формат {found}, а известен только {known}. Возможно, нужна новая версия soilmech.",
    "The file “{path}” has format {found}, but only {known} is known. It may need a newer soilmech.",
)


def write_whole(path: Path, content: str | bytes) -> None:
    """Replace the file in one step, unless it already holds `content`. Text is written as UTF-8."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    with contextlib.suppress(OSError):
        if path.read_bytes() == data:
            return
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    draft.write_bytes(data)
    try:
        _allow_writing(path)
        draft.replace(path)
    except OSError as error:
        draft.unlink()
        raise OSError(error.errno, error.strerror, str(path)) from None


def remove(path: Path) -> None:
    _allow_writing(path)
    path.unlink(missing_ok=True)


def write_json(path: Path, content: object) -> None:
    write_whole(path, json.dumps(content, ensure_ascii=False, indent=1) + "\n")


def check_format(stored: dict[str, Any], known: int, path: Path) -> None:
    found = stored.get("format", known)
    if str(found) != str(known):
        raise InputError(_NEWER_FORMAT.format(path=path, found=repr(found), known=known))


def _allow_writing(path: Path) -> None:
    """nbgrader leaves its files read-only, and Windows will not replace or delete such a file."""
    if os.name == "nt" and path.exists():
        path.chmod(stat.S_IREAD | stat.S_IWRITE)
