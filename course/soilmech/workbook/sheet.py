"""One task in a student's notebook: its given data, and the answers as they are assigned."""

import copy
from collections.abc import Mapping
from typing import Any

from soilmech.errors import InputError
from soilmech.text import Lang, Text
from soilmech.workbook.answer_data import as_data, outputs
from soilmech.workbook.protocol import Checker
from soilmech.workbook.slip import tell_of_running_line
from soilmech.workbook.spelling import bare_key, meant_key, twin

_NO_SUCH_ANSWER = Text(
    "В этой задаче нет ответа «{key}». Нужны: {keys}.", "This task has no answer “{key}”. It asks for: {keys}."
)
_TAKEN_FOR = Text(
    "«{key}» принято за «{meant}». Пишите имя ответа как в условии, латинскими буквами.",
    "“{key}” was taken for “{meant}”. Write an answer's name as the statement does, in Latin letters.",
)
_NO_VALUE = Text(
    "В ответ «{key}» не попало значение. Запишите его без print, а в функции верните через return.",
    "The answer “{key}” got no value. Assign it without print; in a function, hand it back with return.",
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
        if meant := twin(str(key), self):
            return self[meant]
        raise _Absent(_NO_SUCH_DATUM.format(key=key, keys=", ".join(self)))


class _Absent(InputError, AttributeError):
    """A friendly message that `hasattr` and IPython's completion still understand."""


class Sheet:
    """Assign answers as `task.e = 0.693` or `task["EGE-1.e"] = 0.585`; then call `check()`."""

    def __init__(self, task: str, data: Mapping[str, Any], lang: Lang, checker: Checker) -> None:
        self._task, self._data, self._lang, self._checker = task, data, lang, checker
        self._answers: dict[str, object] = {}
        self._spelt_right: set[str] = set()

    @property
    def given(self) -> GivenData:
        """The numbers of the statement. Changing them changes nothing."""
        given: GivenData = _with_attributes(copy.deepcopy(self._data["given"]))
        return given

    def show(self) -> None:
        """Show the statement."""
        self._checker.show(self._task)

    def check(self, /, *named: object, **values: object) -> None:
        """Say which answers are right. `check(V=1.2)` or `check("point1.alpha", 0.8)` checks a value on the way."""
        if named:
            name, *value = named
            values = {str(name): value[0] if len(value) == 1 else tuple(value) or None, **values}
        if values:
            self._checker.check_values(self._task, {name: as_data(value) for name, value in values.items()})
        else:
            self._checker.check(self._task)

    def hint(self, name: str | None = None) -> None:
        """Help with the first answer that is not yet right, or with the named step. Each call tells more."""
        self._checker.hint(self._task, None if name is None else str(name))

    def solution(self) -> None:
        """Show the worked solution of a practice variant."""
        self._checker.solution(self._task)

    def __setitem__(self, key: str, value: object) -> None:
        keys = self._data["keys"]
        meant = key if key in keys else meant_key(str(key), keys)
        if meant is None or (meant != key and meant in self._spelt_right):
            # Not an error: outside IPython that would lose the answers further down.
            tell_of_running_line("failed", _NO_SUCH_ANSWER.format(key=key, keys=", ".join(keys)), self._lang)
            return
        if meant != key:
            tell_of_running_line("noted", _TAKEN_FOR.format(key=key, meant=meant), self._lang)
        elif value is not Ellipsis:
            self._spelt_right.add(key)
        if value is None:
            tell_of_running_line("failed", _NO_VALUE.format(key=meant), self._lang)
        self._answers[meant] = value
        probing = self._data.get("probing")
        self._checker.record(self._task, meant, outputs(value, **probing) if probing else as_data(value))

    def __getitem__(self, key: str) -> Any:
        keys = self._data["keys"]
        meant = key if key in keys else meant_key(str(key), keys)
        if meant is None:
            if any(bare_key(other.rpartition(".")[0]) == bare_key(str(key)) for other in keys if "." in other):
                return _Part(self, key)
            raise _Absent(_NO_SUCH_ANSWER.format(key=key, keys=", ".join(keys)))
        if self._answers.get(meant, Ellipsis) is Ellipsis:
            raise _Absent(_NOT_ANSWERED.format(key=meant))
        return self._answers[meant]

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
        return [
            "given",
            "show",
            "check",
            "hint",
            "solution",
            *(key for key in self._data["keys"] if key.isidentifier()),
        ]

    def __repr__(self) -> str:
        return f"<{self._task}: {', '.join(self._data['keys'])}>"


class _Part:
    """The answers about one layer or run, so that `task.bottom2.alpha` is `task["bottom2.alpha"]`."""

    def __init__(self, sheet: Sheet, name: str) -> None:
        vars(self).update(_sheet=sheet, _name=name)

    def __setitem__(self, key: str, value: object) -> None:
        self._sheet[f"{self._name}.{key}"] = value

    def __getitem__(self, key: str) -> Any:
        return self._sheet[f"{self._name}.{key}"]

    __setattr__ = __setitem__

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_"):
            raise AttributeError(key)
        return self[key]


def asks_for_name(sheet: object, key: str) -> bool:
    """Whether this is a task whose answer under the key is a class or a verdict."""
    return isinstance(sheet, Sheet) and meant_key(key, sheet._data["keys"]) in sheet._data.get("names", ())


def _with_attributes(value: Any) -> Any:
    if isinstance(value, dict):
        return GivenData({key: _with_attributes(item) for key, item in value.items()})
    return [_with_attributes(item) for item in value] if isinstance(value, list) else value
