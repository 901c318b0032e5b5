"""Water content, density and particle density from weighings, by GOST 5180-2015."""

from dataclasses import replace

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.identification import clay
from soilmech.norms.loader import load_table
from soilmech.norms.quantities import T_w
from soilmech.norms.sources import DEFINITION, GOST_5180, LABORATORY
from soilmech.steps import Formula, Quantity, Source, Unit
from soilmech.text import Text


def _mass(key: str, symbol: str, ru: str, en: str) -> Quantity:
    return Quantity(key, symbol, Text(ru, en), u.G, 2, "[0, 100000]")


def _formula(number: int) -> Source:
    return GOST_5180.at(f"формула ({number})", f"formula ({number})")


tin = _mass("tin", "m", "масса пустого бюкса", "mass of the empty tin")
wet = _mass("wet", "m_1", "масса бюкса с влажным грунтом", "mass of the tin with wet soil")
dry = _mass("dry", "m_0", "масса бюкса с сухим грунтом", "mass of the tin with dry soil")
WATER_CONTENT = Formula(q.w, "(wet - dry)/(dry - tin)", (wet, dry, tin), _formula(1))

ring = _mass("ring", "m_0", "масса кольца", "mass of the ring")
full = _mass("full", "m_1", "масса кольца с грунтом и пластинками", "mass of the ring with soil and plates")
plates = _mass("plates", "m_2", "масса пластинок", "mass of the plates")
V_cm3 = Quantity("V_cm3", "V", Text("объём кольца", "volume of the ring"), u.CM3, 1, "[1, 10000]")
RING_DENSITY = Formula(q.rho, "(full - ring - plates)/V_cm3", (full, ring, plates, V_cm3), _formula(2))

bare = _mass("bare", "m", "масса образца до парафинирования", "mass of the bare sample")
coated = _mass("coated", "m_1", "масса парафинированного образца", "mass of the waxed sample")
in_water = _mass("in_water", "m_2", "результат взвешивания в воде", "apparent mass in water")
vessel = _mass("vessel", "m_3", "масса сосуда с водой", "mass of the vessel with water")
immersed = _mass("immersed", "m_4", "масса сосуда с погружённым образцом", "mass of the vessel with the sample in it")
after = _mass("after", "m_5", "масса образца после воды", "mass of the sample after immersion")
rho_w = replace(q.rho_w, digits=3)
rho_p = Quantity("rho_p", "ρ_p", Text("плотность парафина", "density of the wax"), u.G_CM3, 3, "[0.7, 1.1]")
WAX_DENSITY = 0.9
GREATEST_SOAKING_G = 0.02
WAXED_DENSITY = Formula(
    q.rho,
    "bare*rho_p*rho_w/(rho_p*(coated - in_water) - rho_w*(coated - bare))",
    (bare, rho_p, rho_w, coated, in_water),
    _formula(3),
)
WAXED_DENSITY_BY_VESSEL = Formula(
    q.rho,
    "bare*rho_p*rho_w/(rho_p*(immersed - vessel) - rho_w*(coated - bare))",
    (bare, rho_p, rho_w, immersed, vessel, coated),
    _formula(4),
)

solids = _mass("solids", "m_0", "масса сухого грунта", "mass of dry soil")
air_dry = _mass("air_dry", "m", "масса воздушно-сухого грунта", "mass of air-dry soil")
with_soil = _mass(
    "with_soil", "m_1", "масса пикнометра с водой и грунтом", "mass of the pycnometer with water and soil"
)
with_water = _mass("with_water", "m_2", "масса пикнометра с водой", "mass of the pycnometer with water")
w_g = Quantity("w_g", "w_g", Text("гигроскопическая влажность", "hygroscopic water content"), u.FRACTION, 3, "[0, 0.3]")
# The manual's reprint has 1.01·w_g for 0.01·w_g, with w_g in per cent. Here w_g is a fraction.
DRY_MASS = Formula(replace(solids, digits=3), "air_dry/(1 + w_g)", (air_dry, w_g), _formula(11))
PARTICLE_DENSITY = Formula(
    q.rho_s, "rho_w*solids/(solids + with_water - with_soil)", (rho_w, solids, with_water, with_soil), _formula(10)
)

g = Quantity(
    "g", "g", Text("ускорение свободного падения", "gravity"), Unit("m/s**2", Text("м/с²", "m/s²")), 2, "[9.7, 10]"
)
GRAVITY = 9.81
UNIT_WEIGHT = Formula(q.gamma, "rho*g", (q.rho, g), DEFINITION)
IS_SAND = q.yes_or_no("is_sand", Text("грунт песчаный", "the soil is a sand"))

WATER_DENSITY = load_table(
    "water_density.csv", rho_w, rho_w.name.capitalised(), GOST_5180.at("прил. И", "appendix И"), rows=T_w
)
USUAL_PARTICLE_DENSITY = load_table(
    "particle_density.csv",
    q.rho_s,
    Text("Средняя плотность частиц", "Mean particle density"),
    LABORATORY.at("табл. 2.5", "table 2.5"),
    rows=clay.SOIL,
)
