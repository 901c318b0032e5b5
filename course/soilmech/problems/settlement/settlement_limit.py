"""The check of a settlement, a tilt and a relative settlement against their limits, given or tabulated."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.settlement import limit_settlement as limits
from soilmech.norms.settlement import summation as norm
from soilmech.norms.settlement import unevenness
from soilmech.steps import Calculation, Given, Quantity, Table, compare
from soilmech.text import Text

_NO_ROW = Text(
    "Предельной осадки по норме 1983 года для сооружения «{structure}» в курсе нет. Задайте её сами: s_u_cm.",
    "The course has no limit settlement by the 1983 norm for '{structure}'. Give it yourself as s_u_cm.",
)
_UNCHECKED = Text(
    "В вывод не входит {name}: предел не задан (ключ {key}) и из таблицы не следует.",
    "The verdict leaves out the {name}: its limit is neither given (key {key}) nor in the table.",
)
_ON_AVERAGE = Text(
    "Этот предел относится к средней осадке сооружения; с ним сравниваем осадку одного фундамента.",
    "This limit is for the mean settlement of the structure; here one footing is compared with it.",
)
_OTHER_EDITION = Text("По {edition} предел другой: {limit}.", "{edition} has another limit: {limit}.")
_ABOVE_TABLE = Text(
    "Заданный предел {key} = {stated} выше табличного для этого сооружения ({limit}). В расчёт принят заданный.",
    "The given limit {key} = {stated} is above the table's for this structure ({limit}). The given one is used.",
)


def check_limits(
    calc: Calculation, given: Given, code: str, s: float, tilt: float | None, relative: float | None = None
) -> None:
    """One verdict on every deformation that was found and has a limit."""
    structure = given.choice(limits.STRUCTURE) if given.has(limits.STRUCTURE) else None
    conditions, unchecked = [], []
    for quantity, value, bound in (
        (norm.s, s, limits.s_u),
        (unevenness.relative, relative, unevenness.relative_limit),
        (unevenness.tilt, tilt, unevenness.tilt_limit),
    ):
        if value is None:
            continue
        if (limit := _limit(calc, given, bound, code, structure)) is None:
            unchecked.append(_UNCHECKED.format(name=quantity.name, key=bound.key))
        else:
            conditions.append(compare(quantity.of(value), "<=", bound.of(limit)))
    if conditions:
        for message in unchecked:
            calc.warn(message)
        calc.check(q.ok, *conditions, source=norm.EXAMPLE)


def _limit(calc: Calculation, given: Given, limit: Quantity, code: str, structure: str | None) -> float | None:
    stated = given.optional(limit)
    if structure is None:
        return stated
    table = _table(limit, code, structure)
    if stated is not None:
        if table and stated > (tabulated := table.read(structure).value):
            calc.warn(_ABOVE_TABLE.format(key=limit.key, stated=limit.write(stated), limit=limit.write(tabulated)))
        return stated
    if table is None:
        if limit is limits.s_u:
            raise InputError(_NO_ROW.format(structure=limits.STRUCTURE.write(structure)))
        return None
    value, other_code = calc.read(table, structure), norm.SP if code == norm.SNIP else norm.SNIP
    if (other := _table(limit, other_code, structure)) and other.read(structure).value != table.read(structure).value:
        calc.note(
            _OTHER_EDITION.format(edition=norm.NORM.write(other_code), limit=limit.write(other.read(structure).value))
        )
    if limit is limits.s_u and structure in limits.LIMITED_ON_AVERAGE:
        calc.note(_ON_AVERAGE)
    return value


def _table(limit: Quantity, code: str, structure: str) -> Table | None:
    tables = limits.LIMITS if limit is limits.s_u else unevenness.LIMITS[limit.key]
    for name, table in tables.items():
        rows = table.rows.points
        if (name == "snip") == (code == norm.SNIP) and structure in rows and table.cells[rows.index(structure)][0]:
            return table
    return None
