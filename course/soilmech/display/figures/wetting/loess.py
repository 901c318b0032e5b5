"""The two curves of a collapse test, and the collapse under a footing."""

from itertools import accumulate

from matplotlib.figure import Figure

from soilmech.display.drawing import BLUE, GREY, INK, ORANGE, RED, axis_label, drawing, label, value_label
from soilmech.display.figures import drafting
from soilmech.norms.wetting import collapse as norm
from soilmech.problems.wetting.collapse_sum import Stratum
from soilmech.problems.wetting.collapse_test import TwoCurves
from soilmech.problems.wetting.footing_collapse import LoadedStratum
from soilmech.steps import Solution
from soilmech.text import Lang, Text


@drawing(
    "curves",
    Text("Две кривые сжатия и просадочность", "The two compression curves, and the collapse strain"),
    "collapse-test",
    size=(9.6, 4.4),
    automatic_layout=False,
)
def two_curves(figure: Figure, solution: Solution, lang: Lang) -> None:
    (test,) = solution.kept(TwoCurves)
    heights, strains = (figure.add_axes((left, 0.14, 0.38, 0.82)) for left in (0.09, 0.6))
    heights.fill_between(test.pressures, test.natural, test.wetted, color=ORANGE, alpha=0.3, lw=0)
    heights.plot(test.pressures, test.natural, "o-", color=INK, label=Text("природный", "natural")(lang))
    heights.plot(test.pressures, test.wetted, "s-", color=BLUE, label=Text("замоченный", "wetted")(lang))
    heights.set_ylabel(Text("Высота образца, мм", "Height of the specimen, mm")(lang))
    heights.legend(loc="lower left")
    strains.plot(test.pressures, test.strains, "o-", color=INK, clip_on=False)
    strains.axhline(norm.THRESHOLD, color=GREY, ls="--", lw=1.4, label=Text("порог 0,01", "threshold 0.01")(lang))
    if "p_sl" in solution:
        name = value_label(norm.p_sl, solution["p_sl"], lang)
        strains.plot(solution["p_sl"], norm.THRESHOLD, "D", color=RED, ms=9, label=name)
    strains.set(ylim=(0, None), ylabel=label(Text("Просадочность ε_sl", "Collapse strain ε_sl"), lang))
    strains.legend(loc="upper left")
    for axes in (heights, strains):
        axes.set(xlim=(0, None), xlabel=axis_label(norm.pressure, lang))
        axes.locator_params(nbins=5)
        axes.grid()


@drawing(
    "footing",
    Text("Напряжения и просадка под фундаментом", "Stresses and collapse under a footing"),
    "collapse-type",
    size=(8.6, 5.2),
    automatic_layout=False,
    when=lambda solution: solution.kept(LoadedStratum),
)
def under_footing(figure: Figure, solution: Solution, lang: Lang) -> None:
    (stratum,), loaded = solution.kept(Stratum), next(iter(solution.kept(LoadedStratum)), None)
    stresses, sums = (figure.add_axes((left, 0.12, width, 0.8)) for left, width in ((0.085, 0.56), (0.68, 0.29)))
    bottom = stratum.overburden[-1][1]
    drafting.depth_axis(stresses, bottom, lang)
    stresses.plot(*zip(*stratum.overburden, strict=True), color=BLUE, label=label("σ_zg", lang))
    for index, line in enumerate(stratum.thresholds):
        stresses.plot(*zip(*line, strict=True), color=RED, ls="--", label=None if index else label("p_sl", lang))
    sums.set(ylim=(bottom, 0), yticks=[], xlabel=Text("Просадка, см", "Collapse, cm")(lang))
    if loaded is None:
        sums.set_title(Text("Фундамент не задан", "No footing is given")(lang))
    else:
        stresses.plot(*zip(*loaded.stresses, strict=True), color=INK, label=label("σ_zg + σ_zp", lang))
        stresses.axhline(solution["d"], color=INK, lw=1)
        for index, found in enumerate(loaded.slices):
            name = None if index else Text("проседает", "collapses")(lang)
            stresses.axhspan(found.top, found.bottom, color=ORANGE, alpha=0.2, lw=0, label=name)
        upward = loaded.slices[::-1]
        totals = list(accumulate((found.s for found in upward), initial=0.0))
        line = [
            end
            for found, s in zip(upward, totals, strict=False)
            for end in ((s, found.bottom), (s + found.s, found.top))
        ]
        values, depths = zip(*line, (totals[-1], solution["d"]), strict=True)
        sums.fill_betweenx(depths, values, color=ORANGE, alpha=0.3, lw=0)
        sums.plot(values, depths, color=INK)
        sums.set(xlim=(0, 1.1 * totals[-1] or 1), title=value_label(norm.s_loaded, totals[-1], lang))
    stresses.set(xlim=(0, None), xlabel=Text("Напряжение, кПа", "Stress, kPa")(lang))
    stresses.legend(loc="lower left")
    sums.locator_params(axis="x", nbins=3)
