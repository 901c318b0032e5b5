"""Go through a student's answers in the order of the steps, charging each error once."""

import contextlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from soilmech.errors import InputError
from soilmech.homework.marking.marks import Mark, Marks, Question, named, write
from soilmech.homework.marking.reference import Reference
from soilmech.homework.marking.rounding import half_unit
from soilmech.homework.marking.runs import Run
from soilmech.homework.marking.slips import UNIT_MISTAKES
from soilmech.homework.reading.answers import is_blank, read_answer
from soilmech.homework.reading.unreadable import Unreadable
from soilmech.problems.deviations import FreeChoice, Mistake, Values
from soilmech.steps import Quantity, Step, Subject, Value
from soilmech.text import Text

_ABSURD_RATIO = 4
# In units of the last digit: what is a small difference for a value that may be zero, and one that may be negative.
_NEAR_ZERO, _NEAR_IF_SIGNED = 30, 200

WRONG = Text(
    "Не получается из исходных данных. Проверьте формулу, подстановку и единицы.",
    "This does not follow from the given data. Check the formula, the substitution and the units.",
)
_WRONG_CLASS = Text(
    "Не следует ни из исходных данных, ни из ваших чисел. Проверьте границы в таблице или условие.",
    "This follows neither from the given data nor from your numbers. Check the table's bounds or the condition.",
)
_CARRIED = Text(
    "Верно при вашем прежнем ответе (`{keys}`). За ту ошибку балл уже снят, второй раз не снимается.",
    "Right, given your earlier answer (`{keys}`). That error has been charged, and is not charged again.",
)
_SAME_UNIT = Text(
    "Та же путаница в единицах, что и в `{key}`. За неё балл уже снят, второй раз не снимается.",
    "The same confusion of units as in `{key}`. It has been charged, and is not charged again.",
)
_ABSURD = Text(
    " Значение неправдоподобно, поэтому следующие шаги сверяются с верным.",
    " The value is implausible, so later steps are compared with the right one.",
)
_CHOICE_FAILS = Text(
    "При таком выборе условия задачи не выполняются. Следующие ответы проверены для вашего выбора.",
    "This choice does not meet the stated conditions. The later answers are judged for your choice.",
)
_CHOICE_UNUSABLE = Text(
    "Такой выбор неправдоподобен, или задача с ним не решается.",
    "This choice is implausible, or the problem cannot be solved with it.",
)


@dataclass
class _Trail:
    """What the student has done so far."""

    values: dict[str, Value] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)
    mistakes: list[Mistake] = field(default_factory=list)
    unit_slips: dict[Mistake, str] = field(default_factory=dict)
    """Each with the answer in which it was charged."""

    def carried(self, question: Question, answer: object) -> Mark:
        return Mark(question, "carried", answer, _CARRIED.format(keys=", ".join(self.errors)))


def mark_answers(
    reference: Reference,
    questions: Sequence[Question],
    answers: Mapping[str, object],
    conditions: Callable[[Values], bool] | None = None,
) -> Marks:
    """Questions are steps of the reference. `conditions` are what a task adds to its problem's free choice."""
    marks = {question.key: mark for question in questions if (mark := unread(question, answers.get(question.key)))}
    readable = {question.key: question for question in questions if question.key not in marks}
    values = {key: read_answer(answers[key], _subject(question)) for key, question in readable.items()}
    choice = reference.choice
    chosen = {key: values[key] for key in chosen_keys(reference) if key in values}
    sized = _with_choice(reference, chosen) if chosen else reference
    trail = _Trail()
    for key in reference.solution.steps:
        if key in readable and key not in chosen:
            basis = sized if sized and key in sized.solution.steps else reference
            question = replace(readable[key], expected=write(basis.solution.steps[key]))
            marks[key] = _judge(basis, question, answers[key], values[key], trail)
    for key in chosen:
        assert choice is not None
        marks[key] = _judge_choice(sized, choice, conditions, readable[key], answers[key], trail)
    return Marks({key: marks[key] for key in (*reference.solution.steps, *marks) if key in marks})


def unread(question: Question, answer: object) -> Mark | None:
    """The mark of an answer that is absent or cannot be read."""
    if is_blank(answer):
        return Mark(question, "missing")
    try:
        if not isinstance(question.subject, Text):
            read_answer(answer, question.subject)
    except Unreadable as error:
        return Mark(question, "invalid", answer, error.text)
    return None


def chosen_keys(reference: Reference) -> list[str]:
    """The steps that this problem leaves to the student's choice."""
    choice = reference.choice
    return [key for key in choice.keys if reference.solution.given.get(key) is None] if choice else []


def question_for(step: Step, weight: float = 1.0, part: Text | None = None) -> Question:
    return Question(step.key, step.subject, write(step), weight, part)


def _subject(question: Question) -> Subject:
    assert not isinstance(question.subject, Text)
    return question.subject


def _judge(reference: Reference, question: Question, answer: object, value: Value, trail: _Trail) -> Mark:
    key, step = question.key, reference.solution.steps[question.key]
    mark = _verdict(reference, question, answer, value, trail)
    if mark.mistake in UNIT_MISTAKES and (first := trail.unit_slips.setdefault(mark.mistake, key)) != key:
        return Mark(question, "carried", answer, _SAME_UNIT.format(key=first))
    if mark.is_credited or _is_plausible(value, step.value, step.subject, mark.mistake):
        trail.values[key] = value
        if not mark.is_credited:
            trail.errors.append(key)
            trail.mistakes += [mark.mistake] if mark.mistake else []
        return mark
    return replace(mark, reason=mark.reason + _ABSURD)


def _verdict(reference: Reference, question: Question, answer: object, value: Value, trail: _Trail) -> Mark:
    key = question.key
    if reference.is_sound(key, value, {} if trail.errors else trail.values):
        return Mark(question, "correct", answer)
    if trail.errors and _is_carried(reference, key, value, trail):
        return trail.carried(question, answer)
    if mistake := reference.diagnose(key, value, trail.values, trail.mistakes):
        return named(question, answer, mistake)
    return Mark(question, "wrong", answer, WRONG if isinstance(question.subject, Quantity) else _WRONG_CLASS)


def _is_carried(reference: Reference, key: str, value: Value, trail: _Trail) -> bool:
    histories: list[tuple[Mapping[str, Value], Sequence[Mistake]]] = [(trail.values, trail.mistakes)]
    if trail.mistakes:  # a mistake need not have been repeated
        histories.append((trail.values, ()))
    if len(trail.errors) > 1 and isinstance(reference.solution.steps[key].subject, Quantity):
        # The latest error may have been only in copying a number out.
        histories.append(({k: v for k, v in trail.values.items() if k != trail.errors[-1]}, trail.mistakes))
    return any(reference.follows(key, value, earlier, made, loosely=True) for earlier, made in histories)


def _is_plausible(value: Value, right: Value, subject: Subject, mistake: Mistake | None = None) -> bool:
    """Physically possible, and of the right order of magnitude, off by little, or the outcome of a known wrong rule."""
    if not isinstance(subject, Quantity):
        return True
    number, sound = float(value), float(right)
    units = _NEAR_IF_SIGNED if subject.valid.low < 0 else _NEAR_ZERO if 0 in subject.valid else 0
    is_near = abs(number - sound) <= units * 2 * half_unit(subject)
    is_near &= subject.valid.low < 0 or number >= half_unit(subject)  # or a column of zeros would earn points
    is_alike = sound != 0 and 1 / _ABSURD_RATIO <= abs(number / sound) <= _ABSURD_RATIO
    return number in subject.valid and (is_near or is_alike or bool(mistake and (mistake.steps or mistake.given)))


def _with_choice(reference: Reference, chosen: Mapping[str, Value]) -> Reference | None:
    """The problem for the student's own sizes; those they left blank come from the solver."""
    solution = reference.solution
    steps = ((value, solution.steps[key]) for key, value in chosen.items() if key in solution.steps)
    if not all(_is_plausible(value, step.value, step.subject) for value, step in steps):
        return None
    for others in ({}, {key: solution[key] for key in chosen_keys(reference) if key in solution.steps}):
        with contextlib.suppress(InputError):
            return Reference(reference.problem, {**solution.given, **others, **chosen})
    return None


def _judge_choice(
    sized: Reference | None,
    choice: FreeChoice,
    conditions: Callable[[Values], bool] | None,
    question: Question,
    answer: object,
    trail: _Trail,
) -> Mark:
    def holds(run: Run) -> bool:
        return run.is_finished and choice.holds(run) and (conditions is None or conditions(run))

    if sized is None:
        return Mark(question, "wrong", answer, _CHOICE_UNUSABLE)
    numbers = {key: value for key, value in trail.values.items() if isinstance(value, float)}
    by_own_numbers = holds(sized.rework(trail.mistakes, numbers))
    if any(map(holds, sized.honest_runs)) or (by_own_numbers and not trail.errors):
        return Mark(question, "correct", answer)
    return trail.carried(question, answer) if by_own_numbers else Mark(question, "wrong", answer, _CHOICE_FAILS)
