"""Solve a problem again as someone else might have, keeping whatever was reached if that leads nowhere."""

import contextlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from soilmech.problems.deviations import Deviation
from soilmech.problems.registry import Problem
from soilmech.steps import Calculation, Given, Quantity, Step, StepContext, Value
from soilmech.text import round_half_up

_MOST_STEPS = 3000


@dataclass
class Run:
    given: Mapping[str, Any]
    steps: Mapping[str, Step] = field(default_factory=dict)
    values: dict[str, Value] = field(default_factory=dict)
    """By step key. Unlike `steps`, this has the impossible value that ended an unfinished run."""
    is_finished: bool = False

    def __getitem__(self, key: str) -> Any:
        return self.values[key] if key in self.values else self.given[key]


class _FarEnough(Exception):
    pass


def run(
    problem: Problem,
    given: Mapping[str, Any],
    revise: Callable[[StepContext], Value],
    until: str = "",
    *,
    checks_ranges: bool = True,
) -> Run:
    """Let `revise` decide the value of every step, up to the one whose key is `until`."""

    def adjust(step: Step) -> Value:
        value = result.values[step.key] = revise(StepContext(step, calc.steps, given))
        if step.key == until or len(result.values) > _MOST_STEPS:
            raise _FarEnough
        return value

    calc = Calculation(given, {}, adjust, checks_ranges=checks_ranges)
    result = Run(given, calc.steps)
    # A wrong value may be out of range, off a table, or break any other assumption of the solver.
    with contextlib.suppress(Exception):
        problem.solver(calc, Given(given))
        result.is_finished = True
    return result


def deviated(context: StepContext, deviations: Sequence[Deviation]) -> Value:
    """The step's value by the first of these deviations that has a rule for it."""
    for deviation in deviations:
        if rule := deviation.rule_for(context.step):
            return rule(context)
    return context.step.computed


def rework(
    problem: Problem,
    given: Mapping[str, Any],
    deviations: Sequence[Deviation] = (),
    answers: Mapping[str, Value] | None = None,
    *,
    rounding: bool = False,
    until: str = "",
) -> Run:
    """The run of someone who wrote `answers` for those steps, deviated as listed, and perhaps rounded every step."""

    def revise(context: StepContext) -> Value:
        step = context.step
        if answers and step.key in answers:
            return answers[step.key]
        value = deviated(context, deviations)
        if rounding and isinstance(step.subject, Quantity):
            return float(round_half_up(float(value), step.subject.shown_digits(float(value))))
        return value

    for deviation in deviations:
        given = deviation.misread(given)
    return run(problem, given, revise, until)
