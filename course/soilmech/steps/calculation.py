"""The sheet on which a problem writes its steps."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from soilmech.steps.comparison import Comparison, within
from soilmech.steps.formula import Formula
from soilmech.steps.quantity import Category, CodeT, Qualified, Quantity, Subject, Value
from soilmech.steps.records import Cell, Heading, Lookup, Note, Record, ResultTable, Rule, Step
from soilmech.steps.scale import Scale
from soilmech.steps.source import Source
from soilmech.steps.table import Table
from soilmech.text import Text


@dataclass(slots=True)
class StepContext:
    """What a rule that overrides a step may look at."""

    step: Step
    earlier: Mapping[str, Step]
    given: Mapping[str, Any]

    def __getitem__(self, key: str) -> Any:
        """An input of this step, else an earlier step of this or an enclosing part, else a given value."""
        if key in self.step.inputs:
            return self.step.inputs[key]
        parts = self.step.key.split(".")[:-1]
        for depth in range(len(parts), -1, -1):
            if (found := self.earlier.get(".".join([*parts[:depth], key]))) is not None:
                return found.value
        return self.given[key]


Override: TypeAlias = Value | Callable[[StepContext], Value]
Adjust: TypeAlias = Callable[[Step], Value]


@dataclass(slots=True)
class Calculation:
    """Each method records one step and returns its value, which `overrides` or else `adjust` may replace.

    A step's key is the key of its quantity or category unless `result` says otherwise.
    """

    given: Mapping[str, Any] = field(default_factory=dict)
    overrides: Mapping[str, Override] = field(default_factory=dict)
    adjust: Adjust | None = None
    records: list[Record] = field(default_factory=list)
    steps: dict[str, Step] = field(default_factory=dict)
    kept: list[object] = field(default_factory=list)
    prefix: str = ""
    level: int = 0
    hidden: bool = False
    checks_ranges: bool = True
    """False follows work that goes on from an impossible value: any finite number is then kept."""

    def part(self, key: str | None = None, title: Text | None = None, *, hidden: bool = False) -> "Calculation":
        """A section of the same sheet: a layer, a trial. `key` prefixes its steps' keys.

        Hidden steps can be overridden like any other, but are neither shown nor listed in the results.
        """
        sheet = (self.given, self.overrides, self.adjust, self.records, self.steps, self.kept)
        prefix = f"{self.prefix}{key}." if key else self.prefix
        part = Calculation(*sheet, prefix, self.level + (title is not None), self.hidden or hidden, self.checks_ranges)
        if title is not None:
            self.records.append(Heading(part.prefix, part.hidden, title, part.level))
        return part

    def formula(self, formula: Formula, result: Quantity | None = None, /, **inputs: float | Sequence[float]) -> float:
        """Evaluate a formula. `result` gives it another key, symbol or name: see `Quantity.named`."""
        return float(self._record(result or formula.result, formula, formula.source, formula.value_for(inputs), inputs))

    def read(self, table: Table, row: Value, column: Value | None = None, *, result: Quantity | None = None) -> float:
        reading = table.read(row, column)
        inputs: dict[str, Value | None] = {table.rows.subject.key: row}
        if table.columns:
            inputs[table.columns.subject.key] = column
        return float(self._record(result or table.result, Lookup(table, reading), table.source, reading.value, inputs))

    def take(
        self, quantity: Quantity, value: float, reason: Text, *evidence: Comparison, source: Source | None = None
    ) -> float:
        """Adopt a number by a rule or by choice."""
        return float(self._record(quantity, Rule(reason, evidence), source, float(value), _inputs_of(evidence)))

    def classify(self, scale: Scale[CodeT], value: float, *, result: Category[CodeT] | None = None) -> CodeT:
        code = scale.code_for(value)
        rule = Rule(None, (within(scale.quantity.of(value), scale.bands[code]),), scale)
        chosen: CodeT = self._record(result or scale.category, rule, scale.source, code, {scale.quantity.key: value})
        return chosen

    def decide(
        self,
        category: Category[CodeT],
        code: CodeT,
        *evidence: Comparison,
        reason: Text | None = None,
        source: Source | None = None,
    ) -> CodeT:
        """Record a classification that takes more than one scale."""
        chosen: CodeT = self._record(category, Rule(reason, evidence), source, code, _inputs_of(evidence))
        return chosen

    def check(self, outcome: Category[bool], *conditions: Comparison, source: Source | None = None) -> bool:
        """True if every condition holds."""
        return self.decide(outcome, all(conditions), *conditions, source=source)

    def note(self, text: Text) -> None:
        self.records.append(Note(key=self.prefix, hidden=self.hidden, text=text, is_warning=False))

    def warn(self, text: Text) -> None:
        """A note that the reader must not miss; it shows even from a hidden part."""
        self.records.append(Note(key=self.prefix, hidden=False, text=text, is_warning=True))

    def table(
        self,
        key: str,
        title: Text,
        columns: Sequence[Subject | Text],
        rows: Sequence[Sequence[Cell]],
        *,
        transposed: bool = False,
    ) -> None:
        self.records.append(
            ResultTable(
                key=self.prefix + key,
                hidden=self.hidden,
                title=title,
                columns=columns,
                rows=rows,
                transposed=transposed,
            )
        )

    def keep(self, detail: object) -> None:
        """Leave an object for the figures, which find it by type: see `Solution.kept`."""
        self.kept.append(detail)

    def qualify_verdicts(self, reservation: Text) -> None:
        """Make each check, and the closing classification, say this wherever it is shown."""
        shown = [step for step in self.steps.values() if not step.hidden and isinstance(step.subject, Category)]
        for step in self.steps.values():
            subject = step.subject
            if isinstance(subject, Category) and (isinstance(step.value, bool) or step in shown[-1:]):
                step.subject = Qualified(subject.key, subject.name, subject.terms, reservation)

    def _record(
        self,
        subject: Subject,
        method: Formula | Lookup | Rule,
        source: Source | None,
        computed: Value,
        inputs: Mapping[str, Any],
    ) -> Any:
        key = self.prefix + subject.key
        if key in self.steps:
            raise TypeError(f"two steps have the key {key!r}")
        step = Step(key, self.hidden, subject, method, source, inputs, computed, computed)
        if key in self.overrides:
            override = self.overrides[key]
            value = override(StepContext(step, self.steps, self.given)) if callable(override) else override
        else:
            value = self.adjust(step) if self.adjust else computed
        if isinstance(subject, Quantity):
            number = float(value)
            step.value = subject.validate(number) if self.checks_ranges or not math.isfinite(number) else number
        elif value != computed:
            step.value = subject.validate(value)
        self.records.append(step)
        self.steps[key] = step
        return step.value


def _inputs_of(evidence: Sequence[Comparison]) -> dict[str, float]:
    return {term.quantity.key: term.value for comparison in evidence for term in comparison.terms if term.quantity}
