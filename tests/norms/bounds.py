"""Each bound that a solver tests, with what its source says happens just below it, on it and just above it.

A computed side of an inequality is set through `overrides`, so that it lands on the bound exactly.
"""

from collections.abc import Callable
from typing import NamedTuple

import soilmech as sm
from soilmech.steps import Formula


class Bound(NamedTuple):
    rule: str
    value: float
    outcomes: tuple
    outcome_at: Callable


UP_TO, BELOW = (True, True, False), (True, False, False)
FROM, ABOVE = (False, True, True), (False, False, True)
NAMES = {
    "practice-05": "clay-state",
    "practice-06": "collapse-index",
    "practice-08": "plate-load",
    "practice-12": "founding-depth",
    "practice-14": "strip-footing",
    "practice-16": "weak-layer",
    "practice-17": "eccentric-footing",
    "practice-19": "settlement",
    "textbook-4.3": "collapse-settlement",
    "lab-1": "sieve-analysis",
    "lab-4": "density-water-content",
}


def solve(problem, given, steps=None):
    return sm.solve(problem, given, overrides=steps)


def example(name, steps=None, **changes):
    return solve(NAMES[name], sm.example(name) | changes, steps)


def by_formula(solution, key):
    """Where two rules meet in one value, only the working shows which was used."""
    return isinstance(solution.steps[key].method, Formula)


def signs(solution, key):
    """The inequalities printed for a step."""
    return " ".join(sign for comparison in solution.steps[key].method.evidence for sign in comparison.signs)


def says(solution, words):
    return any(words in record.text.en for record in solution.records if hasattr(record, "text"))


def is_refused(attempt):
    try:
        attempt()
    except sm.InputError:
        return True
    return False
