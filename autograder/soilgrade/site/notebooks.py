"""The site's notebooks, by their paths on it. The layout is that of a student's course folder, so links hold."""

import json
import re
from collections.abc import Iterator
from typing import Any

from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.notebooks import files_in, source_of
from soilgrade.site.downloads import digest_of
from soilmech.homework import Homework
from soilmech.resources import lessons_folder
from soilmech.text import Lang, Text

Notebook = dict[str, Any]
PRACTICE = "practice.ipynb"
_FORMAT = 1
_KERNEL = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
_NO_SLIDERS = Text(
    "*На сайте нет ползунков, а рисунки сделаны по исходным данным урока; расчёты выполняются с любыми числами.*",
    "*The site has no sliders, and its figures show the lesson's original data; the calculations run on any numbers.*",
)
_PRACTICE = Text(
    "# Тренировка\n\nКаждый запуск первой ячейки (**Shift + Enter**) даёт новый вариант. Впишите в неё задание и номер "
    "задачи. На оценку тренировка не влияет.",
    "# Practice\n\nEach run of the first cell (**Shift + Enter**) gives a fresh variant. Put the homework and the "
    "task's number in it. Practice does not affect your mark.",
)
_ANSWERS = Text("# Ваши ответы, как в домашнем задании: task.имя = …", "# Your answers, as in homework: task.name = …")


def homework_path(name: str, lang: Lang) -> str:
    return f"assignments/{lang}/{name}/{name}.ipynb"


def homework_files(folder: ClassFolder) -> dict[str, bytes]:
    """Only what is in release/, which is what students get by any other way."""
    return {
        f"assignments/{folder.settings.lang}/{path.relative_to(folder.root / 'release').as_posix()}": path.read_bytes()
        for name in folder.issued()
        for path in files_in(folder.release(name).parent)
    }


def lesson_files(lang: Lang) -> dict[str, bytes]:
    """Without the index, whose place the home page takes."""
    root = lessons_folder(lang)
    paths = (path for path in files_in(root) if path != root / "index.ipynb")
    return {f"course/{lang}/{path.relative_to(root).as_posix()}": path.read_bytes() for path in paths}


def lesson(content: bytes, lang: Lang, has_sliders: bool) -> Notebook:
    notebook: Notebook = json.loads(content)
    for cell in notebook["cells"]:
        cell["source"] = source_of(cell).replace("](index.ipynb)", "](#course-contents)")
    if not has_sliders:
        cells = [part for cell in notebook["cells"] for part in _with_figures_apart(cell)]
        if cells != notebook["cells"]:
            title, _, text = cells[0]["source"].partition("\n")
            cells[0]["source"] = f"{title}\n\n{_NO_SLIDERS(lang)}\n{text}"
        notebook["cells"] = cells
    return notebook


def practice(homeworks: list[Homework], first: str, lang: Lang) -> Notebook:
    tasks = (
        f"- `{homework.id}`: " + "; ".join(f"{task.number} — {_plain(task.title(lang))}" for task in homework.tasks)
        for homework in homeworks
    )
    number = next(homework.tasks[0].number for homework in homeworks if homework.id == first)
    cells = [
        _cell("markdown", "title", _PRACTICE(lang)),
        _cell("code", "task", f'from soilmech.homework import practice\n\ntask = practice("{first}", {number})'),
        _cell("code", "answers", f"{_ANSWERS(lang)}\n\ntask.check()"),
        _cell("code", "solution", "task.solution()"),
        _cell("markdown", "tasks", "\n".join(tasks)),
    ]
    return {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 5}


def for_site(notebook: Notebook) -> bytes:
    """Stamped with what was issued, by which the page carries a student's work over to a later edition."""
    is_homework = any("nbgrader" in cell["metadata"] for cell in notebook["cells"])
    issued = {}
    for index, cell in enumerate(notebook["cells"]):
        about = cell["metadata"].get("nbgrader", {})
        cell["id"] = cell.get("id") or f"cell-{index}"
        is_open = about.get("solution") or (cell["cell_type"] == "code" and not (is_homework and about.get("locked")))
        issued[about.get("grade_id") or cell["id"]] = source_of(cell) if is_open else None
        if cell["cell_type"] == "code":
            cell["metadata"]["trusted"] = True  # Or stored outputs lose their layout.
    edition = digest_of(json.dumps(notebook["cells"]).encode())
    stamp = {"format": _FORMAT, "edition": edition, "issued": issued}
    notebook["metadata"] |= {"kernelspec": _KERNEL, "soilmech_site": stamp}
    return json.dumps(notebook | {"nbformat_minor": 5}, ensure_ascii=False).encode()


def without_figures(content: bytes) -> bytes:
    """The copy that hints search for a step."""
    notebook = json.loads(content)
    for cell in notebook["cells"]:
        for output in cell.get("outputs", ()):
            output["data"] = {"text/html": output.get("data", {}).get("text/html", "")}
    return json.dumps(notebook, ensure_ascii=False).encode()


def _with_figures_apart(cell: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """A figure becomes a text cell, which running the lesson cannot wipe. A widget's stand-in is left out."""
    outputs, figures = [], []
    for output in cell.get("outputs", ()):
        data = output.get("data", {})
        if "image/png" in data:
            caption = re.sub(r"[\[\]\n]", " ", "".join(data.get("text/plain", "")))
            figures.append(f"![{caption}](data:image/png;base64,{''.join(''.join(data['image/png']).split())})")
        elif set(data) != {"text/markdown"}:
            outputs.append(output)
    yield cell | {"outputs": outputs} if "outputs" in cell else cell
    if figures:
        yield _cell("markdown", f"{cell['id']}-figure", "\n\n".join(figures))


def _cell(kind: str, id: str, source: str) -> dict[str, Any]:
    cell = {"cell_type": kind, "id": id, "metadata": {"editable": kind == "code"}, "source": source}
    return {**cell, "outputs": [], "execution_count": None} if kind == "code" else cell


def _plain(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>$&]", lambda sign: f"&#{ord(sign[0])};", text)
