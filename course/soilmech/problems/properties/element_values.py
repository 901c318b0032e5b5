"""R_0, E and the buoyant weight of a soil whose classes are already recorded in a part of a calculation."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.identification import phases
from soilmech.norms.properties import moduli, tabulated_strength
from soilmech.norms.properties import tabulated_resistance as tables
from soilmech.norms.settlement.summation import NORM
from soilmech.norms.site import rating
from soilmech.problems.inputs import adopt, recorded
from soilmech.steps import Calculation, Given, Quantity, compare
from soilmech.text import Text

_NOT_FOUND = Text("Значение {symbol} не определено. ", "{symbol} is not determined. ")
_NO_TABLE = Text("Для такого грунта таблиц нет: нужны испытания.", "No table covers this soil: it must be tested.")
_NO_STATE = Text("Нужны плотности rho и rho_s и влажность w.", "It takes the densities rho and rho_s, and w.")
_NO_COMPRESSIBILITY = Text(
    "Задайте коэффициент сжимаемости m_0, сам модуль E или происхождение грунта origin.",
    "Give the coefficient of compressibility m_0, the modulus E itself, or the soil's origin.",
)
_TWO_EDITIONS = Text(
    "Ключи norm и book выбирают разные таблицы R_0. Оставьте один.",
    "The keys norm and book choose different tables of R_0. Keep one.",
)
_GRAVELLY = Text(
    "В таблице R_0 нет гравелистых песков. Взята строка крупного песка, что идёт в запас.",
    "The table of R_0 has no gravelly sand. The row of coarse sand is taken, which is on the safe side.",
)
_BORROWED = Text(
    "Для песков m_k не установлен. Как в учебнике, взята строка супесей; сверьте E с табличным.",
    "Sands have no m_k. As in the textbook, the sandy-loam row is borrowed; compare E with the tabulated value.",
)
_TOO_SOFT = Text(
    "Таблица m_k составлена для I_L ≤ {limit}, а у грунта I_L = {I_L}: модуль E может быть завышен.",
    "The table of m_k is for I_L ≤ {limit}, and the soil has I_L = {I_L}: the modulus E may be too high.",
)


@contextmanager
def if_possible(calc: Calculation, quantity: Quantity) -> Iterator[None]:
    """One value that falls off a table must not cost the reader all the others."""
    try:
        yield
    except InputError as error:
        calc.warn(_NOT_FOUND.format(symbol=quantity.symbol) + error.text)


def is_special(codes: Mapping[str, Any]) -> bool:
    """Rock, organic and frozen soils, which the tables of R_0 and m_k do not cover."""
    is_organic = codes.get("organic", "mineral") != "mineral" or codes.get("peat_content", "none") != "none"
    return "rock" in codes or is_organic or codes.get("thermal", "unfrozen") != "unfrozen"


def read_book(given: Given) -> str:
    """Whose table of R_0: that of the edition `norm`, or the one that `book` prints."""
    book = given.choice(tables.BOOK) if given.has(tables.BOOK) else None
    if not given.has(NORM):
        return book or "textbook"
    code = given.choice(NORM)
    if book and tables.EDITIONS[book] != code:
        raise given.error(_TWO_EDITIONS)
    return next(book for book, edition in tables.EDITIONS.items() if edition == code)


def record_resistance(calc: Calculation, book: str = "textbook") -> float:
    """R_0 from the table that suits the soil. Raises InputError if none does."""
    codes = recorded(calc)
    if is_special(codes):
        raise InputError(_NO_TABLE)
    if "coarse_soil" in codes:
        return tables.record_coarse_resistance(calc, codes["coarse_soil"], codes.get("filler.I_L"))
    if "sand" in codes:
        return _sand_resistance(calc, codes)
    if codes.get("collapsibility", "none") != "none":
        return tables.record_collapsible_resistance(calc, codes["soil"], *_needed(codes, "rho_d", "S_r"))
    e, I_L = _needed(codes, "e", "I_L")
    return tables.record_clay_resistance(calc, codes["soil"], e, I_L, book)


def record_modulus(calc: Calculation, given: Given) -> None:
    """E as given, else from the oedometer's m_0, else from a table; a warning if there is no way to it."""
    codes = recorded(calc)
    m_0 = given.optional(moduli.m_0)
    origin = given.choice(tabulated_strength.ORIGIN) if given.has(tabulated_strength.ORIGIN) else None
    if adopt(calc, given, q.E) is not None:
        if m_0 is not None:
            calc.note(Text("Модуль E задан, поэтому m_0 не использован.", "E is given, so m_0 is not used."))
        return
    with if_possible(calc, q.E):
        if is_special(codes) or "coarse_soil" in codes:
            raise InputError(_NO_TABLE)
        (e,) = _needed(codes, "e")
        if m_0 is not None:
            _corrected_modulus(calc, codes, e, m_0)
        elif "sand" in codes:
            tabulated_strength.record_sand_property(calc, "E", codes["sand"], e)
        elif origin:
            tabulated_strength.record_clay_modulus(calc, origin, codes["soil"], _needed(codes, "I_L")[0], e)
        else:
            raise InputError(_NO_COMPRESSIBILITY)
    if m_0 is not None and "sand" in codes and "density" in codes and not is_special(codes):
        with if_possible(calc, rating.E_table):
            tabulated_strength.record_sand_property(calc, "E", codes["sand"], codes["e"], rating.E_table)


def weigh_under_water(calc: Calculation, given: Given, is_under_water: bool) -> None:
    """Unless `submerged` says otherwise, water buoys whatever lies below its level except a clay, which seals it."""
    codes = recorded(calc)
    by_the_logs = is_under_water and codes.get("soil") != "clay"
    if not (given.choice(rating.SUBMERGED) if given.has(rating.SUBMERGED) else by_the_logs) or "e" not in codes:
        return
    if given.has(q.rho_s):
        calc.formula(phases.BUOYANT_DENSITY, rho_s=given.number(q.rho_s), rho_w=phases.WATER_DENSITY, e=codes["e"])
    elif given.has(q.gamma_s):
        gamma_s = given.number(q.gamma_s)
        calc.formula(phases.BUOYANT_WEIGHT, gamma_s=gamma_s, gamma_w=phases.WATER_UNIT_WEIGHT, e=codes["e"])


def _sand_resistance(calc: Calculation, codes: Mapping[str, Any]) -> float:
    kind, (density,) = codes["sand"], _needed(codes, "density")
    saturation = _needed(codes, "saturation")[0] if tables.needs_saturation(kind) else None
    R_0 = tables.record_sand_resistance(calc, "coarse" if kind == "gravelly" else kind, density, saturation)
    if kind == "gravelly":
        calc.warn(_GRAVELLY)
    return R_0


def _corrected_modulus(calc: Calculation, codes: Mapping[str, Any], e: float, m_0: float) -> None:
    beta = calc.read(moduli.BETA["textbook"], codes.get("soil", "sand"))
    E_k = calc.formula(moduli.LABORATORY_MODULUS_BY_VOIDS, beta=beta, e=e, m_0=m_0)
    m_k = moduli.record_correction(calc, codes.get("soil", "sandy_loam"), e)
    calc.formula(moduli.CORRECTED_MODULUS, m_k=m_k, E_k=E_k)
    if "sand" in codes:
        calc.warn(_BORROWED)
    elif compare(q.I_L.of(codes.get("I_L", 0.0)), ">", moduli.CORRECTION_LIQUIDITY_LIMIT):
        calc.warn(_TOO_SOFT.format(limit=moduli.CORRECTION_LIQUIDITY_LIMIT, I_L=q.I_L.write(codes["I_L"])))


def _needed(codes: Mapping[str, Any], *keys: str) -> list[Any]:
    if any(key not in codes for key in keys):
        raise InputError(_NO_STATE)
    return [codes[key] for key in keys]
