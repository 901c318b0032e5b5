"""The plasticity limits of a clayey soil, and its derived properties (laboratory work 5)."""

from soilmech.norms import quantities as q
from soilmech.norms.identification import indices, phases
from soilmech.norms.laboratory import parallel, weighing
from soilmech.norms.laboratory.parallel import Parallel
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes as identification_mistakes
from soilmech.problems.identification.clay_name import name_clay
from soilmech.problems.identification.soil_kind import full_name, subdivide_clay
from soilmech.problems.identification.voids import require_voids, review_saturation
from soilmech.problems.laboratory import mistakes
from soilmech.problems.laboratory.density_water_content import (
    record_unit_weight,
    reliability,
    work_up_density,
    work_up_pycnometers,
    work_up_tins,
)
from soilmech.problems.laboratory.journal import conclude, stated
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text


def work_up_clay(calc: Calculation, given: Given) -> str:
    """Everything that works 4 and 5 give. Each characteristic comes as weighings or as a ready value."""
    w = _water_content(calc, given, parallel.WATER_CONTENT, "tins")
    w_L = _water_content(calc, given, parallel.LIQUID_LIMIT, "liquid_tins")
    w_p = _water_content(calc, given, parallel.PLASTIC_LIMIT, "plastic_tins")
    naming = calc.part(None, Text("Наименование грунта", "Naming the soil"))
    found = name_clay(naming, w, w_L, w_p)
    subdivide_clay(naming, found.soil, found.I_p, None)
    rho = work_up_density(calc, given) or given.optional(q.rho)
    rho_s = work_up_pycnometers(calc, given) or given.optional(q.rho_s)
    if rho is not None:
        derived = calc.part(None, Text("Производные характеристики", "Derived properties"))
        record_unit_weight(derived, given, rho)
        _derive(derived, w, rho, rho_s or derived.read(weighing.USUAL_PARTICLE_DENSITY, found.soil))
    return found.soil


@problem(
    "plastic-limits",
    Text("Границы пластичности и производные характеристики", "Plasticity limits and derived properties"),
    deviations=declared_in(identification_mistakes, mistakes),
)
def plastic_limits(calc: Calculation, given: Given) -> None:
    work_up_clay(calc, given)
    values = stated(calc, "w_L", "w_p", "I_p", "I_L", "rho_d", "n", "e", "S_r")
    conclude(calc, full_name(calc).capitalised(), values, reliability(calc))


def _water_content(calc: Calculation, given: Given, rule: Parallel, tins: str) -> float:
    is_ready = not given.has(tins) and given.has(rule.mean.result)
    return given.number(rule.mean.result) if is_ready else work_up_tins(calc, given, rule)


def _derive(calc: Calculation, w: float, rho: float, rho_s: float) -> None:
    rho_d = calc.formula(phases.DRY_DENSITY, rho=rho, w=w)
    require_voids(rho_d, rho_s)
    calc.formula(indices.POROSITY, rho_s=rho_s, rho_d=rho_d)
    e = calc.formula(phases.VOID_RATIO_BY_DENSITY, rho_s=rho_s, rho_d=rho_d)
    S_r = calc.formula(phases.SATURATION_BY_DENSITY, w=w, rho_s=rho_s, e=e, rho_w=phases.WATER_DENSITY)
    review_saturation(calc, S_r)
