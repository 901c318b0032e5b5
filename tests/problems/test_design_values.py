import math
import statistics

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import soilmech as sm
from soilmech.norms.properties.statistics import OUTLIER_CRITERION, STUDENT
from support.arithmetic import assert_substitutions_give_results
from support.figures import assert_figures_are_legible
from support.refusals import refusal, warned

SIX = [18, 18, 18, 20, 20, 20]  # S/√n = √0.2
SHEAR = {"sigma": [100, 100, 200, 200, 300, 300], "tau": [58, 62, 98, 102, 138, 142]}


def value(values, name="gamma", **more):
    return sm.solve("design-value", {"property": name, "values": values} | more)


def student_tail(t, freedom):
    x = np.linspace(0, t, 2001)
    scale = math.exp(math.lgamma((freedom + 1) / 2) - math.lgamma(freedom / 2)) / math.sqrt(freedom * math.pi)
    density = scale * (1 + x**2 / freedom) ** (-(freedom + 1) / 2)
    return 0.5 - (density[1:] + density[:-1]).sum() / 2 * x[1]


def test_the_table_of_t_is_students_distribution():
    for freedom, row in zip(STUDENT.rows.points, STUDENT.cells, strict=True):
        for level, t in zip(STUDENT.columns.points, row, strict=True):
            assert student_tail(t + 0.012, freedom) < 1 - level < student_tail(t - 0.012, freedom)


def test_the_table_of_v_is_grubbs_two_sided_test():
    for n, (v,) in list(zip(OUTLIER_CRITERION.rows.points, OUTLIER_CRITERION.cells, strict=True))[2:]:
        above, below = (math.sqrt(n * (n - 2) * g**2 / ((n - 1) ** 2 - n * g**2)) for g in (v + 0.012, v - 0.012))
        assert student_tail(above, n - 2) < 0.025 / n < student_tail(below, n - 2)


@pytest.mark.parametrize(("side", "sign"), [("lower", -1), ("upper", 1)])
def test_one_property_by_hand(side, sign):
    solution = value(SIX, side=side)
    assert [solution["II.X"], solution["I.X"]] == pytest.approx([19 + sign * t * math.sqrt(0.2) for t in (1.16, 2.01)])
    assert solution.warnings == []


def test_water_content_is_not_factored():
    assert value([x / 100 for x in SIX], "w")["I.X"] == pytest.approx(0.19)


def test_outliers_go_one_after_another():
    solution = value([*SIX, *SIX, 25, 5])
    assert (solution["n"], solution["X_n"], solution["pass3.is_outlier"]) == (12, 19, False)
    assert_substitutions_give_results(solution)
    assert_figures_are_legible(solution)


@pytest.mark.parametrize("number", [0, 12])
def test_equal_results_need_no_margin(number):
    solution = value([number] * 6, "c")
    assert solution["I.X"] == number
    assert_figures_are_legible(solution)


def test_doubtful_samples_are_pointed_out():
    assert warned(value([18, 19, 20, 19]), "at least 6")
    assert warned(value(SIX * 12), "last row")
    scattered = value([0, 0, 0, 0, 30, 40], "c")
    assert scattered["I.X"] == 0
    assert warned(scattered, "taken as zero")


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.lists(st.integers(150, 220).map(lambda tenths: tenths / 10), min_size=12, max_size=20, unique=True))
def test_design_values_lie_below_the_mean_in_order(values):
    solution = value(values)
    assert solution["I.X"] < solution["II.X"] < solution["X_n"]
    if solution["n"] == len(values):
        assert solution["S"] == pytest.approx(statistics.stdev(values))


def test_strength_by_hand():
    # τ = 20 + 0.4σ ± 2: S_τ = √6, D = 240 000, Σσ² = 280 000, K = 4.
    solution = sm.solve("design-strength", SHEAR)
    assert solution["I.c"] == pytest.approx(20 - 2.13 * math.sqrt(7))
    assert solution["II.tan_phi"] == pytest.approx(0.4 - 1.19 * math.sqrt(36 / 240_000))
    assert solution["II.phi"] == pytest.approx(21.08, abs=0.01)
    assert_substitutions_give_results(solution)
    assert_figures_are_legible(solution)


def test_a_spoilt_shear_test_is_rejected():
    solution = sm.solve("design-strength", {"sigma": [*SHEAR["sigma"] * 2, 200], "tau": [*SHEAR["tau"] * 2, 60]})
    assert (solution["n"], solution["c"]) == (12, pytest.approx(20))
    assert_figures_are_legible(solution)


def test_a_sand_has_no_design_cohesion():
    solution = sm.solve("design-strength", SHEAR | {"tau": [55, 57, 118, 122, 181, 185]})
    assert (solution["I.c"], solution["K"]) == (0, 5)
    assert 0 < solution["I.phi"] < solution["phi"]


@pytest.mark.parametrize(
    ("problem", "data", "words"),
    [
        ("design-value", {"property": "gamma", "values": [18, 19]}, "at least 4"),
        ("design-value", {"property": "gamma", "values": [18, 18, 18, 25]}, "too few"),
        ("design-value", {"property": "colour", "values": SIX}, "not an option"),
        ("design-value", {"property": "w", "values": SIX}, "percent"),
        ("design-strength", SHEAR | {"sigma": [100] * 6}, "one stress"),
    ],
)
def test_bad_data_are_named(problem, data, words):
    assert words in refusal(problem, data)
