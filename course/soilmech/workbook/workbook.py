"""A student's homework: found by their id at home, supplied as data under the grader."""

import os
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

from soilmech.errors import InputError
from soilmech.text import Lang, Text, default_language
from soilmech.workbook import typing_slips
from soilmech.workbook.answer_data import LONGEST_TEXT
from soilmech.workbook.protocol import DISCLOSURES, Checker, Disclosure, NoteOrder
from soilmech.workbook.sheet import Sheet
from soilmech.workbook.slip import Slip

PAYLOAD_FORMAT = 1
DEFAULT_SEED = "soilmech"

_NO_ID = Text(
    'Впишите свой идентификатор между кавычками в строке student = "" и выполните ячейки заново.',
    'Type your student id between the quotes in the line student = "" and run the cells again.',
)
NO_SUCH_TASK = Text("Нет задачи «{task}». Есть: {tasks}.", "There is no task “{task}”. There are: {tasks}.")
_NO_SUCH_DISCLOSURE = Text("self_check может быть только: {values}.", "self_check must be one of: {values}.")
_OTHER_FORMAT = Text("Вариант записан другой версией soilmech.", "The variant comes from another version of soilmech.")


class Workbook:
    """The personal variant of a homework. `module` is the file of an instructor's own homework.

    `self_check` is how much `check()` tells: a verdict on the "answers", the "total", or whether they are "readable".
    """

    _graded: ClassVar["Grader | None"] = None
    _checker: Checker

    def __init__(
        self,
        homework: str,
        student: object = "",
        *,
        seed: str = DEFAULT_SEED,
        lang: Lang | None = None,
        module: str | None = None,
        self_check: Disclosure = "answers",
    ) -> None:
        typed = "" if student in (None, Ellipsis) else str(student).strip()[:LONGEST_TEXT]
        if self._graded:
            self._checker = grader = self._graded.for_new_workbook()
            grader.send({"event": "opened", "book": grader.book, "homework": homework, "student": typed, "seed": seed})
            self._sheets = grader.sheets
            return
        # Error messages follow the notebook's language.
        os.environ["SOILMECH_LANG"] = lang = lang or default_language()
        typed = typed or os.environ.get("JUPYTERHUB_USER", "")
        if not typed:
            raise InputError(_NO_ID)
        if self_check not in DISCLOSURES:
            raise InputError(_NO_SUCH_DISCLOSURE.format(values=", ".join(DISCLOSURES)))
        from soilmech.homework.notebooks.self_check import (
            SelfCheck,  # loads the solver, which the grader's kernel cannot read
        )

        checker = SelfCheck.personal(homework, seed, typed, lang, module, self_check)
        self._open(checker.payload, checker)

    def task(self, task: str | int) -> Sheet:
        """A task by its id or its number."""
        name = f"task{task}" if isinstance(task, int) else task
        if name not in self._sheets:
            raise InputError(NO_SUCH_TASK.format(task=name, tasks=", ".join(self._sheets)))
        return self._sheets[name]

    def summary(self) -> None:
        """Show the points that the answers given so far would earn."""
        self._checker.summary()

    def note(
        self,
        file: str | os.PathLike[str] | None = None,
        *,
        author: str = "",
        group: str = "",
        teacher: str = "",
        university: str = "",
        department: str = "",
        city: str = "",
        conclusion: str | None = None,
        text: Mapping[int, str] | None = None,
        values: Mapping[str, object] | None = None,
    ) -> None:
        """Write the explanatory note, a Word document, from the answers given so far. No file is overwritten.

        The `conclusion` is read from the saved notebook unless it is given. `text={2: "..."}` adds your own words to
        stage 2. `values={"wall.M_q": 5.59}` puts numbers of your own where a formula would keep a symbol.
        """
        cover = {"author": author, "group": group, "teacher": teacher}
        cover |= {"university": university, "department": department, "city": city}
        self._checker.note(NoteOrder(file, cover, conclusion, text, values))

    @classmethod
    def checked_by(cls, payload: Mapping[str, Any], checker: Checker) -> "Workbook":
        workbook = cls.__new__(cls)
        workbook._open(payload, checker)
        return workbook

    def _open(self, payload: Mapping[str, Any], checker: Checker) -> None:
        self._checker, self._sheets = checker, _sheets_on(checker, payload)
        typing_slips.install(_running_shell(), payload["lang"])


@dataclass
class Grader:
    """Passes answers on and shows nothing: the verdicts are decided in another process."""

    payload: Mapping[str, Any]
    send: Callable[[dict[str, object]], None]
    on_slip: Callable[[Slip], None] | None = None
    book: int = 0
    """Counts the workbooks opened. As at home, each has answers of its own."""
    is_shared: bool = False

    @cached_property
    def sheets(self) -> dict[str, Sheet]:
        return _sheets_on(self, self.payload)

    def attach(self, shell: Any = None) -> None:
        """Given a shell, put one workbook's names into it, so that a broken or deleted cell costs no other cell."""
        if self.payload.get("format") != PAYLOAD_FORMAT:
            raise InputError(_OTHER_FORMAT)
        Workbook._graded = self
        if shell:
            self.is_shared, workbook = True, Workbook.__new__(Workbook)
            workbook._checker, workbook._sheets = self, self.sheets
            self._install(shell)
            shell.user_ns.update(self.sheets, student="", hw=workbook, practice=self.practice)

    def for_new_workbook(self) -> "Grader":
        if self.is_shared:
            return self
        self.book += 1
        self._install(_running_shell())
        return replace(self)

    def practice(self, homework: str, task: int, number: int | None = None) -> Sheet:
        """Stands in for `soilmech.homework.practice`: a sheet whose answers go nowhere."""
        self._install(_running_shell())
        scrap = Grader(self.payload, lambda event: None).sheets
        return scrap.get(f"task{task}") or next(iter(scrap.values()))

    def record(self, task: str, key: str, value: object) -> None:
        self.send({"event": "answer", "book": self.book, "task": task, "key": key, "value": value})

    def show(self, task: str) -> None:
        pass

    def check(self, task: str) -> None:
        pass

    def check_values(self, task: str, values: Mapping[str, object]) -> None:
        pass

    def hint(self, task: str, name: str | None) -> None:
        pass

    def solution(self, task: str) -> None:
        pass

    def summary(self) -> None:
        pass

    def note(self, order: NoteOrder) -> None:
        pass

    def _install(self, shell: Any) -> None:
        typing_slips.install(shell, self.payload["lang"], self.on_slip)


def attach(payload: Mapping[str, Any], send: Callable[[dict[str, object]], None], shell: Any = None) -> None:
    """Supply the variant to this process for good, and pass every answer to `send` as it is assigned."""
    Grader(payload, send).attach(shell or _running_shell())


def display_html(html: str) -> None:
    if _running_shell():
        sys.modules["IPython.display"].display({"text/html": html}, raw=True)


def _sheets_on(checker: Checker, payload: Mapping[str, Any]) -> dict[str, Sheet]:
    return {task: Sheet(task, data, payload["lang"], checker) for task, data in payload["tasks"].items()}


def _running_shell() -> Any:
    ipython = sys.modules.get("IPython")
    return ipython.get_ipython() if ipython else None
