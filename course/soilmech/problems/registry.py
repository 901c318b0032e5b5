"""The problems by name, and the one way to solve them."""

import copy
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, TypeAlias

from soilmech.errors import InputError
from soilmech.problems.deviations import Deviation, FreeChoice
from soilmech.steps import Adjust, Calculation, Given, Override, Solution
from soilmech.text import Text, default_language

Solver: TypeAlias = Callable[[Calculation, Given], None]


@dataclass(frozen=True, eq=False)
class Problem:
    name: str
    title: Text
    solver: Solver
    deviations: Sequence[Deviation] = ()
    """The typical mistakes and honest alternatives that marking looks for."""
    choice: FreeChoice | None = None


_OF_THE_COURSE: dict[str, Problem] = {}
_OF_AUTHORS: dict[str, Problem] = {}
_NAME_TAKEN = Text(
    "Задача «{name}» уже есть. Под этим именем теперь решается ваша; уже загруженные задания и задания курса "
    "пользуются прежней. Лучше выбрать другое имя.",
    "There is already a problem '{name}'. The name now solves yours; the course's homework and any loaded earlier "
    "keep the old one. Another name would be clearer.",
)


def problem(
    name: str, title: Text, *, deviations: Sequence[Deviation] = (), choice: FreeChoice | None = None
) -> Callable[[Solver], Solver]:
    """Register a solver under the name that problem files use."""

    def register(solver: Solver) -> Solver:
        is_ours = solver.__module__.startswith(f"{__package__}.")
        earlier = _OF_AUTHORS.get(name)
        if not is_ours and (name in _course_modules() or (earlier and earlier.solver.__module__ != solver.__module__)):
            warnings.warn(_NAME_TAKEN.format(name=name)(default_language()), stacklevel=2)
        (_OF_THE_COURSE if is_ours else _OF_AUTHORS)[name] = Problem(name, title, solver, deviations, choice)
        return solver

    return register


def problem_names() -> list[str]:
    """The names that `solve` takes."""
    return sorted({*_course_modules(), *_OF_AUTHORS})


def find_problem(name: str) -> Problem:
    return _OF_AUTHORS.get(name) or course_problem(name)


def course_problem(name: str) -> Problem:
    """The course's own problem, whatever authors have declared."""
    if name not in _course_modules():
        message = Text("Нет задачи «{name}». Есть: {names}.", "There is no problem '{name}'. There are: {names}.")
        raise InputError(message.format(name=name, names=", ".join(problem_names())))
    import_module(_course_modules()[name])
    return _OF_THE_COURSE[name]


@cache
def _course_modules() -> dict[str, str]:
    """The problem `weak-layer` is in `TOPIC/weak_layer.py`, so solving it loads no other."""
    return {
        file.stem.replace("_", "-"): f"{__package__}.{file.parent.name}.{file.stem}"
        for file in Path(__file__).parent.glob("*/*.py")
        if b"\n@problem(" in file.read_bytes()
    }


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
