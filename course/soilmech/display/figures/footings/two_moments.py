"""The base of a footing in plan: where the resultant lies, and the pressure at each corner."""

from itertools import product

from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from soilmech.display.drawing import BLUE, HIGHLIGHT, INK, RED, drawing, label
from soilmech.display.figures import drafting
from soilmech.display.figures.footings import footing_parts as parts
from soilmech.norms.footings.no_tension import Contact, find_contact
from soilmech.problems.footings.sizing import Size
from soilmech.steps import Solution
from soilmech.text import Lang, Text, format_number

_LISTED = ("M", "M_b", "p", "p_max", "p_max_b", "p_limit", "p_corner", "p_corner_limit", "contact_share")


@drawing(
    "plan",
    Text("Подошва в плане и давления в её углах", "The base in plan, with the pressures at its corners"),
    "eccentric-footing",
    size=(9.4, 4.8),
    automatic_layout=False,
    when=lambda solution: "e_b" in solution or not solution["full_contact"],
)
def plan(figure: Figure, solution: Solution, lang: Lang) -> None:
    """The loaded corner is drawn at the top right, whatever the signs of the moments."""
    axes, size = figure.add_axes((0.01, 0.02, 0.62, 0.89)), solution.kept(Size)[0]
    b, l = size.b, size.l or size.b
    e, e_b = solution["eccentricity"], parts.given_or_zero(solution, "e_b")
    margin = 0.2 * max(b, l)
    line = parts.frame(axes, l + 3.4 * margin, -b / 2 - margin, b / 2 + margin)
    contact = _diagram(solution, e / l, e_b / b)
    base = drafting.rectangle(-l / 2, l / 2, -b / 2, b / 2)
    pressed = [(x * l, -y * b) for x, y in contact.outline]
    axes.add_patch(Polygon(pressed, color=HIGHLIGHT, label=Text("давит на грунт", "presses on the soil")(lang)))
    axes.add_patch(Polygon(base, fill=False, edgecolor=INK, lw=2))
    core = [(l / 6, 0), (0, b / 6), (-l / 6, 0), (0, -b / 6)]
    axes.add_patch(Polygon(core, fill=False, edgecolor=BLUE, ls="--", lw=1.5, label=Text("ядро сечения", "core")(lang)))
    axes.plot([-l / 2, l / 2, float("nan"), 0, 0], [0, 0, 0, -b / 2, b / 2], color=INK, lw=0.7, ls="-.")
    axes.plot(e, -e_b, "o", color=RED, ms=9, label=Text("равнодействующая", "resultant")(lang))
    for x, y in product((-0.5, 0.5), repeat=2):
        pressure = solution["p"] * contact.at(x, y)
        words = format_number(pressure, lang, 0) + Text(" кПа", " kPa")(lang)
        words = words if pressure > -0.5 else Text("отрыв", "lifts")(lang)
        drafting.caption(axes, (x * l, -y * b), words, "right" if x > 0 else "left", 6, color=RED if x + y > 0 else INK)
    drafting.dimension(
        axes,
        (-l / 2, b / 2 + line),
        (l / 2, b / 2 + line),
        parts.stated(solution, "l", lang) if "l" in solution else "",
        "below",
    )
    drafting.caption(
        axes, (-l / 2, 0), label("b = ", lang) + format_number(b, lang) + Text(" м", " m")(lang), "left", rotation=90
    )
    for key in _LISTED:
        if key in solution:
            axes.plot([], [], " ", label=parts.stated(solution, key, lang))
    figure.legend(loc="center left", bbox_to_anchor=(0.65, 0.5), frameon=False)
    parts.state_verdict(axes, solution, lang)


def _diagram(solution: Solution, e_x: float, e_y: float) -> Contact:
    """The one that the solution used: linear, unless it took the lift-off into account."""
    is_linear = solution["full_contact"] or (
        "e_b" in solution and "contact_share" not in solution and max(e_x, e_y) <= 1 / 6
    )
    return Contact(1, 12 * e_x, 12 * e_y) if is_linear else find_contact(e_x, e_y)
