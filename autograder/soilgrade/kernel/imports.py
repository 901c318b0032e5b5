"""What a notebook gets when it imports the solver, or a library that only the student has."""

import re
import sys
from collections.abc import Callable, Sequence
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import FrameType, ModuleType
from typing import Any, NoReturn

from soilgrade.kernel.confinement import STUDENT_MODULES
from soilgrade.kernel.job import STAND_IN, Send

_TRY_BLOCK = re.compile(r"^([ \t]*)try:(.*(?:\n\1[ \t].*|\n$)*)", re.MULTILINE)
_IMPORTED = re.compile(r"\b(?:import|from) +(\w+)")


class SolverGuard:
    """Refuses the solver by name, so that marks are the same with and without confinement. It is not a barrier."""

    def __init__(self, send: Send) -> None:
        self._send = send

    def install(self, practice: Callable[..., object]) -> None:
        """The notebook invites a student to import `practice`, so that one name is there."""
        homework = ModuleType("soilmech.homework")
        vars(homework).update(practice=practice, __all__=["practice"], __path__=[], __getattr__=self._refuse_name)
        sys.modules[homework.__name__] = vars(sys.modules["soilmech"])["homework"] = homework
        sys.meta_path.insert(0, self)

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        package, _, rest = name.partition(".")
        if package == "soilgrade" or (package == "soilmech" and rest.partition(".")[0] not in STUDENT_MODULES):
            self._refuse(name)
        return None

    def _refuse_name(self, name: str) -> NoReturn:
        if name.startswith("_"):
            raise AttributeError(name)
        self._refuse(f"soilmech.homework.{name}")

    def _refuse(self, name: str) -> NoReturn:
        self._send({"kernel": "solver"})
        raise ModuleNotFoundError(f"{name} is not available during grading", name=name)


class _StandIn(ModuleType):
    """A missing library and all that comes of it. It can be called, shown and passed on, but is never a number."""

    def __getattr__(self, name: str) -> "_StandIn":
        if name.startswith("_"):
            raise AttributeError(name)
        return self

    def _itself(self, *_: object, **__: object) -> "_StandIn":
        return self

    def _unknown(self) -> NoReturn:
        raise ModuleNotFoundError(f"No module named {self.__name__!r}", name=self.__name__)

    def __format__(self, _: str) -> str:
        return repr(self)

    def __repr__(self) -> str:
        return STAND_IN

    __call__ = __getitem__ = __setitem__ = __neg__ = __round__ = __enter__ = __lt__ = __le__ = __gt__ = __ge__ = _itself
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __truediv__ = __rtruediv__ = __pow__ = _itself
    __bool__ = __float__ = __iter__ = __len__ = _unknown

    def __exit__(self, *_: object) -> None:
        """An error inside `with` is not swallowed."""


class StandIns(Loader):
    """The last finder: what the notebook's own code imports and nobody has becomes a stand-in.

    So a table printed with such a library does not end the loop or the function that it stands in. A library
    that is imported under `try` stays missing: the notebook has its own way round.
    """

    def __init__(self, namespace: dict[str, Any], cells: list[str]) -> None:
        self._namespace = namespace
        tried = (block for cell in cells for _, block in _TRY_BLOCK.findall(cell))
        self._optional = {name for block in tried for name in _IMPORTED.findall(block)}

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        importer: FrameType | None = sys._getframe(1)
        while importer and importer.f_code.co_filename.startswith("<frozen importlib"):
            importer = importer.f_back
        package = sys.modules.get(name.rpartition(".")[0])
        is_wanted = importer and importer.f_globals is self._namespace and name not in self._optional
        is_missing = package is None or isinstance(package, _StandIn)
        return ModuleSpec(name, self, is_package=True) if is_wanted and is_missing else None

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _StandIn(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """It has no code."""
