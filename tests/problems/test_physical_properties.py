"""Examples 1-7 on other data. Bounds are typed from GOST 25100-2011, appendix Б."""

import pytest

from soilmech import InputError, solve
from support.figures import assert_figures_are_legible

SIZES = (10, 2, 0.5, 0.25, 0.1, 0)


def sand(*shares):
    return {"grading": [{"to_mm": SIZES[i], "from_mm": SIZES[i + 1], "percent": x} for i, x in enumerate(shares)]}


@pytest.mark.parametrize(
    ("shares", "name"),
    [
        ((25.1, 0, 0, 0, 74.9), "gravelly"),
        ((25, 25.1, 0, 0, 49.9), "coarse"),
        ((24.9, 25.1, 0.1, 0, 49.9), "medium"),
        ((0.1, 16.6, 33.3, 25, 25), "fine"),
        ((0, 20, 30, 24.9, 25.1), "silty"),
    ],
)
def test_sand_names_at_their_bounds(shares, name):
    solution = solve("sand-name", sand(*shares))
    assert solution["sand"] == name
    assert_figures_are_legible(solution)


@pytest.mark.parametrize(
    ("kind", "e", "density"),
    [
        ("coarse", 0.55, "dense"),
        ("coarse", 0.551, "medium_dense"),
        ("gravelly", 0.70, "medium_dense"),
        ("medium", 0.701, "loose"),
        ("fine", 0.60, "dense"),
        ("fine", 0.601, "medium_dense"),
        ("fine", 0.75, "medium_dense"),
        ("fine", 0.751, "loose"),
        ("silty", 0.60, "dense"),
        ("silty", 0.601, "medium_dense"),
        ("silty", 0.80, "medium_dense"),
        ("silty", 0.801, "loose"),
    ],
)
def test_density_at_its_bounds(kind, e, density):
    assert (
        solve("sand-density", {"sand": kind, "gamma_s": 26.5, "gamma": 26.5 * 1.1 / (1 + e), "w": 0.1})["density"]
        == density
    )


@pytest.mark.parametrize(
    ("w", "name"), [(0.1, "slightly_moist"), (0.101, "moist"), (0.16, "moist"), (0.161, "saturated")]
)
def test_saturation_at_its_bounds(w, name):
    assert solve("sand-saturation", {"gamma_s": 27, "e": 0.54, "w": w})["saturation"] == name


@pytest.mark.parametrize(
    ("w", "w_L", "w_p", "soil", "consistency"),
    [
        (0.28, 0.28, 0.21, "sandy_loam", "plastic"),
        (0.281, 0.28, 0.21, "sandy_loam", "fluid"),
        (0.209, 0.22, 0.21, "sandy_loam", "hard"),
        (0.21, 0.281, 0.21, "loam", "semi_hard"),
        (0.20, 0.38, 0.21, "loam", "hard"),
        (0.30, 0.381, 0.21, "clay", "soft_plastic"),
        (0.26, 0.41, 0.21, "clay", "semi_hard"),
        (0.261, 0.41, 0.21, "clay", "stiff_plastic"),
        (0.31, 0.41, 0.21, "clay", "stiff_plastic"),
        (0.36, 0.41, 0.21, "clay", "soft_plastic"),
        (0.361, 0.41, 0.21, "clay", "fluid_plastic"),
        (0.41, 0.41, 0.21, "clay", "fluid_plastic"),
        (0.411, 0.41, 0.21, "clay", "fluid"),
    ],
)
def test_clay_names_at_their_bounds(w, w_L, w_p, soil, consistency):
    solution = solve("clay-name", {"w": w, "w_L": w_L, "w_p": w_p})
    assert (solution["soil"], solution["consistency"]) == (soil, consistency)


@pytest.mark.parametrize(("I_p", "limit", "may"), [(0.099, 0.10, False), (0.10, 0.17, False), (0.14, 0.24, True)])
def test_the_collapse_limit_follows_plasticity(I_p, limit, may):
    results = solve("collapse-index", {"gamma_s": 27, "w_L": 0.34, "e": 0.6, "I_p": I_p}).results
    assert results == {
        "e_L": pytest.approx(0.918),
        "I_ss": pytest.approx(0.19875),
        "I_ss_limit": limit,
        "may_collapse": may,
    }


def test_saturation_a_little_over_one_is_a_warning():
    solution = solve("sand-saturation", {"gamma_s": 26.6, "w": 0.26, "e": 0.69})
    assert solution["saturation"] == "saturated"
    assert "1.002" in solution.warnings[0].en


@pytest.mark.parametrize(
    ("problem", "data", "words"),
    [
        ("clay-name", {"w": 0.2, "w_L": 0.18, "w_p": 0.18}, "liquid limit w_L = 0.18"),
        ("clay-name", {"w": 23, "w_L": 0.28, "w_p": 0.18}, "write a fraction: 0.23"),
        ("clay-name", {"w": (0, 23), "w_L": 0.28, "w_p": 0.18}, "decimal point"),
        ("clay-name", {"w": float("nan"), "w_L": 0.28, "w_p": 0.18}, "not a number"),
        ("clay-name", {"w": True, "w_L": 0.28, "w_p": 0.18}, "not a number"),
        ("clay-name", {"w": 0.2, "W_L": 0.28, "w_p": 0.18}, "spelling of the key 'W_L'"),
        ("clay-name", {"w": 0.2, "w_L": 0.185, "w_p": 0.18}, "I_p ≥ 0.01"),
        ("sand-name", sand(5, 20, 30, 20, 5), "add up to 80"),
        ("sand-name", sand(60, 10, 10, 10, 10), "not a sand"),
        ("sand-name", {"grading": [{"from_mm": 0, "to_mm": 1, "percent": 100}]}, "inside the fraction < 1"),
        ("sand-name", {"grading": [3]}, "grading, item 1"),
        ("sand-density", {"sand": "big", "gamma_s": 26.6, "gamma": 19, "w": 0.1}, "gravelly, coarse"),
        ("sand-density", {"sand": "fine", "gamma_s": 19, "gamma": 26.6, "w": 0.1}, "swapped"),
        ("sand-saturation", {"gamma_s": 26.6, "w": 0.4, "e": 0.5}, "more water than void"),
        ("buoyant-weight", {"gamma_s": 26.5, "e": -0.3}, "Void ratio e = −0.3"),
        ("buoyant-weight", {"gamma_s": 2.65, "e": 0.6}, "12 ≤ γ_s ≤ 40"),
        ("buoyant-weight", {"gamma_s": 26.5, "e": 0.6, "gammaW": 9.81}, "Is it gamma_w?"),
        ("collapse-index", {"gamma_s": 27, "w_L": 0.5, "e": 0.6, "I_p": 0.25}, "outside the table"),
        ("no-such", {}, "clay-name"),
    ],
)
def test_bad_data_name_their_cause(problem, data, words):
    with pytest.raises(InputError) as raised:
        solve(problem, data)
    assert words in raised.value.text.en


def test_the_void_ratio_may_come_from_the_unit_weights():
    weights = {"gamma_s": 27, "gamma": 18, "w": 0.2}  # e = 0.8
    for problem, key, value in (("sand-saturation", "S_r", 0.675), ("buoyant-weight", "gamma_sb", 17 / 1.8)):
        solution = solve(problem, weights)
        assert solution[key] == pytest.approx(value)
        assert_figures_are_legible(solution)
