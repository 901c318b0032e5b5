"""A student's feedback page: the grader's verdicts together with the instructor's marks and comments."""

from typing import Any

from soilgrade.classroom.folder import EXCHANGE_FILES
from soilgrade.grading.record import load_fragments
from soilgrade.grading.results import Entry, Result, StageMark, Status, to_hundredths
from soilgrade.output.lessons import lesson_name
from soilgrade.output.pages import render
from soilmech.storage import write_whole
from soilmech.text import Text

_TO_COME = Text("ещё впереди", "still to come")
_UNFINISHED = Text("начат, ещё можно доделать", "begun, and can still be finished")
_UNTIL = Text(", срок — {due}", ", due {due}")
_LATE = Text("опоздание, сут: {days}; снято баллов: {penalty}", "days late: {days}; points deducted: {penalty}")


def write_feedback(result: Result, even_if_closed: bool = False) -> None:
    """A closed homework keeps the pages that were returned."""
    folder, name = result.assignment.folder, result.assignment.name
    page, notebook = folder.feedback(name, result.key), folder.autograded(name, result.key)
    is_kept = result.assignment.closed and page.exists() and not even_if_closed
    if not result.is_returnable or is_kept:
        return
    write_whole(page, feedback_page(result))
    for file in EXCHANGE_FILES:
        source = folder.submitted(name, result.key) / file
        if source.is_file() and not source.is_symlink():
            for beside in (page, notebook) if notebook.exists() else (page,):
                write_whole(beside.with_name(file), source.read_bytes())


def feedback_page(result: Result) -> str:
    assignment, entry = result.assignment, result.entry
    comments = entry.comments if entry else {}
    return render(
        "feedback",
        assignment.folder.settings.lang,
        result=result,
        awaiting=result.status is Status.AWAITING,
        stages=[_stage(result, entry, stage) for stage in entry.stages] if entry and not result.stage else [],
        parts=_parts(result, entry) if entry else [],
        other_comments=[text for cell, text in comments.items() if assignment.graded_cell_of(cell) is None],
    )


def _stage(result: Result, entry: Entry, stage: StageMark) -> dict[str, Any]:
    due, points = result.stage_dues.get(stage.number), entry.points_in(stage)
    if stage.is_ungraded and points is None:
        state = Status.NOT_GRADED.value
    elif stage.number in result.open_stages:
        state = _TO_COME if points is None else _UNFINISHED
        state += _UNTIL.format(due=result.assignment.folder.settings.written(due)) if due else Text.same("")
    elif penalty := entry.penalty_in(stage):
        state = _LATE.format(days=stage.days_late, penalty=to_hundredths(penalty))
    else:
        state = Status.NOT_SUBMITTED.value if points is None else Text.same("")
    return {
        "number": stage.number,
        "points": points,
        "most": sum(map(result.cells.__getitem__, stage.cells)),
        "state": state,
    }


def _parts(result: Result, entry: Entry) -> list[dict[str, Any]]:
    assignment = result.assignment
    shown = [name for name in entry.grades if (stage := entry.stage_of(name)) is None or entry.has(stage)]
    sources = {result.source_of(name) for name in shown}
    fragments = {source: load_fragments(assignment.folder, assignment.name, source) for source in sources}
    lessons = {task.id: lesson_name(task.lesson, assignment.folder.settings.lang) for task in assignment.homework.tasks}
    return [
        {
            "name": name,
            "heading": assignment.heading_of(name),
            "grade": grade,
            "points": result.points_for(name),
            "html": fragments[result.source_of(name)].get(name, {}),
            "lesson": lessons.get(name) if grade.points < grade.most else None,
            "comments": [text for cell, text in entry.comments.items() if assignment.graded_cell_of(cell) == name],
        }
        for name, grade in entry.grades.items()
        if name in shown
    ]
