"""What only a person can decide about one submission. Each decision can be undone, and counts from the next grading."""

from collections.abc import Callable
from functools import partial

from soilgrade.actions.collecting import count_attempt
from soilgrade.actions.marking import accept_answers
from soilgrade.actions.outcome import Outcome
from soilgrade.actions.settings import change_setting
from soilgrade.grading.results import STAGE, Result
from soilgrade.intake.ledger import Ledger, by_hand_key
from soilmech.text import Text

_ACCEPT = Text("Засчитать сохранённые ответы", "Accept the saved answers")
_UNACCEPT = Text("Не засчитывать сохранённые ответы", "Stop accepting the saved answers")
_AS_SOLVED = Text("Проверить по решённому варианту", "Grade the variant that was solved")
_AS_ASSIGNED = Text("Вернуть собственный вариант студента", "Go back to the student's own variant")
_COUNT = Text("Засчитать работу № {number}", "Count submission {number}")
_BY_RULE = Text("Выбрать попытку по правилу", "Let the rule pick the attempt")


def open_to(result: Result) -> list[tuple[Text, Callable[[], Outcome]]]:
    """The decisions that this work calls for or allows, each with its name."""
    assignment, record = result.assignment, result.record
    folder, name = assignment.folder, assignment.name
    if assignment.closed or record is None:
        return []
    choices = {
        _in(other.stage, _COUNT.format(number=other.number)): partial(
            count_attempt, folder, name, other.number, stage=other.stage
        )
        for other in result.other_attempts
    }
    by_hand = Ledger.open(folder, name).by_hand
    for stage in (0, *assignment.stages):
        if counted := by_hand.get(by_hand_key(result.key, stage)):
            choices[_in(stage, _BY_RULE)] = partial(count_attempt, folder, name, counted, undo=True, stage=stage)
    if saved := record.saved:
        choices[_UNACCEPT if saved.accepted else _ACCEPT] = partial(
            accept_answers, folder, name, [result.key], undo=saved.accepted
        )
    if result.student.id in assignment.settings.variants:
        choices[_AS_ASSIGNED] = partial(_set_variant, result, None)
    elif record.typed_variant:
        choices[_AS_SOLVED] = partial(_set_variant, result, record.typed_variant)
    return list(choices.items())


def _in(stage: int, label: Text) -> Text:
    return label + Text.same(" (") + STAGE.format(number=stage) + Text.same(")") if stage else label


def _set_variant(result: Result, variant: dict[str, str] | None) -> Outcome:
    assignment = result.assignment
    change_setting(assignment.folder, ("homework", assignment.name, "variants", result.student.id), variant)
    return Outcome()
