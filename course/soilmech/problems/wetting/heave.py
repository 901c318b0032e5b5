"""The heave of a footing on a swelling clay that is wetted from above."""

import math
from dataclasses import dataclass

from soilmech.norms import quantities as q
from soilmech.norms.curves import read_or_take_end
from soilmech.norms.settlement import stress
from soilmech.norms.wetting import swelling as norm
from soilmech.problems.data_review import refuse_dropped
from soilmech.problems.deviations import declared_in
from soilmech.problems.footings import mistakes as footing_mistakes
from soilmech.problems.inputs import width_and_length
from soilmech.problems.registry import problem
from soilmech.problems.wetting.swelling_test import SwellingCurve, read_curve
from soilmech.steps import Calculation, Given, Quantity, compare, exact
from soilmech.text import Text

_MOST_SUBLAYERS = 400
_COLUMNS = (q.z, q.h, stress.sigma_zp, q.sigma_zg, norm.sigma_ad, norm.sigma_tot, norm.eps_sw, norm.k_sw, norm.heave_i)
_DOUBTFUL = Text(
    "Использована ячейка k_g = 0,77 (оба отношения равны 5). Так напечатано, но по ходу таблицы ожидается около 0,57; "
    "подъём может быть занижен.",
    "The cell k_g = 0.77 (both ratios 5) is used. It is as printed, but the trend of the table gives about 0.57, "
    "so the heave may be too low.",
)
_END_FACTOR = Text(
    "k_sw задан для напряжений от 50 до 300 кПа; за этими пределами взято крайнее значение.",
    "k_sw is given for stresses from 50 to 300 kPa; beyond them the end value is taken.",
)


@dataclass(frozen=True)
class Sublayer:
    """z is the depth of its middle below the base. The fields are the columns of the table."""

    z: float
    h: float
    sigma_zp: float
    sigma_zg: float
    sigma_ad: float
    sigma_tot: float
    eps_sw: float
    k_sw: float
    heave: float


@dataclass(frozen=True)
class _Setting:
    b: float
    d: float
    gamma: float
    eta: float
    p_0: float
    wetted_ratio: float | None
    B: float
    curve: SwellingCurve


@problem(
    "heave",
    Text("Подъём фундамента при набухании глины", "Heave of a footing on a swelling clay"),
    deviations=declared_in(footing_mistakes),
)
def heave(calc: Calculation, given: Given) -> None:
    setting = _read_setting(calc, given)
    sublayers: list[Sublayer] = []
    for number, (z, h) in enumerate(_cut(calc, given, setting.d), start=1):
        title = Text("Элементарный слой {number}", "Sublayer {number}").format(number=number)
        found = _sublayer(calc.part(f"sublayer{number}", title, hidden=True), setting, z, h)
        sublayers.append(found)
        calc.keep(found)
        # Under the footing the load alone may hold the clay down; only the soil's weight holds it for good.
        if min(found.sigma_tot, found.sigma_zg + found.sigma_ad) >= setting.curve.p_sw:
            break
    rows = [list(vars(found).values()) for found in sublayers]
    calc.table("sublayers", Text("Подъём по слоям", "Heave by sublayers"), _COLUMNS, rows)
    swollen = [found for found in sublayers if found.heave]
    _review(calc, setting, swollen)
    reason = Text(
        "от подошвы до низа последнего набухающего слоя", "from the base to the bottom of the last that swells"
    )
    calc.take(norm.H_sw, swollen[-1].z + swollen[-1].h / 2 if swollen else 0, reason, source=norm.ZONE_SOURCE)
    total = calc.formula(norm.HEAVE, heave_i=[found.heave for found in swollen] or [0.0])
    check_movement(calc, given, norm.heave, total)
    refuse_dropped(given)


def record_heave_factor(calc: Calculation, sigma_tot: float) -> float:
    return read_or_take_end(calc, norm.HEAVE_FACTOR, sigma_tot, Text("крайнее значение", "the end value"))


def check_movement(calc: Calculation, given: Given, quantity: Quantity, movement: float) -> None:
    if (limit := given.optional(norm.limit)) is not None:
        calc.check(q.ok, compare(quantity.of(movement), "<=", norm.limit.of(limit)), source=norm.SECTION)


def _read_setting(calc: Calculation, given: Given) -> _Setting:
    curve = read_curve(calc, given)
    calc.keep(curve)
    b, l = width_and_length(calc, given.number(q.b), given.optional(q.l))
    d, gamma, eta = given.number(q.d), given.number(q.gamma), stress.record_aspect_ratio(calc, b, l)
    sigma_zg0 = calc.formula(stress.OVERBURDEN, stress.sigma_zg0, gamma=[gamma], h=[d])
    p_0 = calc.formula(stress.NET_PRESSURE, p=given.number(q.p), sigma_zg0=sigma_zg0)
    wetted_ratio, B = None, math.inf
    if given.has(norm.B_w) or given.has(norm.L_w):
        B_w, L_w = sorted([given.number(norm.B_w), given.number(norm.L_w)])
        wetted_ratio, B = calc.formula(norm.WETTED_RATIO, L_w=L_w, B_w=B_w), given.optional(norm.B) or B_w
    return _Setting(b, d, gamma, eta, p_0, wetted_ratio, B, curve)


def _cut(calc: Calculation, given: Given, d: float) -> list[tuple[float, float]]:
    """The middle and the thickness of each sublayer."""
    depth, step = given.number(norm.thickness), given.number(norm.sublayer, norm.SUBLAYER)
    water = given.optional(q.water_depth)
    if water is not None and water - norm.CAPILLARY_ZONE - d < depth:
        depth = max(water - norm.CAPILLARY_ZONE - d, 0.0)
        calc.note(
            Text(
                "Зона набухания кончается не ниже чем в 3 м над уровнем подземных вод.",
                "The swelling zone ends at least 3 m above the groundwater level.",
            )
        )
    count = math.ceil(exact(depth / step))
    if count > _MOST_SUBLAYERS:
        raise given.error(Text("Слишком много слоёв: увеличьте sublayer.", "Too many sublayers: increase sublayer."))
    slices = [(index * step, min(step, depth - index * step)) for index in range(count)]
    return [(exact(top + h / 2), exact(h)) for top, h in slices]


def _sublayer(calc: Calculation, setting: _Setting, z: float, h: float) -> Sublayer:
    alpha = stress.record_alpha(calc, z, setting.b, setting.eta)
    sigma_zp = calc.formula(stress.ADDED_STRESS, alpha=alpha, p_0=setting.p_0)
    sigma_zg = calc.formula(norm.OVERBURDEN, gamma=setting.gamma, d=setting.d, z=z)
    sigma_ad = _dry_ground_stress(calc, setting, z)
    sigma_tot = calc.formula(norm.TOTAL_STRESS, sigma_zp=sigma_zp, sigma_zg=sigma_zg, sigma_ad=sigma_ad)
    if math.isfinite(setting.curve.p_sw) and (
        held := compare(norm.sigma_tot.of(sigma_tot), ">=", norm.p_sw.of(setting.curve.p_sw))
    ):
        eps_sw = calc.take(norm.eps_sw, 0, Text("давление не даёт набухать", "the stress prevents swelling"), held)
    else:
        eps_sw = calc.read(setting.curve.table, sigma_tot)
    k_sw = record_heave_factor(calc, sigma_tot)
    rise = calc.formula(norm.LAYER_HEAVE, eps_sw=eps_sw, h=h, k_sw=k_sw)
    return Sublayer(z, h, sigma_zp, sigma_zg, sigma_ad, sigma_tot, eps_sw, k_sw, rise)


def _dry_ground_stress(calc: Calculation, setting: _Setting, z: float) -> float:
    if setting.wetted_ratio is None:
        return calc.take(norm.sigma_ad, 0, Text("замочена вся площадка", "the whole site is wetted"))
    ratio = calc.formula(norm.DEPTH_RATIO, d=setting.d, z=z, B=setting.B)
    if shallow := compare(norm.depth_ratio.of(ratio), "<", norm.DRY_GROUND_FACTOR.rows.points[0]):
        k_g = calc.take(norm.k_g, 0, Text("сухой массив далеко", "the dry ground is far off"), shallow)
    else:
        k_g = calc.read(norm.DRY_GROUND_FACTOR, ratio, setting.wetted_ratio)
    return calc.formula(norm.DRY_GROUND_STRESS, k_g=k_g, gamma=setting.gamma, d=setting.d, z=z)


def _review(calc: Calculation, setting: _Setting, swollen: list[Sublayer]) -> None:
    low, high = norm.HEAVE_FACTOR.rows.points
    if any(not low <= exact(found.sigma_tot) <= high for found in swollen):
        calc.warn(_END_FACTOR)
    deep, long = norm.DOUBTFUL_CELL
    if (setting.wetted_ratio or 0) > long and any(
        step.subject == norm.depth_ratio and float(step.value) > deep for step in calc.steps.values()
    ):
        calc.warn(_DOUBTFUL)
