"""What the drawings of footings share: the section, the pressure under the base, and p(b) against R(b)."""

import math
from collections.abc import Callable

from matplotlib.axes import Axes

from soilmech.display.drawing import BLUE, GREEN, HIGHLIGHT, INK, RED, axis_label, value_label
from soilmech.display.figures import drafting
from soilmech.norms import quantities as q
from soilmech.norms.footings import pressures as f
from soilmech.problems.footings.sizing import Design, Size
from soilmech.steps import Solution, Value
from soilmech.steps.given import Datum
from soilmech.text import Lang, Text, format_number

PRESSURE = Text("Давление, кПа", "Pressure, kPa")
_CURVE_STEPS = 18


def stated(solution: Solution, key: str, lang: Lang) -> str:
    """`symbol = value unit` of a step or a given number."""
    entry = solution.steps.get(key) or solution.data.entries[key]
    return value_label(entry.subject, solution[key], lang)  # type: ignore[union-attr, arg-type]


def given_or_zero(solution: Solution, key: str) -> float:
    return float(solution[key]) if key in solution else 0.0


def bearing_soil(solution: Solution) -> str | None:
    soil = solution.data.entries.get("soil")
    return str(soil.value) if isinstance(soil, Datum) else "sand" if "sand" in solution else None


def state_verdict(axes: Axes, solution: Solution, lang: Lang) -> None:
    passes = solution["ok"]
    axes.set_title(q.ok.write(passes).capitalised()(lang), color=GREEN if passes else RED, weight="bold")


def frame(axes: Axes, width: float, top: float, bottom: float, centre: float = 0.0) -> float:
    """Fit a scene into bare axes at one scale both ways. Returns the metres in a line of text."""
    axes.set(xlim=(centre - width / 2, centre + width / 2), ylim=(bottom, top))
    axes.set_axis_off()
    return 0.22 * drafting.one_scale(axes)


def draw_footing(axes: Axes, solution: Solution, length: float, line: float, top: float) -> tuple[float, float]:
    """The concrete, of typical proportions where they are not given. Returns its slab height and stem width."""
    d = solution["d"]
    slab = solution["slab_height"] if "slab_height" in solution else min(d / 3, max(0.3, length / 7))
    stem = solution.kept(Design)[0].narrowest if solution.kept(Design) else 0.0
    stem = stem or min(length, max(length / 4, line))
    drafting.concrete(axes, drafting.footing_outline(length, d, slab, stem, top))
    return slab, stem


def dimension_base(axes: Axes, length: float, d: float, line: float, text: str) -> None:
    for x in (-length / 2, length / 2):
        drafting.extension_line(axes, (x, d), (x, d + 1.1 * line))
    drafting.dimension(axes, (-length / 2, d + 0.8 * line), (length / 2, d + 0.8 * line), text, "below")


def draw_section(axes: Axes, solution: Solution, side: str, lang: Lang) -> None:
    """The footing in the ground, cut along `side`, with its loads and dimensions."""
    size, d = solution.kept(Size)[0], solution["d"]
    length = size.sides[side]
    extent = max(d, 0.55 * length)
    line = frame(axes, 1.75 * length, -0.55 * extent, d + 0.35 * extent)
    (left, right), (bottom, _) = axes.get_xlim(), axes.get_ylim()
    drafting.soil_layer(axes, drafting.rectangle(left, right, 0, bottom), bearing_soil(solution))
    drafting.soil_layer(axes, drafting.rectangle(-length / 2, length / 2, 0, d), "fill")
    drafting.ground_surface(axes, left, right)
    if name := drafting.soil_name(bearing_soil(solution), lang):
        drafting.caption(axes, (left + 0.3 * line, bottom), name, "above", ha="left")
    slab, stem = draw_footing(axes, solution, length, line, -0.9 * line)
    drafting.load_arrow(axes, (0, -3.6 * line), (0, -0.9 * line))
    drafting.caption(axes, (0, -3.1 * line), stated(solution, "N", lang), "left", 9, color=RED)
    if M := given_or_zero(solution, "M"):
        _moment_arrow(axes, -1.6 * line, 1.2 * line, M > 0)
        drafting.caption(axes, (1.3 * line, -2 * line), stated(solution, "M", lang), color=RED)
    if Q := given_or_zero(solution, "Q"):
        tip = (-math.copysign(stem / 2, Q), -0.5 * line)
        drafting.load_arrow(axes, (tip[0] - math.copysign(2 * line, Q), tip[1]), tip)
        drafting.caption(axes, (-stem / 2 - 2.2 * line, -0.7 * line), stated(solution, "Q", lang), "left", color=RED)
    dimension_base(axes, length, d, line, value_label(q.l if side == "l" else q.b, length, lang))
    outside = length / 2 + 0.7 * line
    drafting.extension_line(axes, (-length / 2, d), (-outside - 0.3 * line, d))
    drafting.dimension(axes, (-outside, 0), (-outside, d), stated(solution, "d", lang), "left")
    if "slab_height" in solution:
        drafting.dimension(axes, (outside, d - slab), (outside, d), format_number(slab, lang), "right", rotation=0)
        drafting.dimension(axes, (-stem / 2, -0.45 * line), (stem / 2, -0.45 * line), "")
        drafting.caption(axes, (stem / 2, -0.6 * line), format_number(stem, lang), gap=7)


def _moment_arrow(axes: Axes, level: float, radius: float, clockwise: bool) -> None:
    sign = 1 if clockwise else -1
    style = {"arrowstyle": "-|>", "color": RED, "lw": 2, "connectionstyle": f"arc3,rad={-0.6 * sign}"}
    axes.annotate("", (sign * radius, level), (-sign * radius, level), arrowprops=style)


def draw_base_pressure(axes: Axes, solution: Solution, lang: Lang) -> None:
    """The diagram hangs from the base, as on a drawing. A positive moment loads the right edge."""
    size = solution.kept(Size)[0]
    half, sign = (size.l or size.b) / 2, 1 if solution["M"] >= 0 else -1
    start = half - solution["contact_length"] if "contact_length" in solution else -half
    xs, pressures = [sign * start, sign * half], [solution["p_min"], solution["p_max"]]
    axes.fill_between(xs, pressures, facecolor=HIGHLIGHT, edgecolor=INK, hatch="|", lw=1.5)
    axes.plot([-half, half], [0, 0], color=INK, lw=5, solid_capstyle="butt", clip_on=False)
    at_mean = 0 if start == -half else xs[0] + (xs[1] - xs[0]) * solution["p"] / solution["p_max"]
    for key, x, marker, colour in (("p_min", xs[0], "^", INK), ("p", at_mean, "o", BLUE), ("p_max", xs[1], "s", RED)):
        axes.plot(x, solution[key], marker, ms=8, color=colour, label=stated(solution, key, lang), zorder=4)
    axes.plot([], [], " ", label=stated(solution, "eccentricity", lang))
    axes.axhline(solution["R"], color=BLUE, ls="--", lw=1.6, label=stated(solution, "R", lang))
    limit = f"{format_number(1.2, lang)}R = {f.p_limit.write(solution['p_limit'])(lang)}"
    axes.axhline(solution["p_limit"], color=RED, ls="--", lw=1.6, label=limit)
    axes.set(xlim=(-1.15 * half, 1.15 * half), ylim=(1.1 * max(solution["p_limit"], solution["p_max"]), 0))
    axes.set(
        ylabel=PRESSURE(lang), xlabel=Text("Расстояние от центра подошвы, м", "From the centre of the base, m")(lang)
    )
    axes.locator_params(nbins=5)
    axes.legend(loc="upper center", bbox_to_anchor=(0.45, -0.22), ncols=2, frameon=False, columnspacing=1)
    state_verdict(axes, solution, lang)


def draw_sizing(axes: Axes, solution: Solution, lang: Lang) -> None:
    """Pressure and resistance for other widths; a rectangle keeps its proportions."""
    design, size = solution.kept(Design)[0], solution.kept(Size)[0]

    def trial(b: float) -> dict[str, Value]:
        return design.trial(Size(b, size.l and size.l * b / size.b))

    axes.set_xlim(max(0.55 * size.b, design.narrowest), 1.35 * size.b)
    low, high = map(float, axes.get_xlim())
    growth = (high / low) ** (1 / _CURVE_STEPS)
    trials = {b: trial(b) for b in (low * growth**i for i in range(_CURVE_STEPS + 1))}
    curves = [("p", RED, "-"), ("R", BLUE, "-")]
    curves += [("p_max", RED, "--"), ("p_limit", BLUE, "--")] if "p_max" in solution else []
    for key, colour, dashes in curves:
        values = [float(found.get(key, math.nan)) for found in trials.values()]
        axes.plot(list(trials), values, dashes, color=colour, label=stated(solution, key, lang))
        axes.plot(size.b, solution[key], "o", color=colour, ms=7)
    axes.axvline(size.b, color=INK, lw=1)
    if passing := [b for b, found in trials.items() if found["ok"]]:
        first = _boundary(lambda b: bool(trial(b)["ok"]), passing[0] / growth, passing[0])
        axes.axvspan(first, passing[-1], color=GREEN, alpha=0.13, lw=0, label=Text("проходит", "passes")(lang))
    values = [solution[key] for key, _, _ in curves]
    limit = solution[curves[-1][0]]
    axes.set_ylim(0.55 * min(values), max(1.55 * limit, 1.1 * max(values)))
    axes.set(xlabel=axis_label(q.b, lang), ylabel=PRESSURE(lang))
    axes.locator_params(nbins=6, steps=[1, 2, 4, 5, 10])
    axes.grid()
    axes.legend(loc="upper right")
    state_verdict(axes, solution, lang)


def _boundary(passes: Callable[[float], bool], failing: float, passing: float) -> float:
    """Bisect to about a pixel."""
    for _ in range(5):
        middle = (failing + passing) / 2
        failing, passing = (failing, middle) if passes(middle) else (middle, passing)
    return passing
