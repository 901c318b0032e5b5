"""What an instructor hands out: the notebook, a printable sheet for each student, and the key to keep."""

from collections.abc import Callable
from pathlib import Path

from soilgrade.classroom.deadlines import Deadlines, StageDeadlines
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.notebooks import files_in
from soilgrade.grading.results import STAGE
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
    folder, deadlines = assignment.folder, Deadlines.open(assignment.folder, assignment.name)
    by_stage = StageDeadlines(folder, assignment.name, assignment.stages)
    variants, due = [], {}
    for student in folder.roster.values():
        variants.append((student, folder.variant(assignment.homework, student)))
        moment = deadlines.personal(student, assignment.settings.deadline) or assignment.settings.deadline
        dates = {stage: folder.settings.written(one) for stage, one in by_stage.of(student, moment).items() if one}
        due[student.key] = moment and folder.settings.written(moment)
        if len(set(dates.values()) | {due[student.key]}) > 1 and dates:
            due[student.key] = Text.join(
                "; ", (STAGE.format(number=n) + Text.same(" — ") + on for n, on in dates.items())
            )
        progress()
    sheets, key = (folder.handouts(assignment.name) / name for name in ("task-sheets.html", "answer-key.html"))
    for path, template in ((sheets, "sheets"), (key, "key")):
        write_whole(path, render(template, folder.settings.lang, assignment=assignment, variants=variants, due=due))
    return sheets, key
