"""Every bound at the bound, and no `compare` in a solver left without such a test."""

import ast
import importlib
import pkgutil
import sys
from collections import defaultdict
from pathlib import Path

import pytest

import soilmech.norms
import soilmech.problems
from norms import footing_bounds, site_bounds, soil_bounds
from soilmech.steps import compare

BOUNDS = [*footing_bounds.BOUNDS, *soil_bounds.BOUNDS, *site_bounds.BOUNDS]
NUDGE = 1e-6
# These only print an inequality after another test has decided, so they never see the bound itself.
ONLY_PRINTED = (
    "compare(q.E.of(stiff.E), '>', norm.STIFF_MODULUS)",
    "compare(PI.of(index), '<', chart.SILTY_CLAY.low)",
    "compare(q.S_r.of(S_r), '<=' if is_dry else '>=', column)",
    "compare(along.of(value), '<' if is_below else '>', end)",
)


def outcomes(bound):
    return tuple(bound.outcome_at(bound.value + step) for step in (-NUDGE, 0, NUDGE))


def solver_modules():
    packages = (soilmech.norms, soilmech.problems)
    names = [found.name for one in packages for found in pkgutil.walk_packages(one.__path__, f"{one.__name__}.")]
    return [module for module in map(importlib.import_module, names) if vars(module).get("compare") is compare]


def calls_of_compare(module):
    tree = ast.parse(Path(module.__file__).read_text(encoding="utf-8"))
    return [node for node in ast.walk(tree) if isinstance(node, ast.Call) and ast.unparse(node.func) == "compare"]


@pytest.mark.parametrize("bound", BOUNDS, ids=lambda bound: bound.rule)
def test_below_on_and_above(bound):
    assert outcomes(bound) == pytest.approx(bound.outcomes)


def test_every_comparison_is_tried_on_its_bound(monkeypatch):
    """A new `compare` needs a line in one of the `*_bounds.py` files, with the outcomes that its source gives."""
    lines_on_bound = defaultdict(set)

    def watched(left, sign, right):
        caller = sys._getframe(1)
        if abs(left.value - getattr(right, "value", right)) < NUDGE / 1000:
            lines_on_bound[caller.f_globals["__name__"]].add(caller.f_lineno)
        return compare(left, sign, right)

    modules = solver_modules()
    for module in modules:
        monkeypatch.setattr(module, "compare", watched)
    for bound in BOUNDS:
        bound.outcome_at(bound.value)
    calls = [(module.__name__, call) for module in modules for call in calls_of_compare(module)]
    assert len(calls) > 50
    untried = [
        (name, call.lineno, ast.unparse(call)) for name, call in calls if call.lineno not in lines_on_bound[name]
    ]
    assert [f"{name}:{line}: {code}" for name, line, code in untried if code not in ONLY_PRINTED] == []
