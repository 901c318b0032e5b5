"""The check of a weak layer below the bearing one (practice example 16)."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import resistance as r
from soilmech.norms.footings import weak_layer as w
from soilmech.norms.settlement import stress
from soilmech.problems.deviations import declared_in
from soilmech.problems.footings import mistakes
from soilmech.problems.footings.design_resistance import read_ground
from soilmech.problems.footings.sizing import Size
from soilmech.problems.inputs import width_and_length
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.text import Text


def _added_stress(calc: Calculation, size: Size, z: float, p: float, sigma_zg0: float) -> float:
    if exact(p - sigma_zg0) <= 0:
        message = Text(
            "Давление p = {p} не больше веса вынутого грунта σ_zg,0 = {own}: фундамент не догружает слабый слой, "
            "и условный фундамент построить нельзя. Проверьте p (в кПа) и d.",
            "The pressure p = {p} does not exceed the weight of the excavated soil, σ_zg,0 = {own}: the footing adds "
            "no stress to the weak layer, so there is no equivalent footing. Check p (in kPa) and d.",
        )
        raise InputError(message.format(p=q.p.write(p), own=q.p.write(sigma_zg0)))
    p_0 = calc.formula(stress.NET_PRESSURE, p=p, sigma_zg0=sigma_zg0)
    alpha = stress.record_alpha(calc, z, size.b, stress.record_aspect_ratio(calc, size.b, size.l))
    return calc.formula(stress.ADDED_STRESS, alpha=alpha, p_0=p_0)


def _equivalent_width(calc: Calculation, size: Size, N: float, sigma_zp: float) -> float:
    A_z = calc.formula(w.EQUIVALENT_AREA, N=N, sigma_zp=sigma_zp)
    if size.l is None:
        return calc.formula(w.STRIP_WIDTH, A_z=A_z)
    if size.l == size.b:
        return calc.formula(w.SQUARE_WIDTH, A_z=A_z)
    return calc.formula(w.RECTANGLE_WIDTH, A_z=A_z, a=calc.formula(w.HALF_DIFFERENCE, l=size.l, b=size.b))


@problem(
    "weak-layer",
    Text("Проверка слабого подстилающего слоя", "Check of a weak underlying layer"),
    deviations=declared_in(mistakes),
)
def weak_layer(calc: Calculation, given: Given) -> None:
    size = Size(*width_and_length(calc, given.number(q.b), given.optional(q.l)))
    N, p = given.number(w.N if size.l else w.N_strip), given.number(q.p)
    d, z, gamma_above = given.number(q.d), given.number(w.z), given.number(r.gamma_above)
    gamma_bearing = given.optional(w.gamma_bearing)
    sigma_zg0 = calc.formula(stress.OVERBURDEN, stress.sigma_zg0, gamma=[gamma_above], h=[d])
    sigma_zg = calc.formula(stress.OVERBURDEN, gamma=[gamma_above, gamma_bearing or gamma_above], h=[d, z])
    sigma_zp = _added_stress(calc, size, z, p, sigma_zg0)
    sigma_z = calc.formula(w.TOTAL_STRESS, sigma_zg=sigma_zg, sigma_zp=sigma_zp)
    b_z = _equivalent_width(calc, size, N, sigma_zp)
    d_z = calc.formula(w.EQUIVALENT_DEPTH, d=d, z=z)
    cover = calc.formula(w.COVER_WEIGHT, sigma_zg=sigma_zg, d_z=d_z) if gamma_bearing else gamma_above
    ground = read_ground(calc, given, w.gamma_weak).at(d_1=d_z, gamma_above=cover)
    R_z = ground.record_resistance(calc, b_z, w.WEAK_RESISTANCE)
    calc.check(q.ok, compare(w.sigma_z.of(sigma_z), "<=", w.R_z.of(R_z)), source=w.SOURCE)
    calc.keep(size)
