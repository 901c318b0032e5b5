"""The angle of repose and the permeability of a sand (laboratory works 2 and 3)."""

from dataclasses import dataclass

from soilmech.norms import sand_tests as tests
from soilmech.norms.quantities import T_w
from soilmech.norms.varieties import VARIETIES
from soilmech.problems.laboratory.journal import conclude, each_of, stated
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text

_PERMEABILITY = VARIETIES["permeability"].scale


@dataclass(frozen=True)
class Slopes:
    angles: list[float]


@dataclass(frozen=True)
class Flow:
    gradient: float
    K_10: float


def work_up_repose(calc: Calculation, given: Given) -> None:
    if given.has(tests.heights_cm) and not given.has(tests.angles):
        heights = given.series(tests.heights_cm, at_least=2)
        cones = zip(heights, given.series(tests.diameters_cm, length=len(heights)), strict=True)
        name = Text("угол откоса в опыте {number}", "slope in trial {number}")
        angles = [
            calc.formula(
                tests.CONE_ANGLE,
                tests.repose.named(f"angle_{number}", f"α_{number}", name.format(number=number)),
                heights_cm=height,
                diameters_cm=diameter,
            )
            for number, (height, diameter) in enumerate(cones, start=1)
        ]
    else:
        angles = given.series(tests.angles, at_least=2)
    calc.keep(Slopes(angles))
    calc.formula(tests.FRICTION, repose=calc.formula(tests.MEAN_ANGLE, angles=angles, n=len(angles)))


@problem("angle-of-repose", Text("Угол естественного откоса песка", "Angle of repose of a sand"))
def angle_of_repose(calc: Calculation, given: Given) -> None:
    work_up_repose(calc, given)
    scope = Text(
        "Это оценка угла внутреннего трения для сухого песка в рыхлом сложении",
        "This estimates the angle of internal friction of the sand when dry and loose",
    )
    conclude(calc, stated(calc, "repose", "f"), scope)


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


@problem("permeability", Text("Коэффициент фильтрации песка", "Coefficient of permeability of a sand"))
def permeability(calc: Calculation, given: Given) -> None:
    work_up_permeability(calc, given)
    result = Text(
        "Грунт {kind}. Для отчёта оставляем две значащие цифры: K_10 = {K} м/сут",
        "The soil is {kind}. The report keeps two significant digits: K_10 = {K} m/day",
    )
    kind = _PERMEABILITY.category.write(str(calc.steps["permeability"].value))
    conclude(calc, result.format(kind=kind, K=float(f"{calc.steps['K_10'].value:.2g}")))
