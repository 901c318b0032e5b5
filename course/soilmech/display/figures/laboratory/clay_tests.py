"""Figures of laboratory works 4–7: parallel determinations, plasticity, shear and compression."""

import math

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Arc

from soilmech.display.drawing import (
    BLUE,
    GREEN,
    GREY,
    HIGHLIGHT,
    INK,
    ORANGE,
    RED,
    axis_label,
    drawing,
    label,
    value_label,
)
from soilmech.display.figures.drafting import caption, one_scale
from soilmech.display.figures.laboratory.sand_tests import title_values
from soilmech.display.figures.scales import plasticity
from soilmech.norms import quantities as q
from soilmech.norms.laboratory import oedometer, shear
from soilmech.norms.properties import moduli
from soilmech.problems.laboratory.direct_shear import Specimen, Strengths
from soilmech.problems.laboratory.journal import Determinations
from soilmech.problems.laboratory.oedometer_test import BRANCHES, LoadStage
from soilmech.steps import Solution, exact
from soilmech.text import Lang, Text

_SERIES = ((BLUE, "o"), (GREEN, "s"), (ORANGE, "^"), (GREY, "D"))
_MOST_IN_A_LEGEND = 6

drawing("plasticity", Text("Шкалы пластичности и консистенции", "Plasticity and consistency scales"), "plastic-limits")(
    plasticity
)


@drawing(
    "parallel",
    Text("Параллельные определения и их допуски", "Parallel determinations and their tolerances"),
    "density-water-content",
    automatic_layout=False,
)
def parallel_determinations(figure: Figure, solution: Solution, lang: Lang) -> None:
    sets = solution.kept(Determinations)
    pitch = min(0.88 / len(sets), 0.44)
    for index, found in enumerate(sets):
        axes = figure.add_axes((0.06, 0.55 + pitch * (len(sets) / 2 - index - 0.72), 0.88, 0.38 * pitch))
        _draw_determinations(axes, found, lang)
    figure.legend(*axes.get_legend_handles_labels(), loc="lower center", ncols=3, frameon=False)


def _draw_determinations(axes: Axes, found: Determinations, lang: Lang) -> None:
    """The band is as wide as the tolerance, so the points pass exactly when it covers them all."""
    low, high = min(found.values), max(found.values)
    middle, half = (low + high) / 2, found.tolerance / 2
    axes.axvspan(middle - half, middle + half, color=HIGHLIGHT, label=Text("допуск r", "tolerance r")(lang))
    axes.axvline(found.mean, color=INK, lw=1.5, label=Text("среднее", "mean")(lang))
    words = Text("определения", "determinations")(lang)
    axes.plot(found.values, [0] * len(found.values), "o", color=BLUE, ms=10, label=words)
    reach = 1.3 * max(half, high - middle)
    axes.set(xlim=(middle - reach, middle + reach), yticks=[])
    axes.locator_params(axis="x", nbins=5)
    quantity, is_ok = found.rule.mean.result, exact(high - low) <= found.tolerance
    title = f"{quantity.name.capitalised()(lang)} {value_label(quantity, found.mean, lang)}"
    if len(found.values) > 1:
        title += f": {found.rule.outcome.write(is_ok)(lang)}"
    axes.set_title(title, loc="left", color=INK if is_ok else RED, y=1)


@drawing(
    "shear",
    Text("Сопротивление сдвигу и прямая Кулона", "Shear strength and Coulomb's line"),
    "direct-shear",
    size=(9.4, 4.2),
    automatic_layout=False,
)
def coulomb_line(figure: Figure, solution: Solution, lang: Lang) -> None:
    (points,), specimens = solution.kept(Strengths), solution.kept(Specimen)
    left = 0.42 if specimens else 0.11
    axes = figure.add_axes((left, 0.14, 0.965 - left, 0.74))
    end, c = 1.12 * max(points.sigmas), solution["c"]
    at_end = c + solution["tan_phi"] * end
    top = 1.1 * max(at_end, *points.taus)
    axes.plot([0, end], [c, at_end], color=RED, label="τ = c + f·σ")
    axes.plot(0, c, "o", color=RED, clip_on=False)
    axes.plot(points.sigmas, points.taus, "o", color=INK, ms=8, label=Text("опыт", "tests")(lang))
    axes.set(xlim=(0, end), ylim=(0, top), xlabel=axis_label(shear.sigma, lang))
    one_scale(axes, anchor=0)
    top = axes.get_ylim()[1]
    axes.plot([0, 0.4 * end], [c, c], color=INK, lw=0.8)
    axes.add_artist(Arc((0, c), 0.44 * end, 0.44 * end, theta2=solution["phi"], color=INK, lw=1.2))
    middle = math.radians(solution["phi"] / 2)
    caption(axes, (0.22 * end * math.cos(middle), c + 0.22 * end * math.sin(middle)), "φ", fontsize=13, bbox=None)
    axes.legend(loc="lower right")
    if specimens:
        axes.tick_params(labelleft=False)
        _draw_specimens(figure.add_axes((0.11, 0.14, 0.28, 0.74), ylim=(0, top)), specimens, lang)
    for each in figure.axes:
        each.locator_params(nbins=5)
        each.grid()
    figure.axes[-1].set_ylabel(Text("Касательное напряжение τ, кПа", "Shear stress τ, kPa")(lang))
    title_values(figure, solution, [q.phi, q.c], lang)


def _draw_specimens(axes: Axes, specimens: list[Specimen], lang: Lang) -> None:
    for index, specimen in enumerate(specimens):
        colour, marker = _SERIES[index % len(_SERIES)]
        name = value_label(shear.sigma, specimen.sigma, lang)
        axes.plot([0, *specimen.displacements], [0, *specimen.stresses], color=colour, marker=marker, ms=4, label=name)
    axes.set_xlim(left=0)
    axes.set_xlabel(axis_label(shear.l_mm, lang))
    if len(specimens) <= _MOST_IN_A_LEGEND:
        axes.legend(loc="upper left", fontsize=10, labelspacing=0.2)


@drawing(
    "compression",
    Text("Компрессионная кривая", "The compression curve"),
    "oedometer-test",
    size=(8.4, 4.6),
    automatic_layout=False,
)
def compression_curve(figure: Figure, solution: Solution, lang: Lang) -> None:
    readings, e_0 = solution.kept(LoadStage), solution["e_0"]
    axes = figure.add_axes((0.125, 0.13, 0.75, 0.76))
    interval = [solution["p_1"], solution["p_2"]]
    axes.axvspan(*interval, color=HIGHLIGHT, lw=0, label=label(Text("интервал p_1–p_2", "interval p_1–p_2"), lang))
    for (branch, name), (colour, marker) in zip(BRANCHES.items(), _SERIES, strict=False):
        if places := [index for index, reading in enumerate(readings) if reading.branch == branch]:
            # A branch starts from the last point of the one before.
            points = readings[max(places[0] - 1, 0) : places[-1] + 1]
            axes.plot([at.p for at in points], [at.e for at in points], color=colour, marker=marker, label=name(lang))
    axes.plot(interval, [solution["e_1"], solution["e_2"]], "o--", color=RED, lw=1.5, ms=8)
    axes.set(xlabel=axis_label(moduli.p_MPa, lang), ylabel=axis_label(q.e, lang))
    axes.set_xlim(left=0)
    strains = axes.twinx()
    strains.set_ylim(*((e_0 - e) / (1 + e_0) for e in axes.get_ylim()))
    strains.set_ylabel(axis_label(oedometer.eps, lang))
    for each in figure.axes:
        each.locator_params(nbins=5)
    axes.grid()
    axes.legend(loc="lower left" if "eps_sl" in solution else "upper right")
    title_values(figure, solution, [moduli.m_0, moduli.E_k, oedometer.eps_sl], lang)
