"""What a lesson calls. Each function shows something under the cell, in the language set by `set_language`."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from soilmech.display.grids import given_blocks, scale_grid, table_grid
from soilmech.display.output import display, show_blocks
from soilmech.display.printed_results import book_blocks
from soilmech.display.working import solution_blocks, unknown_step
from soilmech.errors import InputError
from soilmech.problems.examples import load_example
from soilmech.steps import Formula, Solution, Step
from soilmech.steps.records import Lookup, Rule
from soilmech.text import Text, default_language

if TYPE_CHECKING:
    from soilmech.display.panels.controls import Control, Controls, Prepare


def show(solution: Solution, *steps: str) -> None:
    """The worked solution, or only the steps, tables and parts with these keys."""
    show_blocks(solution_blocks(solution, default_language(), steps), footnote=not steps)


def show_given(solution: Solution) -> None:
    """The given data as a statement."""
    show_blocks(given_blocks(solution.data, default_language()))


def show_table(solution: Solution, step: str) -> None:
    """The whole norm table or scale that a step was read from, with the cells used marked."""
    lang = default_language()
    match _step(solution, step).method:
        case Lookup(table, reading):
            show_blocks([table_grid(table, lang, reading)], footnote=False)
        case Rule(scale=scale) if scale:
            show_blocks([scale_grid(scale, lang)], footnote=False)
        case _:
            message = Text("Шаг «{key}» обходится без таблицы.", "The step '{key}' uses no table.")
            raise InputError(message.format(key=step))


def show_book(example: str) -> None:
    """What the book printed for a worked example, beside the computed values, with the cause of each difference."""
    show_blocks(book_blocks(load_example(example), default_language()))


def formula(solution: Solution, step: str) -> Any:
    """The formula of a step as an ordinary SymPy expression, with angles in degrees.

    Its symbols are named by their keys, such as `gamma_s`, and a notebook typesets them as the lesson does.
    """
    found = _step(solution, step)
    if not isinstance(found.method, Formula):
        raise InputError(Text("Шаг «{key}» — не формула.", "The step '{key}' is not a formula.").format(key=step))
    from soilmech.display.algebra import ordinary_expression  # It loads SymPy.

    return ordinary_expression(found.method, found.inputs)


def draw(solution: Solution, figure: str | None = None) -> None:
    """The problem's main figure, or the one with this name."""
    from soilmech.display.drawing import find_drawing, render_png

    lang = default_language()
    caption = find_drawing(solution.problem, figure).caption(lang)
    display({"image/png": render_png(solution, lang, figure), "text/plain": caption}, {"image/png": {"alt": caption}})


def scheme(name: str) -> None:
    """The scheme of a problem, with symbols and no numbers, or a mechanism such as `plastic-zones`."""
    from soilmech.display.schemes.sketch import find_scheme

    lang, found = default_language(), find_scheme(name)
    caption = found.caption(lang)
    display({"image/png": found.png(lang), "text/plain": caption}, {"image/png": {"alt": caption}})


def present(
    solution: Solution,
    numbers: "Mapping[str, float | tuple[float, float, float]] | None" = None,
    /,
    *,
    figure: str | None = None,
    steps: Sequence[str] = (),
    **named: float | tuple[float, float, float],
) -> None:
    """The solution a step at a time, in large type: purpose, formula, substitution, result. Arrow keys turn it.

    A name is the key of a given value, or a path such as `layers.1.E`. `N=240` replaces that value; `N=(100, 300, 5)`
    adds a field to type it in, and a button that draws fresh numbers from the ranges. `steps` keeps only those steps.
    """
    from IPython.display import display as display_widget

    from soilmech.display.panels.presenter import Presenter

    every = {**(numbers or {}), **named}
    display_widget(Presenter(solution, every, default_language(), figure=figure, steps=steps).widget)


def explore(
    solution: Solution,
    controls: "Controls | None" = None,
    /,
    *,
    figure: str | None = None,
    steps: Sequence[str] = (),
    prepare: "Prepare | None" = None,
    **named: "Control",
) -> None:
    """Controls that rework the steps and the figure.

    A control is named by the key of a given value, or by a path such as `layers.1.E`. It is `(low, high, step)` for a
    slider or a list for a menu. A `Slider` stands for no given value: `prepare(given, name=value)` turns it into data.
    A pair of names, as in `{("p_1", "p_2"): (0, 0.5, 0.05)}`, shares one slider whose handles cannot cross.
    `steps` are the deciding lines shown under the figure, by default the last ones; the whole solution is folded.
    """
    from IPython.display import display as display_widget

    from soilmech.display.widget import Explorer

    every: Controls = {**(controls or {}), **named}
    display_widget(Explorer(solution, every, default_language(), figure=figure, steps=steps, prepare=prepare).widget)


def _step(solution: Solution, key: str) -> Step:
    if key not in solution.steps:
        raise unknown_step(solution, key)
    return solution.steps[key]
