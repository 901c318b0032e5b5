"""What stands behind a mark, written out for people: in the notebook for Formgrader, and for the feedback page."""

from dataclasses import dataclass
from typing import Any

from soilgrade.grading import autograded
from soilgrade.grading.answers import Marked
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.notebooks import PICTURE_PLACE
from soilgrade.grading.record import Record, save_fragments
from soilgrade.grading.repair import Cell
from soilgrade.grading.submission import Submission
from soilgrade.grading.troubles import troubles
from soilgrade.kernel.job import MAX_FIGURES, Limits
from soilgrade.kernel.runner import Runner
from soilgrade.kernel.transcript import CellRun, Transcript, image_type
from soilmech.display.blocks import Paragraph
from soilmech.homework import Variant, feedback_html
from soilmech.homework.notebooks.pages import page
from soilmech.storage import write_whole
from soilmech.text import Lang, Text

_FOLDED = '<details><summary style="display: list-item; cursor: pointer">{title}</summary>{content}</details>'
_STATEMENT = Text("Условие этого варианта", "This variant's statement")
_KEY = Text("Верные ответы", "The right answers")
_PICTURE = Text("[рисунок]", "[picture]")
_RECOVERED = Text(
    "Если выполнить блокнот с начала до конца, часть этих ответов пропадает. Они восстановлены по тексту ячеек.",
    "Run from top to bottom, the notebook loses some of these answers. They were recovered from its cells.",
)


def pictures_of(submission: Submission, runner: Runner, limits: Limits) -> dict[str, str]:
    """The pictures in the student's own text, by number: a data URL, or "" for one that cannot be shown."""
    pasted = {str(number): picture for number, picture in enumerate(submission.notebook.pictures, 1)}
    texts = (cell.source for cell in submission.cells if cell.kind == "markdown" and cell.is_students)
    pictures = {number: "" for text in texts for number in PICTURE_PLACE.findall(text) if number in pasted}
    wanted = [number for number in pictures if pasted[number]][-MAX_FIGURES:]  # The conclusion comes last.
    for number, image in zip(wanted, runner.redraw([pasted[number] for number in wanted], limits), strict=True):
        pictures[number] = f"data:{image_type(image)};base64,{image}" if image else ""
    return pictures


@dataclass(frozen=True)
class Working:
    assignment: Assignment
    variant: Variant
    statements: dict[str, str]
    cells: list[Cell]
    transcript: Transcript
    tasks: dict[str, Marked]
    pictures: dict[str, str]
    record: Record

    def write(self, key: str) -> None:
        assignment, folder, cells = self.assignment, self.assignment.folder, self.cells
        parts = {name: self._fragments(name) for name in assignment.points}
        save_fragments(folder, assignment.name, key, parts)
        outputs = [self._outputs(cell, parts) for cell in cells]
        notes = CellRun(errors=[(None, note(self._lang)) for note in self.record.notes])
        outputs[[cell.kind for cell in cells].index("code")] += autograded.run_outputs(notes, self._lang)
        notebook = autograded.notebook_text(assignment, cells, outputs, self.pictures)
        write_whole(folder.autograded(assignment.name, key), notebook)

    @property
    def _lang(self) -> Lang:
        return self.assignment.folder.settings.lang

    def _run_of(self, cell: Cell) -> CellRun:
        return CellRun() if cell.origin is None else self.transcript.cells[cell.origin]

    def _fragments(self, name: str) -> dict[str, Any]:
        own = (cell for cell in self.cells if self.assignment.graded_cell_of(cell.place.name) == name)
        written = [self._written(cell) for cell in own if cell.is_students]
        if name not in self.tasks:
            return {"written": written}
        recovered = page([Paragraph(_RECOVERED(self._lang))]) if self.tasks[name].recovered else ""
        is_solved = self.assignment.settings.worked_solution
        answers = {task: marked.answers for task, marked in self.tasks.items()}
        picture = self.variant.cases[name].picture_html(answers, self._lang)
        return {
            "written": written,
            "statement": self.statements[name],
            "verdicts": feedback_html(self.tasks[name].marks, self._lang) + recovered + picture,
            "solution": self.variant.cases[name].solution_html(self._lang) if is_solved else "",
        }

    def _written(self, cell: Cell) -> dict[str, Any]:
        numbers = dict.fromkeys(PICTURE_PLACE.findall(cell.source))
        return {
            "source": PICTURE_PLACE.sub(_PICTURE(self._lang), cell.source),
            "pictures": [url for number in numbers if (url := self.pictures.get(number))],
            "troubles": [trouble(self._lang) for trouble in troubles(self._run_of(cell))],
        }

    def _outputs(self, cell: Cell, parts: dict[str, dict[str, Any]]) -> list[dict[str, Any]]:
        """A task's locked cells show what the grader knows; any other cell shows what it printed."""
        task = self.assignment.graded_cell_of(cell.place.name)
        if cell.is_added or cell.place.is_editable or task not in self.tasks:
            return autograded.run_outputs(self._run_of(cell), self._lang)
        if cell.place.name != task:
            return [autograded.html_output(_FOLDED.format(title=_STATEMENT(self._lang), content=self.statements[task]))]
        html = parts[task]["verdicts"]
        if self.tasks[task].marks.score < 1:
            html += _FOLDED.format(title=_KEY(self._lang), content=self.variant.cases[task].key_html(self._lang))
        return [autograded.html_output(html), autograded.score_output(self.record.scores[task] or 0.0)]
