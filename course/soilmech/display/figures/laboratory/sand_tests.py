"""Figures of the laboratory works on sand: the grading curve, the cone and Darcy's line."""

import math

from matplotlib.figure import Figure
from matplotlib.patches import Arc
from matplotlib.ticker import NullLocator

from soilmech.display.drawing import BLUE, GREY, INK, RED, axis_label, drawing, label, value_label
from soilmech.display.figures.drafting import caption, dimension, ground_surface, soil_layer
from soilmech.norms.identification.varieties import VARIETIES
from soilmech.norms.laboratory import sand_tests, sieving
from soilmech.problems.identification.grain_size import GrainSizes
from soilmech.problems.identification.uniformity import curve_of
from soilmech.problems.laboratory.angle_of_repose import Slopes
from soilmech.problems.laboratory.permeability import Flow
from soilmech.steps import Quantity, Solution
from soilmech.text import Lang, Text, format_number

_SIZES_MM = (0.001, 0.005, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 50, 200)
_MOST_LABELS = 12


def title_values(figure: Figure, solution: Solution, quantities: list[Quantity], lang: Lang, *words: str) -> None:
    """A line above the plot with those of the results that this solution has."""
    values = [value_label(each, solution[each.key], lang) for each in quantities if each.key in solution]
    figure.suptitle(";  ".join([*values, *words]), y=0.975, fontsize=13)


@drawing(
    "grading",
    Text("Кривая гранулометрического состава с d_10 и d_60", "Grading curve with d_10 and d_60"),
    "sieve-analysis",
    "sand-summary",
    automatic_layout=False,
)
def grading_curve(figure: Figure, solution: Solution, lang: Lang) -> None:
    curve = curve_of(solution.kept(GrainSizes)[0])
    sizes = [point.size_mm for point in curve] or [1.0]
    low, high = sizes[0] / (3 if curve and curve[0].finer > 10 else 1.4), sizes[-1] * 1.4
    axes = figure.add_axes((0.1, 0.14, 0.87, 0.74), xscale="log", xlim=(low, high), ylim=(0, 100))
    low, high = map(float, axes.get_xlim())
    axes.plot(sizes[: len(curve)], [point.finer for point in curve], "o-", color=BLUE, clip_on=False)
    if curve and curve[0].finer > 10:
        axes.axvspan(low, sizes[0], facecolor="#eef1f4", lw=0)
        unknown = Text("нет\nданных", "no\ndata")(lang)
        axes.text(math.sqrt(low * sizes[0]), 85, unknown, ha="center", va="center", color=GREY, fontsize=11)
    for share, formula in sieving.SIZES.items():
        if formula.result.key in solution:
            size = solution[formula.result.key]
            axes.plot([low, size, size], [share, share, 0], color=RED, lw=1.3, ls="--")
            axes.plot(size, share, "o", color=RED, ms=8)
            caption(axes, (size, share - 3), label(formula.result.symbol, lang), gap=7, color=RED, fontsize=13)
    ticks: list[float] = []
    for size in _SIZES_MM:
        if low <= size <= high and (not ticks or math.log(size / ticks[-1]) > math.log(high / low) / _MOST_LABELS):
            ticks.append(size)
    axes.set_xticks(ticks, [format_number(size, lang) for size in ticks])
    axes.xaxis.set_minor_locator(NullLocator())
    axes.set_yticks([0, 10, 20, 40, 60, 80, 100])
    axes.set_xlabel(Text("Размер частиц d, мм (логарифмическая шкала)", "Particle size d, mm (log scale)")(lang))
    axes.set_ylabel(Text("Частиц мельче d, %", "Finer than d, %")(lang))
    axes.grid()
    title_values(figure, solution, [sieving.d_10, sieving.d_60, sieving.C_u, sieving.C_u_min], lang)


@drawing(
    "cone",
    Text("Конус песка и угол откоса", "The cone of sand and its slope"),
    "angle-of-repose",
    automatic_layout=False,
)
def cone(figure: Figure, solution: Solution, lang: Lang) -> None:
    angle = solution["repose"]
    slopes = [math.tan(math.radians(each)) for each in solution.kept(Slopes)[0].angles]
    height = math.tan(math.radians(angle))
    top = max(1.0, *slopes)
    axes = figure.add_axes((0.02, 0.1, 0.96, 0.78), aspect="equal", xlim=(-1.3, 1.4), ylim=(-0.2 * top, 1.04 * top))
    axes.set_axis_off()
    soil_layer(axes, [(-1, 0), (0, height), (1, 0)], "sand")
    ground_surface(axes, -1.25, 1.25)
    for index, slope in enumerate(slopes):
        trials = None if index else Text("отдельные опыты", "single trials")(lang)
        axes.plot([-1, 0, 1], [0, slope, 0], color=BLUE, lw=1, ls="--", label=trials)
    axes.plot([-1, 0, 1], [0, height, 0], color=INK, label=Text("средний откос", "mean slope")(lang))
    axes.add_artist(Arc((-1, 0), 0.8, 0.8, theta2=angle, color=RED, lw=2.2))
    middle = math.radians(angle / 2)
    caption(axes, (-1 + 0.4 * math.cos(middle), 0.4 * math.sin(middle)), "α", gap=6, color=RED, fontsize=15)
    dimension(axes, (-1, -0.08 * top), (1, -0.08 * top), "D", "below")
    dimension(axes, (0, 0), (0, height), "h", "right", rotation=0)
    figure.legend(loc="lower center", ncols=2, frameon=False)
    title_values(figure, solution, [sand_tests.repose, sand_tests.FRICTION.result], lang)


@drawing(
    "darcy",
    Text("Скорость фильтрации в зависимости от градиента напора", "Discharge velocity against hydraulic gradient"),
    "permeability",
    automatic_layout=False,
)
def darcy_line(figure: Figure, solution: Solution, lang: Lang) -> None:
    flows = solution.kept(Flow)
    axes = figure.add_axes((0.13, 0.14, 0.84, 0.74))
    end = 1.15 * max(flow.gradient for flow in flows)
    law = label(Text("закон Дарси: v = K_10·I", "Darcy's law: v = K_10·I"), lang)
    axes.plot([0, end], [0, solution["K_10"] * end], color=RED, label=law)
    velocities = [flow.K_10 * flow.gradient for flow in flows]
    runs = Text("серии замеров", "runs")(lang)
    axes.plot([flow.gradient for flow in flows], velocities, "o", color=BLUE, ms=9, label=runs)
    axes.set(xlim=(0, end), xlabel=axis_label(sand_tests.gradient, lang))
    axes.set_ylim(bottom=0)
    axes.set_ylabel(Text("Скорость v при 10 °C, м/сут", "Velocity v at 10 °C, m/day")(lang))
    axes.locator_params(nbins=6)
    axes.grid()
    axes.legend(loc="upper left")
    kind = VARIETIES["permeability"].category.write(solution["permeability"])(lang)
    title_values(figure, solution, [sand_tests.K_10], lang, kind)
