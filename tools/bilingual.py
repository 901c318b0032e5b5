"""One Jupytext source, two notebooks.

A cell tagged `ru` or `en` belongs to that language alone. In any other cell `⟦русский‖English⟧` gives both wordings.
"""

import re
from pathlib import Path

import jupytext
import nbformat
from nbformat import NotebookNode

from soilmech.storage import write_whole
from soilmech.text import LANGUAGES, Lang

ROOT = Path(__file__).resolve().parents[1]
_BOTH = re.compile(r"⟦(?P<ru>[^⟦‖⟧]*)‖(?P<en>[^⟦‖⟧]*)⟧")
_METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def read_source(path: Path, lang: Lang) -> NotebookNode:
    """The notebook in one language, with cell ids that are the same at every build."""
    cells = []
    for cell in jupytext.reads(path.read_text(encoding="utf-8"), fmt="md").cells:
        tags = cell.metadata.pop("tags", [])
        if lang not in tags and set(tags) & set(LANGUAGES):
            continue
        if others := [tag for tag in tags if tag not in LANGUAGES]:
            cell.metadata["tags"] = others
        cell.metadata.pop("lines_to_next_cell", None)
        cell.source = _BOTH.sub(lambda both: both[lang], cell.source).strip()
        if set(cell.source) & set("⟦‖⟧"):
            raise ValueError(f"{path.name}: unbalanced ⟦…‖…⟧ in {cell.source[:80]!r}")
        cell.id = f"cell-{len(cells) + 1}"
        cells.append(cell)
    return nbformat.v4.new_notebook(cells=cells, metadata=nbformat.from_dict(_METADATA))


def write_notebook(notebook: NotebookNode, path: Path) -> None:
    write_whole(path, nbformat.writes(notebook) + "\n")
