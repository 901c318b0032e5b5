"""`open`."""

import argparse
import os
from pathlib import Path

from soilgrade.classroom.folder import SETTINGS_FILE, check_place
from soilgrade.cli.common import open_class, say
from soilgrade.desk.launch import ROOT_VARIABLE, additions, write_notebook
from soilmech import jupyterlab
from soilmech.errors import InputError
from soilmech.text import Text

_USUAL_FOLDER = "my-class"
_OUTSIDE = Text("«{path}» должно лежать внутри папки «{root}».", "“{path}” must lie inside the folder “{root}”.")
_MISSING = Text("Файл «{path}» не найден.", "The file “{path}” was not found.")
_WHERE = Text(
    "Вся работа с группой — на странице «Стол преподавателя»: её открывает кнопка в правом верхнем углу.",
    "All work on the class is on the page “Instructor's desk”: the button at the top right opens it.",
)


def open_lab(arguments: argparse.Namespace) -> int:
    """A folder that holds no class gets a desk on which to create one."""
    place = arguments.folder or Path("." if Path(SETTINGS_FILE).exists() else _USUAL_FOLDER)
    if (place / SETTINGS_FILE).exists():
        arguments.folder = place
        open_class(arguments)
    else:
        check_place(place)
    root = (arguments.root or place).resolve()
    if not place.resolve().is_relative_to(root):
        raise InputError(_OUTSIDE.format(path=place, root=root))
    page = arguments.page and _inside(root, arguments.page if arguments.page.exists() else root / arguments.page)
    desk = _inside(root, write_notebook(place))
    # Formgrader finds the class's nbgrader_config.py on this path, wherever the server's root is.
    known = os.environ.get("JUPYTER_CONFIG_PATH")
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, (str(place.resolve()), known)))
    os.environ[ROOT_VARIABLE] = str(root)
    options = ["--no-browser"] * arguments.no_browser + ([f"--port={arguments.port}"] if arguments.port else [])
    say(arguments, _WHERE)
    return jupyterlab.open_lab(root, page or desk, arguments.lang, options, grader=additions(desk, arguments.lang))


def _inside(root: Path, path: Path) -> str:
    if not path.exists():
        raise InputError(_MISSING.format(path=path))
    if not path.resolve().is_relative_to(root):
        raise InputError(_OUTSIDE.format(path=path, root=root))
    return "/".join(path.resolve().relative_to(root).parts)
