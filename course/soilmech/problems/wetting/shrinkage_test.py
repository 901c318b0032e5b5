"""The shrinkage of a specimen on drying: in height, in diameter and in volume."""

from soilmech.norms.wetting import swelling as norm
from soilmech.problems.data_review import review_number
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Formula, Given, Quantity
from soilmech.text import Text

_GROWS = Text(
    "После высыхания образец не может стать больше: {dry} = {after}, а {moist} = {before}. Не перепутаны ли они?",
    "A specimen cannot grow as it dries: {dry} = {after}, and {moist} = {before}. Are they swapped?",
)


@problem("shrinkage-test", Text("Усадка образца при высыхании", "Shrinkage of a specimen on drying"))
def shrinkage_test(calc: Calculation, given: Given) -> None:
    heights = _record_strain(calc, given, norm.SHRINKAGE_STRAIN)
    diameters = _record_strain(calc, given, norm.DIAMETER_SHRINKAGE)
    volumes = [
        _volume(calc, given, volume, h, d)
        for volume, h, d in zip((norm.V_moist, norm.V_dry), heights, diameters, strict=True)
    ]
    calc.formula(norm.VOLUME_SHRINKAGE, V_moist=volumes[0], V_dry=volumes[1])


def _record_strain(calc: Calculation, given: Given, formula: Formula) -> tuple[float, float]:
    moist, dry = formula.inputs
    before, after = given.number(moist), given.number(dry)
    if after > before:
        raise given.error(_GROWS.format(moist=moist.key, dry=dry.key, before=before, after=after))
    calc.formula(formula, **{moist.key: before, dry.key: after})
    return before, after


def _volume(calc: Calculation, given: Given, volume: Quantity, h: float, d: float) -> float:
    """As measured, else that of a cylinder."""
    if (stated := given.optional(volume)) is None:
        return calc.formula(norm.CYLINDER, volume, d=d, h=h)
    found = norm.CYLINDER(d=d, h=h)
    review_number(calc, volume, stated, found, "π·d²·h/4", within=0.1 * found, used=stated)
    return stated
