"""What the working says beside a right number: the side that a moment acts along, a reason, a caution, a default."""

import pytest

from norms.bounds import example, says, solve
from soilmech.norms.curves import measured_curve
from soilmech.steps import Quantity, Source
from soilmech.text import Text

CLAY = {"p_test": [0, 900], "eps_sw": [0.1, 0], "b": 2, "d": 1, "p": 120, "gamma": 20, "h": 2}


def test_a_moment_acts_along_the_length():
    steps = example("practice-17").steps
    assert steps["core"].inputs == {"l": 4}
    assert steps["p_max"].inputs.keys() == {"p", "eccentricity", "l"}


@pytest.mark.parametrize(("S_r", "reason"), [(0.3, "unwetted soil"), (0.9, "wetted soil")])
def test_loess_beyond_the_table_is_said_to_be_dry_or_wet(S_r, reason):
    solution = solve("tabulated-resistance", {"soil": "loam", "collapsible": True, "rho_d": 1.35, "S_r": S_r})
    assert [step.method.reason.en for step in solution.steps.values() if "S_r" in step.key] == [reason]


@pytest.mark.parametrize(("depth", "length", "is_used"), [(4.1, 4.1, True), (4, 5, False), (5, 4, False)])
def test_the_doubtful_cell_of_k_g_is_named_whenever_it_enters(depth, length, is_used):
    given = CLAY | {"sublayer": 2, "B_w": 2, "L_w": 2 * length}
    assert says(solve("heave", given, {"sublayer1.depth_ratio": depth}), "k_g = 0.77") == is_used


def test_swelling_soil_is_cut_every_half_metre():
    assert solve("heave", CLAY)["heave_cm"] == solve("heave", CLAY | {"sublayer": 0.5})["heave_cm"] > 0
    assert "sublayer4.eps_sw" in solve("heave", CLAY) and "sublayer5.eps_sw" not in solve("heave", CLAY)


def test_a_computed_curve_is_printed_with_one_decimal_more_than_its_quantity():
    x = Quantity("x", "x", Text.same("x"), digits=2)
    curves = [measured_curve(x, x.name, Source(x.name), x, [(0, 0), (1, y)]) for y in (1 / 3, 0.5)]
    assert [curve.decimals for curve in curves] == [3, 1]
