"""Where loess collapses under its own weight, and by how much."""

from itertools import cycle

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from soilmech.display.drawing import BLUE, GREEN, GREY, INK, ORANGE, RED, axis_label, drawing, label, value_label
from soilmech.display.figures import drafting
from soilmech.norms.wetting import collapse as norm
from soilmech.problems.wetting.collapse_sum import Stratum
from soilmech.problems.wetting.collapse_type import Loess
from soilmech.steps import Solution
from soilmech.text import Lang, Text


@drawing(
    "zone",
    Text("Зона просадки от собственного веса", "The zone that collapses under its own weight"),
    "collapse-settlement",
    "collapse-type",
    size=(9, 4.7),
    automatic_layout=False,
)
def zone(figure: Figure, solution: Solution, lang: Lang) -> None:
    (stratum,) = solution.kept(Stratum)
    stresses, strains = (figure.add_axes((left, 0.13, width, 0.79)) for left, width in ((0.085, 0.52), (0.64, 0.33)))
    bottom = drafting.depth_axis(stresses, stratum.overburden[-1][1], lang)
    strains.set(ylim=(bottom, 0), yticks=[])
    _stresses(stresses, stratum, lang)
    _strains(strains, stratum, lang)
    verdict = norm.TYPE.write(solution[norm.TYPE.key])(lang)
    strains.set_title(f"{value_label(norm.s_sl, solution[norm.s_sl.key], lang)}: {verdict}")


def _stresses(axes: Axes, stratum: Stratum, lang: Lang) -> None:
    widest = 1.08 * max(value for line in (stratum.overburden, *stratum.thresholds) for value, _ in line)
    axes.set(xlim=(0, widest), xlabel=Text("Напряжение, кПа", "Stress, kPa")(lang))
    axes.locator_params(axis="x", nbins=6)
    axes.plot(*zip(*stratum.overburden, strict=True), color=BLUE, label=label("σ_zg", lang))
    for index, line in enumerate(stratum.thresholds):
        axes.plot(*zip(*line, strict=True), color=RED, ls="--", label=None if index else label("p_sl", lang))
    for index, readings in enumerate(stratum.zones):
        depths, name = [row.depth for row in readings], Text("зона просадки", "collapsing zone")(lang)
        edge = [row.sigma_zg for row in readings]
        axes.fill_betweenx(depths, edge, label=None if index else name, **drafting.soil_style("loess"))
        axes.axhline(depths[0], color=INK, lw=0.9)
    if stratum.zones:
        start = stratum.zones[0][0].depth
        axes.set_title(value_label(norm.start_depth, start, lang))
    axes.legend(loc="upper right")


def _strains(axes: Axes, stratum: Stratum, lang: Lang) -> None:
    """The area of this diagram is the collapse."""
    for readings in stratum.zones:
        depths, strains = [row.depth for row in readings], [row.eps_sl for row in readings]
        axes.fill_betweenx(depths, strains, color=ORANGE, alpha=0.3, lw=0)
        axes.hlines(depths, 0, strains, INK, lw=0.6)
        axes.plot(strains, depths, color=INK, marker="o" if len(depths) < 30 else "", ms=4, clip_on=False)
    greatest = max([norm.THRESHOLD, *(row.eps_sl for readings in stratum.zones for row in readings)])
    axes.set(xlim=(0, 1.15 * greatest), xlabel=label(Text("Просадочность ε_sl", "Collapse strain ε_sl"), lang))
    axes.locator_params(axis="x", nbins=4)


@drawing(
    "curves",
    Text("Относительная просадочность при разных давлениях", "Collapse strain against pressure"),
    "collapse-type",
    size=(7.6, 4.4),
    automatic_layout=False,
)
def curves(figure: Figure, solution: Solution, lang: Lang) -> None:
    axes = figure.add_axes((0.12, 0.14, 0.85, 0.83))
    (stratum,) = solution.kept(Stratum)
    for layer, colour in zip(solution.kept(Loess), cycle((BLUE, RED, GREEN, ORANGE)), strict=False):
        if layer.curve:
            name = Text("слой {n}", "layer {n}").format(n=layer.number)(lang)
            strains = [strain or 0.0 for (strain,) in layer.curve.cells]
            axes.plot(layer.curve.rows.points, strains, color=colour, marker="s", ms=5, label=name)
    if used := [(row.sigma_zg, row.eps_sl) for readings in stratum.zones for row in readings if row.is_read]:
        name = label(Text("отсчёты при p = σ_zg", "readings at p = σ_zg"), lang)
        axes.plot(*zip(*used, strict=True), ls="", marker="o", mfc="white", mec=INK, mew=1.5, ms=8, label=name)
    axes.axhline(norm.THRESHOLD, color=GREY, ls="--", lw=1.4, label=Text("порог 0,01", "threshold 0.01")(lang))
    axes.set(xlim=(0, None), ylim=(0, None), xlabel=axis_label(norm.pressure, lang))
    axes.set_ylabel(label(Text("Просадочность ε_sl", "Collapse strain ε_sl"), lang))
    axes.grid(True)
    axes.legend(loc="upper left")
