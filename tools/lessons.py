"""Build the lessons, with their outputs: `python -m tools.lessons [NAME-PREFIX...]`."""

import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from nbclient import NotebookClient
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook

from soilmech.display.html import CAUTIONS
from soilmech.text import LANGUAGES, Lang, Text
from tools.bilingual import ROOT, read_source, write_notebook
from tools.self_tests import with_questions

SOURCES = ROOT / "course" / "lessons"
WIDGET = "application/vnd.jupyter.widget-view+json"
_INSTEAD_OF_WIDGET = Text(
    "*Панель появится здесь, когда вы запустите урок: «Выполнить → Запустить все ячейки».*",
    "*The panel appears here once you run the lesson: Run → Run All Cells.*",
)


def sources(prefixes: Sequence[str] = ()) -> list[Path]:
    return sorted(path for path in SOURCES.glob("*.md") if path.name.startswith(tuple(prefixes) or ""))


def built_path(source: Path, lang: Lang) -> Path:
    return ROOT / "course" / lang / f"{source.stem}.ipynb"


def execute(source: Path, lang: Lang) -> NotebookNode:
    """Run a lesson in a fresh kernel, as it is committed: without timings, and without widgets, which need a kernel."""
    return execute_in_turn(source, [lang])[lang]


def execute_in_turn(source: Path, languages: Sequence[Lang]) -> dict[Lang, NotebookNode]:
    """The languages share one kernel, whose start and imports are half of a run; its names are cleared between them."""
    notebooks = {lang: read_source(source, lang) for lang in languages}
    cells: list[NotebookNode] = []
    for lang, notebook in notebooks.items():
        if cells:
            cells.append(new_code_cell(f"import os\nos.chdir({str(built_path(source, lang).parent)!r})\n%reset -f"))
        for cell in notebook.cells:
            cell.source = with_questions(cell.source, lang)
        cells += notebook.cells
    if any(cell.cell_type == "code" for cell in notebooks[languages[0]].cells):
        _run(cells, built_path(source, languages[0]).parent)
    for lang, notebook in notebooks.items():
        for output in (output for cell in notebook.cells for output in cell.get("outputs", ())):
            if WIDGET in output.get("data", ()):
                output.data = {"text/markdown": _INSTEAD_OF_WIDGET(lang)}
        _add_footnote(notebook, lang)
    return notebooks


def _run(cells: list[NotebookNode], folder: Path) -> None:
    """The cells get their outputs in place."""
    together = new_notebook()
    together.cells += cells
    NotebookClient(
        together,
        timeout=300,
        startup_timeout=180,
        resources={"metadata": {"path": str(folder)}},
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        shutdown_kernel="immediate",
        extra_arguments=["--log-level=ERROR"],
    ).execute()


def _add_footnote(notebook: NotebookNode, lang: Lang) -> None:
    """One line at the end of a lesson explains the stars on its sources."""
    shown = "".join(
        output.get("data", {}).get("text/html", "") for cell in notebook.cells for output in cell.get("outputs", ())
    )
    if notes := [
        f"{'&#42;' * len(stars)} {status.value(lang)}"
        for status, stars in CAUTIONS.items()
        if f">{stars}</sup>" in shown
    ]:
        notebook.cells[-1].source += f"\n\n<small>{'; '.join(notes)}.</small>"


def build(prefixes: Sequence[str] = ()) -> None:
    for lang in LANGUAGES:
        if (SOURCES / "data").is_dir():
            shutil.copytree(SOURCES / "data", ROOT / "course" / lang / "data", dirs_exist_ok=True)
        for source in sources(prefixes):
            write_notebook(execute(source, lang), built_path(source, lang))
            print(built_path(source, lang).relative_to(ROOT))


if __name__ == "__main__":
    build(sys.argv[1:])
