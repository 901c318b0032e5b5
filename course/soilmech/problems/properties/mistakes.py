"""Typical mistakes in finding a modulus and in reading the tables of properties."""

from soilmech.norms import quantities as q
from soilmech.norms.properties import moduli
from soilmech.norms.properties import tabulated_resistance as resistance
from soilmech.problems.deviations import alternative, mistake, redo
from soilmech.steps import StepContext
from soilmech.text import Text

_OEDOMETER, _STRENGTH, _RESISTANCE = ["oedometer-modulus"], ["tabulated-strength"], ["tabulated-resistance"]


def _beta_by_poisson(step: StepContext) -> float:
    return moduli.BETA_BY_POISSON(nu=moduli.POISSON.read(step["soil"]).value)


def _other_plate(step: StepContext) -> float:
    return moduli.BOREHOLE_PLATE if step.step.computed == moduli.PIT_PLATE else moduli.PIT_PLATE


CLOSED_FORM_BETA = alternative(
    "closed-form-beta", {moduli.BETA["practice"]: _beta_by_poisson}, problems=["plate-load", *_OEDOMETER]
)
M_V_BY_INITIAL_VOID_RATIO = alternative(
    "m-v-by-initial-void-ratio",
    {moduli.VOLUME_COMPRESSIBILITY: lambda step: redo(step, e_1=step["e_0"])},
    problems=_OEDOMETER,
)
M_K_AT_E_1 = alternative("m-k-at-e-1", {moduli.CORRECTION: lambda step: redo(step, e=step["e_1"])}, problems=_OEDOMETER)

FROM_THE_ORIGIN = mistake(
    "totals-for-increments",
    Text("Вы взяли полные значения вместо приращений", "You took totals for increments"),
    Text(
        "Модуль найден по полному давлению и полной осадке, а в неё входит обжатие грунта под штампом. Нужны "
        "приращения в рабочем интервале.",
        "The modulus was found from the total pressure and settlement, which includes the plate bedding in. Use the "
        "increments over the working interval.",
    ),
    {moduli.PLATE_MODULUS: lambda step: redo(step, p_1=0, s_1=0)},
)
POISSON_NOT_SQUARED = mistake(
    "poisson-not-squared",
    Text("Вы не возвели ν в квадрат", "You did not square ν"),
    Text("В формуле стоит 1 − ν², а не 1 − ν.", "The formula has 1 − ν², not 1 − ν."),
    {moduli.PLATE_MODULUS: lambda step: redo(step, nu=step["nu"] ** 0.5)},
)
OTHER_PLATE = mistake(
    "other-plate",
    Text("Вы взяли не тот штамп", "You took the other plate"),
    Text(
        "Диаметр зависит от глубины испытания: большой штамп ставят в шурфе, малый — в скважине.",
        "The diameter depends on the depth of the test: the large plate goes in a pit, the small one in a borehole.",
    ),
    {moduli.plate_diameter: _other_plate},
)
WHOLE_CURVE = mistake(
    "chord-of-whole-curve",
    Text("Вы взяли наклон по всей кривой", "You took the slope of the whole curve"),
    Text(
        "Взяты первый и последний отсчёты. Коэффициент сжимаемости находят в рабочем интервале давлений.",
        "This uses the first and the last readings. The compressibility is found over the working interval.",
    ),
    {
        moduli.COMPRESSIBILITY_COEFFICIENT: lambda step: redo(
            step, e_1=step["e"][0], e_2=step["e"][-1], p_1=step["p_MPa"][0], p_2=step["p_MPa"][-1]
        )
    },
    problems=_OEDOMETER,
)
VOIDS_FOR_VOLUME = mistake(
    "m-v-over-void-ratio",
    Text("Вы разделили на e вместо 1 + e", "You divided by e, not by 1 + e"),
    Text(
        "Относительное сжатие считают от всего объёма грунта, 1 + e, а не от объёма пор.",
        "Strain is reckoned on the whole volume of the soil, 1 + e, not on the volume of the voids.",
    ),
    {moduli.VOLUME_COMPRESSIBILITY: lambda step: step["m_0"] / step["e_1"]},
    problems=_OEDOMETER,
)
ROUNDED_EARLY = mistake(
    "m-v-rounded-early",
    Text("Вы округлили m_v до одной цифры", "You rounded m_v to one digit"),
    Text(
        "Так сделано и в примере 9 практикума. На m_v затем делят, и ошибка целиком переходит в модуль: сохраняйте "
        "три значащие цифры.",
        "Example 9 of the practice book does the same. m_v is then a divisor, so the whole error passes into the "
        "modulus: keep three significant digits.",
    ),
    {moduli.VOLUME_COMPRESSIBILITY: lambda step: float(f"{redo(step):.1g}")},
    problems=_OEDOMETER,
)
RING_IGNORED = mistake(
    "oedometer-without-beta",
    Text("Вы пропустили коэффициент β", "You left out the factor β"),
    Text(
        "1/m_v — жёсткость образца, зажатого в кольце. Чтобы получить модуль деформации, её умножают на β.",
        "1/m_v is the stiffness of a specimen held in a ring. Multiply it by β to get the deformation modulus.",
    ),
    {moduli.LABORATORY_MODULUS: lambda step: redo(step, beta=1)},
    problems=_OEDOMETER,
)
NOT_CORRECTED = mistake(
    "oedometer-without-m-k",
    Text("Вы не умножили модуль на m_k", "You did not multiply the modulus by m_k"),
    Text(
        "Это лабораторный модуль E_k. Одометр занижает жёсткость грунта, поэтому E_k умножают на m_k.",
        "This is the laboratory modulus E_k. An oedometer understates stiffness, so E_k is multiplied by m_k.",
    ),
    {moduli.CORRECTED_MODULUS: lambda step: step["E_k"]},
    problems=_OEDOMETER,
)
COHESION_TENFOLD = mistake(
    "cohesion-tenfold",
    Text("Вы завысили сцепление в десять раз", "You made the cohesion ten times too large"),
    Text(
        "Так ошибается и пример 10 практикума. В таблице сцепление дано в кПа, а 10 кПа — это 0,01 МПа.",
        "Example 10 of the practice book makes the same slip. The table gives cohesion in kPa, and 10 kPa is 0.01 MPa.",
    ),
    {q.c: lambda step: 10 * redo(step)},
    problems=_STRENGTH,
)
FIRMEST_ROW = mistake(
    "first-row-of-the-soil",
    Text("Вы выбрали строку без учёта I_L", "You chose the row without regard to I_L"),
    Text(
        "Взята первая строка этого грунта. Строку выбирают по диапазону, в который попадает показатель текучести.",
        "This is the soil's first row. Take the row whose range holds the liquidity index.",
    ),
    given=lambda given: {"I_L": min(float(given["I_L"]), 0.1)},
    problems=_STRENGTH,
)
ORIGIN_IGNORED = mistake(
    "origin-ignored",
    Text("Вы не учли происхождение грунта", "You ignored the soil's origin"),
    Text(
        "Модуль взят из таблицы аллювиальных грунтов. Для каждого происхождения таблица своя.",
        "The modulus is from the table of alluvial soils. Each origin has its own table.",
    ),
    given=lambda given: {"origin": "alluvial"} if given["origin"] else {},
    problems=_STRENGTH,
)
ONE_INTERPOLATION = mistake(
    "r0-without-liquidity",
    Text("Вы интерполировали только по e", "You interpolated in e alone"),
    Text(
        "Использован один столбец, I_L = 0. Интерполировать нужно дважды: по I_L и по e.",
        "Only the column I_L = 0 was used. Interpolate twice: in I_L and in e.",
    ),
    dict.fromkeys(resistance.CLAY_R0.values(), lambda step: redo(step, I_L=0)),
    problems=_RESISTANCE,
)
WETTING_IGNORED = mistake(
    "r0-wetting-ignored",
    Text("Вы не учли замачивание", "You ignored wetting"),
    Text(
        "Если просадочный грунт может быть замочен, R_0 берут как для S_r ≥ 0,8, какой бы ни была влажность сейчас.",
        "If a collapsible soil may be wetted, R_0 is read as for S_r ≥ 0.8, however dry the soil is now.",
    ),
    given=lambda given: {"wetted": False, "collapsible": True} if given["wetted"] else {},
    problems=_RESISTANCE,
)
