"""What authors' modules add to the marking of any problem, their own or the course's.

The course's problems own their deviations. An author's are kept apart from those, so that the ids cannot collide.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from soilmech.problems import Problem, deviations
from soilmech.problems.deviations import DataChange, Deviation, FreeChoice, Mistake, StepRule, Target, Values
from soilmech.steps import Quantity
from soilmech.text import Text


@dataclass
class _Additions:
    """The declarations of one module."""

    owner: object = None
    deviations: list[Deviation] = field(default_factory=list)
    choices: dict[str, FreeChoice] = field(default_factory=dict)
    book_digits: dict[Quantity, int] = field(default_factory=dict)

    def add(self, deviation: Deviation) -> None:
        if any(other.id == deviation.id and type(other) is type(deviation) for other in self.deviations):
            raise TypeError(f"two {type(deviation).__name__.lower()}s have the id {deviation.id!r}")
        self.deviations.append(deviation)


# The last one takes new declarations.
_MODULES = [_Additions()]


@contextmanager
def own_scope(owner: object = None) -> Iterator[None]:
    """Keep what one module declares together, in place of what it declared before. Forget it if loading fails."""
    _MODULES[:] = [added for added in _MODULES if owner is None or added.owner != owner]
    _MODULES.append(_Additions(owner))
    try:
        yield
    finally:
        declared = _MODULES.pop()
    _MODULES.insert(0, declared)


def mistake(
    id: str,
    title: Text,
    advice: Text,
    steps: Mapping[Target, StepRule] | None = None,
    *,
    given: DataChange | None = None,
    problems: Sequence[str] = (),
) -> Mistake:
    """Declare a typical mistake: wrong rules for some `steps`, or a change to some of the `given` data.

    It is recognised in every problem that has such a step, or only in `problems`. `advice` must not reveal an answer.
    """
    declared = deviations.mistake(id, title, advice, steps, given=given, problems=problems)
    _MODULES[-1].add(declared)
    return declared


def alternative(id: str, steps: Mapping[Target, StepRule], *, problems: Sequence[str] = ()) -> Deviation:
    """Declare another honest way to do some steps, such as a closed form in place of a table."""
    declared = deviations.alternative(id, steps, problems=problems)
    _MODULES[-1].add(declared)
    return declared


def free_choice(problem: str, *keys: str, holds: Callable[[Values], bool]) -> None:
    """Declare optional data that a student may choose: any values are right for which the solution `holds`."""
    _MODULES[-1].choices[problem] = FreeChoice(keys, holds)


def book_digits(quantity: Quantity, digits: int) -> None:
    """Declare that the books round a quantity to fewer decimals than the course asks for, which is honest too."""
    _MODULES[-1].book_digits[quantity] = digits


def deviations_of(problem: Problem) -> list[Deviation]:
    return [*problem.deviations, *(deviation for added in _MODULES for deviation in added.deviations)]


def choice_of(problem: Problem) -> FreeChoice | None:
    return next((added.choices[problem.name] for added in _MODULES if problem.name in added.choices), problem.choice)


def book_digits_of(quantity: Quantity) -> int | None:
    for added in _MODULES:
        if added.book_digits and quantity in added.book_digits:
            return added.book_digits[quantity]
    return quantity.book_digits
