"""The lines of a key: a comparison, a change, and the way by which it acts."""

from collections.abc import Callable, Iterator, Sequence

from soilmech.display.blocks import Line
from soilmech.display.working import step_block
from soilmech.homework.defence.changes import Number
from soilmech.homework.defence.effects import Effect
from soilmech.homework.hints.method import formula_line
from soilmech.homework.marking.marks import write
from soilmech.homework.marking.naming import part_title, short_name, uncapitalised
from soilmech.steps import Formula, Quantity, Step, Subject
from soilmech.steps.records import Lookup, Rule
from soilmech.text import LANGUAGES, Lang, Text

_MOST_LINKS = 7
_THROUGH = Text("По пути меняются: {links}.", "On the way: {links}.")
_IN_SERIES = Text(
    "значение №\N{NO-BREAK SPACE}{number} в ряду «{series}»", "value no.\N{NO-BREAK SPACE}{number} of “{series}”"
)
_BY_ROWS = Text("{symbols} по строкам расчётной таблицы", "{symbols} down the working table")
_FORMULA = Text("Формула: {formula}.", "The formula: {formula}.")
_AFTERWARDS = Text("После изменения: {grounds}", "After the change: {grounds}")
_TABLE = Text("Таблица «{title}»: {inputs}.", "Table “{title}”: {inputs}.")


def named(subject: Subject, where: Text | None) -> Text:
    """In words and by its symbol."""
    name = subject.name
    if isinstance(subject, Quantity) and subject.symbol and not name.en.endswith(f" {subject.symbol}"):
        name += Text.same(f" {subject.symbol}")
    return name + Text.same(" (") + uncapitalised(where) + Text.same(")") if where else name


def datum_name(number: Number) -> Text:
    index = number.path[-1]
    if not isinstance(index, int):
        return named(number.quantity, number.where)
    return _IN_SERIES.format(number=index + 1, series=named(number.quantity, number.where))


def grounds(step: Step) -> Text:
    """What a step's value follows from, with the numbers."""
    match step.method:
        case Lookup(table):
            axes = (axis for axis in (table.rows, table.columns) if axis)
            return _TABLE.format(
                title=table.title, inputs=Text.join("; ", (axis.label(step.inputs[axis.subject.key]) for axis in axes))
            )
        case Rule(reason, evidence):
            parts = [*_plain(lambda lang: step_block(step, lang).lines[: len(evidence)]), *([reason] if reason else [])]
            parts = parts if evidence else [part.capitalised() for part in parts]
        case _:
            parts = _plain(lambda lang: step_block(step, lang).lines)
    text = Text.join("; ", parts)
    return Text(text.ru.rstrip("."), text.en.rstrip(".")) + Text.same("." * bool(parts))


def change(old: Step, new: Step) -> Text:
    subject = old.subject
    if not isinstance(subject, Quantity):
        return write(old) + Text.same(" → ") + write(new)
    return _change(subject, float(old.value), float(new.value))


def way(effect: Effect) -> list[Text]:
    """The steps that change on the way to the target, and the rule by which the target follows from them."""
    old, new, target = effect.before.steps, effect.after.steps, effect.after.steps[effect.key]
    restated = (effect.number.quantity.symbol, effect.number.value)
    shown = [
        key
        for key in effect.path
        if not old[key].hidden
        and write(old[key]) != write(new[key])
        and (short_name(old[key].subject, None).en, old[key].value) != restated
    ]
    places = {key: part_title(effect.before, key) for key in (*shown, effect.key)}
    names = {key: short_name(old[key].subject, None if at == places[effect.key] else at) for key, at in places.items()}
    links = [names[key] + Text.same(" ") + change(old[key], new[key]) for key in shown]
    if len(links) > _MOST_LINKS:
        links[_MOST_LINKS // 2 : -_MOST_LINKS // 2] = [Text.same("…")]
    if rows := list(dict.fromkeys(short_name(old[key].subject, None) for key in effect.path if old[key].hidden)):
        links.append(_BY_ROWS.format(symbols=Text.join(", ", rows)))
    links += _unrecorded(effect)
    lines = [_THROUGH.format(links=Text.join("; ", links))] if links else []
    method, subject = target.method, target.subject
    if isinstance(method, Formula) and isinstance(subject, Quantity):
        (formula,) = _plain(lambda lang: [formula_line(method, subject, lang)])
        return [*lines, _FORMULA.format(formula=formula)]
    is_told = isinstance(subject, Quantity) and grounds(target).en
    return [*lines, _AFTERWARDS.format(grounds=grounds(target))] if is_told else lines


def _unrecorded(effect: Effect) -> Iterator[Text]:
    """The changed inputs of the target's formula that are no step of the solution."""
    before, after = effect.before.steps, effect.after.steps
    old, new = before[effect.key], after[effect.key]
    known = {(before[key].value, after[key].value) for key in effect.path} | {(effect.number.value, effect.value)}
    for name, quantity in old.method.quantities.items() if isinstance(old.method, Formula) else ():
        first, second = old.inputs[name], new.inputs.get(name)
        if not isinstance(first, float) or not isinstance(second, float) or (first, second) in known:
            continue
        if quantity.write(first) != quantity.write(second):
            yield Text.same(f"{quantity.symbol} ") + _change(quantity, first, second)


def _change(quantity: Quantity, old: float, new: float) -> Text:
    return Text.number(old, quantity.shown_digits(old)) + Text.same(" → ") + quantity.write(new)


def _plain(lines: Callable[[Lang], Sequence[Line]]) -> list[Text]:
    written = ([" ".join(piece.plain.strip() for piece in line.pieces) for line in lines(lang)] for lang in LANGUAGES)
    return [Text(ru, en) for ru, en in zip(*written, strict=True)]
