"""Plausible sites and buildings. Changing anything here changes variants that have been issued.

From the top down a site has fill, a clayey cover, a water-bearing sand, a softer clayey soil and a clay.
"""

from itertools import pairwise

from soilmech.homework import Data, Draw, rounded

# Some kinds are passed over more often than others, so they are drawn more often.
_KINDS = ("ordinary",) * 3 + ("weak layer",) * 4 + ("high water",) * 4 + ("basement",) * 2 + ("collapsible",) * 3
_CITIES = ("moscow", "st_petersburg", "rostov", "samara", "yekaterinburg", "novosibirsk", "khabarovsk")
_ON_LOESS = ("rostov", "samara", "novosibirsk")
_STRUCTURES = ("masonry_walls", "reinforced_masonry_walls", "panel_walls")
_PLASTICITY = {"sandy_loam": (0.04, 0.064), "loam": (0.085, 0.135), "clay": (0.185, 0.25)}
# φ and c of a hard soil with e = 0.45, and what each loses for a unit of I_L and of e.
_STRENGTH = {
    "sandy_loam": ((29, 7, 20), (19, 6, 25)),
    "loam": ((26, 7, 15), (38, 16, 38)),
    "clay": ((22, 6, 9), (72, 35, 60)),
}
# Roughly E·m_0/(1 + e) for e = 0.65, and what it loses for a unit of e: enough to aim at a modulus.
_STIFFNESS = {"sandy_loam": (2.6, 3.7), "loam": (2.8, 4.2), "clay": (2.5, 1.6)}
_SIZES_MM = (10, 2, 0.5, 0.25, 0.1, 0.05, 0)
# Typical shares of the fractions, in tenths of a per cent; the void ratio; φ and c at e = 0.65.
_SANDS = {
    "medium": ((50, 210, 350, 250, 90, 50), (0.52, 0.645), 33, 1),
    "fine": ((15, 80, 240, 490, 125, 50), (0.54, 0.73), 31, 2),
    "silty": ((10, 45, 140, 400, 250, 155), (0.52, 0.74), 29, 4),
}


def site_and_building(draw: Draw) -> Data | None:
    kind = draw.choice(_KINDS)
    has_basement = kind == "basement" or (kind == "collapsible" and draw.chance(25))
    cover, is_thick = _cover(draw, kind, has_basement)
    bottoms = [draw.number(2.9, 3.6, 0.1) if is_thick else draw.number(1.8, 2.3, 0.1)]
    least_sand = 5.2 if has_basement else 4.4
    bottoms += [max(bottoms[0] + draw.number(1.9, 2.4 if kind == "weak layer" else 3.4, 0.1), least_sand)]
    bottoms += [bottoms[1] + draw.number(2.6, 4.5, 0.1), draw.number(15, 18, 0.5)]
    if kind == "high water":
        water = bottoms[0] + (draw.number(-0.9, -0.4, 0.1) if draw.chance(50) else draw.number(0.2, 0.5, 0.1))
    else:
        water = bottoms[1] - draw.number(0.2, 0.4, 0.1)
    elements = [
        cover,
        _sand(draw, is_saturated=kind == "high water"),
        _soft(draw, is_weak=kind == "weak layer"),
        _clayey(draw, "clay", draw.number(0.05, 0.4, 0.01), draw.number(0.67, 0.88, 0.001), draw.number(16, 26, 1)),
    ]
    if not all(elements):
        return None
    span, fill = draw.choice((7.5, 9)), draw.number(0.3, 0.8, 0.1)
    return {
        "gamma_fill": draw.number(15.5, 17.5, 0.1),
        "boreholes": _boreholes(draw, fill, bottoms, water, span),
        "elements": [{"name": f"EGE-{number}", **(one or {})} for number, one in enumerate(elements, start=1)],
        "city": draw.choice(_ON_LOESS if kind == "collapsible" else _CITIES),
        **_building(draw, span, has_basement),
    }


def own_loads(data: Data, draw: Draw) -> Data:
    """Students who share a site get different loads. These are only ever lighter, so a sound design remains."""
    wall, column = draw.number(0.85, 1, 0.002), draw.number(0.85, 1, 0.002)
    shares = {"N_wall": wall, "M_wall": wall, "N_column": column, "M_column": column, "Q_column": column}
    return data | {key: int(rounded(data[key] * share, 0)) for key, share in shares.items()}


def _cover(draw: Draw, kind: str, has_basement: bool) -> tuple[Data | None, bool]:
    """The top element, and whether it is thick."""
    soil, E = draw.choice(("sandy_loam", "loam", "loam")), draw.number(11, 20, 1)
    if kind == "collapsible":
        e = draw.number(0.62, 0.69, 0.001) if soil == "sandy_loam" else draw.number(0.76, 0.94, 0.001)
        return _clayey(draw, soil, draw.number(0.04, 0.22, 0.01), e, E, saturation=(0.42, 0.74)), draw.chance(60)
    if kind != "weak layer" and draw.chance(15):
        soft = _clayey(draw, "loam", draw.number(0.64, 0.73, 0.01), draw.number(0.92, 0.99, 0.001), 9)
        return soft, draw.chance(50)
    e = draw.number(0.52, 0.68, 0.001) if soil == "sandy_loam" else draw.number(0.55, 0.84, 0.001)
    is_thick = kind != "weak layer" and not has_basement and draw.chance(85)
    return _clayey(draw, soil, draw.number(0.06, 0.62, 0.01), e, E), is_thick


def _soft(draw: Draw, *, is_weak: bool) -> Data | None:
    if is_weak:
        soil = _clayey(draw, "loam", draw.number(0.62, 0.73, 0.01), draw.number(0.91, 0.99, 0.001), 8.6)
        return soil and soil | {"phi": draw.integer(7, 11), "c": draw.integer(8, 12)}
    soil_name = draw.choice(("sandy_loam", "loam", "loam"))
    e = draw.number(0.58, 0.69, 0.001) if soil_name == "sandy_loam" else draw.number(0.66, 0.88, 0.001)
    return _clayey(draw, soil_name, draw.number(0.3, 0.7, 0.01), e, draw.number(10, 17, 1))


def _clayey(
    draw: Draw, soil: str, I_L: float, e: float, E: float, saturation: tuple[float, float] = (0.85, 0.98)
) -> Data | None:
    I_p = draw.number(*_PLASTICITY[soil], 0.001)
    gamma_s = rounded(26.6 + 3 * I_p + draw.number(-0.1, 0.2, 0.1), 1)
    w = rounded(draw.number(*saturation, 0.01) * e * 10 / gamma_s, 3)
    w_p = rounded(w - I_L * I_p, 3)
    if not 0.105 + 0.3 * I_p <= w_p <= 0.2 + 0.8 * I_p:
        return None
    phi, c = (best - by_state * I_L - by_voids * (e - 0.45) for best, by_state, by_voids in _STRENGTH[soil])
    usual, loss = _STIFFNESS[soil]
    return {
        **_weights(gamma_s, e, w),
        "w_L": rounded(w_p + I_p, 3),
        "w_p": w_p,
        "m_0": rounded((usual - loss * (e - 0.65)) * (1 + e) / E, 3),
        "phi": int(rounded(phi, 0)) + draw.integer(-2, 1),
        "c": max(int(rounded(c, 0)) + draw.integer(-2, 2), 7),
    }


def _sand(draw: Draw, *, is_saturated: bool) -> Data:
    shares, voids, phi, c = _SANDS[draw.choice(tuple(_SANDS))]
    gamma_s, e = draw.number(26.3, 26.8, 0.1), draw.number(*voids, 0.001)
    S_r = draw.number(0.85, 0.97, 0.01) if is_saturated else draw.number(0.38, 0.77, 0.01)
    weights = [share * draw.integer(80, 120) for share in shares]
    tenths = [1000 * weight // sum(weights) for weight in weights]
    tenths[3] += 1000 - sum(tenths)
    fractions = zip(pairwise(_SIZES_MM), tenths, strict=True)
    return {
        **_weights(gamma_s, e, rounded(S_r * e * 10 / gamma_s, 3)),
        "phi": min(int(rounded(phi + 30 * (0.65 - e), 0)) + draw.integer(-3, -1), 35),
        "c": c,
        "grading": [{"from_mm": low, "to_mm": high, "percent": share / 10} for (high, low), share in fractions],
    }


def _weights(gamma_s: float, e: float, w: float) -> Data:
    return {"gamma": rounded(gamma_s * (1 + w) / (1 + e), 1), "gamma_s": gamma_s, "w": w}


def _boreholes(draw: Draw, fill: float, bottoms: list[float], water: float, span: float) -> list[Data]:
    """The site is levelled. Each boundary dips evenly along the section."""
    dips = [draw.number(-0.2, 0.2, 0.1), draw.number(-0.3, 0.3, 0.1), draw.number(-0.5, 0.5, 0.1), 0]
    water_dip, holes = draw.number(-0.1, 0.1, 0.1), []
    for index in range(draw.integer(2, 3)):
        depths = [fill, *(bottom + index * dip for bottom, dip in zip(bottoms, dips, strict=True))]
        holes.append(
            {
                "distance": index * span,
                "fill": fill,
                "h": [rounded(low - high, 1) for high, low in pairwise(depths)],
                "water_depth": rounded(water + index * water_dip, 1),
            }
        )
    return holes


def _building(draw: Draw, span: float, has_basement: bool) -> Data:
    """Outer bearing walls and one row of columns, two spans wide."""
    storeys = draw.integer(5, 8)
    N_column = int(rounded(storeys * span * draw.number(3.4, 4.6, 0.1), 0)) * 10
    basement = {"basement_depth": draw.number(1.6, 2.4, 0.1), "floor_thickness": draw.choice((0.1, 0.15, 0.2))}
    return {
        **(basement | {"basement_width": 2 * span} if has_basement else {}),
        "floor": "basement" if has_basement else draw.choice(("on_ground", "on_joists", "insulated")),
        "indoor_temperature": draw.choice((5, 10, 15) if has_basement else (10, 15, 20)),
        "least_height": draw.choice((0.8, 0.9, 1.0) if has_basement else (1.2, 1.35, 1.5)),
        "length_to_height": draw.number(1.6, 3.8, 0.1),
        "strength_from": "tests",
        "N_wall": int(rounded(storeys * (span + 7) * draw.number(0.85, 1.05, 0.01), 0)) * 5,
        "M_wall": draw.integer(30, 60) if has_basement else draw.integer(12, 40),
        "N_column": N_column,
        "M_column": int(rounded(N_column * draw.number(0.04, 0.14, 0.01), 0)),
        "Q_column": int(rounded(N_column * draw.number(0.008, 0.024, 0.001), 0)),
        "structure": draw.choice(_STRUCTURES),
        "L": span,
    }
