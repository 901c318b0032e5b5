"""Relations between the solids, water and air of a soil, by unit weights and by densities."""

from soilmech.norms import quantities as q
from soilmech.norms.sources import PRACTICE, TEXTBOOK
from soilmech.steps import Formula

WATER_UNIT_WEIGHT = 10.0
WATER_DENSITY = 1.0

VOID_RATIO = Formula(q.e, "gamma_s/gamma*(1 + w) - 1", (q.gamma_s, q.gamma, q.w), PRACTICE.at("пример 2", "example 2"))
SATURATION = Formula(
    q.S_r, "w*gamma_s/(e*gamma_w)", (q.w, q.gamma_s, q.e, q.gamma_w), PRACTICE.at("пример 3", "example 3")
)
BUOYANT_WEIGHT = Formula(
    q.gamma_sb, "(gamma_s - gamma_w)/(1 + e)", (q.gamma_s, q.gamma_w, q.e), PRACTICE.at("пример 7", "example 7")
)

_EXAMPLE = TEXTBOOK.at("пример 4.1", "example 4.1")
DRY_DENSITY = Formula(q.rho_d, "rho/(1 + w)", (q.rho, q.w), _EXAMPLE)
VOID_RATIO_BY_DENSITY = Formula(q.e, "(rho_s - rho_d)/rho_d", (q.rho_s, q.rho_d), _EXAMPLE)
SATURATION_BY_DENSITY = Formula(q.S_r, "w*rho_s/(e*rho_w)", (q.w, q.rho_s, q.e, q.rho_w), _EXAMPLE)
BUOYANT_DENSITY = Formula(q.rho_sb, "(rho_s - rho_w)/(1 + e)", (q.rho_s, q.rho_w, q.e), _EXAMPLE)
