"""How a step is found, in symbols and names only."""

from collections.abc import Iterable, Sequence

from soilmech.display import notation, printer
from soilmech.display.blocks import Block, Line, Paragraph, Worked
from soilmech.display.grids import scale_grid, table_grid
from soilmech.display.notation import EQUALS
from soilmech.homework.marking.naming import short_name
from soilmech.steps import Formula, Quantity, Step, Subject
from soilmech.steps.records import Lookup, Rule
from soilmech.text import Lang, Text

_BY_CASE = Text(
    "В разных вариантах это находят по-разному. Решите, какой случай ваш.",
    "This is found in different ways in different variants. Decide which case is yours.",
)
_WHERE = Text("Здесь {inputs}.", "Here {inputs}.")
_TABLE = Text(
    "Возьмите из таблицы «{title}». Для этого нужны: {inputs}.", "Read the table “{title}”. It takes: {inputs}."
)
_BETWEEN = Text(" Между соседними значениями интерполируйте линейно.", " Interpolate linearly between its entries.")
_COMPARE = Text("Решает сравнение: {pairs}.", "A comparison decides it: {pairs}.")
_PAIR = Text("{left} и {right}", "{left} against {right}")
_BOUND = Text("граница по правилу или таблице", "the bound in the rule or the table")
_BY_RULE = Text(
    "Это не вычисляют по формуле, а принимают по правилу из условия или урока.",
    "No formula gives this: it is adopted by a rule of the statement or the lesson.",
)


def way_of(step: Step) -> object:
    """Equal for two steps that are found in the same way."""
    match step.method:
        case Formula() as formula:
            return formula.expression
        case Lookup(table):
            return table.title
        case Rule(scale=scale):
            return scale and scale.title


def method_blocks(steps: Sequence[Step], lang: Lang, *, with_tables: bool) -> list[Block]:
    """Every way in which these steps, one from each variant, are found: the student's own way may be an answer."""
    ways: dict[object, list[Step]] = {}
    for step in steps:
        ways.setdefault(way_of(step), []).append(step)
    blocks: list[Block] = [Paragraph(_BY_CASE(lang))] if len(ways) > 1 else []
    return blocks + [block for alike in ways.values() for block in _way(alike, lang, with_tables)]


def formula_line(formula: Formula, result: Quantity, lang: Lang) -> Line:
    first, *rest = printer.symbolic(formula, lang)
    return Line([notation.symbol(result.symbol, lang), EQUALS + first, *rest])


def _way(alike: Sequence[Step], lang: Lang, with_tables: bool) -> list[Block]:
    step = alike[0]
    match step.method, step.subject:
        case Formula() as formula, Quantity() as result:
            worked = Worked(
                step.title(lang), [formula_line(formula, result, lang)], source=formula.source.citation(lang)
            )
            return [worked, Paragraph(_WHERE.format(inputs=_named(formula.inputs))(lang))]
        case Lookup(table), _:
            axes = [axis.subject for axis in (table.rows, table.columns) if axis]
            told = _TABLE.format(title=table.title, inputs=_named(axes))
            told += _BETWEEN if any(isinstance(axis, Quantity) for axis in axes) else Text.same("")
            return [Paragraph(told(lang)), *([table_grid(table, lang)] if with_tables else [])]
        case Rule(scale=scale), _ if scale:
            told = _TABLE.format(title=scale.title, inputs=_named([scale.quantity]))
            return [Paragraph(told(lang)), *([scale_grid(scale, lang)] if with_tables else [])]
    pairs = sorted({pair for one in alike for pair in _compared(one)}, key=lambda pair: pair.en)
    return [Paragraph((_COMPARE.format(pairs=Text.join("; ", pairs)) if pairs else _BY_RULE)(lang))]


def _compared(step: Step) -> Iterable[Text]:
    """Without signs and bounds, which would tell the outcome."""
    for comparison in step.method.evidence if isinstance(step.method, Rule) else ():
        names = (
            term.quantity.name + Text.same(f" {term.quantity.symbol}") for term in comparison.terms if term.quantity
        )
        left, right, *_ = *names, _BOUND
        yield _PAIR.format(left=left, right=right)


def _named(subjects: Iterable[Subject]) -> Text:
    def named(subject: Subject) -> Text:
        if not isinstance(subject, Quantity):
            return subject.name
        unit = Text("доли единицы", "a fraction") if subject.unit.is_fraction else subject.unit.label
        name = Text.join(", ", (part for part in (subject.name, unit) if part.en))
        return short_name(subject, None) + Text(" — ", ": ") + name

    return Text.join("; ", map(named, subjects))
