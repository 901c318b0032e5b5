"""The notebook that Formgrader shows. Formgrader renders any HTML in it, so a student's text goes in only as text."""

import json
import re
from typing import Any

from soilgrade.grading.assignment import Assignment
from soilgrade.grading.notebooks import PICTURE_PLACE
from soilgrade.grading.repair import Cell
from soilgrade.grading.troubles import troubles
from soilgrade.kernel.transcript import CellRun, image_type
from soilmech.text import Lang, Text

_MARKUP = re.compile(r"[^\w ,.;?!]|_")
_IMAGE = '<img src="{}" alt="" style="display: block; max-width: 100%">'
_CRITERIA = Text(
    "**Как оценивать** (студент этого не видит). {criteria}",
    "**How to mark** (the student does not see this). {criteria}",
)


def run_outputs(run: CellRun, lang: Lang) -> list[dict[str, Any]]:
    streams = {"stdout": run.text, "stderr": "\n".join(trouble(lang) for trouble in troubles(run))}
    outputs: list[dict[str, Any]] = [
        {"output_type": "stream", "name": name, "text": text} for name, text in streams.items() if text
    ]
    return outputs + [_display({str(image_type(figure)): figure}) for figure in run.figures]


def html_output(html: str) -> dict[str, Any]:
    """Only for HTML that the grader itself has made."""
    return _display({"text/html": html})


def score_output(points: float) -> dict[str, Any]:
    """nbgrader's own notation for partial credit."""
    return {"output_type": "execute_result", "execution_count": 1, "metadata": {}, "data": {"text/plain": repr(points)}}


def notebook_text(
    assignment: Assignment, cells: list[Cell], outputs: list[list[dict[str, Any]]], pictures: dict[str, str]
) -> str:
    written = []
    for cell, shown in zip(cells, outputs, strict=True):
        written.append(_cell(cell, shown, assignment.points, pictures))
        if not cell.is_added and (criteria := assignment.criteria.get(cell.place.name)):
            source = _CRITERIA.format(criteria=criteria)(assignment.folder.settings.lang)
            written.append({"cell_type": "markdown", "metadata": {}, "source": source})
    numbered = [{"id": f"cell-{index}"} | cell for index, cell in enumerate(written)]
    notebook = {"cells": numbered, "metadata": assignment.release.metadata, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook, ensure_ascii=False)


def _cell(
    cell: Cell, outputs: list[dict[str, Any]], points: dict[str, float], pictures: dict[str, str]
) -> dict[str, Any]:
    metadata = {} if cell.is_added else cell.place.metadata
    if "nbgrader" in metadata and cell.place.name in points:
        metadata = metadata | {"nbgrader": metadata["nbgrader"] | {"points": points[cell.place.name]}}
    common = {"cell_type": cell.kind, "metadata": metadata}
    if cell.kind == "code":
        return common | {"source": cell.source, "outputs": outputs, "execution_count": None}
    return common | {"source": _as_plain_text(cell.source, pictures) if cell.is_students else cell.source}


def _as_plain_text(source: str, pictures: dict[str, str]) -> str:
    """One HTML block with every sign as an entity: neither Markdown nor MathJax finds anything to act on."""
    parts = PICTURE_PLACE.split(source)
    parts[::2] = (_MARKUP.sub(lambda sign: f"&#{ord(sign[0])};", text) for text in parts[::2])
    unshown = dict(pictures)  # Each is shown once, however often the text calls for it.
    parts[1::2] = (_IMAGE.format(url) if (url := unshown.pop(one, "")) else "&#8943;" for one in parts[1::2])
    escaped = "".join(parts)
    return f'<div class="tex2jax_ignore mathjax_ignore" style="white-space: pre-wrap">{escaped}</div>'


def _display(data: dict[str, str]) -> dict[str, Any]:
    return {"output_type": "display_data", "metadata": {}, "data": data}
