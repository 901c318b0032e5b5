"""The swelling curve, the stresses that resist heave, and movement by depth."""

import math
from collections.abc import Sequence
from itertools import accumulate

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from soilmech.display.drawing import BLUE, GREY, HIGHLIGHT, INK, RED, axis_label, drawing, label, value_label
from soilmech.display.figures.drafting import depth_axis
from soilmech.norms.wetting import swelling as norm
from soilmech.problems.wetting.heave import Sublayer
from soilmech.problems.wetting.moisture_change import MovingLayer
from soilmech.problems.wetting.swelling_test import SwellingCurve
from soilmech.steps import Quantity, Solution
from soilmech.text import Lang, Text


@drawing(
    "stresses",
    Text("Напряжения, зона набухания и подъём по глубине", "Stresses, the swelling zone and heave by depth"),
    "heave",
    size=(8.6, 5),
    automatic_layout=False,
)
def heave_stresses(figure: Figure, solution: Solution, lang: Lang) -> None:
    sublayers, (curve,), d = solution.kept(Sublayer), solution.kept(SwellingCurve), solution["d"]
    left, right = figure.add_axes((0.08, 0.12, 0.54, 0.7)), figure.add_axes((0.67, 0.12, 0.3, 0.7))
    layers = [MovingLayer(d + found.z - found.h / 2, d + found.z + found.h / 2, found.heave) for found in sublayers]
    depths, totals = [d + found.z for found in sublayers], [found.sigma_tot for found in sublayers]
    swollen = [layer for layer in layers if layer.movement]
    if swollen:
        zone = Text("зона набухания", "swelling zone")(lang)
        left.axhspan(swollen[0].top, swollen[-1].bottom, color=HIGHLIGHT, alpha=0.6, lw=0, label=zone)
    left.plot([found.sigma_zg for found in sublayers], depths, color=GREY, label=label("σ_zg", lang))
    left.plot(totals, depths, "o-", color=BLUE, ms=4, label=label(norm.sigma_tot.symbol, lang))
    if math.isfinite(curve.p_sw):
        left.axvline(curve.p_sw, color=RED, ls="--", label=value_label(norm.p_sw, curve.p_sw, lang))
    left.set_xlim(left=0)
    left.set_xlabel(Text("Напряжение, кПа", "Stress, kPa")(lang))
    left.locator_params(axis="x", nbins=5)
    _mark_depths(left, layers, d, lang)
    _draw_movement(right, layers, norm.heave, solution, lang)
    right.set_ylabel("")
    right.tick_params(labelleft=False)
    figure.legend(
        *left.get_legend_handles_labels(), loc="upper left", bbox_to_anchor=(0.07, 0.98), ncols=2, frameon=False
    )


@drawing("curve", Text("Набухание в зависимости от давления", "Swelling against pressure"), "swelling-test", "heave")
def swelling_curve(figure: Figure, solution: Solution, lang: Lang) -> None:
    axes, (curve,) = figure.subplots(), solution.kept(SwellingCurve)
    axes.axhline(0, color=INK, lw=1)
    axes.plot(curve.pressures, curve.strains, "o-", color=BLUE, clip_on=False, label=Text("опыт", "test")(lang))
    if math.isfinite(curve.p_sw):
        axes.plot(curve.p_sw, 0, "D", color=RED, ms=10, clip_on=False, label=value_label(norm.p_sw, curve.p_sw, lang))
    axes.set_xlim(left=0)
    axes.set(xlabel=axis_label(norm.p_test, lang), ylabel=axis_label(norm.eps_sw, lang))
    axes.grid()
    axes.legend(loc="upper right")


@drawing(
    "movement",
    Text("Перемещение грунта по глубине", "Movement of the ground by depth"),
    "covered-heave",
    "shrinkage",
    size=(6, 4.2),
)
def movement_by_depth(figure: Figure, solution: Solution, lang: Lang) -> None:
    quantity = norm.shrinkage if solution.problem == "shrinkage" else norm.heave
    _draw_movement(figure.subplots(), solution.kept(MovingLayer), quantity, solution, lang)


def _draw_movement(
    axes: Axes, layers: Sequence[MovingLayer], quantity: Quantity, solution: Solution, lang: Lang
) -> None:
    """A point moves by the sum of what the layers under it do."""
    d = solution["d"]
    depths = [*(layer.bottom for layer in reversed(layers)), d]
    movements = list(accumulate((layer.movement for layer in reversed(layers)), initial=0.0))
    axes.fill_betweenx(depths, movements, color=RED, alpha=0.25, lw=0)
    axes.plot(movements, depths, color=RED)
    axes.set_xlim(0, 1.1 * movements[-1] or 1)
    axes.locator_params(axis="x", nbins=4)
    axes.set_xlabel(
        (Text("Подъём, см", "Heave, cm") if quantity is norm.heave else Text("Осадка, см", "Settlement, cm"))(lang)
    )
    axes.set_title(value_label(quantity, solution[quantity.key], lang), color=RED, y=1.02)
    _mark_depths(axes, layers, d, lang)


def _mark_depths(axes: Axes, layers: Sequence[MovingLayer], d: float, lang: Lang) -> None:
    depth_axis(axes, layers[-1].bottom if layers else d + 1, lang)
    axes.axhspan(0, d, color=GREY, alpha=0.15, lw=0)
    axes.axhline(d, color=INK, lw=1.5)
    if d > 0.08 * axes.get_ylim()[0]:
        axes.annotate(Text("подошва", "base")(lang), (0, d), (5, 3), textcoords="offset points", fontsize=11)
    axes.grid()
