"""The width of a strip footing (practice example 14)."""

from soilmech.norms import quantities as q
from soilmech.norms.footings import pressures as f
from soilmech.problems.deviations import declared_in
from soilmech.problems.footings import mistakes
from soilmech.problems.footings.footing_design import read_design, record_footing
from soilmech.problems.footings.sizing import Size
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text


@problem(
    "strip-footing",
    Text("Ширина ленточного фундамента", "Width of a strip footing"),
    deviations=declared_in(mistakes),
    choice=mistakes.ANY_WIDTH,
)
def strip_footing(calc: Calculation, given: Given) -> None:
    design, estimate = read_design(calc, given, f.STRIP)
    b, step = given.optional(q.b), given.optional(f.size_step)
    record_footing(calc, given, design, Size(b) if b else design.choose_strip(calc, step, estimate))
