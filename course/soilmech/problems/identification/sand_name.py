"""The name of a sand (practice example 1)."""

from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes
from soilmech.problems.identification.grain_size import name_sand, read_grain_sizes
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text


@problem(
    "sand-name",
    Text("Наименование песка по гранулометрическому составу", "Naming a sand from its grading"),
    deviations=declared_in(mistakes),
)
def sand_name(calc: Calculation, given: Given) -> None:
    grain_sizes = read_grain_sizes(calc, given)
    calc.keep(grain_sizes)
    name_sand(calc, grain_sizes)
