"""How a person's solution may differ from the solver's: by a typical mistake, an honest alternative or a choice."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from types import ModuleType
from typing import Any, TypeAlias

from soilmech.steps import Category, Formula, Quantity, Step, StepContext, Table, Value
from soilmech.steps.records import Lookup
from soilmech.text import Text

Target: TypeAlias = Formula | Table | Quantity | Category[Any] | str | Callable[[Step], bool]
"""The steps that use a formula or table, are about a subject, have a key (`*` is a wildcard) or pass a test."""
StepRule: TypeAlias = Callable[[StepContext], Value]
DataChange: TypeAlias = Callable[[Mapping[str, Any]], Mapping[str, Any]]
Values: TypeAlias = Any
"""A solution or a run: `values[key]` is a step's value, else a given one."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Deviation:
    id: str
    steps: Mapping[Target, StepRule]
    given: DataChange | None = None
    problems: Sequence[str] = ()

    def rule_for(self, step: Step) -> StepRule | None:
        for target, rule in self.steps.items():
            if step.method is target or (not isinstance(target, Formula) and _is_about(step, target)):
                return rule
        return None

    def misread(self, given: Mapping[str, Any]) -> Mapping[str, Any]:
        """The data as this person takes them; unchanged if the data concerned are optional and absent."""
        try:
            return {**given, **self.given(given)} if self.given else given
        except LookupError:
            return given

    def touches(self, problem: str, steps: Sequence[Step]) -> bool:
        if self.problems and problem not in self.problems:
            return False
        return self.given is not None or any(self.rule_for(step) for step in steps)


@dataclass(frozen=True, eq=False, kw_only=True)
class Mistake(Deviation):
    title: Text
    advice: Text


class Alternative(Deviation):
    """Another honest way to do some steps, such as a closed form in place of a table."""


class Extension(Deviation):
    """How a person goes on when an error has taken them beyond the given data."""


@dataclass(frozen=True)
class FreeChoice:
    """Optional data that a student may choose: any values are right for which the solution `holds`."""

    keys: Sequence[str]
    holds: Callable[[Values], bool]
    checks: Mapping[tuple[str, ...], Sequence[str]] = field(default_factory=dict)
    """In a design of several choices: the keys of each, in order, and the verdict steps that it must pass."""

    @classmethod
    def checked_by(cls, checks: Mapping[tuple[str, ...], Sequence[str]]) -> "FreeChoice":
        steps = [step for own in checks.values() for step in own]
        return cls([key for keys in checks for key in keys], lambda values: all(values[step] for step in steps), checks)

    @property
    def parts(self) -> list["FreeChoice"]:
        """The choices that are judged apart."""
        return [self.checked_by({keys: steps}) for keys, steps in self.checks.items()] or [self]


def mistake(
    id: str,
    title: Text,
    advice: Text,
    steps: Mapping[Target, StepRule] | None = None,
    *,
    given: DataChange | None = None,
    problems: Sequence[str] = (),
) -> Mistake:
    """A typical mistake: wrong rules for some `steps`, or a change to some of the `given` data.

    It is recognised wherever such a step occurs, or only in `problems`. `advice` must not reveal an answer.
    """
    if given and not problems:
        raise TypeError(f"the mistake {id!r} changes given data, so it must name its problems")
    return Mistake(id=id, title=title, advice=advice, steps=steps or {}, given=given, problems=problems)


def alternative(id: str, steps: Mapping[Target, StepRule], *, problems: Sequence[str] = ()) -> Alternative:
    return Alternative(id=id, steps=steps, problems=problems)


def declared_in(*modules: ModuleType) -> tuple[Deviation, ...]:
    """The deviations that these modules name, for a problem to own."""
    found = (value for module in modules for value in vars(module).values() if isinstance(value, Deviation))
    return tuple(dict.fromkeys(found))


def redo(step: StepContext, **inputs: Any) -> float:
    """The step's own formula or table, with some of its inputs replaced."""
    method, changed = step.step.method, {**step.step.inputs, **inputs}
    if isinstance(method, Lookup):
        return method.table.read(*changed.values()).value
    if not isinstance(method, Formula):
        raise TypeError(f"the step {step.step.key!r} is neither a formula nor a table reading")
    return method(**changed)


def _is_about(step: Step, target: Target) -> bool:
    match target:
        case Formula():
            return step.method is target
        case Table():
            return isinstance(step.method, Lookup) and step.method.table is target
        case Quantity() | Category():
            return step.subject.key == target.key and step.subject == target
        case str():
            return step.subject.key == target or fnmatchcase(step.key, target)
    return target(step)
