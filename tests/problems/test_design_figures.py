"""The figures of two moments, layers, basements, cushions, neighbours, aquifers and loess can be read."""

import pytest

from soilmech import example, solve
from support.figures import assert_figures_are_legible

SOFT = {"phi": 12, "c": 8, "gamma_below": 17, "gamma_above": 18, "I_L": 0.8, "flexible": True, "k": 1}
SAND, CLAY = {"soil": "sand", "gamma": 19, "gamma_sb": 10, "E": 25}, {"soil": "clay", "gamma": 20, "E": 15}
WATERS = [SAND | {"h": 3}, CLAY | {"h": 2, "aquiclude": True}, SAND | {"h": 12, "water_depth": 1}]
SITE, PAD = {"d": 1.4, "water_depth": 2, "layers": WATERS}, {"b": 3, "l": 4, "p": 180}
LAYERS = [{"h": 2.4, "gamma": 19, "phi": 22, "c": 20, "I_L": 0.3}, {"h": 6, "gamma": 18, "phi": 12, "c": 10}]
LOESS = {"p": [100, 200, 300], "layers": [{"h": 8, "gamma": 18, "eps_sl": [0.008, 0.03, 0.05]}]}
CASES = {
    "eccentric-footing": example("practice-17") | {"Q": 40, "M_b": 700},
    "pad-footing": {"N": 600, "d": 2, "basement_depth": 1.2, "inside_basement": True, "layers": LAYERS}
    | {"flexible": True, "k": 1},
    "weak-layer": SOFT | {"p": 250, "b": 2, "l": 2, "d": 3.6, "z": 1.2, "basement_depth": 3},
    "sand-cushion": SOFT | {"p": 220, "b": 1.6, "d": 1.5, "gamma_cushion": 18, "R_0": 250},
    "point-stress": {"x": 4, "y": 2, "z": 3, "areas": [PAD, {"y": 5, "b": 1, "p": 100}]},
    "settlement": SITE | PAD | {"M": 300, "neighbours": [PAD | {"x": 5}]},
    "uneven-settlement": SITE | {"footings": [PAD, PAD | {"x": 6, "p": 250}], "structure": "steel_frame"},
    "collapse-type": LOESS | {"b": 2, "d": 1.5, "p_base": 200},
    "collapse-test": {"p": [100, 300], "h_natural": [24.8, 24.4], "h_wetted": [24.6, 23.2], "h_0": 24.8},
}


@pytest.mark.parametrize("problem", CASES)
def test_no_label_overlaps_or_leaves_the_picture(problem):
    assert_figures_are_legible(solve(problem, CASES[problem]))
