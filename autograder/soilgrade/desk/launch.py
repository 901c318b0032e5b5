"""Put the desk's notebook in a folder, and tell JupyterLab about it."""

import contextlib
import json
from itertools import count
from pathlib import Path

from soilgrade.plugins import FORMGRADER_PAGE
from soilmech.jupyterlab import Additions
from soilmech.storage import write_json
from soilmech.text import Lang, Text

ROOT_VARIABLE = "SOILGRADE_ROOT"
TITLE = Text("Стол преподавателя", "Instructor's desk")
UPLOADS = "desk-upload-*.part"
"""Where desk.js leaves what it has sent: beside the notebook, which is the kernel's current folder."""
_FORMAT = 1
_OPENING = Text("Открываю стол преподавателя…", "Opening the instructor's desk…")
_CODE = "# Shift + Enter\nfrom soilgrade.desk.page import show\n\nshow()"
_HERE = Path(__file__).resolve().parent


def write_notebook(folder: Path) -> Path:
    """A notebook of the instructor's own that has the same name is left alone."""
    paths = (folder / ("desk.ipynb" if number == 1 else f"desk-{number}.ipynb") for number in count(1))
    path = next(path for path in paths if not path.exists() or _is_ours(path))
    cell: dict[str, object] = {"cell_type": "code", "id": "desk", "metadata": {}, "source": _CODE}
    cell |= {"execution_count": None, "outputs": []}
    metadata = {
        "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
        "soilgrade": {"format": _FORMAT},
    }
    write_json(path, {"cells": [cell], "metadata": metadata, "nbformat": 4, "nbformat_minor": 5})
    return path


def additions(notebook: str, lang: Lang) -> Additions:
    """`notebook` is the desk's path on the server: the only file that is ever run without being asked."""
    desk = {"path": notebook, "title": TITLE(lang), "opening": _OPENING(lang)}
    return Additions(
        page={"soilgradeDesk": json.dumps(desk)},  # JupyterLab would keep only the keys of a dict.
        lab={"extra_labextensions_path": [str(_HERE / "lab")]},
        nbgrader={"HTMLExporter": FORMGRADER_PAGE},
        short_lived_files=(UPLOADS, "*.db-journal"),
    )


def _is_ours(path: Path) -> bool:
    with contextlib.suppress(OSError, ValueError, LookupError, TypeError):
        notebook = json.loads(path.read_bytes())
        return "soilgrade" in notebook["metadata"] and len(notebook["cells"]) == 1
    return False
