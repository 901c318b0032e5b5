"""How unevenly a base compresses, from any one measure taken across the plan of a building."""

from soilmech.norms.properties import remoulded as norm
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given
from soilmech.text import Text

_ONE_MEASURE = Text(
    "Задайте список значений ровно одной величины: {keys}.", "Give a list of values of exactly one of these: {keys}."
)
_ONE_SOIL = Text(
    "Так можно судить только о грунте, однородном по составу.", "This holds only for soil of one composition."
)


@problem("base-variability", Text("Изменчивость сжимаемости основания", "Variability of a base's compressibility"))
def base_variability(calc: Calculation, given: Given) -> None:
    measures = [measure for measure in norm.VARIABILITY_BY if given.has(measure)]
    if len(measures) != 1:
        raise given.error(_ONE_MEASURE.format(keys=", ".join(measure.key for measure in norm.VARIABILITY_BY)))
    (measure,) = measures
    values, formula = given.series(measure, at_least=2), norm.VARIABILITY_BY[measure]
    ends = dict(zip(formula.quantities, (max(values), min(values)), strict=True))
    calc.classify(norm.EVENNESS_SCALE, calc.formula(formula, **ends))
    if measure is norm.E:
        calc.formula(norm.MEAN_MODULUS, **ends)
        return
    calc.note(_ONE_SOIL)
    if measure is norm.q_c and (factor := given.optional(norm.cone_factor)) is not None:
        E_max = calc.formula(norm.CONE_MODULUS, norm.E_max, cone_factor=factor, q_c=max(values))
        E_min = calc.formula(norm.CONE_MODULUS, norm.E_min, cone_factor=factor, q_c=min(values))
        calc.formula(norm.MEAN_MODULUS, E_max=E_max, E_min=E_min)
