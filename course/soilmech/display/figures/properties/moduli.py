"""The load–settlement curve and the compression curve, each with its working interval."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from soilmech.display.drawing import BLUE, GREY, HIGHLIGHT, INK, RED, axis_label, drawing, value_label
from soilmech.norms import quantities as q
from soilmech.norms.properties import moduli
from soilmech.steps import Quantity, Solution
from soilmech.text import Lang, Text

_SIZE = (8.4, 4.4)
_INTERVAL = Text("рабочий интервал", "working interval")
_READINGS = Text("отсчёты", "readings")


def _draw_curve(axes: Axes, solution: Solution, reading: Quantity, ends: tuple[Quantity, Quantity], lang: Lang) -> None:
    """The readings, the interval, and the triangle whose slope gives the modulus."""
    pressures, (p_1, p_2) = solution["p_MPa"], (solution["p_1"], solution["p_2"])
    first, second = (solution[end.key] for end in ends)
    axes.axvspan(p_1, p_2, color=HIGHLIGHT, lw=0, label=_INTERVAL(lang))
    axes.plot(pressures, solution[reading.key], "o-", color=BLUE, ms=6, clip_on=False, label=_READINGS(lang))
    axes.plot([p_1, p_1, p_2], [first, second, second], color=INK, lw=1)
    axes.plot([p_1, p_2], [first, second], "o-", color=RED, lw=3, ms=8, clip_on=False)
    axes.set_xlim(0, pressures[-1] * 1.03)
    axes.locator_params(nbins=6)
    axes.grid()


def _draw_results(figure: Figure, solution: Solution, shown: list[Quantity], lang: Lang) -> None:
    lines = [value_label(quantity, solution[quantity.key], lang) for quantity in shown]
    kind = moduli.COMPRESSIBILITY
    lines.append(f"{kind.name(lang)}: {kind.write(solution[kind.key])(lang)}")
    for index, line in enumerate(lines):
        colour, weight = (RED, "bold") if index == shown.index(q.E) else (INK, "normal")
        figure.text(0.715, 0.82 - 0.075 * index, line, color=colour, weight=weight)
    figure.legend(loc="lower left", bbox_to_anchor=(0.7, 0.03), frameon=False, handlelength=1.5)


@drawing(
    "load-settlement",
    Text("График осадки штампа с рабочим интервалом", "The load–settlement curve with the working interval"),
    "plate-load",
    size=_SIZE,
    automatic_layout=False,
)
def load_settlement(figure: Figure, solution: Solution, lang: Lang) -> None:
    axes = figure.add_axes((0.1, 0.05, 0.59, 0.8))
    _draw_curve(axes, solution, moduli.s_mm, (moduli.s_1, moduli.s_2), lang)
    if "p_linear" in solution:
        axes.axvline(solution["p_linear"], color=GREY, lw=1.4, ls="--", label=moduli.p_linear.name(lang))
    axes.set(ylim=(solution["s_mm"][-1] * 1.05, 0), ylabel=axis_label(moduli.s_mm, lang))
    axes.xaxis.tick_top()
    axes.xaxis.set_label_position("top")
    axes.set_xlabel(axis_label(moduli.p_MPa, lang))
    _draw_results(figure, solution, [moduli.plate_diameter, moduli.s_1, moduli.s_2, q.E, moduli.m_v], lang)


@drawing(
    "compression",
    Text("Компрессионная кривая с рабочим интервалом", "The compression curve with the working interval"),
    "oedometer-modulus",
    size=_SIZE,
    automatic_layout=False,
)
def compression(figure: Figure, solution: Solution, lang: Lang) -> None:
    axes = figure.add_axes((0.135, 0.14, 0.555, 0.8))
    _draw_curve(axes, solution, q.e, (moduli.e_1, moduli.e_2), lang)
    axes.set(xlabel=axis_label(moduli.p_MPa, lang), ylabel=axis_label(q.e, lang))
    _draw_results(figure, solution, [moduli.e_1, moduli.e_2, moduli.m_0, moduli.m_v, moduli.E_k, q.E], lang)
