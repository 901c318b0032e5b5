"""What stands behind a mark, written out for people: in the notebook for Formgrader, and for the feedback page."""

import json
from dataclasses import dataclass
from typing import Any

from soilgrade.grading import autograded
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import FORMAT, Record, fragments_path
from soilgrade.grading.repair import Cell
from soilgrade.kernel.transcript import CellRun
from soilmech.homework import Marks, Variant, feedback_html
from soilmech.storage import write_whole
from soilmech.text import Lang, Text

_FOLDED = '<details><summary style="display: list-item; cursor: pointer">{title}</summary>{content}</details>'
_STATEMENT = Text("Условие этого варианта", "This variant's statement")
_KEY = Text("Верные ответы", "The right answers")


@dataclass(frozen=True)
class Working:
    assignment: Assignment
    variant: Variant
    statements: dict[str, str]
    runs: list[tuple[Cell, CellRun]]
    marks: dict[str, Marks]
    record: Record

    def write(self, key: str) -> None:
        assignment, folder = self.assignment, self.assignment.folder
        parts = {name: self._fragments(name) for name in assignment.points}
        stored = json.dumps({"format": FORMAT, "cells": parts}, ensure_ascii=False)
        write_whole(fragments_path(folder, assignment.name, key), stored)
        cells = [cell for cell, _ in self.runs]
        outputs = [self._outputs(cell, run, parts) for cell, run in self.runs]
        notes = CellRun(errors=[(None, note(self._lang)) for note in self.record.notes])
        outputs[[cell.kind for cell in cells].index("code")] += autograded.run_outputs(notes, self._lang)
        write_whole(folder.autograded(assignment.name, key), autograded.notebook_text(assignment, cells, outputs))

    @property
    def _lang(self) -> Lang:
        return self.assignment.folder.settings.lang

    def _fragments(self, name: str) -> dict[str, Any]:
        written = [
            {"source": cell.source, "troubles": autograded.troubles(run, self._lang)}
            for cell, run in self.runs
            if self.assignment.graded_cell_of(cell.place.name) == name and cell.is_students
        ]
        if name not in self.marks:
            return {"written": written}
        is_solved = self.assignment.settings.worked_solution
        return {
            "written": written,
            "statement": self.statements[name],
            "verdicts": feedback_html(self.marks[name], self._lang),
            "solution": self.variant.cases[name].solution_html(self._lang) if is_solved else "",
        }

    def _outputs(self, cell: Cell, run: CellRun, parts: dict[str, dict[str, Any]]) -> list[dict[str, Any]]:
        """A task's locked cells show what the grader knows; any other cell shows what it printed."""
        task = self.assignment.graded_cell_of(cell.place.name)
        if cell.is_added or cell.place.is_editable or task not in self.marks:
            return autograded.run_outputs(run, self._lang)
        if cell.place.name != task:
            return [autograded.html_output(_FOLDED.format(title=_STATEMENT(self._lang), content=self.statements[task]))]
        html = parts[task]["verdicts"]
        if self.marks[task].score < 1:
            html += _FOLDED.format(title=_KEY(self._lang), content=self.variant.cases[task].key_html(self._lang))
        return [autograded.html_output(html), autograded.score_output(self.record.scores[task] or 0.0)]
