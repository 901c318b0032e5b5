"""Corner points, neighbours, tilt and several aquifers, against Boussinesq's solution and hand calculations."""

import math

import pytest

from soilmech import solve
from support.arithmetic import assert_substitutions_give_results
from support.refusals import refusal, warned

SOIL = {"h": 40, "gamma": 20, "E": 10, "soil": "sand"}
PAD = {"b": 2, "l": 2, "d": 1, "p": 220, "layers": [SOIL]}
AQUIFERS = [
    {"h": 3, "gamma": 19, "gamma_sb": 10, "E": 20},
    {"h": 2, "gamma": 20, "E": 20, "aquiclude": True},
    {"h": 2, "gamma": 20, "gamma_sb": 10, "E": 20, "water_depth": 3},
    {"h": 20, "gamma": 20, "E": 20, "aquiclude": True},
]
WET = {"b": 4, "l": 4, "d": 1, "p": 300, "water_depth": 2, "layers": AQUIFERS}


def boussinesq(area, x, y, z, cells=60):
    """Point loads summed over a grid."""
    shares = [(i + 0.5) / cells - 0.5 for i in range(cells)]
    distances = (
        math.hypot(area["x"] + u * area["l"] - x, area["y"] + v * area["b"] - y, z) for u in shares for v in shares
    )
    return sum(1.5 / math.pi * z**3 / r**5 for r in distances) * area["p"] * area["b"] * area["l"] / cells**2


@pytest.mark.parametrize(("x", "y"), [(1, -1), (0.3, -0.6), (3, 0), (3, -1), (6, -1.2), (-4, 3), (1.5, 2)])
def test_corner_points_agree_with_summed_point_loads(x, y):
    area = {"x": 1, "y": -1, "b": 2, "l": 4, "p": 200}
    solution = solve("point-stress", {"x": x, "y": y, "z": 1.6, "areas": [area]})
    assert solution["sigma_zp"] == pytest.approx(boussinesq(area, x, y, 1.6), rel=1e-3)
    assert_substitutions_give_results(solution)


@pytest.mark.parametrize(("x", "y", "share"), [(0, 0, 1), (1, 0, 0.5), (1, 1, 0.25), (2, 0, 0)])
def test_the_stress_on_the_surface(x, y, share):
    solution = solve("point-stress", {"x": x, "y": y, "z": 0, "areas": [{"b": 2, "l": 2, "p": 100}]})
    assert solution["sigma_zp"] == pytest.approx(100 * share)


def test_a_corner_and_a_strip_agree_with_the_printed_table():
    corner = solve("point-stress", {"x": 1, "y": 1, "z": 2.4, "areas": [{"b": 2, "l": 2, "p": 400}]})
    assert corner["sigma_zp"] == pytest.approx(60.6, abs=0.1)
    assert solve("point-stress", {"z": 2, "areas": [{"b": 2, "p": 100}]})["sigma_zp"] == pytest.approx(55, abs=0.1)


@pytest.mark.parametrize("norm", ["SNiP-1983", "SP-2016"])
def test_neighbours_that_touch_make_one_long_footing(norm):
    site = PAD | {"norm": norm, "d": 0, "l": 2, "sublayer": 0.4}
    sides = [{"x": x, "b": 2, "l": 1.4, "p": 220} for x in (-1.7, 1.7)]
    together = solve("settlement", site | {"neighbours": sides})
    assert together["s_cm"] == pytest.approx(solve("settlement", site | {"l": 4.8})["s_cm"], rel=2e-3)
    assert_substitutions_give_results(together)


def test_a_neighbour_presses_with_its_net_pressure_from_its_own_level():
    neighbour = {"x": 3, "y": 1, "b": 2, "l": 3, "p": 240, "d": 2}
    solution = solve("settlement", PAD | {"neighbours": [neighbour]})
    assert solution["point2.sigma_zp"] == solution["point2.sigma_own"]
    added = solution["point8.sigma_zp"] - solution["point8.sigma_own"]
    assert added == pytest.approx(boussinesq(neighbour | {"p": 200}, 0, 0, 2.2), rel=1e-3)
    assert "overlap" in refusal("settlement", PAD | {"neighbours": [neighbour | {"x": 2}]})


def test_a_raft_next_door_reaches_below_the_first_crossing():
    small = PAD | {"b": 0.6, "l": 0.6, "p": 60, "sublayer": 0.24}
    assert solve("settlement", small)["H_c"] < 1.5
    assert solve("settlement", small | {"neighbours": [{"x": 19, "b": 30, "l": 30, "p": 400}]})["H_c"] > 15


@pytest.mark.parametrize(
    ("changes", "tilt"),
    [
        ({"M": 100}, 0.91 / 1e4 * 0.5 * 100),
        ({"l": 4, "M": -100}, 0.91 / 1e4 * 0.82 * 100 / 8),
        ({"l": 4, "M_b": 100}, 0.91 / 1e4 * 0.28 * 100),
        ({"b": 4, "M": 100}, 0.91 / 1e4 * 0.28 * 100),
        ({"M": 30, "M_b": 40, "nu": 0}, 0.5 * 50 / 1e4),
        ({"l": None, "circular": True, "M": 100}, 3 * 0.91 * 100 / (4 * 1e4)),
        ({"l": None, "M": 50}, 4 * 0.91 * 50 / (math.pi * 1e4)),
    ],
)
def test_tilt_by_hand(changes, tilt):
    solution = solve("settlement", PAD | changes)
    assert solution["tilt"] == pytest.approx(tilt)
    assert_substitutions_give_results(solution)


def test_tilt_on_layers_takes_the_modulus_that_gives_the_same_settlement():
    layered = PAD | {"layers": [SOIL | {"h": 2}, SOIL | {"E": 30, "soil": "clay"}], "M": 100}
    solution = solve("settlement", layered)
    uniform = solve("settlement", PAD | {"layers": [SOIL | {"h": h, "E": solution["E_mean"]} for h in (2, 40)]})
    assert uniform["s_cm"] == pytest.approx(solution["s_cm"])
    assert solution["nu_mean"] == pytest.approx(0.41 - 0.11 / solution["H_c"])


def test_a_tilt_is_checked_or_said_to_be_left_out():
    tilted = PAD | {"M": 120}
    assert not solve("settlement", tilted | {"structure": "panel_walls"})["ok"]  # 0.0055 > 0.005
    assert solve("settlement", tilted | {"structure": "panel_walls", "M": 100})["ok"]
    assert warned(solve("settlement", tilted | {"s_u_cm": 8}), "leaves out the tilt")
    assert warned(solve("settlement", PAD | {"M": 400}), "lifts off")
    assert "Poisson" in refusal("settlement", tilted | {"layers": [SOIL | {"soil": None}]})


def test_relative_settlement_of_distant_footings_is_that_of_lone_ones():
    footings = [{"b": 2, "l": 2, "p": 220}, {"x": 30, "y": 40, "b": 2, "l": 2, "p": 220, "layers": [SOIL | {"E": 20}]}]
    solution = solve("uneven-settlement", {"d": 1, "layers": [SOIL], "footings": footings, "relative_limit": 2e-4})
    alone = solve("settlement", PAD)["s_cm"]
    assert (solution["L"], solution["s_cm"]) == pytest.approx((50, alone), rel=1e-4)
    assert solution["relative"] == pytest.approx(alone / 2 / 5000, rel=1e-3)
    assert not solution["ok"]


def test_the_middle_of_three_footings_settles_most():
    row = [{"x": x, "b": 2, "l": 2, "p": 220} for x in (-3, 0, 3)]
    solution = solve("uneven-settlement", {"d": 1, "layers": [SOIL], "footings": row, "structure": "concrete_frame"})
    middle = solve("settlement", PAD | {"neighbours": row[::2]})["s_cm"]
    assert solution["footing1.s_cm"] == pytest.approx(solution["footing3.s_cm"])
    assert solution["footing1.s_cm"] < solution["footing2.s_cm"] == pytest.approx(middle)
    assert (solution["relative_limit"], solution["ok"], solution.warnings) == (0.002, True, [])
    assert_substitutions_give_results(solution)


def test_the_overburden_is_the_total_stress_less_the_pore_pressure():
    # The total stress is 58 at 3 m, 98 at 5 m and 138 at 7 m; the lower aquifer's water rises to 3 m.
    solution = solve("settlement", WET)
    keys = ("bottom1", "aquiclude", "bottom2", "aquifer2", "bottom3", "aquiclude2")
    assert [solution[f"{key}.sigma_zg"] for key in keys] == pytest.approx([48, 58, 98, 98 - 20, 138 - 40, 138])
    assert solve("settlement", WET | {"d": 6})["sigma_zg0"] == pytest.approx(118 - 30)
    assert_substitutions_give_results(solution)


def with_second_level(level):
    return WET | {"layers": [*AQUIFERS[:2], AQUIFERS[2] | {"water_depth": level}, AQUIFERS[3]]}


def test_a_second_aquifer_that_is_not_confined():
    assert solve("settlement", with_second_level(6))["bottom3.sigma_zg"] == pytest.approx(138 - 10)


def test_water_that_cannot_be_or_would_burst_the_pit():
    assert warned(solve("settlement", with_second_level(0) | {"d": 3}), "will burst")
    assert "more than all the soil" in refusal("settlement", with_second_level(-6))
    assert "below the bottom" in refusal("settlement", with_second_level(8))
    assert "below an aquiclude" in refusal("settlement", PAD | {"layers": [SOIL | {"water_depth": 3}]})
