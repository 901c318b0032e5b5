"""The depths d_1 and d_b that enter the design resistance, with or without a basement."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import resistance as r
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.text import Text


def record_depths(calc: Calculation, given: Given, d: float | None, gamma_above: float) -> dict[str, float]:
    """d_1, and d_b if there is a basement."""
    if given.optional(r.d_b) or given.optional(r.basement_depth):
        return record_basement(calc, given, d, gamma_above)
    return {"d_1": d if d is not None and not given.has(r.d_1) else given.number(r.d_1)}


def record_basement(calc: Calculation, given: Given, d: float | None, gamma_above: float) -> dict[str, float]:
    """The depths d_1 and d_b by the norm's rules. `d` is the founding depth from the ground surface, if known."""
    depth = given.number(r.d_b if given.has(r.d_b) and not given.has(r.basement_depth) else r.basement_depth)
    if d is not None and exact(depth) > exact(d):
        message = Text(
            "Пол подвала на глубине {depth} м оказался ниже подошвы: d = {d} м. Уменьшите глубину подвала "
            "или заглубите фундамент.",
            "The basement floor at {depth} m lies below the base at d = {d} m. Make the basement shallower "
            "or the footing deeper.",
        )
        raise InputError(message.format(depth=depth, d=d))
    d_1 = given.number(r.d_1) if d is None or given.has(r.d_1) else _effective_depth(calc, given, d, depth, gamma_above)
    if d is not None and (too_deep := compare(r.d_1.of(d_1), ">", q.d.of(d))):
        reason = Text("при d_1 > d подвал не учитывают, а вместо d_1 берут d", "with d_1 > d, use d and no basement")
        return {"d_1": d, "d_b": calc.take(r.d_b, 0, reason, too_deep, source=r.WEAKLY_CONFIRMED)}
    counted = given.number(r.d_b) if given.has(r.d_b) else depth
    return {"d_1": d_1, "d_b": _design_basement_depth(calc, counted, given.optional(r.basement_width))}


def _effective_depth(calc: Calculation, given: Given, d: float, depth: float, gamma_above: float) -> float:
    thickness = given.optional(r.floor_thickness)
    if thickness is None:
        return calc.formula(r.DEPTH_BELOW_FLOOR, d=d, basement_depth=depth)
    if exact(depth + thickness) > exact(d):
        message = Text(
            "Пол толщиной {thickness} м не помещается между отметкой подвала {depth} м и подошвой d = {d} м.",
            "A floor {thickness} m thick does not fit between the basement level at {depth} m "
            "and the base at d = {d} m.",
        )
        raise InputError(message.format(thickness=thickness, depth=depth, d=d))
    h_s = calc.formula(r.SOIL_UNDER_FLOOR, d=d, basement_depth=depth, floor_thickness=thickness)
    gamma_floor = given.number(r.gamma_floor, r.FLOOR_WEIGHT)
    return calc.formula(
        r.EFFECTIVE_DEPTH, h_s=h_s, floor_thickness=thickness, gamma_floor=gamma_floor, gamma_above=gamma_above
    )


def _design_basement_depth(calc: Calculation, depth: float, width: float | None) -> float:
    narrow = [] if width is None else [compare(r.basement_width.of(width), "<=", r.WIDEST_BASEMENT)]
    if not all(narrow):
        reason = Text("подвал шире 20 м не учитывают", "a basement over 20 m wide does not count")
        return calc.take(r.d_b, 0, reason, *narrow, source=r.WEAKLY_CONFIRMED)
    too_deep = compare(r.basement_depth.of(depth), ">", r.DEEPEST_BASEMENT)
    if too_deep:
        reason = Text("в расчёт вводят не больше 2 м", "no more than 2 m counts")
        return calc.take(r.d_b, r.DEEPEST_BASEMENT, reason, *narrow, too_deep, source=r.SOURCE)
    reason = Text("подвал учитывают целиком", "the whole depth counts")
    return calc.take(r.d_b, depth, reason, *narrow, too_deep, source=r.SOURCE)
