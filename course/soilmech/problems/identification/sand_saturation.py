"""The saturation of a sand (practice example 3)."""

from soilmech.norms.identification import sand
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes
from soilmech.problems.identification.voids import record_saturation, stated_void_ratio
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text


@problem("sand-saturation", Text("Водонасыщение песка", "Saturation of a sand"), deviations=declared_in(mistakes))
def sand_saturation(calc: Calculation, given: Given) -> None:
    S_r = record_saturation(calc, given, stated_void_ratio(calc, given))
    calc.classify(sand.SATURATION_SCALE, S_r)
