"""The voids and saturation of a clayey soil (practice example 5)."""

from soilmech.norms import quantities as q
from soilmech.norms.wetting import screening
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes
from soilmech.problems.identification.voids import record_saturation, record_void_ratio
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, compare
from soilmech.text import Text


@problem(
    "clay-state",
    Text("Пористость и водонасыщение глинистого грунта", "Voids and saturation of a clayey soil"),
    deviations=declared_in(mistakes),
)
def clay_state(calc: Calculation, given: Given) -> None:
    S_r = record_saturation(calc, given, record_void_ratio(calc, given))
    room_for_water = compare(q.S_r.of(S_r), "<=", screening.SATURATION_LIMIT)
    calc.check(screening.NEEDS_CHECK, room_for_water, source=screening.SATURATION_SOURCE)
