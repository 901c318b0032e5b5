"""Which of the files in a student's folder is the work to grade."""

from dataclasses import dataclass
from pathlib import Path

from soilgrade.grading.notebooks import is_notebook_name, read_notebook, work_in
from soilgrade.grading.release import Release
from soilgrade.grading.repair import Cell, rebuild
from soilmech.errors import InputError
from soilmech.text import Text

_NO_FILES = Text("Папка работы пуста.", "The submission's folder is empty.")
_NO_NOTEBOOK = Text("Блокнота (.ipynb) нет; сдано: {names}.", "There is no notebook (.ipynb); submitted: {names}.")
_SEVERAL = Text(
    "Сдано несколько разных блокнотов: {names}. Оставьте в папке submitted один из них.",
    "Several different notebooks were submitted: {names}. Leave one of them in the submitted folder.",
)


@dataclass(frozen=True)
class Submission:
    """`passed_over` names the other notebooks that may hold work on this homework."""

    cells: list[Cell]
    name: str
    passed_over: list[str]


def read_submission(folder: Path, release: Release) -> Submission:
    """The student's work in the release's shape, or an InputError that says why there is none to grade."""
    files = work_in(folder)
    paths = [path for path in files if is_notebook_name(path.name)]
    if not paths:
        raise InputError(_NO_NOTEBOOK.format(names=", ".join(path.name for path in files)) if files else _NO_FILES)
    rebuilt: dict[Path, list[Cell]] = {}
    faults: dict[Path, InputError] = {}
    for path in paths:
        try:
            rebuilt[path] = rebuild(read_notebook(path), release)
        except InputError as fault:
            faults[path] = fault
    worked = [path for path, cells in rebuilt.items() if any(cell.is_students for cell in cells)]
    if faults and not worked:  # The work may be in the damaged file, so an untouched copy beside it earns no zero.
        raise next(iter(faults.values()))
    expected = folder / f"{release.homework}.ipynb"
    chosen = expected if expected in worked else (worked or paths)[0]
    rivals = [path for path in worked if rebuilt[path] != rebuilt[chosen]]
    if rivals and chosen != expected:
        raise InputError(_SEVERAL.format(names=", ".join(path.name for path in worked)))
    rivals += [expected] * (expected in faults)
    return Submission(rebuilt[chosen], chosen.name, [path.name for path in rivals])
