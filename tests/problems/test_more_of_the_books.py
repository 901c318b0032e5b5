"""Collapse under a footing, the wetting and drying tests, measured indices, and the editions, by hand."""

import math

import pytest

from soilmech import solve
from support.arithmetic import assert_substitutions_give_results
from support.refusals import refusal, warned

LOESS = {"p": [100, 200, 300], "b": 2, "d": 1.5, "layers": [{"h": 8, "gamma": 18, "eps_sl": [0.008, 0.03, 0.05]}]}
TWO_CURVES = {"p": [0, 100, 200, 300], "h_natural": [25, 24.8, 24.6, 24.4], "h_wetted": [25, 24.676, 23.856, 23.16]}
SHEARS = {
    "sigma": [100, 200, 300] * 6,
    "tau": [60, 100, 140, 66, 100, 134, 59, 104, 149, 63, 99, 135, 69, 100, 131, 60, 103, 146],
}
FROZEN = {"sand": "fine", "T": -3, "w": 0.3, "w_m": 0.2, "w_w": 0.02, "rho": 1.8, "rho_s": 2.7}
PEBBLES = {"grading": [{"from_mm": 10, "to_mm": 200, "percent": 90}, {"from_mm": 0, "to_mm": 2, "percent": 10}]}


def has(problem, given, expected, rel=2e-3):
    solution = solve(problem, given)
    for key, value in expected.items():
        assert solution[key] == (value if isinstance(value, str) else pytest.approx(value, rel=rel)), key
    assert_substitutions_give_results(solution)
    return solution


def says(solution, words):
    return any(words in record.text.en for record in solution.records if hasattr(record, "text"))


def test_a_footing_on_loess_is_not_ignored():
    assert "key p_base" in refusal("collapse-type", LOESS)
    # p_sl = 109.1 and k_sl = 1.864. With 2 m sublayers, σ_z is 200, 158.15, 151.94, 170.98 and, at 8 m, 177.42;
    # ε_sl is 0.02540, 0.02011, 0.02152 and 0.02432, and Σε·h = 0.1462 m.
    expected = {"footing.layer1.k_sl": 1.864, "footing.s_sl_cm": 14.62 * 1.864}
    loaded = has("collapse-type", LOESS | {"p_base": 200, "sublayer": 2}, expected)
    assert loaded["s_sl_cm"] == solve("collapse-type", LOESS | {"b": None, "d": None})["s_sl_cm"]


@pytest.mark.parametrize(
    ("changes", "k_sl"),
    [
        ({"b": 3}, 2),
        ({"b": 7.5}, 1.5),
        ({"b": 5, "l": 5}, 2),
        ({"b": 8.5, "l": 9}, 1.5),
        ({"b": 12}, 1),
        ({"p_base": 120}, 1),
    ],
)
def test_the_factor_of_a_footing(changes, k_sl):
    layers = [LOESS["layers"][0] | {"p_sl": 100}]
    has("collapse-type", LOESS | {"layers": layers, "p_base": 200} | changes, {"footing.layer1.k_sl": k_sl})


def test_a_light_footing_on_a_thin_stratum_does_not_collapse():
    thin = [LOESS["layers"][0] | {"h": 3}]
    assert solve("collapse-type", LOESS | {"layers": thin, "p_base": 90})["footing.s_sl_cm"] == 0


def test_two_curves():
    # h_0 = 24.8 mm, so ε_sl is 0, 0.005, 0.03 and 0.05.
    expected = {"h_0": 24.8, "p_sl": 120, "eps_sl": 0.05, "collapsibility": "medium"}
    has("collapse-test", TWO_CURVES | {"sigma_zg": 100}, expected)
    assert "h_0" in refusal("collapse-test", TWO_CURVES)
    swapped = TWO_CURVES | {"h_natural": TWO_CURVES["h_wetted"], "h_wetted": TWO_CURVES["h_natural"], "h_0": 25}
    assert warned(solve("collapse-test", swapped), "swapped")


def test_one_curve():
    has("collapse-test", {"p": [300], "h_natural": [24], "h_wetted": [23.5], "h_0": 25}, {"eps_sl": 0.02})


def test_shrinkage_in_three_measures():
    specimen = {"h_moist": 20, "h_dry": 19, "d_moist": 70, "d_dry": 67.2}
    expected = {"eps_sh": 0.05, "eps_sd": 0.04, "V_moist": math.pi * 24.5, "eps_sv": 1 - 0.95 * 0.96**2}
    has("shrinkage-test", specimen, expected)
    has("shrinkage-test", specimen | {"V_moist": 77, "V_dry": 66}, {"eps_sv": 1 / 7})
    assert "swapped" in refusal("shrinkage-test", specimen | {"d_dry": 72})


def test_the_final_water_content_under_a_cover():
    # p = 10·(12 − 2 + 2·50/20) = 150 kPa, halfway along the curve.
    layer = {"h": 2, "w": 0.2, "e_0": 0.8, "sigma_tot": 50, "gamma": 20, "p_test": [100, 200], "w_sw": [0.26, 0.22]}
    expected = {"layer1.p_i": 150, "layer1.w_eq": 0.24, "heave_cm": 100 * 2 * 0.04 / 1.8 * 2 * 0.8}
    has("covered-heave", {"d": 1, "water_depth": 12, "layers": [layer]}, expected)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"sand": "fine", "e": 0.66, "e_max": 0.85, "e_min": 0.55}, {"I_D": 0.633}),
        ({"sand": "fine", "d_10": 0.05, "d_60": 0.2}, {"C_u": 4, "uniformity": "non_uniform"}),
        ({"crushing_load": 60, "area_cm2": 20, "R_c_dry": 50}, {"R_c": 30, "K_sof": 0.6, "rock": "rock"}),
        ({"R_c": 30, "rho": 2.21, "rho_fresh": 2.6}, {"K_wr": 0.85}),
        (PEBBLES | {"K_0": 0.1, "K_1": 0.4, "q_0": 2000, "q_1": 500}, {"K_wrt": 0.75, "K_fr": 0.25}),
        ({"I_p": 0.12, "m_dry": 50, "m_organic": 4, "m_salts": 0.1}, {"I_r": 0.08, "D_sal": 0.2}),
        ({"I_r": 0.7, "m_dry": 50, "m_decomposed": 15}, {"D_dp": 30}),
        ({"I_p": 0.2, "h_0": 20, "h_swollen": 22, "h_frozen": 21}, {"eps_sw": 0.1, "eps_fh": 5}),
        ({"I_p": 0.1, "h_0": 25, "h_loaded": 24, "h_collapsed": 23}, {"eps_sl": 0.04, "collapsibility": "medium"}),
        ({"I_p": 0.2, "c_undrained": 40, "c_remoulded": 8}, {"S_t": 5}),
        (FROZEN, {"i_i": 0.27 / 1.7046, "i_tot": 0.504 / 1.17, "S_rf": 0.218 * 2.7 / 0.95}),
    ],
)
def test_indices_from_measurements(given, expected):
    assert not warned(has("classification", given, expected), "Not used")


def test_a_void_ratio_outside_its_limits():
    sand = {"sand": "fine", "e": 0.5, "e_max": 0.85, "e_min": 0.55}
    assert warned(solve("classification", sand), "I_D is not found")
    assert "swapped" in refusal("classification", sand | {"e_min": 0.9})


def test_variability_by_any_measure():
    has("base-variability", {"m_0": [0.2, 0.1, 0.15]}, {"variability": 2, "evenness": "uneven"})
    has("base-variability", {"m_v": [0.1, 0.12]}, {"variability": 1.2, "evenness": "uniform"})
    has("base-variability", {"q_c": [1, 3], "cone_factor": 7}, {"variability": 3, "E_mean": 14})
    assert "exactly one" in refusal("base-variability", {"E": [5, 6], "q_c": [1, 3]})


def test_each_edition_of_r0_gives_the_other():
    soil = {"soil": "sandy_loam", "e": 0.55, "I_L": 0.9}
    assert says(has("tabulated-resistance", soil, {"R_0": 276.25}), "SP 22.13330.2016 gives 197.5 kPa")
    assert says(has("tabulated-resistance", soil | {"norm": "SP-2016"}, {"R_0": 197.5}), "SNiP 2.02.01-83 gives 276")
    assert not says(solve("tabulated-resistance", soil | {"soil": "clay"}), "editions differ")
    assert "Keep one" in refusal("tabulated-resistance", soil | {"norm": "SP-2016", "book": "textbook"})
    site = {"norm": "SP-2016", "elements": [{"I_p": 0.05, "e": 0.55, "I_L": 0.9}]}
    has("site-assessment", site, {"EGE-1.R_0": 197.5})


@pytest.mark.parametrize(
    ("problem", "given", "expected"),
    [
        ("tabulated-strength", {"soil": "loam", "I_L": -0.1, "e": 0.6}, {"c": 34, "phi": 24.5, "E": 24.5}),
        ("tabulated-strength", {"sand": "medium", "e": 0.43}, {"c": 3, "phi": 40, "E": 50}),
        ("tabulated-strength", {"soil": "clay", "I_L": 0.1, "e": 0.5}, {"c": 81, "phi": 21, "E": 28}),
        ("tabulated-resistance", {"soil": "loam", "I_L": -0.2, "e": 0.7}, {"R_0": 250}),
        ("tabulated-resistance", {"soil": "clay", "I_L": 0, "e": 0.4}, {"R_0": 600}),
    ],
)
def test_a_soil_better_than_the_table_takes_its_edge(problem, given, expected):
    (warning,) = has(problem, given, expected).warnings
    assert "safe side" in warning.en


def test_design_strength_by_both_methods():
    # The six lines have c = 20, 32, 14, 27, 38, 17 (S = 9.29) and tan φ of mean 0.3817 (S = 0.0542); t = 2.01.
    per_point = {
        "I.c": 24.667 - 2.01 * 9.29 / 6**0.5,
        "I.phi": math.degrees(math.atan(0.3817 - 2.01 * 0.0542 / 6**0.5)),
    }
    has("design-strength", SHEARS | {"method": "per_point"}, per_point)
    has("design-strength", SHEARS, {"I.c": 19.5, "I.phi": 19.7, "per_point.I.c": per_point["I.c"]}, rel=4e-3)


def test_points_are_told_by_their_numbers_where_the_order_does_not():
    order = sorted(range(18), key=lambda index: SHEARS["sigma"][index])
    by_stress = {key: [values[index] for index in order] for key, values in SHEARS.items()} | {"method": "per_point"}
    assert "list point" in refusal("design-strength", by_stress)
    has("design-strength", by_stress | {"point": [index // 3 for index in order]}, {"I.c": 17.04})
