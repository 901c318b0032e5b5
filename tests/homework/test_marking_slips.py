"""Errors in the books' longer examples. Expected values are worked by hand from their data."""

import pytest

from soilmech.homework import mark_problem
from soilmech.problems.examples import load_example
from support.verdicts import told


def verdicts(name, answers, without=None):
    example = load_example(name)
    given = {key: value for key, value in example.given.items() if key != without}
    marks = mark_problem(example.problem, given, answers).answers
    return [told(marks[key]) for key in answers]


@pytest.mark.parametrize(
    ("name", "key", "value", "mistake"),
    [
        ("practice-02", "e", 19.8 / 26.6 * 1.26 - 1, "gamma-and-gamma-s-swapped"),
        ("textbook-4.1", "EGE-1.rho_d", 1.93 / 16, "site-water-content-in-percent"),
        ("textbook-4.1", "EGE-1.e", 2.66 / 1.93 - 1, "rho-for-rho-d"),
        ("textbook-4.1", "EGE-1.S_r", 0.15 * 1.93 / 0.585, "rho-for-rho-s"),
        ("textbook-4.1", "EGE-3.rho_sb", 2.72 / 1.582, "site-solids-not-buoyed"),
        # With γ = 19.8 under water, σ_zp − 0.2·σ_zg is 25.7 − 22.1 at z = 4.2 m and 20.5 − 24.5 at z = 4.8 m:
        # the zone ends at about 4.46 m, since the curve sags below that chord.
        ("practice-19", "H_c", 4.46, "groundwater-ignored"),
    ],
)
def test_a_typical_mistake_is_named(name, key, value, mistake):
    assert verdicts(name, {key: value}) == [mistake]


def test_one_confusion_of_units_is_charged_once():
    assert verdicts("practice-14", {"R": 0.1681, "p": 0.1663}) == ["kpa-for-mpa", "carried"]
    assert verdicts("practice-14", {"R": 0.1681, "p": 0.18}) == ["kpa-for-mpa", "wrong"]


def test_an_error_carries_past_a_value_that_the_solver_would_refuse():
    # S_r = 0.21 · 2.72/0.466 = 1.226; E_k = 0.74 · 1.466/0.17 = 6.38
    answers = {"EGE-3.e": 0.466, "EGE-3.S_r": 1.226, "EGE-3.E_k": 6.38}
    assert verdicts("textbook-4.1", answers) == ["wrong", "carried", "carried"]


def test_an_error_carries_below_the_bottom_of_the_borehole():
    # 2.13 · 128/100.8 = 2.70, and the deeper zone in stiff sand adds about 0.03.
    assert verdicts("practice-19", {"p_0": 128, "s_cm": 2.73}) == ["gross-pressure", "carried"]


@pytest.mark.parametrize(("d_f", "verdict"), [(0.96, "correct"), (1.0, "correct"), (0.997, "wrong"), (1.008, "wrong")])
def test_a_depth_rounded_up_has_no_tolerance_of_its_own(d_f, verdict):
    assert verdicts("practice-12", {"d_f": d_f}) == [verdict]


def test_a_student_may_give_the_length_of_a_pad_that_the_solver_makes_square():
    # R = 10.098 · 3 + 151.97 = 182.3; p is about 1550/12 + 42 = 171 for 3 × 4 m and 214 for 3 × 3 m.
    assert verdicts("practice-15", {"b": 3, "l": 4, "R": 182.3}, without="b") == ["correct"] * 3
    assert verdicts("practice-15", {"b": 3, "l": 3, "R": 182.3}, without="b") == ["wrong", "wrong", "correct"]


def test_a_rounding_tipped_over_by_an_earlier_one_is_honest():
    # e = 457.5/2034 = 0.2249, but 457.5/2030 = 0.2254, which the book would write as 0.23.
    # Then p_min = 203 · (1 − 6 · 0.23/4) = 133, for the exact 134.8.
    given = {**load_example("practice-17").given, "M": 457.5}
    assert mark_problem("eccentric-footing", given, {"eccentricity": 0.23, "p_min": 133}).score == 1
    assert mark_problem("eccentric-footing", given, {"p_min": 133}).score == 1
