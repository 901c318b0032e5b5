"""The folder that a site is written to. Only the files of an earlier site are ever replaced or deleted."""

import shutil
from pathlib import Path

from soilmech.errors import InputError
from soilmech.storage import read_stored, remove, write_json
from soilmech.text import Text

MANIFEST = "soilgrade-site.json"
_FORMAT = 1
_IN_USE = Text(
    "В «{path}» уже есть другие файлы, и они были бы опубликованы вместе с сайтом. Укажите новую или пустую папку.",
    "“{path}” already holds other files, which would be published with the site. Name a new or an empty folder.",
)


def earlier_files(out: Path) -> set[str]:
    """A page host's own files, such as .git and CNAME, may be there from the start."""
    names = read_stored(out / MANIFEST, _FORMAT, lambda stored: set(stored["files"])) if out.is_dir() else None
    if names is None and out.exists() and (out.is_file() or any(_is_foreign(path) for path in out.iterdir())):
        raise InputError(_IN_USE.format(path=out))
    return names or set()


def replace_site(out: Path, built: Path) -> None:
    earlier, names = earlier_files(out), _names_in(built)
    # An interrupted copy leaves a folder that the next build still knows for its own.
    write_json(out / MANIFEST, {"format": _FORMAT, "files": sorted(earlier | names)})
    shutil.copytree(built, out, dirs_exist_ok=True, copy_function=shutil.copyfile)
    for name in (earlier - names) & _names_in(out):
        remove(out / name)
    write_json(out / MANIFEST, {"format": _FORMAT, "files": sorted(names)})


def _is_foreign(path: Path) -> bool:
    return not path.name.startswith(".") and path.name not in ("CNAME", "README.md", "LICENSE")


def _names_in(folder: Path) -> set[str]:
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}
