"""The deformation modulus from a plate load test or an oedometer test, and the classes of compressibility."""

from soilmech.norms import quantities as q
from soilmech.norms import units as u
from soilmech.norms.identification import clay
from soilmech.norms.loader import load_scale, load_table
from soilmech.norms.sources import LABORATORY, PRACTICE, TEXTBOOK
from soilmech.steps import Calculation, Category, Formula, Quantity, Source, Status, exact
from soilmech.text import Text

SOIL = Category(
    "soil",
    Text("грунт", "soil"),
    {"coarse": Text("крупнообломочный грунт", "very coarse soil"), "sand": Text("песок", "sand"), **clay.SOIL.terms},
)
COMPRESSIBILITY = Category(
    "compressibility",
    Text("сжимаемость", "compressibility"),
    {"low": Text("малая", "low"), "medium": Text("средняя", "medium"), "high": Text("высокая", "high")},
)

p_MPa = Quantity("p_MPa", "p", Text("давление", "pressure"), u.MPA, 2, "[0, 10]")
p_1 = p_MPa.named("p_1", "p_1", Text("давление в начале интервала", "pressure at the start of the interval"))
p_2 = p_MPa.named("p_2", "p_2", Text("давление в конце интервала", "pressure at the end of the interval"))
p_linear = p_MPa.named("p_linear", "p_lin", Text("конец прямого участка", "end of the straight part"))
s_mm = Quantity("s_mm", "s", Text("осадка штампа", "plate settlement"), u.MM, 2, "[0, 1000]")
s_1 = s_mm.named("s_1", "s_1", Text("осадка в начале интервала", "settlement at the start of the interval"))
s_2 = s_mm.named("s_2", "s_2", Text("осадка в конце интервала", "settlement at the end of the interval"))
e_0 = q.e.named("e_0", "e_0", Text("начальный коэффициент пористости", "initial void ratio"))
e_1 = q.e.named("e_1", "e_1", Text("коэффициент пористости в начале интервала", "void ratio at the start"))
e_2 = q.e.named("e_2", "e_2", Text("коэффициент пористости в конце интервала", "void ratio at the end"))
test_depth = Quantity("depth", "h", Text("глубина испытания", "depth of the test"), u.M, 1, "[0, 100]")
plate_diameter = Quantity("plate_diameter", "D", Text("диаметр штампа", "plate diameter"), u.M, 3, "[0.05, 3]")
omega = Quantity("omega", "ω", Text("коэффициент формы штампа", "shape factor of the plate"), u.ONE, 2, "(0, 2]")
nu = Quantity("nu", "ν", Text("коэффициент поперечной деформации", "Poisson's ratio"), u.ONE, 2, "[0, 0.5)")
beta = Quantity(
    "beta",
    "β",
    Text("поправка на отсутствие бокового расширения", "factor for lateral confinement"),
    u.ONE,
    2,
    "(0, 1]",
)
m_0 = Quantity(
    "m_0", "m_0", Text("коэффициент сжимаемости", "coefficient of compressibility"), u.PER_MPA, 3, "(0, 100]"
)
m_v = Quantity(
    "m_v",
    "m_v",
    Text("коэффициент относительной сжимаемости", "coefficient of volume compressibility"),
    u.PER_MPA,
    4,
    "(0, inf)",
)
m_k = Quantity("m_k", "m_k", Text("корректирующий коэффициент", "correction factor"), u.ONE, 2, "[0.5, 10]")
E_k = Quantity("E_k", "E_k", Text("компрессионный модуль деформации", "laboratory modulus"), u.MPA, 2, "(0, inf)")

WORKING_INTERVAL = (0.1, 0.2)
ROUND_PLATE_FACTOR = 0.8
PIT_DEPTH = 5.0
"""Down to this depth the large plate is used, in a pit; below it the small one, in a borehole."""
PIT_PLATE, BOREHOLE_PLATE = 0.798, 0.277

PLATE_SOURCE = PRACTICE.at("пример 8", "example 8")
_OEDOMETER_SOURCE = PRACTICE.at("пример 9", "example 9")
_ELASTICITY = Source(Text("закон Гука", "Hooke's law"), Status.DERIVED)
_TEXTBOOK_FORMULA = TEXTBOOK.at("формула (2.12)", "formula (2.12)")

PLATE_MODULUS = Formula(
    q.E,
    "omega*plate_diameter*(1 - nu**2)*(p_2 - p_1)/((s_2 - s_1)/1000)",
    (omega, plate_diameter, nu, p_1, p_2, s_1, s_2),
    PLATE_SOURCE,
)
BETA_BY_POISSON = Formula(beta, "1 - 2*nu**2/(1 - nu)", (nu,), _ELASTICITY)
VOLUME_COMPRESSIBILITY_BY_MODULUS = Formula(m_v, "beta/E", (beta, q.E), PLATE_SOURCE)
COMPRESSIBILITY_COEFFICIENT = Formula(m_0, "(e_1 - e_2)/(p_2 - p_1)", (e_1, e_2, p_1, p_2), _OEDOMETER_SOURCE)
VOLUME_COMPRESSIBILITY = Formula(m_v, "m_0/(1 + e_1)", (m_0, e_1), _OEDOMETER_SOURCE)
VOLUME_COMPRESSIBILITY_BY_INITIAL = Formula(m_v, "m_0/(1 + e_0)", (m_0, e_0), LABORATORY)
LABORATORY_MODULUS = Formula(E_k, "beta/m_v", (beta, m_v), _OEDOMETER_SOURCE)
LABORATORY_MODULUS_BY_VOIDS = Formula(E_k, "beta*(1 + e)/m_0", (beta, q.e, m_0), _TEXTBOOK_FORMULA)
CORRECTED_MODULUS = Formula(q.E, "m_k*E_k", (m_k, E_k), TEXTBOOK.at("формула (2.12а)", "formula (2.12a)"))

_APPENDIX = PRACTICE.at("прил. 7", "appendix 7")
POISSON = load_table("lateral_strain.csv", nu, nu.name.capitalised(), _APPENDIX, rows=SOIL, where={"book": "practice"})
BETA = {
    book: load_table("lateral_strain.csv", beta, beta.name.capitalised(), source, rows=SOIL, where={"book": book})
    for book, source in {"practice": _APPENDIX, "textbook": _TEXTBOOK_FORMULA, "laboratory": LABORATORY}.items()
}
CORRECTION = load_table(
    "m_k.csv",
    m_k,
    Text("Корректирующий коэффициент при I_L ≤ 0,75", "Correction factor for I_L ≤ 0.75"),
    TEXTBOOK.at("табл. 2.1", "table 2.1"),
    rows=clay.SOIL,
    columns=q.e,
)
CORRECTION_LIQUIDITY_LIMIT = 0.75
COMPRESSIBILITY_SCALE = load_scale(
    "compressibility.csv",
    "compressibility",
    COMPRESSIBILITY,
    m_v,
    PLATE_SOURCE,
    Text("Сжимаемость грунтов", "Compressibility of soils"),
)


def record_correction(calc: Calculation, soil: str, e: float) -> float:
    """Read m_k. Each row is level at its dense end, so a denser soil takes the end value, with a warning."""
    assert CORRECTION.columns is not None
    row = CORRECTION.cells[CORRECTION.rows.points.index(soil)]
    first = next(point for point, cell in zip(CORRECTION.columns.points, row, strict=True) if cell is not None)
    if exact(e) >= first:
        return calc.read(CORRECTION, soil, e)
    value = calc.read(CORRECTION, soil, first)
    message = Text(
        "Строка «{soil}» таблицы m_k начинается с e = {first}, а у грунта e = {e}. Взято крайнее значение.",
        "The '{soil}' row of the m_k table starts at e = {first}, and the soil has e = {e}. The end value is taken.",
    )
    calc.warn(message.format(soil=SOIL.write(soil), first=first, e=q.e.write(e)))
    return value
