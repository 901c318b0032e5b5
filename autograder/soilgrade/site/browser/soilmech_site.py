"""Runs in the browser before a notebook's first cell.

The files that a notebook reads come in the course's package: JupyterLite's own bridge to files works only over HTTPS.
"""

import json
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from importlib import import_module
from inspect import isfunction
from pathlib import Path
from typing import Any

import soilmech
from soilmech.display import notebook as lesson_tools
from soilmech.display.blocks import Paragraph
from soilmech.display.output import show_blocks
from soilmech.errors import InputError
from soilmech.homework import find_homework, homeworks, load_module, variant
from soilmech.storage import write_whole
from soilmech.text import Text, default_language

FILES = Path(soilmech.__file__).with_name("notebooks")
_NOT_DRAWN = Text(
    "На сайте рисунки не перерисовываются и ползунков нет.", "The site does not redraw figures, and has no sliders."
)


async def start(notebook: str) -> None:
    site = _site()
    soilmech.set_language(site["lang"])
    sys.modules["IPython"].get_ipython().Completer.use_jedi = False
    folder = (FILES / notebook).parent
    os.chdir(folder if folder.is_dir() else FILES)
    if notebook == site["practice"]:
        for module in site["modules"].values():
            with suppress(InputError):  # Two homeworks of one module each bring a copy of it.
                load_module(FILES / module)
    if not site["sliders"]:
        _do_without_plots()
    elif notebook.startswith("course/"):
        await import_module("pyodide_js").loadPackage("matplotlib")


def keep(notebook: str, text: str) -> None:
    """Put the notebook as it stands where an editor would have saved it."""
    write_whole(FILES / notebook, text)
    os.environ["JPY_SESSION_NAME"] = str(FILES / notebook)


def troubles() -> dict[str, dict[str, str]]:
    """Why an instructor's own homework does not open in this Python, by homework and language."""
    from soilmech.homework.catalogue import forget_modules

    homeworks()
    found = {}
    for name, module in _site()["modules"].items():
        try:
            load_module(FILES / module)
            variant(find_homework(name), "site", "site")
        except InputError as error:
            said = {"ru": error.text.ru, "en": error.text.en}
            found[name] = {lang: text.replace(f"{(FILES / module).parent}/", "") for lang, text in said.items()}
        forget_modules()
    return found


def _site() -> Any:
    return json.loads((FILES / "site.json").read_bytes())


def _do_without_plots() -> None:
    names = vars(soilmech)
    names |= {
        name: _excused(call)
        for name, call in vars(lesson_tools).items()
        if name in soilmech.__all__ and isfunction(call)
    }
    names["Slider"] = lambda *_, **__: None


def _excused(call: Callable[..., object]) -> Callable[..., object]:
    @wraps(call)
    def excused(*arguments: object, **named: object) -> object:
        try:
            return call(*arguments, **named)
        except ModuleNotFoundError as error:
            if error.name not in ("matplotlib", "numpy", "PIL"):
                raise
        show_blocks([Paragraph(_NOT_DRAWN(default_language()))])
        return None

    return excused
