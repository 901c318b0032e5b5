"""Laboratory works 1–7 against hand calculations and closed forms."""

import contextlib
import copy
import math
import re
import statistics

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import soilmech as sm
from soilmech.steps.records import Note, ResultTable
from support.arithmetic import assert_substitutions_give_results
from support.figures import assert_figures_are_legible

quick = settings(max_examples=60, derandomize=True, deadline=None)

SIEVING = {"sample_g": 200, "sieves_mm": [2, 0.5, 0.25, 0.1], "retained_g": [19.9, 39.8, 39.8, 89.55], "pan_g": 9.95}
FLOW = {"T_w": 20, "runs": [{"gradient": 0.5, "V_cm3": 13, "t_s": [98, 102]}]}
# 180 g of soil in 100 cm³, under 9 g of wax in 10 cm³.
WAXED = {"bare": 180, "coated": 189, "in_water": 79}
FLASK = {"solids": 13.5, "with_soil": 138.5, "with_water": 130}
OEDOMETER = {"soil": "loam", "e_0": 1, "p_MPa": [0.1, 0.3], "gauge_1_mm": [0.25, 0.75]}
SOAKED = OEDOMETER | {"soaked_at": 0.3, "p_MPa": [0.1, 0.3, 0.3, 0.4], "gauge_1_mm": [0.25, 0.75, 1.75, 2.25]}


def tins(*contents):
    return [{"tin": 20, "dry": 40, "wet": 40 + 20 * w} for w in contents]


def rings(*densities):
    return [{"V_cm3": 100, "ring": 50, "full": 50 + 100 * rho} for rho in densities]


def flasks(*densities):
    return [FLASK | {"with_soil": 143.5 - 13.5 / rho_s} for rho_s in densities]


def sieved(sieves, retained, pan):
    return sm.solve("sieve-analysis", {"sample_g": 100, "sieves_mm": sieves, "retained_g": retained, "pan_g": pan})


def words(solution):
    return " ".join(record.text.en for record in solution.records if isinstance(record, Note))


def table(solution, key):
    return next(record.rows for record in solution.records if isinstance(record, ResultTable) and record.key == key)


CLAY = {"tins": tins(0.2, 0.2), "liquid_tins": tins(0.29, 0.31), "plastic_tins": tins(0.18, 0.18), "rho": 1.8}
JOURNALS = [
    ("sieve-analysis", SIEVING),
    ("angle-of-repose", {"heights_cm": [6, 7], "diameters_cm": [20, 21]}),
    ("permeability", FLOW),
    (
        "density-water-content",
        {
            "T_w": 20,
            "rings": rings(1.81),
            "waxed": [WAXED, {"bare": 180, "coated": 189, "vessel": 500, "immersed": 610}],
            "tins": tins(0.2, 0.25),
            "pycnometers": [FLASK, {"air_dry": 13.77, "w_g": 0.02, "with_soil": 138.5, "with_water": 130}],
        },
    ),
    ("plastic-limits", CLAY),
    ("direct-shear", sm.example("lab-6")),
    ("direct-shear", {"sigma": [100, 200, 300], "tau": [40, 100, 160]}),
    ("oedometer-test", SOAKED | {"p_1": 0.15}),
    ("sand-summary", SIEVING | FLOW | {"angles": [32, 34]}),
    ("clay-summary", CLAY | sm.example("lab-6") | SOAKED),
]


def test_the_loss_is_shared_in_proportion_and_the_sizes_are_read_on_a_log_scale():
    solution = sm.solve("sieve-analysis", SIEVING)
    assert solution["loss"] == approx(0.5)
    assert [solution[f"percent_{size}"] for size in ("2", "0_5", "0_25", "0_1", "pan")] == approx([10, 20, 20, 45, 5])
    assert solution["d_10"] == approx(0.1 * 2.5 ** (5 / 45))
    assert solution["d_60"] == approx(math.sqrt(0.25 * 0.5))
    assert solution["C_u"] == approx(3.193, abs=0.001)
    assert (solution["sand"], solution["uniformity"], solution.warnings) == ("fine", "non_uniform", [])


def test_sieves_may_come_in_any_order():
    upside_down = SIEVING | {key: SIEVING[key][::-1] for key in ("sieves_mm", "retained_g")}
    assert sm.solve("sieve-analysis", upside_down).results == sm.solve("sieve-analysis", SIEVING).results


@pytest.mark.parametrize(("pan", "is_ok"), [(4, True), (3.99, False), (6, True), (6.01, False)])
def test_a_discrepancy_over_one_percent_either_way_asks_for_a_repeat(pan, is_ok):
    solution = sieved([2, 0.5, 0.25, 0.1], [5, 30, 40, 20], pan)
    assert solution["loss_ok"] is is_ok
    assert ("repeat the analysis" in words(solution)) is not is_ok


@pytest.mark.parametrize(("coarse", "uniformity"), [(0.3, "uniform"), (0.301, "non_uniform")])
def test_sizes_that_fall_on_sieves_and_the_bound_of_uniformity(coarse, uniformity):
    solution = sieved([coarse, 0.1], [40, 50], 10)
    assert (solution["d_10"], solution["d_60"], solution["uniformity"]) == (approx(0.1), approx(coarse), uniformity)


def test_d_10_below_the_finest_sieve_is_not_guessed_but_bounds_c_u():
    solution = sm.solve("sieve-analysis", sm.example("lab-1"))
    assert "d_10" not in solution
    assert "C_u" not in solution
    assert "d_10 lies below the finest sieve: 25.0\N{NO-BREAK SPACE}% passed 0.25 mm" in words(solution)
    assert solution["C_u_min"] == approx(0.5 * 2 ** (20 / 21) / 0.25)
    assert solution["uniformity"] == "non_uniform"


@pytest.mark.parametrize(
    ("journal", "remark"),
    [
        (([2, 0.5, 0.25], [0, 20, 50], 30), "do not settle the uniformity"),
        (([2, 0.5, 0.25], [0, 5, 15], 80), "The sand is not named"),
        (([2, 0.5, 0.25], [0, 5, 15], 80), "d_60 lies below the finest sieve"),
        (([2, 0.5, 0.1], [45, 30, 20], 5), "d_60 lies above the coarsest sieve"),
        (([2], [95], 5), "not a sand"),
    ],
)
def test_what_the_sieves_cannot_show_is_said(journal, remark):
    solution = sieved(*journal)
    assert remark in words(solution)
    assert_figures_are_legible(solution)


def test_the_angle_of_repose_from_readings_and_from_cones():
    assert sm.solve("angle-of-repose", {"angles": [29, 31]})["f"] == approx(1 / math.sqrt(3))
    cones = sm.solve("angle-of-repose", {"heights_cm": [10, 5], "diameters_cm": [20, 10 * math.sqrt(3)]})
    assert (cones["angle_1"], cones["angle_2"], cones["repose"]) == approx((45, 30, 37.5))


def test_permeability_is_brought_to_ten_degrees():
    # 13 cm³ in 100 s through 25 cm² is 0.0052 cm/s; at I = 0.5 that is K = 0.0104, and 0.008 cm/s after T = 1.3.
    solution = sm.solve("permeability", FLOW)
    assert (solution["K_10"], solution["permeability"]) == (approx(0.008 * 86400 / 100), "high")
    assert "K_10 = 6.9 m/day" in words(solution)
    assert sm.solve("permeability", FLOW | {"T_w": 10})["T"] == approx(1)


@pytest.mark.parametrize(
    "journal",
    [
        {"rings": [{"V_cm3": 100, "ring": 50, "plates": 20, "full": 250}]},
        {"waxed": [WAXED | {"after": 189.02}]},
        {"waxed": [{"bare": 180, "coated": 189, "vessel": 500, "immersed": 610}]},
        {"waxed": [WAXED | {"in_water": 189 - 110 * 0.998}], "T_w": 21},
    ],
)
def test_every_way_to_the_density_finds_the_same_lump(journal):
    solution = sm.solve("density-water-content", journal | {"tins": tins(0.19, 0.21)})
    assert [solution[key] for key in ("rho", "w", "rho_d", "gamma")] == approx([1.8, 0.2, 1.5, 17.658])
    assert "only one determination" in words(solution)


def test_the_pycnometer_with_dry_and_with_air_dry_soil():
    air_dry = {"air_dry": 13.5 * 1.02, "w_g": 0.02, "with_soil": 138.5, "with_water": 130}
    solution = sm.solve("density-water-content", {"pycnometers": [FLASK, air_dry]})
    assert (solution["pycnometer_1.rho_s"], solution["pycnometer_2.rho_s"]) == approx((2.7, 2.7))


@pytest.mark.parametrize(
    ("journal", "key", "mean", "r"),
    [
        *(
            (lambda *pair: {"tins": tins(*pair)}, "w", mean, r)
            for mean, r in {
                0.05: 0.002,
                0.051: 0.006,
                0.1: 0.006,
                0.101: 0.02,
                0.5: 0.02,
                0.501: 0.04,
                1: 0.04,
                1.001: 0.05,
            }.items()
        ),
        (lambda *pair: {"rings": rings(*pair)}, "rho", 1.9, 0.03),
        (lambda *pair: {"rings": rings(*pair), "is_sand": True}, "rho", 1.7, 0.04),
        (lambda *pair: {"pycnometers": flasks(*pair)}, "rho_s", 2.749, 0.02),
        (lambda *pair: {"pycnometers": flasks(*pair)}, "rho_s", 2.75, 0.03),
        (lambda *pair: {"w": 0.5, "w_p": 0.3, "liquid_tins": tins(*pair)}, "w_L", 0.799, 0.02),
        (lambda *pair: {"w": 0.5, "w_p": 0.3, "liquid_tins": tins(*pair)}, "w_L", 0.8, 0.04),
        (lambda *pair: {"w": 0.5, "w_L": 0.7, "plastic_tins": tins(*pair)}, "w_p", 0.399, 0.02),
        (lambda *pair: {"w": 0.5, "w_L": 0.7, "plastic_tins": tins(*pair)}, "w_p", 0.4, 0.04),
    ],
)
def test_each_tolerance_of_gost_5180_from_both_sides(journal, key, mean, r):
    problem = "plastic-limits" if key in ("w_L", "w_p") else "density-water-content"
    for spread, is_ok in ((r, True), (r + 0.0002, False)):
        solution = sm.solve(problem, journal(mean - spread / 2, mean + spread / 2))
        assert (solution[key], solution[f"{key}_ok"], not solution.warnings) == (approx(mean), is_ok, is_ok)


def test_limits_and_derived_properties():
    solution = sm.solve("plastic-limits", CLAY)
    expected = {"I_p": 0.12, "I_L": 1 / 6, "rho_s": 2.71, "rho_d": 1.5, "n": 44.649, "e": 0.80667, "S_r": 0.6719}
    assert {key: solution[key] for key in expected} == approx(expected, rel=1e-4)
    assert "Light loam, semi-hard" in words(solution)
    assert sm.solve("plastic-limits", CLAY | {"rho_s": 2.7})["e"] == approx(0.8)


def test_the_peak_load_is_the_strength():
    loads = {100: [1, 2.4, 2.2], 200: [2, 4], 300: [5.6]}
    solution = sm.solve("direct-shear", {"specimens": [{"sigma": s, "Q_kg": Q} for s, Q in loads.items()]})
    assert [solution[key] for key in ("specimen_1.tau", "tan_phi", "c", "phi")] == approx([60, 0.4, 20, 21.80141])


@quick
@given(st.floats(0.2, 0.8), st.floats(20, 80), st.lists(st.floats(-4, 4), min_size=3, max_size=8))
def test_the_line_is_the_standard_library_s_regression(slope, c, noise):
    sigma = [100 + 50 * index for index in range(len(noise))]
    tau = [c + slope * stress + error for stress, error in zip(sigma, noise, strict=True)]
    solution = sm.solve("direct-shear", {"sigma": sigma, "tau": tau})
    assert (solution["tan_phi"], solution["c"]) == approx(tuple(statistics.linear_regression(sigma, tau)))


def test_negative_cohesion_gives_a_line_through_the_origin():
    solution = sm.solve("direct-shear", {"sigma": [100, 200, 300], "tau": [40, 100, 160]})
    assert (solution["c"], solution["tan_phi"]) == (0, approx(72000 / 140000))
    assert "c = −20.0" in words(solution)


def test_compressibility_and_collapse_from_two_gauges():
    gauges = {"gauge_1_mm": [0.2, 0.7, 1.8, 2.2], "gauge_2_mm": [0.3, 0.8, 1.7, 2.3]}
    solution = sm.solve("oedometer-test", SOAKED | gauges)
    expected = {"e_1": 0.98, "e_2": 0.94, "m_0": 0.2, "m_v": 0.1, "E_k": 6, "eps_sl": 0.04, "collapsibility": "medium"}
    assert {key: solution[key] for key in expected} == approx(expected)
    assert [row[-1] for row in table(solution, "journal")] == approx([1, 0.98, 0.94, 0.86, 0.82])


@pytest.mark.parametrize(("after", "kind"), [(1.0, "slight"), (0.99, "none"), (0.7, "none")])
def test_the_bound_of_collapse_and_a_soil_that_swells(after, kind):
    assert sm.solve("oedometer-test", SOAKED | {"gauge_1_mm": [0.25, 0.75, after, 2]})["collapsibility"] == kind


def test_the_summaries_gather_the_works_and_leave_a_dash_for_one_not_done():
    def values(problem, journal):
        return {
            symbol: value and value.en.split()[0] for _, symbol, value in table(sm.solve(problem, journal), "summary")
        }

    sand = values("sand-summary", SIEVING | FLOW)
    assert (sand["C_u"], sand["K_10"], sand["α"]) == ("3.19", "6.91", None)
    # E_k = 0.6·0.2/0.02, whatever the void ratio that works 4 and 5 hand on.
    clay = values("clay-summary", CLAY | {key: SOAKED[key] for key in ("p_MPa", "gauge_1_mm", "soaked_at")})
    assert (clay["ρ"], clay["e"], clay["E_k"], clay["ε_sl"], clay["φ"]) == ("1.80", "0.807", "6.00", "0.040", None)


@pytest.mark.parametrize(
    ("problem", "journal", "cause"),
    [
        ("sieve-analysis", SIEVING | {"sample_g": 100}, "199 g in all, but the sample was 100 g"),
        ("sieve-analysis", SIEVING | {"sieves_mm": [2, 2, 0.25, 0.1]}, "listed twice"),
        ("sieve-analysis", SIEVING | {"retained_g": [1, 2]}, "2 values where 4"),
        ("angle-of-repose", {"angles": [0.58, 0.6]}, "α = 0.58° is impossible"),
        ("permeability", FLOW | {"runs": [{"gradient": 0, "V_cm3": 1, "t_s": [5]}]}, "runs, item 1: Hydraulic"),
        ("density-water-content", {}, "journal is empty"),
        ("density-water-content", {"tins": [{"tin": 20, "wet": 40, "dry": 44}]}, "tins, item 1: .*dry = 44.*swapped"),
        ("density-water-content", {"waxed": [WAXED | {"after": 189.03}]}, "coat leaks"),
        ("density-water-content", {"waxed": [WAXED], "T_w": 38}, "outside the table"),
        ("density-water-content", {"pycnometers": [FLASK | {"with_soil": 120}]}, "swapped"),
        ("plastic-limits", CLAY | {"plastic_tins": tins(0.4, 0.4)}, "must be greater than the plastic limit"),
        ("plastic-limits", CLAY | {"rho": 3.4}, "no room for voids"),
        ("direct-shear", {"sigma": [0.1, 0.2], "tau": [0.06, 0.1]}, "σ = 0.1.kPa is impossible"),
        ("direct-shear", {"sigma": [100, 100], "tau": [60, 70]}, "one stress"),
        ("direct-shear", {"sigma": [100, 200], "tau": [70, 60]}, "falls"),
        ("oedometer-test", OEDOMETER | {"gauge_1_mm": [0.25, 0.2]}, "running totals"),
        ("oedometer-test", OEDOMETER | {"gauge_1_mm": [25, 75]}, "in millimetres"),
        ("oedometer-test", OEDOMETER | {"gauge_1_mm": [0.25, 0.25]}, "no modulus"),
        ("oedometer-test", OEDOMETER | {"soaked_at": 0.3}, "twice running"),
        ("oedometer-test", SOAKED | {"soaked_at": None}, "soaked_at must name it"),
        ("oedometer-test", SOAKED | {"p_2": 0.4}, "p_2 ≤ 0.3"),
        ("clay-summary", CLAY | OEDOMETER | {"rho": None, "e_0": None}, "needs the void ratio"),
    ],
)
def test_a_bad_journal_is_refused_with_its_cause(problem, journal, cause):
    with pytest.raises(sm.InputError) as raised:
        sm.solve(problem, journal)
    assert re.search(cause, raised.value.text.en), raised.value.text.en


@pytest.mark.parametrize(("problem", "journal"), JOURNALS)
def test_the_working_and_the_figures_of_other_journals(problem, journal):
    solution = sm.solve(problem, journal)
    assert "Not used" not in words(solution)
    assert assert_substitutions_give_results(solution)
    assert_figures_are_legible(solution)


def places(data):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, key
        if isinstance(value, dict | list):
            yield from places(value)


@pytest.mark.parametrize(("problem", "journal"), JOURNALS)
def test_any_one_damaged_value_gives_a_solution_or_a_clear_error(problem, journal):
    damaged, refused = copy.deepcopy(journal), 0
    for holder, key in list(places(damaged)):
        sound = holder[key]
        for holder[key] in (0, -1, 1e-9, 0.1, 40, 1e300, None, "x", []):
            refused += 1
            with contextlib.suppress(sm.InputError):
                results = sm.solve(problem, damaged).results
                assert all(math.isfinite(value) for value in results.values() if isinstance(value, float))
                refused -= 1
        holder[key] = sound
    assert refused


def test_a_spread_just_over_the_tolerance_is_written_with_enough_digits():
    tins = [{"tin": 10, "wet": wet, "dry": 110} for wet in (150, 152.02)]
    solution = sm.solve("plastic-limits", sm.example("lab-5") | {"liquid_tins": tins})
    assert any("differ by 0.0202 where 0.0200 is allowed" in warning.en for warning in solution.warnings)
