"""Design c and φ by fitting a line at each test point and treating the fits as a sample."""

from collections.abc import Sequence

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.laboratory import shear
from soilmech.norms.properties import statistics as norm
from soilmech.problems.properties.repeated_tests import (
    LEAST_FREEDOM,
    Results,
    design_quantity,
    in_units,
    read_statistic,
    record_reliability_factor,
    record_variation,
    reject_outliers,
    spread_about_mean,
)
from soilmech.steps import Calculation, Given, Quantity
from soilmech.steps.records import Cell
from soilmech.text import Text

_FEW_POINTS = Text(
    "Для обработки по точкам нужно не меньше {least} опытных точек, в каждой срезы при разных σ. Перечислите срезы "
    "точка за точкой или задайте их номера списком point.",
    "The per-point method takes at least {least} test points, each sheared at different σ. List the tests point by "
    "point, or give their numbers as the list point.",
)


def group_by_point(given: Given, sigmas: Sequence[float]) -> list[list[int]]:
    """The tests of each point: by `point`, else a new point starts wherever σ stops rising."""
    if given.has(norm.point):
        numbers = given.series(norm.point, length=len(sigmas))
        return [[index for index, own in enumerate(numbers) if own == number] for number in dict.fromkeys(numbers)]
    groups: list[list[int]] = []
    for index, sigma in enumerate(sigmas):
        if not groups or sigma <= sigmas[index - 1]:
            groups.append([])
        groups[-1].append(index)
    return groups


def record_by_points(calc: Calculation, groups: list[list[int]], sigmas: list[float], taus: list[float]) -> None:
    if len(groups) <= LEAST_FREEDOM or min(map(len, groups)) < 2:
        raise InputError(_FEW_POINTS.format(least=LEAST_FREEDOM + 1))
    lines = []
    for number, group in enumerate(groups, start=1):
        part = calc.part(f"point{number}", Text("Точка {n}", "Point {n}").format(n=number), hidden=number > 1)
        lines.append(shear.record_strength(part, [sigmas[i] for i in group], [taus[i] for i in group]))
    rows: list[list[Cell]] = [[number, *line] for number, line in enumerate(lines, start=1)]
    calc.table("points", Text("Прямые по точкам", "The line of each point"), [norm.point, shear.tan_phi, q.c], rows)
    parameters = (("friction", shear.tan_phi), ("cohesion", q.c))
    for place, (key, quantity) in enumerate(parameters):  # An outlier in either takes its whole point out.
        values = [line[place] for line in lines]
        part = calc.part(key, quantity.name.capitalised())
        kept = reject_outliers(part, quantity, values, spread_about_mean(values), LEAST_FREEDOM + 1, review=bool(place))
        lines, groups = [lines[index] for index in kept], [groups[index] for index in kept]
    calc.keep(Results(shear.tau, tuple(taus), tuple(index for group in groups for index in group)))
    fit = calc.part(title=Text("Нормативные значения", "The normative values"))
    n = fit.take(norm.n, len(lines), Text("точек без грубых ошибок", "points without the outliers"))
    found = {
        key: _normative(fit, key, quantity, [line[place] for line in lines])
        for place, (key, quantity) in enumerate(parameters)
    }
    fit.formula(shear.FRICTION_ANGLE, tan_phi=found["friction"][0])
    for state in norm.LIMIT_STATES:
        sheet = calc.part(state.key, state.title)
        t = read_statistic(sheet, norm.STUDENT, n - 1, state.confidence)
        design = {}
        for key, quantity in parameters:
            part, (X_n, V) = sheet.part(key), found[key]
            accuracy = part.formula(norm.ACCURACY_OF_MEAN, t=t, V=V, n=n)
            design[key] = record_reliability_factor(
                part, design_quantity(quantity, state), X_n, accuracy, "lower", sheet
            )
        sheet.formula(shear.FRICTION_ANGLE, design_quantity(q.phi, state), tan_phi=design["friction"])


def _normative(calc: Calculation, key: str, quantity: Quantity, values: list[float]) -> tuple[float, float]:
    """The mean and the coefficient of variation."""
    X_n, part = calc.formula(norm.MEAN, quantity, X_i=values, n=len(values)), calc.part(key)
    S = part.formula(norm.DEVIATION, in_units(norm.S, quantity, 2), X_i=values, X_n=X_n, n=len(values))
    return X_n, record_variation(part, S, X_n)
