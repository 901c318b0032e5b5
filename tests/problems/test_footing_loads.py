"""Horizontal forces, two moments, lift-off, basements, layered ground and cushions, against hand calculations."""

import math

import pytest

from soilmech import solve
from soilmech.norms.footings.no_tension import find_contact
from support.arithmetic import assert_substitutions_give_results
from support.refusals import refusal, warned

BUILDING = {"flexible": True, "strength_from": "tests"}
LOAM = {"phi": 20, "c": 20, "gamma_below": 19, "gamma_above": 18, "I_L": 0.3} | BUILDING
SOFT = {"phi": 12, "c": 8, "gamma_below": 17, "gamma_above": 18, "I_L": 0.8} | BUILDING
COLUMN = LOAM | {"N": 1000, "d": 1.8, "M": 150, "Q": 110, "b": 2.1, "l": 2.7, "M_b": 200}
WALL = LOAM | {"N": 60, "d": 1.2, "M": 18, "b": 1.2}
OVER_SOFT = SOFT | {"N": 1000, "p": 250, "b": 2, "l": 2, "d": 3.6, "z": 1.2}
CUSHION = SOFT | {"p": 220, "b": 1.6, "d": 1.5, "gamma_cushion": 18, "R_0": 250}
LAYERS = [
    {"h": 1, "gamma": 16},
    {"h": 1.4, "gamma": 19, "phi": 22, "c": 20, "I_L": 0.3},
    {"h": 6, "gamma": 18, "phi": 12, "c": 10, "I_L": 0.8},
]
LAYERED = BUILDING | {"d": 2, "layers": LAYERS}


def has(solution, within=0.05, **expected):
    assert {key: solution[key] for key in expected} == pytest.approx(expected, abs=within)
    assert_substitutions_give_results(solution)


def test_a_horizontal_force_and_a_second_moment_fail_the_footing():
    # p = 1204.12/5.67 = 212.37, M/W = 348/2.5515 = 136.39, M_b/W_b = 200/1.9845 = 100.78; R = 279.23.
    solution = solve("eccentric-footing", COLUMN)
    has(solution, M=348, p_max=348.76, p_max_b=313.15, p_corner=449.54, p_limit=335.08, p_corner_limit=418.85)
    assert (solution["ok"], solution["full_contact"], solution.warnings) == (False, False, [])


def test_the_corner_alone_can_fail_a_footing():
    # p = 212.37, and each moment adds 105: the edges stay under 335, the corner passes 419, and nothing lifts.
    solution = solve("eccentric-footing", COLUMN | {"Q": None, "M": 105 * 2.5515, "M_b": 105 * 1.9845})
    has(solution, p_max=317.37, p_corner=422.37, p_corner_min=2.37)
    assert (solution["full_contact"], solution["ok"]) == (True, False)


def test_forces_alone_make_the_moments_and_a_sign_counts():
    forces = COLUMN | {"M": None, "M_b": None, "Q_b": 50, "footing_height": 1.5}
    has(solve("eccentric-footing", forces), M=165, M_b=75)
    has(solve("pad-footing", COLUMN | {"M": -150}), M=48)
    has(solve("strip-footing", WALL | {"M": None, "Q": 10}), M=12, p_max=74 + 12 * 6 / 1.44)


def test_a_sized_footing_passes_all_the_conditions():
    solution = solve("eccentric-footing", COLUMN | {"b": None, "l": None})
    b, l, R = solution["b"], solution["l"], solution["R"]
    p, along_l, along_b = 1000 / (b * l) + 36, 6 * 348 / (b * l * l), 6 * 200 / (l * b * b)
    assert p + max(along_l, along_b) <= 1.2 * R
    assert along_l + along_b <= min(p, 1.5 * R - p)


def test_lift_off_fails_unless_it_is_allowed():
    # N = 88.8, e = 0.2027, and the triangle is 3·(0.6 − 0.2027) = 1.192 long.
    assert not solve("strip-footing", WALL)["ok"]
    allowed = solve("strip-footing", WALL | {"partial_contact": True})
    has(allowed, 0.01, contact_share=0.993, p_max=149.01, ok=True)
    assert not solve("strip-footing", WALL | {"partial_contact": True, "M": 27})["ok"]  # e = 0.304 > b/4


def test_a_lifted_corner_against_closed_forms():
    # Beyond both quarter points the diagram is a pyramid on legs of 4·0.2 and 4·0.1.
    pyramid = find_contact(0.3, 0.4)
    assert (pyramid.at(0.5, 0.5), pyramid.share) == pytest.approx((3 / (8 * 0.2 * 0.1), 0.16))
    wedge = find_contact(0.25, 0)
    assert (wedge.at(0.5, 0.5), wedge.share) == pytest.approx((2 / 0.75, 0.75))
    assert find_contact(0.4999, 0.4999).at(0.5, 0.5) == pytest.approx(3 / 8e-8, rel=1e-3)


def test_a_lifted_corner_balances_the_load():
    contact, grid = find_contact(0.15, 0.12), [(i + 0.5) / 100 - 0.5 for i in range(100)]
    cells = [(x, y, max(contact.at(x, y), 0) / 1e4) for x in grid for y in grid]
    sums = [sum(p for _, _, p in cells), sum(x * p for x, _, p in cells), sum(y * p for _, y, p in cells)]
    assert sums == pytest.approx([1, 0.15, 0.12], abs=1e-4)
    allowed = solve("eccentric-footing", COLUMN | {"partial_contact": True})
    assert 449.54 < allowed["p_corner"] < 451
    assert not allowed["ok"]


def test_a_basement_takes_the_cover_off_a_weak_layer():
    # R_z = 1.1·(0.23·2.985·17 + 1.94·1.8·18 + 0.94·2·18 + 4.42·8)
    has(solve("weak-layer", OVER_SOFT | {"basement_depth": 3.0}), R_z=158.1, sigma_z=198.63, ok=False)
    has(solve("weak-layer", OVER_SOFT), R_z=236.1, ok=True)


def test_a_pad_inside_a_basement_carries_fill_only_up_to_the_floor():
    pad = LOAM | {"N": 1050, "d": 3.6, "basement_depth": 2.8}
    assert solve("pad-footing", pad)["b"] == 2.4
    has(solve("pad-footing", pad | {"inside_basement": True}), b=2.1, p=1050 / 4.41 + 0.8 * 20)
    shaped = pad | {"inside_basement": True, "b": 2, "slab_height": 0.5, "pedestal_width": 1}
    has(solve("pad-footing", shaped), V=2.3, N_fill=0.9 * 18)


def test_either_the_load_or_the_pressure_is_enough():
    has(solve("weak-layer", OVER_SOFT | {"N": None}), N=1000, R_z=236.1)
    has(solve("weak-layer", OVER_SOFT | {"p": None}), p=250, R_z=236.1)


def test_resistance_on_layers_takes_the_means_over_half_the_width():
    # 0.4 m of φ = 22°, c = 20 and 0.6 m of φ = 12°, c = 10; the factors for 16° are 0.36, 2.43 and 4.99.
    solution = solve("design-resistance", LAYERED | {"b": 2})
    has(solution, phi=16, c=14, gamma_below=18.4, gamma_above=17.5, R=1.2 * (13.248 + 85.05 + 69.86))
    assert not solution.warnings


def test_layers_under_water_are_buoyed():
    wet = [layer | {"gamma_sb": 9} for layer in LAYERS]
    has(
        solve("design-resistance", LAYERED | {"b": 2, "layers": wet, "water_depth": 1.5}), gamma_below=9, gamma_above=15
    )


def test_uniform_layers_give_the_uniform_result():
    layer = {"h": 2, "gamma": 19, "phi": 20, "c": 20}
    layered = solve("pad-footing", BUILDING | {"I_L": 0.3, "N": 900, "d": 1.5, "layers": [layer] * 3})
    uniform = solve("pad-footing", LOAM | {"gamma_above": 19, "N": 900, "d": 1.5})
    assert (layered["b"], layered["R"]) == pytest.approx((uniform["b"], uniform["R"]))


def test_a_weak_layer_below_the_averaged_zone_still_fails_the_footing():
    # ξ = 2: σ_z = 54 + 0.55·(240 − 35) = 166.75, and R_z = 1.1·(0.06·2.129·18 + 1.25·54 + 3.51·10).
    layers = [LAYERS[0], LAYERS[1] | {"h": 2}, LAYERS[2] | {"phi": 4}]
    solution = solve("strip-footing", LAYERED | {"layers": layers, "N": 200, "b": 1})
    has(solution, **{"layer3.sigma_z": 166.75, "layer3.R_z": 115.39, "ok": False})
    assert solution["p"] < solution["R"]


def test_layers_that_do_not_say_enough():
    assert "averaged down to" in refusal("design-resistance", LAYERED | {"b": 2, "layers": LAYERS[:2]})
    assert "described twice" in refusal("design-resistance", LAYERED | {"b": 2, "phi": 20})
    assert "key phi" in refusal("pad-footing", LAYERED | {"N": 500, "d": 0.5, "I_L": 0.3})
    unknown = [*LAYERS, {"h": 2, "gamma": 17}]
    assert warned(solve("pad-footing", LAYERED | {"N": 500, "layers": unknown}), "Layer 4 is not checked")


def test_a_cushion_is_the_thinnest_that_the_weak_soil_bears():
    # z = 1.5: α = 0.579, σ_z = 165.7, R_z = 167.7.  z = 1.4: α = 0.6075, σ_z = 169.4, R_z = 163.2.
    solution = solve("sand-cushion", CUSHION)
    has(solution, 0.1, z=1.5, sigma_z=165.7, R_z=167.7, b_cushion=1.6 + math.sqrt(3), ok=True)
    has(solve("sand-cushion", CUSHION | {"z": 1.4}), 0.1, sigma_z=169.4, R_z=163.2, ok=False)


def test_the_limits_of_a_cushion():
    assert solve("sand-cushion", CUSHION | {"p": 80})["z"] == 0
    assert not solve("sand-cushion", CUSHION | {"R_0": 200})["ok"]
    assert warned(solve("sand-cushion", CUSHION | {"R_0": None}), "itself is not checked")
    assert "fails even under" in refusal("sand-cushion", CUSHION | {"phi": 0, "c": 2})


def test_sizing_says_so_when_the_profile_is_too_short():
    assert "averaged down to" in refusal("pad-footing", LAYERED | {"N": 900, "layers": LAYERS[:2]})


def test_the_bearing_layer_describes_its_own_soil():
    solution = solve("design-resistance", LAYERED | {"b": 2, "I_L": 0.1})
    assert solution["gamma_c1"] == 1.2
    assert warned(solution, "Not used in the calculation: I_L")


def test_what_a_verdict_does_not_cover_is_a_warning():
    assert warned(solve("pad-footing", COLUMN | {"Q": 400, "M": -700}), "Sliding")
    assert warned(solve("weak-layer", OVER_SOFT | {"d_b": 2}), "If the basement is deeper")
    assert "The key Mx" in refusal("pad-footing", COLUMN | {"Mx": 50})
