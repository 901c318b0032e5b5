"""A classification scale as a banded bar with a pointer."""

import math
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from soilmech.display.drawing import HIGHLIGHT, INK, RED, axis_label, drawing, label, value_label
from soilmech.display.figures.drafting import PLATE
from soilmech.norms import quantities as q
from soilmech.norms.identification import clay
from soilmech.norms.wetting import screening
from soilmech.steps import Quantity, Scale, Solution
from soilmech.text import Lang, Text, format_number

_PALE = ("#eef1f4", "#dfe4ea")


def draw_bands(
    axes: Axes,
    quantity: Quantity,
    value: float,
    bands: list[tuple[float, float, str, bool]],
    span: tuple[float, float],
    lang: Lang,
) -> None:
    """Bands given as (from, to, name, is chosen). The axis covers `span`; a value beyond it is pointed at the edge."""
    axes.set_xlim(span)
    low, high = axes.get_xlim()
    for index, (start, end, name, chosen) in enumerate(bands):
        start, end = max(start, low), min(end, high)
        axes.axvspan(start, end, 0, 0.62, facecolor=HIGHLIGHT if chosen else _PALE[index % 2], edgecolor=INK, lw=0.8)
        axes.text((start + end) / 2, 0.31, name, ha="center", va="center", fontsize=11)
    at = min(max(value, low), high)
    axes.plot([at], [0.71], marker="v" if at == value else "<" if value < low else ">", ms=12, color=RED, clip_on=False)
    on_the_right = at < (low + high) / 2
    axes.annotate(
        value_label(quantity, value, lang),
        (at, 0.71),
        (11 if on_the_right else -11, 1),
        textcoords="offset points",
        ha="left" if on_the_right else "right",
        va="center",
        color=RED,
        bbox=PLATE,
    )
    ticks = sorted({bound for start, end, _, _ in bands for bound in (start, end) if low <= bound <= high})
    axes.set_xticks(ticks, [format_number(tick, lang) for tick in ticks])
    axes.set(ylim=(0, 0.9), yticks=[], xlabel=axis_label(quantity, lang))
    axes.spines[["left", "right", "top"]].set_visible(False)


def draw_scale(axes: Axes, scale: Scale[Any], value: float, span: tuple[float, float], lang: Lang) -> None:
    chosen = scale.code_for(value)
    bands = [
        (band.low, band.high, _broken(scale.category.write(code)(lang)), code == chosen)
        for code, band in scale.bands.items()
    ]
    draw_bands(axes, scale.quantity, value, bands, span, lang)


def _broken(term: str) -> str:
    """Long terms go on two lines to fit a narrow band."""
    for stem in ("полу", "туго", "мягко", "текуче", "водо"):
        if term.startswith(stem) and len(term) > len(stem) + 2:
            return f"{stem}-\n{term.removeprefix(stem)}"
    return term.replace("-", "-\n").replace(" ", "\n")


@drawing("plasticity", Text("Шкалы пластичности и консистенции", "Plasticity and consistency scales"), "clay-name")
def plasticity(figure: Figure, solution: Solution, lang: Lang) -> None:
    upper, lower = figure.subplots(2)
    draw_scale(upper, clay.SOIL_SCALE, solution["I_p"], (0.01, max(0.27, solution["I_p"] + 0.02)), lang)
    draw_scale(lower, clay.CONSISTENCY_SCALES[solution["soil"]], solution["I_L"], (-0.25, 1.25), lang)
    marks = [format_number(bound, lang) for bound in lower.get_xticks()]
    marks[0] += "\n" + value_label(q.w_p, solution["w_p"], lang)
    marks[-1] += "\n" + value_label(q.w_L, solution["w_L"], lang)
    lower.set_xticks(lower.get_xticks(), marks)
    figure.suptitle(label(clay.clay_name(solution["soil"], solution["consistency"]).capitalised(), lang), weight="bold")


@drawing(
    "screening", Text("Показатель I_ss и его граничные значения", "The index I_ss and its limits"), "collapse-index"
)
def collapse_screening(figure: Figure, solution: Solution, lang: Lang) -> None:
    axes = figure.subplots()
    I_p, I_ss = solution["I_p"], solution["I_ss"]
    axes.set_ylim(min(-0.1, I_ss - 0.06), max(0.36, I_ss + 0.08))
    bottom, top = axes.get_ylim()
    edges = [next(iter(screening.INDEX_LIMITS)).low, *(band.high for band in screening.INDEX_LIMITS)]
    limits = list(screening.INDEX_LIMITS.values())
    words = screening.MAY_COLLAPSE.write(True)(lang)
    axes.stairs(limits, edges, baseline=bottom, fill=True, color=HIGHLIGHT, label=words)
    axes.stairs(limits, edges, baseline=None, color=INK, lw=2, label=label(screening.I_ss_limit.symbol, lang))
    axes.plot([I_p], [I_ss], "o", color=RED, ms=11, clip_on=False, label=value_label(screening.I_ss, I_ss, lang))
    ticks = [0, *limits, *(tick / 10 for tick in range(3, math.ceil(top * 10)))]
    ticks += [-tick / 10 for tick in range(1, math.floor(-bottom * 10) + 1)]
    axes.set(xlim=(edges[0], edges[-1]), xticks=edges, yticks=ticks)
    axes.set(xlabel=axis_label(q.I_p, lang), ylabel=axis_label(screening.I_ss, lang))
    axes.grid()
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
