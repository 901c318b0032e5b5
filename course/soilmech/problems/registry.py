"""The problems by name, and the one way to solve them."""

import copy
import inspect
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
from soilmech.steps.spelling import suggestion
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
_TAKEN_NAMES: list[tuple[str, Path]] = []
_NAME_TAKEN = Text(
    "Задача «{name}» уже есть. Под этим именем теперь решается ваша; уже загруженные задания и задания курса "
    "пользуются прежней. Лучше выбрать другое имя.",
    "There is already a problem '{name}'. The name now solves yours; the course's homework and any loaded earlier "
    "keep the old one. Another name would be clearer.",
)
_NO_PROBLEM = Text(
    "Нет задачи «{name}».{hint} Есть: {names}.", "There is no problem '{name}'.{hint} There are: {names}."
)
_UNUSED = Text("В расчёте не использованы: {keys}.", "Not used in the calculation: {keys}.")
_UNUSED_GUESS = Text(" Может быть, {key} — это {meant}?", " Is {key} meant to be {meant}?")
_IGNORING = Text(" (без учёта заданных {keys})", " (ignoring the given {keys})")
_NO_SUCH_STEP = Text(
    "В решении нет шага «{key}», поэтому его замена в overrides ничего не изменила.",
    "The solution has no step '{key}', so its entry in overrides changed nothing.",
)
_IS_GIVEN = Text(" Это исходная величина: измените её в самих данных.", " It is a given value: change it in the data.")


def problem(
    name: str, title: Text, *, deviations: Sequence[Deviation] = (), choice: FreeChoice | None = None
) -> Callable[[Solver], Solver]:
    """Register a solver under the name that problem files use."""

    def register(solver: Solver) -> Solver:
        is_ours = solver.__module__.startswith(f"{__package__}.")
        earlier = _OF_AUTHORS.get(name)
        # A notebook's cell that is run again declares the same function anew, which is no clash.
        if not is_ours and (name in _course_modules() or (earlier and _origin(earlier.solver) != _origin(solver))):
            _TAKEN_NAMES.append((name, Path(inspect.getfile(solver))))
            warnings.warn(_NAME_TAKEN.format(name=name)(default_language()), stacklevel=2)
        (_OF_THE_COURSE if is_ours else _OF_AUTHORS)[name] = Problem(name, title, solver, deviations, choice)
        return solver

    return register


def _origin(solver: Solver) -> tuple[str, str]:
    return solver.__module__, solver.__qualname__


def names_taken_by(module: Path) -> list[str]:
    """The problems in an author's file whose names other problems already had."""
    return [name for name, file in _TAKEN_NAMES if file.resolve() == module.resolve()]


def problem_names() -> list[str]:
    """The names that `solve` takes."""
    return sorted({*_course_modules(), *_OF_AUTHORS})


def names_of_the_course() -> list[str]:
    return sorted(_course_modules())


def find_problem(name: str) -> Problem:
    return _OF_AUTHORS.get(name) or course_problem(name)


def course_problem(name: str) -> Problem:
    """The course's own problem, whatever authors have declared."""
    if name not in _course_modules():
        names = problem_names()
        raise InputError(_NO_PROBLEM.format(name=name, hint=suggestion(str(name), names), names=", ".join(names)))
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
    every other step. Later steps follow from the replaced values. A key that names no step gets a warning.
    """
    found = problem if isinstance(problem, Problem) else find_problem(problem)
    data = Given(copy.deepcopy(given))
    calc = Calculation(data.raw, overrides or {}, adjust)
    found.solver(calc, data)
    if unused := data.unused_with_guesses():
        keys = ", ".join(unused)
        guesses = (_UNUSED_GUESS.format(key=key, meant=meant) for key, meant in unused.items() if meant)
        calc.warn(Text.join("", [_UNUSED.format(keys=keys), *guesses]))
        calc.qualify_verdicts(_IGNORING.format(keys=keys))
    for key in calc.overrides:
        if key not in calc.steps:
            hint = _IS_GIVEN if key in data.entries else suggestion(str(key), calc.steps)
            calc.warn(message := _NO_SUCH_STEP.format(key=key) + hint)
            # A caller who reads one result would never see the solution's warning.
            warnings.warn(message(default_language()), stacklevel=2)
    return Solution(found.name, found.title, data, tuple(calc.records), calc.steps, tuple(calc.kept), tuple(unused))
