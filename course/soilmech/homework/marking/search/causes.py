"""The one slip that best explains a student's wrong answers.

Each suspected place is given the value that yields the first wrong answer, and is then tested on the other answers.
Explanations are weighed by their odds against the plainest one: that each wrong answer is a slip of its own.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from soilmech.homework.marking.chance import chance_of_hitting, is_plausible
from soilmech.homework.marking.search.fitting import Fit, fit
from soilmech.homework.marking.search.nearness import distance_from, is_a_length
from soilmech.homework.marking.search.suspects import Suspect, misused
from soilmech.homework.marking.search.trials import Trials
from soilmech.problems.deviations import Deviation
from soilmech.steps import Category, Quantity, Value

# In steps worked. The search tries harder where a mark depends on it.
_EFFORT_FOR_A_MARK, _EFFORT_FOR_A_HINT, _EFFORT_IN_ALL = 24_000, 6_000, 30_000
# A solution with more steps than this gets more in proportion and starts with near places.
_USUAL_LENGTH = 100
# So does every stage of a design, which carries all the data of the earlier ones.
_LENGTH_IN_A_DESIGN, _MOST_SCALE = 40, 4
# The share of slips that end in one of a place's likeliest wrong values.
_GUESSED = 0.7
# The chance of one more slip, by how many wrong answers the cause leaves unexplained. Copied work leaves many.
_ANOTHER_SLIP = (0.1, 0.5, 2.0)
_MOST_PLACES = 3
_LEAST_SHARE = 0.02
_FACTORS_ACROSS_BOUNDS = (0.3, 0.5, 0.7, 0.85, 1.2, 1.45, 2, 3)


@dataclass(frozen=True)
class Lead:
    """One explanation: a slip, and the wrong answers after the first that it accounts for."""

    suspect: Suspect
    value: Any
    explains: frozenset[str]
    odds: float
    fit: Fit | None = None

    @property
    def slip(self) -> Deviation:
        return self.suspect.make(self.value)


@dataclass(frozen=True)
class Cause:
    """The likeliest explanations in different places, best first. All explain the same answers."""

    leads: tuple[Lead, ...]
    odds: float

    @property
    def places(self) -> tuple[str, ...]:
        return tuple(lead.suspect.place for lead in self.leads)

    @property
    def explains(self) -> frozenset[str]:
        return self.leads[0].explains


def find_cause(
    trials: Trials, suspects: Sequence[Suspect], wrong: Sequence[str], credited: Sequence[str]
) -> Cause | None:
    """The cause of `wrong[0]`. It must agree with the `credited` answers, and may explain the rest of `wrong`."""
    search = _Search(trials, wrong, credited)
    by_effect: dict[frozenset[str], list[Lead]] = defaultdict(list)
    for lead in search.leads(suspects):
        by_effect[lead.explains].append(lead)
    causes = [_ranked(leads) for leads in by_effect.values()]
    return max((cause for cause in causes if cause.odds >= 1 or not cause.explains), key=_merit, default=None)


def _merit(cause: Cause) -> tuple[int, float]:
    return len(cause.explains), cause.odds


def _ranked(leads: Sequence[Lead]) -> Cause:
    by_place: dict[str, list[Lead]] = defaultdict(list)
    for lead in leads:
        by_place[lead.suspect.place].append(lead)
    best = [
        replace(max(same, key=lambda lead: lead.odds), odds=sum(lead.odds for lead in same))
        for same in by_place.values()
    ]
    best.sort(key=lambda lead: -float(f"{lead.odds:.6g}"))  # Binary noise must not order equally likely places.
    total = sum(lead.odds for lead in best)
    return Cause(tuple(lead for lead in best[:_MOST_PLACES] if lead.odds >= _LEAST_SHARE * best[0].odds), total)


class _Search:
    def __init__(self, trials: Trials, wrong: Sequence[str], credited: Sequence[str]) -> None:
        self.trials, self.reference, self.answers = trials, trials.reference, trials.answers
        self.first, self.others = wrong[0], wrong[1:]
        effort = _EFFORT_FOR_A_MARK if self.others else _EFFORT_FOR_A_HINT
        self.is_design = bool(self.reference.choice and self.reference.choice.checks)
        usual = _LENGTH_IN_A_DESIGN if self.is_design else _USUAL_LENGTH
        self.scale = min(max(len(self.reference.solution.steps) / usual, 1), _MOST_SCALE)
        self.limit = min(trials.steps_worked + effort * self.scale, _EFFORT_IN_ALL * self.scale)
        self.sound = {key: step.value for key, step in self.reference.solution.steps.items()} | trials.outcome([])
        order = list(self.reference.solution.steps)
        self.too_late = set(order[order.index(self.first) + 1 :])
        self.credited = set(credited)
        self.right_before = [key for key in credited if key not in self.too_late and key not in trials.settled]
        self.pivot = next((key for key in wrong if isinstance(self.answers[key], float)), None)
        self.is_solved = False
        value, subject = self.answers[self.first], self.reference.solution.steps[self.first].subject
        right = self.sound[self.first]
        self.is_believable = isinstance(subject, Category) or is_plausible(float(value), float(right), subject)
        self.first_by_chance = self._by_chance(self.first)

    def leads(self, suspects: Sequence[Suspect]) -> Iterator[Lead]:
        """The likelier suspects come first, since the effort is limited."""
        yield from self._own_slip(next(one for one in suspects if one.step and one.step.key == self.first))
        possible = [one for one in suspects if not one.step or one.step.key not in {*self.too_late, *self.answers}]
        distance = self._distance()
        samples, cells = _sampled([one for one in possible if one.is_in_a_table], distance)
        others = sorted((one for one in possible if not one.is_in_a_table), key=lambda one: one.right is None)
        ordered = sorted([*samples, *others], key=distance)
        unfitted: list[Suspect] = []
        yield from self._tried(ordered, unfitted)
        if not self.is_solved:
            written = (one for one in suspects if one.step and one.right and one.place in self.right_before)
            yield from self._tried([*map(misused, written if self.others else ()), *cells], unfitted)
        if not self.is_solved or self.pivot != self.first:
            # A slip that crosses a bound moves the answers by a jump, which secants cannot follow.
            for suspect in self._while_affordable([one for one in unfitted if not one.is_in_a_table]):
                yield from self._guessed(suspect, self._across_bounds(suspect))

    def _distance(self) -> Callable[[Suspect], int]:
        if self.scale > 1:
            return distance_from(self.reference.solution, self.first, self.credited, is_alone=not self.others)
        return lambda _: 0

    def _tried(self, suspects: Sequence[Suspect], unfitted: list[Suspect]) -> Iterator[Lead]:
        for suspect in self._while_affordable(suspects):
            leads = list(self._guessed(suspect, suspect.guesses()) if suspect.right is None else self._fitted(suspect))
            if suspect.right is not None and not any(len(lead.explains) == len(self.others) for lead in leads):
                if self.is_design and self.others and is_a_length(suspect):
                    # The effort seldom lasts to the end here, and a depth is the likeliest datum to cross a bound.
                    leads += self._guessed(suspect, self._across_bounds(suspect))
                else:
                    unfitted.append(suspect)
            if not self.is_solved and any(len(lead.explains) == len(self.others) and lead.odds >= 1 for lead in leads):
                self.is_solved = True
                self.limit = min(self.limit, self.trials.steps_worked + _EFFORT_FOR_A_HINT * self.scale)
            yield from leads

    def _while_affordable(self, suspects: Sequence[Suspect]) -> Iterator[Suspect]:
        return (suspect for suspect in suspects if self.trials.steps_worked < self.limit)

    def _own_slip(self, suspect: Suspect) -> Iterator[Lead]:
        """The wrong answer is the slip itself. If a wrong formula gives it, it carries even when it is absurd."""
        value, suspect = self.answers[self.first], replace(suspect, place=self.first, is_in_a_table=False)
        if not isinstance(value, float):
            yield Lead(suspect, value, frozenset(), suspect.prior)
            return
        leeway = self.reference.leeway(self.first, value)
        options = [*_likelihoods(suspect, Fit(value - leeway, value + leeway), anywhere=self.is_believable)]
        likelihood = max((likelihood for _, likelihood in options), default=0)
        yield Lead(suspect, value, frozenset(), suspect.prior * max(likelihood / self.first_by_chance, 1 - _GUESSED))
        if options and self.others and (explains := self._test(suspect.make(options[0][0]))):
            yield Lead(suspect, options[0][0], explains, self._odds(suspect.prior * likelihood, explains))

    def _fitted(self, suspect: Suspect) -> Iterator[Lead]:
        if self.pivot and (
            found := fit(self.trials, suspect, self.pivot, self.sound, self.right_before, narrow=bool(self.others))
        ):
            for value, likelihood in _likelihoods(suspect, found, anywhere=self.is_believable):
                if (explains := self._test(suspect.make(value))) is not None:
                    yield Lead(suspect, value, explains, self._odds(suspect.prior * likelihood, explains), found)
                    return

    def _guessed(self, suspect: Suspect, guesses: Mapping[Any, float]) -> Iterator[Lead]:
        total, tested = sum(guesses.values()), dict[Any, frozenset[str] | None]()
        for value, weight in guesses.items():
            if self.trials.steps_worked >= self.limit:
                return
            slip = suspect.make(value)
            found = self.trials.outcome([slip], until=self.first).get(self.first)
            if found is None or found == self.sound[self.first]:
                continue
            if self.reference.is_out_of_reach(self.first, self.answers[self.first], found):
                continue
            outcome = self.trials.outcome([slip])
            effect = tuple(map(outcome.get, self.answers))
            if effect not in tested:
                tested[effect] = self._test(slip, outcome)
            if (explains := tested[effect]) is not None:
                yield Lead(suspect, value, explains, self._odds(suspect.prior * weight / total, explains))

    def _across_bounds(self, suspect: Suspect) -> dict[float, float]:
        """Nothing, unless a large change of the value can move the first wrong answer at all."""
        assert suspect.right is not None
        values = dict(suspect.guesses()) | {suspect.right * factor: 1.0 for factor in _FACTORS_ACROSS_BOUNDS}
        extremes = {suspect.right * _FACTORS_ACROSS_BOUNDS[0], suspect.right * _FACTORS_ACROSS_BOUNDS[-1], max(values)}
        outcomes = (self.trials.outcome([suspect.make(value)], until=self.first) for value in sorted(extremes))
        return values if any(outcome.get(self.first) != self.sound[self.first] for outcome in outcomes) else {}

    def _test(self, slip: Deviation, outcome: Mapping[str, Value] | None = None) -> frozenset[str] | None:
        """The other wrong answers that the slip explains; None if it misses the first one, or spoils a right one."""
        agreeing = self.trials.agreeing([slip], outcome, needed={self.first, *self.credited})
        return frozenset(agreeing.intersection(self.others)) if agreeing else None

    def _odds(self, probability: float, explains: frozenset[str]) -> float:
        odds = probability / self.first_by_chance
        another_slip = _ANOTHER_SLIP[min(len(self.others) - len(explains), len(_ANOTHER_SLIP) - 1)]
        for key in explains:
            odds /= another_slip * self._by_chance(key)
        return odds

    def _by_chance(self, key: str) -> float:
        """How likely a slip in this very step is to end as near to the student's value."""
        value, subject = self.answers[key], self.reference.solution.steps[key].subject
        if isinstance(subject, Category):
            return 1 / min(max(len(subject.terms) - 1, 1), 2)
        leeway = self.reference.leeway(key, float(value))
        steps, right = self.reference.solution.steps, float(self.sound[key])
        if key != self.first and steps[key].method is steps[self.first].method:
            # Parallel determinations are alike in anyone's journal, so one that is off says where the others are.
            expected = right + float(self.answers[self.first]) - float(self.sound[self.first])
            if abs(float(value) - expected) <= 3 * leeway:
                return 1.0
        return chance_of_hitting(float(value) - leeway, float(value) + leeway, right)


def _sampled(cells: Sequence[Suspect], distance: Callable[[Suspect], int]) -> tuple[list[Suspect], list[Suspect]]:
    """Two of the nearest cells of each column of a working table, which stand for the column; and the rest."""
    columns: dict[tuple[str, str], list[Suspect]] = defaultdict(list)
    for cell in cells:
        columns[cell.place, cell.subject.key if cell.subject else ""].append(cell)
    for column in columns.values():
        nearest = min(map(distance, column))
        column[:] = [cell for cell in column if distance(cell) == nearest]
    taken = {column[len(column) * third // 3]: len(column) for third in (1, 2) for column in columns.values()}
    samples = [replace(cell, prior=cell.prior * max(count / 2, 1)) for cell, count in taken.items()]
    return samples, [cell for cell in cells if cell not in taken]


def _likelihoods(suspect: Suspect, found: Fit, *, anywhere: bool) -> Iterator[tuple[float, float]]:
    """Values to try in the fitted range, each with the chance that a slip in this place ends there.

    Unless the value may be `anywhere`, it must be one of the place's likeliest.
    """
    assert suspect.right is not None
    guesses, subject, spread = suspect.guesses(), suspect.subject, 0.0
    if anywhere and is_plausible(found.middle, suspect.right, subject if isinstance(subject, Quantity) else None):
        spread = (1 - _GUESSED if guesses else 1) * chance_of_hitting(found.low, found.high, suspect.right)
    if inside := {value: weight for value, weight in guesses.items() if found.low <= value <= found.high}:
        yield max(inside, key=inside.__getitem__), spread + _GUESSED * sum(inside.values()) / sum(guesses.values())
    if spread:
        yield found.middle, spread
