"""A class of simulated students, good and bad, whose marks are known beforehand."""

import json
from collections.abc import Callable
from itertools import cycle
from pathlib import Path
from typing import Any

from soilgrade.actions.create import create_class, issue, update_roster
from soilgrade.classroom.folder import TIMESTAMP_FILE, ClassFolder
from soilgrade.classroom.roster import Student
from soilgrade.features import is_offered
from soilgrade.grading.assignment import Assignment
from soilgrade.output.handouts import write_upload
from soilmech.errors import InputError
from soilmech.homework import DEFAULT_SEED
from soilmech.homework.simulation.student import simulate
from soilmech.storage import write_json, write_whole
from soilmech.text import Lang, Text

PLANTED_FILE = "planted.json"
_FORMAT = 1
_MIX = ("excellent", "good", "careless", "weak", "blank", "good", "careless", "good", "excellent", "good", "good")
_SUBMITTED_AT = "2026-01-15 12:00:00.000000 UTC"
_NAME = Text("Студент-{number} Условный", "Student-{number} Simulated")
_NOT_EMPTY = Text(
    "В папке «{root}» уже есть файлы. Укажите для демонстрации новую или пустую папку.",
    "The folder “{root}” already holds files. Name a new or empty folder for the demo.",
)


def build_demo(root: Path, count: int, lang: Lang, names: list[str], progress: Callable[[], object]) -> None:
    """Make the class, or bring an earlier demo in the same folder up to date. Submitted work is never replaced."""
    folder = _demo_folder(root, count, lang)
    planted = json.loads((root / PLANTED_FILE).read_bytes())
    for name in names:
        assignment = Assignment.open(folder, name) if name in planted["homework"] else issue(folder, name)
        write_upload(assignment)
        known = planted["homework"].setdefault(name, {})
        for student, profile in zip(folder.roster.values(), cycle(_MIX)):
            if not folder.submitted(name, student.key).exists() or student.id not in known:
                known[student.id] = _submit(assignment, student, profile)
            progress()
        write_json(root / PLANTED_FILE, planted)


def filled_notebook(release: Path, sources: dict[str, str]) -> dict[str, Any]:
    """The released notebook with these cells typed in."""
    notebook: dict[str, Any] = json.loads(release.read_bytes())
    for cell in notebook["cells"]:
        cell["source"] = sources.get(cell["metadata"].get("nbgrader", {}).get("grade_id"), cell["source"])
    return notebook


def _demo_folder(root: Path, count: int, lang: Lang) -> ClassFolder:
    numbers = [f"{number:0{max(2, len(str(count)))}}" for number in range(1, count + 1)]
    if (root / PLANTED_FILE).is_file():
        folder = ClassFolder.open(root)
        added = [_student(number, folder.settings.lang) for number in numbers[len(folder.roster) :]]
        return update_roster(folder, added) if added else folder
    if root.is_dir() and any(root.iterdir()):
        raise InputError(_NOT_EMPTY.format(root=root))
    exchange = Path("exchange") if is_offered("exchange") else None
    folder = create_class(root, [_student(number, lang) for number in numbers], lang, DEFAULT_SEED, exchange)
    if exchange:
        (root / exchange).mkdir()
    write_json(root / PLANTED_FILE, {"format": _FORMAT, "homework": {}})
    return folder


def _student(number: str, lang: Lang) -> Student:
    return Student(f"sim{number}", _NAME.format(number=number)(lang), f"sim{number}@example.org")


def _submit(assignment: Assignment, student: Student, profile: str) -> dict[str, object]:
    folder, name = assignment.folder, assignment.name
    work = simulate(folder.variant(assignment.homework, student), profile, folder.settings.lang)
    submitted = folder.submitted(name, student.key)
    write_json(submitted / f"{name}.ipynb", filled_notebook(folder.release(name), work.cells))
    write_whole(submitted / TIMESTAMP_FILE, _SUBMITTED_AT)
    by_task = {task: round(share * assignment.points[task], 4) for task, share in work.scores.items()}
    return {"profile": profile, "points": round(sum(by_task.values()), 4), "tasks": by_task, "planted": work.planted}
