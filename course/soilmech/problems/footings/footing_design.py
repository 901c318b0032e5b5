"""What strip and pad footings share: the design apart from its size, and the choice of a rectangle."""

from soilmech.norms import quantities as q
from soilmech.norms.footings import pressures as f
from soilmech.norms.footings import resistance as r
from soilmech.problems.footings.base_pressure import check_pressures, read_body, record_estimate
from soilmech.problems.footings.basement_depths import record_depths
from soilmech.problems.footings.design_resistance import read_ground
from soilmech.problems.footings.sizing import Design, Size, adopt_side, multiples
from soilmech.steps import Calculation, Given, exact
from soilmech.text import Text

# The book's allowance for a moment in the first estimate of the area.
_MOMENT_ALLOWANCE = 1.2
_BASEMENT = Text(
    "Подвал учтён только в R. Вес фундамента с грунтом взят в запас на всю глубину d; давление грунта на стену "
    "подвала учитывает задача basement-footing.",
    "The basement enters only R. To be safe, footing and fill are weighed over the whole depth d; for the earth "
    "pressure on a basement wall use the problem basement-footing.",
)


def read_design(calc: Calculation, given: Given, shape: f.Shape, M: float | None) -> tuple[Design, float | None]:
    """The footing apart from its size, and the first estimate of its area."""
    N, d = given.number(f.N_strip if shape is f.STRIP else f.N), given.number(q.d)
    estimate = record_estimate(calc, given, shape, N, d)
    gamma_above = given.number(r.gamma_above)
    depths = record_depths(calc, given, d, gamma_above)
    if "d_b" in depths:
        calc.note(_BASEMENT)
    ground = read_ground(calc, given).at(gamma_above=gamma_above, **depths)
    body = read_body(given, shape, d) if given.has(f.slab_height) or given.has(shape.stem) else None
    gamma_mean = 0.0 if body else given.number(f.gamma_mean, f.MEAN_WEIGHT)

    def check(sheet: Calculation, size: Size) -> None:
        R = ground.record_resistance(sheet, min(size.sides.values()))
        if body is None:
            N_total = sheet.formula(shape.formulas["mean_load"], N=N, d=d, gamma_mean=gamma_mean, **size.sides)
        else:
            V, N_footing = body.record_weight(sheet, size)
            N_fill = sheet.formula(shape.formulas["N_fill"], d=d, V=V, gamma_above=gamma_above, **size.sides)
            N_total = sheet.formula(f.TOTAL_LOAD, N=N, N_footing=N_footing, N_fill=N_fill)
        check_pressures(sheet, size, R, N_total, M)

    return Design(check, body.stem_width if body else 0.0), estimate and estimate * (_MOMENT_ALLOWANCE if M else 1)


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


def record_rectangle(calc: Calculation, design: Design, size: Size) -> None:
    if size.l is not None and size.l < size.b:
        calc.note(Text("Здесь l < b: в формулу R идёт меньшая сторона.", "Here l < b: R takes the shorter side."))
    design.record(calc, size)
