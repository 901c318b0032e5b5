"""Seismicity, collapse and swelling: Polishchuk & Chernyavsky (2016), chapters 3 and 4."""

from norms.bounds import ABOVE, BELOW, FROM, UP_TO, Bound, by_formula, example, solve
from soilmech import InputError

PEBBLES = {"coarse_soil": "pebble", "density": "dense", "saturation": "slightly_moist", "igneous": True}
LOESS = {"gamma": 20, "eps_sl": [0, 0.02, 0.04]}
CLAY = {"p_test": [0, 200], "eps_sw": [0.1, 0], "b": 2.5, "d": 1, "p": 120, "gamma": 20, "h": 2, "sublayer": 2}


def category(water_depth=None, **soil):
    site = {"region_intensity": 8, "water_depth": water_depth, "layers": [{"h": 40, **soil}]}
    return solve("site-seismicity", site)["EGE-1.category"]


def site(*layers):
    listed = [{"h": h, "category": category} for h, category in layers]
    return solve("site-seismicity", {"region_intensity": 8, "layers": listed})["category"]


def untested(water_depth):
    """Without its properties a soil has a category only if the water is shallow."""
    try:
        return category(water_depth, soil="loam")
    except InputError:
        return None


def lower_loess(p_sl):
    """Its top is under 100 kPa."""
    layers = [LOESS | {"h": 5, "p_sl": 150}, LOESS | {"h": 5, "p_sl": p_sl}]
    return solve("collapse-type", {"p": [50, 150, 250], "k_sl": 1, "layers": layers})


def heave(steps, **given):
    return solve("heave", CLAY | {"B_w": 2, "L_w": 2, "limit_cm": 3} | given, steps)


def is_read(solution, key):
    return hasattr(solution.steps[key].method, "table")


BOUNDS = [
    Bound("Category II needs I_L ≤ 0.5", 0.5, (2, 2, 3), lambda x: category(soil="loam", I_L=x, e=0.6)),
    Bound("A loam needs e < 0.9", 0.9, (2, 3, 3), lambda x: category(soil="loam", I_L=0.2, e=x)),
    Bound("A clay needs e < 0.9", 0.9, (2, 3, 3), lambda x: category(soil="clay", I_L=0.2, e=x)),
    Bound("A sandy loam needs e < 0.7", 0.7, (2, 3, 3), lambda x: category(soil="sandy_loam", I_L=0.2, e=x)),
    Bound(
        "Or E ≥ 15 MPa if it stays dry", 15, (3, 2, 2), lambda x: category(soil="loam", I_L=0, e=1, E=x, stays_dry=True)
    ),
    Bound("Category I takes up to 30 % of filler", 30, (1, 1, 2), lambda x: category(**PEBBLES, filler_percent=x)),
    Bound("Untested soil is in III if the water is above 5 m", 5, (3, None, None), untested),
    Bound("Over 5 m of category III decides", 5, (2, 2, 3), lambda x: site((x, 3), (40, 2))),
    Bound("Over 5 m of cover spoils category I", 5, (1, 1, 2), lambda x: site((x, 2), (40, 1))),
    Bound("Category I needs over 30 m", 30, (2, 2, 1), lambda x: site((x, 1), (10, 2))),
    Bound("Type II collapses by over 5 cm", 5, (1, 1, 2), lambda x: example("textbook-4.3", {"s_sl_cm": x})["type"]),
    Bound(
        "A layer collapses from its top if σ_zg ≥ p_sl", 100, ABOVE, lambda x: by_formula(lower_loess(x), "start_depth")
    ),
    Bound(
        "The log is read from its first sample",
        2,
        FROM,
        lambda x: is_read(example("textbook-4.3", start_depth=x), "eps_start"),
    ),
    Bound("Heave may reach its limit", 3, UP_TO, lambda x: heave({"heave_cm": x})["ok"]),
    Bound(
        "Soil swells below p_sw", 200, BELOW, lambda x: is_read(heave({"sublayer1.sigma_tot": x}), "sublayer1.eps_sw")
    ),
    Bound(
        "The k_g table starts at 0.5",
        0.5,
        FROM,
        lambda x: is_read(heave({"sublayer1.depth_ratio": x}), "sublayer1.k_g"),
    ),
    Bound(
        "The k_sw table starts at 50 kPa",
        50,
        FROM,
        lambda x: is_read(heave({"sublayer1.sigma_tot": x}), "sublayer1.k_sw"),
    ),
    Bound("It ends at 300 kPa", 300, UP_TO, lambda x: is_read(heave({"sublayer1.sigma_tot": x}), "sublayer1.k_sw")),
]
