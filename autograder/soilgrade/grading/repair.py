"""Rebuild a submission from the released notebook, keeping all that the student wrote.

Cells may be lost, doubled, moved, added or changed in type. The rebuilt notebook is what people read, and what is run
to recover answers that the notebook as it stands does not give.
"""

import re
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher
from functools import cached_property
from typing import NamedTuple

from soilgrade.grading.notebooks import Notebook, SourceCell
from soilgrade.grading.release import Release, ReleasedCell
from soilmech.errors import InputError
from soilmech.text import Text

_OTHER_HOMEWORK = Text(
    "«{name}» — это задание {found}, а не {wanted}.", "“{name}” is the homework {found}, not {wanted}."
)
_NOT_HOMEWORK = Text("«{name}» — не блокнот задания {wanted}.", "“{name}” is not the notebook of {wanted}.")


@dataclass(frozen=True)
class Cell:
    """A released cell, filled in or not, or a cell that the student added after `place`.

    `origin` is its index in the student's notebook. `is_draft` marks code that the student switched off.
    """

    place: ReleasedCell
    kind: str
    source: str
    is_added: bool = False
    is_draft: bool = False
    origin: int | None = field(default=None, compare=False)

    @cached_property
    def is_students(self) -> bool:
        return self.is_added or _bare(self.source) != _bare(self.place.source)

    @property
    def code(self) -> str:
        """What to run. An untouched template is not run: its blanks would undo what was written in another cell."""
        return self.source if self.kind == "code" and (self.is_students or not self.place.is_editable) else ""


class _Written(NamedTuple):
    cell: SourceCell
    origin: int
    is_copy: bool


def rebuild(notebook: Notebook, release: Release) -> list[Cell]:
    places = _identify(notebook.cells, release)
    if notebook.homework and release.homework not in notebook.homework:
        found = notebook.homework[0]
        raise InputError(_OTHER_HOMEWORK.format(name=notebook.name, found=found, wanted=release.homework))
    if not notebook.homework and not any(place and place.is_editable for place in places):
        raise InputError(_NOT_HOMEWORK.format(name=notebook.name, wanted=release.homework))
    written = _by_place(notebook.cells, places, release)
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


def _by_place(
    cells: tuple[SourceCell, ...], places: list[ReleasedCell | None], release: Release
) -> dict[str, list[_Written]]:
    """For each released cell, its copies and the cells added after it.

    A cell that was dragged away goes back alone, so the student's own code stays where it was among the rest.
    """
    written: dict[str, list[_Written]] = {cell.name: [] for cell in release.cells}
    names = [place.name if place else "" for place in places]
    blocks = SequenceMatcher(None, names, list(written), autojunk=False).get_matching_blocks()
    unmoved = {names[index]: index for block in blocks for index in range(block.a, block.a + block.size)}
    current = nearest = release.cells[0].name
    for index, (cell, place) in enumerate(zip(cells, places, strict=True)):
        if place and place.name in unmoved:
            original = cells[unmoved[place.name]]
            current = place.name if original is cell else current
            is_rewritten = _bare(cell.source) not in (_bare(original.source), _bare(place.source))
            if is_rewritten and place.kind == cell.kind == "code" and place.name != current:
                place = None  # A copy pasted elsewhere and written over is a new cell, although it kept the ids.
        nearest = place.name if place else nearest
        written[nearest if place or cell.kind != "code" else current].append(_Written(cell, index, place is not None))
    return written


def _fill(place: ReleasedCell, written: list[_Written]) -> list[Cell]:
    """The released cell and what follows it. Blank and repeated copies are dropped, lest they undo an answer.

    A copy that is no longer code is taken for the answer only if no copy with work in it is.
    """
    untouched = (one.origin for one in written if _bare(one.cell.source) == _bare(place.source))
    cells = [Cell(place, place.kind, place.source, origin=next(untouched, None))]
    seen = {"", _bare(place.source)}
    live = {_bare(cell.source) for cell, _, is_copy in written if is_copy and cell.kind == "code"} - seen
    for cell, origin, is_copy in written:
        added = Cell(place, place.kind if is_copy else cell.kind, cell.source, is_added=True, origin=origin)
        if _bare(cell.source) in seen:
            continue
        if is_copy and live and place.kind == "code" != cell.kind:
            cells.append(replace(added, kind=cell.kind, is_draft=True))
            continue
        if is_copy:
            seen.add(_bare(cell.source))
        if is_copy and place.is_editable and not any(one.is_students for one in cells if not one.is_draft):
            cells[0] = replace(added, is_added=False)
        elif not is_copy or place.kind == "code" or place.is_editable:
            cells.append(added)
        elif place.source in cell.source:  # Some editors let a student type into a locked cell.
            cells.append(replace(added, source=cell.source.replace(place.source, "")))
    return cells


def _with_stray_prose_adopted(cells: list[Cell]) -> list[Cell]:
    """A written answer that lost its ids, or went into a new cell, stands next to its blank cell."""
    result = list(cells)
    for blank in cells:
        if blank.kind == "markdown" and blank.place.is_editable and not blank.is_students:
            above = cells[max(cells.index(blank) - 1, 0)].place
            near = [cell for cell in cells if cell.is_added and cell.place in (above, blank.place)]
            if prose := [cell for cell in near if cell.kind == "markdown" and not cell.is_draft]:
                result[result.index(blank)] = Cell(blank.place, "markdown", "\n\n".join(one.source for one in prose))
                result = [cell for cell in result if cell not in prose]
    return result


def _bare(source: str) -> str:
    return " ".join(source.split())
