"""Attributes, items, operators and calls on values that are only partly known."""

import ast
import dataclasses
import functools
import inspect
import itertools
import math
import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from types import FunctionType, MethodType
from typing import Any

from soilmech.steps.calculation import Calculation
from soilmech.steps.given import Given
from soilmech.steps.outline.keys import Findings, Reads, surely_read
from soilmech.steps.outline.sources import code_of, is_followed
from soilmech.steps.outline.values import (
    ANY_TEXT,
    ANYTHING,
    ITEMS,
    KEYS,
    NOTHING,
    UNKNOWN,
    Arguments,
    Code,
    Data,
    Heap,
    Keywords,
    Maybe,
    Method,
    Partial,
    Row,
    Sheet,
    StandIn,
    cells_of,
    is_known,
    items_of,
    places_in,
    row_of,
    union,
)
from soilmech.steps.quantity import Category, Quantity, Unit, verdict
from soilmech.text import Text

_MOST_COMBINATIONS = 300
# Nothing else is really called: an author's function might print, write a file or take minutes.
_MAKERS = (Quantity, Category, Unit, Text, verdict, dataclasses.replace, Text.same, Text.join)
_HARMLESS_METHODS = ("named", "format", "capitalised", "replace", "removeprefix", "removesuffix", "lower")
_KEEPING_ORDER = (list, tuple, iter)
_KEEPING_ITEMS = (sorted, reversed, set, frozenset, itertools.chain, itertools.islice)
_FILTERS = (filter, itertools.takewhile, itertools.dropwhile)
_ONLY_LOOKING = (isinstance, bool, id, print, repr, str)


class Objects(ABC):
    def __init__(self, package: str) -> None:
        self.findings = Findings()
        self.reads: Reads = frozenset()
        """What the path being followed has needed so far."""
        self.heaps: dict[tuple[ast.AST, type, object], Heap] = {}
        self._package = package

    @abstractmethod
    def enter(self, code: Code, arguments: Arguments, keywords: Keywords) -> Maybe: ...

    @property
    @abstractmethod
    def context(self) -> object:
        """Tells one call of a function from another with other arguments."""

    def heap(self, site: ast.AST, kind: type) -> Heap:
        return self.heaps.setdefault((site, kind, self.context), Heap(kind))

    def collection(self, site: ast.AST, items: Maybe, keys: Maybe | None = None) -> Maybe:
        made = self.heap(site, list if keys is None else dict)
        made.add(ITEMS, items)
        made.add(KEYS, keys or NOTHING)
        return Maybe(made)

    def either(self, choices: Iterable[Callable[[], Maybe]]) -> Maybe:
        """Follow each of several ways on from here."""
        before, values, paths = self.reads, [], []
        for choice in choices:
            self.reads = before
            values.append(choice())
            paths.append(self.reads)
        self.reads = surely_read(paths) | before
        return union(values)

    def for_each(self, source: Maybe, work: Callable[[Maybe], Maybe]) -> list[Maybe]:
        """Items of unknown number may be none at all, so only the needs of the records among them count."""
        if (cells := cells_of(source)) is not None:
            return [work(cell) for cell in cells]
        before, items = self.reads, items_of(source)
        value = self.either(functools.partial(work, Maybe(item)) for item in items)
        places = places_in(items)
        self.reads = before | {(at, key) for at, key in self.reads if any(at[: len(own)] == own for own in places)}
        return [value]

    def attribute(self, site: ast.AST, one: object, name: str) -> Maybe:
        if isinstance(one, Data | Sheet):
            is_method = callable(getattr(Given if isinstance(one, Data) else Calculation, name, None))
            return Maybe(Method(one, name)) if is_method else ANYTHING
        if isinstance(one, Heap) and one.kind in (list, dict):
            return Maybe(Method(one, name))
        if isinstance(one, Heap) and name in one.parts:
            return one[name]
        if isinstance(one, StandIn) and not isinstance(one, Heap):
            return Maybe(Method(UNKNOWN, name)) if callable(getattr(Given, name, None)) else ANYTHING
        member = inspect.getattr_static(one.kind if isinstance(one, Heap) else type(one), name, None)
        getter = member.fget if isinstance(member, property) else getattr(member, "func", None)
        if isinstance(getter, FunctionType):
            return self.call(site, Maybe(getter), [Maybe(one)], {})
        if isinstance(one, Heap) and isinstance(member, FunctionType):
            return Maybe(Partial(Maybe(member), (Maybe(one),)))
        owner = one.kind if isinstance(one, Heap) else one
        return Maybe(getattr(owner, name)) if hasattr(owner, name) else NOTHING

    def item(self, one: object, index: Maybe) -> Maybe:
        if isinstance(one, Heap):
            return one[ITEMS] if one.kind in (list, dict) else items_of(Maybe(one))
        whole = one.cells if isinstance(one, Row) else one
        if not isinstance(whole, Mapping | Sequence) or isinstance(whole, str):
            return NOTHING if one is None else ANYTHING
        found: list[Any] = []
        for key in index:
            if not is_known(key):
                found += whole.values() if isinstance(whole, Mapping) else whole
            elif key in (whole if isinstance(whole, Mapping) else range(-len(whole), len(whole))):
                found.append(whole[key])
        return union(found) if isinstance(one, Row) else Maybe(*found)

    def combine(self, site: ast.AST, sign: ast.operator, left: Maybe, right: Maybe) -> Maybe:
        """Texts and collections are joined; arithmetic is left unknown."""
        if isinstance(sign, ast.Add | ast.BitOr):
            if any(isinstance(one, str | Text) for one in left | right):
                return really(operator.add, [left, right], {})
            if any(isinstance(one, dict) or (isinstance(one, Heap) and one.kind is dict) for one in left | right):
                values = union(self.item(one, ANYTHING) for one in left | right)
                return self.collection(site, values, items_of(left | right))
            if any(isinstance(one, list | tuple | Row | Heap) for one in left | right):
                return self.collection(site, items_of(left | right))
        return ANYTHING

    def call(self, site: ast.AST, callee: Maybe, arguments: Arguments, keywords: Keywords) -> Maybe:
        return self.either(
            functools.partial(self._call, site, one, arguments, keywords) for one in callee if one is not None
        )

    def _call(self, site: ast.AST, one: Any, arguments: Arguments, keywords: Keywords) -> Maybe:
        match one:
            case Code():
                return self.enter(one, arguments, keywords)
            case Partial(function, bound, named):
                return self.call(site, function, [*bound, *arguments], dict(named) | keywords)
            case Method(Data() as data, name):
                records, reads = self.findings.read(data, name, arguments, keywords)
                self.reads |= reads
                return self.collection(site, records) if name == "records" else ANYTHING
            case Method(Sheet() as sheet, name):
                return self.findings.write(sheet, name, arguments, keywords)
            case Method(Heap() as heap, name):
                return self._collection_method(site, heap, name, arguments)
            case Method():  # Named like a method of Given, on something that was lost from sight.
                self.findings.is_complete &= not any(isinstance(x, Quantity | Category) for x in union(arguments))
                return ANYTHING
            case functools.partial():
                bound_by_name = {name: Maybe(value) for name, value in one.keywords.items()}
                return self._call(site, one.func, [*map(Maybe, one.args), *arguments], bound_by_name | keywords)
            case MethodType() if isinstance(one.__func__, FunctionType) and is_followed(one.__func__, self._package):
                return self._call(site, one.__func__, [Maybe(one.__self__), *arguments], keywords)
        return self._call_real(site, one, arguments, keywords)

    def _call_real(self, site: ast.AST, one: Any, arguments: Arguments, keywords: Keywords) -> Maybe:
        function = inspect.unwrap(one) if callable(one) else one
        if isinstance(function, FunctionType) and is_followed(function, self._package):
            self.findings.is_complete &= bool(code_of(function))
            return self.call(site, code_of(function), arguments, keywords)
        known = self._library_call(site, one, arguments, keywords)
        if known is not None:
            return known
        if isinstance(one, type) and (dataclasses.is_dataclass(one) or is_followed(one, self._package)):
            return self._instance(site, one, arguments, keywords)
        passed = union([*arguments, *keywords.values()])
        if not any(one is harmless for harmless in _ONLY_LOOKING):
            self.findings.is_complete &= not any(isinstance(x, Data | Sheet) for x in passed)
        self._call_back(site, passed, items_of(union(arguments)))
        return ANYTHING

    def _call_back(self, site: ast.AST, passed: Maybe, items: Maybe) -> Maybe:
        """A library may or may not call the functions that it is handed."""
        functions = Maybe(*(x for x in passed if isinstance(x, Code | Partial | Method | FunctionType)))
        return self.either([lambda: NOTHING, lambda: self.call(site, functions, [items or ANYTHING], {})])

    def _instance(self, site: ast.AST, kind: type, arguments: Arguments, keywords: Keywords) -> Maybe:
        made = self.heap(site, kind)
        if not dataclasses.is_dataclass(kind) and not hasattr(kind, "_fields"):
            self.call(site, self.attribute(site, made, "__init__"), arguments, keywords)
            return Maybe(made)
        parameters = inspect.signature(kind).parameters
        passed = dict(zip(parameters, arguments, strict=False)) | keywords
        for name, parameter in parameters.items():
            is_plain = isinstance(parameter.default, str | int | float | Quantity | Category | None)
            made.add(
                name, passed.get(name, passed.get("**", NOTHING) | Maybe(parameter.default if is_plain else UNKNOWN))
            )
        if hasattr(kind, "__post_init__"):
            self.call(site, self.attribute(site, made, "__post_init__"), [], {})
        return Maybe(made)

    def _collection_method(self, site: ast.AST, heap: Heap, name: str, arguments: Arguments) -> Maybe:
        last = arguments[-1] if arguments else NOTHING
        if name in ("append", "add", "insert", "setdefault"):
            heap.add(ITEMS, last)
            heap.add(KEYS, arguments[0] if heap.kind is dict else NOTHING)
        elif name in ("extend", "update"):
            heap.add(ITEMS, union(self.item(one, ANYTHING) for one in last))
            heap.add(KEYS, items_of(last) if heap.kind is dict else NOTHING)
        if name in ("items", "keys", "values"):
            pair = Maybe(Row((heap[KEYS], heap[ITEMS])))
            return self.collection(site, {"items": pair, "keys": heap[KEYS], "values": heap[ITEMS]}[name])
        if name in ("get", "pop", "setdefault"):
            return heap[ITEMS] | (last if len(arguments) > 1 else Maybe(None))
        return Maybe(heap) if name == "copy" else ANYTHING

    def _library_call(self, site: ast.AST, one: Any, arguments: Arguments, keywords: Keywords) -> Maybe | None:
        """None for a function that nothing is known about."""

        def among(*functions: object) -> bool:
            return any(one is function for function in functions)

        first, rest = arguments[0] if arguments else NOTHING, arguments[1:]
        owner, name = getattr(one, "__self__", None), getattr(one, "__name__", "")
        if among(Calculation, Given):
            return Maybe(Sheet(hidden=True) if one is Calculation else Data(None))
        if one is dataclasses.replace and (copies := [x for x in first if isinstance(x, Heap | Sheet)]):
            for copy, (part, value) in itertools.product(copies, keywords.items()):
                if isinstance(copy, Heap):
                    copy.add(part, value)
            return first
        if among(*_MAKERS) or (name in _HARMLESS_METHODS and isinstance(owner, str | Text | Quantity | Category)):
            return really(one, arguments, keywords)
        if isinstance(owner, Mapping) and name in ("items", "keys", "values"):
            return Maybe(tuple(one()))
        if isinstance(owner, Mapping) and name == "get":
            is_there = all(is_known(key) and key in owner for key in first)
            return self.item(owner, first) | (NOTHING if is_there else union(rest) or Maybe(None))
        if one is functools.partial:
            return Maybe(Partial(first, tuple(rest), tuple(keywords.items())))
        if one is getattr and isinstance(rest[0].only, str) and is_known(rest[0].only):
            return union([*(self.attribute(site, x, rest[0].only) for x in first), *rest[1:]])
        return self._iteration(site, one, arguments, keywords)

    def _iteration(self, site: ast.AST, one: Any, arguments: Arguments, keywords: Keywords) -> Maybe | None:
        def among(*functions: object) -> bool:
            return any(one is function for function in functions)

        first, rest = arguments[0] if arguments else NOTHING, arguments[1:]
        cells, items = cells_of(first), items_of(first)
        if among(min, max, next, itertools.groupby, *_KEEPING_ITEMS):
            keys = self._call_back(site, keywords.get("key", NOTHING), items)
            if one is itertools.groupby:
                return self.collection(site, Maybe(Row((keys or items, first))))
            if among(*_KEEPING_ITEMS):
                return self.collection(site, items_of(union(arguments)) if one is itertools.chain else items)
            return union([first if rest and one is not next else items, *rest, keywords.get("default", NOTHING)])
        if among(*_KEEPING_ORDER):
            return first if cells is not None and one is not list else self.collection(site, items)
        if among(*_FILTERS):
            self.for_each(rest[0], lambda item: self.call(site, first, [item], {}))
            return self.collection(site, items_of(rest[0]))
        if one is map:
            rows = self._zipped(site.args[0] if isinstance(site, ast.Call) else site, rest)
            mapped = self.for_each(rows, lambda row: self.call(site, first, cells_of(row) or [], {}))
            return self.collection(site, union(mapped)) if cells_of(rows) is None else row_of(mapped)
        if one is itertools.pairwise:
            return self._zipped(site, [first, first] if cells is None else [row_of(cells[:-1]), row_of(cells[1:])])
        if among(zip, enumerate):
            return self._zipped(site, arguments if one is zip else [ANYTHING, first])
        return None

    def _zipped(self, site: ast.AST, sources: Arguments) -> Maybe:
        columns = [cells for source in sources if (cells := cells_of(source)) is not None]
        if len(columns) == len(sources):
            return row_of(map(row_of, zip(*columns, strict=False)))
        return self.collection(site, Maybe(Row(tuple(map(items_of, sources)))))


def really(function: Callable[..., object], arguments: Arguments, keywords: Keywords) -> Maybe:
    """Call a harmless function with every combination of the alternatives. What is unknown goes in as `*`."""

    def real(one: object) -> object:
        one = one.literal if isinstance(one, Heap) else one
        return ANY_TEXT if isinstance(one, StandIn) else one

    every = [*arguments, *keywords.values()]
    if math.prod(map(len, every)) > _MOST_COMBINATIONS:
        return ANYTHING
    found = []
    for chosen in itertools.product(*(map(real, value) for value in every)):
        try:
            found.append(
                function(*chosen[: len(arguments)], **dict(zip(keywords, chosen[len(arguments) :], strict=True)))
            )
        except (AttributeError, LookupError, TypeError, ValueError):
            found.append(UNKNOWN)
    return Maybe(*found)
