"""A footing under an eccentric load (practice example 17)."""

from soilmech.norms import quantities as q
from soilmech.norms.footings import moments as m
from soilmech.norms.footings import pressures as f
from soilmech.problems.deviations import declared_in
from soilmech.problems.footings import mistakes
from soilmech.problems.footings.footing_design import choose_rectangle, read_design, record_footing
from soilmech.problems.footings.sizing import Size
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text


@problem(
    "eccentric-footing",
    Text("Внецентренно нагруженный фундамент", "Footing under an eccentric load"),
    deviations=declared_in(mistakes),
    choice=mistakes.ANY_SIDES,
)
def eccentric_footing(calc: Calculation, given: Given) -> None:
    if not any(map(given.has, (m.M_b, m.Q, m.Q_b))):
        given.number(f.M)
    design, estimate = read_design(calc, given, f.RECTANGLE)
    b, l, ratio = given.optional(q.b), given.optional(q.l), given.optional(f.side_ratio)
    given.optional(f.size_step)
    size = Size(b, l) if b and l else choose_rectangle(calc, given, design, ratio or f.SIDE_RATIO, estimate)
    record_footing(calc, given, design, size)
