import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import soilmech as sm
from soilmech.norms.properties import moduli
from support.arithmetic import assert_substitutions_give_results
from support.figures import assert_figures_are_legible


def plate(**changes):
    return sm.solve("plate-load", sm.example("practice-08") | changes)


def oedometer(**changes):
    return sm.solve("oedometer-modulus", sm.example("practice-09") | changes)


@pytest.mark.parametrize(
    ("changes", "E", "m_v"),
    [
        ({"depth": 5}, 48.412, 0.015285),
        ({"depth": 6}, 16.805, 0.044035),  # 0.8·0.277·0.91·0.1/0.0012
        ({"soil": "clay"}, 44.257, 0.009716),  # 0.8·0.798·0.8319·0.1/0.0012
        ({"plate_diameter": 0.357, "omega": 0.79, "nu": 0.25}, 22.034, 0.037821),  # β = 5/6
        ({"p_1": 0.075, "p_2": 0.25}, 48.412, 0.015285),  # between readings, on the same line
    ],
)
def test_plate_modulus_by_hand(changes, E, m_v):
    solution = plate(**changes)
    assert (solution["E"], solution["m_v"]) == pytest.approx((E, m_v), rel=1e-4)
    assert not solution.warnings
    assert_substitutions_give_results(solution)


def test_an_interval_past_the_bend_is_flagged():
    solution = plate(p_1=0.2, p_2=0.4)
    assert solution["p_linear"] == 0.3
    assert (solution["E"], solution["compressibility"]) == (pytest.approx(6.6016, rel=1e-4), "high")
    assert "straight part" in solution.warnings[0].en
    assert_figures_are_legible(solution)


def test_a_stiff_first_step_is_not_a_bend():
    assert plate(s_mm=[0, 0.1, 0.7, 1.3, 1.9, 3.1, 20, 50])["p_linear"] == 0.3


def test_the_tabulated_beta_follows_from_poissons_ratio():
    for soil in moduli.SOIL.terms:
        nu = moduli.POISSON.read(soil).value
        assert moduli.BETA["practice"].read(soil).value == pytest.approx(1 - 2 * nu**2 / (1 - nu), abs=0.005)


@pytest.mark.parametrize(
    ("changes", "m_k", "E"),
    [
        ({"book": "textbook"}, 6, 134.4),  # 6·0.40·1.68/0.03
        ({"soil": "loam"}, 4.35, 150.313),  # 4.35·0.62·1.672/0.03
        ({"m_k": 1, "I_L": 0.9}, 1, 23.9653),
    ],
)
def test_oedometer_modulus_by_hand(changes, m_k, E):
    solution = oedometer(**changes)
    assert (solution["m_k"], solution["E"]) == pytest.approx((m_k, E), rel=1e-5)
    assert_substitutions_give_results(solution)


@pytest.mark.parametrize(
    ("changes", "m_k", "words"),
    [({"e_0": 0.6}, 6, "end value"), ({"soil": "sand"}, 1, "only for clayey"), ({"p_2": 0.3}, 6, "only an estimate")],
)
def test_a_doubtful_correction_is_flagged(changes, m_k, words):
    solution = oedometer(**changes)
    assert solution["m_k"] == m_k
    assert words in solution.warnings[0].en


@pytest.mark.parametrize(
    ("solve", "changes", "words"),
    [
        (plate, {"p_MPa": [0, 50, 100, 150, 200, 300, 400, 500]}, "impossible"),
        (plate, {"p_MPa": [0, 0.1, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5]}, "must rise"),
        (plate, {"s_mm": [0, 1, 2]}, "3 values where 8"),
        (plate, {"s_mm": [0, 1, 2, 1.5, 3, 4, 5, 6]}, "as if the soil rose"),
        (plate, {"s_mm": [0, 1, 2, 2, 2, 4, 5, 6]}, "did not compress"),
        (plate, {"p_2": 0.6}, "within the test"),
        (plate, {"p_1": 0.2}, "within the test"),
        (plate, {"depth": None}, "depth"),
        (oedometer, {"I_L": 0.8}, "Give m_k"),
        (oedometer, {"soil": "sandy_loam", "e_0": 0.9}, "Give m_k"),
    ],
)
def test_bad_data_are_refused_with_the_cause(solve, changes, words):
    with pytest.raises(sm.InputError) as refusal:
        solve(**changes)
    assert words in refusal.value.text.en


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.floats(0.2, 15), st.floats(0, 5))
def test_the_modulus_depends_only_on_the_slope(scale, bedding):
    readings = [bedding + scale * s for s in sm.example("practice-08")["s_mm"]]
    assert plate(s_mm=readings)["E"] * scale == pytest.approx(48.412)
