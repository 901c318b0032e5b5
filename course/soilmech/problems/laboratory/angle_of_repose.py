"""The angle of repose of a sand (laboratory work 2)."""

from dataclasses import dataclass

from soilmech.norms.laboratory import sand_tests as tests
from soilmech.problems.deviations import declared_in
from soilmech.problems.laboratory import mistakes
from soilmech.problems.laboratory.journal import conclude, stated
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text


@dataclass(frozen=True)
class Slopes:
    angles: list[float]


def work_up_repose(calc: Calculation, given: Given) -> None:
    if not given.has(tests.angles) and given.has(tests.heights_cm):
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


@problem(
    "angle-of-repose",
    Text("Угол естественного откоса песка", "Angle of repose of a sand"),
    deviations=declared_in(mistakes),
)
def angle_of_repose(calc: Calculation, given: Given) -> None:
    work_up_repose(calc, given)
    scope = Text(
        "Это оценка угла внутреннего трения для сухого песка в рыхлом сложении",
        "This estimates the angle of internal friction of the sand when dry and loose",
    )
    conclude(calc, stated(calc, "repose", "f"), scope)
