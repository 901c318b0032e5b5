"""How near each suspected place is to a wrong answer, so that a search with limited effort starts where it should."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator

from soilmech.homework.marking.search.suspects import Suspect
from soilmech.steps import Quantity, Solution, Step, Value

# Thicknesses and depths enter formulas as differences, and a class picks a table, so neither shows among the inputs.
_UNTRACEABLE, _FAR = 4, 100


def distance_from(
    solution: Solution, wrong: str, right: Collection[str], *, is_alone: bool
) -> Callable[[Suspect], int]:
    """In steps back from the answer, each input being traced by its value. A `right` answer ends the trail.

    A slip that is repeated everywhere seldom leaves a wrong answer alone, so then it counts as further.
    """
    by_value: dict[Value, list[Step]] = defaultdict(list)
    for step in solution.steps.values():
        if step.key == wrong:
            break
        by_value[step.value].append(step)
    steps, values, trail = {wrong: 0}, dict[Value, int](), [solution.steps[wrong]]
    for step in trail:
        for value in _inputs(step):
            values.setdefault(value, steps[step.key] + 1)
            for source in by_value.get(value, ()):
                if source.key not in steps and source.key not in right:
                    steps[source.key] = steps[step.key] + 1
                    trail.append(source)

    def distance(suspect: Suspect) -> int:
        if suspect.kind != "datum":
            is_unlikely = is_alone and suspect.kind == "repeated"
            return min(steps.get(key, _FAR) for key in suspect.steps) + is_unlikely * _UNTRACEABLE
        if suspect.right is None:
            return _UNTRACEABLE - 1  # Classes are few, and quick to try.
        if is_a_length(suspect) or not suspect.subject:
            return _UNTRACEABLE
        return values.get(suspect.right, _FAR)

    return distance


def is_a_length(suspect: Suspect) -> bool:
    return suspect.kind == "datum" and isinstance(suspect.subject, Quantity) and suspect.subject.unit.code == "m"


def _inputs(step: Step) -> Iterator[Value]:
    for value in step.inputs.values():
        yield from value if isinstance(value, list | tuple) else [value]
