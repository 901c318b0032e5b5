"""Rewrite a cell's syntax tree so that a statement which fails does not take the others with it."""

import ast
import builtins
from collections.abc import Iterator, Mapping

from soilmech.workbook.sheet import Sheet
from soilmech.workbook.slip import GUARD, ONE_EQUALS_SIGN, POWER, Slip, alphabet_advice
from soilmech.workbook.spelling import in_latin, twin

_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda, ast.ClassDef)
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


def guard_statements(body: list[ast.stmt], rows: list[str], *, shows_last: bool = True) -> list[ast.stmt]:
    """The statements, each under the guard. A last expression still gives the cell its value."""
    last = body[-1] if body and shows_last else None
    if not isinstance(last, ast.Expr):
        return [_guarded(node, rows) for node in body]
    last.value = ast.copy_location(_call("keep", last.value), last)
    return [*(_guarded(node, rows) for node in body), ast.copy_location(ast.Expr(_call("kept")), last)]


def mend_names(cell: ast.Module, rows: list[str], names: Mapping[str, object]) -> Iterator[Slip]:
    """Put the defined name for an undefined one that looks the same. A function's names may be defined later."""
    known = {*names, *(name for node in ast.walk(cell) for name in _names_bound_by(node))}
    if "*" in known:
        return
    for node in _outside_functions(cell):
        if not isinstance(node, ast.Name) or node.id in known or hasattr(builtins, node.id):
            continue
        if meant := twin(node.id, known):
            source = _row(rows, node.lineno).replace(node.id, meant)
            yield Slip(node.lineno, source, "mended", alphabet_advice(node.id, meant))
            node.id = meant


def doubts(cell: ast.Module, rows: list[str], names: Mapping[str, object]) -> Iterator[Slip]:
    """Valid Python that seldom means what a beginner thinks. It runs as it is written."""
    for node in ast.walk(cell):
        match node:
            case ast.BinOp(op=ast.BitXor(), right=ast.Constant() | ast.UnaryOp(operand=ast.Constant())):
                yield Slip(node.lineno, _row(rows, node.lineno), "noted", POWER)
            case ast.Expr(
                ast.Compare(ast.Attribute(ast.Name(task)) | ast.Subscript(ast.Name(task)), [ast.Eq()])
            ) | ast.AnnAssign(ast.Attribute(ast.Name(task)) | ast.Subscript(ast.Name(task)), value=None) if isinstance(
                names.get(task), Sheet
            ):
                yield Slip(node.lineno, _row(rows, node.lineno), "noted", ONE_EQUALS_SIGN)
            case ast.Name(name, ast.Store()) if name != in_latin(name) and in_latin(name) in names:
                yield Slip(node.lineno, _row(rows, node.lineno), "noted", alphabet_advice(name))


def _guarded(node: ast.stmt, rows: list[str]) -> ast.stmt:
    """`if guard.admits(...): with guard.attempt(): node`, unless it must stand first in the cell."""
    if isinstance(node, ast.ImportFrom) and node.module == "__future__":
        return node
    binds = {name for inner in _outside_functions(node) for name in _names_bound_by(inner)}
    reads = _names_read(node.test if isinstance(node, ast.If) else node)
    if isinstance(node, ast.If):
        node.body, node.orelse = (guard_statements(part, rows, shows_last=False) for part in (node.body, node.orelse))
    facts: list[int | str] = [node.lineno, _row(rows, node.lineno), " ".join(sorted(reads)), " ".join(sorted(binds))]
    attempt = ast.With([ast.withitem(_call("attempt", ast.Constant(isinstance(node, ast.If))))], [node])
    admitted = ast.If(_call("admits", *map(ast.Constant, facts)), [ast.copy_location(attempt, node)], [])
    return ast.copy_location(admitted, node)


def _call(method: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(ast.Attribute(ast.Name(GUARD, ast.Load()), method, ast.Load()), list(arguments), [])


def _row(rows: list[str], number: int) -> str:
    return rows[number - 1] if number <= len(rows) else ""


def _outside_functions(node: ast.AST) -> Iterator[ast.AST]:
    waiting = [node]
    while waiting:
        yield (node := waiting.pop())
        if isinstance(node, _COMPREHENSIONS):
            reads = _names_read(node)
            waiting += [inner for inner in ast.walk(node) if isinstance(inner, ast.Name) and inner.id in reads]
        elif not isinstance(node, _SCOPES):
            waiting += ast.iter_child_nodes(node)


def _names_bound_by(node: ast.AST) -> list[str]:
    match node:
        case ast.Name(name, ast.Store()) | ast.arg(name) | ast.FunctionDef(name) | ast.ClassDef(name):
            return [name]
        case ast.AsyncFunctionDef(name) | ast.ExceptHandler(name=str(name)) | ast.MatchAs(name=str(name)):
            return [name]
        case ast.alias(name, alias):
            return [alias or name.partition(".")[0]]
    return []


def _names_read(statement: ast.AST) -> set[str]:
    """The notebook's names that it needs: not those that a function, a loop or a comprehension binds for itself."""
    reads: set[str] = set()
    waiting: list[tuple[ast.AST, frozenset[str]]] = [(statement, frozenset())]
    while waiting:
        node, own = waiting.pop()
        if isinstance(node, _SCOPES + _COMPREHENSIONS):
            own |= {name for inner in ast.walk(node) for name in _names_bound_by(inner)}
        elif isinstance(node, ast.For):
            own |= {name for inner in ast.walk(node.target) for name in _names_bound_by(inner)}
        match node:
            case ast.Name(name, ast.Load()) | ast.AugAssign(ast.Name(name)) if name not in own:
                reads.add(name)
        waiting += [(child, own) for child in ast.iter_child_nodes(node)]
    return reads
