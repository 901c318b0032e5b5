"""The student's conclusion. A kernel cannot see the editor, so it is read from the notebook as last saved."""

import contextlib
import json
import os
import sys
from pathlib import Path
from typing import Any

from soilmech.homework.notebooks.master import TEXT_STUB
from soilmech.text import Text

_PASS_IT = Text(
    ' Заключение осталось пустым. Передайте его в вызове: `hw.note(conclusion="""ваш текст""")`.',
    ' The conclusion is left blank. Pass it in the call: `hw.note(conclusion="""your text""")`.',
)
_NOT_FOUND = Text("В папке «{folder}» не найден этот блокнот.", "This notebook was not found in the folder “{folder}”.")
_SEVERAL = Text(
    "Неясно, в каком из блокнотов вы работаете: {names}.", "It is not clear which notebook you are in: {names}."
)
_NOT_WRITTEN = Text(
    "В сохранённом блокноте «{name}» нет вывода, и заключение осталось пустым. Напишите вывод, сохраните блокнот "
    "(Ctrl + S) и выполните ячейку ещё раз.",
    "The saved notebook “{name}” has no conclusion, so the note's is blank. Write it, save the notebook (Ctrl + S) and "
    "run this cell again.",
)
_UNSAVED = Text(
    "Блокнот «{name}» не сохранён, и заключение взято из его прежней версии. Если вы меняли вывод, нажмите Ctrl + S и "
    "выполните ячейку ещё раз.",
    "The notebook “{name}” has unsaved changes, so the conclusion is from its earlier state. If you have changed it, "
    "press Ctrl + S and run this cell again.",
)
_TAKEN = Text(
    "Заключение взято из блокнота «{name}», каким он был при последнем сохранении.",
    "The conclusion is from the notebook “{name}” as it was last saved.",
)


def saved_conclusion(homework: str) -> tuple[str, Text, bool]:
    """The text, what to tell the student of it, and whether that is a warning."""
    names = _kernel_names()
    found = _notebooks(homework, names)
    if len(found) != 1:
        trouble = _SEVERAL.format(names=", ".join(path.name for path in found))
        return "", (trouble if found else _NOT_FOUND.format(folder=Path.cwd())) + _PASS_IT, True
    [(path, cells)] = found.items()
    text = next((source for name, source in cells if name == "conclusion"), "")
    for stub in (TEXT_STUB.ru, TEXT_STUB.en):
        text = text.replace(stub, "")
    if not text.strip():
        return "", _NOT_WRITTEN.format(name=path.name), True
    running = names.get("In", [])[-1:]
    is_unsaved = bool(running) and str(running[0]).strip() not in (source.strip() for _, source in cells)
    return text, (_UNSAVED if is_unsaved else _TAKEN).format(name=path.name), is_unsaved


def _notebooks(homework: str, names: dict[str, Any]) -> dict[Path, list[tuple[str, str]]]:
    """The one that the editor names, else all of this homework in the working folder: it may have been renamed."""
    named = Path(names.get("__vsc_ipynb_file__") or os.environ.get("JPY_SESSION_NAME", ""))
    for path in (named, Path(named.name)):
        if cells := _cells(path, homework):
            return {path: cells}
    return {path: cells for path in sorted(Path().glob("*.ipynb")) if (cells := _cells(path, homework))}


def _cells(path: Path, homework: str) -> list[tuple[str, str]]:
    """Names and sources; none if the file is no notebook of this homework."""
    with contextlib.suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
        notebook = json.loads(path.read_bytes())
        if notebook["metadata"]["soilmech"]["homework"] == homework:
            return [
                (cell["metadata"].get("nbgrader", {}).get("grade_id") or cell.get("id", ""), "".join(cell["source"]))
                for cell in notebook["cells"]
            ]
    return []


def _kernel_names() -> dict[str, Any]:
    ipython = sys.modules.get("IPython")
    shell = ipython and ipython.get_ipython()
    return shell.user_ns if shell else {}
