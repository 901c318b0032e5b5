"""The notebook that Formgrader shows. Formgrader renders any HTML in it, so a student's text goes in only as text."""

import json
import re
from typing import Any

from soilgrade.grading.assignment import Assignment
from soilgrade.grading.repair import Cell
from soilgrade.kernel.transcript import CellRun
from soilmech.text import Lang, Text

_MARKUP = re.compile(r"[^\w ,.;?!]|_")
_LINE = Text("строка {line}: {error}", "line {line}: {error}")
_CRITERIA = Text(
    "**Как оценивать** (студент этого не видит). {criteria}",
    "**How to mark** (the student does not see this). {criteria}",
)
_STOPS = {
    "timeout": Text(
        "Ячейка остановлена: вышло время. Ответы, данные до этого места, учтены.",
        "The cell ran out of time and was stopped. Answers given before that point count.",
    ),
    "killed": Text(
        "Ячейка зависла или обрушила Python и была остановлена. Ответы, данные до этого места, учтены.",
        "The cell hung or crashed Python and was stopped. Answers given before that point count.",
    ),
    "not-reached": Text(
        "Ячейка не выполнялась: время, отведённое на блокнот, вышло раньше.",
        "The cell was not run: the notebook's time ran out before it.",
    ),
}


def troubles(run: CellRun, lang: Lang) -> list[str]:
    errors = [_LINE.format(line=line, error=error)(lang) if line else error for line, error in run.errors]
    return errors + ([_STOPS[run.stop](lang)] if run.stop else [])


def run_outputs(run: CellRun, lang: Lang) -> list[dict[str, Any]]:
    streams = {"stdout": run.text, "stderr": "\n".join(troubles(run, lang))}
    outputs: list[dict[str, Any]] = [
        {"output_type": "stream", "name": name, "text": text} for name, text in streams.items() if text
    ]
    return outputs + [_display({"image/png": figure}) for figure in run.figures]


def html_output(html: str) -> dict[str, Any]:
    """Only for HTML that the grader itself has made."""
    return _display({"text/html": html})


def score_output(points: float) -> dict[str, Any]:
    """nbgrader's own notation for partial credit."""
    return {"output_type": "execute_result", "execution_count": 1, "metadata": {}, "data": {"text/plain": repr(points)}}


def notebook_text(assignment: Assignment, cells: list[Cell], outputs: list[list[dict[str, Any]]]) -> str:
    written = []
    for cell, shown in zip(cells, outputs, strict=True):
        written.append(_cell(cell, shown, assignment.points))
        if not cell.is_added and (criteria := assignment.criteria.get(cell.place.name)):
            source = _CRITERIA.format(criteria=criteria)(assignment.folder.settings.lang)
            written.append({"cell_type": "markdown", "metadata": {}, "source": source})
    numbered = [{"id": f"cell-{index}"} | cell for index, cell in enumerate(written)]
    notebook = {"cells": numbered, "metadata": assignment.release.metadata, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook, ensure_ascii=False)


def _cell(cell: Cell, outputs: list[dict[str, Any]], points: dict[str, float]) -> dict[str, Any]:
    metadata = {} if cell.is_added else cell.place.metadata
    if "nbgrader" in metadata and cell.place.name in points:
        metadata = metadata | {"nbgrader": metadata["nbgrader"] | {"points": points[cell.place.name]}}
    common = {"cell_type": cell.kind, "metadata": metadata}
    if cell.kind == "code":
        return common | {"source": cell.source, "outputs": outputs, "execution_count": None}
    return common | {"source": _as_plain_text(cell.source) if cell.is_students else cell.source}


def _as_plain_text(source: str) -> str:
    """One HTML block with every sign as an entity: neither Markdown nor MathJax finds anything to act on."""
    escaped = _MARKUP.sub(lambda sign: f"&#{ord(sign[0])};", source)
    return f'<div class="tex2jax_ignore mathjax_ignore" style="white-space: pre-wrap">{escaped}</div>'


def _display(data: dict[str, str]) -> dict[str, Any]:
    return {"output_type": "display_data", "metadata": {}, "data": data}
