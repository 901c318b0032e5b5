"""The deformation modulus from an oedometer test (practice example 9)."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import clay
from soilmech.norms.properties import moduli
from soilmech.problems.deviations import declared_in
from soilmech.problems.properties import mistakes
from soilmech.problems.properties.loading_curve import LoadingCurve, given_or_read, read_loading_curve
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Category, Given, exact
from soilmech.text import Text

_BOOK = Category(
    "book",
    Text("методика", "method"),
    {
        "practice": Text("практикум: m_v через e_1", "practice book: m_v from e_1"),
        "textbook": Text("учебник: m_v через e_0", "textbook: m_v from e_0"),
    },
)


@problem(
    "oedometer-modulus",
    Text("Модуль деформации по компрессионному испытанию", "Deformation modulus from an oedometer test"),
    deviations=declared_in(mistakes),
)
def oedometer_modulus(calc: Calculation, given: Given) -> None:
    soil = given.choice(moduli.SOIL)
    book = given.choice(_BOOK) if given.has(_BOOK) else "practice"
    curve = read_loading_curve(given, q.e, rises=False)
    e_0 = given.optional(moduli.e_0) or _initial_void_ratio(calc, curve)
    e_1, e_2 = curve.ends(calc, moduli.e_1, moduli.e_2)
    m_0 = calc.formula(moduli.COMPRESSIBILITY_COEFFICIENT, e_1=e_1, e_2=e_2, p_1=curve.p_1, p_2=curve.p_2)
    if book == "practice":
        m_v = calc.formula(moduli.VOLUME_COMPRESSIBILITY, m_0=m_0, e_1=e_1)
    else:
        m_v = calc.formula(moduli.VOLUME_COMPRESSIBILITY_BY_INITIAL, m_0=m_0, e_0=e_0)
    calc.classify(moduli.COMPRESSIBILITY_SCALE, m_v)
    E_k = calc.formula(moduli.LABORATORY_MODULUS, beta=given_or_read(calc, given, moduli.BETA[book], soil), m_v=m_v)
    calc.formula(moduli.CORRECTED_MODULUS, m_k=_correction(calc, given, soil, e_0, curve), E_k=E_k)


def _initial_void_ratio(calc: Calculation, curve: LoadingCurve) -> float:
    if curve.pressures[0] > 0:
        calc.warn(
            Text(
                "Отсчёта при p = 0 нет, и за e_0 принят первый отсчёт. Если e_0 известен, задайте его.",
                "There is no reading at p = 0, so the first one stands for e_0. Give e_0 if you know it.",
            )
        )
    return calc.take(moduli.e_0, curve.readings[0], Text("первый отсчёт журнала", "the first reading of the log"))


def _correction(calc: Calculation, given: Given, soil: str, e_0: float, curve: LoadingCurve) -> float:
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
