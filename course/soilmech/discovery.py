"""Import every module of a package, so that what they declare registers itself."""

import importlib
import pkgutil
from functools import cache
from types import ModuleType


@cache
def import_all(package: str) -> tuple[ModuleType, ...]:
    path = importlib.import_module(package).__path__
    return tuple(importlib.import_module(found.name) for found in pkgutil.walk_packages(path, f"{package}."))
