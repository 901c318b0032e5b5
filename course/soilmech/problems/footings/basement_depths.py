"""The depths d_1 and d_b that enter the design resistance, with or without a basement."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import resistance as r
from soilmech.problems.data_review import review_number
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.text import Text

# A heavy floor makes d_1 exceed the true depth under it, but not by this much.
_GREATEST_DEPTH_MISMATCH = 0.3
_BELOW_BASE = Text(
    "Пол подвала на глубине {depth} м оказался ниже подошвы: d = {d} м. Уменьшите глубину подвала "
    "или заглубите фундамент.",
    "The basement floor at {depth} m lies below the base at d = {d} m. Make the basement shallower "
    "or the footing deeper.",
)
_FLOOR_AT_LIMIT = Text(
    "Задано только d_b = 2 м, и пол подвала принят на этой глубине. Если подвал глубже, R завышено: задайте "
    "basement_depth.",
    "Only d_b = 2 m is given, so the basement floor is taken at that depth. If the basement is deeper, R is too high: "
    "give basement_depth.",
)
_MISMATCH = Text(
    "d_1 = {d_1}, а от пола подвала до подошвы {actual}. Проверьте d_1, глубину подвала и глубину заложения.",
    "d_1 = {d_1}, yet the base is {actual} below the basement floor. Check d_1, the basement depth "
    "and the founding depth.",
)


def has_basement(given: Given) -> bool:
    return bool(given.optional(r.d_b) or given.optional(r.basement_depth))


def record_depths(calc: Calculation, given: Given, d: float | None, gamma_above: float) -> dict[str, float]:
    """d_1, and d_b if there is a basement."""
    if has_basement(given):
        return record_basement(calc, given, d, gamma_above)
    if d is not None and not given.has(r.d_1):
        return {"d_1": d}
    d_1 = given.number(r.d_1)
    if d is None:
        return {"d_1": d_1}
    review_number(calc, r.d_1, d_1, d, q.d.key, within=0, used=min(d, d_1))
    return {"d_1": min(d, d_1)}


def read_floor_depth(given: Given, d: float | None) -> float:
    depth = given.number(r.d_b if given.has(r.d_b) and not given.has(r.basement_depth) else r.basement_depth)
    if d is not None and exact(depth) > exact(d):
        raise InputError(_BELOW_BASE.format(depth=depth, d=d))
    return depth


def record_basement(calc: Calculation, given: Given, d: float | None, gamma_above: float) -> dict[str, float]:
    """The depths d_1 and d_b by the norm's rules. `d` is the founding depth from the ground surface, if known."""
    depth = read_floor_depth(given, d)
    if d is None or given.has(r.d_1):
        d_1 = given.number(r.d_1)
        # A d_b of 2 m may stand for a deeper basement, and then says nothing of the floor.
        is_floor_known = given.has(r.basement_depth) or depth != r.DEEPEST_BASEMENT
        if (
            d is not None
            and exact(abs(d - depth - d_1) if is_floor_known else depth + d_1 - d) > _GREATEST_DEPTH_MISMATCH
        ):
            calc.warn(_MISMATCH.format(d_1=r.d_1.write(d_1), actual=r.d_1.write(d - depth)))
    else:
        if depth == r.DEEPEST_BASEMENT and not given.has(r.basement_depth):
            calc.warn(_FLOOR_AT_LIMIT)
        d_1 = _effective_depth(calc, given, d, depth, gamma_above)
    if d is not None and (too_deep := compare(r.d_1.of(d_1), ">", q.d.of(d))):
        given.optional(r.basement_width)
        reason = Text("при d_1 > d подвал не учитывают, а вместо d_1 берут d", "with d_1 > d, use d and no basement")
        return {"d_1": d, "d_b": calc.take(r.d_b, 0, reason, too_deep, source=r.WEAKLY_CONFIRMED)}
    counted = given.number(r.d_b) if given.has(r.d_b) else depth
    if exact(counted) > exact(depth):
        review_number(calc, r.d_b, counted, depth, r.basement_depth.key, within=0, used=depth)
        counted = depth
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
