"""A soil's place on every scale that named it, and on the plasticity chart."""

import math
import re
import textwrap
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from soilmech.display.drawing import CLAY, GREY, HIGHLIGHT, INK, RED, SAND, axis_label, drawing, label, value_label
from soilmech.norms.identification import plasticity_chart as chart
from soilmech.problems.identification.classification import SoilName
from soilmech.steps import Interval, Scale, Solution
from soilmech.steps.records import Rule
from soilmech.text import Lang, Text, format_number

_WIDTH, _ROW_HEIGHT, _LINE_HEIGHT = 9, 1.25, 0.25
_LETTERS_ACROSS, _LETTERS_IN_TITLE = 88, 72
_PREFIX = re.compile("^(полу|туго|мягко|текуче|слабо|средне|сильно|трудно|легко|водо)(?=[а-яё]{4})")
_NOT_WORTH_A_ROW = ("rock", "filler", "inclusions")


@drawing(
    "classes",
    Text("Место грунта на шкалах ГОСТ 25100-2011", "The soil on the scales of GOST 25100-2011"),
    "classification",
    size=(_WIDTH, 4),
    automatic_layout=False,
)
def classes(figure: Figure, solution: Solution, lang: Lang) -> None:
    scales = [
        (step.method.scale, step.inputs[step.method.scale.quantity.key])
        for key, step in solution.steps.items()
        if isinstance(step.method, Rule) and step.method.scale and key not in _NOT_WORTH_A_ROW
    ]
    title = textwrap.wrap(solution.kept(SoilName)[0].name.capitalised()(lang), _LETTERS_IN_TITLE)
    top = _LINE_HEIGHT * (len(title) + 0.8)
    figure.set_size_inches(_WIDTH, top + _ROW_HEIGHT * len(scales) + 0.05)
    axes = figure.add_axes((0.02, 0, 0.96, 1), xlim=(0, 1), ylim=(figure.get_figheight(), 0))
    axes.set_axis_off()
    axes.text(0.5, 0.1, "\n".join(title), ha="center", va="top", weight="bold")
    for row, (scale, value) in enumerate(scales):
        _draw_row(axes, scale, value, top + row * _ROW_HEIGHT, lang)


def _draw_row(axes: Axes, scale: Scale[Any], value: float, top: float, lang: Lang) -> None:
    """The classes get equal widths, since some scales span four orders of magnitude. Heights are in inches."""
    bands = sorted(scale.bands.items(), key=lambda item: item[1].low)
    width, upper, lower = 1 / len(bands), top + 0.32, top + 0.94
    for index, (code, band) in enumerate(bands):
        left = index * width
        colour = HIGHLIGHT if value in band else "#eef1f4"
        axes.add_patch(Rectangle((left, upper), width, lower - upper, fc=colour, ec=INK, lw=0.8, clip_on=False))
        term = _wrapped(scale.category.write(code)(lang), _LETTERS_ACROSS // len(bands))
        axes.text(left + width / 2, (upper + lower) / 2, term, ha="center", va="center", fontsize=10, linespacing=1)
        if index:
            axes.text(left, lower + 0.05, format_number(band.low, lang), ha="center", va="top", fontsize=11)
        if value in band:
            at = left + width * _position(band, value)
            axes.plot([at], [upper - 0.09], "v", ms=11, color=RED, clip_on=False)
            offset, side = (0.015, "left") if at < 0.5 else (-0.015, "right")
            axes.text(at + offset, upper - 0.06, value_label(scale.quantity, value, lang), ha=side, color=RED)


def _position(band: Interval, value: float) -> float:
    """From 0 to 1 across the band. An open-ended band has no scale, so the pointer stands in its middle."""
    if math.isfinite(band.high - band.low):
        return (value - band.low) / (band.high - band.low)
    return 0 if math.isclose(value, band.low) else 1 if math.isclose(value, band.high) else 0.5


def _wrapped(term: str, letters: int) -> str:
    words = (_PREFIX.sub(r"\1- ", word) if len(word) > letters else word for word in term.split())
    return textwrap.fill(" ".join(words), letters, break_long_words=False)


@drawing("chart", Text("Карта пластичности", "Plasticity chart"), "plasticity-chart")
def plasticity_chart(figure: Figure, solution: Solution, lang: Lang) -> None:
    liquid, index = solution["LL"], solution["PI"]
    right = max(100, 1.1 * liquid)
    top, low, high = max(0.65 * right, 1.15 * index), chart.SILTY_CLAY.low, chart.SILTY_CLAY.high
    slope = chart.A_LINE(LL=1) - chart.A_LINE(LL=0)
    knee, corner = ((level - chart.A_LINE(LL=0)) / slope for level in (low, high))
    end = chart.A_LINE(LL=right)
    axes = figure.subplots()
    axes.fill([low, knee, right, right], [low, low, end, right], color=CLAY, alpha=0.35, lw=0)
    axes.fill([0, right, right, knee, low], [0, 0, end, low, low], color=SAND, alpha=0.45, lw=0)
    axes.fill([low, knee, corner, high], [low, low, high, high], fc=HIGHLIGHT, ec=INK, lw=0.8, label="CL-ML")
    a_line = Text("линия A: PI = 0,73 (LL − 20)", "A-line: PI = 0.73 (LL − 20)")(lang)
    axes.plot([knee, right], [low, end], color=INK, label=a_line)
    axes.plot([chart.HIGH_LIQUID_LIMIT] * 2, [0, chart.HIGH_LIQUID_LIMIT], color=GREY, lw=1.5)
    axes.plot([liquid], [index], "o", color=RED, ms=11, clip_on=False, label=Text("проба", "sample")(lang))
    places = {"CL": (36, 23), "ML": (43, 5), "CH": (0.66 * right, 0.5 * right), "MH": (0.82 * right, 0.2 * right)}
    for group, (x, y) in places.items():
        if right < 200 or group.endswith("H"):
            axes.text(x, y, group, ha="center", va="center", fontsize=14, weight="bold")
    axes.set(xlim=(0, right), ylim=(0, top), xlabel=axis_label(chart.LL, lang), ylabel="PI, %")
    axes.set_title(label(chart.GROUP.write(solution["group"]), lang), weight="bold")
    axes.grid()
    axes.legend(loc="upper left")
