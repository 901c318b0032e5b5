"""Repeated tests, with the normative and design values drawn through them."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from soilmech.display.drawing import BLUE, GREEN, INK, ORANGE, RED, axis_label, drawing, label, value_label
from soilmech.display.figures.drafting import one_scale
from soilmech.display.grids import heading
from soilmech.norms.laboratory import shear
from soilmech.problems.properties.repeated_tests import Results
from soilmech.steps import Quantity, Solution
from soilmech.text import Lang, Text

_LINES = (("", INK, "-"), ("II.", GREEN, "--"), ("I.", ORANGE, "-."))


@drawing(
    "results",
    Text("Частные, нормативное и расчётные значения", "Single results, with the normative and design values"),
    "design-value",
    size=(8, 4.6),
    automatic_layout=False,
)
def repeated_results(figure: Figure, solution: Solution, lang: Lang) -> None:
    (results,) = solution.kept(Results)
    axes = _plot_results(figure, range(1, len(results.values) + 1), results, lang)
    for prefix, colour, style in _LINES:
        key = f"{prefix}X" if prefix else "X_n"
        axes.axhline(solution[key], color=colour, ls=style, label=_stated(solution, key, lang))
    axes.locator_params(axis="x", integer=True)
    axes.set_xlabel(Text("Номер определения", "Number of the test")(lang))
    figure.legend(loc="upper center", ncols=3, frameon=False)


@drawing(
    "lines",
    Text("Нормативная и расчётные прямые сдвига", "The normative and design strength lines"),
    "design-strength",
    size=(8, 5),
    automatic_layout=False,
)
def strength_lines(figure: Figure, solution: Solution, lang: Lang) -> None:
    (results,), end = solution.kept(Results), 1.08 * max(solution["sigma"])
    axes = _plot_results(figure, solution["sigma"], results, lang)
    for prefix, colour, style in _LINES:
        c, slope = solution[f"{prefix}c"], solution[f"{prefix}tan_phi"]
        words = ";  ".join(_stated(solution, prefix + key, lang) for key in ("c", "phi"))
        axes.plot([0, end], [c, c + slope * end], color=colour, ls=style, label=words)
    axes.set(xlim=(0, end), xlabel=axis_label(shear.sigma, lang))
    axes.set_ylim(bottom=0)
    one_scale(axes, anchor=0)
    handles, words_of = axes.get_legend_handles_labels()
    figure.legend(handles[::-1], words_of[::-1], loc="upper center", ncols=2, frameon=False)


def _plot_results(figure: Figure, xs: Sequence[float], results: Results, lang: Lang) -> Axes:
    axes = figure.add_axes((0.12, 0.12, 0.85, 0.69))
    kinds = ((True, "o", BLUE, Text("опыты", "tests")), (False, "X", RED, Text("грубая ошибка", "outlier")))
    for is_kept, marker, colour, name in kinds:
        indices = [index for index in range(len(xs)) if (index in results.kept) == is_kept]
        if indices:
            values = [results.values[index] for index in indices]
            axes.plot([xs[index] for index in indices], values, marker, color=colour, ms=8, zorder=3, label=name(lang))
    axes.set_ylabel(label(heading(results.quantity, lang), lang))
    axes.locator_params(nbins=6)
    axes.grid()
    return axes


def _stated(solution: Solution, key: str, lang: Lang) -> str:
    quantity = solution.steps[key].subject
    assert isinstance(quantity, Quantity)
    return value_label(quantity, solution[key], lang)
