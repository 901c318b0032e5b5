"""Rebuild a submission from the released notebook, keeping all that the student wrote.

Nothing but the text of cells is taken from the student. So kernel, metadata, outputs and widget state cannot matter,
and cells may be lost, doubled, moved, added or changed in type.
"""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from soilgrade.grading.notebooks import Notebook, SourceCell, is_notebook_name, read_notebook, source_of, work_in
from soilmech.errors import InputError
from soilmech.text import Text

_NO_FILES = Text("Папка работы пуста.", "The submission's folder is empty.")
_NO_NOTEBOOK = Text("Блокнота (.ipynb) нет; сдано: {names}.", "There is no notebook (.ipynb); submitted: {names}.")
_OTHER_HOMEWORK = Text(
    "«{name}» — это задание {found}, а не {wanted}.", "“{name}” is the homework {found}, not {wanted}."
)
_NOT_HOMEWORK = Text("«{name}» — не блокнот задания {wanted}.", "“{name}” is not the notebook of {wanted}.")
_SEVERAL = Text(
    "Сдано несколько разных блокнотов: {names}. Оставьте в папке submitted один из них.",
    "Several different notebooks were submitted: {names}. Leave one of them in the submitted folder.",
)


@dataclass(frozen=True)
class ReleasedCell:
    name: str
    kind: str
    source: str
    metadata: dict[str, Any]

    @property
    def is_editable(self) -> bool:
        return bool(self.metadata.get("nbgrader", {}).get("solution"))

    @property
    def points(self) -> float | None:
        """None unless nbgrader keeps a grade for this cell."""
        about = self.metadata.get("nbgrader", {})
        return float(about["points"]) if about.get("grade") or about.get("task") else None


@dataclass(frozen=True)
class Release:
    homework: str
    cells: tuple[ReleasedCell, ...]
    metadata: dict[str, Any]

    @staticmethod
    def read(path: Path) -> "Release":
        content = json.loads(path.read_bytes())
        cells = []
        for index, cell in enumerate(content["cells"]):
            name = cell["metadata"].get("nbgrader", {}).get("grade_id") or cell.get("id") or f"cell-{index}"
            cells.append(ReleasedCell(name, cell["cell_type"], source_of(cell), cell["metadata"]))
        return Release(path.stem, tuple(cells), content["metadata"])


@dataclass(frozen=True)
class Cell:
    """A released cell, filled in or not, or a cell that the student added after `place`."""

    place: ReleasedCell
    kind: str
    source: str
    is_added: bool = False

    @property
    def is_students(self) -> bool:
        return self.is_added or _bare(self.source) != _bare(self.place.source)


def rebuild_submission(folder: Path, release: Release) -> list[Cell]:
    """The student's work in the release's shape, or an InputError that says why there is none to grade."""
    files = work_in(folder)
    paths = [path for path in files if is_notebook_name(path.name)]
    if not paths:
        raise InputError(_NO_NOTEBOOK.format(names=", ".join(path.name for path in files)) if files else _NO_FILES)
    rebuilt: dict[Path, list[Cell]] = {}
    faults = []
    for path in paths:
        try:
            rebuilt[path] = rebuild(read_notebook(path), release)
        except InputError as fault:
            faults.append(fault)
    worked = {path: cells for path, cells in rebuilt.items() if any(cell.is_students for cell in cells)}
    if not worked:
        if faults:  # The work may be in the damaged file, so an untouched copy beside it does not earn a zero.
            raise faults[0]
        return rebuilt[paths[0]]
    first, *others = worked.values()
    expected = folder / f"{release.homework}.ipynb"
    if expected not in worked and any(cells != first for cells in others):
        raise InputError(_SEVERAL.format(names=", ".join(path.name for path in worked)))
    return worked.get(expected, first)


def rebuild(notebook: Notebook, release: Release) -> list[Cell]:
    places = _identify(notebook.cells, release)
    if notebook.homework and release.homework not in notebook.homework:
        found = notebook.homework[0]
        raise InputError(_OTHER_HOMEWORK.format(name=notebook.name, found=found, wanted=release.homework))
    if not notebook.homework and not any(place and place.is_editable for place in places):
        raise InputError(_NOT_HOMEWORK.format(name=notebook.name, wanted=release.homework))
    written: dict[str, list[tuple[SourceCell, bool]]] = {cell.name: [] for cell in release.cells}
    current = release.cells[0]
    for cell, place in zip(notebook.cells, places, strict=True):
        current = place or current
        written[current.name].append((cell, place is not None))
    return _with_stray_prose_adopted([cell for place in release.cells for cell in _fill(place, written[place.name])])


def _identify(cells: tuple[SourceCell, ...], release: Release) -> list[ReleasedCell | None]:
    """The released cell that each one came from: by its ids, else by its text, else by what it assigns."""
    by_name = {cell.name: cell for cell in release.cells}
    by_text = {_bare(cell.source): cell for cell in release.cells}
    places = [
        next((by_name[name] for name in cell.names if name in by_name), None) or by_text.get(_bare(cell.source))
        for cell in cells
    ]
    found = {place.name for place in places if place}
    for lost in release.cells:
        if lost.is_editable and lost.kind == "code" and lost.name not in found:
            # The cell "task2-answer" assigns to task2, and "student-id" to student.
            assigns = re.compile(rf"^[ \t]*{re.escape(lost.name.rpartition('-')[0])}\b[^=\n(]*=", re.MULTILINE)
            places = [
                place or (lost if assigns.search(cell.source) else None)
                for cell, place in zip(cells, places, strict=True)
            ]
    return places


def _fill(place: ReleasedCell, written: list[tuple[SourceCell, bool]]) -> list[Cell]:
    """The released cell and what follows it. Blank and repeated copies are dropped, lest they undo an answer."""
    cells = [Cell(place, place.kind, place.source)]
    seen = {"", _bare(place.source)}
    for cell, is_copy in written:
        if _bare(cell.source) in seen:
            continue
        if is_copy:
            seen.add(_bare(cell.source))
        if is_copy and place.is_editable and len(cells) == 1 and not cells[0].is_students:
            cells[0] = Cell(place, place.kind, cell.source)
        elif not is_copy or place.kind == "code" or place.is_editable:
            cells.append(Cell(place, place.kind if is_copy else cell.kind, cell.source, is_added=True))
        elif place.source in cell.source:  # Some editors let a student type into a locked cell.
            cells.append(Cell(place, place.kind, cell.source.replace(place.source, ""), is_added=True))
    return cells


def _with_stray_prose_adopted(cells: list[Cell]) -> list[Cell]:
    """A written answer that lost its ids, or went into a new cell, stands next to its blank cell."""
    result = list(cells)
    for blank in cells:
        if blank.kind == "markdown" and blank.place.is_editable and not blank.is_students:
            above = cells[max(cells.index(blank) - 1, 0)].place
            near = [cell for cell in cells if cell.is_added and cell.place in (above, blank.place)]
            if prose := [cell for cell in near if cell.kind == "markdown"]:
                result[result.index(blank)] = Cell(blank.place, "markdown", "\n\n".join(one.source for one in prose))
                result = [cell for cell in result if cell not in prose]
    return result


def _bare(source: str) -> str:
    return " ".join(source.split())
