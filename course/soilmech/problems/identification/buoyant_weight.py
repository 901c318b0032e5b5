"""The unit weight of a soil below the water table (practice example 7)."""

from soilmech.norms import quantities as q
from soilmech.norms.identification import phases
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes
from soilmech.problems.identification.voids import stated_void_ratio
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text


@problem(
    "buoyant-weight",
    Text("Удельный вес грунта ниже уровня подземных вод", "Unit weight below the water table"),
    deviations=declared_in(mistakes),
)
def buoyant_weight(calc: Calculation, given: Given) -> None:
    gamma_s, e = given.number(q.gamma_s), stated_void_ratio(calc, given)
    gamma_w = given.number(q.gamma_w, phases.WATER_UNIT_WEIGHT)
    calc.formula(phases.BUOYANT_WEIGHT, gamma_s=gamma_s, gamma_w=gamma_w, e=e)
