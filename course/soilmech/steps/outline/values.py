"""What an expression may stand for: real objects where they are known, and stand-ins for the rest."""

import ast
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

ANY_TEXT = "*"
"""Stands in a key or a name for the part that depends on the data."""
_MOST_ALTERNATIVES = 300
_LONGEST_FOLLOWED = 60


class StandIn:
    """Not a real object."""


UNKNOWN = StandIn()


class Maybe:
    """The alternatives for one value. With none, no path produces it."""

    __slots__ = ("_by_identity",)

    def __init__(self, *alternatives: object) -> None:
        self._by_identity = {_identity(one): one for one in alternatives}
        if len(self._by_identity) > _MOST_ALTERNATIVES:
            kept = (one for one in alternatives if isinstance(one, StandIn))
            self._by_identity = {_identity(one): one for one in (*kept, UNKNOWN)}

    def __iter__(self) -> Iterator[Any]:
        return iter(self._by_identity.values())

    def __len__(self) -> int:
        return len(self._by_identity)

    def __or__(self, other: "Maybe") -> "Maybe":
        return self if other._by_identity.keys() <= self._by_identity.keys() else Maybe(*self, *other)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Maybe) and self._by_identity.keys() == other._by_identity.keys()

    def __hash__(self) -> int:
        return hash(frozenset(self._by_identity))

    @property
    def only(self) -> Any:
        return next(iter(self)) if len(self) == 1 else UNKNOWN

    def may_be(self, truth: bool) -> bool:
        return not self or any(not is_known(one) or bool(one) == truth for one in self)


def _identity(one: object) -> Hashable:
    try:
        hash(one)
    except TypeError:
        return id(one)
    return type(one), one


ANYTHING, NOTHING = Maybe(UNKNOWN), Maybe()
Arguments: TypeAlias = list[Maybe]
Keywords: TypeAlias = dict[str, Maybe]
Place: TypeAlias = tuple[str, ...]
"""The keys of the lists that lead to a record; empty for the top of the data."""


@dataclass(frozen=True)
class Data(StandIn):
    """A Given. One that the solver made up itself has no place."""

    place: Place | None


@dataclass(frozen=True)
class Sheet(StandIn):
    """A Calculation."""

    prefix: str = ""
    hidden: bool = False


@dataclass(frozen=True)
class Row(StandIn):
    """A sequence whose length is known."""

    cells: tuple[Maybe, ...]


@dataclass(frozen=True)
class Method(StandIn):
    """A method of a Given, a Calculation or a Heap."""

    owner: StandIn
    name: str


@dataclass(frozen=True)
class Partial(StandIn):
    """A function with some arguments bound, such as `self`."""

    function: Maybe
    arguments: tuple[Maybe, ...]
    keywords: tuple[tuple[str, Maybe], ...] = ()


@dataclass(eq=False)
class Heap(StandIn):
    """Every list, dict or instance that one expression makes in one call, with all that is ever put in them."""

    kind: type
    parts: dict[str, Maybe] = field(default_factory=dict)
    """An instance's attributes, or a collection's ITEMS and KEYS."""
    literal: object = UNKNOWN
    """A collection as it was written, if all of it is known."""

    def __getitem__(self, part: str) -> Maybe:
        return self.parts.get(part, NOTHING)

    def add(self, part: str, value: Maybe) -> None:
        self.parts[part] = self[part] | value


ITEMS, KEYS = "[items]", "[keys]"


@dataclass(eq=False)
class Scope:
    names: dict[str, Maybe]
    module: Mapping[str, Any]
    outer: "Scope | None" = None


@dataclass(frozen=True)
class Code(StandIn):
    """A function's source, with the scope that it was defined in."""

    node: ast.FunctionDef | ast.Lambda
    scope: Scope


def is_known(one: object) -> bool:
    return not isinstance(one, StandIn) and not (isinstance(one, str) and ANY_TEXT in one)


def union(values: Iterable[Maybe]) -> Maybe:
    return Maybe(*(one for value in values for one in value))


def row_of(cells: Iterable[Maybe]) -> Maybe:
    row = Row(tuple(cells))
    return Maybe(tuple(cell.only for cell in row.cells) if all(is_known(cell.only) for cell in row.cells) else row)


def cells_of(value: Maybe) -> list[Maybe] | None:
    """The items in order, if it is known how many there are."""
    one = value.only
    if isinstance(one, Row):
        return list(one.cells)
    if isinstance(one, Collection) and not isinstance(one, str) and len(one) <= _LONGEST_FOLLOWED:
        return [Maybe(item) for item in one]
    return None


def items_of(value: Maybe) -> Maybe:
    """Whatever iterating may give."""

    def of(one: object) -> Maybe:
        if isinstance(one, Heap):
            return one[KEYS] if one.kind is dict else union(one.parts.values())
        cells = cells_of(Maybe(one))
        return NOTHING if one is None else ANYTHING if cells is None else union(cells)

    return union(map(of, value))


def places_in(value: Maybe, seen: set[object] | None = None) -> set[Place]:
    """The records that a value holds, at any depth."""
    seen, places = set() if seen is None else seen, set()
    for one in value:
        if isinstance(one, Data) and one.place:
            places.add(one.place)
        elif isinstance(one, Row | Heap) and one not in seen:
            seen.add(one)
            places |= places_in(union(one.cells if isinstance(one, Row) else one.parts.values()), seen)
    return places
