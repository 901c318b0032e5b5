"""The normative and design values of c and φ together, from shear tests."""

from collections.abc import Callable, Sequence

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.laboratory import shear
from soilmech.norms.properties import statistics as norm
from soilmech.problems.deviations import declared_in
from soilmech.problems.laboratory import mistakes as laboratory_mistakes
from soilmech.problems.properties.repeated_tests import (
    LEAST_FREEDOM,
    Results,
    design_quantity,
    read_statistic,
    record_reliability_factor,
    record_variation,
    reject_outliers,
)
from soilmech.problems.properties.strength_by_points import group_by_point, record_by_points
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, Quantity, exact
from soilmech.steps.records import Cell
from soilmech.text import Text

_NOT_OFFERED = Text("Другой способ ({method}) здесь неприменим. ", "The other method ({method}) does not apply here. ")


@problem(
    "design-strength",
    Text("Нормативные и расчётные значения c и φ", "Normative and design values of c and φ"),
    deviations=declared_in(laboratory_mistakes),
)
def design_strength(calc: Calculation, given: Given) -> None:
    all_sigmas = given.series(shear.sigma, at_least=LEAST_FREEDOM + 2)
    all_taus = given.series(shear.tau, length=len(all_sigmas))
    groups = group_by_point(given, all_sigmas)
    solvers: dict[str, Callable[[Calculation], None]] = {
        norm.ALL_PAIRS: lambda sheet: _record_all_pairs(sheet, all_sigmas, all_taus),
        norm.PER_POINT: lambda sheet: record_by_points(sheet, groups, all_sigmas, all_taus),
    }
    solvers.pop(given.choice(norm.METHOD, norm.ALL_PAIRS))(calc)
    ((other, solver),) = solvers.items()
    _offer(calc, other, solver)


def _offer(calc: Calculation, method: str, solver: Callable[[Calculation], None]) -> None:
    """Give the other method's design values too, where the data allow it."""
    scrap, name = Calculation(), norm.METHOD.write(method)
    try:
        solver(scrap)
    except InputError as error:
        calc.note(_NOT_OFFERED.format(method=name) + error.text)
        return
    part = calc.part(method, Text("Другой способ: ", "The other method: ") + name)
    reason = Text("ход расчёта показывает method = {code}", "method = {code} shows the working").format(code=method)
    for state in norm.LIMIT_STATES:
        for quantity in (q.c, q.phi):
            value = float(scrap.steps[f"{state.key}.{quantity.key}"].value)
            part.part(state.key).take(design_quantity(quantity, state), value, reason, source=norm.GOST_20522)


def _record_all_pairs(calc: Calculation, all_sigmas: list[float], all_taus: list[float]) -> None:
    def residuals(indices: Sequence[int]) -> tuple[list[float], float]:
        sigmas, taus = [all_sigmas[index] for index in indices], [all_taus[index] for index in indices]
        f, c = shear.record_strength(Calculation(), sigmas, taus)
        scatter = norm.SCATTER(sigma=sigmas, tan_phi=f, c=c, tau=taus, K=_freedom(len(indices), c))
        return [tau - sigma * f - c for sigma, tau in zip(sigmas, taus, strict=True)], scatter

    kept = reject_outliers(calc, shear.tau, all_taus, residuals, LEAST_FREEDOM + 2)
    calc.keep(Results(shear.tau, tuple(all_taus), tuple(kept)))
    sigmas, taus = [all_sigmas[index] for index in kept], [all_taus[index] for index in kept]
    fit = calc.part(title=Text("Нормативные значения", "The normative values"))
    n = fit.take(norm.n, len(kept), Text("без грубых ошибок", "without the outliers"))
    f, c = shear.record_strength(fit, sigmas, taus)
    K = fit.take(norm.K, _freedom(n, c), Text("n минус число параметров прямой", "n less the line's parameters"))
    V_f, V_c = _strength_variations(fit, sigmas, taus, (f, c), K)
    rows: list[list[Cell]] = [[Text("Нормативные", "Normative"), c, f, shear.FRICTION_ANGLE(tan_phi=f)]]
    for state in norm.LIMIT_STATES:
        rows.append([state.title, *_design_strength(calc.part(state.key, state.title), state, K, (f, V_f), (c, V_c))])
    columns: list[Quantity | Text] = [Text("значения", "values"), q.c, shear.tan_phi, q.phi]
    calc.table("summary", Text("Прочностные характеристики", "Strength parameters"), columns, rows)


def _freedom(n: float, c: float) -> float:
    """A line through the origin has one parameter."""
    return n - 2 if exact(c) else n - 1


def _strength_variations(
    calc: Calculation, sigmas: list[float], taus: list[float], line: tuple[float, float], K: float
) -> tuple[float, float]:
    f, c = line
    S_tau = calc.formula(norm.SCATTER, sigma=sigmas, tan_phi=f, c=c, tau=taus, K=K)
    friction, cohesion = calc.part("friction"), calc.part("cohesion")
    if not exact(c):
        return record_variation(
            friction, friction.formula(norm.FRICTION_ERROR_THROUGH_ORIGIN, S_tau=S_tau, sigma=sigmas), f
        ), 0
    spread = calc.formula(norm.SPREAD, n=len(sigmas), sigma=sigmas)
    V_f = record_variation(
        friction, friction.formula(norm.FRICTION_ERROR, S_tau=S_tau, n=len(sigmas), spread=spread), f
    )
    return V_f, record_variation(
        cohesion, cohesion.formula(norm.COHESION_ERROR, S_tau=S_tau, sigma=sigmas, spread=spread), c
    )


def _design_strength(
    calc: Calculation, state: norm.LimitState, K: float, friction: tuple[float, float], cohesion: tuple[float, float]
) -> list[float]:
    """c, tan φ and φ, from each parameter's normative value and variation."""
    t = read_statistic(calc, norm.STUDENT, K, state.confidence)
    found = []
    for key, quantity, (X_n, V) in (("cohesion", q.c, cohesion), ("friction", shear.tan_phi, friction)):
        part = calc.part(key)
        accuracy = part.formula(norm.ACCURACY_OF_FIT, t=t, V=V)
        found.append(
            record_reliability_factor(part, design_quantity(quantity, state), X_n, accuracy, "lower", into=calc)
        )
    return [*found, calc.formula(shear.FRICTION_ANGLE, design_quantity(q.phi, state), tan_phi=found[-1])]
