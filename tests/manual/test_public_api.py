"""Released names and problems stay. These lists only ever grow."""

import soilmech
from soilmech.problems import problem_names

NAMES = """
InputError Slider draw example explore formula read_samples set_language show show_book show_given show_table solve
"""
PROBLEMS = """
angle-of-repose basement-footing buoyant-weight classification clay-name clay-state clay-summary collapse-index
collapse-settlement collapse-type covered-heave density-water-content design-resistance design-strength design-value
direct-shear eccentric-footing founding-depth heave oedometer-modulus oedometer-test pad-footing permeability
plastic-limits plasticity-chart plate-load remoulded-clay sand-density sand-name sand-saturation sand-summary
settlement shrinkage sieve-analysis site-assessment site-seismicity strip-footing swelling-test tabulated-resistance
tabulated-strength uneven-base weak-layer
"""


def test_released_names_load():
    assert [name for name in NAMES.split() if not callable(getattr(soilmech, name))] == []


def test_released_problems_are_registered():
    assert set(PROBLEMS.split()) <= set(problem_names())
