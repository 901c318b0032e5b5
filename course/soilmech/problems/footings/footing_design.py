"""What strip and pad footings share: the design apart from its size, and the choice of a rectangle."""

from soilmech.norms import quantities as q
from soilmech.norms.footings import pressures as f
from soilmech.norms.footings import resistance as r
from soilmech.problems.data_review import refuse_dropped
from soilmech.problems.footings.base_pressure import check_pressures, read_body, record_estimate
from soilmech.problems.footings.basement_depths import read_floor_depth, record_depths
from soilmech.problems.footings.edge_pressure import read_moments
from soilmech.problems.footings.ground import pass_deep_water, read_ground
from soilmech.problems.footings.layered_ground import read_layered_ground
from soilmech.problems.footings.sizing import Design, Size, adopt_side, multiples
from soilmech.steps import Calculation, Given, exact
from soilmech.text import Text

# The book's allowance for a moment in the first estimate of the area.
_MOMENT_ALLOWANCE = 1.2
_BASEMENT = Text(
    "Подвал учтён только в R. Вес фундамента с грунтом взят на всю глубину d; если фундамент стоит внутри подвала, "
    "задайте inside_basement. Давление грунта на стену подвала учитывает задача basement-footing.",
    "The basement enters only R. Footing and fill are weighed over the whole depth d; for a footing inside the "
    "basement give inside_basement. For the earth pressure on a basement wall use the problem basement-footing.",
)


def read_design(calc: Calculation, given: Given, shape: f.Shape) -> tuple[Design, float | None]:
    """The footing apart from its size, and the first estimate of its area."""
    is_inside = given.flag(f.INSIDE_BASEMENT)
    height = _fill_height(calc, given) if is_inside else None
    moments = read_moments(calc, given, shape, height)
    N, d = given.number(f.N_strip if shape is f.STRIP else f.N), given.number(q.d)
    height = d if height is None else height
    estimate = record_estimate(calc, given, shape, N, height)
    layered = read_layered_ground(calc, given, d) if given.has("layers") else None
    gamma_above = layered.terms["gamma_above"] if layered else given.number(r.gamma_above)
    depths = record_depths(calc, given, d, gamma_above)
    if "d_b" in depths and not is_inside:
        calc.note(_BASEMENT)
    ground = (layered or read_ground(calc, given)).at(gamma_above=gamma_above, **depths)
    body = read_body(given, shape, height) if given.has(f.slab_height) or given.has(shape.stem) else None
    gamma_mean = 0.0 if body else given.number(f.gamma_mean, f.MEAN_WEIGHT)
    mean_load, fill = (shape.weighing(key, is_inside=is_inside) for key in ("mean_load", "N_fill"))

    def check(sheet: Calculation, size: Size) -> None:
        width = min(size.sides.values())
        R = ground.under(sheet, width).record_resistance(sheet, width)
        if body is None:
            N_total = sheet.formula(mean_load, N=N, d=height, gamma_mean=gamma_mean, **size.sides)
        else:
            V, N_footing = body.record_weight(sheet, size, is_inside=is_inside)
            N_fill = sheet.formula(fill, d=height, V=V, gamma_above=gamma_above, **size.sides)
            N_total = sheet.formula(f.TOTAL_LOAD, shape.N_total, N=N, N_footing=N_footing, N_fill=N_fill)
        check_pressures(sheet, ground, size, R, N_total, moments)

    allowance = _MOMENT_ALLOWANCE if moments and (moments.M or moments.M_b) else 1
    return Design(check, body.stem_width if body else 0.0), estimate and estimate * allowance


def _fill_height(calc: Calculation, given: Given) -> float:
    d = given.number(q.d)
    return calc.formula(f.FILL_HEIGHT, d=d, basement_depth=read_floor_depth(given, d))


def choose_rectangle(calc: Calculation, given: Given, design: Design, ratio: float, estimate: float | None) -> Size:
    """Find the sides that are not given. With neither given, b/l stays near `ratio`."""
    b, l, step = given.optional(q.b), given.optional(q.l), given.number(f.size_step, f.SIZE_STEP)
    widths, lengths = multiples(step), multiples(step, f.WIDEST_CAST / ratio)
    if b is not None:
        sizes = [Size(b, length) for length in lengths if length >= b] or [Size(b, b)]
    elif l is not None:
        sizes = [Size(width, l) for width in widths]
    else:
        sizes = [Size(min(widths, key=lambda w: (exact(abs(w - ratio * length)), -w)), length) for length in lengths]
    found = design.search(calc, sizes, estimate)
    return Size(b or adopt_side(calc, "b", found.b), l or adopt_side(calc, "l", found.l or found.b))


def record_footing(calc: Calculation, given: Given, design: Design, size: Size, d: float | None = None) -> None:
    """The check of the size that was given or found, once all the data are read."""
    if size.l is not None and size.l < size.b:
        calc.note(Text("Здесь l < b: в формулу R идёт меньшая сторона.", "Here l < b: R takes the shorter side."))
    pass_deep_water(calc, given, given.number(q.d) if d is None else d, min(size.sides.values()))
    design.record(calc, size)
    refuse_dropped(given)
