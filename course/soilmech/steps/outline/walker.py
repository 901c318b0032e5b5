"""Follow a solver's statements and expressions down every path."""

import ast
import builtins
import functools
import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from soilmech.steps.outline.keys import Findings, Outline, Reads, surely_read
from soilmech.steps.outline.objects import Objects, really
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
    Scope,
    Sheet,
    cells_of,
    is_known,
    items_of,
    row_of,
    union,
)

_MOST_PASSES = 6
_START = ast.Pass()
_COMPARISONS: dict[type, Callable[[Any, Any], object]] = {
    ast.Is: operator.is_,
    ast.IsNot: operator.is_not,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.In: lambda item, whole: item in whole,
    ast.NotIn: lambda item, whole: item not in whole,
}
_State = tuple[dict[str, Maybe], Reads]


def outline_of(solver: Callable[..., None]) -> Outline:
    walker = _Walker(str(solver.__module__).partition(".")[0])
    # A list may be filled after a function that reads it has been followed, so passes go on until nothing is added.
    for _ in range(_MOST_PASSES):
        before = walker.stock()
        walker.start(solver)
        if walker.stock() == before:
            break
    return walker.findings.outline(walker.reads)


@dataclass
class _Frame:
    """One call being followed."""

    code: Code
    scope: Scope
    returned: Maybe = NOTHING
    exits: list[Reads] = field(default_factory=list)
    jumps: list[_State] = field(default_factory=list)
    """Where `break` and `continue` left the innermost loop's body."""


class _Walker(Objects):
    def __init__(self, package: str) -> None:
        super().__init__(package)
        self._frames: list[_Frame] = []
        self._followed: dict[object, tuple[Maybe, Reads]] = {}
        self._scopes: dict[object, Scope] = {}

    def start(self, solver: Callable[..., None]) -> None:
        self.findings, self.reads, self._followed = Findings(), frozenset(), {}
        self.call(_START, Maybe(solver), [Maybe(Sheet()), Maybe(Data(()))], {})

    @property
    def context(self) -> object:
        return self._frames[-1].scope if self._frames else None

    def stock(self) -> int:
        return sum(len(part) for heap in self.heaps.values() for part in heap.parts.values())

    def enter(self, code: Code, arguments: Arguments, keywords: Keywords) -> Maybe:
        call = (code, tuple(arguments), tuple(keywords.items()))
        # A nested function sees variables that may have changed since it was last called.
        if call not in self._followed or code.scope.outer:
            if sum(frame.code.node is code.node for frame in self._frames) > 1:
                return NOTHING
            frame = _Frame(code, self._scopes.setdefault(call, Scope({}, code.scope.module, code.scope)))
            before, self.reads = self.reads, frozenset()
            self._frames.append(frame)
            frame.scope.names = {}
            frame.scope.names = self._bind(code.node.args, arguments, keywords)
            body = [ast.Return(code.node.body)] if isinstance(code.node, ast.Lambda) else code.node.body
            self._run([*body, ast.Return(None)])
            self._frames.pop()
            yielded = self.heaps.get((code.node, list, frame.scope))
            self._followed[call] = Maybe(yielded) if yielded else frame.returned, surely_read(frame.exits)
            self.reads = before
        value, reads = self._followed[call]
        self.reads |= reads
        return value

    def _bind(self, declared: ast.arguments, arguments: Arguments, keywords: Keywords) -> dict[str, Maybe]:
        positional = [one.arg for one in (*declared.posonlyargs, *declared.args)]
        defaults: dict[str, ast.expr | None] = dict(zip(positional[::-1], declared.defaults[::-1], strict=False))
        defaults |= zip((one.arg for one in declared.kwonlyargs), declared.kw_defaults, strict=True)
        names = dict(zip(positional, arguments, strict=False))
        for name in {*positional, *defaults} - names.keys():
            default = defaults.get(name)
            spread = keywords.get("**", NOTHING)
            names[name] = keywords.get(name, spread | (self._value(default) if default else ANYTHING))
        if declared.vararg:
            names[declared.vararg.arg] = row_of(arguments[len(positional) :])
        if declared.kwarg:
            extra = union(value for name, value in keywords.items() if name not in names)
            names[declared.kwarg.arg] = self.collection(declared, extra, ANYTHING)
        return names

    def _run(self, block: Sequence[ast.stmt]) -> bool:
        """Whether any path comes out at the end."""
        return all(map(self._statement, block))

    def _statement(self, node: ast.stmt) -> bool:
        frame = self._frames[-1]
        match node:
            case ast.Return(value):
                frame.returned |= self._value(value) if value else Maybe(None)
                frame.exits.append(self.reads)
            case ast.Break() | ast.Continue():
                frame.jumps.append(self._state())
            case ast.Raise():
                pass
            case ast.If(test, body, orelse):
                truth = self._value(test)
                return self._branches(*(block for block, side in ((body, True), (orelse, False)) if truth.may_be(side)))
            case ast.Try(body, handlers, orelse, finalbody):
                return self._branches([*body, *orelse], *(one.body for one in handlers)) and self._run(finalbody)
            case ast.Match(subject, cases):
                matched = self._value(subject) | ANYTHING
                for part in (part for case in cases for part in ast.walk(case.pattern)):
                    if name := getattr(part, "name", None):
                        frame.scope.names[name] = matched
                return self._branches(*(case.body for case in cases), [])
            case ast.With(items, body):
                for item in items:
                    self._assign(item.optional_vars, items_of(self._value(item.context_expr)))
                # Any context but Given.located may swallow the error about a missing key.
                is_plain = all(ast.unparse(item.context_expr).endswith(".located()") for item in items)
                return self._run(body) if is_plain else self._branches(body, [])
            case _:
                self._plain_statement(node)
                return True
        return False

    def _plain_statement(self, node: ast.stmt) -> None:
        scope = self._frames[-1].scope
        match node:
            case ast.Assign(targets, written):
                value = self._value(written)
                for target in targets:
                    self._assign(target, value)
            case ast.AnnAssign(target, _, written) if written:
                self._assign(target, self._value(written))
            case ast.AugAssign(target, sign, written):
                self._assign(target, self.combine(node, sign, self._value(target), self._value(written)))
            case ast.Expr(written) | ast.Assert(written):
                self._value(written)
            case ast.FunctionDef(name):
                scope.names[name] = Maybe(Code(node, scope))
            case ast.For(target, source, body, orelse):
                self._loop(self._value(source), target, body)
                self._branches(orelse, [])
            case ast.While(test, body, orelse):
                self._loop(ANYTHING, None, [ast.Expr(test), *body])
                self._branches(orelse, [])
            case ast.Import() | ast.ImportFrom():
                scope.names |= {name: Maybe(value) for name, value in _imported(node, scope).items()}

    def _state(self) -> _State:
        return dict(self._frames[-1].scope.names), self.reads

    def _resume(self, states: Sequence[_State]) -> None:
        names: dict[str, Maybe] = {}
        for state, _ in states:
            for name, value in state.items():
                names[name] = names[name] | value if name in names else value
        self._frames[-1].scope.names, self.reads = names, surely_read(reads for _, reads in states)

    def _branches(self, *blocks: Sequence[ast.stmt]) -> bool:
        start, ends = self._state(), []
        for block in blocks:
            self._resume([start])
            if self._run(block):
                ends.append(self._state())
        self._resume(ends or [start])
        return bool(ends)

    def _loop(self, source: Maybe, target: ast.expr | None, body: Sequence[ast.stmt]) -> None:
        frame = self._frames[-1]
        outer_jumps, before = frame.jumps, self.reads
        may_stop = any(isinstance(part, ast.Break) for line in body for part in ast.walk(line))

        def once(item: Maybe) -> Maybe:
            start, frame.jumps = self._state(), []
            self._assign(target, item)
            ends = [self._state()] if self._run(body) else []
            ends += frame.jumps
            self._resume([*ends, (start[0], surely_read(reads for _, reads in ends) | start[1])])
            return NOTHING

        # The second round sees what the first has assigned.
        for _ in range(2 if cells_of(source) is None else 1):
            self.for_each(source, once)
        frame.jumps, self.reads = outer_jumps, before if may_stop else self.reads

    def _assign(self, target: ast.expr | None, value: Maybe) -> None:
        match target:
            case ast.Name(name):
                self._frames[-1].scope.names[name] = value
            case ast.Starred(inner):
                self._assign(inner, self.collection(target, value))
            case ast.Tuple(parts) | ast.List(parts):
                is_even = not any(isinstance(part, ast.Starred) for part in parts)
                for index, part in enumerate(parts):
                    self._assign(part, union(self.item(one, Maybe(index) if is_even else ANYTHING) for one in value))
            case ast.Attribute(owner) | ast.Subscript(owner):
                for heap in (one for one in self._value(owner) if isinstance(one, Heap)):
                    heap.add(target.attr if isinstance(target, ast.Attribute) else ITEMS, value)
                    if isinstance(target, ast.Subscript) and heap.kind is dict:
                        heap.add(KEYS, self._value(target.slice))

    def _value(self, node: ast.expr) -> Maybe:
        frame = self._frames[-1]
        match node:
            case ast.Constant(constant):
                return Maybe(constant)
            case ast.Name(name):
                return _look_up(name, frame.scope)
            case ast.Attribute(owner, name):
                return self.either(functools.partial(self.attribute, node, one, name) for one in self._value(owner))
            case ast.Subscript(owner, ast.Slice()):
                return self.collection(node, items_of(self._value(owner)))
            case ast.Subscript(owner, written):
                whole, index = self._value(owner), self._value(written)
                return union(self.item(one, index) for one in whole)
            case ast.Call(function, listed, named):
                callee, arguments = self._value(function), self._spread(listed)
                keywords = {one.arg or "**": self._value(one.value) for one in named}
                if "**" in keywords:
                    keywords["**"] = union(self.item(one, ANYTHING) for one in keywords["**"])
                return self.call(node, callee, arguments, keywords)
            case ast.NamedExpr(target, written):
                self._assign(target, value := self._value(written))
                return value
            case ast.Yield(yielded) | ast.YieldFrom(yielded):
                value = self._value(yielded) if yielded else NOTHING
                self.collection(frame.code.node, items_of(value) if isinstance(node, ast.YieldFrom) else value)
                return ANYTHING
            case ast.BinOp(left, sign, right):
                return self.combine(node, sign, self._value(left), self._value(right))
            case ast.IfExp() | ast.BoolOp() | ast.Compare() | ast.UnaryOp():
                return self._condition(node)
        return self._literal(node)

    def _condition(self, node: ast.expr) -> Maybe:
        match node:
            case ast.IfExp(test, body, orelse):
                truth = self._value(test)
                sides = [part for part, side in ((body, True), (orelse, False)) if truth.may_be(side)]
                return self.either(functools.partial(self._value, part) for part in sides)
            case ast.BoolOp(link, [first, *rest]):
                value, decides = self._value(first), isinstance(link, ast.Or)
                if not rest or not value.may_be(not decides):
                    return value
                deciding = Maybe(*(one for one in value if Maybe(one).may_be(decides)))
                return self.either([lambda: deciding, lambda: self._value(ast.BoolOp(link, rest))])
            case ast.UnaryOp(ast.Not(), operand):
                value = self._value(operand)
                return Maybe(*(not side for side in (True, False) if value.may_be(side)))
            case ast.UnaryOp(ast.USub(), ast.Constant(int() | float() as number)):
                return Maybe(-number)
            case ast.Compare(left, [sign], [right]) if type(sign) in _COMPARISONS:
                pair = [self._value(left), self._value(right)]
                return really(_COMPARISONS[type(sign)], pair, {}) if all(map(is_known, union(pair))) else ANYTHING
        self._values(ast.iter_child_nodes(node))
        return ANYTHING

    def _literal(self, node: ast.expr) -> Maybe:
        match node:
            case ast.Lambda():
                return Maybe(Code(node, self._frames[-1].scope))
            case ast.JoinedStr(parts):
                return really(lambda *pieces: "".join(pieces), self._values(parts), {})
            case ast.FormattedValue(written, _, style):
                found = really(format, self._values([written, *filter(None, [style])]), {})
                return Maybe(*(ANY_TEXT if one is UNKNOWN else one for one in found))
            case ast.Tuple(parts) | ast.List(parts) | ast.Set(parts):
                cells = self._spread(parts)
                if isinstance(node, ast.Tuple) and not any(isinstance(part, ast.Starred) for part in parts):
                    return row_of(cells)
                return self.collection(node, union(cells))
            case ast.Dict(written_keys, written_values):
                keys, values = self._values(filter(None, written_keys)), self._values(written_values)
                if None not in written_keys and all(is_known(one.only) for one in (*keys, *values)):
                    self.heap(node, dict).literal = {k.only: v.only for k, v in zip(keys, values, strict=True)}
                for index in (index for index, key in enumerate(written_keys) if key is None):
                    keys.append(items_of(values[index]))
                    values[index] = union(self.item(one, ANYTHING) for one in values[index])
                return self.collection(node, union(values), union(keys))
            case ast.ListComp(element, loops) | ast.SetComp(element, loops) | ast.GeneratorExp(element, loops):
                return self._comprehension(node, element, loops)
            case ast.DictComp(key, value, loops):
                pairs = items_of(self._comprehension(key, ast.Tuple([key, value]), loops))
                keys_made, values_made = (union(self.item(one, Maybe(side)) for one in pairs) for side in (0, 1))
                return self.collection(node, values_made, keys_made)
        self._values(ast.iter_child_nodes(node))
        return ANYTHING

    def _comprehension(self, site: ast.AST, element: ast.expr, loops: Sequence[ast.comprehension]) -> Maybe:
        loop, names = loops[0], self._frames[-1].scope.names
        shadowed = {
            part.id: names[part.id] for part in ast.walk(loop.target) if isinstance(part, ast.Name) and part.id in names
        }

        def inner() -> Maybe:
            return items_of(self._comprehension(site, element, loops[1:])) if loops[1:] else self._value(element)

        def once(item: Maybe) -> Maybe:
            self._assign(loop.target, item)
            if not all(truth.may_be(True) for truth in self._values(loop.ifs)):
                return NOTHING
            return self.either([inner, lambda: NOTHING]) if loop.ifs else inner()

        source = self._value(loop.iter)
        made = self.for_each(source, once)
        self._frames[-1].scope.names |= shadowed
        is_exact = isinstance(site, ast.GeneratorExp) and not (loop.ifs or loops[1:]) and cells_of(source) is not None
        return row_of(made) if is_exact else self.collection(site, union(made))

    def _values(self, nodes: Iterable[ast.AST]) -> Arguments:
        return [self._value(node) for node in nodes if isinstance(node, ast.expr)]

    def _spread(self, nodes: Sequence[ast.expr]) -> Arguments:
        cells = []
        for node in nodes:
            if isinstance(node, ast.Starred):
                value = self._value(node.value)
                known = cells_of(value)
                cells += [items_of(value)] if known is None else known
            else:
                cells.append(self._value(node))
        return cells


def _look_up(name: str, scope: Scope) -> Maybe:
    inner: Scope | None = scope
    while inner:
        if name in inner.names:
            return inner.names[name]
        inner = inner.outer
    return Maybe(scope.module[name] if name in scope.module else getattr(builtins, name, UNKNOWN))


def _imported(node: ast.Import | ast.ImportFrom, scope: Scope) -> dict[str, object]:
    """The names that an import inside a function gives it."""
    names: dict[str, object] = {}
    try:
        exec(compile(ast.Module([node], []), "<import>", "exec"), dict(scope.module), names)
    except ImportError:
        return {}
    return names
