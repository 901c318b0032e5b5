"""The modulus of a remoulded clay from the natural clay's oedometer line."""

import math

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.properties import moduli
from soilmech.norms.properties import remoulded as norm
from soilmech.problems.inputs import adopt
from soilmech.problems.registry import problem
from soilmech.steps import Calculation, Given, exact
from soilmech.text import Text

_NOT_A_LINE = Text(
    "Точки 1 и 2 берут на наклонной прямой: нужно σ_str ≤ σ_1 < σ_2 и e_1 > e_2.",
    "Points 1 and 2 lie on the sloping line: it takes σ_str ≤ σ_1 < σ_2 and e_1 > e_2.",
)
_STRUCTURE_HOLDS = Text(
    "При p = {p} не больше σ_str = {limit} природная глина в этой модели не сжимается, и сравнивать модули нельзя. "
    "Задайте большее давление.",
    "With p = {p} not above σ_str = {limit} the natural clay does not compress in this model, so the moduli cannot "
    "be compared. Give a higher pressure.",
)
_START_TOO_HIGH = Text(
    "Перемятая глина не прочнее природной: σ_0 не может быть больше σ_str.",
    "A remoulded clay is no stronger than the natural one: σ_0 cannot exceed σ_str.",
)
_BEYOND_MEETING = Text(
    "Прямые встречаются при e = {e}; дальше модель не действует. Увеличьте e_fill или уменьшите давление p.",
    "The lines meet at e = {e}, and the model ends there. Increase e_fill or lower the pressure p.",
)


@problem("remoulded-clay", Text("Сжимаемость глины нарушенной структуры", "Compressibility of a remoulded clay"))
def remoulded_clay(calc: Calculation, given: Given) -> None:
    e_0, sigma_str, p = given.number(moduli.e_0), given.number(norm.sigma_str), given.number(norm.pressure)
    e_fill, sigma_0 = given.number(norm.e_fill, e_0), given.number(norm.sigma_0, norm.UNIT_PRESSURE)
    if p <= sigma_str:
        raise InputError(_STRUCTURE_HOLDS.format(p=norm.pressure.write(p), limit=norm.sigma_str.write(sigma_str)))
    if sigma_0 > sigma_str:
        raise InputError(_START_TOO_HIGH)
    C_c = _compression_index(calc, given, sigma_str)
    e_meet = calc.formula(norm.MEETING_VOIDS, e_0=e_0)
    lg_meet = calc.formula(norm.MEETING_PRESSURE, C_c=C_c, sigma_str=sigma_str, e_0=e_0, e_meet=e_meet)
    if exact(e_fill - e_meet) <= 0 or math.log10(p) > lg_meet:
        raise InputError(_BEYOND_MEETING.format(e=q.e.write(e_meet)))
    C_fill = calc.formula(norm.FILL_INDEX, e_fill=e_fill, e_meet=e_meet, lg_meet=lg_meet, sigma_0=sigma_0)
    beta = calc.formula(norm.LATERAL_FACTOR, nu=given.number(moduli.nu, norm.CLAY_POISSON))

    def modulus(part: Calculation, strain: float) -> float:
        return part.formula(norm.MODULUS, beta=beta, m_v=part.formula(norm.VOLUME_COMPRESSIBILITY, strain=strain, p=p))

    part = calc.part("natural", Text("Природная глина", "The natural clay"))
    E_natural = modulus(part, part.formula(norm.NATURAL_STRAIN, C_c=C_c, e_0=e_0, p=p, sigma_str=sigma_str))
    part = calc.part("fill", Text("Та же глина в насыпи", "The same clay as fill"))
    E_fill = modulus(part, part.formula(norm.FILL_STRAIN, C_fill=C_fill, e_fill=e_fill, p=p, sigma_0=sigma_0))
    compare_moduli(calc.part(title=Text("Основание из обоих грунтов", "A base of both soils")), [E_natural, E_fill])


def _compression_index(calc: Calculation, given: Given, sigma_str: float) -> float:
    if C_c := adopt(calc, given, norm.C_c):
        return C_c
    sigma_1, e_1, sigma_2, e_2 = map(given.number, (norm.sigma_1, norm.e_1, norm.sigma_2, norm.e_2))
    if not (sigma_str <= sigma_1 < sigma_2 and e_1 > e_2):
        raise InputError(_NOT_A_LINE)
    return calc.formula(norm.COMPRESSION_INDEX, e_1=e_1, e_2=e_2, sigma_1=sigma_1, sigma_2=sigma_2)


def compare_moduli(calc: Calculation, values: list[float]) -> None:
    calc.formula(norm.MEAN_MODULUS, E_max=max(values), E_min=min(values))
    calc.classify(norm.EVENNESS_SCALE, calc.formula(norm.VARIABILITY, E_max=max(values), E_min=min(values)))
