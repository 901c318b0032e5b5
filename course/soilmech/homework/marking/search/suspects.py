"""Every place in a solution where one slip can be made. Nothing here knows any problem."""

import contextlib
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import groupby
from typing import Any, Literal

from soilmech.homework.marking.naming import name_of_step, short_name
from soilmech.homework.marking.search.miswritten import Evaluate, miscopied, misread, misremembered
from soilmech.problems.deviations import Deviation, StepRule
from soilmech.steps import Category, Formula, Given, Quantity, Solution, Step, StepContext, Subject, Table, Value
from soilmech.steps.given import Datum, Group, Series
from soilmech.steps.records import Lookup
from soilmech.text import Text

Kind = Literal["datum", "step", "table", "repeated", "rows", "use", "class", "verdict"]

# How often each kind of slip is made, against a miscalculation of one step.
_RULE_PRIOR, _CLASS_PRIOR, _DEFAULT_PRIOR, _FACTOR_PRIOR = 0.4, 0.5, 0.5, 0.1
# All the ways to miscopy a step are together as frequent as this many ways to misremember its formula.
_MISCOPIED_STEPS = 2


@dataclass(frozen=True, eq=False, kw_only=True)
class Suspect:
    place: str
    """A step's key, with `*` for any layer or run, or a path such as `given.layers.1.E`."""
    name: Text
    kind: Kind
    make: Callable[[Any], Deviation]
    """The slip that puts this value in the place."""
    guesses: Callable[[], Mapping[Any, float]] = dict
    """The likeliest wrong values, with their relative frequency."""
    right: float | None = None
    """The right value, if the wrong one can be any number; for a repeated slip it is the factor 1."""
    subject: Subject | None = None
    prior: float = 1.0
    step: Step | None = None
    """The one step that it is about, if there is one."""
    steps: Sequence[str] = ()
    """The keys of all the steps that it changes directly."""
    is_in_a_table: bool = False
    """Whether that step is a cell of a working table, such as that of stresses. The place is then the table."""


@dataclass(frozen=True, eq=False, kw_only=True)
class _Slip(Deviation):
    """Quicker than a Deviation's own search of its targets, which counts over hundreds of runs."""

    by_identity: Mapping[object, StepRule] = field(default_factory=dict)
    identity: Callable[[Step], object]

    def rule_for(self, step: Step) -> StepRule | None:
        return self.by_identity.get(self.identity(step))


@dataclass(frozen=True, eq=False, kw_only=True)
class Misused(Deviation):
    """A step that is right as it was written down, and was used as another number."""

    key: str
    value: float


def misused(suspect: Suspect) -> Suspect:
    """The slip of miscopying this step into the later ones, or of giving it a wrong factor in all of them."""
    right, key = suspect.right or 0.0, suspect.place

    def make(value: float) -> Deviation:
        return Misused(id="misused", steps={key: lambda _: value}, key=key, value=value)

    return replace(
        suspect,
        kind="use",
        make=make,
        guesses=lambda: miscopied(float(f"{right:.3g}")) | {right / 2: 5.0, right * 2: 5.0},
    )


def suspects_of(solution: Solution, *, chosen: Collection[str] = ()) -> list[Suspect]:
    """`chosen` are the data that the student chose, and so cannot have misread."""
    steps = list(solution.steps.values())
    alike: dict[object, list[Step]] = defaultdict(list)
    for step in steps:
        alike[_method(step)].append(step)
    data = [item for item in _data(solution.data, (), None) if item.path[0] not in chosen]
    return [
        *(_in_datum(item, data) for item in data),
        *(_in_step(solution, step) for step in steps),
        *(one for group in alike.values() if len(group) > 1 for one in _in_every_use(group)),
        *(one for group in alike.values() if len(group) > 2 for one in _in_steps_done_once(solution, group)),
        *_in_tables_read_together(steps),
        *_in_every_record(data),
    ]


@dataclass(frozen=True)
class _Item:
    path: tuple[str | int, ...]
    subject: Subject
    value: Value
    where: Text | None
    is_default: bool = False

    @property
    def name(self) -> Text:
        # Journals reuse their symbols, so a datum outside any record is told by its name too.
        is_ambiguous = isinstance(self.subject, Quantity) and not self.where
        return short_name(self.subject, self.subject.name if is_ambiguous else self.where)


def _data(given: Given, path: tuple[str | int, ...], where: Text | None) -> Iterator[_Item]:
    for key, entry in given.entries.items():
        match entry:
            case Datum(subject, value, is_default) if not isinstance(subject, Text):
                yield _Item((*path, key), subject, value, where, is_default)
            case Series(quantity, values):
                for index, number in enumerate(values):
                    yield _Item((*path, key, index), quantity, number, _numbered(where, None, index))
            case Group(title, items):
                for index, item in enumerate(items):
                    yield from _data(item, (*path, key, index), _named(item) or _numbered(where, title, index))


def _named(record: Given) -> Text | None:
    """An element goes by its title, such as ИГЭ-1."""
    match record.entries.get("name"):
        case Datum(Category() as names, code):
            return names.write(code)
    return None


def _numbered(outer: Text | None, title: Text | None, index: int) -> Text:
    number = Text("№ {number}", "no. {number}").format(number=index + 1)
    return Text.join(", ", (part for part in (outer, title, number) if part))


def _in_datum(item: _Item, data: Sequence[_Item]) -> Suspect:
    def guesses() -> dict[Any, float]:
        if isinstance(item.subject, Category):
            return _other_codes(item.subject, item.value)
        unit = item.subject.unit
        kindred = (other for other in data if isinstance(other.subject, Quantity) and other.subject.unit == unit)
        mixed_up = {other.value: 2.0 if other.subject == item.subject else 1.0 for other in kindred}
        return {
            value: weight for value, weight in (miscopied(float(item.value)) | mixed_up).items() if value != item.value
        }

    is_number = isinstance(item.subject, Quantity)
    return Suspect(
        place=".".join(map(str, ("given", *item.path))),
        name=item.name,
        kind="datum",
        make=lambda value: _changed_data({item.path: value}),
        guesses=guesses,
        right=float(item.value) if is_number else None,
        subject=item.subject,
        prior=(1.0 if is_number else _CLASS_PRIOR) * (_DEFAULT_PRIOR if item.is_default else 1.0),
    )


def _in_every_record(data: Sequence[_Item]) -> Iterator[Suspect]:
    """One datum misread alike in every layer, run or reading."""
    columns: dict[str, list[_Item]] = defaultdict(list)
    for item in data:
        if isinstance(item.subject, Quantity):
            columns[".".join("*" if isinstance(part, int) else part for part in item.path)].append(item)

    def scaled(column: Sequence[_Item], factor: float) -> Deviation:
        return _changed_data({item.path: float(item.value) * factor for item in column})

    for path, column in columns.items():
        if len(column) > 1 and len({item.value for item in column}) == 1:
            name = short_name(column[0].subject, None)
            yield Suspect(
                place=f"given.{path}",
                name=name,
                kind="datum",
                make=partial(scaled, column),
                right=1.0,
                prior=_FACTOR_PRIOR,
            )


def _changed_data(changes: Mapping[tuple[str | int, ...], Value]) -> Deviation:
    def change(given: Mapping[str, Any]) -> Mapping[str, Any]:
        for path, value in changes.items():
            given = _with(given, path, value)
        return given

    return _Slip(id="datum", steps={}, given=change, identity=_key)


def _with(holder: Any, path: Sequence[str | int], value: Value) -> Any:
    changed: Any = dict(holder) if isinstance(holder, Mapping) else list(holder)
    changed[path[0]] = _with(holder[path[0]], path[1:], value) if path[1:] else value
    return changed


def _in_step(solution: Solution, step: Step) -> Suspect:
    def guesses() -> dict[Any, float]:
        if isinstance(step.subject, Category):
            return _other_codes(step.subject, step.value)
        found: dict[Any, float] = defaultdict(float)
        for evaluate in _wrong_ways(step):
            with contextlib.suppress(Exception):  # a wrong way may lead off the table or divide by zero
                found[evaluate(step.inputs)] += 1
        copies = miscopied(round(float(step.value), step.subject.shown_digits(float(step.value))))
        for value, weight in copies.items():
            found[value] += _MISCOPIED_STEPS * weight / sum(copies.values())
        return {value: weight for value, weight in found.items() if value != step.value}

    def make(value: Value) -> Deviation:
        return _Slip(id="step", steps={}, identity=_key, by_identity={step.key: lambda _: value})

    is_number, is_worked = isinstance(step.subject, Quantity), isinstance(step.method, Formula | Lookup)
    decision: Kind = "verdict" if isinstance(step.value, bool) else "class"
    alone = Suspect(
        place=step.key,
        name=name_of_step(solution, step.key),
        kind="table" if isinstance(step.method, Lookup) else "step" if is_number else decision,
        make=make,
        guesses=guesses,
        right=float(step.value) if is_number else None,
        subject=step.subject,
        prior=1.0 if is_worked else _RULE_PRIOR if is_number else _CLASS_PRIOR,
        step=step,
        steps=[step.key],
    )
    table = _working_table(solution, step)
    return replace(alone, place=f"{table[0]}*.*", name=table[1], kind="rows", is_in_a_table=True) if table else alone


def _working_table(solution: Solution, step: Step) -> tuple[str, Text] | None:
    """Numbered parts that a worked solution folds away are the rows of one table. Gives their stem and their name."""
    if not (numbered := re.fullmatch(r"((?:[a-z]+\.)?[a-z_]+?)\d+\.\w+", step.key)):
        return None
    row = re.compile(rf"{re.escape(numbered[1])}\d+\.\w+")
    cells = [other for key, other in solution.steps.items() if row.fullmatch(key)]
    return (numbered[1], _names(cells, most=4)) if any(cell.hidden for cell in cells) else None


def _in_every_use(group: Sequence[Step]) -> Iterator[Suspect]:
    """The same slip wherever one formula or table is used."""
    first = group[0]
    if not isinstance(first.method, Formula | Lookup):
        return

    def by_rule(rule: StepRule) -> Deviation:
        return _Slip(id="repeated", steps={}, identity=_method, by_identity={_method(first): rule})

    def scaled(factor: float) -> Deviation:
        return by_rule(lambda context: float(context.step.computed) * factor)

    kind: Kind = "table" if isinstance(first.method, Lookup) else "repeated"
    common: dict[str, Any] = {"place": _pattern(group), "name": _names(group), "kind": kind, "steps": _keys(group)}
    yield Suspect(
        **common, make=scaled, right=1.0, prior=_FACTOR_PRIOR, guesses=lambda: dict.fromkeys((0.5, 2, 0.1, 10), 1.0)
    )
    yield Suspect(
        **common, make=lambda way: by_rule(_rule(way)), guesses=lambda: dict.fromkeys(_wrong_ways(first), 1.0)
    )


def _in_steps_done_once(solution: Solution, group: Sequence[Step]) -> Iterator[Suspect]:
    """Where parts of a solution repeat a step with the same inputs, a person does it once and copies it."""
    twins: dict[tuple[Value, str], list[Step]] = defaultdict(list)
    for step in (step for step in group if not step.hidden and isinstance(step.method, Formula | Lookup)):
        twins[step.value, repr(step.inputs)].append(step)

    def copied(keys: Sequence[str], value: Value) -> Deviation:
        return _Slip(id="step", steps={}, identity=_key, by_identity=dict.fromkeys(keys, lambda _: value))

    for keys in (_keys(same) for same in twins.values() if len(same) > 1):
        first = _in_step(solution, solution.steps[keys[0]])
        yield replace(first, make=partial(copied, keys), steps=keys, step=None, prior=first.prior / 2)


def _in_tables_read_together(steps: Sequence[Step]) -> Iterator[Suspect]:
    """Tables such as those of c, φ and E are one table in print, so one wrong line spoils them all."""
    readings = [step for step in steps if isinstance(step.method, Lookup)]
    # The same argument in several tables, everywhere or in one part, or the same quantity from each layer's own table.
    by_argument: dict[tuple[str, object], list[Step]] = defaultdict(list)
    for step in readings:
        for argument in step.inputs.items():
            by_argument[argument].append(step)
            by_argument[argument[0], (step.subject.key,)].append(step)
            by_argument[argument[0], (argument[1], step.key.rpartition(".")[0])].append(step)

    def together(group: Sequence[Step], axes: Mapping[str, str]) -> Iterator[Suspect]:
        ways = {step.key: misread(_table(step)) for step in group}

        def make(move: str) -> Deviation:
            rules: dict[object, StepRule] = {key: _rule(ways[key][axes[key], move]) for key in ways}
            return _Slip(id="tables", steps={}, identity=_key, by_identity=rules)

        moves = {move: 1.0 for _, move in ways[group[0].key] if all((axes[key], move) in ways[key] for key in ways)}
        yield Suspect(
            place=group[0].key, name=_names(group), kind="table", make=make, guesses=moves.copy, steps=_keys(group)
        )

    distinct = {(key, tuple(_keys(group))): group for (key, _), group in by_argument.items()}
    for (key, _), group in distinct.items():
        if len(set(map(_method, group))) > 1:
            yield from together(group, dict.fromkeys((step.key for step in group), key))
    by_class = [step for step in readings if isinstance(_table(step).rows.subject, Category)]
    for _, members in groupby(by_class, key=lambda step: step.key.rpartition(".")[0]):
        group = list(members)
        rows = {step.key: _table(step).rows.subject.key for step in group}
        if len(set(rows.values())) > 1:
            yield from together(group, rows)


def _table(step: Step) -> Table:
    assert isinstance(step.method, Lookup)
    return step.method.table


def _wrong_ways(step: Step) -> list[Evaluate]:
    if isinstance(step.method, Lookup):
        return list(misread(step.method.table).values())
    return misremembered(step.method) if isinstance(step.method, Formula) else []


def _rule(evaluate: Evaluate) -> StepRule:
    def rule(context: StepContext) -> Value:
        try:
            return evaluate(context.step.inputs)
        except IndexError:  # the table has no line on that side
            return context.step.computed

    return rule


def _other_codes(category: Category[Any], right: Value) -> dict[Any, float]:
    codes = list(category.terms)
    return {code: 1 / abs(index - codes.index(right)) ** 2 for index, code in enumerate(codes) if code != right}


def _pattern(group: Sequence[Step]) -> str:
    """`point1.alpha` and `water.alpha` give `*.alpha`; `angle_1` and `angle_2` give `angle_*`."""
    own_keys = {step.subject.key for step in group}
    if len(own_keys) == 1:
        return f"*.{own_keys.pop()}"
    first = group[0].key
    shared = next(
        first[:length] for length in range(len(first), -1, -1) if all(s.key.startswith(first[:length]) for s in group)
    )
    return f"{shared}*" if shared else first


def _names(group: Sequence[Step], most: int = 3) -> Text:
    return Text.join(", ", list(dict.fromkeys(short_name(step.subject, None) for step in group))[:most])


def _keys(group: Sequence[Step]) -> list[str]:
    return [step.key for step in group]


def _key(step: Step) -> object:
    return step.key


def _method(step: Step) -> object:
    if isinstance(step.method, Lookup):
        return step.method.table
    return step.method if isinstance(step.method, Formula) else step.key
