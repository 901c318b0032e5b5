"""The course's tables and scales that an author may use, under names that stay. See docs/authoring.md."""

from soilmech.norms.footings import frost, resistance
from soilmech.norms.identification import clay, sand
from soilmech.norms.properties import moduli
from soilmech.norms.settlement import stress

ALPHA = stress.ALPHA
ALPHA_CIRCLE = stress.ALPHA_CIRCLE
M_GAMMA = resistance.FACTORS["M_gamma"]
M_Q = resistance.FACTORS["M_q"]
M_C = resistance.FACTORS["M_c"]
THERMAL_FACTOR = frost.THERMAL_FACTOR
POISSON = moduli.POISSON

CLAYEY_SOIL = clay.SOIL_SCALE
CONSISTENCY = clay.CONSISTENCY_SCALES
SAND_DENSITY = sand.DENSITY_SCALES
SAND_SATURATION = sand.SATURATION_SCALE
