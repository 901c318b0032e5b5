"""What an instructor hands out: the notebook, a printable sheet for each student, and the key to keep."""

from collections.abc import Callable
from datetime import UTC
from pathlib import Path

from soilgrade.grading.assignment import Assignment
from soilgrade.grading.notebooks import files_in
from soilgrade.output.pages import render
from soilgrade.packing import zipped
from soilmech.storage import write_whole
from soilmech.text import Text


def write_upload(assignment: Assignment) -> Path:
    """The notebook itself, or a zip if it comes with the instructor's module."""
    folder, name = assignment.folder, assignment.name
    release = folder.release(name).parent
    files = {path.relative_to(release).as_posix(): path.read_bytes() for path in files_in(release)}
    path = folder.handouts(name) / (f"{name}.ipynb" if len(files) == 1 else f"{name}.zip")
    write_whole(path, files.get(path.name) or zipped(files))
    return path


def write_sheets(assignment: Assignment, progress: Callable[[], object]) -> tuple[Path, Path]:
    """The task sheets and the answer key."""
    folder, deadline = assignment.folder, assignment.settings.deadline
    variants = []
    for student in folder.roster.values():
        variants.append((student, folder.variant(assignment.homework, student)))
        progress()
    local = deadline and deadline.replace(tzinfo=UTC).astimezone(folder.settings.timezone)
    due = local and Text(f"{local:%d.%m.%Y %H:%M}", f"{local:%Y-%m-%d %H:%M}")
    sheets, key = (folder.handouts(assignment.name) / name for name in ("task-sheets.html", "answer-key.html"))
    for path, template in ((sheets, "sheets"), (key, "key")):
        write_whole(
            path, render(template, folder.settings.lang, assignment=assignment, variants=variants, deadline=due)
        )
    return sheets, key
