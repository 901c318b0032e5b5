"""The solvers against the St Petersburg sands of Семенова (2018). See docs/measurements.md."""

import math
import statistics
import tomllib
from itertools import combinations, pairwise
from pathlib import Path

from pytest import approx

import soilmech as sm

PUBLISHED = tomllib.loads((Path(__file__).parents[1] / "data/st_petersburg_sands.toml").read_text(encoding="utf-8"))
KPA = 98.0665
HEADINGS = (1, 1.5, 2, 3)


def could_be_a_sand(sigma, tau):
    """Judged without the published φ and c, so that comparing with them afterwards is a test."""
    slope, intercept = statistics.linear_regression(sigma, tau)
    worst = max(abs(t - intercept - slope * s) for s, t in zip(sigma, tau, strict=True))
    return intercept >= 0 and math.degrees(math.atan(slope)) >= 25 and worst <= 0.06


def clear_stresses(tau):
    fitting = [sigma for sigma in combinations(HEADINGS, len(tau)) if could_be_a_sand(sigma, tau)]
    return fitting[0] if len(fitting) == 1 else None


def strength(sigma, tau):
    solution = sm.solve("direct-shear", {"sigma": [KPA * s for s in sigma], "tau": [KPA * t for t in tau]})
    return solution["phi"], solution["c"] / KPA


def test_e_and_s_r_reproduce_in_all_rows_but_two():
    differing = {}
    for row in PUBLISHED["states"]:
        found = sm.solve("classification", {"sand": "silty"} | {key: row[key] for key in ("w", "rho", "rho_s")})
        if abs(found["e"] - row["e"]) > 0.001 or abs(found["S_r"] - row["S_r"]) > 0.005:
            differing[row["row"]] = (found["e"], found["S_r"])
    assert len(PUBLISHED["states"]) == 17
    # By hand: 2.65·1.05/1.77 − 1 and 2.7·1.236/2.05 − 1.
    assert differing == {"2.1": approx((0.572, 0.232), abs=0.001), "7.1": approx((0.628, 1.015), abs=0.001)}


def test_phi_and_c_reproduce_wherever_the_alignment_is_clear():
    unclear = []
    for row in PUBLISHED["states"]:
        if sigma := clear_stresses(row["tau"]):
            phi, c = strength(sigma, row["tau"])
            decimals = len(str(row["c"]).partition(".")[2])
            assert (round(phi), round(c, decimals)) == (row["phi"], row["c"]), row["row"]
        else:
            unclear.append(row["row"])
    assert unclear == ["2.3", "6.1", "7.1"]


def test_the_moduli_reproduce_in_all_load_steps_but_one():
    differing, steps = {}, 0
    for test in PUBLISHED["compression"]:
        journal = {"e_0": test["e_0"], "h_0_mm": 20, "beta": 0.8, "p_MPa": test["p"], "gauge_1_mm": test["dh"]}
        for (p_1, p_2), E, m_0, e in zip(pairwise([0, *test["p"]]), test["E"], test["m_0"], test["e"], strict=True):
            found = sm.solve("oedometer-test", journal | {"p_1": p_1, "p_2": p_2})
            steps += 1
            assert found["e_2"] == approx(e, abs=0.00051)
            if abs(found["E_k"] - E) > 0.051 or abs(found["m_0"] - m_0) > 0.00051:
                differing[test["table"], p_2] = found["E_k"]
    # By hand: 0.8·0.05/(0.08/20).
    assert (steps, differing) == (32, {(12, 0.05): approx(10)})


def test_the_medium_sand_gets_its_published_name():
    sizes, shares = (2, 1, 0.5, 0.25, 0.1, 0.05, 0.01, 0.005, 0), (0.1, 13.1, 56.1, 23.3, 2.0, 3.7, 1.3, 0.3)
    grading = [{"to_mm": a, "from_mm": b, "percent": p} for (a, b), p in zip(pairwise(sizes), shares, strict=True)]
    found = sm.solve("sieve-analysis", {"grading": grading})
    assert found["sand"] == "medium"
    assert found["C_u"] == approx(0.25 * 2 ** (29.4 / 56.1) / (0.1 * 2.5 ** (2.7 / 23.3)))
