"""Mark a student's answers to the steps of one problem, charging each error once."""

import contextlib
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

from soilmech.errors import InputError
from soilmech.homework.marking import reasons
from soilmech.homework.marking.chain import Chain
from soilmech.homework.marking.chance import is_plausible
from soilmech.homework.marking.inquest import Inquest
from soilmech.homework.marking.marks import Mark, Marks, Question, write
from soilmech.homework.marking.reference import Reference
from soilmech.homework.marking.runs import Run
from soilmech.homework.reading.answers import Context, is_blank, read_answer
from soilmech.homework.reading.unreadable import Unreadable
from soilmech.problems.deviations import Deviation, Values
from soilmech.steps import Quantity, Step, Subject, Value
from soilmech.text import Text

Conditions: TypeAlias = Mapping[Text | None, Callable[[Values], bool]]
"""What a task asks of a free choice besides the problem's own checks, each with its wording if it has one."""


def mark_answers(
    reference: Reference,
    questions: Sequence[Question],
    answers: Mapping[str, object],
    conditions: Conditions | None = None,
    *,
    judged: Collection[str] | None = None,
) -> Marks:
    """Questions are steps of the reference. A choice that is not among those `judged` is used, and gets no mark."""

    def context(key: str) -> Context:
        return Context(reference.solution, key, answers, lambda own: reference.rework((), own).values)

    marks = {one.key: mark for one in questions if (mark := unread(one, answers.get(one.key), context(one.key)))}
    readable = {question.key: question for question in questions if question.key not in marks}
    values = {key: read_answer(answers[key], _subject(question), context(key)) for key, question in readable.items()}
    chosen = {key: values[key] for key in chosen_keys(reference) if key in values}
    (basis, usable), chain = _with_choices(reference, chosen), Chain()
    worked = [key for key in reference.solution.steps if key in readable and key not in chosen]
    for key in worked:
        own = basis if key in basis.solution.steps else reference
        question = replace(readable[key], expected=write(own.solution.steps[key]))
        marks[key] = chain.judge(own, question, answers[key], values[key])
        if own is not basis and not marks[key].is_credited:
            marks[key] = replace(marks[key], reason=reasons.wrong(own.solution.steps[key]))
    inquest = Inquest(basis, {key: values[key] for key in basis.solution.steps if key in worked}, chain, chosen)
    marks = inquest.review(marks)
    charged = [key for key in worked if not marks[key].is_credited and key in basis.solution.steps]
    for key in (key for key in chosen if judged is None or key in judged):
        marks[key] = Mark(readable[key], "wrong", answers[key], reasons.CHOICE_UNUSABLE)
        if key in usable:
            marks[key] = _judge_choice(marks[key], basis, conditions or {}, chain, inquest.trials.made, charged)
    return Marks({key: marks[key] for key in (*reference.solution.steps, *marks) if key in marks})


def count_errors(reference: Reference, questions: Sequence[Question], answers: Mapping[str, object]) -> int:
    """How many numbers follow neither from the data nor from the earlier answers. No cause is looked for."""
    chain, free = Chain(), chosen_keys(reference)
    readable = [one for one in questions if one.key not in free and not unread(one, answers.get(one.key))]
    marks = [chain.judge(reference, one, None, read_answer(answers[one.key], _subject(one))) for one in readable]
    return sum(not mark.is_credited and isinstance(mark.question.subject, Quantity) for mark in marks)


def unread(question: Question, answer: object, context: Context | None = None) -> Mark | None:
    """The mark of an answer that is absent or cannot be read."""
    if is_blank(answer):
        return Mark(question, "missing")
    try:
        if not isinstance(question.subject, Text):
            read_answer(answer, question.subject, context)
    except Unreadable as error:
        return Mark(question, "invalid", answer, error.text)
    return None


def chosen_keys(reference: Reference) -> list[str]:
    """The steps that this problem leaves to the student's choice."""
    choice = reference.choice
    return [key for key in choice.keys if reference.solution.given.get(key) is None] if choice else []


def own_reference(reference: Reference, answers: Mapping[str, object]) -> tuple[Reference, list[str]]:
    """The problem for the choices among a student's answers, and the keys of those that it could take."""
    steps = (reference.solution.steps.get(key) for key in chosen_keys(reference))
    made = (step for step in steps if step and not unread(question_for(step), answers.get(step.key)))
    return _with_choices(reference, {step.key: read_answer(answers[step.key], step.subject) for step in made})


def question_for(step: Step, weight: float = 1.0, part: Text | None = None) -> Question:
    return Question(step.key, step.subject, write(step), weight, part)


def _subject(question: Question) -> Subject:
    assert not isinstance(question.subject, Text)
    return question.subject


def _with_choices(reference: Reference, chosen: Mapping[str, Value]) -> tuple[Reference, list[str]]:
    """The problem for the student's own choices; those that are blank or unusable come from the solver."""
    if reference.choice is None:
        return reference, []
    if not reference.choice.checks:
        sized = _with_choice(reference, chosen) if chosen else None
        return (sized, [*chosen]) if sized else (reference, [])
    free, usable = chosen_keys(reference), dict(chosen)
    if (sized := _with_choice(reference, chosen)) is None:
        sized, usable = reference, {}
        for part in reference.choice.parts:
            more = usable | {key: chosen[key] for key in part.keys if key in chosen}
            if other := _with_choice(reference, more):
                sized, usable = other, more
    # The solver's own choices are fixed too, or it would choose again after each supposed slip.
    return reference.choosing({key: sized.solution[key] for key in free}), [*usable]


def _with_choice(reference: Reference, chosen: Mapping[str, Value]) -> Reference | None:
    """A size far from the solver's is taken for a slip of the pen, unless a design's own checks allow it."""
    solution, choice = reference.solution, reference.choice
    odd = {
        key
        for key, value in chosen.items()
        if (step := solution.steps.get(key))
        and isinstance(step.subject, Quantity)
        and not is_plausible(float(value), float(step.value), step.subject)
    }
    if choice is None or (odd and not choice.checks):
        return None
    for others in ({}, {key: solution[key] for key in chosen_keys(reference) if key in solution.steps}):
        with contextlib.suppress(InputError):
            sized = reference.choosing({**others, **chosen})
            return sized if all(part.holds(sized.exactly) for part in choice.parts if odd & {*part.keys}) else None
    return None


def _judge_choice(
    mark: Mark,
    sized: Reference,
    conditions: Conditions,
    chain: Chain,
    slips: Sequence[Deviation],
    charged: Sequence[str],
) -> Mark:
    assert sized.choice is not None
    choice = next(part for part in sized.choice.parts if mark.question.key in part.keys)

    def holds(run: Run) -> bool:
        return run.is_finished and choice.holds(run) and all(test(run) for test in conditions.values())

    def is_denied() -> bool:
        """Another honest rounding may cross a table's bound and pass a design that the student's right numbers fail."""
        own = (sized.rework((), chain.values, rounding=rounding) for rounding in (False, True))
        return bool(choice.checks) and not charged and not any(map(holds, own))

    run = sized.exactly
    if holds(run) or (any(map(holds, sized.honest_runs)) and not is_denied()):
        return Mark(mark.question, "correct", mark.answer)
    # A student's own verdict on the choice proves nothing. Where the checks are known, classes are safe to take.
    numbers = {key: value for key, value in chain.values.items() if choice.checks or isinstance(value, float)}
    unmet = [wording for wording, test in conditions.items() if wording and run.is_finished and not test(run)]
    checks = [step for steps in choice.checks.values() for step in steps] or ["ok"]
    histories = ((chain.mistakes, numbers), (slips, numbers), (slips, {**numbers, **chain.rescaled}))
    if any(holds(sized.rework(made, written)) for made, written in histories):
        if not charged:
            return Mark(mark.question, "correct", mark.answer)
        told = reasons.carried(sized.solution, charged) + reasons.choice_fails_in_truth(run, checks, unmet)
        return Mark(mark.question, "carried", mark.answer, told)
    return replace(mark, reason=reasons.choice_fails(run, checks, unmet))
