"""Plausible sands and clayey soils. Changing anything here changes variants that have been issued."""

from soilmech.homework import Data, Draw, rounded

SANDS = ("gravelly", "coarse", "medium", "fine", "silty")
_SIZES_MM = (10, 2, 0.5, 0.25, 0.1, 0.05, 0.005, 0)
# Typical shares of the fractions between those sizes, in tenths of a per cent.
_GRADINGS = {
    "gravelly": (330, 270, 170, 130, 60, 30, 10),
    "coarse": (130, 450, 200, 130, 55, 25, 10),
    "medium": (50, 210, 350, 250, 90, 40, 10),
    "fine": (15, 80, 240, 480, 125, 45, 15),
    "silty": (10, 45, 140, 400, 250, 135, 20),
}
_PLASTICITY = {"sandy_loam": (0.03, 0.066), "loam": (0.075, 0.165), "clay": (0.175, 0.27)}


def grading(draw: Draw) -> Data:
    weights = [share * draw.integer(65, 135) for share in _GRADINGS[draw.choice(SANDS)]]
    tenths = [1000 * weight // sum(weights) for weight in weights]
    tenths[3] += 1000 - sum(tenths)
    fractions = zip(_SIZES_MM[1:], _SIZES_MM, tenths, strict=False)
    return {"grading": [{"from_mm": low, "to_mm": high, "percent": share / 10} for low, high, share in fractions]}


def sand(draw: Draw) -> Data:
    """Drawn by void ratio and saturation, so that the weights agree with each other."""
    gamma_s, e = draw.number(26.3, 26.8, 0.1), draw.number(0.46, 0.88, 0.001)
    w = rounded(draw.number(0.25, 0.97, 0.01) * e * 10 / gamma_s, 3)
    return {"sand": draw.choice(SANDS), "gamma_s": gamma_s, "gamma": bulk_weight(gamma_s, e, w), "w": w, "e": e}


def clayey(draw: Draw, kinds: tuple[str, ...] = tuple(_PLASTICITY)) -> Data | None:
    I_p = draw.number(*_PLASTICITY[draw.choice(kinds)], 0.001)
    w_p = rounded(0.11 + 0.5 * I_p + draw.number(0, 0.05, 0.001), 3)
    w = rounded(w_p + I_p * draw.number(-0.3, 1.15, 0.01), 3)
    gamma_s = rounded(26.6 + 3 * I_p + draw.number(-0.1, 0.2, 0.1), 1)
    e = rounded(w * gamma_s / 10 / draw.number(0.55, 0.98, 0.01), 3)
    if not 0.45 <= e <= 1.15:
        return None
    limits = {"w_L": rounded(w_p + I_p, 3), "w_p": w_p, "I_p": I_p}
    return {"gamma_s": gamma_s, "gamma": bulk_weight(gamma_s, e, w), "w": w, "e": e} | limits


def bulk_weight(gamma_s: float, e: float, w: float) -> float:
    return rounded(gamma_s * (1 + w) / (1 + e), 1)


def only(soil: Data | None, *keys: str) -> Data | None:
    return soil and {key: soil[key] for key in keys}
