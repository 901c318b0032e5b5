"""Collapse under own weight, against hand calculations."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import soilmech as sm
from support.arithmetic import assert_substitutions_give_results
from support.figures import assert_figures_are_legible

PRESSURES = [0, 100, 200, 400]


def log(**changes):
    return sm.solve("collapse-settlement", sm.example("textbook-4.3") | changes)


def loess(h, **more):
    """ε_sl = p/10000, so p_sl = 100 kPa."""
    return {"h": h, "gamma": 20, "eps_sl": [0, 0.01, 0.02, 0.04], **more}


def site(*layers, **changes):
    return sm.solve("collapse-type", {"p": PRESSURES, "k_sl": 1, "layers": list(layers)} | changes)


def test_start_is_found_between_the_rows():
    solution = log(start_depth=None)
    start = 4 + 2 * (96 - 73.6) / 36.8
    assert solution["start_depth"] == pytest.approx(start)
    assert solution["s_sl_cm"] == pytest.approx(26.4 + 50 * (6 - start) * (0.030 + 0.003 * (start - 4)))
    assert assert_substitutions_give_results(solution)


def test_start_above_the_first_sample():
    solution = log(start_depth=None, p_sl=[18.2] * 9)
    assert (solution["start_depth"], solution["eps_start"]) == pytest.approx((1, 0.012))


def test_no_collapse_where_the_overburden_stays_below_the_threshold():
    for solution in (log(start_depth=None, p_sl=[400] * 9), site(loess(4)), site(loess(9, eps_sl=[0, 0, 0, 0.005]))):
        assert (solution["s_sl_cm"], solution["thickness"], solution["type"]) == (0, 0, 1)
        assert_figures_are_legible(solution)


def test_stable_rows_inside_the_zone_are_flagged():
    assert "10" in log(p_sl=[96, 96, 96, 85, 300, 85, 80, 80, 80]).warnings[0].en


@pytest.mark.parametrize(("h", "k_sl"), [(11, 1), (15, 1), (17, 1.1), (21, 1.25)])
def test_factor_by_the_depth_of_the_stratum(h, k_sl):
    solution = site(loess(h, gamma=10, p_sl=10), k_sl=None)
    assert solution["k_sl"] == pytest.approx(k_sl)
    assert solution["s_sl_cm"] == pytest.approx(k_sl * 0.1 * (h * h - 1) / 2)


def test_threshold_and_start_come_from_the_curve():
    solution = site(loess(12))
    assert (solution["layer1.p_sl"], solution["start_depth"], solution["thickness"]) == pytest.approx((100, 5, 7))
    assert solution["s_sl_cm"] == pytest.approx(600 * (0.010 + 0.022) / 2 + 100 * 0.022)
    assert assert_substitutions_give_results(solution)


def test_a_stable_layer_weighs_but_splits_the_zone():
    solution = site(loess(7), {"h": 3, "gamma": 20}, loess(2), {"h": 5, "gamma": 21})
    assert (solution["thickness"], solution["sigma_zg_bottom"]) == pytest.approx((4, 240))
    assert solution["s_sl_cm"] == pytest.approx(200 * 0.012 + 200 * 0.022)
    assert_figures_are_legible(solution)


@pytest.mark.parametrize(("strain", "kind"), [(0.025, 1), (0.0251, 2)])
def test_five_centimetres_is_still_the_first_type(strain, kind):
    assert site(loess(7, p_sl=100, eps_sl=[0, strain, strain, strain]))["type"] == kind


def test_a_thick_zone_with_little_collapse_is_flagged():
    solution = site(loess(8))
    assert solution["type"] == 1
    assert "stricter" in solution.warnings[0].en


def test_a_reading_just_beyond_the_test_is_flagged():
    solution = sm.solve("collapse-type", sm.example("textbook-4.4") | {"start_depth": None})
    assert solution["start_depth"] == pytest.approx(85 / 16.2)
    assert solution["point6.eps_sl"] == 0.04
    assert "last value" in solution.warnings[0].en


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: log(depth=[2, 4, 4, 8, 10, 12, 14, 16, 18]), "must increase"),
        (lambda: log(p_sl=[90]), "9 are needed"),
        (lambda: log(eps_sl=[1.2] * 9), "write a fraction"),
        (lambda: log(start_depth=19), "below the collapsible stratum"),
        (lambda: site(loess(30)), "tested only up to 400"),
        (lambda: site({"h": 5, "gamma": 18}), "No layer"),
        (lambda: site({"h": 5, "gamma": 18, "p_sl": 80}), "key eps_sl"),
        (lambda: site(loess(9, eps_sl=[0.02] * 4)), "zero pressure"),
    ],
)
def test_bad_data_are_named(attempt, words):
    with pytest.raises(sm.InputError) as caught:
        attempt()
    assert words in caught.value.text.en


@given(st.floats(6, 19), st.floats(0.05, 0.95))
def test_splitting_a_layer_changes_nothing(h, share):
    split = site(loess(h * share), loess(h * (1 - share)))
    assert split["s_sl_cm"] == pytest.approx(site(loess(h))["s_sl_cm"])


@given(st.floats(6, 19))
def test_thin_slices_give_the_integral(h):
    assert site(loess(h), step=0.1)["s_sl_cm"] == pytest.approx(0.1 * (h * h - 25), abs=0.002)


@given(st.floats(0, 17), st.floats(0.01, 1))
def test_a_deeper_start_gives_less_collapse(start, more):
    assert log(start_depth=start + more)["s_sl_cm"] < log(start_depth=start)["s_sl_cm"]
