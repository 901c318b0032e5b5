"""Which functions are followed, and their source."""

import ast
import inspect
import linecache
import sys
from functools import cache
from types import FunctionType

from soilmech.steps.outline.values import NOTHING, Code, Maybe, Scope

_ENGINE = ("soilmech.steps", "soilmech.text", "soilmech.errors")


def is_followed(thing: FunctionType | type, package: str) -> bool:
    """The course's code and an author's are. The engine and other libraries are not."""
    module = str(thing.__module__)
    top = module.partition(".")[0]
    if top in ("soilmech", package):
        return not module.startswith(_ENGINE)
    file = str(getattr(sys.modules.get(module), "__file__", ""))
    return top not in sys.stdlib_module_names and "-packages" not in file


@cache
def code_of(function: FunctionType) -> Maybe:
    """Nothing if there is no source, as for a function typed at Python's prompt."""
    compiled = function.__code__
    try:
        definitions = _definitions("".join(linecache.getlines(compiled.co_filename, function.__globals__)))
        enclosed = inspect.getclosurevars(function).nonlocals
    except (SyntaxError, ValueError):
        return NOTHING
    scope = Scope({name: Maybe(value) for name, value in enclosed.items()}, function.__globals__)
    return Maybe(*(Code(node, scope) for node in definitions.get((compiled.co_name, compiled.co_firstlineno), ())))


@cache
def _definitions(source: str) -> dict[tuple[str, int], list[ast.FunctionDef | ast.Lambda]]:
    found: dict[tuple[str, int], list[ast.FunctionDef | ast.Lambda]] = {}
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.FunctionDef):
            found[node.name, min([node.lineno, *(part.lineno for part in node.decorator_list)])] = [node]
        elif isinstance(node, ast.Lambda):
            found.setdefault(("<lambda>", node.lineno), []).append(node)
    return found
