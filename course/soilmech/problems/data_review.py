"""Data that a calculation would drop, and data that contradict each other."""

from soilmech.steps import Calculation, Category, Given, Quantity, exact
from soilmech.steps.given import Group
from soilmech.text import Text

_WATER = Text(
    "Задайте удельные веса с учётом взвешивания и уберите этот ключ либо, где задача это позволяет, опишите грунт "
    "списком layers.",
    "Give buoyant unit weights and remove the key, or list the ground as layers if the problem has them.",
)
_SIDEWAYS = Text(
    "Задача eccentric-footing принимает M, Q, M_b и Q_b, strip-footing — M и Q, basement-footing — смещение e_0, "
    "а settlement находит крен по M и M_b.",
    "The problem eccentric-footing takes M, Q, M_b and Q_b; strip-footing takes M and Q; basement-footing takes the "
    "offset e_0; and settlement finds the tilt from M and M_b.",
)
_WALL = Text(
    "Давление грунта на стену учитывает задача basement-footing.", "Earth pressure belongs to basement-footing."
)
_NEIGHBOURS = Text("Соседние фундаменты учитывает задача settlement.", "Neighbouring footings belong to settlement.")
_WEAK = Text("Слабый слой проверяет задача weak-layer.", "A weak layer is checked by the problem weak-layer.")
_REMOVE = Text(
    "Уберите этот ключ, если он не нужен; какие ключи нужны вместе с ним, сказано в описании задачи.",
    "Remove the key if it is not meant; the problem's description says which other keys it goes with.",
)
_BASEMENT = Text(
    "Подвал задают ключом basement_depth в задачах о фундаментах, ключами floor и structural_heights — в задаче "
    "founding-depth, а котлован — ключами pit_b и pit_l в задаче settlement.",
    "A basement is basement_depth in the footing problems, and floor with structural_heights in founding-depth; "
    "in settlement, its pit is pit_b and pit_l.",
)
# The loads, sizes and conditions of a footing: left unread, any of them could hide a failure.
_DECISIVE = {
    **dict.fromkeys((f"{load}{axis}" for load in "MQ" for axis in ("", "b", "l", "x", "y", "0")), _SIDEWAYS),
    **dict.fromkeys(("H", "Fh", "e0", "eccentricity", "moment", "shear"), _SIDEWAYS),
    **dict.fromkeys(("waterdepth", "gammasb", "aquiclude"), _WATER),
    **dict.fromkeys(("surcharge", "surchargeheight", "backfill", "phibackfill"), _WALL),
    **dict.fromkeys(("basementdepth", "db", "d1"), _BASEMENT),
    **dict.fromkeys(("N", "p", "pbase", "b", "l", "d", "circular", "layers", "sucm"), _REMOVE),
    "neighbours": _NEIGHBOURS,
    "neighbors": _NEIGHBOURS,
    "z": _WEAK,
}
"""By the key without its underscores, so that `Mb` is caught as `M_b` is."""
_DROPPED = Text(
    "Ключ {key} в этот расчёт не входит, а без него вывод может оказаться неверным. ",
    "The key {key} has no part in this calculation, and a conclusion that ignores it may be wrong. ",
)
_DISAGREES = Text(
    "Данные противоречат друг другу: задано {symbol} = {stated} (ключ {key}), а по {basis} выходит {found}. "
    "В расчёт принято {used}.",
    "The data contradict each other: {symbol} = {stated} is given (key {key}), but {found} follows from {basis}. "
    "The calculation takes {used}.",
)
_OTHER_CLASS = Text(
    "Данные противоречат друг другу: задано «{stated}» (ключ {key}), а по {basis} выходит «{found}». "
    "В расчёт принято «{used}».",
    "The data contradict each other: '{stated}' is given (key {key}), but '{found}' follows from {basis}. "
    "The calculation takes '{used}'.",
)


def refuse_dropped(given: Given) -> None:
    """Once a footing's data are read, refuse a load, a size or a condition that is left over."""
    for key, value in given.raw.items():
        if key in given.entries or value is None or not (advice := _DECISIVE.get(str(key).replace("_", ""))):
            continue
        # No moment is as good as none, but water at a depth of 0 is not.
        is_nil = isinstance(value, int | float | list) and not value and key not in ("water_depth", "z")
        if not is_nil:
            raise given.error(_DROPPED.format(key=key) + advice)
    for entry in given.entries.values():
        if isinstance(entry, Group):
            for item in entry.items:
                refuse_dropped(item)


def review_number(
    calc: Calculation, quantity: Quantity, stated: float, found: float, basis: str, *, within: float, used: float
) -> None:
    """Warn if a given value is more than `within` away from the one that follows from the keys in `basis`."""
    if exact(abs(stated - found)) > within:
        values = {"stated": quantity.write(stated), "found": quantity.write(found), "used": quantity.write(used)}
        calc.warn(_DISAGREES.format(symbol=quantity.symbol, key=quantity.key, basis=basis, **values))


def review_class(calc: Calculation, category: Category[str], stated: str, found: str, basis: str, *, used: str) -> None:
    """The same for a class."""
    if stated != found:
        values = {"stated": category.write(stated), "found": category.write(found), "used": category.write(used)}
        calc.warn(_OTHER_CLASS.format(key=category.key, basis=basis, **values))
