"""A class folder: a standard nbgrader course, with settings, a roster and the grader's records beside it."""

import re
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
# No student's key has a plus sign, so "0012+7" can stand for attempt 7 of student 0012 wherever work is graded.
_ATTEMPT_KEY = re.compile(r"(.+)\+\d+")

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
_NO_GROUP = Text(
    "В списке студентов нет группы «{group}». Есть: {known}.", "The roster has no group “{group}”. It has: {known}."
)
_CLOSED = Text(
    "Задание {homework} закрыто, и его оценки не меняются. Сначала откройте его снова.",
    "The homework {homework} is closed, and its marks stand. Reopen it first.",
)
_BRACKETS = Text(
    "В пути «{root}» есть квадратные скобки, а с ними nbgrader не находит файлы. Уберите скобки из имени папки.",
    "The path “{root}” has square brackets, under which nbgrader finds no files. Take them out of the folder's name.",
)


def check_place(root: Path) -> None:
    """nbgrader reads the class's path as a pattern."""
    if any(re.search(r"\[.+\]", part) for part in root.resolve().parts):
        raise InputError(_BRACKETS.format(root=root.resolve()))


def attempt_key(key: str, number: int) -> str:
    return f"{key}+{number}"


def of_stage(name: str, stage: int) -> str:
    """The name of a file, or of a homework, for one of its stages."""
    return f"{name}-stage{stage}" if stage else name


def owner_of(key: str) -> str:
    return found[1] if (found := _ATTEMPT_KEY.fullmatch(key)) else key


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
        return self.roster.get(owner_of(key)) or Student(owner_of(key))

    @property
    def groups(self) -> list[str]:
        return sorted({group for student in self.roster.values() for group in student.groups})

    def group(self, name: str) -> str:
        """The roster's own spelling."""
        for group in self.groups:
            if group.casefold() == name.strip().casefold():
                return group
        raise InputError(_NO_GROUP.format(group=name, known=", ".join(self.groups) or "—"))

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
        if owner_of(key) != key:
            return self.records(homework) / key / "submitted"
        return self.root / "submitted" / key / homework

    def autograded(self, homework: str, key: str) -> Path:
        if owner_of(key) != key:
            return self.records(homework) / key / "autograded.ipynb"
        return self.root / "autograded" / key / homework / f"{homework}.ipynb"

    def feedback(self, homework: str, key: str) -> Path:
        return self.root / "feedback" / key / homework / f"{homework}.html"

    def records(self, homework: str) -> Path:
        return self.root / "records" / homework

    def marks(self, homework: str) -> Path:
        return self.root / "marks" / homework

    def closing(self, homework: str) -> Path:
        """The marks of a closed homework. While there is no such file, the homework is open."""
        return self.marks(homework) / "closed.json"

    def require_open(self, homework: str) -> None:
        if self.closing(homework).exists():
            raise InputError(_CLOSED.format(homework=homework))

    def originals(self, homework: str) -> Path:
        return self.root / "originals" / homework

    def handouts(self, homework: str) -> Path:
        return self.root / "handouts" / homework

    @property
    def exports(self) -> Path:
        return self.root / "export"
