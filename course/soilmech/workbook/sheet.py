"""One task in a student's notebook: its given data, and the answers as they are assigned."""

import copy
import sys
from collections.abc import Mapping
from typing import Any

from soilmech.errors import InputError
from soilmech.text import Lang, Text
from soilmech.workbook.answer_data import as_data, outputs
from soilmech.workbook.protocol import Checker

_NO_SUCH_ANSWER = Text(
    "В этой задаче нет ответа «{key}». Нужны: {keys}.", "This task has no answer “{key}”. It asks for: {keys}."
)
_NO_SUCH_DATUM = Text("В условии нет величины «{key}». Есть: {keys}.", "“{key}” is not given. There are: {keys}.")
_NOT_ANSWERED = Text("Ответ «{key}» ещё не записан.", "The answer “{key}” has not been assigned yet.")


class GivenData(dict[str, Any]):
    """Given data, read as `given.w` or `given["w"]`."""

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_"):
            raise AttributeError(key)
        return self[key]

    def __missing__(self, key: str) -> Any:
        raise _Absent(_NO_SUCH_DATUM.format(key=key, keys=", ".join(self)))


class _Absent(InputError, AttributeError):
    """A friendly message that `hasattr` and IPython's completion still understand."""


class Sheet:
    """Assign answers as `task.e = 0.693` or `task["EGE-1.e"] = 0.585`; then call `check()`."""

    def __init__(self, task: str, data: Mapping[str, Any], lang: Lang, checker: Checker) -> None:
        self._task, self._data, self._lang, self._checker = task, data, lang, checker
        self._answers: dict[str, object] = {}

    @property
    def given(self) -> GivenData:
        """The numbers of the statement. Changing them changes nothing."""
        given: GivenData = _with_attributes(copy.deepcopy(self._data["given"]))
        return given

    def show(self) -> None:
        """Show the statement."""
        self._checker.show(self._task)

    def check(self) -> None:
        """Say which answers are right."""
        self._checker.check(self._task)

    def solution(self) -> None:
        """Show the worked solution of a practice variant."""
        self._checker.solution(self._task)

    def __setitem__(self, key: str, value: object) -> None:
        if key not in self._data["keys"]:
            # Not an error: that would lose the answers further down the cell.
            message = _NO_SUCH_ANSWER.format(key=key, keys=", ".join(self._data["keys"]))
            print(message(self._lang), file=sys.stderr)
            return
        self._answers[key] = value
        probing = self._data.get("probing")
        self._checker.record(self._task, key, outputs(value, **probing) if probing else as_data(value))

    def __getitem__(self, key: str) -> Any:
        if self._answers.get(key, Ellipsis) is Ellipsis:
            raise _Absent(_NOT_ANSWERED.format(key=key))
        return self._answers[key]

    def __setattr__(self, key: str, value: object) -> None:
        if key.startswith("_"):
            super().__setattr__(key, value)
        else:
            self[key] = value

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_"):
            raise AttributeError(key)
        return self[key]

    def __dir__(self) -> list[str]:
        return ["given", "show", "check", "solution", *(key for key in self._data["keys"] if key.isidentifier())]

    def __repr__(self) -> str:
        return f"<{self._task}: {', '.join(self._data['keys'])}>"


def _with_attributes(value: Any) -> Any:
    if isinstance(value, dict):
        return GivenData({key: _with_attributes(item) for key, item in value.items()})
    return [_with_attributes(item) for item in value] if isinstance(value, list) else value
