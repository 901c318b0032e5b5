"""Simulated laboratory journals. Changing anything here changes variants that have been issued."""

from soilmech.homework import Data, Draw, rounded
from soilmech.homework.content.hw1.generators import clayey

_SIEVES_MM = (5, 2, 1, 0.5, 0.25, 0.1)
# Typical masses on those sieves and in the pan, in thousandths. The pan holds under a tenth, so d_10 can be read.
_GRADINGS = (
    (110, 230, 180, 150, 170, 110, 50),
    (20, 110, 210, 280, 210, 120, 50),
    (5, 25, 110, 560, 250, 40, 10),
    (5, 40, 100, 190, 330, 270, 65),
    (0, 10, 30, 130, 690, 125, 15),
    (0, 5, 20, 60, 230, 640, 45),
)
# The void ratio at the start, and the strain under 0.1 MPa more, of soils soft enough for two-decimal gauges.
_COMPRESSIBLE = {"sandy_loam": (0.70, 0.90, 0.012), "loam": (0.75, 1.00, 0.015), "clay": (0.85, 1.10, 0.017)}
_PRESSURES = (0.05, 0.1, 0.15, 0.2, 0.25, 0.3)
# How compression grows with those pressures: ever more slowly.
_GROWTH = (0.75, 1.35, 1.9, 2.4, 2.85, 3.25)
_STRENGTHS = (((0.38, 0.55), (8, 20)), ((0.28, 0.46), (14, 40)), ((0.15, 0.36), (30, 70)))


def sieving(draw: Draw) -> Data:
    sample = 100
    sieved = sample * (1 - draw.number(0.0055, 0.0088, 0.0001))
    weights = [share * draw.integer(70, 130) for share in draw.choice(_GRADINGS)]
    *retained, pan = (rounded(sieved * weight / sum(weights), 2) for weight in weights)
    return {"sample_g": sample, "sieves_mm": list(_SIEVES_MM), "retained_g": retained, "pan_g": pan}


def cones(draw: Draw) -> Data:
    slope = draw.number(0.53, 0.84, 0.001)
    diameters = [draw.number(18.0, 30.0, 0.1) for _ in range(3)]
    heights = [rounded(diameter / 2 * (slope + draw.number(-0.015, 0.015, 0.001)), 1) for diameter in diameters]
    return {"heights_cm": heights, "diameters_cm": diameters}


def flow(draw: Draw) -> Data:
    low, high, volume = draw.choice(((1.0, 2.8, 10), (3.3, 9.0, 10), (9.0, 27.0, 30), (33.0, 45.0, 50)))
    velocity = draw.number(low, high, 0.01) / 864
    T_w = draw.number(15.0, 25.0, 0.5)
    runs = []
    for gradient in (1, 0.6):
        time = volume / (velocity * 25 * gradient * (0.7 + 0.03 * T_w)) * draw.number(0.96, 1.04, 0.01)
        times = [round(rounded(time * draw.number(0.97, 1.03, 0.002), 0)) for _ in range(3)]
        runs.append({"gradient": gradient, "V_cm3": volume, "t_s": times})
    return {"T_w": T_w, "runs": runs}


def density_and_water(draw: Draw) -> Data | None:
    soil = clayey(draw)
    if soil is None:
        return None
    rho, volume = soil["gamma"] / 10, draw.choice((50.0, 60.0, 80.0, 140.0, 150.0))
    gap = draw.number(0.042, 0.07, 0.001) if draw.chance(35) else draw.number(0.002, 0.018, 0.001)
    rings = []
    for density in draw.shuffled((rho - gap / 2, rho + gap / 2)):
        ring, plates = rounded(volume * draw.number(0.7, 1.0, 0.001), 2), draw.number(18, 30, 0.01)
        full = rounded(ring + plates + density * volume, 2)
        rings.append({"V_cm3": volume, "ring": ring, "plates": plates, "full": full})
    return {"rings": rings, "tins": _tins(draw, soil["w"], is_sloppy=draw.chance(35))}


def limits(draw: Draw) -> Data | None:
    soil = clayey(draw)
    return soil and {
        "w": soil["w"],
        "rho": rounded(soil["gamma"] / 10, 2),
        "liquid_tins": _tins(draw, soil["w_L"]),
        "plastic_tins": _tins(draw, soil["w_p"]),
    }


def shearing(draw: Draw) -> Data:
    slopes, cohesions = draw.choice(_STRENGTHS)
    slope, c = draw.number(*slopes, 0.001), draw.integer(*cohesions)
    sigmas = draw.choice(((100, 200, 300), (100, 150, 200, 300), (50, 100, 200, 300), (100, 200, 300, 400)))
    taus = [rounded(c + slope * sigma + draw.number(-4, 4, 0.5), 0) for sigma in sigmas]
    return {"sigma": list(sigmas), "tau": taus}


def compression(draw: Draw) -> Data:
    soil = draw.choice(tuple(_COMPRESSIBLE))
    low, high, strain = _COMPRESSIBLE[soil]
    scale = 25 * strain * draw.number(0.8, 1.9, 0.01)
    means = [scale * growth + draw.number(-0.01, 0.01, 0.01) for growth in _GROWTH]
    collapse = draw.choice(((0.003, 0.008), (0.012, 0.028), (0.033, 0.067), (0.073, 0.1)))
    means.append(means[-1] + 25 * draw.number(*collapse, 0.0001))
    means.append(means[-1] + scale * draw.number(0.7, 1.0, 0.01))
    tilts = [draw.number(-0.02, 0.02, 0.01) for _ in means]
    gauges = {
        key: [rounded(rounded(mean, 2) + side * tilt, 2) for mean, tilt in zip(means, tilts, strict=True)]
        for key, side in (("gauge_1_mm", 1), ("gauge_2_mm", -1))
    }
    journal = {"p_MPa": [*_PRESSURES, 0.3, 0.4], "soaked_at": 0.3}
    return {"soil": soil, "e_0": draw.number(low, high, 0.001), **journal, **gauges}


def lump(draw: Draw) -> Data | None:
    """One waxed sample, one tin and one pycnometer of the same soil."""
    soil = clayey(draw)
    if soil is None:
        return None
    bare, wax = draw.number(100, 180, 0.01), draw.number(6, 12, 0.01)
    coated = rounded(bare + wax, 2)
    in_water = rounded(coated - bare / (soil["gamma"] / 10) - wax / 0.9, 2)
    air_dry, w_g = draw.number(14.5, 16.5, 0.01), draw.number(0.025, 0.05, 0.001)
    with_water = draw.number(125, 140, 0.01)
    with_soil = rounded(with_water + air_dry / (1 + w_g) * (1 - 10 / soil["gamma_s"]), 2)
    flask = {"air_dry": air_dry, "w_g": w_g, "with_soil": with_soil, "with_water": with_water}
    return {"bare": bare, "coated": coated, "in_water": in_water, **_tins(draw, soil["w"])[0], **flask}


def _tins(draw: Draw, w: float, *, is_sloppy: bool = False) -> list[Data]:
    gap = draw.number(0.027, 0.045, 0.001) if is_sloppy else draw.number(0.001, 0.012, 0.001)
    tins = []
    for content in draw.shuffled((w - gap / 2, w + gap / 2)):
        tin, solids = draw.number(19, 32, 0.01), draw.number(14, 23, 0.01)
        tins.append({"tin": tin, "wet": rounded(tin + solids * (1 + content), 2), "dry": rounded(tin + solids, 2)})
    return tins
