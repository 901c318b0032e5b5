import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import soilmech as sm
from support.arithmetic import assert_substitutions_give_results
from support.figures import assert_figures_are_legible
from support.refusals import refusal, warned

# ε_sw = 0.1·(1 − p/200)
LINE = {"p_test": [0, 200], "eps_sw": [0.1, 0]}
# The net pressure is zero, so only the soil's weight resists.
BALANCED = LINE | {"b": 1, "d": 2.5, "p": 50, "gamma": 20, "h": 20}
HOUSE = LINE | {"b": 1.2, "d": 1.5, "p": 180, "gamma": 19, "h": 8, "B_w": 6, "L_w": 12}


def heave(data, **changes):
    return sm.solve("heave", data | changes)


def test_the_test_by_hand():
    test = sm.solve("swelling-test", {"p_test": [0, 100, 200], "h_n": [20, 20, 20], "h_sat": [22.6, 20.6, 19.8]})
    assert (test["swelling"], test["p_sw"]) == ("high", pytest.approx(175))
    assert_figures_are_legible(test)


def test_a_test_that_stops_short_has_no_swelling_pressure():
    short = {"p_test": [0, 100], "eps_sw": [0.1, 0.05]}
    assert warned(sm.solve("swelling-test", short), "still swells")
    assert "outside the table" in refusal("heave", BALANCED | short)


def test_one_sublayer_by_hand():
    # z = 1 m: ξ = 0.8 gives α = 0.881; (d + z)/B = 1 gives k_g = 0.58.
    solution = heave(LINE, b=2.5, d=1, p=120, gamma=20, h=2, sublayer=2, B_w=2, L_w=2, limit_cm=3)
    total = 0.881 * 100 + 40 + 0.58 * 40
    assert solution["heave_cm"] == pytest.approx(200 * 0.1 * (1 - total / 200) * (0.8 - 0.2 * (total - 50) / 250))
    assert solution["ok"] is False


def test_thin_sublayers_give_the_integral():
    # With t = (σ − 50)/150 over 7.5 m: 750·∫ 0.075(1 − t)(0.8 − 0.12t) dt.
    solution = heave(BALANCED, sublayer=0.05)
    assert solution["heave_cm"] == pytest.approx(750 * 0.075 * (0.4 - 0.02), rel=1e-4)
    assert solution["H_sw"] == pytest.approx(7.5)


def test_clay_swells_below_a_footing_that_holds_its_top_down():
    solution = heave(HOUSE, p=260)
    assert solution["sublayer1.eps_sw"] == 0 < solution["heave_cm"]


@pytest.mark.parametrize(("water_depth", "zone"), [(7.5, 2), (5, 0)])
def test_the_zone_ends_three_metres_above_the_water(water_depth, zone):
    solution = heave(BALANCED, water_depth=water_depth)
    assert solution["H_sw"] == pytest.approx(zone)
    assert_figures_are_legible(solution)


def test_the_doubtful_cell_and_the_end_of_k_sw_are_pointed_out():
    assert warned(heave(BALANCED, B_w=1, L_w=5, h=2.5), "0.77")
    assert warned(heave(BALANCED, d=1, p=20), "end value")


@settings(max_examples=25, derandomize=True, deadline=None)
@given(p=st.floats(20, 400), more=st.floats(0, 100), b=st.floats(0.4, 3), d=st.floats(0.5, 4))
def test_a_heavier_footing_rises_no_more(p, more, b, d):
    assert heave(HOUSE, p=p + more, b=b, d=d)["heave_cm"] <= heave(HOUSE, p=p, b=b, d=d)["heave_cm"] + 1e-9


@pytest.mark.parametrize("changes", [{}, {"p": 400, "d": 4, "B_w": 3}, {"p": 80, "d": 1, "b": 0.6, "B_w": 12}])
def test_heave_reads_well(changes):
    solution = heave(HOUSE, **changes)
    assert_substitutions_give_results(solution)
    assert_figures_are_legible(solution)


def test_heave_under_a_cover_by_hand():
    layer = {"h": 8, "w": 0.2, "w_eq": 0.236, "e_0": 0.8, "sigma_tot": 175}
    solution = sm.solve("covered-heave", {"layers": [layer]})
    assert solution["heave_cm"] == pytest.approx(0.04 * 500 * 0.7)
    assert_figures_are_legible(solution)
    assert "dries" in refusal("covered-heave", {"layers": [layer | {"w_eq": 0.1}]})


@pytest.mark.parametrize(("unloaded", "factor"), [(False, 1.3), (True, 1.2)])
def test_shrinkage_by_hand(unloaded, factor):
    layers = [{"h": 1, "h_moist": 25, "h_dry": 24.5}, {"h": 4, "eps_sh": 0.01}, {"h": 3, "eps_sh": 0.01}]
    solution = sm.solve("shrinkage", {"d": 2, "layers": layers, "unloaded": unloaded})
    assert solution["shrinkage_cm"] == pytest.approx(factor * (2 + 2))
    assert_figures_are_legible(solution)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"p_test": [200, 0]}, "must increase"),
        ({"eps_sw": [10, 0]}, "percent"),
        ({"L_w": 60}, "outside the table"),
        ({"L_w": None}, "Missing"),
        ({"h": 400}, "Too many"),
    ],
)
def test_bad_data_are_named(changes, words):
    assert words in refusal("heave", HOUSE | changes)
