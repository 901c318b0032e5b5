"""The load at the base of a footing, the pressures it causes, and their checks."""

from dataclasses import dataclass

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import pressures as f
from soilmech.norms.footings import resistance as r
from soilmech.problems.footings.edge_pressure import Moments, record_edges
from soilmech.problems.footings.equivalent_footing import Load
from soilmech.problems.footings.ground import Ground
from soilmech.problems.footings.sizing import Size
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.text import Text


@dataclass(frozen=True)
class Body:
    """A slab under a wall or a pedestal that rises by d: to the ground surface, or to a basement's floor."""

    d: float
    slab_height: float
    stem_width: float
    gamma_concrete: float

    def record_weight(self, calc: Calculation, size: Size, *, is_inside: bool = False) -> tuple[float, float]:
        """The volume and the weight."""
        shape = size.shape
        stem = {shape.stem.key: self.stem_width}
        V = calc.formula(
            shape.weighing("V", is_inside=is_inside), slab_height=self.slab_height, d=self.d, **size.sides, **stem
        )
        return V, calc.formula(f.FOOTING_WEIGHT, shape.N_footing, V=V, gamma_concrete=self.gamma_concrete)


def read_body(given: Given, shape: f.Shape, d: float) -> Body:
    body = Body(
        d, given.number(f.slab_height), given.number(shape.stem), given.number(f.gamma_concrete, f.CONCRETE_WEIGHT)
    )
    if exact(body.slab_height) > exact(d):
        message = Text(
            "Высота плиты {height} м больше высоты всего фундамента, {d} м. "
            "Уменьшите slab_height или заглубите подошву.",
            "The slab is {height} m high, more than the whole footing at {d} m. Reduce slab_height or deepen the base.",
        )
        raise InputError(message.format(height=body.slab_height, d=d))
    return body


def record_estimate(calc: Calculation, given: Given, shape: f.Shape, N: float, d: float) -> float | None:
    """The first estimate of the area, if the tabulated resistance is given."""
    R_0 = given.optional(q.R_0)
    if R_0 is None:
        return None
    gamma_mean = given.number(f.gamma_mean, f.MEAN_WEIGHT)
    if exact(R_0 - gamma_mean * d) <= 0:
        message = Text(
            "R_0 = {R_0} кПа не хватает даже на вес фундамента с грунтом: γ_m·d = {own} кПа. "
            "Проверьте, что R_0 задано в кПа, или не задавайте его.",
            "R_0 = {R_0} kPa does not even carry the footing and its fill: γ_m·d = {own} kPa. "
            "Check that R_0 is in kPa, or leave it out.",
        )
        raise InputError(message.format(R_0=R_0, own=gamma_mean * d))
    return calc.formula(f.FIRST_WIDTH if shape is f.STRIP else f.FIRST_AREA, N=N, R_0=R_0, gamma_mean=gamma_mean, d=d)


def check_pressures(
    calc: Calculation, ground: Ground, size: Size, R: float, N_total: float, moments: Moments | None
) -> None:
    """The mean pressure, under a moment the edge pressures too, and the stress on any weaker layer."""
    p = calc.formula(size.shape.formulas["p"], N_total=N_total, **size.sides)
    mean = compare(q.p.of(p), "<=", r.R.of(R))
    edges = record_edges(calc, size, R, N_total, p, moments) if moments else []
    below = ground.check_below(calc, Load(Size(*sorted(size.sides.values())), N_total, p))
    if calc.check(q.ok, mean, *edges, *below, source=f.EDGE_SOURCE if moments else f.STRIP_SOURCE) and not moments:
        calc.formula(f.RESERVE, R=R, p=p)
