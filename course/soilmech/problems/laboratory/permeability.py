"""The permeability of a sand (laboratory work 3)."""

from dataclasses import dataclass

from soilmech.norms.identification.varieties import VARIETIES
from soilmech.norms.laboratory import sand_tests as tests
from soilmech.norms.quantities import T_w
from soilmech.problems.deviations import declared_in
from soilmech.problems.laboratory import mistakes
from soilmech.problems.laboratory.journal import conclude, each_of
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text

_PERMEABILITY = VARIETIES["permeability"].scale


@dataclass(frozen=True)
class Flow:
    gradient: float
    K_10: float


def work_up_permeability(calc: Calculation, given: Given) -> list[Flow]:
    area = given.number(tests.A_cm2, tests.TUBE_AREA)
    correction = calc.formula(tests.TEMPERATURE_CORRECTION, T_w=given.number(T_w))
    flows = []

    def one_run(part: Calculation, run: Given) -> float:
        gradient, volume, times = run.number(tests.gradient), run.number(tests.V_cm3), run.series(tests.t_s)
        t_m = part.formula(tests.MEAN_TIME, t_s=times, n=len(times))
        K_10 = part.formula(tests.PERMEABILITY, V_cm3=volume, t_m=t_m, A_cm2=area, T=correction, gradient=gradient)
        flows.append(Flow(gradient, K_10))
        calc.keep(flows[-1])
        return K_10

    runs = given.records("runs", Text("серии замеров", "runs"))
    values = each_of(calc, runs, "run", Text("Серия {number}", "Run {number}"), one_run)
    whole = calc.part(None, Text("По всем сериям", "All runs together"))
    whole.classify(_PERMEABILITY, whole.formula(tests.MEAN_PERMEABILITY, K_10=values, n=len(values)))
    return flows


@problem(
    "permeability",
    Text("Коэффициент фильтрации песка", "Coefficient of permeability of a sand"),
    deviations=declared_in(mistakes),
)
def permeability(calc: Calculation, given: Given) -> None:
    work_up_permeability(calc, given)
    result = Text(
        "Грунт {kind}. Для отчёта оставляем две значащие цифры: K_10 = {K} м/сут",
        "The soil is {kind}. The report keeps two significant digits: K_10 = {K} m/day",
    )
    kind = _PERMEABILITY.category.write(str(calc.steps["permeability"].value))
    conclude(calc, result.format(kind=kind, K=float(f"{calc.steps['K_10'].value:.2g}")))
