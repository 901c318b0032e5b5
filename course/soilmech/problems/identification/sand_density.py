"""The void ratio and density of a sand (practice example 2)."""

from soilmech.norms import quantities as q
from soilmech.norms.identification import phases, sand
from soilmech.problems.deviations import declared_in
from soilmech.problems.identification import mistakes
from soilmech.problems.identification.voids import GREATEST_MEASURED_SATURATION, record_void_ratio
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text


@problem(
    "sand-density",
    Text("Коэффициент пористости и плотность сложения песка", "Void ratio and density of a sand"),
    deviations=declared_in(mistakes),
)
def sand_density(calc: Calculation, given: Given) -> None:
    kind = given.choice(sand.SAND)
    e = record_void_ratio(calc, given)
    calc.classify(sand.DENSITY_SCALES[kind], e)
    # The density needs no S_r, so data that overfill the voids are flagged, not refused.
    S_r = phases.SATURATION(w=given.number(q.w), gamma_s=given.number(q.gamma_s), e=e, gamma_w=phases.WATER_UNIT_WEIGHT)
    if S_r > GREATEST_MEASURED_SATURATION:
        message = Text(
            "При этих данных S_r = {S_r}: воды больше, чем пор. Проверьте γ и w.",
            "These data give S_r = {S_r}: more water than void space. Check γ and w.",
        )
        calc.warn(message.format(S_r=q.S_r.write(S_r)))
