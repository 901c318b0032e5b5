"""The moments on a base, and the pressures that they cause at its edges and corners."""

import math
from dataclasses import dataclass

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import moments as m
from soilmech.norms.footings import pressures as f
from soilmech.norms.footings.no_tension import find_contact
from soilmech.problems.footings.sizing import Size
from soilmech.steps import Calculation, Comparison, Formula, Given, Quantity, compare, exact
from soilmech.text import Text

# A force above this share of the load is about what a weak soil holds by friction.
_NOTICEABLE_SHEAR = 0.2
_OVERTURNS = Text(
    "Равнодействующая вышла за подошву: e = {e} при стороне {length} м. Фундамент опрокидывается: "
    "увеличьте {side} или уменьшите момент.",
    "The resultant lies outside the base: e = {e} on a side of {length} m. The footing overturns: "
    "increase {side} or reduce the moment.",
)
_SLIDING = Text(
    "Горизонтальная сила учтена только в моменте. Сдвиг по подошве здесь не проверяется.",
    "The horizontal force enters only the moment. Sliding on the base is not checked here.",
)
_CORNER_LIFTS = Text(
    "Угол подошвы отрывается, поэтому на деле p_c больше найденного по линейной эпюре.",
    "A corner of the base lifts off, so the true p_c is higher than the linear diagram gives.",
)
_NO_TENSION = Text("из равновесия плоской эпюры без растяжения", "from the balance of a plane diagram with no tension")


@dataclass(frozen=True)
class Moments:
    """At the level of the base: M along l, or across a strip, and M_b along the width of a rectangle."""

    M: float
    M_b: float | None = None
    may_lift: bool = False


def read_moments(calc: Calculation, given: Given, shape: f.Shape, height: float | None) -> Moments | None:
    """None for a central load. A horizontal force acts `height` above the base, by default at the ground surface."""
    may_lift, is_strip = given.flag(m.PARTIAL_CONTACT), shape is f.STRIP
    Q, Q_b = given.optional(m.Q_strip if is_strip else m.Q), None if is_strip else given.optional(m.Q_b)
    if Q is not None or Q_b is not None:
        height = given.number(m.footing_height, given.number(q.d) if height is None else height)
        may_slide = math.hypot(Q or 0, Q_b or 0) > _NOTICEABLE_SHEAR * given.number(f.N_strip if is_strip else f.N)
        (calc.warn if may_slide else calc.note)(_SLIDING)

    def at_base(formula: Formula, result: Quantity, on_top: Quantity, force: float | None) -> float | None:
        if force is None:
            return given.optional(result)
        inputs = dict(zip(formula.quantities, (given.number(on_top, 0), force, height or 0.0), strict=True))
        return calc.formula(formula, result, **inputs)

    M = at_base(m.BASE_MOMENT, shape.moment, m.M_top_strip if is_strip else m.M_top, Q)
    M_b = None if is_strip else at_base(m.BASE_MOMENT_ALONG_B, m.M_b, m.M_b_top, Q_b)
    if M is None and M_b is None:
        return None
    return Moments(given.number(shape.moment, 0) if M is None else M, M_b, may_lift)


def record_edges(
    calc: Calculation, size: Size, R: float, N_total: float, p: float, moments: Moments
) -> list[Comparison]:
    """Record the pressures under the moments, and give the conditions that they must meet."""
    shape, length = size.shape, size.l or size.b
    side = {shape.side.key: length}
    e = calc.formula(f.ECCENTRICITY, M=moments.M, N_total=N_total)
    core = calc.formula(shape.formulas["core"], **side)
    in_core = contact = compare(f.eccentricity.of(e), "<=", f.core.of(core))
    if moments.M_b is not None:
        e_b = calc.formula(m.ECCENTRICITY_ALONG_B, M_b=moments.M_b, N_total=N_total)
        least = calc.formula(m.LEAST_CORNER, p=p, eccentricity=e, l=length, e_b=e_b, b=size.b)
        contact = compare(m.p_corner_min.of(least), ">=", 0)
    in_contact = calc.check(f.FULL_CONTACT, contact)
    is_linear = in_contact if moments.M_b is None else bool(in_core)
    p_max, contact_length = _edge(calc, shape, length, p, e, is_linear=is_linear)
    if is_linear and not in_contact:
        calc.take(
            f.contact_length,
            length,
            Text("от одного момента M отрыва нет", "the moment M alone lifts nothing"),
            in_core,
        )
    limit = f.p_limit.of(calc.formula(f.EDGE_LIMIT, R=R))
    conditions = [compare(f.p_max.of(p_max), "<=", limit)]
    lifts = moments.may_lift and not in_contact
    if moments.M_b is None:
        share = calc.formula(m.CONTACT_SHARE[shape.side.key], contact_length=contact_length, **side) if lifts else 1
    else:
        p_max_b = _edge_along_b(calc, size.b, p, e_b)
        if lifts:
            found = find_contact(e / length, e_b / size.b)
            p_corner = calc.take(m.p_corner, p * found.at(0.5, 0.5), _NO_TENSION)
            share = calc.take(m.contact_share, found.share, _NO_TENSION)
        else:
            p_corner = calc.formula(m.CORNER, p_max=p_max, p_max_b=p_max_b, p=p)
            if not in_contact:
                calc.note(_CORNER_LIFTS)
        corner_limit = m.p_corner_limit.of(calc.formula(m.CORNER_LIMIT, R=R))
        conditions += [
            compare(m.p_max_b.of(p_max_b), "<=", limit),
            compare(m.p_corner.of(p_corner), "<=", corner_limit),
        ]
    return [*conditions, _enough_contact(calc, share) if lifts else contact]


def _edge(
    calc: Calculation, shape: f.Shape, length: float, p: float, e: float, *, is_linear: bool
) -> tuple[float, float]:
    """p_max and the length in contact."""
    side = {shape.side.key: length}
    if is_linear:
        p_max = calc.formula(shape.formulas["p_max"], p=p, eccentricity=e, **side)
        calc.formula(shape.formulas["p_min"], p=p, eccentricity=e, **side)
        return p_max, length
    _require_standing(e, length, shape.side)
    contact = calc.formula(shape.formulas["contact_length"], eccentricity=e, **side)
    p_max = calc.formula(shape.formulas["triangle"], p=p, contact_length=contact, **side)
    calc.take(f.p_min, 0, Text("грунт не работает на растяжение", "soil takes no tension"))
    return p_max, contact


def _edge_along_b(calc: Calculation, b: float, p: float, e_b: float) -> float:
    _require_standing(e_b, b, q.b)
    return calc.formula(m.EDGE_ALONG_B if exact(6 * e_b - b) <= 0 else m.TRIANGLE_ALONG_B, p=p, e_b=e_b, b=b)


def _require_standing(e: float, length: float, side: Quantity) -> None:
    if exact(e) >= exact(length / 2):
        raise InputError(_OVERTURNS.format(e=f.eccentricity.write(e), length=length, side=side.key))


def _enough_contact(calc: Calculation, share: float) -> Comparison:
    reason = Text("отрыв допущен, но не больше четверти подошвы", "lift-off is allowed, up to a quarter of the base")
    least = calc.take(m.least_contact, m.LEAST_CONTACT, reason, source=m.CONTACT_SOURCE)
    return compare(m.contact_share.of(share), ">=", m.least_contact.of(least))
