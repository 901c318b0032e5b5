"""Founding depth, design resistance, pressures and settlement: SNiP 2.02.01-83, SP 22.13330, Pyankov & Azizov."""

from norms.bounds import ABOVE, BELOW, FROM, UP_TO, Bound, by_formula, example, is_refused, says, signs, solve

GROUND = {"phi": 20, "c": 3, "b": 2, "d_1": 1, "gamma_below": 18, "gamma_above": 18, "gamma_c2": 1, "k": 1}
SOFT = {"phi": 12, "c": 10, "gamma_below": 18, "gamma_c1": 1, "gamma_c2": 1, "k": 1}
SITE = {"b": 2, "l": 2, "d": 1, "p": 220, "layers": [{"h": 60, "gamma": 20, "E": 10}]}


def resistance(**given):
    return solve("design-resistance", GROUND | {"gamma_c1": 1} | given)


def frost(steps=None, **given):
    return example("practice-12", steps, **given)


def eccentric(**steps):
    """Example 17, where R = 239.5 kPa, p = 203.4 kPa and l = 4 m."""
    return example("practice-17", steps)


def settlement(steps=None, **given):
    return solve("settlement", SITE | given, steps)


def on_modulus(E, norm):
    return settlement(norm=norm, layers=[{"h": 60, "gamma": 20, "E": E}])


def over_modulus(E):
    return settlement(norm="SP-2016", layers=[{"h": 2, "gamma": 20, "E": 10}, {"h": 60, "gamma": 20, "E": E}])


def two_moments(**steps):
    return example("practice-17", steps, M_b=50)


def cushion(p):
    return solve("sand-cushion", SOFT | {"p": p, "b": 2, "d": 1, "gamma_above": 18, "gamma_cushion": 18, "R_0": 200})


def over_weak_layer(**steps):
    layers = [{"h": 4, "gamma": 18, "phi": 30, "c": 20}, {"h": 9, "gamma": 18, "phi": 10, "c": 10}]
    given = {"N": 200, "b": 2, "d": 1, "layers": layers, "gamma_c1": 1, "gamma_c2": 1, "k": 1}
    return solve("strip-footing", given, {f"layer2.{key}": value for key, value in steps.items()})


BOUNDS = [
    Bound("p_max ≤ 1.2R along b too", 300, UP_TO, lambda x: two_moments(R=250, p_max_b=x, p_corner=300)["ok"]),
    Bound("p_c ≤ 1.5R", 375, UP_TO, lambda x: two_moments(R=250, p_corner=x)["ok"]),
    Bound("No corner lifts while p_c,min ≥ 0", 0, FROM, lambda x: two_moments(p_corner_min=x)["full_contact"]),
    Bound(
        "Lift-off leaves 3/4 of the base in contact",
        0.75,
        FROM,
        lambda x: example("practice-17", {"R": 900, "contact_share": x}, M=1500, partial_contact=True)["ok"],
    ),
    Bound("p ≤ R_0 of a cushion", 200, UP_TO, lambda x: cushion(x)["ok"]),
    Bound("σ_z ≤ R_z in a list of layers", 200, UP_TO, lambda x: over_weak_layer(R_z=200, sigma_z=x)["ok"]),
    Bound("k_h is the table's up to a_f = 0.5 m", 0.5, ABOVE, lambda x: by_formula(frost({"a_f": x}), "k_h")),
    Bound(
        "k_h is interpolated below a_f = 1.5 m", 1.5, BELOW, lambda x: "a_f" in frost({"a_f": x}).steps["k_h"].inputs
    ),
    Bound("k_h is rounded to a column", 15, (0.8, 0.7, 0.7), lambda x: frost(indoor_temperature=x)["k_h"]),
    Bound("The k_h table starts at 0 °C", 0, BELOW, lambda x: is_refused(lambda: frost(indoor_temperature=x))),
    Bound("Water is near if d_w ≤ d_f + 2", 0.6 * 1.6 + 2, UP_TO, lambda x: frost(water_depth=x)["water"] == "near"),
    Bound("A loam with I_L < 0.25 needs half of d_f", 0.25, (0.5, 1, 1), lambda x: frost(I_L=x)["k_d"]),
    Bound("So does a clay", 0.25, (0.5, 1, 1), lambda x: frost(soil="clay", I_L=x)["k_d"]),
    Bound("A sandy loam with I_L < 0 ignores d_f", 0, (0, 1, 1), lambda x: frost(soil="sandy_loam", I_L=x)["k_d"]),
    Bound("k_z = 8/b + 0.2 from b = 10 m", 10, FROM, lambda x: by_formula(resistance(b=x), "k_z")),
    Bound("γ_c1 for I_L ≤ 0.25", 0.25, (1.25, 1.25, 1.2), lambda x: resistance(gamma_c1=None, I_L=x)["gamma_c1"]),
    Bound("γ_c1 for I_L ≤ 0.5", 0.5, (1.2, 1.2, 1.1), lambda x: resistance(gamma_c1=None, I_L=x)["gamma_c1"]),
    Bound("d_b = 0 if d_1 > d", 3, (1, 1, 0), lambda x: resistance(d=3, d_1=x, basement_depth=1)["d_b"]),
    Bound(
        "d_b = 0 if the basement is over 20 m wide",
        20,
        (1, 1, 0),
        lambda x: resistance(basement_depth=1, basement_width=x)["d_b"],
    ),
    Bound("d_b is cut if over 2 m", 2, ("<=", "<=", ">"), lambda x: signs(resistance(basement_depth=x), "d_b")),
    Bound("p ≤ R", 200, UP_TO, lambda x: example("practice-14", {"R": 200, "p": x})["ok"]),
    Bound("p ≤ R under a moment", 200, UP_TO, lambda x: eccentric(R=200, p=x, p_max=210)["ok"]),
    Bound("p_max ≤ 1.2R", 300, UP_TO, lambda x: eccentric(R=250, p_max=x)["ok"]),
    Bound("Full contact while e ≤ l/6", 4 / 6, UP_TO, lambda x: eccentric(eccentricity=x)["full_contact"]),
    Bound("p_min ≥ 0", 4 / 6, UP_TO, lambda x: eccentric(R=900, eccentricity=x)["ok"]),
    Bound("Overturning from e = l/2", 2, FROM, lambda x: is_refused(lambda: eccentric(eccentricity=x))),
    Bound("σ_zp + σ_zg ≤ R_z", 200, UP_TO, lambda x: example("practice-16", {"R_z": 200, "sigma_z": x})["ok"]),
    Bound("s ≤ s_u", 8, UP_TO, lambda x: example("practice-19", {"s_cm": x})["ok"]),
    Bound("p_0 = p from b = 10 m", 10, (200, 220, 220), lambda x: settlement(b=x, l=20)["p_0"]),
    Bound("Beyond the table's η = 10 there is a note", 20, ABOVE, lambda x: says(settlement(l=x), "counts as a strip")),
    Bound("A sublayer is at most 0.4b", 0.8, ABOVE, lambda x: is_refused(lambda: settlement(sublayer=x))),
    Bound("1983: soil is weak if E < 5 MPa", 5, BELOW, lambda x: "weak.ratio" in on_modulus(x, "SNiP-1983")),
    Bound("2016: soil is weak if E ≤ 7 MPa", 7, UP_TO, lambda x: "weak.ratio" in on_modulus(x, "SP-2016")),
    Bound("2016: the zone stops at E > 100 MPa", 100, ABOVE, lambda x: over_modulus(x)["H_c"] == 1),
    Bound(
        "2016: H_c ≥ H_min = b/2", 1, ("<", ">=", ">="), lambda x: signs(settlement({"z_c": x}, norm="SP-2016"), "H_c")
    ),
    Bound(
        "2016: H_min = b/2 up to b = 10 m",
        10,
        UP_TO,
        lambda x: settlement(norm="SP-2016", b=x, l=20).steps["H_min"].method.expression == "b/2",
    ),
    Bound(
        "2016: reloading may be left out of a pit under 5 m deep",
        5,
        FROM,
        lambda x: is_refused(lambda: settlement(norm="SP-2016", d=x, skip_reloading=True)),
    ),
]
