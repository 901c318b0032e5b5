"""Where the built notebooks lie: inside an installed package, or around it in a checkout."""

from pathlib import Path

from soilmech.text import Lang

_PACKAGE = Path(__file__).resolve().parent


def lessons_folder(lang: Lang) -> Path:
    return _notebook_root() / "course" / lang


def assignments_folder(lang: Lang) -> Path:
    return _notebook_root() / "assignments" / lang


def _notebook_root() -> Path:
    bundled = _PACKAGE / "notebooks"
    return bundled if bundled.is_dir() else _PACKAGE.parents[1]
