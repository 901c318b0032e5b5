"""The design resistance R for a given width and depth."""

from soilmech.norms import quantities as q
from soilmech.norms.footings import resistance as r
from soilmech.problems.data_review import refuse_dropped
from soilmech.problems.deviations import declared_in
from soilmech.problems.footings import mistakes
from soilmech.problems.footings.basement_depths import record_depths
from soilmech.problems.footings.ground import Ground, pass_deep_water, read_ground
from soilmech.problems.footings.layered_ground import read_layered_ground
from soilmech.problems.inputs import width_and_length
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text


@problem(
    "design-resistance",
    Text("Расчётное сопротивление грунта основания", "Design resistance of the ground"),
    deviations=declared_in(mistakes),
)
def design_resistance(calc: Calculation, given: Given) -> None:
    (b, _), d = width_and_length(calc, given.number(q.b), given.optional(q.l)), given.optional(q.d)
    if given.has("layers"):
        ground: Ground = read_layered_ground(calc, given, given.number(q.d))
    else:
        gamma_above = given.number(r.gamma_above)
        ground = read_ground(calc, given).at(gamma_above=gamma_above)
    ground = ground.at(**record_depths(calc, given, d, ground.terms["gamma_above"]))
    ground.under(calc, b).record_resistance(calc, b)
    pass_deep_water(
        calc, given, d or ground.terms["d_1"] + (given.optional(r.basement_depth) or given.optional(r.d_b) or 0), b
    )
    refuse_dropped(given)
