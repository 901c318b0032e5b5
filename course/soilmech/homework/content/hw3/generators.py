"""Plausible buildings, soils and climates."""

from soilmech.homework import Data, Draw, rounded

_HEAVING = ("loam", "loam", "clay", "clay", "sandy_loam", "fine_sand", "silty_sand", "coarse_with_clay")
_DRAINING = ("medium_sand", "coarse_sand", "coarse_with_sand")
_FLOORS = ("on_ground", "on_joists", "insulated")
# How far each month is along the way from January to July.
_SEASONS = (0, 0.04, 0.24, 0.54, 0.77, 0.93, 1, 0.93, 0.75, 0.51, 0.27, 0.08)


def _ground(draw: Draw, soils: tuple[str, ...]) -> Data:
    soil = draw.choice(soils)
    ground = {"soil": soil, "water_depth": draw.number(2.2, 5.6, 0.1)}
    if soil.endswith("_sand"):
        return ground
    firm, soft = ((-0.3, -0.05), (0.1, 0.7)) if soil == "sandy_loam" else ((0.02, 0.22), (0.28, 0.6))
    return ground | {"I_L": draw.number(*(firm if draw.chance(60) else soft), 0.01)}


def _heated(draw: Draw, temperatures: tuple[int, ...]) -> Data:
    return {"floor": draw.choice(_FLOORS), "indoor_temperature": draw.choice(temperatures)}


def _wall(draw: Draw) -> Data:
    wall = draw.choice([0.3, 0.38, 0.4, 0.5, 0.51, 0.6, 0.64])
    return {"wall_width": wall, "footing_width": draw.choice([1.0, 1.2, 1.4, 2.0, 2.4, 2.8, 3.2])}


def _climate(draw: Draw) -> Data:
    january, july = draw.number(-18, -7, 0.1), draw.number(18, 22, 0.1)
    months = [rounded(january + share * (july - january) + draw.number(-0.4, 0.4, 0.1), 1) for share in _SEASONS]
    return {"monthly_temperatures": months}


def house(draw: Draw) -> Data:
    """A strip footing, with the frost depth from a map."""
    building = _wall(draw) | _heated(draw, (10, 15, 20, 20, 22))
    return _ground(draw, _HEAVING) | building | {"d_fn": draw.number(1.1, 2.3, 0.05)}


def building_in_a_climate(draw: Draw) -> Data:
    heated = _heated(draw, (5, 10, 15, 20)) | {"a_f": draw.number(0.25, 1.7, 0.05)}
    building = {"floor": "unheated"} if draw.chance(20) else heated
    return _ground(draw, _HEAVING) | building | _climate(draw)


def workshop(draw: Draw) -> Data:
    """A column in a socket; with a basement, the first height is the depth of its floor."""
    embedment = draw.number(0.4, 0.8, 0.05)
    building = _heated(draw, (5, 10, 15, 20))
    top = draw.number(0.15, 0.3, 0.05)
    if draw.chance(15):
        building["floor"], top = "basement", draw.number(1.2, 2.0, 0.1)
    building |= {
        "wall_width": draw.choice([0.9, 1.0, 1.2]),
        "footing_width": draw.number(1.8, 4.8, 0.3),
        "structural_heights": [top, embedment, 0.05, draw.number(0.2, 0.35, 0.05)],
    }
    soils = _DRAINING if draw.chance(10) else _HEAVING
    return _ground(draw, soils) | building | {"d_fn": draw.number(1.3, 2.4, 0.05)}


def workshop_in_a_climate(draw: Draw) -> Data:
    return {key: value for key, value in workshop(draw).items() if key != "d_fn"} | _climate(draw)
