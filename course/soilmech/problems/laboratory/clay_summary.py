"""The summary table of a clayey soil after works 4–7."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import indices
from soilmech.norms.laboratory import oedometer, shear
from soilmech.norms.properties import moduli
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes as identification_mistakes
from soilmech.problems.identification.soil_kind import full_name
from soilmech.problems.laboratory import mistakes
from soilmech.problems.laboratory.density_water_content import reliability
from soilmech.problems.laboratory.direct_shear import work_up_shear
from soilmech.problems.laboratory.journal import conclude
from soilmech.problems.laboratory.oedometer_test import work_up_oedometer
from soilmech.problems.laboratory.plastic_limits import work_up_clay
from soilmech.problems.laboratory.summary import property_rows, summarise, work_part
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text

_CLAY_PROPERTIES = (
    *(q.w, q.w_L, q.w_p, q.rho_s, q.rho, q.rho_d, q.I_p, q.I_L, q.phi, q.c),
    *(indices.n, q.e, q.S_r, moduli.E_k, q.gamma, oedometer.eps_sl),
)
_NO_VOID_RATIO = Text(
    "Для компрессионного испытания нужен коэффициент пористости: задайте плотность (rings или rho) либо e_0.",
    "The oedometer test needs the void ratio: give the density (rings or rho) or e_0.",
)


@problem(
    "clay-summary",
    Text("Сводная таблица свойств глинистого грунта", "Summary of a clayey soil's properties"),
    deviations=declared_in(identification_mistakes, mistakes),
)
def clay_summary(calc: Calculation, given: Given) -> None:
    """The data are the journals of works 4–7 put together; the last two may be missing."""
    soil = work_up_clay(work_part(calc, "4–5"), given)
    if given.has("specimens") or given.has(shear.sigma):
        work_up_shear(work_part(calc, "6"), given)
    if given.has(moduli.p_MPa):
        if not (given.has(moduli.e_0) or "e" in calc.steps):
            raise InputError(_NO_VOID_RATIO)
        e_0 = given.optional(moduli.e_0) or float(calc.steps["e"].value)
        soil = given.choice(moduli.SOIL) if given.has(moduli.SOIL) else soil
        work_up_oedometer(work_part(calc, "7"), given, soil, e_0)
    summarise(calc, property_rows(calc, given, _CLAY_PROPERTIES), full_name(calc))
    if (checks := reliability(calc)).en:
        conclude(calc, checks)
