"""One edited notebook, marked at home and by the grader."""

import json
import random
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks.differential.editor import STUDENTS, Editor
from benchmarks.differential.home import Home
from soilgrade.classroom.folder import ClassFolder
from soilgrade.demo import build_demo, filled_notebook
from soilgrade.grading.assess import assess
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import Record
from soilgrade.kernel.runner import Runner
from soilmech.homework.simulation.student import simulate

_SHOWN_ROUNDING = 0.0051


@dataclass(frozen=True)
class Trial:
    """`lower` are the tasks that earn less from the grader, given no saved outputs; `unreported` those it did not name.

    `is_witnessed` says that with the outputs saved, the instructor is offered at least the mark seen at home.
    """

    seed: int
    homework: str
    edits: list[str]
    needs_home: bool
    home: float
    graded: float
    lower: list[str]
    unreported: list[str]
    is_witnessed: bool

    @property
    def is_sound(self) -> bool:
        return not self.lower or (self.needs_home and not self.unreported and self.is_witnessed)


def trials(root: Path, homeworks: list[str], seeds: Iterable[int]) -> Iterator[Trial]:
    """`root` is an empty folder for the class. The last notebook tried stays in it."""
    home = Home(homeworks)
    build_demo(root, len(STUDENTS), "en", homeworks, lambda: None)
    folder, runner = ClassFolder.open(root), Runner([root])
    assignments = [Assignment.open(folder, name) for name in homeworks]
    try:
        for seed in seeds:
            yield _trial(assignments[seed % len(assignments)], seed, home, runner)
    finally:
        runner.close()
        home.close()


def _trial(assignment: Assignment, seed: int, home: Home, runner: Runner) -> Trial:
    chance, folder = random.Random(f"student {seed}"), assignment.folder
    student = chance.choice(list(folder.roster.values()))
    work = simulate(
        folder.variant(assignment.homework, student), "good" if chance.random() < 0.25 else "excellent", "en"
    )
    notebook = filled_notebook(folder.release(assignment.name), work.cells)
    editor = Editor(notebook, assignment.name, seed)
    editor.edit()

    def grade(content: str) -> Record:
        (folder.submitted(assignment.name, student.key) / f"{assignment.name}.ipynb").write_text(content, "utf-8")
        return assess(assignment, student.key, runner)

    without_outputs = json.dumps(notebook)
    seen = home.run_all(editor.cells, is_equipped=editor.needs_home or chance.random() < 0.7)
    record = grade(without_outputs)
    at_home = {task: max(seen.at_end.get(task, 0), seen.at_first_error.get(task, 0)) for task in assignment.points}
    lower = [task for task, points in at_home.items() if (record.scores.get(task) or 0) < points - _SHOWN_ROUNDING]
    unreported = [task for task in lower if task not in _named_tasks(record)]
    at_end, graded = sum(seen.at_end.values()), _total(record.scores)
    is_witnessed = True
    if lower and graded < at_end - len(at_home) * _SHOWN_ROUNDING:
        saved = grade(json.dumps(notebook)).saved
        is_witnessed = saved is not None and saved.saved >= at_end - len(at_home) * _SHOWN_ROUNDING
    return Trial(seed, assignment.name, editor.done, editor.needs_home, at_end, graded, lower, unreported, is_witnessed)


def _named_tasks(record: Record) -> set[str]:
    """As an instructor reads the remarks."""
    lists = re.findall(r"\bTasks? ([\d, ]+)", " ".join(note.en for note in record.notes))
    return {f"task{number}" for number in re.findall(r"\d+", " ".join(lists))}


def _total(scores: dict[str, Any]) -> float:
    return float(sum(points or 0 for points in scores.values()))
