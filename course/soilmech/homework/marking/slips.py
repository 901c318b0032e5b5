"""Mistakes that can happen in any problem: units, signs, radians, and a table read without interpolation."""

import functools
import math
from collections.abc import Callable
from typing import Any

from soilmech.problems.deviations import Mistake, mistake
from soilmech.steps import Formula, Quantity, Step, StepContext
from soilmech.steps.arithmetic import FUNCTIONS, Inputs, function_of, names_in
from soilmech.steps.records import Lookup
from soilmech.text import Text

_IN_RADIANS = {"sind": math.sin, "cosd": math.cos, "tand": math.tan, "cotd": lambda angle: 1 / math.tan(angle)}


def _is_interpolated(step: Step) -> bool:
    return isinstance(step.method, Lookup) and bool(step.method.reading.interpolations)


def _nearest_cell(context: StepContext) -> float:
    lookup = context.step.method
    assert isinstance(lookup, Lookup)
    axes = (axis for axis in (lookup.table.rows, lookup.table.columns) if axis)
    nearest = (
        min(axis.points, key=lambda point: abs(point - value)) if isinstance(axis.subject, Quantity) else value
        for axis, value in zip(axes, context.step.inputs.values(), strict=True)
    )
    return lookup.table.read(*nearest).value


def _has_trigonometry(step: Step) -> bool:
    return isinstance(step.method, Formula) and _in_radians(step.method) is not None


@functools.cache
def _in_radians(formula: Formula) -> Callable[[Inputs], float] | None:
    used = names_in(formula.expression)[1] & {*FUNCTIONS, "total"}
    if not used or not used <= _IN_RADIANS.keys():
        return None
    return function_of(formula.expression, formula.quantities, _IN_RADIANS)


def _with_radians(context: StepContext) -> float:
    formula: Any = context.step.method
    function = _in_radians(formula)
    assert function is not None
    return function({key: context[key] for key in formula.quantities})


NO_INTERPOLATION = mistake(
    "no-interpolation",
    Text("Вы взяли значение из таблицы без интерполяции", "You read the table without interpolating"),
    Text(
        "Взято значение из соседней ячейки таблицы. Между строками и столбцами нужно интерполировать линейно.",
        "This uses a neighbouring cell of the table. Interpolate linearly between its rows and columns.",
    ),
    {_is_interpolated: _nearest_cell},
)
RADIANS = mistake(
    "radians",
    Text("Вы перепутали градусы и радианы", "You confused degrees and radians"),
    Text(
        "Углы в нормах даны в градусах, а math.tan и math.sin работают в радианах: используйте math.radians и "
        "math.degrees.",
        "The norms give angles in degrees, but math.tan and math.sin work in radians: use math.radians and "
        "math.degrees.",
    ),
    {_has_trigonometry: _with_radians},
)
PERCENT = mistake(
    "percent-for-fraction",
    Text("Вы перепутали проценты и доли единицы", "You confused per cent with a fraction"),
    Text(
        'Число без знака % читается в единицах из условия. Проценты можно записать явно: "23 %".',
        'A bare number is read in the unit that the task names. You may write per cent explicitly: "23 %".',
    ),
)
PRESSURE_UNIT = mistake(
    "kpa-for-mpa",
    Text("Вы перепутали кПа и МПа", "You confused kPa with MPa"),
    Text(
        "1 МПа = 1000 кПа. Приведите все напряжения и модули к одной единице, а ответ дайте в единицах из условия.",
        "1 MPa = 1000 kPa. Bring all stresses and moduli to one unit, and answer in the unit that the task names.",
    ),
)
LENGTH_UNIT = mistake(
    "length-unit",
    Text("Вы перепутали единицы длины", "You confused units of length"),
    Text(
        'Проверьте, что просят: метры, сантиметры или миллиметры. Единицу можно записать явно: "21 мм".',
        'Check whether the task asks for metres, centimetres or millimetres. You may write the unit: "21 mm".',
    ),
)
DECIMAL_POINT = mistake(
    "decimal-point",
    Text("Вы ошиблись в порядке числа", "You misplaced the decimal point"),
    Text(
        "Цифры верны, но запятая стоит не на месте. Проверьте перевод единиц.",
        "The digits are right but the decimal point is not. Check how you converted the units.",
    ),
)
SIGN = mistake(
    "sign",
    Text("Вы ошиблись в знаке", "You got the sign wrong"),
    Text("Проверьте, что из чего вычитается.", "Check which value is subtracted from which."),
)

IN_ANY_PROBLEM = (NO_INTERPOLATION, RADIANS)
UNIT_MISTAKES = (PERCENT, PRESSURE_UNIT, LENGTH_UNIT)
_UNIT_SLIPS: dict[str, list[tuple[float, Mistake]]] = {
    "": [(100, PERCENT)],
    "percent": [(0.01, PERCENT)],
    "kPa": [(0.001, PRESSURE_UNIT)],
    "MPa": [(1000, PRESSURE_UNIT), (0.001, PRESSURE_UNIT)],
    "1/MPa": [(0.001, PRESSURE_UNIT), (1000, PRESSURE_UNIT)],
    "m": [(100, LENGTH_UNIT), (1000, LENGTH_UNIT)],
    "cm": [(0.01, LENGTH_UNIT), (10, LENGTH_UNIT)],
    "mm": [(0.001, LENGTH_UNIT), (0.1, LENGTH_UNIT)],
    "degree": [(math.pi / 180, RADIANS)],
}


def factor_slips(quantity: Quantity) -> list[tuple[float, Mistake]]:
    """What an otherwise right answer may have been multiplied by, most telling first."""
    tens = [(factor, DECIMAL_POINT) for factor in (10, 0.1, 100, 0.01, 1000, 0.001)]
    return [*_UNIT_SLIPS.get(quantity.unit.code, []), (-1, SIGN), *tens]


def neighbouring_cells(step: Step) -> list[float]:
    """The cells that an interpolated reading lies between."""
    if not isinstance(step.method, Lookup) or not _is_interpolated(step):
        return []
    table, reading = step.method.table, step.method.reading
    return [
        cell for row in reading.rows for column in reading.columns if (cell := table.cells[row][column]) is not None
    ]
