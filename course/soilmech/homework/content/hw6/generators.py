"""Plausible elements and sites. Changing anything here changes variants that have been issued."""

from soilmech.homework import Data, Draw, rounded
from soilmech.homework.content.hw1.generators import grading

_PLASTICITY = {"sandy_loam": (0.035, 0.065), "loam": (0.08, 0.16), "clay": (0.18, 0.26)}
# Where both R_0 and m_k are tabulated.
_VOIDS = {"sandy_loam": (0.52, 0.68), "loam": (0.53, 0.96), "clay": (0.67, 1.02)}
_SAND_CONTENT = {"sandy_loam": (32, 72), "loam": (18, 58), "clay": (12, 50)}
_SANDS = ("coarse", "medium", "fine", "silty")


def site_of(*elements: Data | None) -> Data | None:
    if not all(elements):
        return None
    return {"elements": [{"name": f"EGE-{number}", **(it or {})} for number, it in enumerate(elements, start=1)]}


def screened_clay(draw: Draw) -> Data | None:
    """A soil that may collapse, may swell, or neither, with its grading."""
    outcome = draw.choice(("collapses", "swells", "neither"))
    kind = "clay" if outcome == "swells" else draw.choice(tuple(_PLASTICITY))
    for _ in range(50):
        if outcome == "swells":
            soil = _clayey(draw, kind, draw.number(-0.2, 0.2, 0.01), draw.number(0.6, 0.74, 0.001), extra_w_p=0.02)
        else:
            soil = _clayey(draw, kind, draw.number(-0.25, 0.95, 0.01), draw.number(*_VOIDS[kind], 0.001))
        if soil and (_saturation(soil) < 0.77) == (outcome == "collapses"):
            return soil | {"grading": _clay_grading(draw, kind)}
    return None


def stable_clay(draw: Draw) -> Data | None:
    """Too wet to collapse, and within the tables of R_0 and m_k."""
    kind = draw.choice(tuple(_PLASTICITY))
    for _ in range(50):
        soil = _clayey(draw, kind, draw.number(0.08, 0.7, 0.01), draw.number(*_VOIDS[kind], 0.001))
        if soil and _saturation(soil) > 0.83:
            return soil | {"m_0": draw.number(0.12, 0.42, 0.005)}
    return None


def wetted_clay(draw: Draw) -> Data | None:
    """Described by its dry density, which wetting does not change."""
    soil = stable_clay(draw)
    if soil is None or soil["w_L"] - soil["w_p"] < 0.075:
        return None
    return {"rho_d": rounded(soil["rho"] / (1 + soil["w"]), 2)} | {
        key: soil[key] for key in ("rho_s", "w", "w_L", "w_p")
    }


def sand(draw: Draw) -> Data:
    rho_s, e = draw.number(2.64, 2.69, 0.01), draw.number(0.47, 0.74, 0.001)
    w = rounded(draw.number(0.25, 0.97, 0.01) * e / rho_s, 3)
    return _densities(rho_s, e, w) | {"m_0": draw.number(0.1, 0.24, 0.005)} | grading(draw)


def layered_site(draw: Draw) -> Data | None:
    """Three elements whose indices are already worked out. Any of them may turn out to be the bearing layer."""
    first_strong = draw.integer(0, 2)
    sandy = draw.integer(0, 2)
    elements = []
    for index in range(3):
        is_strong = index == first_strong or (index > first_strong and draw.chance(60))
        soil = _summarised_sand(draw, is_strong) if index == sandy else _summarised_clay(draw, is_strong)
        elements.append({"h": draw.number(1.2, 2.2, 0.1) if index < first_strong else draw.number(2.5, 6, 0.1)} | soil)
    return site_of(*elements)


def _clayey(draw: Draw, kind: str, I_L: float, e: float, extra_w_p: float = 0.0) -> Data | None:
    I_p = draw.number(*_PLASTICITY[kind], 0.001)
    w_p = rounded(0.12 + extra_w_p + 0.45 * I_p + draw.number(0, 0.05, 0.001), 3)
    rho_s = rounded(2.67 + 0.3 * I_p + draw.number(-0.01, 0.01, 0.01), 2)
    soil = _densities(rho_s, e, rounded(w_p + I_L * I_p, 3)) | {"w_L": rounded(w_p + I_p, 3), "w_p": w_p}
    return soil if 0.5 <= _saturation(soil) <= 0.98 else None


def _densities(rho_s: float, e: float, w: float) -> Data:
    return {"rho": rounded(rho_s * (1 + w) / (1 + e), 2), "rho_s": rho_s, "w": w}


def _saturation(soil: Data) -> float:
    return float(soil["w"] * soil["rho_s"] / (soil["rho_s"] * (1 + soil["w"]) / soil["rho"] - 1))


def _clay_grading(draw: Draw, kind: str) -> list[Data]:
    """In whole per cent."""
    sandy = draw.integer(*_SAND_CONTENT[kind])
    clayey = draw.integer(*{"sandy_loam": (4, 9), "loam": (12, 26), "clay": (31, 40)}[kind])
    coarse, fine = draw.integer(1, sandy // 5), draw.integer(sandy // 5, sandy // 3)
    shares = (coarse, fine, sandy - coarse - fine, 100 - sandy - clayey, clayey)
    sizes = (2, 0.25, 0.1, 0.05, 0.005, 0)
    return [
        {"from_mm": low, "to_mm": high, "percent": a} for high, low, a in zip(sizes, sizes[1:], shares, strict=False)
    ]


def _summarised_clay(draw: Draw, is_strong: bool) -> Data:
    kind = draw.choice(tuple(_PLASTICITY) if is_strong else ("loam", "loam", "clay"))
    low, high = _VOIDS[kind]
    if is_strong:
        e, I_L, E = draw.number(low, low + 0.16, 0.01), draw.number(0.05, 0.6, 0.01), draw.number(14, 28, 0.5)
    else:
        e, I_L, E = draw.number(high - 0.14, high, 0.01), draw.number(0.53, 0.95, 0.01), draw.number(3.5, 9, 0.5)
    return {"I_p": draw.number(*_PLASTICITY[kind], 0.005), "I_L": I_L, "e": e, "E": E}


def _summarised_sand(draw: Draw, is_strong: bool) -> Data:
    if not is_strong:
        wet = draw.number(0.84, 0.98, 0.01)
        return {"sand": "silty", "e": draw.number(0.63, 0.77, 0.01), "S_r": wet, "E": draw.number(10, 17, 0.5)}
    kind = draw.choice(_SANDS)
    S_r = draw.number(0.25, 0.47 if kind == "silty" else 0.95, 0.01)
    return {"sand": kind, "e": draw.number(0.48, 0.68, 0.01), "S_r": S_r, "E": draw.number(22, 40, 0.5)}
