"""The steps of a solution as blocks."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase

from soilmech.display import notation, printer
from soilmech.display.blocks import Block, Grid, Line, Paragraph, Title, Worked
from soilmech.display.grids import given_blocks, result_grid, table_grid
from soilmech.display.notation import EQUALS, SIGNS, SPACE, Math
from soilmech.errors import InputError
from soilmech.steps import Comparison, Formula, Quantity, Solution, Step, exact
from soilmech.steps.quantity import Term
from soilmech.steps.records import Heading, Lookup, Note, Record, ResultTable, Rule
from soilmech.steps.spelling import suggestion
from soilmech.steps.table import INTERPOLATION
from soilmech.text import Lang, Text, round_half_up


def document_blocks(solution: Solution, lang: Lang) -> list[Block]:
    """The title, the statement and the whole solution."""
    return [
        Title(solution.title(lang)),
        Title(Text("Дано", "Given")(lang), 2),
        *given_blocks(solution.data, lang),
        Title(Text("Решение", "Solution")(lang), 2),
        *solution_blocks(solution, lang),
    ]


def solution_blocks(solution: Solution, lang: Lang, keys: Sequence[str] = ()) -> list[Block]:
    """Everything that is not hidden, or only the records that `keys` select."""
    return [_block(record, lang) for record in _chosen(solution, keys)]


def placed_blocks(solution: Solution, lang: Lang, keys: Sequence[str] = ()) -> list[Block]:
    """The same with no headings: a step of a layer or a trial names it in its own title, and so can stand alone."""
    parts = {record.key: record.title(lang) for record in solution.records if isinstance(record, Heading)}
    blocks: list[Block] = []
    for record in _chosen(solution, keys):
        block, part = _block(record, lang), parts.get(record.key.rpartition(".")[0] + ".")
        if not isinstance(block, Title):
            blocks.append(
                replace(block, title=f"{part}: {block.title}") if part and isinstance(block, Worked) else block
            )
    return blocks


def _chosen(solution: Solution, keys: Sequence[str]) -> list[Record]:
    return select(solution, keys) if keys else [record for record in solution.records if not record.hidden]


def select(solution: Solution, keys: Iterable[str]) -> list[Record]:
    """A key picks a step, a table or a whole part, and may hold `*`. A hidden step is shown when asked for."""
    wanted: set[int] = set()
    for key in keys:
        found = {index for index, record in enumerate(solution.records) if _selects(key, record)}
        if not found:
            raise unknown_step(solution, key)
        wanted |= found
    return [solution.records[index] for index in sorted(wanted)]


def present_keys(solution: Solution, keys: Iterable[str]) -> list[str]:
    """Those that select something: other data may take another path through the solution."""
    return [key for key in keys if any(_selects(key, record) for record in solution.records)]


def _selects(key: str, record: Record) -> bool:
    return fnmatchcase(record.key, key) or record.key.startswith(f"{key}.")


def unknown_step(solution: Solution, key: str) -> InputError:
    message = Text(
        "В решении нет шага «{key}».{hint} Есть: {keys}.", "No step is called '{key}'.{hint} There are: {keys}."
    )
    return InputError(message.format(key=key, hint=suggestion(key, solution.results), keys=", ".join(solution.results)))


def step_block(step: Step, lang: Lang) -> Worked:
    lines: list[Line]
    excerpt: Grid | None = None
    remarks: list[str] = []
    match step.method, step.subject:
        case Formula() as formula, Quantity() as quantity:
            lines = [Line(printer.equation(formula, quantity, step.inputs, lang))]
        case Lookup(table, reading), Quantity() as quantity:
            excerpt = table_grid(table, lang, reading, whole=False)
            lines = _interpolations(step.method, quantity, lang)
        case Rule(reason, evidence), subject:
            lines = [Line(_comparison(comparison, lang)) for comparison in evidence]
            if isinstance(subject, Quantity):
                lines.append(Line([stated(subject, float(step.computed), lang)], reason(lang) if reason else ""))
            else:
                outcome = subject.write(step.computed)(lang)
                remarks.append(f"{outcome}: {reason(lang)}" if reason else outcome)
        case _:
            raise TypeError(f"step {step.key!r} computes a number for a category")
    if step.value != step.computed:
        replaced = step.subject.write(step.value)  # type: ignore[arg-type]
        remarks.append(Text("далее принято: {value}", "taken from here on: {value}").format(value=replaced)(lang))
    return Worked(
        step.title(lang), lines, excerpt, "; ".join(remarks), step.source.citation(lang) if step.source else ""
    )


def stated(quantity: Quantity, value: float, lang: Lang, digits: int | None = None) -> Math:
    """`symbol = value unit`."""
    written = notation.number(value, lang, quantity.shown_digits(value) if digits is None else digits)
    return notation.symbol(quantity.symbol, lang) + SPACE + EQUALS + written + notation.unit(quantity, lang)


def _block(record: Record, lang: Lang) -> Block:
    match record:
        case Step():
            return step_block(record, lang)
        case Heading():
            return Title(record.title(lang), record.level + 1)
        case Note():
            return Paragraph(record.text(lang), record.is_warning)
        case ResultTable():
            return result_grid(record, lang)
    raise TypeError(record)


def _interpolations(lookup: Lookup, result: Quantity, lang: Lang) -> list[Line]:
    table, reading = lookup.table, lookup.reading
    if not reading.interpolations:
        return [Line([stated(result, reading.value, lang, min(table.decimals, result.digits + 2))])]
    lines = []
    for made in reading.interpolations:
        label = Text("по {symbol}", "in {symbol}").format(symbol=made.along.symbol)
        if made.row is not None:
            label += Text(" при ", " at ") + table.rows.label(table.rows.points[made.row])
        lines.append(Line(printer.equation(INTERPOLATION, result, made.inputs, lang, symbols=False), label(lang)))
    return lines


def _comparison(comparison: Comparison, lang: Lang) -> list[Math]:
    """The inequality, with enough digits to be true as printed."""
    for extra in range(printer.MOST_EXTRA_DIGITS + 1):
        digits = [
            term.quantity.shown_digits(term.value) + extra if term.quantity else None for term in comparison.terms
        ]
        shown = [
            exact(term.value) if places is None else float(round_half_up(term.value, places))
            for term, places in zip(comparison.terms, digits, strict=True)
        ]
        if comparison.is_true_of(shown):
            break
    owner = next(term.quantity for term in comparison.terms if term.quantity)

    def side(term: Term, places: int | None) -> Math:
        if term.quantity:
            return stated(term.quantity, term.value, lang, places)
        return notation.number(term.value, lang) + notation.unit(owner, lang)

    first, *rest = map(side, comparison.terms, digits)
    for sign, following in zip(comparison.signs, rest, strict=True):
        first += SIGNS[sign] + following
    return [first]
