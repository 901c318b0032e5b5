"""Marks put in without running any notebook."""

from soilgrade.actions import grading
from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import Record


def opened(root):
    return ClassFolder.open(root)


def award(root, key, lost=0, time=None, homework="hw1"):
    """Record full marks less the points `lost`, by task or in all. The conclusion waits for a person."""
    assignment = Assignment.open(opened(root), homework)
    submitted = assignment.folder.submitted(homework, key)
    if not submitted.exists():
        submitted.mkdir(parents=True)
        (submitted / f"{homework}.ipynb").write_text("{}", encoding="utf-8")
    if time:
        (submitted / "timestamp.txt").write_text(f"{time}:00.000000 UTC", encoding="utf-8")
    scores = dict(assignment.points)
    for name, most in scores.items():
        taken = lost.get(name, 0) if isinstance(lost, dict) else min(lost, most)
        scores[name], lost = most - taken, lost if isinstance(lost, dict) else lost - taken
    tasks = {
        task.id: {"answers": {}, "verdicts": {"x": "correct"}, "mistakes": {}} for task in assignment.homework.tasks
    }
    record = Record(*assignment.digests(key), scores=scores | {"conclusion": None}, tasks=tasks)
    record.save(assignment.folder, homework, key)


def results(root, homework="hw1"):
    return {result.key: result for result in grading.results_of(opened(root), homework)}


def points(root, homework="hw1"):
    return {key: result.points for key, result in results(root, homework).items() if result.record}


def told(outcome, lang="en"):
    return "\n".join(text(lang) for text in outcome.notices + outcome.warnings)


def concerns(root):
    return "\n".join(concern.text.en for concern in grading.attention(opened(root), "hw1"))
