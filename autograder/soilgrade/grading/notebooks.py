"""Find and read a student's notebook, keeping only its cells' text, their pictures and the self-check's outputs."""

import json
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from soilgrade.classroom.folder import EXCHANGE_FILES
from soilmech.errors import InputError
from soilmech.files.text import decode, read_bytes
from soilmech.text import Text

MAX_CELLS = 1000
MAX_SOURCE_CHARACTERS = 1_000_000
_OPENS_HOMEWORK = re.compile(r"""^[^#\n]*\bWorkbook\(\s*["']([^"'\n]{1,40})["']""", re.MULTILINE)
_TYPED_ID = re.compile(r"""^student\s*=\s*["']?([^"'\n#]{1,64})""", re.MULTILINE)
# Jupyter keeps a pasted picture as an attachment, and Colab inside the text.
_PICTURE = re.compile(
    r"""!\[[^\]\n]{0,200}\]\(<?([^()<>\[\]]*(?:\(\d+\)[^()<>\[\]]*)?)>?\)|<img\b[^<>]{0,200}?\bsrc=["']([^"'<>]*)["'][^<>]{0,200}>""",
    re.IGNORECASE,
)
PICTURE_PLACE = re.compile(r"⟦(\d{1,4})⟧")
_LITTER = re.compile(r"\.ipynb_checkpoints|__MACOSX|__pycache__|\..*|Thumbs\.db|desktop\.ini")

_DAMAGED = Text(
    "Файл «{name}» повреждён или не является блокнотом Jupyter.",
    "The file “{name}” is damaged or is not a Jupyter notebook.",
)
_TOO_LONG = Text(
    "В блокноте «{name}» больше 1000 ячеек или больше миллиона знаков.",
    "The notebook “{name}” has more than 1000 cells or more than a million characters.",
)


@dataclass(frozen=True)
class SourceCell:
    """`names` are the cell's nbgrader id and its Jupyter id, whichever have survived."""

    kind: str
    source: str
    names: tuple[str, ...]


@dataclass(frozen=True)
class Notebook:
    """Each of `pictures` is in base64, or empty if the file does not hold it. In the text, ⟦1⟧ stands for the first."""

    name: str
    cells: tuple[SourceCell, ...]
    pictures: tuple[str, ...] = ()
    html_outputs: tuple[str, ...] = field(default=(), repr=False)
    python: tuple[int, int] | None = None

    @property
    def homework(self) -> list[str]:
        """The homework that its code opens."""
        return [name for cell in self.cells for name in _OPENS_HOMEWORK.findall(cell.source)]

    @property
    def typed_id(self) -> str:
        typed = [text.strip() for cell in self.cells for text in _TYPED_ID.findall(cell.source)]
        return typed[-1] if typed else ""


def is_litter(parts: tuple[str, ...]) -> bool:
    return any(_LITTER.fullmatch(part) for part in parts if part not in (".", ".."))


def is_notebook_name(name: str) -> bool:
    """Browsers and messengers turn hw1.ipynb into hw1.ipynb.txt or hw1.json."""
    return ".ipynb" in name.lower() or name.lower().endswith(".json")


def files_in(folder: Path) -> list[Path]:
    """Links are left out: one could point at the instructor's master."""
    found: list[Path] = []
    for path in sorted(folder.iterdir()):
        if not path.is_symlink() and not is_litter((path.name,)):
            is_open = path.is_dir() and os.access(path, os.R_OK | os.X_OK)
            # A closed folder is listed as a file, so that it is reported as unreadable and stops nothing.
            found += files_in(path) if is_open else [path] * (path.is_file() or path.is_dir())
    return found


def work_in(folder: Path) -> list[Path]:
    return [path for path in files_in(folder) if path.name not in EXCHANGE_FILES]


def read_notebook(path: Path) -> Notebook:
    try:
        content = json.loads(_text(read_bytes(path), path.name), strict=False)
        stored = [cell for cell in content["cells"] if isinstance(cell, dict)]
        pictures: dict[str, int] = {}
        cells = tuple(_cell(cell, pictures) for cell in stored)
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, RecursionError):
        raise InputError(_DAMAGED.format(name=path.name)) from None
    if len(cells) > MAX_CELLS or sum(len(cell.source) for cell in cells) > MAX_SOURCE_CHARACTERS:
        raise InputError(_TOO_LONG.format(name=path.name))
    outputs = tuple(html for cell in stored for html in _html_outputs(cell))
    return Notebook(path.name, cells, tuple(pictures), outputs, _python_version(content))


def source_of(cell: dict[str, Any]) -> str:
    source = cell.get("source") or ""
    return "".join(source).replace("\r\n", "\n").replace("\r", "\n")


def _text(data: bytes, name: str) -> str:
    if data.startswith(b"{\n") and data.isascii():
        return data.decode("ascii")
    return decode(data, name).text


def _cell(cell: dict[str, Any], pictures: dict[str, int]) -> SourceCell:
    match cell:
        case {"metadata": {"nbgrader": {"grade_id": str(grade_id)}}}:
            names = [grade_id]
        case _:
            names = []
    kind = "code" if cell.get("cell_type") == "code" else "markdown"
    source = source_of(cell) if kind == "code" else _with_pictures_taken_out(cell, pictures)
    return SourceCell(kind, source, (*names, str(cell.get("id", ""))))


def _with_pictures_taken_out(cell: dict[str, Any], pictures: dict[str, int]) -> str:
    def take(found: re.Match[str]) -> str:
        address = (found[1] or found[2] or "").partition(' "')[0].strip()
        scheme, _, rest = address.partition(":")
        if scheme in ("http", "https"):
            return found[0]
        content = rest.partition("base64,")[2] if scheme == "data" else _attachment(cell, rest)
        return f"⟦{pictures.setdefault(content, len(pictures) + 1)}⟧"

    return _PICTURE.sub(take, source_of(cell))


def _attachment(cell: dict[str, Any], name: str) -> str:
    attachments = cell.get("attachments")
    bundle = attachments.get(name) or attachments.get(unquote(name)) if isinstance(attachments, dict) else None
    return _joined(next(iter(bundle.values()), "")) if isinstance(bundle, dict) else ""


def _html_outputs(cell: dict[str, Any]) -> Iterator[str]:
    outputs = cell.get("outputs")
    for output in outputs if isinstance(outputs, list) else ():
        match output:
            case {"data": {"text/html": html}}:
                yield _joined(html)


def _joined(lines: object) -> str:
    """A notebook keeps a text whole or as a list of lines. Anything else is no reason to refuse the work."""
    return "".join(line for line in (lines if isinstance(lines, list) else [lines]) if isinstance(line, str))


def _python_version(content: object) -> tuple[int, int] | None:
    match content:
        case {"metadata": {"language_info": {"version": str(version)}}}:
            if found := re.match(r"(\d)\.(\d\d?)\b", version):
                return int(found[1]), int(found[2])
    return None
