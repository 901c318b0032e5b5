"""Stress diagrams under a footing, beside the soil column and the settlement that builds up with depth."""

import textwrap
from itertools import accumulate, groupby

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from soilmech.display.drawing import BLUE, GREEN, GREY, INK, ORANGE, RED, drawing, label, value_label
from soilmech.display.figures import drafting
from soilmech.norms.settlement import summation as norm
from soilmech.problems.settlement.settlement import Summation
from soilmech.steps import Solution
from soilmech.text import Lang, Text, format_number

# Labels closer than this share of the drawn depth would touch.
_LINE = 0.058
_SKY = 0.06
_LONGEST_NAME = 11


@drawing(
    "stresses",
    Text("Эпюры напряжений и сжимаемая толща", "Stress diagrams and the compressible depth"),
    "settlement",
    size=(10, 5),
    automatic_layout=False,
)
def stresses(figure: Figure, solution: Solution, lang: Lang) -> None:
    (work,) = solution.kept(Summation)
    bottom = 1.05 * (work.loading.d + work.points[-1].z)
    column, diagram, sum_up = (
        figure.add_axes((left, 0.2, width, 0.78)) for left, width in ((0.065, 0.175), (0.25, 0.54), (0.815, 0.17))
    )
    bottom = drafting.depth_axis(column, bottom, lang, -_SKY * bottom)
    for axes in (diagram, sum_up):
        axes.set(ylim=column.get_ylim(), yticks=[])
        levels = [0, *(layer.bottom for layer in work.column.layers if layer.bottom < bottom)]
        across = axes.get_yaxis_transform()
        drafting.rules(axes, levels, [1] * len(levels), color=GREY, lw=0.7, transform=across, zorder=1)
    _soil_column(column, work, bottom, lang)
    _diagrams(diagram, work, bottom, lang)
    _settlement_curve(sum_up, work, solution[norm.s.key], lang)
    figure.legend(loc="lower center", ncols=5, frameon=False, columnspacing=1.2, handlelength=1.8, borderpad=0)


def _soil_column(axes: Axes, work: Summation, bottom: float, lang: Lang) -> None:
    axes.set(xlim=(0, 1), xticks=[], xlabel=Text("Грунт; E, МПа", "Soil; E, MPa")(lang))
    for layer in (layer for layer in work.column.layers if layer.top < bottom):
        low = min(layer.bottom, bottom)
        soil = layer.soil or ("clay" if layer.is_aquiclude else None)
        drafting.soil_layer(axes, drafting.rectangle(0, 1, layer.top, low), soil)
        name = textwrap.shorten(layer.name or drafting.soil_name(layer.soil, lang), _LONGEST_NAME, placeholder="…")
        modulus = "" if layer.E is None else format_number(layer.E, lang)
        words = label("; ".join(filter(None, (name.strip("…") and name, modulus))), lang)
        if words and low - layer.top > _LINE * bottom:
            axes.text(0.96, (layer.top + low) / 2, words, ha="right", va="center", fontsize=10, bbox=drafting.PLATE)
    drafting.ground_surface(axes, 0, 1)
    if work.column.water < bottom:
        drafting.water_level(axes, 0, 1, work.column.water, at=0.08)


def _overburden(work: Summation) -> list[tuple[float, float]]:
    """(σ_zg, depth) from the surface; above the base it is drawn from the same unit weights."""
    column, d = work.column, work.loading.d
    line = [(0.0, 0.0)]
    for _, gamma, h in column.slices(0, d):
        line.append((line[-1][0] + gamma * h, round(line[-1][1] + h, 9)))
        if line[-1][1] < d and (jump := column.jumps.get(line[-1][1])):
            line.append((line[-1][0] + jump.sign * column.gamma_w * jump.h_w, line[-1][1]))
    return line + [(point.sigma_zg, d + point.z) for point in work.points]


def _diagrams(axes: Axes, work: Summation, bottom: float, lang: Lang) -> None:
    d, H_c, points = work.loading.d, work.limit.H_c, work.points
    depths, added = [d + point.z for point in points], [point.sigma_zp for point in points]
    own, own_depths = zip(*_overburden(work), strict=True)
    left, right = max(own[-1], -added[0]), max(added[0], work.limit.ratios[0] * own[-1])
    span = left + right
    axes.set(xlim=(-left - 0.24 * span, right + 0.27 * span), xlabel=Text("Напряжение, кПа", "Stress, kPa")(lang))
    span = (axes.get_xlim()[1] - axes.get_xlim()[0]) / 1.51
    axes.locator_params(axis="x", nbins=6)
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _place: format_number(abs(value), lang)))
    axes.axvline(0, color=INK, lw=0.9, ls="-.")
    drafting.ordinates(axes, own_depths, [-value for value in own], color=BLUE, alpha=0.13, lw=0)
    axes.plot([-value for value in own], own_depths, color=BLUE, label=label("σ_zg", lang))
    drafting.ordinates(axes, depths, added, color=RED, alpha=0.13, lw=0)
    drafting.rules(axes, depths, added, color=RED, lw=0.6)
    axes.plot(added, depths, color=RED, label=label("σ_zp", lang))
    if work.loading.pit:
        axes.plot([point.sigma_zgamma for point in points], depths, color=GREEN, lw=1.6, label=label("σ_zγ", lang))
    for ratio, dashes in zip(work.limit.ratios, ("--", ":"), strict=False):
        name = label(f"{format_number(ratio, lang)}·σ_zg", lang)
        axes.plot([ratio * point.sigma_zg for point in points], depths, color=BLUE, lw=1.6, ls=dashes, label=name)
    _values(axes, work, bottom, 0.1 * span, lang)
    slab = min(0.35 * d, 0.06 * bottom) if d else 0.03 * bottom
    drafting.concrete(axes, drafting.footing_outline(0.2 * span, d, slab, 0.06 * span, -0.045 * bottom))
    if H_c:
        at = axes.get_xlim()[1] - 0.09 * span
        for depth, weight in ((d, 0.6), (d + H_c, 1.4)):
            drafting.rules(axes, [depth], [at + 0.02 * span], color=INK, lw=weight)
        name = value_label(norm.H_c, H_c, lang)
        if H_c > 0.3 * bottom:
            drafting.dimension(axes, (at, d), (at, d + H_c), name, "right")
        else:
            drafting.dimension(axes, (at, d), (at, d + H_c), "")
            drafting.caption(axes, (at, d - 0.01 * bottom), name, "above", 8, ha="right")


def _values(axes: Axes, work: Summation, bottom: float, half_base: float, lang: Lang) -> None:
    """The ordinates of both diagrams, as many as there is room for. A jump comes first, and is named beyond its end."""
    levels = [list(points) for _, points in groupby(work.points, lambda point: point.z)]
    taken: list[float] = []
    for points in sorted(levels, key=len, reverse=True):
        depth = work.loading.d + points[0].z
        if all(abs(depth - other) >= _LINE * bottom for other in taken):
            taken.append(depth)
            widest, sigma_zp = max(point.sigma_zg for point in points), points[0].sigma_zp
            own = " ← ".join(_ordinate(point.sigma_zg, lang, len(points) == 1) for point in reversed(points))
            clear = max(widest, half_base if points is levels[0] else 0)
            drafting.caption(axes, (-clear, depth), own, "left", 7, color=BLUE)
            edge, plate = max(sigma_zp, work.limit.ratios[0] * widest), drafting.PLATE | {"alpha": 1}
            drafting.caption(axes, (edge, depth), _ordinate(sigma_zp, lang), "right", 7, color=RED, bbox=plate)


def _ordinate(stress: float, lang: Lang, has_room: bool = True) -> str:
    return format_number(stress, lang, int(has_room and stress < 1000))


def _settlement_curve(axes: Axes, work: Summation, s: float, lang: Lang) -> None:
    """How far the soil at each depth goes down: the sum of the sublayers beneath it."""
    upward = work.sublayers[::-1]
    sums = [0.0, *accumulate(sublayer.s for sublayer in upward)]
    depths = [work.loading.d + z for z in (work.limit.H_c, *(sublayer.top for sublayer in upward))]
    drafting.ordinates(axes, depths, sums, color=ORANGE, alpha=0.3, lw=0)
    axes.plot(sums, depths, color=INK)
    axes.set(xlim=(0, 1.15 * s or 1), xlabel=Text("Осадка, см", "Settlement, cm")(lang))
    axes.locator_params(axis="x", nbins=3)
    drafting.caption(axes, (axes.get_xlim()[1] / 2, work.loading.d), value_label(norm.s, s, lang), "above")
