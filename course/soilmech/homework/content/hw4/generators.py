"""Plausible soils and loads. Loads are fitted to a rough R of their own, so no norm table can move a variant."""

from soilmech.homework import Data, Draw, rounded

# φ from and to, the greatest c, R_0, γ_c1.
_SANDS = {"medium": (31, 35, 2, 400, 1.4), "fine": (28, 33, 3, 300, 1.3), "silty": (26, 30, 5, 250, 1.25)}
# φ and c when hard, and what each loses per unit of I_L.
_CLAYEY = {"sandy_loam": (27, 8, 16, 9), "loam": (24, 9, 32, 22), "clay": (19, 10, 52, 30)}


def _sand(draw: Draw) -> Data:
    kind = draw.choice(list(_SANDS))
    low, high, most_c, R_0, gamma_c1 = _SANDS[kind]
    strength = {"phi": draw.integer(low, high), "c": draw.integer(0, most_c)}
    return {"sand": kind, **strength, "R_0": R_0, "gamma_c1": gamma_c1, "gamma_c2": draw.choice([1.0, 1.2])}


def _clayey(draw: Draw) -> Data:
    kind, I_L = draw.choice(list(_CLAYEY)), draw.number(0.06, 0.7, 0.01)
    phi, phi_loss, c, c_loss = _CLAYEY[kind]
    return {
        "soil": kind,
        "I_L": I_L,
        "phi": _whole(phi - phi_loss * I_L) + draw.integer(-2, 1),
        "c": _whole(c - c_loss * I_L) + draw.integer(-3, 3),
        "R_0": _whole(30 - 15 * I_L) * 10 + draw.number(-20, 20, 10),
        "gamma_c1": 1.25 if I_L <= 0.25 else 1.2 if I_L <= 0.5 else 1.1,
        "gamma_c2": draw.choice([1.0, 1.1]) if I_L <= 0.5 else 1.0,
    }


def _ground(draw: Draw) -> Data:
    soil = _sand(draw) if draw.chance(35) else _clayey(draw)
    weights = {"gamma_below": draw.number(18, 20.2, 0.1), "gamma_above": draw.number(16.5, 18.8, 0.1)}
    return soil | weights | {"k": draw.choice([1.0, 1.0, 1.1])}


def _rough_resistance(ground: Data, b: float, d_1: float, d_b: float = 0) -> float:
    M_q, M_c = 1.058 ** ground["phi"], 3.14 * 1.031 ** ground["phi"]
    weight = 18 * ((M_q - 1) * (b / 4 + d_b) + M_q * d_1)
    return float(ground["gamma_c1"] * ground["gamma_c2"] / ground["k"] * (weight + M_c * ground["c"]))


def _whole(value: float, step: int = 1) -> int:
    return int(rounded(value / step, 0)) * step


def _without(data: Data, *keys: str) -> Data:
    return {key: value for key, value in data.items() if key not in keys}


def basement_ground(draw: Draw) -> Data:
    """A soil and a building described in words, over a shallow, a deep or a wide basement."""
    ground = _without(_ground(draw), "R_0", "gamma_c1", "gamma_c2", "k")
    if "sand" in ground:
        ground["density"] = draw.choice(["dense", "medium_dense"])
    if ground.get("sand") == "silty":
        ground["saturation"] = draw.choice(["slightly_moist", "moist", "saturated"])
    depth = draw.number(1.1, 1.9, 0.1) if draw.chance(40) else draw.number(2.3, 3.3, 0.1)
    thickness = draw.number(0.08, 0.2, 0.02)
    return ground | {
        "b": draw.number(1.0, 3.2, 0.2),
        "d": rounded(depth + draw.number(0.5, 1.3, 0.05), 2),
        "basement_depth": depth,
        "basement_width": draw.choice([24, 30, 36] if draw.chance(20) else [9, 12, 15, 18]),
        "floor_thickness": thickness,
        "gamma_floor": draw.integer(22, 24),
        "length_to_height": draw.number(1.6, 3.9, 0.1),
        "strength_from": draw.choice(["tests", "tables"]),
    }


def _central(draw: Draw, b: float, area: float, step: int) -> Data:
    ground, d = _without(_ground(draw), "I_L"), draw.number(1.3, 2.6, 0.1)
    N = (_rough_resistance(ground, b, d) - 20 * d) * area * draw.number(0.8, 1.0, 0.01)
    return ground | {"N": _whole(N, step), "d": d, "gamma_mean": 20, "gamma_concrete": draw.integer(23, 25)}


def strip(draw: Draw) -> Data | None:
    b = draw.choice([1.0, 1.2, 1.4, 1.6, 2.0, 2.4])
    data = _central(draw, b, b, 5) | {"slab_height": 0.3 if b < 2 else 0.5, "wall_width": draw.number(0.4, 0.6, 0.1)}
    return data if data["N"] <= 700 else None


def pad(draw: Draw) -> Data | None:
    b = draw.number(1.9, 3.6, 0.1)
    sizes = {"slab_height": draw.choice([0.45, 0.6, 0.75]), "pedestal_width": draw.choice([0.9, 1.2]), "size_step": 0.1}
    data = _central(draw, b, b * b, 10) | sizes
    return data if data["N"] <= 3500 else None


def weak_layer(draw: Draw) -> Data | None:
    """A square, a rectangle or a strip over a soft clayey layer."""
    shape = draw.choice(["square", "rectangle", "rectangle", "strip"])
    b = draw.number(1.2, 2.4, 0.2) if shape == "strip" else draw.number(1.8, 3.3, 0.3)
    sides = {"b": b} if shape == "strip" else {"b": b, "l": b}
    if shape == "rectangle":
        sides["l"] = rounded(b * draw.choice([1.4, 1.8]), 2)
    p, d = draw.number(190, 380, 5), draw.number(1.2, 2.4, 0.1)
    N = _whole(p * b * sides.get("l", 1))
    if N > 4000:
        return None
    return sides | {
        "N": N,
        "p": p,
        "d": d,
        "z": draw.number(1.0, 3.0, 0.1),
        "gamma_above": draw.number(17, 19.5, 0.1),
        "gamma_below": draw.number(16.5, 18.5, 0.1),
        "phi": draw.integer(7, 16),
        "c": draw.integer(8, 22),
        "gamma_c1": 1.1,
        "gamma_c2": 1.0,
        "k": 1.0,
    }


def eccentric(draw: Draw) -> Data | None:
    """The resultant is inside the middle third for most variants, and beyond it for the rest."""
    ground, d = _without(_ground(draw), "I_L", "R_0"), draw.number(1.4, 2.6, 0.1)
    b = draw.number(1.8, 3.0, 0.3)
    l = rounded(b + draw.number(0.6, 1.5, 0.3), 1)
    share = draw.number(0.2, 0.27, 0.005) if draw.chance(20) else draw.number(0.04, 0.12, 0.005)
    N_total = _rough_resistance(ground, b, d) * b * l * draw.number(0.55, 0.95, 0.01) / (1 + 3 * max(share - 0.12, 0))
    N = _whole(N_total - 20 * d * b * l, 10)
    loads = {"N": N, "M": _whole(N_total * share * l, 5), "gamma_mean": draw.integer(20, 22)}
    return ground | loads | {"b": b, "l": l, "d": d} if 300 <= N <= 3500 else None


def basement_wall(draw: Draw) -> Data | None:
    ground = _without(_ground(draw), "I_L", "R_0", "gamma_above")
    b = draw.choice([1.0, 1.2, 1.4, 1.6, 2.0])
    slab, depth = draw.choice([0.4, 0.5, 0.6]), draw.number(1.8, 3.4, 0.1)
    d, upper = rounded(depth + slab, 1), draw.number(0.7, 1.6, 0.1)
    N = _rough_resistance(ground, b, slab, min(depth, 2)) * b * draw.number(0.72, 1.12, 0.01) - 8 * d * b - 6 * d
    wall: Data = {
        "N": _whole(N, 5),
        "b": b,
        "backfill": [
            {"h": upper, "gamma": draw.number(15.5, 17.5, 0.1)},
            {"h": rounded(d - upper, 1), "gamma": draw.number(18, 20, 0.1)},
        ],
        "phi_backfill": draw.integer(18, 30),
        "surcharge_height": draw.number(0.5, 0.8, 0.1),
        "basement_depth": depth,
        "basement_width": draw.choice([9, 12, 15, 18]),
        "slab_height": slab,
        "wall_width": draw.number(0.4, 0.6, 0.1),
        "gamma_concrete": draw.integer(23, 25),
    }
    return ground | wall if 120 <= wall["N"] <= 650 else None


def sought_depth(draw: Draw) -> Data:
    ground = _without(_ground(draw), "I_L", "R_0")
    return ground | {"b": draw.number(1.0, 3.2, 0.2), "d_1": draw.number(1.5, 3.4, 0.01)}
