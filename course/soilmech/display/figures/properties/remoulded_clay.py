"""The oedometer lines of a natural and a remoulded clay, and a wall that stands on both."""

import math

from matplotlib.figure import Figure

from soilmech.display.drawing import BLUE, GREEN, GREY, INK, RED, axis_label, drawing, label, value_label
from soilmech.display.figures.drafting import PLATE, concrete, rectangle, soil_layer
from soilmech.display.grids import heading
from soilmech.norms import quantities as q
from soilmech.norms.properties import remoulded as norm
from soilmech.problems.properties.uneven_base import WallPoint
from soilmech.steps import Solution
from soilmech.text import Lang, Text

_NATURAL, _FILL = Text("природная глина", "natural clay"), Text("насыпь", "fill")
_POWERS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@drawing(
    "lines",
    Text("Компрессионные прямые природной и перемятой глины", "Oedometer lines of the natural and the remoulded clay"),
    "remoulded-clay",
    size=(8, 4.8),
    automatic_layout=False,
)
def compression_lines(figure: Figure, solution: Solution, lang: Lang) -> None:
    axes = figure.add_axes((0.11, 0.13, 0.86, 0.72))
    end, e_meet, lg_p = solution["lg_meet"], solution["e_meet"], math.log10(solution["p"])
    soils = (("natural", "e_0", "sigma_str", _NATURAL, BLUE), ("fill", "e_fill", "sigma_0", _FILL, RED))
    for part, voids, knee, name, colour in soils:
        e = solution[voids]
        words = f"{name(lang)}: {value_label(norm.E, solution[f'{part}.E'], lang)}"
        axes.plot([0, math.log10(solution[knee]), end], [e, e, e_meet], color=colour, lw=2.5, label=words)
        axes.plot(lg_p, e - solution[f"{part}.strain"] * (1 + e), "o", color=colour, ms=9)
    axes.axvline(lg_p, color=GREY, ls="--", lw=1.5, label=value_label(norm.pressure, solution["p"], lang))
    axes.plot(
        end, e_meet, "s", color=INK, label=value_label(norm.e_meet, e_meet, lang).replace("0.4", Text.number(0.4)(lang))
    )
    decades = range(0, math.floor(end) + 1, math.ceil(end / 9))
    axes.set_xticks(decades, [f"{10**n}" if n < 4 else "10" + str(n).translate(_POWERS) for n in decades])
    axes.set(xlim=(0, 1.04 * end), ylabel=axis_label(q.e, lang))
    axes.set_xlabel(Text("Давление σ, кПа (логарифмическая шкала)", "Pressure σ, kPa (logarithmic scale)")(lang))
    axes.locator_params(axis="y", nbins=6)
    axes.grid()
    figure.legend(loc="upper center", ncols=2, frameon=False)


@drawing(
    "wall",
    Text("Разрез, осадки и жёсткость вдоль стены", "Section, settlement and stiffness along the wall"),
    "uneven-base",
    size=(8, 6),
    automatic_layout=False,
)
def wall_on_two_soils(figure: Figure, solution: Solution, lang: Lang) -> None:
    points, depth = solution.kept(WallPoint), solution["H_c"]
    xs = [point.x for point in points]
    section, sinking, stiffness = (
        figure.add_axes((0.14, bottom, 0.83, height), xlim=(xs[0], xs[-1]))
        for bottom, height in ((0.63, 0.35), (0.365, 0.22), (0.1, 0.22))
    )
    bottom = [(point.x, min(point.h_fill, depth)) for point in points]
    soil_layer(section, rectangle(xs[0], xs[-1], 0, depth), "clay")
    soil_layer(section, [(xs[0], 0), *bottom, (xs[-1], 0)], "fill")
    concrete(section, rectangle(xs[0], xs[-1], -0.16 * depth, 0))
    section.plot(*zip(*bottom, strict=True), color=INK, lw=1.2)
    moduli = (
        f"{name(lang)}: {value_label(E, solution[E.key], lang)}"
        for name, E in ((_FILL, norm.E_fill), (_NATURAL, norm.E_natural))
    )
    section.text(
        0.5, 0.93, ";  ".join(moduli), transform=section.transAxes, ha="center", va="center", fontsize=11, bbox=PLATE
    )
    section.set(ylim=(depth, -0.16 * depth), ylabel=label(heading(q.z, lang), lang))
    section.set_yticks([0, depth / 2, depth])
    curves = (
        (sinking, norm.s, norm.s_mean, [point.s_cm for point in points], RED),
        (stiffness, norm.stiffness, norm.mean_stiffness, [point.stiffness for point in points], GREEN),
    )
    for axes, quantity, mean, values, colour in curves:
        axes.fill_between(xs, values, color=colour, alpha=0.2, lw=0)
        axes.plot(xs, values, "o-", color=colour, ms=5, clip_on=False)
        axes.axhline(solution[mean.key], color=INK, ls="--", lw=1.2, label=value_label(mean, solution[mean.key], lang))
        axes.set(ylim=(0, 1.15 * max(values)), ylabel=heading(quantity, lang))
        axes.locator_params(axis="y", nbins=3)
        axes.legend(loc="lower left", borderpad=0.2, borderaxespad=0.2)
    sinking.invert_yaxis()
    section.set_xticks([])
    sinking.set_xticks([])
    stiffness.set_xlabel(axis_label(norm.x, lang))
