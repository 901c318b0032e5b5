"""`open`."""

import argparse
import os
from pathlib import Path

from soilgrade.cli.common import open_class, say
from soilmech import jupyterlab
from soilmech.errors import InputError
from soilmech.text import Text

_OUTSIDE = Text("«{path}» должно лежать внутри папки «{root}».", "“{path}” must lie inside the folder “{root}”.")
_MISSING = Text("Файл «{path}» не найден.", "The file “{path}” was not found.")
_WHERE = Text(
    "Работы группы — в меню Nbgrader → Formgrader.", "The class's work is under the menu Nbgrader → Formgrader."
)


def open_lab(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    root = (arguments.root or folder.root).resolve()
    page = _inside(root, folder.root)
    if arguments.page:
        page = _inside(root, arguments.page if arguments.page.exists() else root / arguments.page)
    # Formgrader finds the class's nbgrader_config.py on this path, wherever the server's root is.
    known = os.environ.get("JUPYTER_CONFIG_PATH")
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, (str(folder.root), known)))
    options = ["--no-browser"] * arguments.no_browser + ([f"--port={arguments.port}"] if arguments.port else [])
    say(arguments, _WHERE)
    return jupyterlab.open_lab(root, page, arguments.lang, options, formgrader=True)


def _inside(root: Path, path: Path) -> str:
    if not path.exists():
        raise InputError(_MISSING.format(path=path))
    if not path.resolve().is_relative_to(root):
        raise InputError(_OUTSIDE.format(path=path, root=root))
    return "/".join(path.resolve().relative_to(root).parts)
