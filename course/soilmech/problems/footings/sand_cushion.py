"""A sand cushion that replaces weak soil under a footing, sized by the check of the soil beneath it."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import resistance as r
from soilmech.norms.footings import weak_layer as w
from soilmech.problems.data_review import refuse_dropped
from soilmech.problems.deviations import declared_in
from soilmech.problems.footings import mistakes
from soilmech.problems.footings.equivalent_footing import Load
from soilmech.problems.footings.weak_layer import Footing, read_load, record_check
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.steps.records import Cell
from soilmech.text import Text

_TRIALS_SHOWN = 4
_TOO_THICK = Text(
    "Слабый грунт не выдерживает и под подушкой толщиной {z}: σ_z = {sigma_z} при R_z = {R_z}. Увеличьте подошву "
    "или выберите другой фундамент.",
    "The weak soil fails even under a cushion {z} thick: σ_z = {sigma_z} against R_z = {R_z}. Widen the base, or "
    "choose another kind of foundation.",
)
_TOP_UNCHECKED = Text(
    "Давление на саму подушку не проверено: задайте её сопротивление R_0.",
    "The pressure on the cushion itself is not checked: give its resistance R_0.",
)


@problem("sand-cushion", Text("Песчаная подушка", "A sand cushion"), deviations=declared_in(mistakes))
def sand_cushion(calc: Calculation, given: Given) -> None:
    size, N, p = read_load(calc, given)
    footing = Footing(Load(size, N, p), given.number(q.d), given.number(r.gamma_above))
    gamma, z = given.number(w.gamma_cushion), given.optional(w.cushion)
    if z is None:
        z = _least_thickness(calc, given, footing, gamma)
    conditions = [record_check(calc, given, footing, z, gamma)]
    if (R_0 := given.optional(w.R_cushion)) is None:
        calc.warn(_TOP_UNCHECKED)
    else:
        conditions.append(compare(q.p.of(p), "<=", w.R_cushion.of(R_0)))
    angle = given.number(w.spread_angle, w.SPREAD_ANGLE)
    calc.formula(w.CUSHION_WIDTH, b=size.b, z=z, spread_angle=angle)
    if size.l is not None:
        calc.formula(w.CUSHION_LENGTH, l=size.l, z=z, spread_angle=angle)
    calc.check(q.ok, *conditions, source=w.SOURCE)
    calc.keep(size)
    refuse_dropped(given)


def _least_thickness(calc: Calculation, given: Given, footing: Footing, gamma: float) -> float:
    step = given.number(w.thickness_step, w.THICKNESS_STEP)
    trials: list[list[Cell]] = []
    for count in range(int(exact(w.THICKEST_CUSHION / step)) + 1):
        z = exact(count * step)
        passes = record_check(Calculation(), given, footing, z, gamma)
        sigma_z, R_z = (term.value for term in passes.terms)
        trials.append([z, sigma_z, R_z, bool(passes)])
        if passes:
            title = Text("Подбор толщины: последние попытки", "Trial thicknesses: the last ones")
            calc.table("trials", title, [w.cushion, w.sigma_z, w.R_z, q.ok], trials[-_TRIALS_SHOWN:])
            if not z:
                return calc.take(w.cushion, 0, Text("подушка не нужна", "no cushion is needed"))
            return calc.take(w.cushion, z, Text("наименьшая, при которой σ_z ≤ R_z", "the least for which σ_z ≤ R_z"))
    raise InputError(_TOO_THICK.format(z=w.cushion.write(z), sigma_z=w.sigma_z.write(sigma_z), R_z=w.R_z.write(R_z)))
