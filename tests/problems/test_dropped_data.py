"""A key is used, refused or reported, and data that contradict each other are never passed in silence."""

import pytest

import soilmech as sm
from soilmech.problems.examples import load_example
from support.refusals import refusal, warned

GROUND = {"phi": 20, "c": 13, "gamma_below": 18, "gamma_above": 17, "gamma_c1": 1.2, "gamma_c2": 1, "k": 1, "b": 2}
VALUES = {"M": 80, "M_b": 80, "Q": 40, "Q_b": 40, "water_depth": 0.5, "basement_depth": 1, "surcharge": 40, "z": 1}
VALUES |= {"l": 9, "N": 900, "p": 300, "circular": True, "neighbours": [{"x": 9, "b": 3, "l": 3, "p": 300}]}


def changed(name, **changes):
    example = load_example(name)
    return example.problem, example.given | changes


@pytest.mark.parametrize("number", range(12, 20))
@pytest.mark.parametrize("key", VALUES)
def test_a_load_or_a_condition_is_used_or_refused(number, key):
    problem, given = changed(f"practice-{number}")
    try:
        solution = sm.solve(problem, {key: VALUES[key]} | given)
    except sm.InputError:
        assert key not in given
    else:
        assert key in given or solution.warnings or solution.results != sm.solve(problem, given).results
        assert not warned(solution, "Not used")


def test_a_refusal_names_the_key_and_the_way_out():
    assert "The key M has no part" in refusal(*changed("practice-16", M=50))
    assert "eccentric-footing" in refusal(*changed("practice-18", Q=50))
    assert "buoyancy" in refusal(*changed("practice-14", water_depth=1))
    assert sm.solve(*changed("practice-14", water_depth=9))["ok"]


def test_a_load_far_from_the_pressure_times_the_area():
    strip = {"N": 1200, "p": 250, "b": 1.6, "l": None, "d": 2.5, "z": 1.5}
    assert "p·A = 400.0\N{NO-BREAK SPACE}kN/m" in refusal(*changed("practice-16", **strip))
    assert warned(sm.solve(*changed("practice-16", N=2400)), "contradict")
    assert warned(sm.solve(*changed("practice-16", N=900)), "contradict")
    assert "contradict" in refusal(*changed("practice-19", N=5000))


def test_an_equivalent_footing_smaller_than_the_real_one_is_explained():
    assert warned(sm.solve(*changed("practice-16", z=0)), "smaller than the real one")
    assert sm.solve(*changed("practice-16", z=0, N=None))["b_z"] > 3.5


@pytest.mark.parametrize(
    ("problem", "given"),
    [
        ("design-resistance", GROUND | {"d": 1, "strength_from": "tables"}),
        ("design-resistance", GROUND | {"d": 1, "gamma_c2": 1.1, "flexible": True}),
        ("design-resistance", GROUND | {"d": 3, "basement_depth": 1, "d_b": 2}),
        changed("practice-14", d_1=5),
        changed("practice-18", d=2),
        changed("practice-18", surcharge=40),
        ("tabulated-strength", {"soil": "clay", "w": 0.2, "w_L": 0.3, "w_p": 0.18, "e": 0.7}),
        ("classification", {"sand": "fine", "e": 0.66, "e_max": 0.85, "e_min": 0.55, "I_D": 0.9}),
    ],
)
def test_contradictions_are_reported(problem, given):
    assert warned(sm.solve(problem, given), "contradict each other")


def test_a_depth_that_contradicts_the_founding_depth_does_not_raise_the_resistance():
    assert sm.solve(*changed("practice-14", d_1=5))["R"] == sm.solve(*changed("practice-14"))["R"]
    assert warned(sm.solve(*changed("practice-15", basement_depth=1.8, d_1=2)), "below the basement floor")
    assert "both a sand" in refusal("design-resistance", GROUND | {"d": 1, "soil": "clay", "sand": "fine"})


@pytest.mark.parametrize(
    ("problem", "given", "key"),
    [
        ("classification", {"w": 0.2, "w_L": 0.3, "w_p": 0.18, "I_p": 0.25}, "I_p"),
        ("classification", {"I_p": 0.12, "rho": 1.9}, "rho"),
        ("tabulated-resistance", {"soil": "loam", "I_L": 0.3, "e": 0.7, "w_L": 0.6}, "w_L"),
        (*changed("lab-5", w_L=0.9), "w_L"),
        (*changed("lab-2", angles=[30, 31], heights_cm=[5, 5]), "heights_cm"),
    ],
)
def test_the_loser_of_two_ways_to_give_a_value_is_named(problem, given, key):
    assert warned(sm.solve(problem, given), key)


def test_a_limit_above_the_table_is_reported():
    assert warned(sm.solve(*changed("practice-19", structure="concrete_frame", s_u_cm=20)), "above the table")
