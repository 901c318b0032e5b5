"""The authoring guide's examples, and a way to load modules that leaves nothing behind."""

import re
from contextlib import contextmanager
from pathlib import Path

import pytest

from soilmech.homework import catalogue
from soilmech.homework.marking import additions
from soilmech.problems import registry

GUIDE = (Path(__file__).parents[2] / "docs" / "authoring.md").read_text(encoding="utf-8")
MODULE, CHECK, TABLES = re.findall(r"```python\n(.*?)```", GUIDE, re.DOTALL)


@contextmanager
def modules_forgotten():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(catalogue, "_ADDED", {})
        patch.setattr(additions, "_MODULES", list(additions._MODULES))
        patch.setattr(registry, "_OF_AUTHORS", {})
        yield patch
