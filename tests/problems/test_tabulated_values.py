from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import soilmech as sm
from soilmech.norms.properties import tabulated_strength as tables
from support.arithmetic import assert_substitutions_give_results
from support.figures import assert_figures_are_legible

STRENGTH, RESISTANCE = "tabulated-strength", "tabulated-resistance"
LOESS = {"soil": "loam", "collapsible": True, "rho_d": 1.45}


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ({"I_p": 0.1, "I_L": 0.2, "e": 0.62}, (32.8, 24.3, 23.5)),
        ({"I_p": 0.1, "I_L": 0.25, "e": 0.45}, (47, 26, 34)),
        ({"I_p": 0.1, "I_L": 0.26, "e": 0.45}, (39, 24, 32)),
        ({"soil": "clay", "I_L": 0.4, "e": 0.9}, (40, 15, 13.5)),
        ({"w": 0.245, "w_L": 0.28, "w_p": 0.21, "e": 0.7}, (12, 22.5, 13)),  # I_p is exactly 0.07: a sandy loam
        ({"origin": "fluvioglacial", "I_p": 0.12, "I_L": 0.1, "e": 0.5}, (42, 25.5, 36.5)),
        ({"sand": "gravelly", "e": 0.6}, (0.5, 39, 35)),
        ({"soil": "sand", "sand": "silty", "e": 0.7}, (3, 28, 14.5)),
    ],
)
def test_properties_by_hand(data, expected):
    solution = sm.solve(STRENGTH, data)
    assert [solution[key] for key in ("c", "phi", "E")] == pytest.approx(expected)
    assert not solution.warnings
    assert_substitutions_give_results(solution)


@pytest.mark.parametrize(
    ("data", "found"),
    [
        ({"origin": "jurassic", "I_p": 0.3, "I_L": 0.1, "e": 1.3}, {"E": 17}),
        ({"origin": "moraine", "I_p": 0.1, "I_L": -0.1, "e": 0.4}, {"c": 47, "phi": 26, "E": 55}),
        ({"origin": "fluvioglacial", "I_p": 0.2, "I_L": 0.1, "e": 0.65}, {"c": 68, "phi": 20}),
    ],
)
def test_a_soil_in_one_table_only_gets_its_values_and_a_warning(data, found):
    solution = sm.solve(STRENGTH, data)
    assert {key: solution[key] for key in ("c", "phi", "E") if key in solution} == pytest.approx(found)
    assert solution.warnings
    assert_figures_are_legible(solution)


def test_every_property_falls_as_the_soil_loosens():
    for table in (*tables.SAND_TABLES.values(), *tables.CLAY_STRENGTH.values(), *tables.CLAY_MODULUS.values()):
        for row in table.cells:
            assert all(a > b for a, b in pairwise(cell for cell in row if cell is not None)), table.title.en


@pytest.mark.parametrize(
    ("data", "R_0"),
    [
        ({"I_p": 0.12, "I_L": 0.4, "e": 0.8}, 222 - 62 / 3),
        ({"I_p": 0.05, "I_L": 0.5, "e": 0.6}, 262.5),
        ({"I_p": 0.05, "I_L": 0.5, "e": 0.6, "book": "practice"}, 225),
        ({"soil": "clay", "I_L": 1, "e": 1.1}, 100),
        ({"sand": "medium", "e": 0.55}, 500),
        ({"sand": "fine", "e": 0.68, "S_r": 0.9}, 200),
        ({"sand": "silty", "density": "dense", "saturation": "moist"}, 200),
        ({"coarse_soil": "rubble", "filler": "sand"}, 600),
        ({"coarse_soil": "pebble", "I_L": 0.5}, 450),
        ({"coarse_soil": "grus", "filler": "clay", "I_L": 0.6}, 350),
        (LOESS | {"S_r": 0.35}, 375),
        (LOESS | {"S_r": 0.65}, 282.5),
        (LOESS | {"S_r": 0.35, "wetted": True}, 190),
        (LOESS | {"compacted": True, "rho_d": 1.64}, 270),
    ],
)
def test_resistance_by_hand(data, R_0):
    solution = sm.solve(RESISTANCE, data)
    assert solution["R_0"] == pytest.approx(R_0)
    assert not solution.warnings
    assert_substitutions_give_results(solution)
    assert_figures_are_legible(solution)


@pytest.mark.parametrize(
    ("problem", "data", "words"),
    [
        (STRENGTH, {"I_p": 0.1, "I_L": 0.8, "e": 0.7}, "I_L ≤ 0.75"),
        (STRENGTH, {"I_p": 0.1, "I_L": 0.6, "e": 1.2}, "e from 0.45 to 1.05"),
        (STRENGTH, {"I_p": 10, "I_L": 0.2, "e": 0.5}, "percent"),
        (STRENGTH, {"sand": "coarse", "e": 0.7}, "e from 0.45 to 0.65"),
        (STRENGTH, {"origin": "jurassic", "soil": "loam", "I_L": 0, "e": 1}, "has no loam"),
        (STRENGTH, {"e": 0.5}, "The soil is missing"),
        (RESISTANCE, {"I_p": 0.1, "soil": "clay", "I_L": 0, "e": 0.7}, "contradicts"),
        (RESISTANCE, {"I_p": 0.05, "I_L": 0.5, "e": 0.8}, "e from 0.5 to 0.7"),
        (RESISTANCE, {"sand": "medium", "e": 0.75}, "loose sand"),
        (RESISTANCE, {"sand": "gravelly", "e": 0.5}, "no gravelly sand"),
        (RESISTANCE, {"sand": "fine", "e": 0.6}, "S_r"),
        (RESISTANCE, {"coarse_soil": "boulder", "filler": "sand"}, "pebble, rubble"),
        (RESISTANCE, {"coarse_soil": "gravel", "I_L": 0.8}, "I_L ≤ 0.75"),
        (RESISTANCE, LOESS | {"soil": "clay", "S_r": 0.4}, "no clay"),
        (RESISTANCE, LOESS | {"rho_d": 1.3, "S_r": 0.4}, "from 1.35 to 1.55"),
    ],
)
def test_a_soil_off_the_tables_is_refused_with_the_cause(problem, data, words):
    with pytest.raises(sm.InputError) as refusal:
        sm.solve(problem, data)
    assert words in refusal.value.text.en


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.floats(0.7, 1), st.floats(0, 1))
def test_double_interpolation_does_not_depend_on_its_order(e, I_L):
    share = (e - 0.7) / 0.3
    e_first = (250 - 50 * share) * (1 - I_L) + (180 - 80 * share) * I_L
    assert sm.solve(RESISTANCE, {"soil": "loam", "I_L": I_L, "e": e})["R_0"] == pytest.approx(e_first)
