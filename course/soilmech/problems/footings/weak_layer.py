"""The check of a weak layer below the bearing one (practice example 16)."""

from dataclasses import dataclass

from soilmech.norms import quantities as q
from soilmech.norms.footings import resistance as r
from soilmech.norms.footings import weak_layer as w
from soilmech.norms.settlement import stress
from soilmech.problems.data_review import refuse_dropped
from soilmech.problems.deviations import declared_in
from soilmech.problems.footings import mistakes
from soilmech.problems.footings.basement_depths import has_basement, record_basement
from soilmech.problems.footings.equivalent_footing import Load, record_roof
from soilmech.problems.footings.ground import pass_deep_water, read_ground
from soilmech.problems.footings.sizing import Size
from soilmech.problems.inputs import width_and_length
from soilmech.problems.loads import read_pressure
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Comparison, Given, compare
from soilmech.text import Text


@dataclass(frozen=True)
class Footing:
    load: Load
    d: float
    gamma_above: float


@problem(
    "weak-layer",
    Text("Проверка слабого подстилающего слоя", "Check of a weak underlying layer"),
    deviations=declared_in(mistakes),
)
def weak_layer(calc: Calculation, given: Given) -> None:
    size, N, p = read_load(calc, given)
    d, z = given.number(q.d), given.number(w.z)
    footing = Footing(Load(size, N, p), d, given.number(r.gamma_above))
    calc.check(q.ok, record_check(calc, given, footing, z, given.optional(w.gamma_bearing)), source=w.SOURCE)
    calc.keep(size)
    refuse_dropped(given)


def read_load(calc: Calculation, given: Given) -> tuple[Size, float, float]:
    """The base, N and p. Either of the last two gives the other."""
    size = Size(*width_and_length(calc, given.number(q.b), given.optional(q.l)))
    load = stress.N if size.l else stress.N_strip
    p = read_pressure(calc, given, load, size.area)
    return size, given.optional(load) or calc.formula(stress.WHOLE_LOAD, load, p=p, A=size.area), p


def record_check(
    calc: Calculation, given: Given, footing: Footing, z: float, gamma_bearing: float | None
) -> Comparison:
    """σ_z against R_z for a weak layer z below the base."""
    d, gamma_above = footing.d, footing.gamma_above
    sigma_zg0 = calc.formula(stress.OVERBURDEN, stress.sigma_zg0, gamma=[gamma_above], h=[d])
    sigma_zg = calc.formula(stress.OVERBURDEN, gamma=[gamma_above, gamma_bearing or gamma_above], h=[d, z])
    sigma_z, b_z = record_roof(calc, footing.load, z, sigma_zg0, sigma_zg)
    d_z = calc.formula(w.EQUIVALENT_DEPTH, d=d, z=z)
    cover = calc.formula(w.COVER_WEIGHT, sigma_zg=sigma_zg, d_z=d_z) if gamma_bearing and d_z else gamma_above
    depths = {"d_1": d_z}
    if has_basement(given):
        depths = record_basement(calc, given, d, cover)
        depths["d_1"] = calc.formula(w.DEPTH_BELOW_FLOOR, d_1=depths["d_1"], z=z)
    ground = read_ground(calc, given, w.gamma_weak).at(gamma_above=cover, **depths)
    R_z = ground.record_resistance(calc, b_z, w.WEAK_RESISTANCE, w.WEAK_BASEMENT_RESISTANCE)
    pass_deep_water(calc, given, d_z, b_z)
    return compare(w.sigma_z.of(sigma_z), "<=", w.R_z.of(R_z))
