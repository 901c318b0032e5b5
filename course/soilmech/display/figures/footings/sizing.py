"""Strip and pad footings, and what the design resistance is made of."""

from matplotlib.figure import Figure

from soilmech.display.drawing import CLAY, CONCRETE, INK, RED, SAND, WATER, axis_label, drawing, label
from soilmech.display.figures.footings.footing_parts import draw_base_pressure, draw_section, draw_sizing, stated
from soilmech.norms import quantities as q
from soilmech.norms.footings import resistance as r
from soilmech.steps import Solution
from soilmech.text import Lang, Text

_SIZE = (10, 4.5)
_SECTION = (0.01, 0.02, 0.45, 0.96)
_SIZING = Text("Давление p и сопротивление R при разной ширине", "Pressure p and resistance R against the width")


@drawing(
    "footing",
    Text("Фундамент и графики p(b), R(b)", "The footing, with p(b) against R(b)"),
    "strip-footing",
    "pad-footing",
    size=_SIZE,
    automatic_layout=False,
)
def central(figure: Figure, solution: Solution, lang: Lang) -> None:
    draw_section(figure.add_axes(_SECTION), solution, "b", lang)
    draw_sizing(figure.add_axes((0.555, 0.13, 0.425, 0.78)), solution, lang)


@drawing(
    "pressure",
    Text("Фундамент и эпюра давления под подошвой", "The footing and the pressure under its base"),
    "eccentric-footing",
    size=_SIZE,
    automatic_layout=False,
)
def eccentric(figure: Figure, solution: Solution, lang: Lang) -> None:
    draw_section(figure.add_axes(_SECTION), solution, "l", lang)
    draw_base_pressure(figure.add_axes((0.555, 0.34, 0.425, 0.57)), solution, lang)


@drawing("sizing", _SIZING, "eccentric-footing", size=(8, 4.5), automatic_layout=False)
def sizing(figure: Figure, solution: Solution, lang: Lang) -> None:
    draw_sizing(figure.add_axes((0.12, 0.13, 0.85, 0.78)), solution, lang)


@drawing(
    "terms",
    Text("Слагаемые расчётного сопротивления", "The terms of the design resistance"),
    "design-resistance",
    size=(9, 4.2),
    automatic_layout=False,
)
def terms(figure: Figure, solution: Solution, lang: Lang) -> None:
    axes, x = figure.add_axes((0.11, 0.14, 0.55, 0.82)), solution.steps["R"].inputs
    factor, widest = x["gamma_c1"] * x["gamma_c2"] / x["k"], max(4, 1.5 * x["b"])
    widths = sorted({0, min(r.WIDE_BASE, widest), widest})
    k_z = [1 if b < r.WIDE_BASE else r.WIDTH_FACTOR(b=b) for b in widths]
    level = [
        (Text("сцепление", "cohesion"), CLAY, x["M_c"] * x["c"]),
        (Text("пригрузка", "surcharge"), SAND, x["M_q"] * x["d_1"] * x["gamma_above"]),
    ]
    if "d_b" in x:
        level.append((Text("подвал", "basement"), WATER, (x["M_q"] - 1) * x["d_b"] * x["gamma_above"]))
    per_metre = factor * x["M_gamma"] * x["gamma_below"]
    bands = [(name, colour, factor * term) for name, colour, term in level]
    heights = [[value] * len(widths) for _, _, value in bands]
    heights.append([per_metre * k * b for k, b in zip(k_z, widths, strict=True)])
    bands.append((Text("ширина", "width"), CONCRETE, per_metre * x["k_z"] * x["b"]))
    names = [label(name + Text.same(": ") + r.R.write(value), lang) for name, _, value in bands]
    axes.stackplot(widths, heights, labels=names, colors=[colour for _, colour, _ in bands], edgecolor=INK, lw=0.8)
    axes.plot([x["b"]] * 2, [0, solution["R"]], "o-", markevery=[1], color=RED, label=stated(solution, "R", lang))
    axes.set(xlim=(0, widest), xlabel=axis_label(q.b, lang), ylabel=label(Text("R, кПа", "R, kPa"), lang))
    axes.set_ylim(bottom=0)
    axes.legend(loc="center left", bbox_to_anchor=(1.02, 0.5), frameon=False, reverse=True)
