"""What a lesson calls. Each function shows something under the cell, in the language set by `set_language`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from soilmech.display.algebra import ordinary_expression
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
    from soilmech.display.widget import Control, Prepare


def show(solution: Solution, *steps: str) -> None:
    """The worked solution, or only the steps, tables and parts with these keys."""
    show_blocks(solution_blocks(solution, default_language(), steps))


def show_given(solution: Solution) -> None:
    """The given data as a statement."""
    show_blocks(given_blocks(solution.data, default_language()))


def show_table(solution: Solution, step: str) -> None:
    """The whole norm table or scale that a step was read from, with the cells used marked."""
    lang = default_language()
    match _step(solution, step).method:
        case Lookup(table, reading):
            show_blocks([table_grid(table, lang, reading)])
        case Rule(scale=scale) if scale:
            show_blocks([scale_grid(scale, lang)])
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
    return ordinary_expression(found.method, found.inputs)


def draw(solution: Solution, figure: str | None = None) -> None:
    """The problem's main figure, or the one with this name."""
    from soilmech.display.drawing import find_drawing, render_png

    lang = default_language()
    caption = find_drawing(solution.problem, figure).caption(lang)
    display({"image/png": render_png(solution, lang, figure), "text/plain": caption}, {"image/png": {"alt": caption}})


def explore(
    solution: Solution,
    controls: "dict[str, Control] | None" = None,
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
    """
    from IPython.display import display as display_widget

    from soilmech.display.widget import Explorer

    every = {**(controls or {}), **named}
    display_widget(Explorer(solution, every, default_language(), figure=figure, steps=steps, prepare=prepare).widget)


def _step(solution: Solution, key: str) -> Step:
    if key not in solution.steps:
        raise unknown_step(solution, key)
    return solution.steps[key]
