"""What each method of Given and Calculation adds to a problem's outline."""

import inspect
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Literal, TypeAlias

from soilmech.steps.calculation import Calculation
from soilmech.steps.given import Given
from soilmech.steps.outline.values import (
    ANY_TEXT,
    ANYTHING,
    NOTHING,
    UNKNOWN,
    Arguments,
    Data,
    Heap,
    Keywords,
    Maybe,
    Place,
    Sheet,
    is_known,
    union,
)
from soilmech.steps.quantity import Category, Quantity, Subject, Value
from soilmech.text import Text

Kind: TypeAlias = Literal["number", "numbers", "code", "text", "records"]
Need: TypeAlias = Literal["always", "sometimes", "optional"]
Reads: TypeAlias = frozenset[tuple[Place, str]]
"""The keys that a path cannot do without. An empty key marks a list of records that the path has opened."""

_KINDS: dict[str, Kind] = {
    "number": "number",
    "optional": "number",
    "series": "numbers",
    "choice": "code",
    "flag": "code",
    "text": "text",
    "records": "records",
}
# Where a step's subject is: in `result`, else in this argument or in this attribute of it.
_SUBJECTS = {
    "formula": ("formula", "result"),
    "read": ("table", "result"),
    "classify": ("scale", "category"),
    "take": ("quantity", None),
    "decide": ("category", None),
    "check": ("outcome", None),
}


@dataclass
class Input:
    key: str
    kind: Kind
    subjects: list[Subject | Text] = field(default_factory=list)
    """More than one where branches read the key differently. A Text names free text or a list of records."""
    defaults: list[Value] = field(default_factory=list)
    need: Need = "sometimes"
    """`sometimes`: only some branches ask for it, and those cannot do without it."""
    fields: dict[str, "Input"] = field(default_factory=dict)


@dataclass(frozen=True)
class Outline:
    inputs: Mapping[str, Input]
    results: Mapping[str, list[Subject]]
    """A `*` in a key stands for a number or a name from the data."""
    is_complete: bool
    """False if some code that had the data or the sheet could not be followed."""


def surely_read(paths: Iterable[Reads]) -> Reads:
    """What all of these paths need. A path that never opened a list has no say about its records."""
    every = list(paths)
    return frozenset(
        (place, key)
        for reads in every
        for place, key in reads
        if not key
        or all((place, key) in other or ((place, "") in reads and (place, "") not in other) for other in every)
    )


class Findings:
    def __init__(self) -> None:
        self.is_complete = True
        self._inputs: dict[Place, dict[str, Input]] = {}
        self._results: dict[str, list[Subject]] = {}
        self._optional: set[tuple[Place, str]] = set()

    def read(self, data: Data, method: str, arguments: Arguments, keywords: Keywords) -> tuple[Maybe, Reads]:
        """The records that the call opens, and the keys that it needs."""
        if data.place is None or method not in (*_KINDS, "has"):
            return Maybe(data) if method == "records" else NOTHING, frozenset()
        named = _by_name(Given, method, arguments, keywords)
        asked, default = next(iter(named.values()), ANYTHING), named.get("default", Maybe(None))
        may_be_absent = method in ("has", "optional", "flag") or default != Maybe(None)
        subjects = [one for one in asked if isinstance(one, Quantity | Category) or (is_known(one) and one)]
        self.is_complete &= method == "has" or all(one is None or one in subjects for one in asked)
        keys = [getattr(one, "key", str(one)) for one in subjects]
        if may_be_absent:
            self._optional.update((data.place, key) for key in keys)
        for key, subject in zip(keys, subjects, strict=True) if method != "has" else ():
            found = self._inputs.setdefault(data.place, {}).setdefault(key, Input(key, _KINDS[method]))
            labels = named.get("label") or named.get("title")
            _extend(found.subjects, [one for one in labels if isinstance(one, Text)] if labels else [subject])
            _extend(found.defaults, [False] if method == "flag" else filter(_is_value, default))
        needed = [(data.place, keys[0])] if len(set(keys)) == 1 and not may_be_absent else []
        lists = [(*data.place, key) for key in keys if method == "records"]
        return Maybe(*map(Data, lists)), frozenset([*needed, *((place, "") for place in lists)])

    def write(self, sheet: Sheet, method: str, arguments: Arguments, keywords: Keywords) -> Maybe:
        if method == "part":
            named = _by_name(Calculation, method, arguments, keywords)
            hidden = sheet.hidden or not named.get("hidden", Maybe(False)).may_be(False)
            keys = (key if key is None or isinstance(key, str) else ANY_TEXT for key in named.get("key", Maybe(None)))
            return Maybe(*(Sheet(f"{sheet.prefix}{key}." if key else sheet.prefix, hidden) for key in keys))
        if method in _SUBJECTS and not sheet.hidden:
            # A formula's own inputs may be called anything, `result` included.
            named = _by_name(Calculation, method, arguments, {} if method == "formula" else keywords)
            argument, attribute = _SUBJECTS[method]
            own = union(_attribute(one, attribute) for one in named.get(argument, ANYTHING))
            for subject in union(own if one is None else Maybe(one) for one in named.get("result", Maybe(None))):
                if isinstance(subject, Quantity | Category):
                    _extend(self._results.setdefault(sheet.prefix + subject.key, []), [subject])
                self.is_complete &= subject is not UNKNOWN
        return ANYTHING

    def outline(self, needed: Reads) -> Outline:
        for place, inputs in self._inputs.items():
            for key, found in inputs.items():
                found.fields = self._inputs.get((*place, key), {})
                if (place, key) in needed:
                    found.need = "always"
                elif (place, key) in self._optional:
                    found.need = "optional"
        results = {key: subjects for key, subjects in self._results.items() if not self._is_covered(key)}
        return Outline(self._inputs.get((), {}), results, self.is_complete)

    def _is_covered(self, key: str) -> bool:
        """`point*.xi` says all that `point1.xi` does."""
        return any(
            pattern != key and subjects == self._results[key] and fnmatchcase(key, pattern)
            for pattern, subjects in self._results.items()
            if ANY_TEXT in pattern and pattern.count(".") == key.count(".")
        )


def _by_name(owner: type, method: str, arguments: Arguments, keywords: Keywords) -> Keywords:
    parameters = list(inspect.signature(getattr(owner, method)).parameters)[1:]
    named = dict(zip(parameters, arguments, strict=False)) | keywords
    return {name: named[name] for name in parameters if name in named}


def _attribute(one: object, name: str | None) -> Maybe:
    if name is None or one is None or one is UNKNOWN:
        return Maybe(one)
    return one[name] if isinstance(one, Heap) else Maybe(getattr(one, name, None))


def _is_value(one: object) -> bool:
    return is_known(one) and isinstance(one, str | int | float)


def _extend(known: list[Value] | list[Subject] | list[Subject | Text], more: Iterable[object]) -> None:
    known.extend(one for one in more if one not in known)  # type: ignore[misc]
