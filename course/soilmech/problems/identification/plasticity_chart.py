"""The ASTM group of an inorganic fine soil. It takes the Casagrande limit, which the cone limit cannot stand in for."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import plasticity_chart as chart
from soilmech.norms.identification.plasticity_chart import LL, PI, PI_A, PL
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.steps.comparison import within
from soilmech.text import Text

_CONE_LIMIT = Text(
    "Для карты пластичности нужна граница текучести по Казагранде LL. Граница w_L, найденная конусом по ГОСТ 5180, — "
    "другая величина, и заменять ею LL нельзя.",
    "The plasticity chart takes the Casagrande liquid limit LL. The limit w_L, found with the cone of GOST 5180, "
    "is another quantity and cannot stand in for it.",
)
_SWAPPED = Text(
    "Граница текучести LL = {LL} % меньше границы раскатывания PL = {PL} %.",
    "The liquid limit LL = {LL} % is below the plastic limit PL = {PL} %.",
)


@problem("plasticity-chart", Text("Группа грунта по карте пластичности", "A soil's group on the plasticity chart"))
def plasticity_chart(calc: Calculation, given: Given) -> None:
    if not given.has(LL) and given.has(q.w_L):
        raise InputError(_CONE_LIMIT)
    liquid, plastic = given.number(LL), given.number(PL)
    if exact(liquid) < exact(plastic):
        raise InputError(_SWAPPED.format(LL=liquid, PL=plastic))
    index = calc.formula(chart.ASTM_PLASTICITY_INDEX, LL=liquid, PL=plastic)
    is_clay = compare(PI.of(index), ">=", PI_A.of(calc.formula(chart.A_LINE, LL=liquid)))
    if is_clay and index in chart.SILTY_CLAY:
        group, second = "CL-ML", within(PI.of(index), chart.SILTY_CLAY)
    elif is_clay and index < chart.SILTY_CLAY.low:
        group, second = "ML", compare(PI.of(index), "<", chart.SILTY_CLAY.low)
    else:
        second = compare(LL.of(liquid), ">=", chart.HIGH_LIQUID_LIMIT)
        group = ("C" if is_clay else "M") + ("H" if second else "L")
    calc.decide(chart.GROUP, group, is_clay, second, source=chart.GROUP_SOURCE)
