"""Loaded areas in plan, the stress that they add to each other, and the uneven movement that follows."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from soilmech.display.drawing import BLUE, CONCRETE, GREEN, GREY, INK, ORANGE, RED, drawing, label, value_label
from soilmech.display.figures import drafting
from soilmech.display.figures.footings.footing_parts import given_or_zero, state_verdict, stated
from soilmech.norms.settlement import summation as norm
from soilmech.norms.settlement.corner_points import STRIP_LENGTH
from soilmech.problems.settlement.loaded_area import Area
from soilmech.problems.settlement.settlement import Summation
from soilmech.problems.settlement.uneven_settlement import Settled
from soilmech.steps import Solution
from soilmech.text import Lang, Text, format_number

_SIZE, _PLAN, _PLOT = (10, 4.6), (0.075, 0.13, 0.43, 0.78), (0.6, 0.13, 0.38, 0.78)
_STRESS = Text("Напряжение, кПа", "Stress, kPa")
_DEPTH = Text("Глубина от подошвы, м", "Depth below the base, m")
_CURVE_STEPS = 40


@drawing(
    "areas",
    Text("Загруженные площади и напряжение под точкой", "The loaded areas, and the stress under the point"),
    "point-stress",
    size=_SIZE,
    automatic_layout=False,
)
def corner_points(figure: Figure, solution: Solution, lang: Lang) -> None:
    areas, (x, y, z) = solution.kept(Area), (solution[key] for key in "xyz")
    plan, axes = figure.add_axes(_PLAN), figure.add_axes(_PLOT)
    _draw_plan(plan, areas, lang, (x, y))
    for corner_x, corner_y in _outline(areas[0]):
        plan.add_artist(
            Polygon(drafting.rectangle(x, corner_x, y, corner_y), fill=False, edgecolor=BLUE, ls="--", zorder=3)
        )
    plan.plot(x, y, "o", color=RED, ms=9, zorder=4)
    deepest = max(1.5 * z, 3 * max(area.b for area in areas))
    depths = [deepest * index / _CURVE_STEPS for index in range(_CURVE_STEPS + 1)]
    stresses = [sum(area.stress_at(x, y, depth) for area in areas) for depth in depths]
    axes.fill_betweenx(depths, stresses, color=RED, alpha=0.13, lw=0)
    axes.plot(stresses, depths, color=RED)
    axes.plot(solution["sigma_zp"], z, "o", color=RED, ms=9, clip_on=False)
    axes.set_title(stated(solution, "sigma_zp", lang))
    _stress_axes(axes, deepest, lang)


@drawing(
    "neighbours",
    Text("Соседние фундаменты и напряжение от них", "Neighbouring footings, and the stress from them"),
    "settlement",
    size=_SIZE,
    automatic_layout=False,
    when=lambda solution: solution.kept(Summation)[0].loading.neighbours,
)
def neighbours(figure: Figure, solution: Solution, lang: Lang) -> None:
    (work,), b = solution.kept(Summation), solution["b"]
    load, plan, axes = work.loading, figure.add_axes(_PLAN), figure.add_axes(_PLOT)
    l = b if load.base.eta is None else given_or_zero(solution, "l") or STRIP_LENGTH
    _draw_plan(plan, [Area(Text.same(""), 0, 0, b, l, 0), *load.neighbours], lang, (0, 0), first=0)
    plan.plot(0, 0, "o", color=RED, ms=9, zorder=4)
    depths = [point.z for point in work.points]
    own, whole = [point.alpha * load.pressure for point in work.points], [point.sigma_zp for point in work.points]
    axes.fill_betweenx(
        depths, own, color=RED, alpha=0.2, lw=0, label=Text("от своей нагрузки", "from its own load")(lang)
    )
    if load.neighbours:
        axes.fill_betweenx(
            depths, own, whole, color=ORANGE, lw=0, label=Text("от соседей", "from the neighbours")(lang)
        )
    axes.plot(whole, depths, color=RED)
    ratio = work.limit.ratios[-1]
    name = label(f"{format_number(ratio, lang)}·σ_zg", lang)
    axes.plot([ratio * point.sigma_zg for point in work.points], depths, color=BLUE, ls="--", lw=1.6, label=name)
    axes.axhline(work.limit.H_c, color=INK, lw=1.2, label=value_label(norm.H_c, work.limit.H_c, lang))
    axes.set_title(stated(solution, norm.s.key, lang))
    _stress_axes(axes, 1.03 * depths[-1], lang)
    axes.legend(loc="lower right")


@drawing(
    "tilt",
    Text("Осадка краёв подошвы", "How far the edges of the base settle"),
    "settlement",
    size=(8, 3.6),
    automatic_layout=False,
    when=lambda solution: "tilt" in solution,
)
def tilt(figure: Figure, solution: Solution, lang: Lang) -> None:
    """Along l, unless the only moment is along b."""
    axes, s = figure.add_axes((0.11, 0.17, 0.86, 0.72)), solution[norm.s.key]
    is_along_l = "l" in solution and ("M" in solution or "M_b" not in solution)
    half = solution["l" if is_along_l else "b"] / 2
    key = "tilt_l" if "tilt_l" in solution else "tilt"
    drop = 100 * half * given_or_zero(solution, key)
    ends = [(-half, s - drop), (half, s + drop)]
    axes.plot([-half, half], [0, 0], color=GREY, ls="--", lw=3)
    axes.fill_between([-half, half], [s - drop, s + drop], color=ORANGE, alpha=0.3, lw=0)
    axes.plot(*zip(*ends, strict=True), color=INK, lw=5, solid_capstyle="butt")
    for x, level in (*ends, (0, s)):
        drafting.caption(axes, (x, level), norm.s.write(level)(lang), "below", 9)
    lowest = s + drop or 1
    axes.set(xlim=(-1.3 * half, 1.3 * half), ylim=(1.3 * lowest, min(s - drop, 0) - 0.1 * lowest))
    axes.set(
        xlabel=Text("От центра подошвы, м", "From the centre of the base, m")(lang),
        ylabel=Text("Осадка, см", "Settlement, cm")(lang),
    )
    axes.set_title(stated(solution, key, lang) if key in solution else Text("Момента нет", "There is no moment")(lang))
    axes.locator_params(nbins=5)


@drawing(
    "footings",
    Text("План фундаментов и их осадки", "The footings in plan, and their settlements"),
    "uneven-settlement",
    size=_SIZE,
    automatic_layout=False,
)
def footings(figure: Figure, solution: Solution, lang: Lang) -> None:
    settled, plan, axes = solution.kept(Settled), figure.add_axes(_PLAN), figure.add_axes(_PLOT)
    _draw_plan(plan, [one.area for one in settled], lang)
    numbers = range(1, len(settled) + 1)
    bars = axes.bar(numbers, [one.s for one in settled], 0.6, color=ORANGE, edgecolor=INK)
    axes.bar_label(
        bars, [format_number(one.s, lang, 2 if len(settled) < 7 else 1) for one in settled], padding=3, size=10
    )
    axes.set(xticks=numbers, ylim=(1.2 * solution[norm.s.key] or 1, 0))
    axes.set(xlabel=Text("Фундамент", "Footing")(lang), ylabel=Text("Осадка, см", "Settlement, cm")(lang))
    axes.set_title(stated(solution, "relative", lang))
    if "ok" in solution:
        state_verdict(plan, solution, lang)


@drawing(
    "water",
    Text("Водоносные горизонты и напряжение от веса грунта", "The aquifers and the overburden stress"),
    "settlement",
    size=(8, 5),
    automatic_layout=False,
    when=lambda solution: (
        any(jump.sign < 0 for jump in solution.kept(Summation)[0].column.jumps.values())
        or len(solution.kept(Summation)[0].column.aquifers) > 1
    ),
)
def water(figure: Figure, solution: Solution, lang: Lang) -> None:
    (work,) = solution.kept(Summation)
    column, reached = work.column, work.loading.d + work.points[-1].z
    bottom = min(column.bottom, 1.15 * max([reached, *(depth for depth in column.jumps if depth < 3 * reached)]))
    section, axes = figure.add_axes((0.1, 0.12, 0.24, 0.85)), figure.add_axes((0.36, 0.12, 0.61, 0.85))
    top = min([0, *(aquifer.level for aquifer in column.aquifers)]) - 0.05 * bottom
    drafting.depth_axis(section, bottom, lang, top)
    section.set(xlim=(0, 1), xticks=[])
    for layer in column.layers:
        soil = layer.soil or ("clay" if layer.is_aquiclude else None)
        drafting.soil_layer(section, drafting.rectangle(0, 1, layer.top, layer.bottom), soil)
    drafting.ground_surface(section, 0, 1)
    for number, aquifer in enumerate((aquifer for aquifer in column.aquifers if aquifer.top < bottom), start=1):
        x = number / (len(column.aquifers) + 1)  # A standpipe shows how high this water rises.
        section.plot(
            [x, x],
            [aquifer.level, min((aquifer.top + aquifer.seal) / 2, bottom)],
            color=BLUE,
            lw=4,
            solid_capstyle="butt",
        )
        drafting.level_mark(section, (x, aquifer.level), colour=BLUE)
        for part in (section, axes):
            part.axhspan(aquifer.top, max(min(aquifer.seal, bottom), aquifer.top), color=BLUE, alpha=0.13, lw=0)
    line = [(0.0, 0.0)]
    for _, gamma, h in column.slices(0, bottom):
        line.append((line[-1][0] + gamma * h, round(line[-1][1] + h, 9)))
        if jump := column.jumps.get(line[-1][1]):
            before, depth = line[-1]
            line.append((before + jump.sign * column.gamma_w * jump.h_w, depth))
            words = " → ".join(format_number(value, lang, 0) for value in (before, line[-1][0]))
            drafting.caption(axes, (max(before, line[-1][0]), depth), words, "right", 10, color=GREEN)
    axes.plot(*zip(*line, strict=True), color=INK, label=label("σ_zg", lang))
    axes.set(xlim=(0, 1.3 * max(line)[0]), ylim=section.get_ylim(), yticks=[], xlabel=_STRESS(lang))
    axes.locator_params(axis="x", nbins=6)
    axes.legend(loc="upper right")


def _outline(area: Area) -> list[tuple[float, float]]:
    return drafting.rectangle(area.x - area.l / 2, area.x + area.l / 2, area.y - area.b / 2, area.y + area.b / 2)


def _draw_plan(axes: Axes, areas: Sequence[Area], lang: Lang, *points: tuple[float, float], first: int = 1) -> None:
    """Numbered from `first`, at one scale both ways. A strip runs off the picture."""
    xs = [x for area in areas if area.l < STRIP_LENGTH for x, _ in _outline(area)] + [x for x, _ in points] or [0]
    ys = [y for area in areas for _, y in _outline(area)] + [y for _, y in points]
    figure = axes.get_figure(root=True)
    assert figure is not None
    across, up = axes.get_position().size * figure.get_size_inches()
    scale = 0.6 * max((max(xs) - min(xs)) / across, (max(ys) - min(ys)) / up)
    x_0, y_0 = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
    axes.set(xlim=(x_0 - scale * across, x_0 + scale * across), ylim=(y_0 - scale * up, y_0 + scale * up))
    axes.set(xlabel=Text("x, м", "x, m")(lang), ylabel=Text("y, м", "y, m")(lang))
    axes.locator_params(nbins=5)
    for number, area in enumerate(areas, start=first):
        axes.add_artist(Polygon(_outline(area), facecolor=CONCRETE, edgecolor=INK, lw=1.5))
        if number:
            axes.text(area.x if area.l < STRIP_LENGTH else x_0, area.y, str(number), ha="center", va="center", zorder=5)


def _stress_axes(axes: Axes, deepest: float, lang: Lang) -> None:
    axes.set(ylim=(deepest, 0), xlabel=_STRESS(lang), ylabel=_DEPTH(lang))
    axes.set_xlim(left=0)
    axes.locator_params(nbins=5)
    axes.grid()
