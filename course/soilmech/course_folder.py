"""A student's copy of the course. A manifest of what was copied tells an edited file from an outdated one."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from soilmech.resources import assignments_folder, lessons_folder
from soilmech.storage import check_format, write_json, write_whole
from soilmech.text import LANGUAGES, Lang

INDEX = "course/{lang}/index.ipynb"
_MANIFEST = ".soilmech/copied.json"
_FORMAT = 1


def copy_course(folder: Path, lang: Lang) -> dict[Path, Path]:
    """Add missing files and update unedited ones.

    Returns the edited files that the course has a newer version of, each with where that version was put.
    """
    copied: dict[str, str] = _read_manifest(folder).get("files", {})
    set_aside = {}
    for name, source in _course_files(lang):
        content, target = source.read_bytes(), folder / name
        digest = _digest(content)
        present = _digest(target.read_bytes()) if target.exists() else None
        if present in (None, copied.get(name)):
            if present != digest:
                write_whole(target, content)
        elif digest not in (present, copied.get(name)):
            set_aside[target] = target.with_stem(f"{target.stem}-new-{digest[:6]}")
            if not set_aside[target].exists():
                write_whole(set_aside[target], content)
        copied[name] = digest
    write_json(folder / _MANIFEST, {"format": _FORMAT, "lang": lang, "files": copied})
    return set_aside


def language_of(folder: Path) -> Lang | None:
    """The language that the folder was last opened in."""
    stored = _read_manifest(folder).get("lang")
    return next((lang for lang in LANGUAGES if lang == stored), None)


def _course_files(lang: Lang) -> Iterator[tuple[str, Path]]:
    for kind, root in (("course", lessons_folder(lang)), ("assignments", assignments_folder(lang))):
        for path in sorted(root.rglob("*")):
            relative = path.relative_to(root)
            if path.is_file() and not any(part.startswith((".", "__")) for part in relative.parts):
                yield f"{kind}/{lang}/{relative.as_posix()}", path


def _read_manifest(folder: Path) -> dict[str, Any]:
    """Without a readable manifest every existing file counts as edited, which is the safe side."""
    try:
        manifest = json.loads((folder / _MANIFEST).read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return {}
    if not isinstance(manifest, dict) or not isinstance(manifest.get("files"), dict):
        return {}
    check_format(manifest, _FORMAT, folder / _MANIFEST)
    return manifest


def _digest(content: bytes) -> str:
    """Of a notebook, only the cells' text counts: JupyterLab saves outputs and metadata without the student's doing."""
    with suppress(ValueError, LookupError, TypeError):
        cells = [(cell["cell_type"], "".join(cell["source"])) for cell in json.loads(content)["cells"]]
        content = json.dumps(cells).encode("ascii")
    return hashlib.sha256(content).hexdigest()
