"""Find the wrong value in a suspected place that would give the student's answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from soilmech.homework.marking.search.suspects import Suspect
from soilmech.homework.marking.search.trials import Trials
from soilmech.steps import Value, exact

# Small ones are for data that must stay in order, such as the readings of a test.
_PROBES = (0.04, -0.04, 0.004, -0.004)
_MOST_ITERATIONS = 7
# Beyond a misplaced decimal point.
_WILDEST = 12
# A straight line through the probe is only a rough guide, so it rules a suspect out only by a wide margin.
_FAR = 6


@dataclass(frozen=True)
class Fit:
    """The values from `low` to `high` give the answer that was fitted, and as many of the others as any value does."""

    low: float
    high: float

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2


def fit(
    trials: Trials, suspect: Suspect, key: str, sound: Mapping[str, Value], right: Sequence[str], *, narrow: bool
) -> Fit | None:
    """Fit the answer `key`. `sound` is the outcome with no slip, and the answers `right` agree with it."""
    assert suspect.right is not None
    for share in _PROBES:
        x = suspect.right + share * (abs(suspect.right) or 1)
        if key in (probe := trials.outcome([suspect.make(x)], until=key)):
            break
    if key not in probe or not (rise := exact(float(probe[key]) - float(sound[key]))):
        return None
    probes_away = min(abs((float(trials.answers[key]) - float(sound[key])) / rise), 10)
    for other in right:
        if isinstance(value := probe.get(other), float) and other in sound:
            shift = abs(value - float(sound[other])) * probes_away
            if shift > _FAR * trials.reference.leeway(other, float(sound[other])):
                return None
    found = _by_secants(trials, suspect, key, [(suspect.right, float(sound[key])), (x, float(probe[key]))])
    return _narrowed(trials, suspect, key, found) if found and narrow else found


def _by_secants(trials: Trials, suspect: Suspect, key: str, points: list[tuple[float, float]]) -> Fit | None:
    wanted, start = float(trials.answers[key]), points[0][0]
    leeway = trials.reference.leeway(key, wanted)
    for _ in range(_MOST_ITERATIONS):
        (x_1, y_1), (x_2, y_2) = points[-2:]
        if not exact(y_2 - y_1):
            return None
        x = x_2 + (wanted - y_2) * (x_2 - x_1) / (y_2 - y_1)
        if x <= x_2 / 2 and min(x_2, y_1, y_2, wanted) > 0 and (y_2 - y_1) * (x_2 - x_1) < 0:
            # For a divisor the straight line overshoots towards zero, while that of the reciprocals is exact.
            x = max(x, x_2 + (1 / wanted - 1 / y_2) * (x_2 - x_1) / (1 / y_2 - 1 / y_1))
        if start and suspect.kind == "datum":
            x = start * min(max(x / start, -_WILDEST), _WILDEST)
        for _ in range(4):
            if (y := trials.outcome([suspect.make(x)], until=key).get(key)) is not None:
                break
            x = (x + x_2) / 2  # off a table or out of range
        if y is None:
            return None
        if abs(float(y) - wanted) <= leeway / 2:
            slope = (float(y) - y_2) / (x - x_2) if exact(float(y) - y_2) else (y_2 - y_1) / (x_2 - x_1)
            x += (wanted - float(y)) / slope
            return Fit(x - abs(leeway / slope), x + abs(leeway / slope))
        points.append((x, float(y)))
    return None


def _narrowed(trials: Trials, suspect: Suspect, key: str, found: Fit) -> Fit:
    """The fitted answer is rounded, so it leaves a range of values, which the other answers may narrow."""
    x, width = found.middle, found.high - found.middle
    here, there = trials.outcome([suspect.make(x)]), trials.outcome([suspect.make(x + width)])
    if key not in there:
        width = -width
        there = trials.outcome([suspect.make(x + width)])
    low, high = found.low, found.high
    for other in (key, *trials.answers):
        wanted, y_1, y_2 = trials.answers[other], here.get(other), there.get(other)
        if isinstance(wanted, float) and isinstance(y_1, float) and isinstance(y_2, float) and exact(y_2 - y_1):
            slope, leeway = (y_2 - y_1) / width, trials.reference.leeway(other, wanted)
            least, most = sorted(x + (wanted + side * leeway - y_1) / slope for side in (-1, 1))
            if other == key:
                low, high = least, most
            elif least < high and most > low:
                low, high = max(low, least), min(high, most)
    return Fit(low, high)
