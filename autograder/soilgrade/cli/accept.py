"""`accept`."""

import argparse

from soilgrade.actions.grading import current_results
from soilgrade.cli.common import open_class, say
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.batch import accept_saved, record_to_decide_on
from soilgrade.kernel.confinement import unconfined_warning
from soilmech.text import Text

_CHANGED = Text("{student}: баллы {before} → {after}.", "{student}: points {before} → {after}.")
_BY_HAND = Text(" Баллы, выставленные вручную, не тронуты.", " Points given by hand stay as they are.")


def accept_saved_answers(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    assignment = Assignment.open(folder, arguments.homework)
    submitters = folder.submitters(assignment.name)
    keys = [name if name in submitters else folder.enrolled(name).key for name in arguments.students]
    for key in keys:  # Nothing changes unless every name is right.
        record_to_decide_on(assignment, key)
    if warning := unconfined_warning():
        say(arguments, warning, warning=True)
    before = {result.key: result.points for result in current_results(assignment)}
    for key in keys:
        accept_saved(assignment, key, accepted=not arguments.undo)
    for result in current_results(assignment):
        if result.key in keys and result.entry:
            line = _CHANGED.format(student=result.student.label, before=before[result.key], after=result.points)
            is_by_hand = any(grade.manual is not None for grade in result.entry.grades.values())
            say(arguments, line + _BY_HAND if is_by_hand else line)
    return 0
