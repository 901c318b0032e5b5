"""How a person finds the datum that gives a stated result: by rearranging a formula, or by trials."""

import contextlib
from collections.abc import Callable
from itertools import pairwise

from soilmech.display import printer
from soilmech.display.blocks import Block, Grid, Line, Paragraph, Worked
from soilmech.display.grids import heading
from soilmech.display.working import placed_blocks
from soilmech.errors import InputError
from soilmech.homework.variants.draw import rounded
from soilmech.steps import Formula, Quantity, Solution, Step
from soilmech.steps.arithmetic import names_in
from soilmech.steps.formula import Expr
from soilmech.steps.table import INTERPOLATION
from soilmech.text import Lang, Text, format_number

_TRIALS = ((0.9, 1.12), (0.95, 1.07), (0.98, 1.03), (0.9, 0.95), (1.05, 1.1), (0.95, 0.98), (1.02, 1.05))
_MOST_REFINEMENTS = 8

_REARRANGE = Text(
    "{unknown} входит в формулу для {target} один раз, а остальное от него не зависит. Находим остальное и выражаем "
    "{unknown}.",
    "{unknown} occurs once in the formula for {target}, and nothing else in it depends on {unknown}. Find the rest, "
    "then solve for {unknown}.",
)
_TRY = Text(
    "Задаёмся пробным значением {unknown} и находим {target} обычным прямым расчётом.",
    "Take a trial value of {unknown} and find {target} by the usual forward calculation.",
)
_INVERSELY = Text(
    "{target} обратно пропорционально {unknown}, поэтому одной пробы достаточно",
    "{target} is inversely proportional to {unknown}, so one trial is enough",
)
_INTERPOLATE = Text(
    "Интерполируем между двумя ближайшими пробами на {target} = {required}",
    "Interpolate between the two nearest trials for {target} = {required}",
)
_AGAIN = Text(
    "Прямой расчёт с ним даёт {target} = {value}: уточняем ещё раз.",
    "Forwards, that gives {target} = {value}: refine it.",
)


def working_back(
    unknown: Quantity, drawn: float, target: str, required: float, solved: Callable[[float], Solution], lang: Lang
) -> list[Block]:
    """`solved` calculates forwards from a value of the unknown; `drawn` only guides the choice of trials."""
    trials: dict[float, Solution] = {}
    for factors in _TRIALS:
        with contextlib.suppress(InputError):
            values = [rounded(drawn * factor, unknown.shown_digits(drawn)) for factor in factors]
            tried = {value: solved(value) for value in values}
            if len({solution.steps[target].value for solution in tried.values() if target in solution.steps}) == 2:
                trials = tried
                break
    if not trials:
        return []
    return _rearranged(unknown, target, required, trials, solved(drawn), lang) or _by_trials(
        unknown, target, required, trials, solved, lang
    )


def _rearranged(
    unknown: Quantity, target: str, required: float, trials: dict[float, Solution], solution: Solution, lang: Lang
) -> list[Block]:
    step = solution.steps[target]
    formula, goal = step.method, step.subject
    tried = {value: one.steps[target] for value, one in trials.items()}
    if not (isinstance(formula, Formula) and isinstance(goal, Quantity)) or "total" in names_in(formula.expression)[1]:
        return []
    moved = {key for one in tried.values() for key in step.inputs if one.inputs.get(key) != step.inputs[key]}
    if len(moved) != 1 or any(one.method is not formula for one in tried.values()):
        return []
    name = moved.pop()
    symbol = next(one for one in formula.expr.free_symbols if one.name == name)
    expression = _isolated(formula.expr, symbol, goal.key)
    if not expression or goal.key in step.inputs or any(one.inputs[name] != value for value, one in tried.items()):
        return []
    inputs = {key: value for key, value in step.inputs.items() if key != name} | {goal.key: required}
    quantities = [*(one for one in formula.inputs if one.key != name), goal]
    backwards = Formula(unknown, expression, quantities, formula.source)
    known = [
        key for key, one in solution.steps.items() if one.subject.key in inputs and _is_before(one, step, solution)
    ]
    return [
        Paragraph(_REARRANGE.format(unknown=unknown.symbol, target=goal.symbol)(lang)),
        *(placed_blocks(solution, lang, known) if known else []),
        Worked(unknown.name.capitalised()(lang), [Line(printer.equation(backwards, unknown, inputs, lang))]),
    ]


def _is_before(one: Step, other: Step, solution: Solution) -> bool:
    return solution.records.index(one) < solution.records.index(other)


def _isolated(expr: Expr, symbol: Expr, other_side: str) -> str | None:
    """Undo sums, products and divisions one by one, as on paper."""
    while expr != symbol:
        holders = [part for part in expr.args if part.has(symbol)]
        rest = [part for part in expr.args if not part.has(symbol)]
        if len(holders) != 1:
            return None
        if expr.is_Add:
            for term in rest:
                is_subtracted = term.could_extract_minus_sign()
                other_side += f" + ({-term})" if is_subtracted else f" - ({term})"
        elif expr.is_Mul:
            below = [f"({factor.base})" for factor in rest if factor.is_Pow and factor.exp == -1]
            above = [f"({factor})" for factor in rest if not (factor.is_Pow and factor.exp == -1)]
            if holders[0].is_Pow and holders[0].exp == -1 and above:
                other_side, expr = f"{'*'.join(above)}/({'*'.join([f'({other_side})', *below])})", holders[0].base
                continue
            other_side = "*".join([f"({other_side})", *below]) + (f"/({'*'.join(above)})" if above else "")
        elif expr.is_Pow and expr.exp == -1:
            other_side = f"1/({other_side})"
        else:
            return None
        expr = holders[0]
    return other_side


def _nearest_pair(reached: dict[float, float], required: float) -> tuple[float, float]:
    """Neighbouring trials on either side of the result if there are such: a table's line has kinks and flats."""

    def misses(pair: tuple[float, float]) -> tuple[bool, float]:
        low, high = (reached[value] - required for value in pair)
        return low * high > 0, abs(low) + abs(high)

    return min(pairwise(sorted(reached)), key=misses)


def _by_trials(
    unknown: Quantity,
    target: str,
    required: float,
    trials: dict[float, Solution],
    solved: Callable[[float], Solution],
    lang: Lang,
) -> list[Block]:
    reached = {value: float(solution[target]) for value, solution in trials.items()}
    goal = next(iter(trials.values())).steps[target].subject
    assert isinstance(goal, Quantity)
    names = {"unknown": unknown.symbol, "target": goal.symbol}
    (first, first_result), (second, second_result) = reached.items()
    is_inverse = abs(first * first_result - second * second_result) <= 1e-9 * abs(first * first_result)
    rows = [
        [format_number(value, lang), format_number(result, lang, goal.shown_digits(result))]
        for value, result in list(reached.items())[: 1 if is_inverse else 2]
    ]
    blocks: list[Block] = [
        Paragraph(_TRY.format(**names)(lang)),
        Grid("", [heading(unknown, lang), heading(goal, lang)], rows),
    ]
    if is_inverse:
        trial, result = (
            one.named(key, f"{one.symbol.partition('_')[0]}_1") for one, key in ((unknown, "x"), (goal, "y"))
        )
        scaled = Formula(unknown, "x*y/goal", [trial, result, goal.named("goal")], INTERPOLATION.source)
        line = printer.equation(scaled, unknown, {"x": first, "y": first_result, "goal": required}, lang)
        return [*blocks, Worked(_INVERSELY.format(**names)(lang), [Line(line)])]
    title = _INTERPOLATE.format(target=goal.symbol, required=goal.write(required))(lang)
    with contextlib.suppress(InputError, KeyError):
        for _ in range(_MOST_REFINEMENTS):
            low, high = _nearest_pair(reached, required)
            inputs = {"x": required, "x_1": reached[low], "x_2": reached[high], "y_1": low, "y_2": high}
            blocks.append(Worked(title, [Line(printer.equation(INTERPOLATION, unknown, inputs, lang, symbols=False))]))
            value = rounded(INTERPOLATION(**inputs), unknown.shown_digits(low))
            is_known, reached[value] = value in reached, float(solved(value)[target])
            if is_known or abs(reached[value] - required) <= 0.001 * abs(required):
                break
            blocks.append(Paragraph(_AGAIN.format(target=goal.symbol, value=goal.write(reached[value]))(lang)))
    return blocks
