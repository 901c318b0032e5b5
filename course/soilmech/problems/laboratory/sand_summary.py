"""The summary table of a sand after works 1–3."""

from soilmech.norms.laboratory import sand_tests, sieving
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes as identification_mistakes
from soilmech.problems.identification.soil_kind import full_name
from soilmech.problems.laboratory import mistakes
from soilmech.problems.laboratory.angle_of_repose import work_up_repose
from soilmech.problems.laboratory.permeability import work_up_permeability
from soilmech.problems.laboratory.sieve_analysis import work_up_sieving
from soilmech.problems.laboratory.summary import Row, property_rows, summarise, work_part
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text


@problem(
    "sand-summary",
    Text("Сводная таблица свойств песка", "Summary of a sand's properties"),
    deviations=declared_in(identification_mistakes, mistakes),
)
def sand_summary(calc: Calculation, given: Given) -> None:
    """The data are the journals of works 1–3 put together; the last two may be missing."""
    grading = work_up_sieving(work_part(calc, "1"), given)
    if given.has(sand_tests.angles) or given.has(sand_tests.heights_cm):
        work_up_repose(work_part(calc, "2"), given)
    flows = work_up_permeability(work_part(calc, "3"), given) if given.has("runs") else []
    share = Text("Фракция {sizes} мм", "Fraction {sizes} mm")
    rows: list[Row] = [
        (share.format(sizes=part.label), "a", sieving.finer.write(part.percent)) for part in grading.fractions
    ]
    uniformity = sieving.C_u_min if sieving.C_u_min.key in calc.steps else sieving.C_u
    rows += property_rows(
        calc, given, (sieving.d_10, sieving.d_60, uniformity, sand_tests.repose, sand_tests.FRICTION.result)
    )
    at_gradient = Text("Коэффициент фильтрации при I = {gradient}", "Permeability at I = {gradient}")
    rows += [(at_gradient.format(gradient=flow.gradient), "K_10", sand_tests.K_10.write(flow.K_10)) for flow in flows]
    rows += property_rows(calc, given, [sand_tests.MEAN_PERMEABILITY.result])
    summarise(calc, rows, full_name(calc) if "sand" in calc.steps else None)
