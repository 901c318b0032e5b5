"""The founding depth of an outer footing, by frost and by the structure (practice examples 12 and 13)."""

from dataclasses import dataclass

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.footings import frost
from soilmech.norms.identification import sand
from soilmech.norms.sources import SNIP_1983
from soilmech.problems.data_review import refuse_dropped
from soilmech.problems.deviations import declared_in
from soilmech.problems.footings import frost_mistakes
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.text import Text

_MONTHS = 12
_NO_WATER = Text(
    "Уровень подземных вод (water_depth) не задан: считаем, что их нет. Если они не глубже d_f + 2 м, "
    "подошву нужно заложить не выше d_f = {d_f}.",
    "No groundwater level (water_depth) is given, so there is taken to be none. If it lies within d_f + 2 m, "
    "the base must go down to d_f = {d_f}.",
)
_NO_PROJECTION = Text(
    "Ширина подошвы (footing_width) не задана: вылет принят не больше 0,5 м. При большем вылете k_h выше, но не "
    "более чем на 0,1.",
    "No width of the base (footing_width) is given, so its projection is taken as 0.5 m at most. A greater one "
    "raises k_h by up to 0.1.",
)


@dataclass(frozen=True)
class Site:
    """What the section shows besides the steps."""

    soil: str
    temperatures: list[float]


@problem(
    "founding-depth", Text("Глубина заложения фундамента", "Founding depth"), deviations=declared_in(frost_mistakes)
)
def founding_depth(calc: Calculation, given: Given) -> None:
    soil = _soil(given)
    d_frost, temperatures = record_frost(calc, given, soil, soil)
    d = _deeper(calc, given, d_frost)
    if "water_depth" in given.entries and exact(given.number(q.water_depth)) < exact(d):
        calc.warn(
            Text(
                "Подошва ниже уровня подземных вод: понадобятся водопонижение и гидроизоляция.",
                "The base is below the groundwater level: the work needs dewatering and waterproofing.",
            )
        )
    calc.keep(Site(soil, temperatures))
    refuse_dropped(given)


def record_frost(calc: Calculation, given: Given, freezing: str, bearing: str) -> tuple[float, list[float]]:
    """The least depth that frost allows, and the monthly temperatures if they are known."""
    temperatures = _temperatures(given)
    d_fn = given.number(frost.d_fn) if given.has(frost.d_fn) else _frost_depth(calc, given, freezing, temperatures)
    d_f = calc.formula(frost.DESIGN_DEPTH, k_h=_thermal_factor(calc, given), d_fn=d_fn)
    row = _row(calc, given, bearing)
    k_d = calc.read(frost.DEPTH_SHARE, row, _water(calc, given, row, d_f))
    return calc.formula(frost.DEPTH_BY_FROST, k_d=k_d, d_f=d_f), temperatures


def _soil(given: Given) -> str:
    """A sand may also be named as in the other problems: `sand = "fine"`."""
    if given.has(frost.SOIL) and given.raw["soil"] != "sand":
        return given.choice(frost.SOIL)
    if given.has(frost.SOIL) or given.has(sand.SAND):
        return f"{given.choice(sand.SAND)}_sand"
    return given.choice(frost.SOIL)


def _temperatures(given: Given) -> list[float]:
    """The monthly temperatures, unless the climate is given as d_fn or M_t."""
    sources = [key for key in ("d_fn", "M_t", "monthly_temperatures", "city") if given.has(key)]
    if len(sources) != 1:
        message = Text(
            "Климат задаётся ровно одним из ключей: d_fn, M_t, monthly_temperatures, city. Сейчас задано: {keys}.",
            "The climate takes exactly one of the keys d_fn, M_t, monthly_temperatures, city. Given now: {keys}.",
        )
        raise InputError(message.format(keys=", ".join(sources) or Text("ничего", "none")))
    if given.has(frost.CITY):
        return frost.CLIMATE[given.choice(frost.CITY)]
    temperatures = given.series(frost.monthly_temperatures) if given.has(frost.monthly_temperatures) else []
    if 0 < len(temperatures) != _MONTHS and (len(temperatures) > _MONTHS or max(temperatures) > 0):
        message = Text(
            "В monthly_temperatures значений {count}. Нужны все 12 месяцев или только морозные, со знаком минус.",
            "monthly_temperatures has {count} values. Give all 12 months, or only the frosty ones with a minus sign.",
        )
        raise InputError(message.format(count=len(temperatures)))
    return temperatures


def _frost_depth(calc: Calculation, given: Given, soil: str, temperatures: list[float]) -> float:
    if soil not in frost.GROUPS:
        message = Text(
            "Для скального грунта множителя d_0 в нормах нет: задайте d_fn.",
            "The norm has no factor d_0 for rock: give d_fn.",
        )
        raise InputError(message)
    M_t = _winter_sum(calc, given, temperatures) if temperatures else given.number(frost.M_t)
    d_fn = calc.formula(frost.CHARACTERISTIC_DEPTH, d_0=calc.read(frost.SOIL_FACTOR, frost.GROUPS[soil]), M_t=M_t)
    if exact(d_fn) > frost.GREATEST_FORMULA_DEPTH:
        message = Text(
            "По формуле выходит d_fn = {d_fn}, а она верна только до 2,5 м. "
            "Задайте d_fn по наблюдениям или теплотехническому расчёту.",
            "The formula gives d_fn = {d_fn} but holds only up to 2.5 m. "
            "Give d_fn from observations or a thermal analysis.",
        )
        raise InputError(message.format(d_fn=frost.d_fn.write(d_fn)))
    return d_fn


def _winter_sum(calc: Calculation, given: Given, temperatures: list[float]) -> float:
    if given.has(frost.CITY):
        title = Text("Среднемесячные температуры, °C", "Mean monthly temperatures, °C")
        months = [Text.same(str(month)) for month in range(1, _MONTHS + 1)]
        calc.table("climate", title + Text.same(": ") + frost.CLIMATE_SOURCE.citation, months, [temperatures])
    if len(temperatures) == _MONTHS and exact(sum(temperatures)) < 0:
        calc.warn(
            Text(
                "Среднегодовая температура ниже нуля: возможна многолетняя мерзлота, а к ней этот расчёт не применим.",
                "The mean annual temperature is below zero: there may be permafrost, which this method does not cover.",
            )
        )
    if frosts := [month for month in temperatures if month < 0]:
        return calc.formula(frost.WINTER_SUM, monthly_temperatures=frosts)
    return calc.take(frost.M_t, 0, Text("морозных месяцев нет", "no month is below zero"))


def _thermal_factor(calc: Calculation, given: Given) -> float:
    floor = given.choice(frost.FLOOR)
    if floor == "unheated":
        for described in (frost.footing_width, frost.wall_width, frost.a_f, frost.indoor_temperature):
            given.optional(described)
        reason = Text("здание не отапливается", "the building is not heated")
        return calc.take(frost.k_h, frost.UNHEATED_FACTOR, reason, source=SNIP_1983)
    a_f = _projection(calc, given)
    k_h0 = calc.read(frost.THERMAL_FACTOR, floor, _column(calc, given.number(frost.indoor_temperature)))
    if a_f is None:
        calc.warn(_NO_PROJECTION)
        return calc.take(frost.k_h, k_h0, Text("без поправки на вылет", "with no correction for the projection"))
    if narrow := compare(frost.a_f.of(a_f), "<=", frost.NARROW_LEDGE):
        reason = Text("вылет мал, поправка не нужна", "the projection is small, so no correction applies")
        return calc.take(frost.k_h, k_h0, reason, narrow, source=frost.THERMAL_SOURCE)
    if exact(a_f) >= frost.WIDE_LEDGE:
        return calc.formula(frost.THERMAL_FACTOR_WIDE, k_h0=k_h0)
    return calc.formula(frost.THERMAL_FACTOR_BETWEEN, k_h0=k_h0, a_f=a_f)


def _projection(calc: Calculation, given: Given) -> float | None:
    if given.has(frost.a_f):
        return given.number(frost.a_f)
    if not given.has(frost.footing_width):
        given.optional(frost.wall_width)
        return None
    b, wall = given.number(frost.footing_width), given.number(frost.wall_width)
    if exact(wall) > exact(b):
        message = Text(
            "Стена (wall_width = {wall} м) шире подошвы (footing_width = {b} м). Оба размера задаются в метрах.",
            "The wall (wall_width = {wall} m) is wider than the base (footing_width = {b} m). Both are in metres.",
        )
        raise InputError(message.format(wall=wall, b=b))
    return calc.formula(frost.PROJECTION, footing_width=b, wall_width=wall)


def _column(calc: Calculation, temperature: float) -> float:
    """The table is not interpolated. The last column stands for any warmer room."""
    assert frost.THERMAL_FACTOR.columns is not None
    columns: tuple[float, ...] = frost.THERMAL_FACTOR.columns.points
    if temperature < columns[0]:
        message = Text(
            "Температура в помещении t = {t} °C ниже нуля, а таблица k_h начинается с 0 °C. "
            "Для неотапливаемого здания задайте floor = unheated.",
            "The indoor temperature t = {t} °C is below zero, and the table of k_h starts at 0 °C. "
            "For an unheated building give floor = unheated.",
        )
        raise InputError(message.format(t=temperature))
    column = max(point for point in columns if point <= exact(temperature))
    if column < exact(temperature) < columns[-1]:
        message = Text(
            "Столбца для {t} °C в таблице k_h нет. Норма велит округлять, а не интерполировать; "
            "в запас взят более холодный столбец, {column} °C.",
            "The table of k_h has no column for {t} °C. The norm rounds rather than interpolates; "
            "the colder column, {column} °C, is taken to be safe.",
        )
        calc.warn(message.format(t=temperature, column=column))
    return column


def _row(calc: Calculation, given: Given, soil: str) -> str:
    if soil not in frost.ROWS_BY_LIQUIDITY:
        given.has(q.I_L)  # It is harmless here, and stays behind when a menu swaps a loam for a sand.
        row = "fine_sand" if frost.GROUPS.get(soil) == "fine" else "draining"
        return calc.decide(frost.ROW, row, source=frost.DEPTH_SOURCE)
    bound, below, above = frost.ROWS_BY_LIQUIDITY[soil]
    firm = compare(q.I_L.of(given.number(q.I_L)), "<", bound)
    return calc.decide(frost.ROW, below if firm else above, firm, source=frost.DEPTH_SOURCE)


def _water(calc: Calculation, given: Given, row: str, d_f: float) -> str:
    shares = {frost.DEPTH_SHARE.read(row, water).value for water in frost.WATER.terms}
    if not given.has(q.water_depth):
        if len(shares) > 1:
            calc.warn(_NO_WATER.format(d_f=frost.d_f.write(d_f)))
            return calc.decide(frost.WATER, "deep", reason=Text("воды не встречены", "no water was met"))
        calc.note(Text("Для этого грунта положение воды не важно.", "For this soil the water level does not matter."))
        return "near"
    d_w = given.number(q.water_depth)
    near = compare(q.water_depth.of(d_w), "<=", frost.water_limit.of(calc.formula(frost.WATER_LIMIT, d_f=d_f)))
    return calc.decide(frost.WATER, "near" if near else "deep", near, source=frost.DEPTH_SOURCE)


def _deeper(calc: Calculation, given: Given, d_frost: float) -> float:
    if given.has(frost.structural_heights):
        d_structural = calc.formula(frost.DEPTH_BY_STRUCTURE, structural_heights=given.series(frost.structural_heights))
        return calc.formula(frost.FOUNDING_DEPTH, d_frost=d_frost, d_structural=d_structural)
    d = calc.formula(frost.FOUNDING_DEPTH_BY_FROST, d_frost=d_frost)
    if not exact(d):
        calc.warn(
            Text(
                "Промерзание глубину не ограничивает: нуль здесь не глубина заложения. Её определят конструкция "
                "фундамента и толщина растительного слоя.",
                "Frost sets no depth here, so zero is not a founding depth. The footing's own height and the topsoil "
                "will set it.",
            )
        )
    elif given.choice(frost.FLOOR) == "basement":
        calc.warn(
            Text(
                "Подошва должна быть и ниже пола подвала: задайте structural_heights.",
                "The base must also lie below the basement floor: give structural_heights.",
            )
        )
    return d
