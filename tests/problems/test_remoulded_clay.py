import math

import pytest

import soilmech as sm
from support.arithmetic import assert_substitutions_give_results
from support.figures import assert_figures_are_legible
from support.refusals import refusal

CLAY = {"e_0": 1.0, "sigma_str": 100, "C_c": 0.2, "p": 1000, "nu": 0}
WALL = {"p": 200, "b": 2, "H_c": 4, "E_natural": 10, "E_fill": 4, "x": [0, 10, 30], "h_fill": [0, 1, 9]}


def strip_area(z):
    """∫α dz under a strip of half-width 1."""
    return 2 / math.pi * (z * math.atan(1 / z) + math.log(1 + z * z))


def test_the_two_lines_by_hand():
    # The lines meet at lg σ = 2 + 0.6/0.2; the strains are 0.2·1/2 and 0.12·3/2.
    solution = sm.solve("remoulded-clay", CLAY)
    assert [solution[key] for key in ("lg_meet", "C_fill", "natural.E", "fill.E")] == pytest.approx(
        [5, 0.12, 10, 1 / 0.18]
    )
    assert (solution["variability"], solution["evenness"]) == (pytest.approx(1.8), "uneven")


def test_the_index_from_two_points():
    points = {"C_c": None, "sigma_1": 100, "e_1": 1.0, "sigma_2": 1000, "e_2": 0.8}
    assert sm.solve("remoulded-clay", CLAY | points)["C_c"] == pytest.approx(0.2)


def test_a_fill_that_keeps_its_strength_is_the_natural_clay():
    assert sm.solve("remoulded-clay", CLAY | {"sigma_0": 100})["variability"] == pytest.approx(1)


def test_compaction_stiffens_the_fill():
    moduli = [sm.solve("remoulded-clay", CLAY | {"e_fill": e})["fill.E"] for e in (1.1, 0.9, 0.7, 0.5)]
    assert moduli == sorted(moduli)


def test_settlements_are_the_elastic_integral():
    solution = sm.solve("uneven-base", WALL)
    whole, top = strip_area(4), strip_area(1)
    expected = [16 * whole / 10, 16 * (top / 4 + (whole - top) / 10), 16 * whole / 4]
    assert [solution[f"point{n}.s_cm"] for n in (1, 2, 3)] == pytest.approx(expected, rel=1e-3)
    mean = (10 * (expected[0] + expected[1]) + 20 * (expected[1] + expected[2])) / 60
    assert solution["C_mean"] == pytest.approx(20_000 / mean, rel=1e-3)
    assert solution["tilt"] == pytest.approx((expected[1] - expected[0]) / 1000, rel=1e-3)


@pytest.mark.parametrize(
    ("E_natural", "evenness"), [(6, "uniform"), (6.01, "uneven"), (10, "uneven"), (10.01, "very_uneven")]
)
def test_evenness_at_its_bounds(E_natural, evenness):
    assert sm.solve("uneven-base", WALL | {"E_natural": E_natural})["evenness"] == evenness


def test_a_base_without_fill_is_uniform():
    solution = sm.solve("uneven-base", WALL | {"h_fill": [0, 0, 0]})
    assert (solution["evenness"], solution["tilt"]) == ("uniform", 0)


@pytest.mark.parametrize(
    ("problem", "data"),
    [("remoulded-clay", CLAY), ("remoulded-clay", CLAY | {"C_c": 0.01, "e_fill": 0.45}), ("uneven-base", WALL)],
)
def test_the_working_reads_well(problem, data):
    solution = sm.solve(problem, data)
    assert assert_substitutions_give_results(solution)
    assert_figures_are_legible(solution)


@pytest.mark.parametrize(
    ("problem", "data", "words"),
    [
        ("remoulded-clay", CLAY | {"p": 100}, "does not compress"),
        ("remoulded-clay", CLAY | {"e_fill": 0.4}, "lines meet"),
        ("remoulded-clay", CLAY | {"sigma_0": 150}, "cannot exceed"),
        ("remoulded-clay", CLAY | {"C_c": None, "sigma_1": 50, "e_1": 1, "sigma_2": 200, "e_2": 0.9}, "sloping line"),
        ("uneven-base", WALL | {"x": [0], "h_fill": [0]}, "at least 2"),
        ("uneven-base", WALL | {"x": [0, 5, 5]}, "must increase"),
    ],
)
def test_bad_data_are_named(problem, data, words):
    assert words in refusal(problem, data)
