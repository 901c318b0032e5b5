"""How far honest rounding can move each step: the tolerances, and the verdicts too close to call.

Every rounded quantity in turn is moved by half a unit of its last digit, and then rounded as coarsely as is allowed.
The effects on each later step add up to its worst case.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import pairwise

from soilmech.homework.marking.rounding import coarser_roundings, half_unit, is_round, worst_rounding
from soilmech.homework.marking.runs import Run, run
from soilmech.problems.registry import Problem
from soilmech.steps import Formula, Quantity, Solution, Step, StepContext, Value, exact
from soilmech.steps.records import Lookup, Rule

_SAFETY = 1.5
# Three significant digits in the partial products of one formula typically cost no more than this share.
_WITHIN_A_FORMULA = 0.003
Shifts = Mapping[str, float]


class Envelope:
    """`below[key]` and `above[key]` bound the effect of rounding on the way to `key`."""

    def __init__(self, problem: Problem, solution: Solution) -> None:
        self._problem, self._solution = problem, solution
        self._settled = {key: step.value for key, step in solution.steps.items() if _is_discrete(step)}
        self._gaps = {key: _gaps(solution.steps[key]) for key in self._settled}
        self._gap_drift = {key: [0.0] * len(gaps) for key, gaps in self._gaps.items()}
        self._flipped: set[str] = set()
        self.below: dict[str, float] = defaultdict(float)
        self.above: dict[str, float] = defaultdict(float)
        groups: dict[str, list[Step]] = defaultdict(list)
        for step in solution.steps.values():
            if step.key not in self._settled and not _is_printed_cell(step):
                groups[step.subject.key].append(step)
        for group in groups.values():
            self._add(group)
        for key, step in solution.steps.items():
            self.below[key] += lost_within(step)
            self.above[key] += lost_within(step)

    def close_calls(self) -> list[str]:
        """The classes, checks and rule-set values that rounding could change, or that sit on their bound."""
        computed = {step.subject.key for step in self._solution.steps.values() if isinstance(step.method, Formula)}
        return [
            key
            for key, gaps in self._gaps.items()
            if key in self._flipped
            or any(
                (drift or (sides & computed and not isinstance(self._solution.steps[key].subject, Quantity)))
                and exact(abs(gap)) <= _SAFETY * drift
                for (gap, sides), drift in zip(gaps, self._gap_drift[key], strict=True)
            )
        ]

    def _add(self, group: list[Step]) -> None:
        """A quantity moves in all layers at once: the same way, which sums feel, and by turns, which differences do."""
        halves = {step.key: worst_rounding(float(step.value), _quantity(step)) for step in group if not _is_exact(step)}
        by_turns = {key: -half if index % 2 else half for index, (key, half) in enumerate(halves.items())}
        either_way = [self._shifted(shifts) for shifts in _distinct([halves, by_turns])]
        if any(not result.is_finished for result in either_way):
            either_way.append(self._shifted({key: -half for key, half in halves.items()}))
        coarse = [self._shifted(shifts) for shifts in _distinct(_coarse_shifts(group))]
        for key, step in self._solution.steps.items():
            if key in self._settled:
                self._watch(key, either_way + coarse)
                continue
            spread = max(map(abs, _effects(step, either_way)), default=0.0)
            effects = _effects(step, coarse)
            self.below[key] += max([spread, *(-effect for effect in effects)])
            self.above[key] += max([spread, *effects])

    def _watch(self, key: str, results: list[Run]) -> None:
        drifts = [0.0] * len(self._gaps[key])
        for step in (result.steps[key] for result in results if key in result.steps):
            gaps = _gaps(step)
            if _jumped(step, self._settled[key]) or len(gaps) != len(drifts):
                self._flipped.add(key)
                return
            moved = (abs(exact(new[0] - old[0])) for new, old in zip(gaps, self._gaps[key], strict=True))
            drifts = list(map(max, drifts, moved))
        self._gap_drift[key] = [total + drift for total, drift in zip(self._gap_drift[key], drifts, strict=True)]

    def _shifted(self, shifts: Shifts) -> Run:
        def revise(context: StepContext) -> Value:
            step = context.step
            # Holding the decisions keeps the calculation on one path, so a flip cannot widen a tolerance.
            if step.key in self._settled and _jumped(step, self._settled[step.key]):
                return self._settled[step.key]
            return float(step.computed) + shifts[step.key] if step.key in shifts else step.computed

        return run(self._problem, self._solution.given, revise)


def lost_within(step: Step) -> float:
    """What the rounding of partial products inside this step can lose."""
    return _WITHIN_A_FORMULA * abs(float(step.value)) if _has_partial_products(step) else 0.0


def _coarse_shifts(group: list[Step]) -> list[Shifts]:
    """The coarsest allowed rounding and the next one, as shifts."""
    roundings = [(step, coarser_roundings(float(step.value), _quantity(step))) for step in group]
    return [
        {
            step.key: shift
            for step, values in roundings
            if values and (shift := exact(values[min(rank, len(values) - 1)] - float(step.value)))
        }
        for rank in (0, 1)
    ]


def _distinct(candidates: Iterable[Shifts]) -> list[Shifts]:
    return list({tuple(shifts.items()): shifts for shifts in candidates if shifts}.values())


def _effects(step: Step, results: list[Run]) -> list[float]:
    moved = (result.steps[step.key] for result in results if step.key in result.steps)
    return [float(other.computed) - float(step.value) for other in moved]


def _gaps(step: Step) -> list[tuple[float, set[str]]]:
    """The room left in each inequality behind a decision, with the quantities it compares."""
    evidence = step.method.evidence if isinstance(step.method, Rule) else ()
    return [
        (right.value - left.value, {term.quantity.key for term in (left, right) if term.quantity})
        for comparison in evidence
        for left, right in pairwise(comparison.terms)
    ]


def _jumped(step: Step, settled: Value) -> bool:
    if isinstance(step.subject, Quantity):
        return abs(float(step.computed) - float(settled)) > max(2 * half_unit(step.subject), 0.02 * abs(float(settled)))
    return step.computed != settled


def _is_discrete(step: Step) -> bool:
    return not isinstance(step.subject, Quantity) or (isinstance(step.method, Rule) and _is_exact(step))


def _has_partial_products(step: Step) -> bool:
    if isinstance(step.method, Formula):
        return bool(set(step.method.expression) & set("*/"))
    return isinstance(step.method, Lookup) and bool(step.method.reading.interpolations)


def _is_printed_cell(step: Step) -> bool:
    return isinstance(step.method, Lookup) and not step.method.reading.interpolations and _is_exact(step)


def _is_exact(step: Step) -> bool:
    return is_round(float(step.value), _quantity(step).digits)


def _quantity(step: Step) -> Quantity:
    assert isinstance(step.subject, Quantity)
    return step.subject
