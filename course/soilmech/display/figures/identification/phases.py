"""The three-phase diagram of a soil, beside the scale or the forces that the problem is about."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from soilmech.display.drawing import BLUE, GREEN, INK, RED, SAND, WATER, drawing, label, value_label
from soilmech.display.figures.scales import draw_bands, draw_scale
from soilmech.norms import quantities as q
from soilmech.norms.identification import phases, sand
from soilmech.norms.wetting import screening
from soilmech.steps import Solution
from soilmech.text import Lang, Text, format_number

_SIZE = (8.4, 4.2)
_THINNEST_LABELLED = 0.1


def _draw_phases(axes: Axes, e: float, S_r: float, lang: Lang) -> None:
    """Volumes for one unit of solids, so that the voids stand e high."""
    water = e * min(S_r, 1)
    top = max(2.1, 1.05 * (1 + e))
    layers = (
        (Text("частицы", "solids"), 0.0, 1.0, SAND),
        (Text("вода", "water"), 1.0, water, WATER),
        (Text("воздух", "air"), 1 + water, e - water, "white"),
    )
    for name, bottom, height, colour in layers:
        axes.bar(0.5, height, 1, bottom, color=colour, edgecolor=INK)
        if height > _THINNEST_LABELLED * top / 2:
            axes.text(
                0.5, bottom + height / 2, f"{name(lang)} {format_number(height, lang, 2)}", ha="center", va="center"
            )
    axes.annotate("", (1.12, 1), (1.12, 1 + e), arrowprops={"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0})
    axes.text(1.18, 1 + e / 2, value_label(q.e, e, lang), rotation=90, va="center")
    axes.set(xlim=(-0.05, 1.4), ylim=(0, top), xticks=[])
    axes.set_ylabel(Text("Объём на 1 м³ частиц, м³", "Volume per 1 m³ of solids, m³")(lang))
    axes.spines[["right", "top"]].set_visible(False)


def _beside_phases(figure: Figure, e: float, S_r: float, lang: Lang) -> Axes:
    """Draw the diagram on the left, and return axes for a scale on the right."""
    grid = figure.add_gridspec(3, 2, width_ratios=(1, 2.3), height_ratios=(1, 1.7, 1))
    _draw_phases(figure.add_subplot(grid[:, 0]), e, S_r, lang)
    return figure.add_subplot(grid[1, 1])


@drawing("phases", Text("Три фазы грунта и плотность сложения", "Phases and density"), "sand-density", size=_SIZE)
def density(figure: Figure, solution: Solution, lang: Lang) -> None:
    e = solution["e"]
    S_r = phases.SATURATION(w=solution["w"], gamma_s=solution["gamma_s"], e=e, gamma_w=phases.WATER_UNIT_WEIGHT)
    axes = _beside_phases(figure, e, S_r, lang)
    draw_scale(axes, sand.DENSITY_SCALES[solution["sand"]], e, (0.4, 0.95), lang)
    axes.set_title(sand.SAND.write(solution["sand"]).capitalised()(lang))


@drawing("phases", Text("Три фазы грунта и водонасыщение", "Phases and saturation"), "sand-saturation", size=_SIZE)
def saturation(figure: Figure, solution: Solution, lang: Lang) -> None:
    axes = _beside_phases(figure, solution["e"], solution["S_r"], lang)
    draw_scale(axes, sand.SATURATION_SCALE, solution["S_r"], (0, 1.1), lang)


@drawing("phases", Text("Три фазы грунта и запас пор для воды", "Phases and room for water"), "clay-state", size=_SIZE)
def room_for_water(figure: Figure, solution: Solution, lang: Lang) -> None:
    axes = _beside_phases(figure, solution["e"], solution["S_r"], lang)
    needed, limit = solution["needs_collapse_check"], screening.SATURATION_LIMIT
    bands = [
        (0, limit, Text("нужна проверка\nна просадочность", "collapse\nmust be checked")(lang), needed),
        (limit, 2, Text("не нужна", "no check")(lang), not needed),
    ]
    draw_bands(axes, q.S_r, solution["S_r"], bands, (0, 1.1), lang)


@drawing(
    "buoyancy",
    Text("Силы на 1 м³ грунта под водой", "Forces on 1 m³ of soil under water"),
    "buoyant-weight",
    size=_SIZE,
)
def buoyancy(figure: Figure, solution: Solution, lang: Lang) -> None:
    left, axes = figure.subplots(1, 2, width_ratios=(1, 2))
    e, net = solution["e"], solution["gamma_sb"]
    _draw_phases(left, e, 1, lang)
    weight = solution["gamma_s"] / (1 + e)
    names = (
        Text("вес\nчастиц", "weight\nof solids"),
        Text("сила\nАрхимеда", "buoyant\nforce"),
        Text("остаётся\nγ_sb", "what is left\nγ_sb"),
    )
    bars = axes.bar(range(3), [weight, weight - net, net], 0.6, [0, net, 0], color=[RED, BLUE, GREEN], edgecolor=INK)
    axes.set_xticks(range(3), [label(name, lang) for name in names])
    values = [format_number(value, lang, 2) for value in (weight, net - weight, net)]
    axes.bar_label(bars, values, label_type="center", color="white", weight="bold")
    axes.set(ylim=(0, max(20, weight * 1.05)), ylabel=Text("На 1 м³ грунта, кН", "Per 1 m³ of soil, kN")(lang))
    axes.locator_params(axis="y", integer=True, nbins=5)
    axes.spines[["right", "top"]].set_visible(False)
    axes.grid(axis="y")
