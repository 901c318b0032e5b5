"""What stands between a footing and weak soil: the layers under it, a basement's thin cover, a sand cushion."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from soilmech.display.drawing import BLUE, GREEN, INK, RED, axis_label, drawing, label, value_label
from soilmech.display.figures import drafting
from soilmech.display.figures.footings import footing_parts as parts
from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import resistance as r
from soilmech.norms.footings import weak_layer as w
from soilmech.problems import solve
from soilmech.problems.footings.sizing import Size
from soilmech.problems.settlement.ground_column import Column
from soilmech.steps import Quantity, Solution
from soilmech.text import Lang, Text

_SIZE, _SECTION, _PLOT = (10, 4.6), (0.01, 0.02, 0.49, 0.96), (0.59, 0.13, 0.39, 0.78)
_CURVE_STEPS = 16
_WEAK = Text("слабый грунт", "weak soil")


@drawing(
    "ground",
    Text("Грунт, от которого зависит R", "The ground that R depends on"),
    "design-resistance",
    "pad-footing",
    size=(8.6, 4.8),
    automatic_layout=False,
    when=lambda solution: solution.kept(Column) or "fill_height" in solution,
)
def ground(figure: Figure, solution: Solution, lang: Lang) -> None:
    axes, terms = figure.add_axes((0.01, 0.02, 0.68, 0.96)), solution.steps["R"].inputs
    b, floor = terms["b"], _floor(solution)
    d, z_R = solution["d"] if "d" in solution else floor + terms["d_1"], min(b / 2, 4 + 0.1 * b)
    extent = max(d + z_R, 0.6 * b)
    line = parts.frame(axes, 2.6 * b, -0.12 * extent, d + z_R + 0.3 * extent)
    (left, right), (bottom, _) = axes.get_xlim(), axes.get_ylim()
    for column in solution.kept(Column):
        _draw_layers(axes, column, line, lang)
    if not solution.kept(Column):
        drafting.soil_layer(axes, drafting.rectangle(left, right, 0, bottom), parts.bearing_soil(solution))
    drafting.ground_surface(axes, left, right)
    is_inside = "fill_height" in solution
    if floor:
        _draw_basement(axes, -0.75 * b if is_inside else 0, floor, lang)
    if solution.problem == "pad-footing":
        weighed = drafting.rectangle(-b / 2, b / 2, floor if is_inside else 0, d)
        name = Text("вес учтён в нагрузке", "weight added to the load")(lang)
        axes.add_patch(Polygon(weighed, fill=False, edgecolor=GREEN, lw=2.2, zorder=2.4, label=name))
    drafting.concrete(axes, drafting.footing_outline(b, d, min((d - floor) / 2, b / 5), b / 5, -0.6 * line))
    zone = drafting.rectangle(-b / 2, b / 2, d, d + z_R)
    name = Text("зона осреднения", "averaged zone")(lang)
    axes.add_patch(Polygon(zone, facecolor="#d55e0030", edgecolor=RED, ls="--", lw=1.6, zorder=2, label=name))
    drafting.caption(axes, (0, d + z_R), value_label(q.b, b, lang), "below")
    stated = [(r.z_R, z_R), (q.phi, solution["phi"]), (q.c, terms["c"]), (r.gamma_below, terms["gamma_below"])]
    stated += [(r.gamma_above, terms["gamma_above"]), (r.d_1, terms["d_1"]), (r.R, solution["R"])]
    for quantity, value in [*stated, *([(q.p, solution["p"])] if "p" in solution else [])]:
        axes.plot([], [], " ", label=value_label(quantity, value, lang))
    figure.legend(loc="center left", bbox_to_anchor=(0.69, 0.5), frameon=False, handlelength=1.2)


def _floor(solution: Solution) -> float:
    return parts.given_or_zero(solution, "basement_depth") or parts.given_or_zero(solution, "d_b")


def _draw_layers(axes: Axes, column: Column, line: float, lang: Lang) -> None:
    (left, right), (bottom, _) = axes.get_xlim(), axes.get_ylim()
    for layer in (layer for layer in column.layers if layer.top < bottom):
        low = min(layer.bottom, bottom)
        drafting.soil_layer(axes, drafting.rectangle(left, right, layer.top, low), layer.soil)
        axes.plot([left, right], [layer.top] * 2, color=INK, lw=0.9, zorder=1)
        known = [value_label(x, layer.data.number(x), lang) for x in (q.phi, q.c) if x.key in layer.data.entries]
        if known and low - layer.top > 2 * line:
            drafting.caption(axes, (left, (layer.top + low) / 2), "\n".join(known))
    if column.water < bottom:
        drafting.water_level(axes, left, right, column.water, at=0.9 * right)


def _draw_basement(axes: Axes, wall: float, floor: float, lang: Lang) -> None:
    """It reaches from x = `wall` to the right."""
    right = axes.get_xlim()[1]
    hollow = drafting.rectangle(wall, 1.1 * right, -0.02 * floor - 0.02 * right, floor)
    axes.add_artist(Polygon(hollow, facecolor="white", edgecolor="none", zorder=2.15))
    axes.plot([wall, wall, right], [0, floor, floor], color=INK, lw=2.2, zorder=2.16)
    drafting.caption(axes, (right, floor), Text("подвал", "basement")(lang), "above", ha="right")


@drawing(
    "cover",
    Text("Как подвал уменьшает сопротивление слабого слоя", "How a basement lowers the weak layer's resistance"),
    "weak-layer",
    size=_SIZE,
    automatic_layout=False,
    when=lambda solution: "d_1z" in solution,
)
def cover(figure: Figure, solution: Solution, lang: Lang) -> None:
    axes, b, d, roof = figure.add_axes(_SECTION), solution.kept(Size)[0].b, solution["d"], solution["d_z"]
    floor, extent = _floor(solution), max(roof, b)
    line = parts.frame(axes, 2.2 * b, -0.12 * extent, roof + 0.3 * extent)
    left, right = axes.get_xlim()
    drafting.soil_layer(axes, drafting.rectangle(left, right, 0, roof))
    _draw_weak_soil(axes, solution, roof, lang)
    drafting.ground_surface(axes, left, right)
    if floor:
        _draw_basement(axes, 0, floor, lang)
    drafting.concrete(axes, drafting.footing_outline(b, d, min((d - floor) / 2, b / 5), b / 5, -0.6 * line))
    at = b / 2 + 1.6 * line
    drafting.dimension(axes, (at, floor), (at, roof), "", color=RED)
    words = parts.stated(solution, "d_1z" if "d_1z" in solution else "d_z", lang)
    drafting.caption(axes, (at, (floor + roof) / 2), words, "right", color=RED, rotation=90)
    unset = dict.fromkeys(("d_b", "d_1", "floor_thickness", "gamma_floor"))
    _draw_check(figure.add_axes(_PLOT), solution, r.basement_depth, floor, d or 1, unset, lang)


@drawing(
    "cushion",
    Text("Подушка и подбор её толщины", "The cushion, and the choice of its thickness"),
    "sand-cushion",
    size=_SIZE,
    automatic_layout=False,
)
def cushion(figure: Figure, solution: Solution, lang: Lang) -> None:
    axes, b, d, z = figure.add_axes(_SECTION), solution.kept(Size)[0].b, solution["d"], solution["z"]
    half, extent = solution["b_cushion"] / 2, max(d + z, b)
    line = parts.frame(axes, 3.3 * half, -0.12 * extent, d + z + 0.4 * extent)
    left, right = axes.get_xlim()
    drafting.soil_layer(axes, drafting.rectangle(left, right, 0, d))
    _draw_weak_soil(axes, solution, d, lang)
    drafting.soil_layer(axes, drafting.rectangle(-half, half, 0, d), "fill")
    drafting.soil_layer(axes, drafting.rectangle(-half, half, d, d + z), "sand")
    drafting.ground_surface(axes, left, right)
    drafting.concrete(axes, drafting.footing_outline(b, d, min(d / 2, b / 5), b / 4, -0.6 * line))
    for side in (-1, 1):
        axes.plot([side * b / 2, side * half], [d, d + z], color=BLUE, ls="--", lw=1.6)
    parts.dimension_base(axes, 2 * half, d + z, line, parts.stated(solution, "b_cushion", lang))
    at = half + 0.6 * line
    drafting.dimension(axes, (at, d), (at, d + z), parts.stated(solution, "z", lang), "right")
    _draw_check(figure.add_axes(_PLOT), solution, w.cushion, z, max(2 * z, 2), {}, lang)


def _draw_weak_soil(axes: Axes, solution: Solution, roof: float, lang: Lang) -> None:
    (left, right), (bottom, _) = axes.get_xlim(), axes.get_ylim()
    drafting.soil_layer(axes, drafting.rectangle(left, right, roof, bottom), parts.bearing_soil(solution) or "weak")
    drafting.caption(axes, (0.95 * left, bottom), _WEAK(lang), "above", ha="left")


def _draw_check(
    axes: Axes, solution: Solution, datum: Quantity, value: float, most: float, unset: dict[str, None], lang: Lang
) -> None:
    """σ_z and R_z as one datum goes from 0 to `most`."""
    found = {}
    for x in (most * index / _CURVE_STEPS for index in range(_CURVE_STEPS + 1)):
        try:
            found[x] = solve(solution.problem, {**solution.given, **unset, datum.key: x})
        except InputError:
            continue
    for key, colour in (("sigma_z", RED), ("R_z", BLUE)):
        axes.plot(
            list(found), [other[key] for other in found.values()], color=colour, label=parts.stated(solution, key, lang)
        )
        axes.plot(value, solution[key], "o", color=colour, ms=8, clip_on=False)
    axes.axvline(value, color=INK, lw=1)
    axes.set(xlim=(0, most), xlabel=axis_label(datum, lang), ylabel=label(parts.PRESSURE, lang))
    axes.set_ylim(bottom=0)
    axes.locator_params(nbins=5)
    axes.grid()
    axes.legend(loc="lower left")
    parts.state_verdict(axes, solution, lang)
