"""Every bound of appendix Б of GOST 25100-2011, just below it, on it and just above it.

A chain is typed from the norm. `a <3] b` gives the bound to the class on its left, `a [3< b` to that on its right.
"""

import pytest

from soilmech.norms.identification.varieties import VARIETIES
from soilmech.problems import solve

NUDGE = 1e-6
ROCK = {"R_c": 20}
SAND = {"sand": "fine"}
SANDY_LOAM, LOAM, CLAY = {"I_p": 0.05}, {"I_p": 0.10}, {"I_p": 0.20}
MARINE, CONTINENTAL = {"T": -5, "salts": "chloride"}, {"T": -5, "salts": "sulphate"}


def grading(*fractions):
    return {"grading": [{"from_mm": low, "to_mm": high, "percent": share} for low, high, share in fractions]}


def split_at(size):
    """A share just above `size`, and the rest just below it."""
    below = {200: 100, 10: 5, 2: 1, 0.5: 0.25, 0.25: 0.1, 0.1: 0.05}[size]
    return lambda share: grading((size, size * 2, share), (below, size, 100 - share))


def with_sand(share):
    return grading((0.05, 2, share), (0, 0.05, 100 - share))


def with_filler(share):
    return grading((2, 10, 100 - share), (0.5, 2, share))


GRAVEL = with_filler(10)

# The result's key, the index that varies, the rest of the data, the chain.
CHAINS = [
    ("strength", "R_c", {}, "very_low [1< low [3< reduced [5< weak [15< medium [50< strong [120< very_strong"),
    ("rock", "R_c", {}, "semi_rock [5< rock"),
    ("rock_density", "rho_d", ROCK, "low [1.2< medium [2.1< dense [2.5< very_dense"),
    ("porosity", "n", ROCK, "none <3] slight <10] medium <30] high"),
    ("weathering", "K_wr", ROCK, "high [0.8< medium [0.9< slight"),
    ("softening", "K_sof", ROCK, "softening [0.75< none"),
    ("solubility", "q_sr", ROCK, "none <0.01] slight <1] medium <10] high <100] very_high"),
    ("permeability", "K_f", ROCK, "none <0.005] slight <0.3] medium <3] high <30] very_high"),
    ("coarse_soil", split_at(200), {}, "pebble <50] boulder"),
    ("coarse_soil", split_at(10), {}, "gravel <50] pebble"),
    ("coarse_soil", split_at(2), {}, "- <50] gravel"),
    ("sand", split_at(2), {}, "coarse <25] gravelly <50] -"),
    ("sand", split_at(0.5), {}, "medium <50] coarse"),
    ("sand", split_at(0.25), {}, "fine <50] medium"),
    ("sand", split_at(0.1), {}, "silty [75< fine"),
    ("filler", with_filler, {}, "minor <40] named"),
    ("filler", with_filler, LOAM, "minor <30] named"),
    ("uniformity", "C_u", SAND, "uniform <3] non_uniform"),
    ("saturation", "S_r", SAND, "slightly_moist <0.5] moist <0.8] saturated"),
    ("saturation", "S_r", GRAVEL, "slightly_moist <0.5] moist <0.8] saturated"),
    *[("density", "e", {"sand": s}, "dense <0.55] medium_dense <0.7] loose") for s in ("gravelly", "coarse", "medium")],
    ("density", "e", {"sand": "fine"}, "dense <0.6] medium_dense <0.75] loose"),
    ("density", "e", {"sand": "silty"}, "dense <0.6] medium_dense <0.8] loose"),
    ("compaction", "I_D", SAND, "slight <0.33] medium <0.66] high"),
    ("fragment_weathering", "K_wrt", GRAVEL, "slight <0.5] medium <0.75] high"),
    ("fragment_strength", "K_fr", GRAVEL, "very_strong <0.05] strong <0.2] medium <0.3] weak <0.4] reduced"),
    ("soil", "I_p", SAND, "- [0.01< sandy_loam <0.07] loam <0.17] clay"),
    ("heaviness", "I_p", {}, "- <0.07] light <0.12] heavy <0.17] light <0.27] heavy"),
    ("texture", with_sand, SANDY_LOAM, "silty [50< sandy"),
    *[("texture", with_sand, {"I_p": I_p}, "silty [40< sandy") for I_p in (0.10, 0.15, 0.20)],
    ("texture", "I_p", with_sand(60), "sandy <0.27] -"),
    ("inclusions", split_at(2), LOAM, "few [15< some <25] many <50] -"),
    ("consistency", "I_L", SANDY_LOAM, "hard [0< plastic <1] fluid"),
    *[
        ("consistency", "I_L", soil, "hard [0< semi_hard <0.25] stiff_plastic <0.5] soft_plastic <0.75] fluid_plastic")
        for soil in (LOAM, CLAY)
    ],
    *[("consistency", "I_L", soil, "fluid_plastic <1] fluid") for soil in (LOAM, CLAY)],
    ("swelling", "eps_sw", CLAY, "none [0.04< slight <0.08] medium <0.12] high"),
    ("collapsibility", "eps_sl", LOAM, "none [0.01< slight <0.03] medium <0.07] high <0.12] extreme"),
    ("organic", "I_r", LOAM, "mineral <0.03] trace <0.1] low <0.3] high [0.5< organic"),
    (
        "peat_content",
        "I_r",
        SAND | {"peaty": True},
        "none [0.03< trace <0.1] slight <0.25] medium <0.4] high [0.5< peat",
    ),
    (
        "peat_content",
        "I_r",
        LOAM | {"peaty": True},
        "none <0.05] trace <0.1] slight <0.25] medium <0.4] high [0.5< peat",
    ),
    ("decomposition", "D_dp", {"I_r": 0.8}, "slight <20] medium <45] high"),
    ("salinity", "D_sal", LOAM | {"salts": "chloride"}, "none [0.5< slight [2< medium [5< high <10] extreme"),
    ("salinity", "D_sal", LOAM | {"salts": "sulphate"}, "none [0.5< slight [1< medium [3< high <8] extreme"),
    ("gypsum", "D_gypsum", LOAM, "none <5] slight <10] medium <20] high <35] extreme"),
    ("gypsum", "D_gypsum", SANDY_LOAM, "none <5] slight <10] medium <20] high <30] extreme"),
    ("gypsum", "D_gypsum", SAND, "none <3] slight <7] medium <10] high <15] extreme"),
    ("heaving", "eps_fh", LOAM, "none [1< slight <3.5] medium <7] high <10] extreme"),
    ("thermal", "T", LOAM | {"T_bf": -2}, "frozen [-2< cooled [0< unfrozen"),
    ("thermal", "T", ROCK, "frosty [0< unfrozen"),
    ("thermal", "w", SAND | {"T": -2}, "loose_frozen <0.03] frozen"),
    ("rock_ice", "i_i", ROCK | {"T": -2}, "slight <0.01] medium <0.05] high"),
    ("ice", "i_i", LOAM | {"T": -2}, "none <0.03] slight <0.2] medium <0.4] high <0.6] very_high <0.9] ice"),
    ("total_ice", "i_tot", SAND | {"T": -2}, "slight <0.4] medium <0.6] high"),
    ("frozen_state", "T", GRAVEL, "hard [0< -"),
    *[("frozen_state", "T", {"sand": s}, "hard [-0.1< plastic") for s in ("gravelly", "coarse", "medium")],
    *[("frozen_state", "T", {"sand": s}, "hard [-0.3< plastic") for s in ("fine", "silty")],
    ("frozen_state", "T", SANDY_LOAM, "hard [-0.6< plastic"),
    ("frozen_state", "T", LOAM, "hard [-1< plastic"),
    ("frozen_state", "T", CLAY, "hard [-1.5< plastic [0< -"),
    ("frozen_state", "m_vf", CLAY | {"T": -1}, "hard <0.01] plastic"),
    ("frozen_state", "S_rf", SAND | {"T": -0.2}, "loose <0.15] plastic [0.8< -"),
    ("frozen_salinity", "D_sal", SAND | MARINE, "none [0.05< slight [0.15< medium [0.3< high"),
    ("frozen_salinity", "D_sal", SANDY_LOAM | MARINE, "none [0.15< slight [0.35< medium [0.6< high"),
    *[
        ("frozen_salinity", "D_sal", soil | MARINE, "none [0.2< slight [0.4< medium [0.8< high")
        for soil in (LOAM, CLAY)
    ],
    ("continental_salinity", "D_sal", SAND | CONTINENTAL, "none [0.1< saline"),
    ("continental_salinity", "D_sal", SANDY_LOAM | CONTINENTAL, "none [0.15< saline"),
    ("continental_salinity", "D_sal", LOAM | CONTINENTAL, "none [0.2< saline"),
    ("continental_salinity", "D_sal", CLAY | CONTINENTAL, "none [0.25< saline"),
]
PARTICLES = (
    "clay [0.002< fine_silt <0.01] coarse_silt <0.05] very_fine_sand <0.1] fine_sand <0.25] medium_sand <0.5] "
    "coarse_sand <1] very_coarse_sand <2] fine_gravel <5] coarse_gravel <10] small_pebbles <60] medium_pebbles <100] "
    "large_pebbles <200] small_boulders <400] medium_boulders <800] large_boulders"
)


def probes(chain):
    words = chain.split()
    for below, written, above in zip(words[:-1:2], words[1::2], words[2::2], strict=True):
        bound = float(written[1:-1])
        yield from [(bound - NUDGE, below), (bound, below if written[0] == "<" else above), (bound + NUDGE, above)]


@pytest.mark.parametrize(("key", "index", "rest", "chain"), CHAINS, ids=[chain[0] for chain in CHAINS])
def test_bounds_from_both_sides(key, index, rest, chain):
    for value, expected in probes(chain):
        given = rest | (index(value) if callable(index) else {index: value})
        assert solve("classification", given).results.get(key, "-") == expected, value


def test_particle_size_bounds():
    for size, expected in probes(PARTICLES):
        assert VARIETIES["particles"].scale.code_for(size) == expected, size


def test_no_table_is_left_untested():
    assert set(VARIETIES) <= {chain[0] for chain in CHAINS} | {"particles"}
