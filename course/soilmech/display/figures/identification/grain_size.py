"""The grading curve against the thresholds that name a sand."""

import math
from itertools import accumulate

from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from soilmech.display.drawing import BLUE, GREEN, GREY, INK, drawing, label
from soilmech.norms.identification import sand
from soilmech.problems.identification.grain_size import GrainSizes
from soilmech.steps import Solution
from soilmech.text import Lang, Text, format_number

_SIEVES = (0.001, 0.005, 0.05, 0.1, 0.25, 0.5, 2, 10, 200)


@drawing("grading", Text("Кривая гранулометрического состава", "Grading curve"), "sand-name")
def grading_curve(figure: Figure, solution: Solution, lang: Lang) -> None:
    (grain_sizes,) = solution.kept(GrainSizes)
    axes = figure.subplots()
    totals = accumulate(fraction.percent for fraction in grain_sizes.fractions)
    points = [(f.from_mm, total) for f, total in zip(grain_sizes.fractions, totals, strict=True) if f.from_mm > 0]
    if math.isfinite(top := grain_sizes.fractions[0].to_mm):
        points.insert(0, (top, 0))
    sizes, shares = zip(*points, strict=True)
    axes.plot(sizes, shares, "o-", color=BLUE, clip_on=False, label=Text("проба", "sample")(lang))
    for rule in sand.GRADING_RULES:
        colour = GREEN if rule.sand == solution["sand"] else GREY
        words = Text("кривая выше черты — условие выполнено", "a curve above the bar meets the condition")(lang)
        first = rule is sand.GRADING_RULES[0]
        axes.vlines(rule.size_mm, rule.percent, 100, color=colour, lw=6, alpha=0.3)
        axes.plot([rule.size_mm], [rule.percent], "_", ms=20, mew=3, color=INK, label=words if first else None)
        name = sand.SAND.write(rule.sand)(lang).removeprefix("песок ").removesuffix(" sand")
        axes.text(rule.size_mm, 102, name.replace("средней крупности", "средней\nкрупн."), ha="center", fontsize=10)
    axes.set_xscale("log")
    low, high = min(0.04, *sizes), max(3, *sizes)
    ticks = [size for size in _SIEVES if low <= size <= high]
    axes.set_xticks(ticks, [format_number(size, lang) for size in ticks])
    axes.xaxis.set_minor_locator(NullLocator())
    axes.set(xlim=(low / 1.2, high * 1.2), ylim=(0, 100), yticks=[0, 25, 50, 75, 100])
    axes.set_xlabel(Text("Размер частиц d, мм", "Particle size d, mm")(lang))
    axes.set_ylabel(Text("Частиц крупнее d, %", "Coarser than d, %")(lang))
    axes.grid()
    figure.legend(loc="outside lower center", ncols=2, frameon=False)
    axes.set_title(label(sand.SAND.write(solution["sand"]).capitalised(), lang), weight="bold", pad=36)
