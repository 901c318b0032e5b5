"""An index is given as it is, or worked out from the measurements behind it."""

from soilmech.norms import quantities as q
from soilmech.norms.identification import indices
from soilmech.norms.identification import measurements as m
from soilmech.problems.data_review import review_number
from soilmech.problems.identification.voids import review_saturation
from soilmech.steps import Calculation, Formula, Given, Quantity, exact
from soilmech.text import Text

_ROUNDING = 0.05
_LIMITS_SWAPPED = Text(
    "e_min = {low} должно быть меньше e_max = {high}. Не перепутаны ли они?",
    "e_min = {low} must be less than e_max = {high}. Are they swapped?",
)
_BEYOND_LIMITS = Text(
    "Степень плотности I_D не найдена: e = {e} лежит вне пределов от e_min = {low} до e_max = {high}.",
    "The density index I_D is not found: e = {e} lies outside the limits e_min = {low} and e_max = {high}.",
)


def known(calc: Calculation, given: Given, index: Quantity) -> float | None:
    """As worked out in this part of the calculation, else as given."""
    step = calc.steps.get(calc.prefix + index.key)
    return given.optional(index) if step is None else float(step.value)


def is_known(calc: Calculation, given: Given, index: Quantity) -> bool:
    return calc.prefix + index.key in calc.steps or given.has(index)


def record_indices(calc: Calculation, given: Given) -> None:
    for measured, formula in m.INDICES:
        if all(map(given.has, measured)):
            _record(calc, given, formula)


def record_density_index(calc: Calculation, given: Given, e: float) -> None:
    if not (given.has(m.e_max) or given.has(m.e_min)):
        return
    high, low = given.number(m.e_max), given.number(m.e_min)
    if low >= high:
        raise given.error(_LIMITS_SWAPPED.format(low=low, high=high))
    if low <= exact(e) <= high:
        _record(calc, given, m.DENSITY_INDEX)
    else:
        calc.warn(_BEYOND_LIMITS.format(e=q.e.write(e), low=low, high=high))


def record_ice_filling(calc: Calculation, given: Given, e: float) -> None:
    if given.has(m.w_m):
        inputs = {quantity.key: given.number(quantity) for quantity in (m.w_m, m.w_w, q.rho_s)}
        # Measured values may overfill the voids a little.
        if m.ICE_FILLING(e=e, **inputs) in indices.S_rf.valid:
            _record(calc, given, m.ICE_FILLING)
        else:
            review_saturation(calc, m.ICE_FILLING(e=e, **inputs))


def _record(calc: Calculation, given: Given, formula: Formula) -> None:
    inputs = {}
    for quantity in formula.inputs:
        value = known(calc, given, quantity)
        inputs[quantity.key] = given.number(quantity) if value is None else value
    index = formula.result
    found = calc.formula(formula, **inputs)
    if (stated := given.optional(index)) is not None:
        tolerance = max(_ROUNDING * abs(found), 10**-index.digits)
        review_number(calc, index, stated, found, ", ".join(inputs), within=tolerance, used=found)
