"""Footings and the weak layer on other numbers than the book's."""

import contextlib
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from soilmech import InputError, example, solve
from soilmech.norms.footings.pressures import SLAB_WIDTHS
from support.arithmetic import assert_substitutions_give_results
from support.figures import assert_figures_are_legible

STRIP, PAD, WEAK, ECCENTRIC, BASEMENT = range(14, 19)
PROBLEMS = {
    STRIP: "strip-footing",
    PAD: "pad-footing",
    WEAK: "weak-layer",
    ECCENTRIC: "eccentric-footing",
    BASEMENT: "basement-footing",
}


def changed(number, **changes):
    return solve(PROBLEMS[number], example(f"practice-{number}") | changes)


@pytest.mark.parametrize(
    ("number", "changes", "expected"),
    [
        (STRIP, {"b": None}, {"b": 1.6, "ok": True}),
        (STRIP, {"b": None, "R_0": None, "gamma_mean": None}, {"b": 1.6}),
        (STRIP, {"b": None, "R_0": 100}, {"b": 1.6}),
        (STRIP, {"b": None, "N": 205}, {"b": 2.0}),
        (STRIP, {"b": None, "N": 205, "size_step": 0.1}, {"b": 1.7}),
        (STRIP, {"b": 1.2}, {"R": 164.089, "p": 207.85, "ok": False}),
        (STRIP, {"M": 20}, {"p_max": 166.2875 + 20 * 6 / 1.6**2, "ok": False}),
        (PAD, {"b": None}, {"b": 3.3}),
        (PAD, {"b": 3, "l": 4}, {"R": 182.266, "V": 6.258, "p": (1550 + 143.934 + 362.556) / 12}),
        (PAD, {"b": None, "l": 4}, {"b": 3.0}),
        (PAD, {"slab_height": None, "pedestal_width": None, "gamma_concrete": None}, {"p": 1550 / 12.25 + 44}),
        (ECCENTRIC, {"b": None, "l": None}, {"b": 2.4, "l": 4.2}),
        (ECCENTRIC, {"l": None}, {"l": 3.9}),
        (ECCENTRIC, {"b": 4, "l": 2.5}, {"R": 239.477, "p_max": 203.4 + 450 * 6 / 25, "ok": False}),
        (ECCENTRIC, {"M": -450}, {"p_max": 270.9, "p_min": 135.9}),
        (ECCENTRIC, {"M": 1356}, {"p_max": 406.8, "p_min": 0, "full_contact": True}),
        (ECCENTRIC, {"M": 2034}, {"contact_length": 3, "p_max": 2 * 2034 / 7.5, "p_min": 0, "full_contact": False}),
        (ECCENTRIC, {"N": 400, "M": 650}, {"full_contact": False, "ok": False}),
        (BASEMENT, {"b": None}, {"b": 1.6, "ok": True}),
        (BASEMENT, {"d_1": None}, {"d_1": 0.6, "R": 217.243}),
        (BASEMENT, {"basement_width": 24}, {"d_b": 0, "R": 132.735}),
        (BASEMENT, {"e_0": 0.05}, {"M": 12.969 - 6}),
        (BASEMENT, {"surcharge_height": None, "surcharge": 10}, {"p_earth": (63.4 + 10) / 3}),
        (BASEMENT, {"b": 2}, {"M": -3.198, "p_max": 173.675 + 3.198 * 6 / 4}),
        (WEAK, {"z": 0, "N": 2000}, {"alpha": 1, "sigma_z": 169.3, "ok": False}),
        (WEAK, {"l": 6.3, "N": 3100}, {"alpha": 0.717, "a": 1.4, "b_z": (3100 / (0.717 * 129.7) + 1.96) ** 0.5 - 1.4}),
        (WEAK, {"b": 6.3, "N": 3100}, {"alpha": 0.717, "a": 1.4}),
        (WEAK, {"l": None, "N": 500}, {"alpha": 0.755, "b_z": 500 / (0.755 * 129.7)}),
        (WEAK, {"gamma_bearing": 10}, {"sigma_zg": 60.6, "R_z": 17.670 + 1.94 * 60.6 + 48.62}),
    ],
)
def test_by_hand(number, changes, expected):
    solution = changed(number, **changes)
    assert {key: solution[key] for key in expected} == pytest.approx(expected, abs=0.002)
    assert not solution.warnings
    assert_substitutions_give_results(solution)


def test_the_trials_are_shown_in_the_order_made():
    trials = next(record for record in changed(STRIP, b=None).records if record.key == "trials")
    assert [(row[0], row[-1]) for row in trials.rows] == [(1.2, False), (1.4, False), (1.6, True)]


@pytest.mark.parametrize(
    ("number", "changes", "named"),
    [
        (STRIP, {"b": None, "N": 500}, "No standard footing carries this load. Even the largest, 3.2 m"),
        (STRIP, {"b": None, "wall_width": 4}, "wider than the largest"),
        (PAD, {"b": None, "N": 9000}, "6 × 6 m"),
        (ECCENTRIC, {"b": None, "l": None, "M": 90_000}, "No standard footing"),
        (BASEMENT, {"b": None, "N": 900}, "No standard footing"),
        (STRIP, {"b": 0.4}, "narrower than the wall"),
        (STRIP, {"slab_height": 2.5}, "slab_height"),
        (STRIP, {"wall_width": None}, "wall_width"),
        (STRIP, {"R_0": 0.22}, "in kPa"),
        (ECCENTRIC, {"M": 4100}, "overturns"),
        (BASEMENT, {"basement_depth": 3.6}, "below the base"),
        (WEAK, {"p": 30, "N": None}, "adds no stress"),
    ],
)
def test_bad_data_are_named(number, changes, named):
    with pytest.raises(InputError) as refusal:
        changed(number, **changes)
    assert named in refusal.value.text.en


def test_a_weak_layer_below_the_table_of_alpha():
    # So deep down the base acts as a point load, and Boussinesq gives 3P/(2πz²).
    solution = changed(WEAK, z=30)
    assert solution["alpha"] == pytest.approx(3 * 3.5**2 / (2 * math.pi * 30**2), rel=0.01)
    assert_figures_are_legible(solution)


@pytest.mark.parametrize(
    ("basement", "d_1", "d_b"),
    [
        ({"basement_depth": 1.5}, 0.7, 1.5),
        ({"d_1": 0.5, "d_b": 1.7}, 0.5, 1.7),
        ({"basement_depth": 1.5, "d_b": 0}, 0.7, 0),
    ],
)
def test_a_pad_in_a_basement(basement, d_1, d_b):
    terms = 0.51 * 3.5 * 18 + 3.06 * d_1 * 18 + 2.06 * d_b * 18 + 5.66 * 3
    assert changed(PAD, **basement)["R"] == pytest.approx(1.1 * terms)


def test_a_moment_on_a_pad_is_not_ignored():
    solution = changed(PAD, M=450)
    assert solution["p_max"] - solution["p"] == pytest.approx(450 / (3.5**3 / 6))
    assert_figures_are_legible(solution)


def test_levels_that_do_not_add_up_get_a_warning():
    assert "d_1" in changed(BASEMENT, d_1=1.5).warnings[0].en


@given(number=st.sampled_from([STRIP, BASEMENT]), N=st.floats(30, 400), phi=st.floats(20, 40), R_0=st.floats(90, 600))
def test_the_chosen_slab_is_the_narrowest_that_passes(number, N, phi, R_0):
    def passes(b):
        with contextlib.suppress(InputError):
            return changed(number, N=N, phi=phi, b=b)["ok"]

    assert changed(number, N=N, phi=phi, R_0=R_0, b=None)["b"] == next(filter(passes, SLAB_WIDTHS))


@given(M=st.floats(0, 4000))
def test_the_pressure_diagram_balances_the_force_and_the_moment(M):
    s = changed(ECCENTRIC, M=M)
    length = 4 if s["full_contact"] else s["contact_length"]
    force = (s["p_max"] + s["p_min"]) / 2 * length * 2.5
    from_edge = length / 3 * (s["p_max"] + 2 * s["p_min"]) / (s["p_max"] + s["p_min"])
    assert (force, force * (2 - from_edge)) == pytest.approx((2034, M), abs=1e-6)


@given(l=st.floats(3.5, 50), z=st.floats(0, 15))
def test_the_equivalent_footing_keeps_the_area_and_the_difference_of_the_sides(l, z):
    solution = changed(WEAK, l=l, z=z)
    assert solution["b_z"] * (solution["b_z"] + l - 3.5) * solution["sigma_zp"] == pytest.approx(1550)


def basement_of_depth(depth):
    return {"basement_depth": depth, "backfill": [{"h": 1.2, "gamma": 18}, {"h": depth - 0.6, "gamma": 19}]}


@pytest.mark.parametrize(
    ("number", "changes"),
    [
        (STRIP, {"b": None, "d": 0.8, "N": 80}),
        (STRIP, {"b": None, "d": 3.5, "phi": 36}),
        (STRIP, {"M": 30}),
        (PAD, {"b": 6, "N": 500}),
        (PAD, {"b": 1.5, "N": 4000}),
        (WEAK, {"z": 0.3, "p": 400}),
        (WEAK, {"z": 6, "p": 100}),
        (ECCENTRIC, {"M": 2000, "l": 6}),
        (ECCENTRIC, {"M": 0, "l": 2, "b": 4.5}),
        (BASEMENT, basement_of_depth(1) | {"b": 3.2}),
        (BASEMENT, basement_of_depth(4) | {"b": 1, "basement_width": 30}),
    ],
)
def test_figures_are_legible_at_the_ends_of_the_sliders(number, changes):
    assert_figures_are_legible(changed(number, **changes))
