"""The load at the base of a footing, the pressures it causes, and their checks."""

from dataclasses import dataclass

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import pressures as f
from soilmech.norms.footings import resistance as r
from soilmech.problems.footings.sizing import Size
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.text import Text


@dataclass(frozen=True)
class Body:
    """A slab under a wall or a pedestal that rises to the ground surface."""

    d: float
    slab_height: float
    stem_width: float
    gamma_concrete: float

    def record_weight(self, calc: Calculation, size: Size) -> tuple[float, float]:
        """The volume and the weight."""
        shape = shape_of(size)
        stem = {shape.stem.key: self.stem_width}
        V = calc.formula(shape.formulas["V"], slab_height=self.slab_height, d=self.d, **size.sides, **stem)
        return V, calc.formula(f.FOOTING_WEIGHT, V=V, gamma_concrete=self.gamma_concrete)


def read_body(given: Given, shape: f.Shape, d: float) -> Body:
    body = Body(
        d, given.number(f.slab_height), given.number(shape.stem), given.number(f.gamma_concrete, f.CONCRETE_WEIGHT)
    )
    if exact(body.slab_height) > exact(d):
        message = Text(
            "Высота плиты {height} м больше глубины заложения d = {d} м. Уменьшите slab_height или заглубите подошву.",
            "The slab is {height} m high, more than the founding depth d = {d} m. "
            "Reduce slab_height or deepen the base.",
        )
        raise InputError(message.format(height=body.slab_height, d=d))
    return body


def shape_of(size: Size) -> f.Shape:
    return f.STRIP if size.l is None else f.RECTANGLE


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


def check_pressures(calc: Calculation, size: Size, R: float, N_total: float, M: float | None) -> None:
    """The mean pressure, and under a moment the edge pressures too."""
    p = calc.formula(shape_of(size).formulas["p"], N_total=N_total, **size.sides)
    mean = compare(q.p.of(p), "<=", r.R.of(R))
    if M is None:
        if calc.check(q.ok, mean, source=f.STRIP_SOURCE):
            calc.formula(f.RESERVE, R=R, p=p)
        return
    shape, length = shape_of(size), size.l or size.b
    e = calc.formula(f.ECCENTRICITY, M=M, N_total=N_total)
    core = calc.formula(shape.formulas["core"], **{shape.side.key: length})
    in_core = compare(f.eccentricity.of(e), "<=", f.core.of(core))
    p_max = _edge_pressures(calc, shape, length, p, e, calc.check(f.FULL_CONTACT, in_core))
    edge = compare(f.p_max.of(p_max), "<=", f.p_limit.of(calc.formula(f.EDGE_LIMIT, R=R)))
    calc.check(q.ok, mean, edge, in_core, source=f.EDGE_SOURCE)


def _edge_pressures(calc: Calculation, shape: f.Shape, length: float, p: float, e: float, in_contact: bool) -> float:
    side = {shape.side.key: length}
    if in_contact:
        p_max = calc.formula(shape.formulas["p_max"], p=p, eccentricity=e, **side)
        calc.formula(shape.formulas["p_min"], p=p, eccentricity=e, **side)
        return p_max
    if exact(e) >= exact(length / 2):
        message = Text(
            "Равнодействующая вышла за подошву: e = {e} при стороне {length} м. Фундамент опрокидывается: "
            "увеличьте {side} или уменьшите момент.",
            "The resultant lies outside the base: e = {e} on a side of {length} m. The footing overturns: "
            "increase {side} or reduce the moment.",
        )
        raise InputError(message.format(e=f.eccentricity.write(e), length=length, side=shape.side.key))
    contact = calc.formula(shape.formulas["contact_length"], eccentricity=e, **side)
    p_max = calc.formula(shape.formulas["triangle"], p=p, contact_length=contact, **side)
    calc.take(f.p_min, 0, Text("грунт не работает на растяжение", "soil takes no tension"))
    return p_max
