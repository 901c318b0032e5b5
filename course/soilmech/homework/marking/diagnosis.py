"""Match a wrong answer with a known mistake, and tell how easily it could have matched by chance."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product, takewhile

from soilmech.errors import InputError
from soilmech.homework.marking import slips
from soilmech.homework.marking.chance import chance_of_hitting
from soilmech.homework.marking.reference import Answers, Reference
from soilmech.homework.marking.rounding import half_unit, worst_rounding
from soilmech.problems.deviations import Mistake
from soilmech.steps import Formula, Quantity, Value
from soilmech.steps.given import Datum

# The most that an arbitrary wrong value's chance of matching may be, for a name to be stated, and to be offered.
_CERTAIN, _POSSIBLE = 0.03, 0.08
_BELIEVABLE = 0.6
# The share by which hand work to three significant digits usually differs.
_LAST_DIGIT = 0.007


@dataclass(frozen=True)
class Match:
    mistake: Mistake
    is_certain: bool
    """Whether an arbitrary wrong value would seldom lie so near to the outcome of a known mistake."""
    is_possible: bool = True
    """Whether it is near enough to be worth a mention."""


def diagnose(reference: Reference, key: str, value: Value, earlier: Answers, made: Sequence[Mistake]) -> Match | None:
    """The known mistake that explains the value best, after these `earlier` answers and mistakes."""
    step = reference.solution.steps[key]
    sound = reference.reached(key, made, earlier)
    sound = step.value if sound is None else sound
    candidates = [mistake for mistake in _candidates(reference, key, earlier) if mistake not in made]
    outcomes = {one: set(reference.outcomes(key, value, earlier, [one, *made], unless=sound)) for one in candidates}
    hits = [
        (found, mistake)
        for mistake in candidates
        for found in sorted(outcomes[mistake])
        if reference.agrees(key, value, found, loosely=True)
    ]
    if not isinstance(step.subject, Quantity):  # a class has so few values that any wrong one may match
        return Match(hits[0][1], is_certain=False) if hits else None
    if not hits:
        return _in_writing(reference, key, float(value), float(sound))
    rivals = {reference.reached(key, [one, *made], earlier) for one in candidates} - {sound}
    others = [float(rival) for rival in rivals if rival is not None]
    unit, number = 2 * half_unit(step.subject), float(value)
    plain = [
        (found, mistake)
        for found, mistake in hits
        if any(found == reference.reached(key, [mistake, *made], earlier, rounding=rounds) for rounds in (False, True))
        and abs(number - float(found)) <= max(unit, worst_rounding(number, step.subject), _LAST_DIGIT * abs(number))
    ]
    found, mistake = min(plain or hits, key=lambda hit: abs(number - float(hit[0])))
    near = max(abs(number - float(found)), unit / 2)
    width = 2 * near if plain else _covered([float(other) for other in outcomes[mistake]], near)
    chance = len(others) * chance_of_hitting(float(found) - width / 2, float(found) + width / 2, float(sound))
    # Were every rival's target as wide, this share of the believable wrong values would hit one.
    believable = [other for other in others if abs(other - float(sound)) <= _BELIEVABLE * abs(float(sound))]
    share = width / max(abs(number), unit) * len(believable) / (2 * _BELIEVABLE)
    is_far = abs(number - float(sound)) > _BELIEVABLE * abs(float(sound))
    is_certain = chance <= _CERTAIN and not _has_a_twin(reference, key, number, mistake)
    return Match(mistake, is_certain, bool(plain) or is_far or share <= _POSSIBLE)


def _has_a_twin(reference: Reference, key: str, value: float, mistake: Mistake) -> bool:
    """Whether another datum, put into the step's formula for one of its kind, gives the same value in another way."""
    step = reference.solution.steps[key]
    found = reference.reached(key, [mistake], {})
    if not isinstance(step.method, Formula) or not isinstance(found, float):
        return False
    data = (entry for entry in reference.solution.data.entries.values() if isinstance(entry, Datum))
    for datum, (name, quantity) in product(data, step.method.quantities.items()):
        if isinstance(datum.subject, Quantity) and quantity.unit.code and datum.subject.unit == quantity.unit:
            with contextlib.suppress(InputError, TypeError):
                other = step.method(**{**step.inputs, name: float(datum.value)})
                if abs(other - found) > 1e-9 and reference.agrees(key, value, other, loosely=False):
                    return True
    return False


def _covered(targets: Sequence[float], near: float) -> float:
    """The length of all that is so near to some target."""
    return 2 * near + sum(min(high - low, 2 * near) for low, high in pairwise(sorted(targets)))


def _candidates(reference: Reference, key: str, earlier: Answers) -> list[Mistake]:
    """The mistakes that could have been made on the way to a step, in steps for which no answer is on record."""
    step = reference.solution.steps[key]
    if not isinstance(step.subject, Quantity):  # a class has too few values to tell which earlier number went wrong
        return [mistake for mistake in reference.mistakes if mistake.rule_for(step)]
    before = takewhile(lambda other: other is not step, reference.solution.steps.values())
    open_steps = [step, *(other for other in before if other.key not in earlier)]
    return [mistake for mistake in reference.mistakes if mistake.touches(reference.problem.name, open_steps)]


def _in_writing(reference: Reference, key: str, value: float, sound: float) -> Match | None:
    """A cell copied in place of an interpolation, or the right digits with the wrong unit, sign or decimal point."""
    step = reference.solution.steps[key]
    assert isinstance(step.subject, Quantity)
    cells, near = slips.neighbouring_cells(step), half_unit(step.subject)
    if any(abs(value - cell) < 1e-9 for cell in cells):
        chance = sum(chance_of_hitting(cell - near, cell + near, sound) for cell in cells)
        return Match(slips.NO_INTERPOLATION, chance <= _CERTAIN)
    for factor, slip in slips.factor_slips(step.subject):
        if any(reference.agrees(key, value / factor, found, loosely=True) for found in (step.value, sound)):
            near = reference.leeway(key, sound) * abs(factor)
            return Match(slip, factor > 0 or chance_of_hitting(value - near, value + near, sound) <= _CERTAIN)
    return None
