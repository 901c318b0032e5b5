"""Sizes, weights and base pressures of footings. A strip is calculated for 1 m of its length."""

from dataclasses import dataclass, replace
from functools import cache

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.footings.resistance import R, basement_depth, gamma_above
from soilmech.norms.loader import load_rows
from soilmech.norms.sources import DEFINITION, PRACTICE
from soilmech.steps import Formula, Quantity, Source, Status, verdict
from soilmech.text import Text

N = Quantity("N", "N_0", Text("нагрузка на обрез фундамента", "load on top of the footing"), u.KN, 1, "(0, 1e7]")
N_strip = replace(N, unit=u.KN_PER_M)
M = Quantity("M", "M", Text("момент на уровне подошвы", "moment at the base"), u.KN_M, 1, "[-1e8, 1e8]")
M_strip = replace(M, unit=u.KN_M_PER_M)
gamma_mean = q.gamma.named(
    "gamma_mean", "γ_m", Text("средний удельный вес фундамента с грунтом", "mean unit weight of footing and fill")
)
gamma_concrete = q.gamma.named("gamma_concrete", "γ_b", Text("удельный вес бетона", "unit weight of concrete"))
slab_height = Quantity("slab_height", "h_f", Text("высота плиты", "height of the slab"), u.M, 2, "(0, 10]")
wall_width = slab_height.named("wall_width", "b_w", Text("толщина стены", "thickness of the wall"))
pedestal_width = slab_height.named("pedestal_width", "b_p", Text("сторона подколонника", "side of the pedestal"))
size_step = Quantity("size_step", "Δ", Text("шаг размеров подошвы", "step of the base sizes"), u.M, 2, "[0.05, 1]")
side_ratio = Quantity("side_ratio", "b/l", Text("отношение сторон подошвы", "width over length"), range="[0.2, 1]")

b_0 = Quantity("b_0", "b_0", Text("ширина в первом приближении", "first estimate of the width"), u.M, 2, "(0, inf)")
A_0 = Quantity("A_0", "A_0", Text("площадь в первом приближении", "first estimate of the area"), u.M2, 2, "(0, inf)")
V = Quantity("V", "V", Text("объём фундамента", "volume of the footing"), u.M3, 2, "(0, inf)")
N_footing = Quantity("N_footing", "N_f", Text("вес фундамента", "weight of the footing"), u.KN, 1, "[0, inf)")
N_fill = N_footing.named("N_fill", "N_g", Text("вес грунта на уступах", "weight of the fill on the ledges"))
N_total = N_footing.named("N_total", "N", Text("нагрузка на уровне подошвы", "load at the base"))
N_footing_strip, N_fill_strip, N_total_strip = (replace(x, unit=u.KN_PER_M) for x in (N_footing, N_fill, N_total))
reserve = Quantity("reserve", "δ", Text("недогрузка основания", "unused share of the resistance"), u.PERCENT, 1)

eccentricity = Quantity("eccentricity", "e", Text("эксцентриситет", "eccentricity"), u.M, 3, "[0, inf)", book_digits=2)
core = eccentricity.named("core", "r", Text("радиус ядра сечения", "half-width of the middle third"))
contact_length = Quantity("contact_length", "l_c", Text("длина контакта", "length in contact"), u.M, 2, "(0, inf)")
p_max = q.p.named("p_max", "p_max", Text("наибольшее краевое давление", "greatest edge pressure"))
p_min = Quantity("p_min", "p_min", Text("наименьшее краевое давление", "least edge pressure"), u.KPA, 1)
p_limit = R.named("p_limit", "p_lim", Text("допустимое краевое давление", "limit of the edge pressure"))
fill_height = q.d.named(
    "fill_height", "d_g", Text("высота от подошвы до пола подвала", "height from the base to the floor")
)
INSIDE_BASEMENT = q.yes_or_no(
    "inside_basement", Text("фундамент стоит внутри подвала", "the footing is inside the basement")
)
FULL_CONTACT = verdict(
    "full_contact",
    Text("контакт подошвы с грунтом", "contact of the base with the soil"),
    Text("отрыва нет", "full contact"),
    Text("подошва отрывается", "the base lifts off"),
)

SLAB_WIDTHS = tuple(float(row["b"]) for row in load_rows("strip_slabs.csv"))
SLAB_SOURCE = Source(Text("сборные плиты ФЛ", "precast FL slabs"), Status.TWO_SOURCES)
WIDEST_CONFIRMED_SLAB = 2.0
# The course's own choice for footings cast in place: the usual formwork module, and a size beyond which a raft is due.
SIZE_STEP, WIDEST_CAST = 0.3, 6.0
SIDE_RATIO = 0.6
CONCRETE_WEIGHT, MEAN_WEIGHT = 23.0, 20.0

STRIP_SOURCE, _PAD, EDGE_SOURCE = (PRACTICE.at(f"пример {n}", f"example {n}") for n in (14, 15, 17))
FIRST_WIDTH = Formula(b_0, "N/(R_0 - gamma_mean*d)", (N, q.R_0, gamma_mean, q.d), STRIP_SOURCE)
FIRST_AREA = Formula(A_0, FIRST_WIDTH.expression, FIRST_WIDTH.inputs, _PAD)
FOOTING_WEIGHT = Formula(N_footing, "V*gamma_concrete", (V, gamma_concrete), STRIP_SOURCE)
TOTAL_LOAD = Formula(N_total, "N + N_footing + N_fill", (N, N_footing, N_fill), STRIP_SOURCE)
FILL_HEIGHT = Formula(fill_height, "d - basement_depth", (q.d, basement_depth), DEFINITION)
RESERVE = Formula(reserve, "(R - p)/R*100", (R, q.p), STRIP_SOURCE)
ECCENTRICITY = Formula(eccentricity, "Abs(M)/N_total", (M, N_total), EDGE_SOURCE)
EDGE_LIMIT = Formula(p_limit, "1.2*R", (R,), EDGE_SOURCE)


@dataclass(frozen=True)
class Shape:
    """The formulas that differ between a strip and a rectangle. A moment acts along `side`."""

    side: Quantity
    stem: Quantity
    moment: Quantity
    N_footing: Quantity
    N_total: Quantity
    formulas: dict[str, Formula]
    """By the key of their result, except for `mean_load` and `triangle`, the second ways to N_total and p_max."""

    def weighing(self, key: str, *, is_inside: bool) -> Formula:
        """Inside a basement the footing and its fill rise to the floor, not to the ground surface."""
        return _up_to_floor(self.formulas[key]) if is_inside else self.formulas[key]


@cache
def _up_to_floor(formula: Formula) -> Formula:
    inputs = [fill_height.named("d") if quantity is q.d else quantity for quantity in formula.inputs]
    return replace(formula, inputs=inputs)


def _shape(sides: tuple[Quantity, ...], stem: Quantity, section: str, source: Source) -> Shape:
    side, area = sides[-1], "*".join(quantity.key for quantity in sides)
    s, e = side.key, eccentricity
    moment, weight, fill, total = (
        (M, N_footing, N_fill, N_total) if len(sides) > 1 else (M_strip, N_footing_strip, N_fill_strip, N_total_strip)
    )
    return Shape(
        side,
        stem,
        moment,
        weight,
        total,
        {
            "V": Formula(
                V, f"{area}*slab_height + {section}*(d - slab_height)", (*sides, slab_height, stem, q.d), source
            ),
            "N_fill": Formula(fill, f"({area}*d - V)*gamma_above", (*sides, q.d, V, gamma_above), source),
            "mean_load": Formula(total, f"N + {area}*d*gamma_mean", (N, *sides, q.d, gamma_mean), EDGE_SOURCE),
            "p": Formula(q.p, f"N_total/({area})", (N_total, *sides), source),
            "core": Formula(core, f"{s}/6", (side,), DEFINITION),
            "p_max": Formula(p_max, f"p*(1 + 6*eccentricity/{s})", (q.p, e, side), EDGE_SOURCE),
            "p_min": Formula(p_min, f"p*(1 - 6*eccentricity/{s})", (q.p, e, side), EDGE_SOURCE),
            "contact_length": Formula(contact_length, f"3*({s}/2 - eccentricity)", (side, e), DEFINITION),
            "triangle": Formula(p_max, f"2*p*{s}/contact_length", (q.p, side, contact_length), DEFINITION),
        },
    )


STRIP = _shape((q.b,), wall_width, "wall_width", STRIP_SOURCE)
RECTANGLE = _shape((q.b, q.l), pedestal_width, "pedestal_width**2", _PAD)
