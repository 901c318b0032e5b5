"""Plausible footings and profiles. Changing anything here changes variants that have been issued."""

from soilmech.homework import Data, Draw, rounded

# Ranges of the unit weight, kN/m³, and of the modulus, MPa.
_CLAYEY = {"sandy_loam": (18.4, 20.2, 8, 20), "loam": (18.2, 20.0, 8, 18), "clay": (17.8, 19.6, 9, 21)}
_SANDS = {"coarse": (30, 45), "medium": (26, 40), "fine": (18, 32), "silty": (11, 20)}
_TABLE_RATIOS = (1.0, 1.4, 1.8, 2.4)
_BUILDINGS = ("concrete_frame", "concrete_frame", "concrete_frame", "concrete_frame_belted", "steel_frame")


def _clayey(draw: Draw, h: float) -> Data:
    soil = draw.choice(tuple(_CLAYEY))
    lightest, heaviest, softest, stiffest = _CLAYEY[soil]
    E = draw.number(softest, stiffest, 0.5)
    return {"soil": soil, "h": h, "gamma": draw.number(lightest, heaviest, 0.1), "E": E}


def _wet_sand(draw: Draw, h: float) -> Data:
    """Nearly saturated above the water too, so that γ agrees with γ_s and e."""
    sand, gamma_s, e = draw.choice(tuple(_SANDS)), draw.number(26.3, 26.8, 0.1), draw.number(0.55, 0.72, 0.01)
    gamma = rounded((gamma_s + draw.number(7, 9, 0.5) * e) / (1 + e), 1)
    return {"sand": sand, "h": h, "gamma": gamma, "E": draw.number(*_SANDS[sand], 1), "gamma_s": gamma_s, "e": e}


def _pad(draw: Draw, narrowest: float, widest: float) -> Data:
    """Its l/b is a column of the table of α, which spares a second interpolation in every row."""
    b = draw.number(narrowest, widest, 0.5)
    return {"b": b, "l": rounded(b * draw.choice(_TABLE_RATIOS), 2), "d": draw.number(1.2, 2.4, 0.1)}


def _between_rows(draw: Draw, b: float, first_row: int, last_row: int) -> float:
    """A depth below the base at which α must be interpolated."""
    return 0.2 * b * (draw.integer(first_row, last_row) + draw.number(0.3, 0.7, 0.05))


def clay_over_sand(draw: Draw) -> Data:
    footing = _pad(draw, 2.0, 3.5)
    b, topsoil = footing["b"], draw.number(0.3, 0.9, 0.1)
    bearing = rounded(footing["d"] - topsoil + _between_rows(draw, b, 1, 3), 1)
    return {
        "norm": "SNiP-1983",
        **footing,
        "p": draw.number(150, 290, 5),
        "water_depth": rounded(topsoil + bearing + draw.number(0, 0.8, 0.1), 1),
        "sublayer": rounded(0.4 * b, 2),
        "s_u_cm": draw.choice((2, 2.5, 3, 4)),
        "layers": [
            {"h": topsoil, "gamma": draw.number(15, 17.5, 0.1)},
            _clayey(draw, bearing),
            _wet_sand(draw, draw.number(9, 12, 0.5)),
        ],
    }


def sand_over_aquiclude(draw: Draw) -> Data:
    footing = _pad(draw, 2.5, 4.0)
    b, d = footing["b"], footing["d"]
    sand = _wet_sand(draw, rounded(d + _between_rows(draw, b, 1, 3), 1))
    sand["gamma_sb"] = rounded((sand.pop("gamma_s") - 10) / (1 + sand.pop("e")), 1)
    is_weak = draw.chance(50)
    E = draw.number(3.5, 6.5, 0.5) if is_weak else draw.number(8, 18, 0.5)
    gamma = draw.number(17.4, 18.4, 0.1) if is_weak else draw.number(18.6, 19.8, 0.1)
    return {
        "norm": "SP-2016",
        **footing,
        "p": draw.number(200, 350, 5),
        "water_depth": rounded(d + draw.number(-0.6, 0.3, 0.1), 1),
        "sublayer": rounded(0.4 * b, 2),
        "structure": draw.choice(_BUILDINGS),
        "layers": [sand, {"soil": "clay", "h": draw.number(11, 14, 0.5), "gamma": gamma, "E": E, "aquiclude": True}],
    }


def uneven_sublayers(draw: Draw) -> Data:
    """Thick sublayers that miss the rows of the table, for a calculation to be checked."""
    site = clay_over_sand(draw)
    del site["s_u_cm"]
    return site | {"sublayer": rounded(site["b"] * draw.number(0.3, 0.37, 0.01), 1)}


def uniform_ground(draw: Draw) -> Data:
    footing = _pad(draw, 2.0, 3.5)
    loading = {"p": draw.number(160, 280, 5), "sublayer": rounded(0.4 * footing["b"], 2)}
    soil = draw.choice((_clayey, _wet_sand))(draw, draw.number(13, 16, 0.5))
    return {
        "norm": "SNiP-1983",
        **footing,
        **loading,
        "layers": [{k: soil[k] for k in soil if k not in ("gamma_s", "e")}],
    }
