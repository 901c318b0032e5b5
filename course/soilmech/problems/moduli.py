"""The deformation modulus from a plate load test and from an oedometer test (practice examples 8 and 9)."""

from dataclasses import dataclass
from itertools import pairwise

from soilmech.errors import InputError
from soilmech.norms import clay, moduli
from soilmech.norms import quantities as q
from soilmech.norms.curves import measured_curve
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Category, Given, Quantity, Source, Table, compare, exact
from soilmech.text import Text

_LOG = Text("журнал испытания", "test log")
_BOOK = Category(
    "book",
    Text("методика", "method"),
    {
        "practice": Text("практикум: m_v через e_1", "practice book: m_v from e_1"),
        "textbook": Text("учебник: m_v через e_0", "textbook: m_v from e_0"),
    },
)
_STEEPENING = 2.0
"""The straight part of a load–settlement curve ends where a load step is this many times steeper than the last."""


@dataclass(frozen=True)
class _Curve:
    """Readings against rising pressure, and the interval in which the modulus is found."""

    pressures: list[float]
    readings: list[float]
    p_1: float
    p_2: float

    def ends(self, calc: Calculation, first: Quantity, second: Quantity) -> tuple[float, float]:
        points = list(zip(self.pressures, self.readings, strict=True))
        start, end = (
            calc.read(measured_curve(result, _LOG.capitalised(), Source(_LOG), moduli.p_MPa, points), pressure)
            for result, pressure in ((first, self.p_1), (second, self.p_2))
        )
        if exact(start) == exact(end):
            message = Text(
                "{first} = {second}: в интервале от {p_1} до {p_2} МПа грунт не сжался, и модуль найти нельзя. "
                "Проверьте отсчёты или расширьте интервал (p_1, p_2).",
                "{first} = {second}: the soil did not compress from {p_1} to {p_2} MPa, so it has no modulus there. "
                "Check the readings or widen the interval (p_1, p_2).",
            )
            raise InputError(message.format(first=first.symbol, second=second.symbol, p_1=self.p_1, p_2=self.p_2))
        return start, end


def _curve(given: Given, reading: Quantity, *, rises: bool) -> _Curve:
    pressures = given.series(moduli.p_MPa, at_least=2)
    readings = given.series(reading, length=len(pressures))
    for (p_a, a), (p_b, b) in pairwise(zip(pressures, readings, strict=True)):
        if exact(p_b) <= exact(p_a):
            message = Text(
                "Давления p_MPa должны возрастать, а после {p_a} идёт {p_b}. Оставьте только ветвь нагружения.",
                "The pressures p_MPa must rise, but {p_b} follows {p_a}. Keep only the loading branch.",
            )
            raise InputError(message.format(p_a=p_a, p_b=p_b))
        if exact(b - a if rises else a - b) < 0:
            message = Text(
                "{name} ({key}): при p = {p} МПа после {a} идёт {b}, будто грунт поднялся. Проверьте отсчёт.",
                "{name} ({key}): at p = {p} MPa, {b} follows {a}, as if the soil rose under load. Check the reading.",
            )
            raise InputError(message.format(name=reading.name.capitalised(), key=reading.key, p=p_b, a=a, b=b))
    p_1, p_2 = map(given.number, (moduli.p_1, moduli.p_2), moduli.WORKING_INTERVAL)
    if not exact(pressures[0]) <= exact(p_1) < exact(p_2) <= exact(pressures[-1]):
        message = Text(
            "Интервал от p_1 = {p_1} до p_2 = {p_2} МПа должен идти по возрастанию и лежать в пределах испытания: "
            "от {low} до {high} МПа. Задайте другие p_1 и p_2.",
            "The interval from p_1 = {p_1} to p_2 = {p_2} MPa must rise and lie within the test: "
            "from {low} to {high} MPa. Give other p_1 and p_2.",
        )
        raise InputError(message.format(p_1=p_1, p_2=p_2, low=pressures[0], high=pressures[-1]))
    return _Curve(pressures, readings, p_1, p_2)


def _given_or_read(calc: Calculation, given: Given, table: Table, soil: str) -> float:
    return given.number(table.result) if given.has(table.result) else calc.read(table, soil)


@problem("plate-load", Text("Модуль деформации по испытанию штампом", "Deformation modulus from a plate load test"))
def plate_load(calc: Calculation, given: Given) -> None:
    soil = given.choice(moduli.SOIL)
    diameter = _plate_diameter(calc, given)
    curve = _curve(given, moduli.s_mm, rises=True)
    omega = given.number(moduli.omega, moduli.ROUND_PLATE_FACTOR)
    nu = _given_or_read(calc, given, moduli.POISSON, soil)
    s_1, s_2 = curve.ends(calc, moduli.s_1, moduli.s_2)
    _review_straightness(calc, curve)
    E = calc.formula(
        moduli.PLATE_MODULUS,
        omega=omega,
        plate_diameter=diameter,
        nu=nu,
        p_1=curve.p_1,
        p_2=curve.p_2,
        s_1=s_1,
        s_2=s_2,
    )
    if given.has(moduli.nu) and not given.has(moduli.beta):
        beta = calc.formula(moduli.BETA_BY_POISSON, nu=nu)
    else:
        beta = _given_or_read(calc, given, moduli.BETA["practice"], soil)
    calc.classify(moduli.COMPRESSIBILITY_SCALE, calc.formula(moduli.VOLUME_COMPRESSIBILITY_BY_MODULUS, beta=beta, E=E))


def _plate_diameter(calc: Calculation, given: Given) -> float:
    if given.has(moduli.plate_diameter):
        given.optional(moduli.test_depth)
        return given.number(moduli.plate_diameter)
    shallow = compare(moduli.test_depth.of(given.number(moduli.test_depth)), "<=", moduli.PIT_DEPTH)
    if shallow:
        diameter, reason = moduli.PIT_PLATE, Text("штамп площадью 5000 см²", "the plate of 5000 cm²")
    else:
        diameter, reason = moduli.BOREHOLE_PLATE, Text("штамп площадью 600 см²", "the plate of 600 cm²")
    return calc.take(moduli.plate_diameter, diameter, reason, shallow, source=moduli.PLATE_SOURCE)


def _review_straightness(calc: Calculation, curve: _Curve) -> None:
    """Record where the curve turns down, if it does. The first load step beds the plate in and is skipped."""
    points = list(zip(curve.pressures, curve.readings, strict=True))
    slopes = [(p_a, (s_b - s_a) / (p_b - p_a)) for (p_a, s_a), (p_b, s_b) in pairwise(points)]
    for (_, before), (pressure, after) in pairwise(slopes[1:] if curve.p_1 > curve.pressures[0] else slopes):
        if before > 0 and exact(after / before) >= _STEEPENING:
            reason = Text("дальше осадка растёт по меньшей мере вдвое быстрее", "beyond it the slope at least doubles")
            calc.take(moduli.p_linear, pressure, reason)
            if exact(curve.p_2) > exact(pressure):
                message = Text(
                    "Интервал выходит за прямой участок, который кончается при p = {p} МПа: модуль занижен.",
                    "The interval runs past the straight part, which ends at p = {p} MPa: the modulus is too low.",
                )
                calc.warn(message.format(p=pressure))
            return


@problem(
    "oedometer-modulus",
    Text("Модуль деформации по компрессионному испытанию", "Deformation modulus from an oedometer test"),
)
def oedometer_modulus(calc: Calculation, given: Given) -> None:
    soil = given.choice(moduli.SOIL)
    book = given.choice(_BOOK) if given.has(_BOOK) else "practice"
    curve = _curve(given, q.e, rises=False)
    e_0 = given.optional(moduli.e_0) or _initial_void_ratio(calc, curve)
    e_1, e_2 = curve.ends(calc, moduli.e_1, moduli.e_2)
    m_0 = calc.formula(moduli.COMPRESSIBILITY_COEFFICIENT, e_1=e_1, e_2=e_2, p_1=curve.p_1, p_2=curve.p_2)
    if book == "practice":
        m_v = calc.formula(moduli.VOLUME_COMPRESSIBILITY, m_0=m_0, e_1=e_1)
    else:
        m_v = calc.formula(moduli.VOLUME_COMPRESSIBILITY_BY_INITIAL, m_0=m_0, e_0=e_0)
    calc.classify(moduli.COMPRESSIBILITY_SCALE, m_v)
    E_k = calc.formula(moduli.LABORATORY_MODULUS, beta=_given_or_read(calc, given, moduli.BETA[book], soil), m_v=m_v)
    calc.formula(moduli.CORRECTED_MODULUS, m_k=_correction(calc, given, soil, e_0, curve), E_k=E_k)


def _initial_void_ratio(calc: Calculation, curve: _Curve) -> float:
    if curve.pressures[0] > 0:
        calc.warn(
            Text(
                "Отсчёта при p = 0 нет, и за e_0 принят первый отсчёт. Если e_0 известен, задайте его.",
                "There is no reading at p = 0, so the first one stands for e_0. Give e_0 if you know it.",
            )
        )
    return calc.take(moduli.e_0, curve.readings[0], Text("первый отсчёт журнала", "the first reading of the log"))


def _correction(calc: Calculation, given: Given, soil: str, e_0: float, curve: _Curve) -> float:
    I_L = given.optional(q.I_L)
    if given.has(moduli.m_k):
        return given.number(moduli.m_k)
    if soil not in clay.SOIL.terms:
        calc.warn(
            Text(
                "Коэффициент m_k есть только для глинистых грунтов, поэтому модуль остался лабораторным.",
                "The factor m_k exists only for clayey soils, so the modulus remains a laboratory value.",
            )
        )
        return calc.take(moduli.m_k, 1, Text("без поправки", "no correction"))
    if I_L is not None and exact(I_L) > moduli.CORRECTION_LIQUIDITY_LIMIT:
        message = Text(
            "Таблица m_k составлена для I_L ≤ 0,75, а у грунта I_L = {I_L}. Задайте m_k сами; без поправки m_k = 1.",
            "The table of m_k covers I_L ≤ 0.75, and the soil has I_L = {I_L}. Give m_k yourself; 1 is no correction.",
        )
        raise InputError(message.format(I_L=I_L))
    if (exact(curve.p_1), exact(curve.p_2)) != moduli.WORKING_INTERVAL:
        calc.warn(
            Text(
                "Коэффициенты m_k получены для интервала 0,1–0,2 МПа; в другом интервале E — лишь оценка.",
                "The factors m_k were found for 0.1–0.2 MPa; in another interval E is only an estimate.",
            )
        )
    try:
        return moduli.record_correction(calc, soil, e_0)
    except InputError as error:
        hint = Text(" Задайте m_k сами; без поправки m_k = 1.", " Give m_k yourself; 1 is no correction.")
        raise InputError(error.text + hint) from error
