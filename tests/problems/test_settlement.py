"""Layer summation. Hand calculations use a 2 m square, whose α at z = 0, 0.4, 0.8... are the table's own cells."""

import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import soilmech as sm
from support.arithmetic import assert_substitutions_give_results
from support.figures import assert_figures_are_legible

SQUARE = [1, 0.960, 0.800, 0.606, 0.449, 0.336, 0.257, 0.201, 0.160, 0.131, 0.108, 0.091, 0.077, 0.067]


def soil(h, E=10, **more):
    return {"h": h, "gamma": 20, "E": E, **more}


def solve(**changes):
    return sm.solve("settlement", {"b": 2, "l": 2, "d": 1, "p": 220, "layers": [soil(30)]} | changes)


def area(rows):
    """Under the diagram of α, down to the row with this index."""
    return 0.4 * (sum(SQUARE[: rows + 1]) - (SQUARE[0] + SQUARE[rows]) / 2)


def test_1983_by_hand():
    # p_0 = 200. At 3.6 m: 26.2 − 18.4 = 7.8; at 4.0 m: 21.6 − 20 = 1.6; at 4.4 m: 18.2 − 21.6 = −3.4.
    solution = solve()
    assert solution["H_c"] == pytest.approx(4.128)
    last = 0.128 * (21.6 + 0.2 * 20 * 5.128) / 2
    assert solution["s_cm"] == pytest.approx(0.8 * (200 * area(10) + last) / 100)


@pytest.mark.parametrize(
    ("changes", "compliance"),
    [
        ({}, 200 / 10 + 20 / 50),
        ({"layers": [soil(30, E_e=25)]}, 200 / 10 + 20 / 25),
        ({"skip_reloading": True}, 200 / 10),
    ],
)
def test_2016_by_hand(changes, compliance):
    # At 2.8 m: 44.22 − 38 = 6.22; at 3.2 m: 35.2 − 42 = −6.8.
    solution = solve(norm="SP-2016", **changes)
    beyond = 0.4 * 6.22 / 13.02
    assert solution["H_c"] == pytest.approx(2.8 + beyond)
    whole = area(7) + beyond * (0.201 - 0.041 * beyond / 0.8)
    assert solution["s_cm"] == pytest.approx(0.08 * whole * compliance)
    assert assert_substitutions_give_results(solution)


def test_2016_light_footing_only_reloads_down_to_the_least_depth():
    solution = solve(norm="SP-2016", d=4, p=50)
    assert solution["H_c"] == 1
    assert solution["s_cm"] == pytest.approx(0.08 * 50 * (area(2) + 0.2 * (0.8 + 0.703) / 2) / 50)
    assert solution.warnings


@pytest.mark.parametrize(("b", "least"), [(8, 4), (30, 7), (80, 10)])
def test_2016_least_depth(b, least):
    assert solve(norm="SP-2016", b=b, l=b, p=30)["H_c"] == pytest.approx(least)


def test_2016_wide_pit_unloads_deeper_soil():
    solution = solve(norm="SP-2016", pit_b=4, pit_l=4)
    assert solution["point2.sigma_zgamma"] == pytest.approx(0.960 * 20)
    assert solution["s_cm"] < solve(norm="SP-2016")["s_cm"]


def test_1983_unloaded_ground_does_not_settle():
    solution = solve(p=15)
    assert (solution["H_c"], solution["s_cm"]) == (0, 0)
    assert "kPa" in solution.warnings[0].en


def test_1983_raft_takes_the_whole_pressure():
    assert solve(b=12, l=12)["p_0"] == 220


def test_water_buoys_the_soil_and_presses_on_the_aquiclude():
    layers = [soil(3, gamma_s=26.5, e=0.65), soil(30, aquiclude=True)]
    solution = solve(water_depth=0.5, layers=layers)
    assert solution["sigma_zg0"] == pytest.approx(0.5 * 20 + 0.5 * 10)
    assert solution["bottom1.sigma_zg"] == pytest.approx(35)
    assert solution["aquiclude.sigma_zg"] == pytest.approx(35 + 10 * 2.5)
    assert solution["point6.sigma_zg"] == pytest.approx(60 + 20 * 0.4)


@pytest.mark.parametrize(("d", "expected"), [(3, 60), (3.5, 70)])
def test_base_on_or_in_the_aquiclude(d, expected):
    layers = [soil(3, gamma_sb=10), soil(30, aquiclude=True)]
    assert solve(d=d, water_depth=0.5, layers=layers)["sigma_zg0"] == pytest.approx(expected)


def test_the_zone_can_end_in_the_jump_at_an_aquiclude():
    # At z = 4.4 m, σ_zp = 19.1 lies between 0.2·54 and 0.2·108.
    layers = [soil(5.4, gamma_sb=10), soil(30, aquiclude=True)]
    assert solve(water_depth=0, layers=layers)["H_c"] == pytest.approx(4.4)


def test_void_ratio_comes_from_the_water_content():
    solution = solve(water_depth=2, layers=[soil(30, gamma_s=27, w=0.25)])
    assert solution["layer1.gamma_sb"] == pytest.approx(17 / (27 / 20 * 1.25))


@pytest.mark.parametrize(("top", "extends"), [(3, True), (5.4, True), (5.6, False)])
def test_1983_weak_layer_at_or_just_below_the_limit(top, extends):
    # At 5.2 m: 13.4 − 12.4 = 1; at 5.6 m: 11.6 − 13.2 = −1.6.
    depth = solve(layers=[soil(top), soil(30, E=4)])["H_c"]
    assert depth == pytest.approx(5.2 + 0.4 / 2.6 if extends else 4.128)


@pytest.mark.parametrize(
    ("weak", "depth"),
    [
        ([soil(1.5, E=7)], 3.5),
        ([soil(1.1, E=7), soil(0.4, E=6)], 3.5),
        ([soil(9, E=7)], 4 + 0.4 * 3.76 / 5.34),
        ([soil(9, E=7.1)], 2.8 + 0.4 * 6.22 / 13.02),
    ],
)
def test_2016_weak_layer_counts_to_its_bottom_or_to_a_fifth(weak, depth):
    assert solve(norm="SP-2016", layers=[soil(3), *weak, soil(9)])["H_c"] == pytest.approx(depth)


def test_2016_stops_at_rock_but_not_at_a_thin_slab():
    assert solve(norm="SP-2016", layers=[soil(3), soil(0.5, E=500)])["H_c"] == 2
    assert solve(norm="SP-2016", layers=[soil(3), soil(0.5, E=500), soil(9)])["H_c"] > 2.8


def test_a_narrow_strip_goes_beyond_the_table():
    # Far down a strip acts as a line load: 2·p_0·b/(π·z) = 0.2·20·(1 + z).
    depth = solve(b=0.5, l=None, p=420)["H_c"]
    assert depth == pytest.approx((math.sqrt(1 + 400 / math.pi) - 1) / 2, rel=0.002)


def test_shapes_of_base():
    assert solve(l=None, circular=True)["point2.alpha"] == 0.756
    assert solve(l=None)["s_cm"] == solve(l=50)["s_cm"]
    assert solve(b=3, l=2)["s_cm"] == solve(b=2, l=3)["s_cm"]


@pytest.mark.parametrize(("norm", "limit", "ok"), [("SNiP-1983", 8, False), ("SP-2016", 10, True)])
def test_limit_by_structure(norm, limit, ok):
    solution = solve(norm=norm, structure="concrete_frame", p=550, layers=[soil(30, E=9.5)])
    assert (solution["s_u_cm"], solution["ok"]) == (limit, ok)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"layers": [soil(4)]}, "profile ends at a depth of 4.00"),
        ({"layers": [soil(5.5, E=4)]}, "above the compressible depth"),
        ({"norm": "SP-2016", "p": 21, "layers": [soil(1.8)]}, "above the compressible depth"),
        ({"layers": [soil(0.5)]}, "from the surface"),
        ({"layers": [soil(2), {"h": 9, "gamma": 19}]}, "item 2.*key E"),
        ({"water_depth": 2, "layers": [soil(30, gamma=9.8)]}, "item 1.*gamma_sb"),
        ({"water_depth": 2, "layers": [soil(9, gamma_sb=20)]}, "lighter under water"),
        ({"sublayer": 0.9}, "0.4b"),
        ({"sublayer": 1e-4}, "more than 3000 sublayers"),
        ({"circular": True}, "remove l"),
        ({"norm": "SP-2016", "pit_b": 1}, "smaller than the base"),
        ({"norm": "SP-2016", "d": 6, "skip_reloading": True}, "less than 5 m"),
        ({"structure": "cast_silo"}, "s_u_cm"),
    ],
)
def test_bad_data_are_named(changes, words):
    with pytest.raises(sm.InputError) as caught:
        solve(**changes)
    assert re.search(words, caught.value.text.en)


def test_layers_below_the_zone_need_no_properties():
    assert solve(water_depth=9, layers=[soil(8), {"h": 5, "gamma": 20}])["H_c"] == pytest.approx(4.128)
    assert not solve(water_depth=9).warnings


def test_a_submerged_layer_with_no_buoyant_weight_is_taken_as_saturated():
    solution = solve(water_depth=0.5, layers=[soil(30, soil="sand")])
    assert solution["sigma_zg0"] == pytest.approx(20 * 0.5 + 10 * 0.5)
    assert solution["s_cm"] == solve(water_depth=0.5, layers=[soil(30, gamma_sb=10)])["s_cm"]
    assert "taken as saturated" in solution.warnings[0].en


def tenths(low, high):
    return st.integers(round(10 * low), round(10 * high)).map(lambda n: n / 10)


def sites(softest):
    layer = st.fixed_dictionaries(
        {"h": tenths(0.3, 4), "gamma": tenths(16, 21), "gamma_sb": tenths(8, 11), "E": tenths(softest, 60)}
    )
    return st.fixed_dictionaries(
        {
            "norm": st.sampled_from(["SNiP-1983", "SP-2016"]),
            "b": tenths(0.8, 5),
            "l": st.none() | tenths(5, 12),
            "d": tenths(0, 3),
            "p": tenths(100, 450),
            "water_depth": st.none() | tenths(0, 8),
            "layers": st.lists(layer, max_size=4).map(lambda upper: [*upper, soil(90, 25, gamma_sb=10)]),
        }
    )


@given(sites(softest=7.1), tenths(1, 100))
def test_settlement_grows_with_pressure(site, more):
    assert solve(**site | {"p": site["p"] + more})["s_cm"] > solve(**site)["s_cm"]


@given(sites(softest=2), st.integers(0, 4), tenths(0.1, 0.9))
def test_splitting_a_layer_changes_nothing(site, index, share):
    layers = site["layers"]
    index %= len(layers)
    halves = [layers[index] | {"h": layers[index]["h"] * part} for part in (share, 1 - share)]
    whole, split = solve(**site), solve(**site | {"layers": [*layers[:index], *halves, *layers[index + 1 :]]})
    assert (split["H_c"], split["s_cm"]) == pytest.approx((whole["H_c"], whole["s_cm"]), rel=0.002)


@given(sites(softest=7.1))
def test_settlement_converges_as_sublayers_thin(site):
    coarse, fine, finest = (solve(**site, sublayer=share * site["b"])["s_cm"] for share in (0.4, 0.13, 0.07))
    assert coarse == pytest.approx(finest, rel=0.04)
    assert fine == pytest.approx(finest, rel=0.004)


def test_thin_sublayers_give_the_integral_for_a_strip():
    solution = solve(l=None, sublayer=0.03)
    xi = solution["H_c"]
    integral = 2 / math.pi * (xi * math.atan(1 / xi) + math.log(1 + xi * xi))
    assert solution["s_cm"] == pytest.approx(0.8 * 200 * integral / 100, rel=0.002)


@pytest.mark.parametrize(
    "changes",
    [
        {"p": 15},
        {"d": 0, "l": None, "p": 600},
        {"norm": "SP-2016", "d": 8, "p": 170},
        {"norm": "SP-2016", "water_depth": 0.5, "layers": [soil(3, gamma_sb=9), soil(30, 5, aquiclude=True)]},
    ],
)
def test_figure_is_legible(changes):
    assert_figures_are_legible(solve(**changes))
