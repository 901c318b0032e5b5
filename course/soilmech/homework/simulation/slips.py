"""The slips that people make in a hand calculation. Nothing here knows the marker or any declared mistake.

Each kind takes an exercise and a stream of choices, and gives one slip, or None where it has no occasion.
"""

import copy
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from soilmech.homework.simulation import wrong_rules
from soilmech.homework.simulation.exercise import Exercise
from soilmech.homework.simulation.wrong_rules import WrongRule
from soilmech.homework.variants.draw import Draw
from soilmech.problems.deviations import Deviation, StepRule
from soilmech.steps import Category, Formula, Given, Quantity, Step, Subject, Value
from soilmech.steps.given import Datum, Group, Series
from soilmech.steps.records import Lookup

Path: TypeAlias = tuple[str | int, ...]
Pen: TypeAlias = Callable[[float, Draw], float]

_OTHER_UNITS = {
    "percent": (0.01,),
    "kPa": (0.001,),
    "MPa": (1000,),
    "1/MPa": (0.001,),
    "m": (100,),
    "cm": (10, 0.01),
    "mm": (0.1,),
    "g/cm**3": (1000,),
}


@dataclass(frozen=True)
class Slip:
    words: str
    rules: Mapping[str, StepRule] = field(default_factory=dict)
    """By step key: how the step is done."""
    datum: tuple[Path, Value] | None = None
    """Where a datum stands, and what is read there."""
    written: Mapping[str, float] = field(default_factory=dict)
    """By answer: the factor by which it changes on its way to the answer sheet, the working being right."""
    misleads: bool = False
    """Whether a verdict is drawn from what was written."""
    same_act: Sequence[str] = ()
    """Other places that mean this very slip: the class that a table's row stands for."""

    @property
    def sites(self) -> list[str]:
        datum = [_dotted(self.datum[0])] if self.datum else []
        return [*self.rules, *self.written, *datum, *self.same_act]

    @property
    def habit(self) -> Deviation:
        return Deviation(
            id=self.words,
            steps={(lambda step: step.key in self.rules): lambda context: self.rules[context.step.key](context)},
            given=self._misread if self.datum else None,
        )

    def _misread(self, given: Mapping[str, Any]) -> Mapping[str, Any]:
        assert self.datum
        (*way, last), value = self.datum
        changed: Any = copy.deepcopy(dict(given))
        holder = changed
        for key in way:
            holder = holder[key]
        holder[last] = value
        return dict(changed)


Kind: TypeAlias = Callable[[Exercise, Draw], Slip | None]


def transposed(value: float, draw: Draw) -> float:
    """Two neighbouring digits change places: 0.787 becomes 0.778."""
    digits, places = _digits(value)
    if len(places) > 1:
        first = draw.integer(0, len(places) - 2)
        one, other = places[first : first + 2]
        digits[one], digits[other] = digits[other], digits[one]
    return float("".join(digits))


def one_digit_off(value: float, draw: Draw) -> float:
    """A digit becomes its neighbour, or one that looks like it."""
    digits, places = _digits(value)
    if places:
        place = draw.choice(places)
        digits[place] = draw.choice(
            ("18", "027", "13", "248", "35", "46", "578", "168", "379", "08")[int(digits[place])]
        )
    return float("".join(digits))


def _digits(value: float) -> tuple[list[str], list[int]]:
    """The characters of a number, and where its significant digits are."""
    written = f"{value:.6f}".rstrip("0").removesuffix(".")
    start = len(written) - len(written.lstrip("-0."))
    return list(written), [place for place in range(start, len(written)) if written[place].isdigit()]


def _is_believable(wrong: float, right: float, times: float) -> bool:
    """People notice a value that is many times too large or too small."""
    return wrong != right and abs(right) / times <= abs(wrong) <= abs(right) * times


def _data(given: Given, path: Path = ()) -> Iterator[tuple[Path, Subject, Any]]:
    for key, entry in given.entries.items():
        match entry:
            case Datum(subject=Quantity() | Category() as subject):
                yield (*path, key), subject, entry.value
            case Series():
                yield from (((*path, key, index), entry.subject, value) for index, value in enumerate(entry.values))
            case Group():
                for index, item in enumerate(entry.items):
                    yield from _data(item, (*path, key, index))


def _dotted(path: Path) -> str:
    return ".".join(map(str, ("given", *path)))


def _datum_slip(path: Path, right: Value, wrong: Value) -> Slip:
    return Slip(f"{_dotted(path)} = {right} read as {wrong}", datum=(path, wrong))


def _given_numbers(exercise: Exercise) -> list[tuple[Path, Quantity, float]]:
    data = _data(exercise.solution.data)
    return [(path, subject, value) for path, subject, value in data if isinstance(subject, Quantity)]


def _misread_datum(pen: Pen) -> Kind:
    def slip(exercise: Exercise, draw: Draw) -> Slip | None:
        if not (numbers := _given_numbers(exercise)):
            return None
        path, _, right = draw.choice(numbers)
        wrong = pen(right, draw)
        return _datum_slip(path, right, wrong) if _is_believable(wrong, right, 2) else None

    return slip


def _other_datum(exercise: Exercise, draw: Draw) -> Slip | None:
    """The value of the next layer or item, or of another datum of the same record that has the same unit."""
    if not (numbers := _given_numbers(exercise)):
        return None
    path, quantity, right = draw.choice(numbers)

    def is_beside(other: Path) -> bool:
        unlike = [(one, two) for one, two in zip(path, other, strict=False) if one != two]
        if len(other) != len(path) or len(unlike) != 1:
            return False
        one, two = unlike[0]
        return abs(one - two) == 1 if isinstance(one, int) and isinstance(two, int) else True

    beside = [value for other, subject, value in numbers if subject.unit == quantity.unit and is_beside(other)]
    believable = [value for value in beside if _is_believable(value, right, 2)]
    return _datum_slip(path, right, draw.choice(believable)) if believable else None


def _next_code(category: Category[Any], code: Value, draw: Draw) -> Value:
    codes = list(category.terms)
    place = codes.index(code)
    chosen: Value = draw.choice([codes[at] for at in (place - 1, place + 1) if 0 <= at < len(codes)] or [code])
    return chosen


def _misread_class(exercise: Exercise, draw: Draw) -> Slip | None:
    classes = [(path, one, code) for path, one, code in _data(exercise.solution.data) if isinstance(one, Category)]
    if not classes:
        return None
    path, category, right = draw.choice(classes)
    return _datum_slip(path, right, _next_code(category, right, draw))


def _calculated(exercise: Exercise) -> list[Step]:
    steps = exercise.steps.values()
    return [step for step in steps if isinstance(step.subject, Quantity) and step.key not in exercise.free]


def _miswritten(step: Step, draw: Draw) -> float | None:
    """The factor by which a slip of the pen changes the step's rounded value."""
    assert isinstance(step.subject, Quantity)
    right = round(float(step.value), step.subject.digits)
    wrong = draw.choice([transposed, one_digit_off])(right, draw)
    return wrong / float(step.value) if _is_believable(wrong, right, 2) else None


def _miscalculated(*, is_asked: bool) -> Kind:
    def slip(exercise: Exercise, draw: Draw) -> Slip | None:
        if not (steps := [step for step in _calculated(exercise) if (step.key in exercise.keys) == is_asked]):
            return None
        step = draw.choice(steps)
        factor = _miswritten(step, draw) if draw.chance(50) else 1 + draw.choice([-1, 1]) * draw.number(0.04, 0.4, 1e-3)
        if factor is None:
            return None
        return Slip(f"{step.key} × {factor:.4g}", {step.key: lambda context: float(context.step.computed) * factor})

    return slip


def _miscopied(exercise: Exercise, draw: Draw) -> Slip | None:
    if not exercise.numbers:
        return None
    key = draw.choice(list(exercise.numbers))
    factor = _miswritten(exercise.steps[key], draw)
    return Slip(f"{key} copied out × {factor:.4g}", written={key: factor}) if factor else None


def _wrong_unit(exercise: Exercise, draw: Draw) -> Slip | None:
    """One answer in another unit, or every answer about that quantity."""
    options = [
        (key, factor)
        for key, quantity in exercise.numbers.items()
        for factor in ((100,) if quantity.unit.is_fraction else _OTHER_UNITS.get(quantity.unit.code, ()))
    ]
    if not options:
        return None
    key, factor = draw.choice(options)
    alike = [other for other, quantity in exercise.numbers.items() if quantity.key == exercise.numbers[key].key]
    keys = alike if draw.chance(50) else [key]
    return Slip(f"{', '.join(keys)} in a unit × {factor}", written=dict.fromkeys(keys, factor), misleads=True)


def _wrong_class(exercise: Exercise, draw: Draw) -> Slip | None:
    steps = [(step, step.subject) for step in exercise.steps.values() if isinstance(step.subject, Category)]
    if not steps:
        return None
    step, category = draw.choice(steps)
    wrong = _next_code(category, step.value, draw)
    return Slip(f"{step.key} = {step.value} taken as {wrong}", {step.key: lambda context: wrong})


def _method(step: Step) -> object:
    return step.method.table if isinstance(step.method, Lookup) else step.method


def _alone(exercise: Exercise, step: Step, rule: WrongRule) -> list[Step]:
    return [step]


def _everywhere(exercise: Exercise, step: Step, rule: WrongRule) -> list[Step]:
    """Every layer's or run's step by the same formula or table."""
    steps = [other for other in _calculated(exercise) if _method(other) is _method(step)]
    return steps if len(steps) > 1 else []


def _read_together(exercise: Exercise, step: Step, rule: WrongRule) -> list[Step]:
    """The readings of several tables that are entered with the same argument, as those of c, φ and E are."""
    part, argument = step.key.rpartition(".")[0], step.inputs[rule.axis]
    readings = [other for other in _calculated(exercise) if isinstance(other.method, Lookup)]
    steps = [one for one in readings if one.key.rpartition(".")[0] == part and one.inputs.get(rule.axis) == argument]
    return steps if len(steps) > 1 else []


def _by_wrong_rule(
    method: type[Formula | Lookup],
    sources: Sequence[Callable[[Step], Sequence[WrongRule]]],
    spread: Callable[[Exercise, Step, WrongRule], list[Step]] = _alone,
) -> Kind:
    def slip(exercise: Exercise, draw: Draw) -> Slip | None:
        if not (candidates := [step for step in _calculated(exercise) if isinstance(step.method, method)]):
            return None
        step = draw.choice(candidates)
        if not (rules := draw.choice(sources)(step)):
            return None
        rule = draw.choice(rules)
        values = {one.key: (rule.value_for(one), float(one.value)) for one in spread(exercise, step, rule)}
        changed = [(wrong, right) for wrong, right in values.values() if wrong != right]
        if not changed or not all(_is_believable(wrong, right, 5) for wrong, right in changed):
            return None
        keys = list(values)
        where = ", ".join(keys) if len(keys) <= 4 else f"every {step.subject.key}"
        same_act = _class_of_row(exercise, step, rule) if rule.axis else []
        return Slip(f"{where}: {rule.words}", dict.fromkeys(keys, rule.follow), same_act=same_act)

    return slip


def _class_of_row(exercise: Exercise, step: Step, rule: WrongRule) -> list[str]:
    """To take the row of another class is to take another class, unless the student has written the class down."""
    key = step.key.removesuffix(step.subject.key) + rule.axis
    is_class = isinstance(step.inputs[rule.axis], str)
    return [key if key in exercise.steps else f"given.{key}"] if is_class and key not in exercise.keys else []


_FORMULAS = [wrong_rules.dropped_terms, wrong_rules.wrong_operators]
_TABLES = [wrong_rules.neighbouring_lines, wrong_rules.neighbouring_lines, wrong_rules.wrong_ends]

KINDS: dict[str, Kind] = {
    "datum-transposed": _misread_datum(transposed),
    "datum-digit": _misread_datum(one_digit_off),
    "datum-other": _other_datum,
    "datum-class": _misread_class,
    "step-asked": _miscalculated(is_asked=True),
    "step-unasked": _miscalculated(is_asked=False),
    "table-line": _by_wrong_rule(Lookup, [wrong_rules.neighbouring_lines]),
    "tables-together": _by_wrong_rule(Lookup, [wrong_rules.neighbouring_lines], _read_together),
    "wrong-end": _by_wrong_rule(Lookup, [wrong_rules.wrong_ends]),
    "dropped-term": _by_wrong_rule(Formula, [wrong_rules.dropped_terms]),
    "wrong-operator": _by_wrong_rule(Formula, [wrong_rules.wrong_operators]),
    "every-formula": _by_wrong_rule(Formula, _FORMULAS, _everywhere),
    "every-reading": _by_wrong_rule(Lookup, _TABLES, _everywhere),
    "wrong-class": _wrong_class,
    "wrong-unit": _wrong_unit,
    "miscopied": _miscopied,
}
