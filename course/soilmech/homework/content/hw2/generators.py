"""Plausible test logs and soils. The ranges are written out, so that a corrected norm table cannot change a variant."""

import math

from soilmech.homework import Data, Draw, rounded

_PRESSURES = [0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5]
_PLATE_MODULI = {"coarse": (35, 70), "sand": (14, 50), "sandy_loam": (7, 32), "loam": (6, 32), "clay": (6, 26)}
# Readings have at most three significant digits, so that nobody who keeps three loses any of a small difference.
_OEDOMETER_SOILS = {"sandy_loam": (0.5, 0.83), "loam": (0.52, 0.99), "clay": (0.68, 0.99)}
_PLASTICITY = {"sandy_loam": (0.03, 0.06), "loam": (0.09, 0.16), "clay": (0.19, 0.3)}
# Soil, range of I_L and range of e in which c, φ and E are all tabulated and well confirmed.
_ALLUVIAL = (
    ("sandy_loam", (0.03, 0.22), (0.46, 0.74)),
    ("sandy_loam", (0.28, 0.72), (0.46, 0.84)),
    ("loam", (0.03, 0.22), (0.46, 0.94)),
    ("loam", (0.28, 0.47), (0.5, 0.94)),
    ("loam", (0.53, 0.72), (0.66, 1.04)),
    ("clay", (0.03, 0.22), (0.6, 1.04)),
    ("clay", (0.28, 0.47), (0.7, 1.04)),
)
_FLUVIOGLACIAL = (("loam", (0.03, 0.22), (0.46, 0.74)), ("loam", (0.28, 0.47), (0.5, 0.84)))
_RESISTANCE_VOIDS = {"sandy_loam": (0.51, 0.69), "loam": (0.52, 0.98), "clay": (0.62, 1.08)}


def plate_test(draw: Draw) -> Data:
    """The plate beds in, settles along a straight line, and then plunges."""
    soil = draw.choice(list(_PLATE_MODULI))
    depth = draw.number(5.5, 10, 0.5) if draw.chance(45) else draw.number(1.5, 4.5, 0.5)
    slope = (200 if depth > 5 else 570) / draw.number(*_PLATE_MODULI[soil], 0.1)
    bedding, bend = slope * draw.number(0.015, 0.035, 0.001), draw.choice([0.3, 0.3, 0.4])
    plunge = slope * draw.number(14, 30, 1)

    def settlement(p: float) -> float:
        beyond = max(p - bend, 0)
        s = bedding + slope * p + plunge * beyond * beyond if p else 0
        return rounded(s, 2 if s < 10 else 1)

    return {"soil": soil, "depth": depth, "p_MPa": list(_PRESSURES), "s_mm": [settlement(p) for p in _PRESSURES]}


def oedometer_test(draw: Draw) -> Data:
    """A hyperbolic curve; the looser the soil, the steeper it is."""
    soil = draw.choice(list(_OEDOMETER_SOILS))
    e_0 = draw.number(*_OEDOMETER_SOILS[soil], 0.001)
    m_0 = draw.number(0.06, 0.09, 0.01) if e_0 < 0.72 and draw.chance(40) else e_0 * e_0 * draw.number(0.25, 0.6, 0.01)
    half_way = draw.number(0.3, 0.6, 0.05)
    loss = m_0 * math.prod(half_way + p for p in (0.1, 0.2)) / half_way
    voids = [rounded(e_0 - loss * p / (half_way + p), 3) for p in _PRESSURES]
    return {"soil": soil, "p_MPa": list(_PRESSURES), "e": voids}


def clayey_by_origin(draw: Draw) -> Data:
    origin = draw.choice(["alluvial", "deluvial", "lacustrine", "fluvioglacial"])
    soil, liquidity, voids = draw.choice(_FLUVIOGLACIAL if origin == "fluvioglacial" else _ALLUVIAL)
    return {"origin": origin, **_clayey(draw, soil, liquidity, voids)}


def clayey(draw: Draw) -> Data:
    soil = draw.choice(["sandy_loam", "loam", "loam", "clay", "clay"])
    return _clayey(draw, soil, (0.1, 0.85), _RESISTANCE_VOIDS[soil])


def clayey_fill(draw: Draw) -> Data:
    soil = draw.choice(["loam", "clay"])
    return _clayey(draw, soil, (0.05, 0.45), {"loam": (0.52, 0.68), "clay": (0.62, 0.78)}[soil])


def _clayey(draw: Draw, soil: str, liquidity: tuple[float, float], voids: tuple[float, float]) -> Data:
    return {
        "I_p": draw.number(*_PLASTICITY[soil], 0.01),
        "I_L": draw.number(*liquidity, 0.01),
        "e": draw.number(*voids, 0.01),
    }


def sand(draw: Draw) -> Data:
    kind = draw.choice(["coarse", "medium", "fine", "fine", "silty", "silty"])
    e = draw.number(0.46, 0.74 if kind in ("fine", "silty") else 0.64, 0.01)
    return {"sand": kind, "e": e, "S_r": draw.number(0.22, 0.98, 0.02)}


def special_soil(draw: Draw) -> Data:
    """A very coarse soil, or a collapsible one as it lies, wetted or compacted."""
    state = draw.choice(["coarse", "natural", "natural", "wetted", "wetted", "compacted"])
    if state == "coarse":
        filler = {"filler": "clay", "I_L": draw.number(0.12, 0.72, 0.04)} if draw.chance(70) else {"filler": "sand"}
        return {"coarse_soil": draw.choice(["pebble", "rubble", "gravel", "grus"]), **filler}
    soil = {"soil": draw.choice(["sandy_loam", "loam"]), "collapsible": True}
    if state == "compacted":
        return soil | {"compacted": True, "rho_d": draw.number(1.61, 1.69, 0.01)}
    S_r = draw.number(0.25, 0.48 if state == "wetted" else 0.76, 0.01)
    return soil | {"wetted": state == "wetted", "rho_d": draw.number(1.37, 1.53, 0.01), "S_r": S_r}
