"""Typical mistakes in designing a footing, the honest shortcuts, and the freedom to choose its size."""

import functools

from soilmech.norms.footings import basement, weak_layer
from soilmech.norms.footings import pressures as f
from soilmech.norms.footings import resistance as r
from soilmech.norms.settlement import stress
from soilmech.problems.deviations import FreeChoice, alternative, mistake, redo
from soilmech.steps import StepContext
from soilmech.text import Text

ANY_WIDTH = FreeChoice(("b",), lambda values: values["ok"])
ANY_SIDES = FreeChoice(("b", "l"), lambda values: values["ok"])


def _closed_form(key: str, step: StepContext) -> float:
    return r.exact_factors(step["phi"])[key]


CLOSED_FORM_M = alternative(
    "closed-form-m", {table: functools.partial(_closed_form, key) for key, table in r.FACTORS.items()}
)
CLOSED_FORM_ALPHA = alternative(
    "closed-form-alpha", {stress.ALPHA: lambda step: stress.exact_alpha(step["xi"], step["eta"])}
)

_RESISTANCES = (r.RESISTANCE, r.BASEMENT_RESISTANCE, weak_layer.WEAK_RESISTANCE, weak_layer.WEAK_BASEMENT_RESISTANCE)


def _whole_depth(step: StepContext) -> float:
    depth = step.given.get("d_b") or step["basement_depth"]
    return float(depth if step.step.computed else 0)


def _width_ignored(step: StepContext) -> float:
    return float(min(step.given.get("d_b") or step["basement_depth"], r.DEEPEST_BASEMENT))


BASEMENT_NOT_LIMITED = mistake(
    "d-b-not-limited",
    Text("Вы не ограничили глубину подвала", "You did not limit the basement depth"),
    Text(
        "В формулу R глубину подвала d_b вводят не больше 2 м, даже если подвал глубже. Так ошибается и книга в "
        "примере 18.",
        "R takes a basement depth d_b of no more than 2 m, however deep the basement is. The book makes this mistake "
        "too, in example 18.",
    ),
    {r.d_b: _whole_depth},
)
WIDE_BASEMENT = mistake(
    "wide-basement-counted",
    Text("Вы учли глубину широкого подвала", "You counted the depth of a wide basement"),
    Text(
        "Сравните ширину подвала с 20 м: для более широкого слагаемое с d_b пропадает.",
        "Compare the basement's width with 20 m: for a wider one the term with d_b drops out.",
    ),
    {r.d_b: _width_ignored},
)
DEPTH_FROM_SURFACE = mistake(
    "d-for-d-1",
    Text("Вы отсчитали глубину от поверхности", "You measured the depth from the surface"),
    Text(
        "При подвале в слагаемое с M_q идёт d_1, отсчитанная от пола подвала: грунт выпирает туда, где "
        "пригрузка меньше.",
        "With a basement the M_q term takes d_1, measured from the basement floor: the soil heaves where its cover is "
        "lightest.",
    ),
    {r.BASEMENT_RESISTANCE: lambda step: redo(step, d_1=step["d"])},
)
BASEMENT_TERM = mistake(
    "basement-term-with-m-q",
    Text("Вы умножили d_b на M_q", "You multiplied d_b by M_q"),
    Text("В слагаемом с глубиной подвала множитель равен (M_q − 1).", "The basement term has the factor (M_q − 1)."),
    {r.BASEMENT_RESISTANCE: lambda step: redo(step, d_b=step["d_b"] * step["M_q"] / (step["M_q"] - 1))},
)
FACTORS_LEFT_OUT = mistake(
    "service-factors-left-out",
    Text("Вы потеряли множитель перед скобкой", "You lost the factor before the brackets"),
    Text("Сумму в скобках нужно умножить на γ_c1·γ_c2/k.", "Multiply the sum in the brackets by γ_c1·γ_c2/k."),
    dict.fromkeys(_RESISTANCES, lambda step: redo(step, gamma_c1=1, gamma_c2=1, k=1)),
)
NEIGHBOURING_ROW = mistake(
    "m-from-next-row",
    Text("Вы взяли коэффициенты M из соседней строки", "You took the M factors from the next row"),
    Text(
        "M_γ, M_q и M_c взяты для угла на 1° меньше заданного. Так ошибается и книга в примере 16.",
        "M_γ, M_q and M_c were read for an angle 1° below the given one. The book does the same in example 16.",
    ),
    dict.fromkeys(r.FACTORS.values(), lambda step: redo(step, phi=step["phi"] - 1)),
)

_SHAPES = (f.STRIP.formulas, f.RECTANGLE.formulas)
ESTIMATE_WITHOUT_WEIGHT = mistake(
    "estimate-without-own-weight",
    Text("Вы не учли вес фундамента", "You left out the footing's weight"),
    Text(
        "Часть R_0 уходит на вес самого фундамента с грунтом: нагрузку делят на (R_0 − γ_m·d).",
        "Part of R_0 is spent on the footing and its fill, so the load is divided by (R_0 − γ_m·d).",
    ),
    dict.fromkeys((f.FIRST_WIDTH, f.FIRST_AREA), lambda step: redo(step, d=0)),
)
TOP_LOAD_ALONE = mistake(
    "own-weight-forgotten",
    Text("Вы взяли только нагрузку на обрез", "You counted only the load on top"),
    Text(
        "На основание давят ещё сам фундамент и грунт на его уступах.",
        "The footing itself and the fill on its ledges also bear on the ground.",
    ),
    dict.fromkeys((f.N_total, f.N_total_strip), lambda step: step["N"]),
)
FILL_IN_CONCRETE = mistake(
    "fill-over-whole-volume",
    Text("Вы не вычли из объёма грунта бетон", "You did not take the concrete out of the fill"),
    Text(
        "Грунт занимает не весь объём над подошвой: вычтите объём фундамента.",
        "The fill does not take up all the space above the base: subtract the volume of the footing.",
    ),
    {shape["N_fill"]: lambda step: redo(step, V=0) for shape in _SHAPES},
)
ECCENTRICITY_AT_TOP = mistake(
    "eccentricity-by-top-load",
    Text("Вы разделили момент на нагрузку на обрез", "You divided the moment by the load on top"),
    Text(
        "Эксцентриситет находят по полной нагрузке на уровне подошвы, с весом фундамента и грунта.",
        "The eccentricity comes from the whole load at the base, with the footing and the fill.",
    ),
    {f.ECCENTRICITY: lambda step: redo(step, N_total=step["N"])},
)
WRONG_SIDE = mistake(
    "edge-pressure-by-other-side",
    Text("Вы отнесли эксцентриситет не к той стороне", "You set the eccentricity against the wrong side"),
    Text(
        "В 6e/l входит та сторона подошвы, вдоль которой действует момент.",
        "6e/l takes the side of the base along which the moment acts.",
    ),
    {f.RECTANGLE.formulas[key]: lambda step: redo(step, l=step["b"]) for key in ("p_max", "p_min")},
)


def _linear_edge(sign: int, step: StepContext) -> float:
    side = step["l"] if "l" in step.given or "l" in step.earlier else step["b"]
    return float(step["p"] * (1 + sign * 6 * step["eccentricity"] / side))


TENSION = mistake(
    "tension-under-base",
    Text("Вы не учли отрыв подошвы", "You ignored lift-off"),
    Text(
        "Когда равнодействующая выходит из средней трети, формула p·(1 ± 6e/l) даёт растяжение, которого грунт не "
        "несёт. Эпюра становится треугольной.",
        "Once the resultant leaves the middle third, p·(1 ± 6e/l) gives tension, which soil cannot carry. "
        "The diagram becomes a triangle.",
    ),
    {f.p_max: functools.partial(_linear_edge, 1), f.p_min: functools.partial(_linear_edge, -1)},
)

HALF_RELATIVE_DEPTH = mistake(
    "z-for-2z-b",
    Text("Вы взяли z/b вместо 2z/b", "You took z/b for 2z/b"),
    Text("В таблицу α входят с ξ = 2z/b.", "The table of α is entered with ξ = 2z/b."),
    {stress.RELATIVE_DEPTH: lambda step: redo(step) / 2},
)
GROSS_PRESSURE = mistake(
    "gross-pressure",
    Text("Вы не вычли вес вынутого грунта", "You did not subtract the excavated soil"),
    Text(
        "На α умножают дополнительное давление p_0 = p − σ_zg,0, а не полное p.",
        "α multiplies the net pressure p_0 = p − σ_zg,0, not the whole of p.",
    ),
    {stress.NET_PRESSURE: lambda step: step["p"]},
)
OVERBURDEN_FROM_BASE = mistake(
    "weak-layer-overburden-from-base",
    Text("Вы отсчитали вес грунта от подошвы", "You counted the overburden from the base"),
    Text(
        "σ_zg считают от поверхности земли, то есть на глубине d + z.",
        "σ_zg is counted from the ground surface, that is, to the depth d + z.",
    ),
    {"sigma_zg": lambda step: redo(step) - step["sigma_zg0"]},
    problems=["weak-layer"],
)
REAL_DEPTH = mistake(
    "equivalent-footing-at-d",
    Text("Вы заложили условный фундамент на глубине d", "You put the equivalent footing at the depth d"),
    Text(
        "Подошва условного фундамента лежит на кровле слабого слоя: в R_z идёт глубина d + z.",
        "The equivalent footing stands on top of the weak layer, so R_z takes the depth d + z.",
    ),
    {weak_layer.WEAK_RESISTANCE: lambda step: redo(step, d_1=step["d"])},
)
SQUARE_FOR_RECTANGLE = mistake(
    "equivalent-footing-square",
    Text("Вы приняли условный фундамент квадратным", "You took the equivalent footing as a square"),
    Text(
        "√A_z годится только для квадратной подошвы. У прямоугольной сохраняется разность сторон, а лента "
        "остаётся лентой.",
        "√A_z suits only a square base. A rectangle keeps the difference of its sides, and a strip stays a strip.",
    ),
    dict.fromkeys((weak_layer.RECTANGLE_WIDTH, weak_layer.STRIP_WIDTH), lambda step: step["A_z"] ** 0.5),
)

PASSIVE_PRESSURE = mistake(
    "passive-for-active",
    Text("Вы взяли пассивное давление вместо активного", "You took the passive pressure for the active"),
    Text(
        "Засыпка давит на стену активно: в тангенсе стоит 45° − φ/2, а не 45° + φ/2.",
        "The backfill presses actively on the wall: the tangent takes 45° − φ/2, not 45° + φ/2.",
    ),
    {basement.EARTH_PRESSURE: lambda step: redo(step, phi_backfill=-step["phi_backfill"])},
)
SURCHARGE_FORGOTTEN = mistake(
    "wall-surcharge-forgotten",
    Text("Вы забыли нагрузку на поверхности", "You forgot the surface load"),
    Text(
        "Расчётная высота стены L включает слой грунта h_q, заменяющий нагрузку на поверхности.",
        "The design height L of the wall includes the layer h_q that stands for the surface load.",
    ),
    {basement.WALL_HEIGHT: lambda step: step["d"]},
)
FILL_TO_BASE = mistake(
    "fill-down-to-base",
    Text("Вы довели грунт на уступе до подошвы", "You took the fill down to the base"),
    Text(
        "Грунт лежит на плите, поэтому из высоты L вычитают высоту плиты. Без этого получается число книги "
        "в примере 18.",
        "The fill rests on the slab, so the slab's height comes off L. Leaving it in gives the book's number in "
        "example 18.",
    ),
    {basement.OUTER_FILL: lambda step: redo(step, slab_height=0)},
)
FILL_MOMENT_ADDED = mistake(
    "fill-moment-added",
    Text("Вы прибавили момент от грунта на уступе", "You added the moment of the fill"),
    Text(
        "Грунт на наружном уступе поворачивает фундамент навстречу боковому давлению: его момент вычитают.",
        "The fill on the outer ledge turns the footing against the earth pressure, so its moment is subtracted.",
    ),
    dict.fromkeys((basement.MOMENT, basement.OFFSET_MOMENT), lambda step: redo(step, e_1=-step["e_1"])),
)
