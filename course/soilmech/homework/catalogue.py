"""The homework that exists: the package's own, and what instructors' modules add."""

import hashlib
import importlib
import linecache
import pkgutil
import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from soilmech.errors import InputError
from soilmech.homework import content
from soilmech.homework.author_errors import MODULE_PREFIX, AuthorsError, described
from soilmech.homework.marking.additions import own_scope
from soilmech.homework.tasks.base import Data, Task
from soilmech.homework.tasks.problem_task import ProblemTask
from soilmech.homework.variants.draw import Draw
from soilmech.problems.registry import Problem, course_problem, find_problem, problem_names
from soilmech.text import Text

if TYPE_CHECKING:
    from soilmech.homework.note.draft import Outline

_UNKNOWN = Text("Нет задания «{id}». Есть: {ids}.", "There is no homework '{id}'. There are: {ids}.")
_TAKEN = Text(
    "{path}: задание «{id}» уже есть. Выберите другой id.", "{path}: a homework '{id}' exists. Pick another id."
)
_NO_FILE = Text("Нет файла Python «{path}».", "There is no Python file '{path}'.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Homework:
    id: str
    title: Text
    tasks: Sequence[Task]
    conclusion: Text
    """The question for the short written conclusion, which is graded by hand."""
    conclusion_points: float = 2.0
    drawn_by: str = ""
    """The task whose drawn data all the tasks share, if they are stages of one design."""
    personalise: Callable[[Data, Draw], Data] | None = None
    """Varies those data for one student, since a class would repeat some of a thousand shared draws."""
    note: "Outline | None" = None
    """What its explanatory note holds, if it has one."""
    source: Path | None = None
    """The instructor's module that defines it. The catalogue fills this in, and `folder`."""
    folder: Path | None = None

    def __post_init__(self) -> None:
        ids = [task.id for task in self.tasks]
        if not re.fullmatch(r"[a-z][a-z0-9_-]*", self.id):
            raise TypeError(f"the homework id {self.id!r} must be small Latin letters, digits, - and _")
        if not ids or len(set(ids)) < len(ids) or not all(re.fullmatch(r"task\d+", id) for id in ids):
            raise TypeError(f"the tasks of {self.id!r} need different ids such as task1, task2; found {ids}")

    @property
    def drawing_tasks(self) -> list[Task]:
        """Those that have variants, and so pins, of their own."""
        return [task for task in self.tasks if self.drawn_by in ("", task.id)]

    @property
    def task_points(self) -> float:
        return sum(task.points for task in self.tasks)

    @property
    def points(self) -> float:
        return self.task_points + self.conclusion_points


_ADDED: dict[Path, list[Homework]] = {}
_CODE: dict[Path, bytes] = {}


def homeworks() -> dict[str, Homework]:
    """The package's homework in order, then that of the modules loaded so far."""
    shipped = [homework for name in _shipped_names() for homework in _shipped(name)]
    return {homework.id: homework for homework in shipped + [own for added in _ADDED.values() for own in added]}


def find_homework(id: str) -> Homework:
    own = _shipped(id) if id in _shipped_names() else []  # The others need not be loaded for it.
    known = {homework.id: homework for homework in own if homework.id == id} or homeworks()
    if id not in known:
        raise InputError(_UNKNOWN.format(id=id, ids=", ".join(known)))
    return known[id]


def load_module(path: Path | str) -> list[Homework]:
    """Run an instructor's Python file and add the problems, mistakes and homework that it declares.

    It is run again only if it has been edited.
    """
    path = Path(path).resolve()
    if path.suffix != ".py" or not path.is_file():
        raise InputError(_NO_FILE.format(path=path))
    code = path.read_bytes()
    if path not in _ADDED or _CODE[path] != code:
        _ADDED.pop(path, None)
        known = homeworks()
        added = [replace(homework, source=path) for homework in _declared_in(_execute(path, code), find_problem)]
        for homework in added:
            if homework.id in known:
                raise InputError(_TAKEN.format(path=path, id=homework.id))
        _ADDED[path], _CODE[path] = added, code
    return _ADDED[path]


def forget_modules() -> None:
    """Take back the homework and the declarations of every loaded module."""
    while _ADDED:
        with own_scope(_ADDED.popitem()[0]):
            pass


@cache
def _shipped_names() -> list[str]:
    return sorted(found.name for found in pkgutil.iter_modules(content.__path__) if found.ispkg)


@cache
def _shipped(name: str) -> list[Homework]:
    return _declared_in(importlib.import_module(f"{content.__name__}.{name}.tasks"), course_problem)


def _declared_in(module: ModuleType, find: Callable[[str], Problem]) -> list[Homework]:
    """Tasks are tied to their problems now, so that a module loaded later cannot change them."""

    def tied(task: Task) -> Task:
        if isinstance(task, ProblemTask) and isinstance(task.problem, str) and task.problem in problem_names():
            return replace(task, problem=find(task.problem))
        return task

    folder = Path(str(module.__file__)).parent
    declared = dict.fromkeys(value for value in vars(module).values() if isinstance(value, Homework))
    return [replace(homework, folder=folder, tasks=[*map(tied, homework.tasks)]) for homework in declared]


def _execute(path: Path, code: bytes) -> ModuleType:
    """Compiled afresh: a cached `.pyc` would miss an edit made within a second, and end up in a handout."""
    name = MODULE_PREFIX + hashlib.sha256(bytes(path)).hexdigest()[:12]
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = str(path)
    linecache.checkcache(str(path))
    try:
        with own_scope(path):
            exec(compile(code, str(path), "exec"), vars(module))
    except Exception as error:
        raise AuthorsError(described(error, path)) from error
    return module
