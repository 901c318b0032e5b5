"""A pad footing under a central load (practice example 15)."""

from soilmech.norms import quantities as q
from soilmech.norms.footings import pressures as f
from soilmech.problems.deviations import declared_in
from soilmech.problems.footings import mistakes
from soilmech.problems.footings.footing_design import choose_rectangle, read_design, record_footing
from soilmech.problems.footings.sizing import Size, adopt_side, multiples
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text


@problem(
    "pad-footing",
    Text("Фундамент под центрально нагруженную колонну", "Pad footing under a central load"),
    deviations=declared_in(mistakes),
    choice=mistakes.ANY_SIDES,
)
def pad_footing(calc: Calculation, given: Given) -> None:
    design, estimate = read_design(calc, given, f.RECTANGLE)
    b, l, step = given.optional(q.b), given.optional(q.l), given.optional(f.size_step)
    if b is None and l is None:
        squares = (Size(side, side) for side in multiples(step or f.SIZE_STEP))
        b = adopt_side(calc, "b", design.search(calc, squares, estimate).b)
    size = Size(b, l or b) if b else choose_rectangle(calc, given, design, 1, estimate)
    record_footing(calc, given, design, size)
