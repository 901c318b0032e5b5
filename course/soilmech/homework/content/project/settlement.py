"""Stage 4 of the term project: both settlements by SP 22.13330.2016, their difference, and the limits."""

from collections.abc import Sequence

from soilmech.homework.content.project import terms as t
from soilmech.homework.content.project.footings import Footing
from soilmech.norms.settlement import stress, unevenness
from soilmech.norms.settlement import summation as norm
from soilmech.problems.settlement.ground_column import record_overburden
from soilmech.problems.settlement.settlement import sum_sublayers
from soilmech.problems.settlement.settlement_limit import check_limits
from soilmech.problems.settlement.stress_diagram import Diagram, Loading, Plan
from soilmech.steps import Calculation, Given
from soilmech.text import Text

_THICKEST = Text("0,4b", "0.4b")


def check_settlements(calc: Calculation, given: Given, footings: Sequence[Footing]) -> None:
    s_1, s_2 = (_settle(calc.part(one.key, one.title + Text(": осадка", ": settlement")), one) for one in footings)
    sheet = calc.part(None, Text("Проверка деформаций", "The limits of deformation"))
    relative = sheet.formula(unevenness.RELATIVE, t.relative, s_1=s_1, s_2=s_2, L=given.number(unevenness.span))
    check_limits(sheet, given, norm.SP, max(s_1, s_2), None, relative)


def _settle(calc: Calculation, footing: Footing) -> float:
    b, *longer = sorted(footing.size.sides.values())
    sigma_zg0 = record_overburden(calc, footing.column, footing.d)
    base = Plan(b, stress.record_aspect_ratio(calc, b, longer[0] if longer else None))
    step = calc.take(norm.sublayer, norm.THICKEST_SUBLAYER * b, _THICKEST)
    diagram = Diagram(calc, footing.column, Loading(footing.d, base, footing.p, sigma_zg0, base), step)
    return sum_sublayers(calc, diagram, norm.SP, skip_reloading=True)[0]
