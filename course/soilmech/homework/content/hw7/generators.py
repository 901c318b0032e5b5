"""Plausible loess strata and seismic profiles. Changing anything here changes variants that have been issued."""

from soilmech.homework import Data, Draw, rounded
from soilmech.homework.content.hw1.generators import SANDS

_PRESSURES = (50, 100, 150, 200, 250, 300, 350)


def _strain(pressure: float, p_sl: float, rise: float) -> float:
    """0.01 at p_sl, and then a curve that flattens towards 0.01 + rise."""
    ratio = pressure / p_sl
    return rounded(0.01 * ratio * ratio if ratio < 1 else 0.01 + rise * (ratio - 1) / (ratio + 0.5), 3)


def borehole(draw: Draw) -> Data:
    return _borehole(draw, draw.choice((3, 4, 4, 6, 7, 8, 9, 10, 11)))


def deep_borehole(draw: Draw) -> Data:
    return _borehole(draw, draw.integer(8, 10))


def _borehole(draw: Draw, samples: int) -> Data:
    """A short one ends soon after collapse starts, which makes it type I."""
    shallow = {3: (78, 102), 4: (114, 138)}
    upper, lower = draw.number(*shallow.get(samples, (60, 135)), 1), draw.number(85, 135, 5)
    gamma, rise, stress = draw.number(17.6, 18.8, 0.1), draw.number(0.02, 0.06, 0.001), 0.0
    log: Data = {"depth": [], "eps_sl": [], "sigma_zg": [], "p_sl": []}
    for depth in range(2, 2 * samples + 1, 2):
        stress = rounded(stress + 2 * (gamma + 0.05 * depth + draw.number(-0.2, 0.2, 0.1)), 1)
        p_sl = upper if depth <= 8 else lower
        # Deep loess is denser, and collapses less.
        strain = _strain(stress, p_sl, rise * draw.number(0.85, 1.15, 0.05) * min(1.0, 1.9 - depth / 14))
        for key, value in zip(log, (depth, strain, stress, p_sl), strict=True):
            log[key].append(value)
    return log


def two_loams(draw: Draw) -> Data:
    p_sl, gamma, is_shallow = draw.number(58, 125, 1), draw.number(17.2, 18.2, 0.1), draw.chance(40)
    below_start = draw.number(0.3, 0.8, 0.1) if is_shallow else draw.number(0.5, 3.5, 0.1)
    thickness = draw.number(0.8, 1.2, 0.1) if is_shallow else draw.number(3.5, 8.5, 0.1)
    layers = (
        (rounded(p_sl / gamma + below_start, 1), gamma, p_sl, draw.number(0.06, 0.11, 0.001)),
        (thickness, gamma + draw.number(0.9, 1.6, 0.1), p_sl - draw.number(0, 8, 1), draw.number(0.02, 0.045, 0.001)),
    )
    return {
        "p": list(_PRESSURES),
        "step": 1 if is_shallow else 2,
        "k_sl": draw.number(0.9, 1.3, 0.1),
        "layers": [
            {"h": h, "gamma": rounded(weight, 1), "eps_sl": [_strain(p, threshold, rise) for p in _PRESSURES]}
            for h, weight, threshold, rise in layers
        ],
    }


def _sand(draw: Draw, saturation: str) -> Data:
    density = draw.choice(("dense", "medium_dense", "medium_dense", "medium_dense", "loose"))
    return {"sand": draw.choice(SANDS), "density": density, "saturation": saturation}


def _clayey(draw: Draw) -> Data:
    soil = draw.choice(("sandy_loam", "loam", "clay"))
    e = draw.number(*{"sandy_loam": (0.52, 0.8), "loam": (0.6, 1.0), "clay": (0.68, 1.05)}[soil], 0.01)
    return {"soil": soil, "I_L": draw.number(0.05, 0.72, 0.01), "e": e}


def seismic_profile(draw: Draw) -> Data:
    """Sands grow wetter downward, and one profile in seven is a thin cover on rock."""
    on_rock = draw.chance(14)
    wetness = draw.choice(((0, 0, 0, 1), (0, 0, 1, 1), (0, 1, 1, 2), (1, 1, 2, 2), (1, 2, 2, 2)))
    layers: list[Data] = [{"h": draw.number(0.4, 1.2, 0.1), "fill": True}]
    for index in wetness:
        soil = _sand(draw, ("slightly_moist", "moist", "saturated")[index]) if draw.chance(50) else _clayey(draw)
        layers.append({"h": draw.number(0.7, 1.5, 0.1) if on_rock else draw.number(1.6, 3.4, 0.1), **soil})
    if on_rock:
        layers[-1] = {"h": draw.number(32, 45, 1), "rock": True, "weathering": draw.choice(("none", "slight"))}
    else:
        layers[-1]["h"] = draw.number(5.5, 9, 0.1)
    return {"region_intensity": draw.choice((7, 7, 8, 8, 9)), "layers": layers}
