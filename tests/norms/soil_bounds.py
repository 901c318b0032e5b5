"""Naming, testing and rating a soil: GOST 25100, 5180 and 20522, ASTM D2487, and the course's books."""

from norms.bounds import ABOVE, BELOW, FROM, UP_TO, Bound, by_formula, example, says, solve

FROZEN_SAND, FROZEN_CLAY = {"sand": "fine", "T": -0.2}, {"I_p": 0.2, "T": -1}
LOAM = {"w": 0.2, "w_L": 0.3, "w_p": 0.18, "rho": 1.8, "rho_s": 2.7, "m_0": 0.2}
SIEVES = {"sample_g": 100, "sieves_mm": [2, 0.5, 0.25, 0.1], "retained_g": [5, 20, 32, 28], "pan_g": 15}
WEIGHTS = {"property": "gamma", "values": [18, 18, 18, 19, 20, 20, 20], "side": "lower"}


def classified(given, **more):
    return solve("classification", given | more)


def split(size, share):
    fractions = [(size, 2 * size, share), (size / 2, size, 100 - share)]
    return classified({"grading": [{"from_mm": a, "to_mm": b, "percent": percent} for a, b, percent in fractions]})


def chart(LL, PI):
    return solve("plasticity-chart", {"LL": LL, "PL": LL - PI})["group"]


def element(**steps):
    """A loam with I_p = 0.12 and S_r = 0.675."""
    solution = solve("site-assessment", {"elements": [LOAM]}, {f"EGE-1.{key}": value for key, value in steps.items()})
    return {key.removeprefix("EGE-1."): value for key, value in solution.results.items()} | {"solution": solution}


def index_limit(I_p):
    return example("practice-06", I_p=I_p)["I_ss_limit"]


def water_tolerance(w):
    return example("lab-4", {"w": w})["w_tolerance"]


def collapsible_column(S_r):
    solution = solve("tabulated-resistance", {"soil": "loam", "collapsible": True, "rho_d": 1.35, "S_r": S_r})
    return "its own" if len(solution.results) == 2 else "the end"


BOUNDS = [
    Bound("Pebbles: over 50 % above 10 mm", 50, ABOVE, lambda x: split(10, x)["coarse_soil"] == "pebble"),
    Bound("Fine sand: from 75 % above 0.1 mm", 75, FROM, lambda x: split(0.1, x)["sand"] == "fine"),
    Bound("Non-uniform: C_u > 3", 3, ABOVE, lambda x: "uniformity" in example("lab-1", {"C_u_min": x})),
    Bound("Unfrozen: T ≥ 0", 0, FROM, lambda x: classified(FROZEN_CLAY, T=x)["thermal"] == "unfrozen"),
    Bound("Frozen: T < T_bf", -2, BELOW, lambda x: classified(FROZEN_CLAY, T=x, T_bf=-2)["thermal"] == "frozen"),
    Bound("Loose frozen: w ≤ 3 %", 0.03, UP_TO, lambda x: classified(FROZEN_SAND, w=x)["thermal"] == "loose_frozen"),
    Bound("Loose: S_r ≤ 0.15", 0.15, UP_TO, lambda x: classified(FROZEN_SAND, S_rf=x)["frozen_state"] == "loose"),
    Bound("Hard: m_vf ≤ 0.01", 0.01, UP_TO, lambda x: classified(FROZEN_CLAY, m_vf=x)["frozen_state"] == "hard"),
    Bound("Clay on or above the A-line", 0.73 * (40 - 20), ("ML", "CL", "CL"), lambda x: chart(40, x)),
    Bound("Silty clay from PI = 4", 4, ("ML", "CL-ML", "CL-ML"), lambda x: chart(22, x)),
    Bound("Silty clay up to PI = 7", 7, ("CL-ML", "CL-ML", "CL"), lambda x: chart(22, x)),
    Bound("High plasticity from LL = 50", 50, ("CL", "CH", "CH"), lambda x: chart(x, 30)),
    Bound("Sieving may lose 1 %", 1, UP_TO, lambda x: solve("sieve-analysis", SIEVES | {"pan_g": 15 - x})["loss_ok"]),
    Bound("Or gain 1 %", 1, UP_TO, lambda x: solve("sieve-analysis", SIEVES | {"pan_g": 15 + x})["loss_ok"]),
    Bound("Densities may differ by r", 0.03, UP_TO, lambda x: example("lab-4", {"rho_spread": x})["rho_ok"]),
    Bound("r for w up to 5 %", 0.05, (0.002, 0.002, 0.006), water_tolerance),
    Bound("r for w up to 10 %", 0.1, (0.006, 0.006, 0.02), water_tolerance),
    Bound(
        "The large plate, to 5 m", 5, (0.798, 0.798, 0.277), lambda x: example("practice-08", depth=x)["plate_diameter"]
    ),
    Bound("m_k is for I_L ≤ 0.75", 0.75, ABOVE, lambda x: says(element(I_L=x)["solution"], "m_k")),
    Bound(
        "An outlier lies further than v·S from the mean",
        1,
        BELOW,
        lambda x: solve("design-value", WEIGHTS, {"pass1.gap_limit": x})["pass1.is_outlier"],
    ),
    Bound(
        "γ_g = 1/(1 − ρ) needs ρ < 1",
        1,
        BELOW,
        lambda x: by_formula(solve("design-value", WEIGHTS, {"I.accuracy": x}), "I.X"),
    ),
    Bound("R_0 of dry loess: S_r ≤ 0.5", 0.5, ("the end", "its own", "its own"), collapsible_column),
    Bound("R_0 of wet loess: S_r ≥ 0.8", 0.8, ("its own", "its own", "the end"), collapsible_column),
    Bound(
        "Check collapse if S_r ≤ 0.8", 0.8, UP_TO, lambda x: example("practice-05", {"S_r": x})["needs_collapse_check"]
    ),
    Bound("May collapse if S_r ≤ 0.8", 0.8, UP_TO, lambda x: example("practice-06", S_r=x)["may_collapse"]),
    Bound("So may an element", 0.8, UP_TO, lambda x: element(S_r=x, I_ss=0)["may_collapse"]),
    Bound("May collapse if I_ss < 0.1", 0.1, BELOW, lambda x: example("practice-06", {"I_ss": x})["may_collapse"]),
    Bound("The limit of I_ss from I_p = 0.10", 0.10, (0.10, 0.17, 0.17), index_limit),
    Bound("The limit of I_ss from I_p = 0.14", 0.14, (0.17, 0.24, 0.24), index_limit),
    Bound("The screening ends at I_p = 0.22", 0.22, BELOW, lambda x: element(I_p=x, I_ss=0)["may_collapse"]),
    Bound("May swell if I_ss ≥ 0.3", 0.3, FROM, lambda x: element(I_ss=x)["may_swell"]),
    Bound("Weak if E ≤ 5 MPa", 5, UP_TO, lambda x: element(E=x, R_0=250)["rating"] == "weak"),
    Bound("Weak if R_0 < 150 kPa", 150, BELOW, lambda x: element(E=20, R_0=x)["rating"] == "weak"),
    Bound("Strong if R_0 ≥ 200 kPa", 200, FROM, lambda x: element(E=20, R_0=x)["rating"] == "strong"),
]
