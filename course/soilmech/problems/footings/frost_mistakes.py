"""Typical mistakes in finding the founding depth, and the book's rounding, which is not one."""

import math

from soilmech.norms.footings import frost
from soilmech.problems.deviations import alternative, mistake, redo
from soilmech.steps import StepContext, exact
from soilmech.text import Text


def _rounded_up(step: StepContext) -> float:
    return math.ceil(exact(10 * redo(step))) / 10


D_F_ROUNDED_UP = alternative("d-f-rounded-up", {frost.DESIGN_DEPTH: _rounded_up})
D_FROST_ROUNDED_UP = alternative("d-frost-rounded-up", {frost.DEPTH_BY_FROST: _rounded_up})
D_ROUNDED_UP = alternative(
    "d-rounded-up", dict.fromkeys((frost.FOUNDING_DEPTH, frost.FOUNDING_DEPTH_BY_FROST), _rounded_up)
)

WARM_MONTHS_COUNTED = mistake(
    "warm-months-counted",
    Text("Вы учли тёплые месяцы", "You counted the warm months"),
    Text(
        "В M_t входят только месяцы со средней температурой ниже нуля.",
        "M_t takes only the months whose mean temperature is below zero.",
    ),
    {frost.WINTER_SUM: lambda step: redo(step, monthly_temperatures=[*map(float, step.given["monthly_temperatures"])])},
)
CALENDAR_WINTER = mistake(
    "calendar-winter-only",
    Text("Вы учли только три зимних месяца", "You counted only the three winter months"),
    Text(
        "Сложены декабрь, январь и февраль. В M_t входят все морозные месяцы, в том числе осенние и весенние.",
        "This adds December, January and February. M_t takes every frosty month, in autumn and spring too.",
    ),
    {frost.WINTER_SUM: lambda step: -sum(min(float(step.given["monthly_temperatures"][i]), 0) for i in (0, 1, 11))},
)
LOAM_FACTOR = mistake(
    "d-0-of-loam",
    Text("Вы взяли d_0 как для суглинка", "You took the d_0 of a loam"),
    Text(
        "Супеси, пески и крупнообломочные грунты промерзают глубже суглинков, и d_0 у них свой.",
        "Sandy loams, sands and very coarse soils freeze deeper than loams, and have their own d_0.",
    ),
    {frost.SOIL_FACTOR: lambda step: frost.SOIL_FACTOR.read("clay").value},
)
BOTH_LEDGES = mistake(
    "projection-not-halved",
    Text("Вы не поделили вылет пополам", "You did not halve the projection"),
    Text(
        "Разность ширины подошвы и стены — это два вылета, наружный и внутренний.",
        "The base's width less the wall's is two projections, one outside and one inside.",
    ),
    {frost.PROJECTION: lambda step: 2 * redo(step)},
)
PROJECTION_IGNORED = mistake(
    "projection-ignored",
    Text("Вы не ввели поправку на вылет", "You left out the correction for the projection"),
    Text(
        "Табличный k_h годится при вылете до 0,5 м. Край широкой подошвы дальше от тепла, и k_h повышают.",
        "The tabulated k_h holds for a projection up to 0.5 m. A wide base reaches farther from the warmth: raise k_h.",
    ),
    dict.fromkeys((frost.THERMAL_FACTOR_BETWEEN, frost.THERMAL_FACTOR_WIDE), lambda step: step["k_h0"]),
)
WHOLE_ADDITION = mistake(
    "projection-not-interpolated",
    Text("Вы взяли поправку на вылет целиком", "You took the whole correction for the projection"),
    Text(
        "Полные 0,1 прибавляют при вылете от 1,5 м. Между 0,5 и 1,5 м прибавку находят интерполяцией.",
        "The full 0.1 is added from a projection of 1.5 m. Between 0.5 and 1.5 m the addition is interpolated.",
    ),
    {frost.THERMAL_FACTOR_BETWEEN: lambda step: redo(step, a_f=frost.WIDE_LEDGE)},
)
HEATING_IGNORED = mistake(
    "d-fn-for-d-f",
    Text("Вы взяли нормативную глубину промерзания вместо расчётной", "You took d_fn for the design frost depth"),
    Text(
        "d_fn относится к открытой площадке. У фундамента глубина промерзания другая: её получают умножением на k_h.",
        "d_fn is for open ground. At the footing the frost goes to another depth, found by multiplying by k_h.",
    ),
    {frost.DESIGN_DEPTH: lambda step: step["d_fn"]},
)
WATER_BY_OPEN_GROUND = mistake(
    "water-limit-from-d-fn",
    Text("Вы сравнили уровень воды с d_fn + 2 м", "You compared the water level with d_fn + 2 m"),
    Text(
        "Два метра отсчитывают от расчётной глубины промерзания d_f.",
        "The two metres are measured from the design frost depth d_f.",
    ),
    {
        frost.WATER_LIMIT: lambda step: redo(step, d_f=step["d_fn"]),
        frost.WATER: lambda step: "near" if exact(step["water_depth"] - step["d_fn"]) <= 2 else "deep",
    },
)
HALVED_WITHOUT_RIGHT = mistake(
    "frost-depth-halved",
    Text("Вы взяли половину d_f без оснований", "You halved d_f without grounds"),
    Text(
        "Половину d_f берут только при двух условиях сразу: суглинок или глина с I_L < 0,25 и глубокая вода.",
        "Half of d_f needs both conditions at once: a loam or clay with I_L < 0.25, and deep water.",
    ),
    {frost.DEPTH_SHARE: lambda step: min(redo(step), 0.5)},
)
DEPTHS_ADDED = mistake(
    "depths-added",
    Text("Вы сложили глубины", "You added the depths together"),
    Text(
        "Каждое условие задаёт свою наименьшую глубину; из них берут наибольшую, а не сумму.",
        "Each condition sets its own least depth. Take the greatest of them, not their sum.",
    ),
    {frost.FOUNDING_DEPTH: lambda step: step["d_frost"] + step["d_structural"]},
)
