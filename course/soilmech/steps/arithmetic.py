"""An expression's text as a Python function. SymPy takes longer to load than a whole homework takes to mark."""

import ast
import builtins
import math
from collections.abc import Callable, Collection, Mapping, Sequence
from importlib import import_module
from typing import Any, TypeAlias

Inputs: TypeAlias = Mapping[str, float | Sequence[float]]

FILE_NAME = "<formula>"
FUNCTIONS: dict[str, Callable[..., float]] = {
    "sind": lambda angle: math.sin(math.radians(angle)),
    "cosd": lambda angle: math.cos(math.radians(angle)),
    "tand": lambda angle: math.tan(math.radians(angle)),
    "cotd": lambda angle: 1 / math.tan(math.radians(angle)),
    "atand": lambda ratio: math.degrees(math.atan(ratio)),
    "lg": math.log10,
    "least": min,
    "greatest": max,
}
_AS_IN_SYMPY = {"Abs": abs} | {
    name: getattr(math, name) for name in ("pi", "sqrt", "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan")
}


def function_of(
    expression: str, keys: Collection[str], functions: Mapping[str, Callable[..., float]] = FUNCTIONS
) -> Callable[[Inputs], Any]:
    """It takes the values of `keys` in one mapping. Any name that is not known here means what it does in SymPy.

    The text is a formula of the course or of an author's module, never a student's.
    """
    names = {**_AS_IN_SYMPY, **functions, "_fsum": math.fsum, "_rows": rows_of}

    class Reader(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.expr:
            if node.id in keys:
                return _parsed(f"_inputs[{node.id!r}]")
            if node.id not in names and not hasattr(builtins, node.id) and hasattr(import_module("sympy"), node.id):
                names[node.id] = getattr(import_module("sympy"), node.id)
            return node

        def visit_Call(self, node: ast.Call) -> ast.AST:
            if not (isinstance(node.func, ast.Name) and node.func.id == "total"):
                return self.generic_visit(node)
            return _parsed(f"_fsum([{ast.unparse(self.visit(node.args[0]))} for _inputs in _rows(_inputs)])")

    source = f"lambda _inputs: {ast.unparse(Reader().visit(_parsed(expression)))}"
    function: Callable[[Inputs], Any] = eval(compile(source, FILE_NAME, "eval"), names)
    return function


def names_in(expression: str) -> tuple[set[str], set[str]]:
    """Those that stand for values, and those that are called."""
    nodes = list(ast.walk(_parsed(expression)))
    called = {node.func for node in nodes if isinstance(node, ast.Call)}
    names = [node for node in nodes if isinstance(node, ast.Name)]
    return {name.id for name in names if name not in called}, {name.id for name in names if name in called}


def rows_of(inputs: Inputs) -> list[dict[str, float]]:
    """The inputs of each term of a sum: sequences run together, plain numbers repeat."""
    series = [key for key, value in inputs.items() if not isinstance(value, float) and isinstance(value, Sequence)]
    rows: list[dict[str, Any]] = []
    columns: list[Any] = [inputs[key] for key in series]
    for row in zip(*columns, strict=True):
        rows.append(dict(inputs))
        rows[-1].update(zip(series, row, strict=False))
    return rows


def _parsed(expression: str) -> ast.expr:
    return ast.parse(expression.strip(), mode="eval").body
