"""A class folder: a standard nbgrader course, with settings, a roster and the grader's records beside it."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from soilgrade.classroom.roster import Student, read_roster
from soilgrade.classroom.settings import Settings, read_settings
from soilmech.errors import InputError
from soilmech.text import Text

if TYPE_CHECKING:
    from soilmech.homework import Homework, Variant

SETTINGS_FILE = "class.toml"
ROSTER_FILE = "roster.csv"
CONFIG_FILE = "nbgrader_config.py"
TIMESTAMP_FILE = "timestamp.txt"
# nbgrader's exchange needs these beside a feedback page in order to deliver it.
EXCHANGE_FILES = (TIMESTAMP_FILE, "submission_secret.txt")

_NOT_A_CLASS = Text(
    "«{root}» — не папка группы: в ней нет файла class.toml. Группу создаёт команда soilgrade init.",
    "“{root}” is not a class folder: it has no class.toml. The command soilgrade init creates a class.",
)
_NOT_ISSUED = Text(
    "Задание {homework} этой группе не выдано. Выдайте его командой soilgrade issue.",
    "The homework {homework} has not been issued to this class. Issue it with soilgrade issue.",
)
_NO_STUDENT = Text(
    "В списке группы нет студента с идентификатором «{id}».", "The roster has no student with the id “{id}”."
)


@dataclass(frozen=True)
class ClassFolder:
    root: Path
    settings: Settings

    @staticmethod
    def open(path: Path) -> "ClassFolder":
        if not (path / SETTINGS_FILE).is_file():
            raise InputError(_NOT_A_CLASS.format(root=path))
        return ClassFolder(path.resolve(), read_settings(path / SETTINGS_FILE))

    @cached_property
    def roster(self) -> dict[str, Student]:
        """By key, in the instructor's order."""
        return {student.key: student for student in read_roster(self.root / ROSTER_FILE).students}

    @property
    def modules(self) -> list[Path]:
        return [(self.root / module).resolve() for module in self.settings.modules]

    def student(self, key: str) -> Student:
        """Work may come through the exchange from someone who is not on the roster; their login is their id."""
        return self.roster.get(key) or Student(key)

    def enrolled(self, student_id: str) -> Student:
        wanted = Student(student_id.strip()).key.casefold()
        for key, student in self.roster.items():
            if key.casefold() == wanted:
                return student
        raise InputError(_NO_STUDENT.format(id=student_id))

    def homework(self, name: str) -> "Homework":
        from soilmech.homework import find_homework, load_module

        for module in self.modules:
            load_module(module)
        return find_homework(name)

    def variant(self, homework: "Homework", student: Student) -> "Variant":
        from soilmech.homework import variant

        chosen = self.settings.of(homework.id).variants.get(student.id, {})
        return variant(homework, chosen.get("seed", self.settings.seed), chosen.get("id", student.id))

    def issued(self, only: str | None = None) -> list[str]:
        names = [path.stem for path in self.root.glob("release/*/*.ipynb") if path.stem == path.parent.name]
        if only is not None and only not in names:
            raise InputError(_NOT_ISSUED.format(homework=only))
        return [only] if only else sorted(names, key=lambda name: (len(name), name))

    def submitters(self, homework: str) -> list[str]:
        folder = self.root / "submitted"
        return sorted(path.name for path in folder.glob("*") if (path / homework).is_dir())

    def master(self, homework: str) -> Path:
        return self.root / "source" / homework / f"{homework}.ipynb"

    def release(self, homework: str) -> Path:
        return self.root / "release" / homework / f"{homework}.ipynb"

    def submitted(self, homework: str, key: str) -> Path:
        return self.root / "submitted" / key / homework

    def autograded(self, homework: str, key: str) -> Path:
        return self.root / "autograded" / key / homework / f"{homework}.ipynb"

    def feedback(self, homework: str, key: str) -> Path:
        return self.root / "feedback" / key / homework / f"{homework}.html"

    def records(self, homework: str) -> Path:
        return self.root / "records" / homework

    def originals(self, homework: str) -> Path:
        return self.root / "originals" / homework

    def handouts(self, homework: str) -> Path:
        return self.root / "handouts" / homework

    @property
    def exports(self) -> Path:
        return self.root / "export"
