"""Which of the files in a student's folder is the work to grade."""

from dataclasses import dataclass
from pathlib import Path

from soilgrade.grading.notebooks import Notebook, is_notebook_name, read_notebook, work_in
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
    """`cells` are the notebook's, rebuilt. `passed_over` names other notebooks that may hold work on this homework."""

    notebook: Notebook
    cells: list[Cell]
    passed_over: list[str]

    @property
    def is_as_issued(self) -> bool:
        """Whether its code is the released cells, all there and in their order, so that there is nothing to repair."""
        written = [index for index, cell in enumerate(self.notebook.cells) if cell.kind == "code" and cell.source]
        return written == [None if cell.is_added else cell.origin for cell in self.cells if cell.kind == "code"]


def read_submission(folder: Path, release: Release) -> Submission:
    """The student's work in the release's shape, or an InputError that says why there is none to grade."""
    files = work_in(folder)
    paths = [path for path in files if is_notebook_name(path.name)]
    if not paths:
        raise InputError(_NO_NOTEBOOK.format(names=", ".join(path.name for path in files)) if files else _NO_FILES)
    rebuilt: dict[Path, list[Cell]] = {}
    notebooks: dict[Path, Notebook] = {}
    faults: dict[Path, InputError] = {}
    for path in paths:
        try:
            notebooks[path] = read_notebook(path)
            rebuilt[path] = rebuild(notebooks[path], release)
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
    return Submission(notebooks[chosen], rebuilt[chosen], [path.name for path in rivals])
