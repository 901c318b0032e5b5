"""What must hold for every worked example."""

import json
from pathlib import Path

import pytest

from soilmech.display.drawing import drawings_of
from soilmech.problems.examples import example_names, load_example
from support.arithmetic import assert_substitutions_give_results
from support.figures import assert_figures_are_legible

RECOMPUTED = json.loads((Path(__file__).parents[1] / "data/recomputed.json").read_text(encoding="utf-8"))["examples"]
every_example = pytest.mark.parametrize("name", example_names())


@pytest.mark.parametrize("name", RECOMPUTED)
def test_results_agree_with_the_independent_calculation(name):
    results = load_example(name).solve().results
    for key, expected in RECOMPUTED[name].items():
        wanted = expected if isinstance(expected, str | bool) else pytest.approx(expected, rel=0.005)
        assert results[key] == wanted, key


@every_example
def test_printed_substitutions_give_the_printed_results(name):
    assert_substitutions_give_results(load_example(name).solve())


@every_example
def test_every_difference_from_the_book_has_its_cause(name):
    example = load_example(name)
    steps = example.solve().steps
    explained = {key for erratum in example.errata for key in erratum.keys}
    assert {key for key in example.printed if not example.agrees(steps[key])} <= explained


@every_example
def test_the_example_has_a_legible_figure(name):
    solution = load_example(name).solve()
    assert drawings_of(solution.problem)
    assert_figures_are_legible(solution)
