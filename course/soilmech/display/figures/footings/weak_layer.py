"""A footing over a weak layer, and the stresses down to it."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from soilmech.display.drawing import BLUE, CLAY, GREEN, HIGHLIGHT, INK, RED, drawing
from soilmech.display.figures import drafting
from soilmech.display.figures.footings import footing_parts as parts
from soilmech.norms.settlement import stress
from soilmech.problems.footings.sizing import Size
from soilmech.steps import Solution
from soilmech.text import Lang, Text

_CURVE_STEPS = 24


@drawing(
    "stresses",
    Text(
        "Условный фундамент и напряжения до кровли слабого слоя", "The equivalent footing and the stresses down to it"
    ),
    "weak-layer",
    size=(10.4, 5),
    automatic_layout=False,
)
def stresses(figure: Figure, solution: Solution, lang: Lang) -> None:
    depth = solution["d_z"]
    section, diagram = figure.add_axes((0.075, 0.12, 0.37, 0.8)), figure.add_axes((0.46, 0.12, 0.31, 0.8))
    drafting.depth_axis(section, 1.25 * depth, lang, -0.2 * depth)
    diagram.set(ylim=section.get_ylim(), yticks=[])
    _draw_section(section, solution, lang)
    _draw_stresses(diagram, solution, lang)


def _draw_section(axes: Axes, solution: Solution, lang: Lang) -> None:
    b, d, roof, b_z = solution.kept(Size)[0].b, solution["d"], solution["d_z"], solution["b_z"]
    half = 0.78 * max(b, b_z)
    axes.set(xlim=(-half, half), xlabel=Text("От оси фундамента, м", "From the axis of the footing, m")(lang))
    half, line = axes.get_xlim()[1], 0.064 * axes.get_ylim()[0]
    axes.locator_params(axis="x", nbins=5)
    weak_soil = parts.bearing_soil(solution) or "weak"
    drafting.soil_layer(axes, drafting.rectangle(-half, half, 0, roof))
    drafting.soil_layer(axes, drafting.rectangle(-half, half, roof, axes.get_ylim()[0]), weak_soil)
    drafting.ground_surface(axes, -half, half)
    equivalent = drafting.rectangle(-b_z / 2, b_z / 2, 0, roof)
    axes.add_artist(Polygon(equivalent, facecolor="#ffffff90", edgecolor=BLUE, ls="--", lw=1.8, zorder=2))
    parts.draw_footing(axes, solution, b, b / 8, -0.5 * line)
    drafting.load_arrow(axes, (0, -2.3 * line), (0, -0.5 * line), parts.stated(solution, "N", lang))
    if roof - d > 2 * line:
        parts.dimension_base(axes, b, d, 0.7 * line, parts.stated(solution, "b", lang))
    parts.dimension_base(axes, b_z, roof, line, parts.stated(solution, "b_z", lang))
    at = 0.86 * half
    drafting.extension_line(axes, (b / 2, d), (at, d))
    drafting.dimension(axes, (at, d), (at, roof), parts.stated(solution, "z", lang), "left")


def _draw_stresses(axes: Axes, solution: Solution, lang: Lang) -> None:
    """The stress from the load is laid off from the overburden line, so the outer curve is their sum."""
    b, d, z, roof = solution.kept(Size)[0].b, solution["d"], solution["z"], solution["d_z"]
    at_base, at_roof, R_z = solution["sigma_zg0"], solution["sigma_zg"], solution["R_z"]
    bottom = axes.get_ylim()[0]
    shares = [i / _CURVE_STEPS for i in range(_CURVE_STEPS + 1)]
    depths, own = [d + share * z for share in shares], [at_base + share * (at_roof - at_base) for share in shares]
    added = [solution["p_0"] * stress.tabulated_alpha(2 * share * z / b, solution["eta"]) for share in shares]
    total = [one + other for one, other in zip(own, added, strict=True)]
    named = {key: parts.stated(solution, key, lang) for key in ("sigma_zg", "sigma_zp", "sigma_z", "R_z")}
    axes.fill_betweenx([0, d, roof], [0, at_base, at_roof], facecolor=CLAY, edgecolor=INK, label=named["sigma_zg"])
    axes.fill_betweenx(depths, own, total, facecolor=HIGHLIGHT, edgecolor=RED, hatch="-", label=named["sigma_zp"])
    axes.plot(total, depths, "o-", markevery=[-1], color=RED, ms=8, label=named["sigma_z"], zorder=4)
    axes.plot(R_z, roof, "D", color=BLUE, ms=10, label=named["R_z"], zorder=3)
    axes.axhspan(roof, axes.get_ylim()[0], 0, 1, color="#eef1f4", zorder=0)
    axes.barh(roof + 0.024 * bottom, R_z, 0.048 * bottom, color=GREEN if solution["ok"] else RED, alpha=0.35)
    axes.set(xlim=(0, 1.1 * max(R_z, *total)), xlabel=Text("Напряжение, кПа", "Stress, kPa")(lang))
    right = axes.get_xlim()[1]
    for level in (0, d, roof):
        drafting.extension_line(axes, (0, level), (right, level))
    axes.text(right / 2, roof + 0.128 * bottom, Text("слабый слой", "weak layer")(lang), ha="center", va="center")
    axes.locator_params(axis="x", nbins=4)
    title = Text("На кровле слоя", "On top of the layer")(lang)
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.4), frameon=False, title=title)
    parts.state_verdict(axes, solution, lang)
