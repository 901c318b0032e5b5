"""The problems by name, and the one way to solve them."""

import copy
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from soilmech.discovery import import_all
from soilmech.errors import InputError
from soilmech.steps import Adjust, Calculation, Given, Override, Solution
from soilmech.text import Text

Solver: TypeAlias = Callable[[Calculation, Given], None]


@dataclass(frozen=True)
class Problem:
    name: str
    title: Text
    solver: Solver


_PROBLEMS: dict[str, Problem] = {}


def problem(name: str, title: Text) -> Callable[[Solver], Solver]:
    """Register a solver under the name that problem files use."""

    def register(solver: Solver) -> Solver:
        _PROBLEMS[name] = Problem(name, title, solver)
        return solver

    return register


def problem_names() -> list[str]:
    import_all("soilmech.problems")
    return sorted(_PROBLEMS)


def find_problem(name: str) -> Problem:
    import_all("soilmech.problems")
    if name not in _PROBLEMS:
        message = Text("Нет задачи «{name}». Есть: {names}.", "There is no problem '{name}'. There are: {names}.")
        raise InputError(message.format(name=name, names=", ".join(problem_names())))
    return _PROBLEMS[name]


def solve(
    problem: str | Problem,
    given: Mapping[str, Any],
    *,
    overrides: Mapping[str, Override] | None = None,
    adjust: Adjust | None = None,
) -> Solution:
    """Solve a problem step by step, or raise InputError.

    `overrides` replaces steps by key, each with a value or with a rule that takes a StepContext; `adjust` may replace
    every other step. Later steps follow from the replaced values.
    """
    found = problem if isinstance(problem, Problem) else find_problem(problem)
    data = Given(copy.deepcopy(given))
    calc = Calculation(data.raw, overrides or {}, adjust)
    found.solver(calc, data)
    if unused := data.unused():
        message = Text("В расчёте не использованы: {keys}.", "Not used in the calculation: {keys}.")
        calc.warn(message.format(keys=", ".join(unused)))
    return Solution(found.name, found.title, data, tuple(calc.records), calc.steps, tuple(calc.kept))
