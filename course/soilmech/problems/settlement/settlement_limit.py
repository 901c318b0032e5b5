"""The check of a settlement against its limit, given or tabulated."""

from soilmech.errors import InputError
from soilmech.norms import quantities as q
from soilmech.norms.settlement import limit_settlement as limits
from soilmech.norms.settlement import summation as norm
from soilmech.steps import Calculation, Given, compare
from soilmech.text import Text


def check_limit(calc: Calculation, given: Given, code: str, s: float) -> None:
    structure = given.choice(limits.STRUCTURE) if given.has(limits.STRUCTURE) else None
    s_u = given.optional(limits.s_u)
    if s_u is None and structure is not None:
        s_u = _tabulated_limit(calc, code, structure)
    if s_u is not None:
        calc.check(q.ok, compare(norm.s.of(s), "<=", limits.s_u.of(s_u)), source=norm.EXAMPLE)


def _tabulated_limit(calc: Calculation, code: str, structure: str) -> float:
    names = ["snip"] if code == norm.SNIP else ["buildings", "towers"]
    table = next((limits.LIMITS[name] for name in names if structure in limits.LIMITS[name].rows.points), None)
    if table is None:
        message = Text(
            "Предельной осадки по норме 1983 года для сооружения «{structure}» в курсе нет. Задайте её сами: s_u_cm.",
            "The course has no limit settlement by the 1983 norm for '{structure}'. Give it yourself as s_u_cm.",
        )
        raise InputError(message.format(structure=limits.STRUCTURE.write(structure)))
    s_u = calc.read(table, structure)
    if structure in limits.LIMITED_ON_AVERAGE:
        remark = Text(
            "Этот предел относится к средней осадке сооружения; с ним сравниваем осадку одного фундамента.",
            "This limit is for the mean settlement of the structure; here one footing is compared with it.",
        )
        calc.note(remark)
    return s_u
