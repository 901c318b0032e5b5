"""What a lesson calls. Each function shows something under the cell, in the language set by `set_language`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from IPython.display import display

from soilmech.display.blocks import Block
from soilmech.display.grids import given_blocks, scale_grid, table_grid
from soilmech.display.html import blocks_html
from soilmech.display.printed_results import book_blocks
from soilmech.display.terminal import blocks_text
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
    """The SymPy expression of a step. Its symbols are named by their keys, such as `gamma_s`."""
    method = _step(solution, step).method
    if not isinstance(method, Formula):
        raise InputError(Text("Шаг «{key}» — не формула.", "The step '{key}' is not a formula.").format(key=step))
    return method.expr.doit()


def draw(solution: Solution, figure: str | None = None) -> None:
    """The problem's main figure, or the one with this name."""
    from soilmech.display.drawing import find_drawing, render_png

    lang = default_language()
    caption = find_drawing(solution.problem, figure).caption(lang)
    bundle = {"image/png": render_png(solution, lang, figure), "text/plain": caption}
    display(bundle, metadata={"image/png": {"alt": caption}}, raw=True)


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
    from soilmech.display.widget import Explorer

    every = {**(controls or {}), **named}
    display(Explorer(solution, every, default_language(), figure=figure, steps=steps, prepare=prepare).widget)


def show_blocks(blocks: Sequence[Block]) -> None:
    display({"text/html": blocks_html(blocks), "text/plain": blocks_text(blocks)}, raw=True)


def _step(solution: Solution, key: str) -> Step:
    if key not in solution.steps:
        raise unknown_step(solution, key)
    return solution.steps[key]
