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
    "Моменты и горизонтальные силы учитывают задачи eccentric-footing и strip-footing, крен — задача settlement.",
    "Moments and horizontal forces belong to eccentric-footing and strip-footing, and tilt to settlement.",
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
# The loads, sizes and conditions of a footing: left unread, any of them could hide a failure.
_DECISIVE = {
    **dict.fromkeys(
        ("M", "M_b", "Q", "Q_b", "M_x", "M_y", "M_l", "Q_x", "Q_y", "Q_l", "e_0", "eccentricity"), _SIDEWAYS
    ),
    **dict.fromkeys(("water_depth", "gamma_sb", "aquiclude"), _WATER),
    **dict.fromkeys(("surcharge", "surcharge_height", "backfill", "phi_backfill"), _WALL),
    **dict.fromkeys(("basement_depth", "d_b", "d_1"), _REMOVE),
    **dict.fromkeys(("N", "p", "p_base", "b", "l", "d", "circular", "layers", "pit_b", "pit_l", "s_u_cm"), _REMOVE),
    "neighbours": _NEIGHBOURS,
    "z": _WEAK,
}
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
        if key in _DECISIVE and key not in given.entries and value not in (None, False, []):
            raise given.error(_DROPPED.format(key=key) + _DECISIVE[key])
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
