"""One homework as issued to one class."""

import difflib
import hashlib
import json
from collections.abc import Collection
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from itertools import product

from soilgrade.classroom.closed import Closed
from soilgrade.classroom.folder import SETTINGS_FILE, ClassFolder
from soilgrade.classroom.revision import check_as_issued
from soilgrade.classroom.settings import HomeworkSettings, grade_on
from soilgrade.edition import installed_edition
from soilgrade.grading.notebooks import work_in
from soilgrade.grading.record import Record
from soilgrade.grading.release import Release
from soilgrade.grading.repair import Cell
from soilmech.errors import InputError
from soilmech.homework import Homework, homeworks
from soilmech.homework.notebooks.master import set_seed
from soilmech.text import Text

# Its fingerprints have no digest of the points, so they are told by working them out again.
_FIRST_RELEASE = "0.1.0"

_SEED_CHANGED = Text(
    "Ключ seed в class.toml не тот, с которым выдано задание {homework}. Верните прежний ключ "
    "или выдайте задание заново: soilgrade issue --force.",
    "The seed in class.toml is not the one that {homework} was issued with. Put the old seed back, "
    "or issue the homework anew with soilgrade issue --force.",
)
_UNKNOWN_NAME = Text(
    "«{path}», homework.{homework}.{section}: «{name}» нет в {where}.",
    "“{path}”, homework.{homework}.{section}: “{name}” is not in {where}.",
)
_UNKNOWN_HOMEWORK = Text(
    "«{path}»: задания «{name}» нет, поэтому раздел [homework.{name}] со сроками и баллами не действует.",
    "“{path}”: there is no homework “{name}”, so the deadlines and points of [homework.{name}] have no effect.",
)
_MEANT = Text(
    " Исправьте имя на {homework} или удалите раздел.", " Correct the name to {homework}, or delete the section."
)
_NO_STAGE = Text("В {homework} нет этапа {stage}. Есть: {known}.", "{homework} has no stage {stage}. It has: {known}.")
_NO_STAGES = Text("Задание {homework} не делится на этапы.", "{homework} has no stages.")
_CONCLUSION = Text("Вывод", "Conclusion")
_IN_ROSTER, _IN_HOMEWORK = Text("списке группы", "the roster"), Text("этом задании", "this homework")


class Freshness(Enum):
    """An outdated mark, as after an upgrade, stands until regraded. A void one is for other work or other points."""

    CURRENT = auto()
    OUTDATED = auto()
    VOID = auto()


@dataclass(frozen=True)
class Assignment:
    folder: ClassFolder
    homework: Homework
    release: Release

    @staticmethod
    def open(folder: ClassFolder, name: str) -> "Assignment":
        folder.issued(name)
        assignment = Assignment(folder, folder.homework(name), Release.read(folder.release(name)))
        if not assignment.closed:
            assignment._check_settings()
        return assignment

    @property
    def name(self) -> str:
        return self.homework.id

    @property
    def settings(self) -> HomeworkSettings:
        return self.folder.settings.of(self.name)

    @cached_property
    def closed(self) -> Closed | None:
        return Closed.load(self.folder, self.name)

    @cached_property
    def unknown_sections(self) -> dict[str, Text]:
        """The sections of class.toml that name no homework, each with a warning."""
        names = self.folder.settings.homework.keys() - set(self.folder.issued())
        path = self.folder.root / SETTINGS_FILE
        return {
            name: _UNKNOWN_HOMEWORK.format(path=path, name=name) for name in sorted(names) if name not in homeworks()
        }

    @cached_property
    def points(self) -> dict[str, float]:
        """The most that each graded cell can earn, in the notebook's order."""
        if self.closed:
            return self.closed.points
        released = {cell.name: cell.points for cell in self.release.cells if cell.points is not None}
        return {name: self.settings.points.get(name, points) for name, points in released.items()}

    @cached_property
    def stages(self) -> dict[int, list[str]]:
        """The graded cells of each stage, if there are stages. A cell that names none belongs to the last."""
        named = {task.id: task.stage for task in self.homework.tasks if task.stage and task.id in self.points}
        stages = sorted(set(named.values()))
        return {stage: [cell for cell in self.points if named.get(cell, stages[-1]) == stage] for stage in stages}

    def require_stage(self, stage: int) -> None:
        if stage and stage not in self.stages:
            known = ", ".join(map(str, self.stages))
            raise InputError((_NO_STAGE if known else _NO_STAGES).format(homework=self.name, stage=stage, known=known))

    @cached_property
    def criteria(self) -> dict[str, str]:
        """What the master says in place of each written answer: how the instructor is to mark it."""
        path = self.folder.master(self.name)
        cells = Release.read(path).cells if path.is_file() else ()
        return {cell.name: cell.source for cell in cells if cell.kind == "markdown" and cell.is_editable}

    def heading_of(self, cell: str) -> Text:
        for task in self.homework.tasks:
            if task.id == cell:
                return Text.same(f"{task.number}. ") + task.title
        return _CONCLUSION if cell == "conclusion" else Text.same(cell)

    def short_heading_of(self, cell: str) -> Text:
        numbers = {task.id: Text.same(task.number) for task in self.homework.tasks}
        return numbers.get(cell) or self.heading_of(cell)

    def graded_cell_of(self, cell: str) -> str | None:
        """The cells task2-text, task2-answer and so on belong to the graded cell task2."""
        return next((name for name in (cell, cell.rpartition("-")[0]) if name in self.points), None)

    def commented_in(self, graded: str) -> str:
        """nbgrader keeps comments only on the cells that a student fills in."""
        return next(
            one.name for one in self.release.cells if one.is_editable and self.graded_cell_of(one.name) == graded
        )

    def answered_in(self, cell: Cell) -> str | None:
        """The task whose own answer cell this is."""
        is_answer_cell = cell.kind == "code" and cell.place.is_editable and not cell.is_added
        return self.graded_cell_of(cell.place.name) if is_answer_cell else None

    def grade_for(self, percent: float) -> int:
        return grade_on(self.closed.scale if self.closed else self.folder.settings.scale, percent)

    def digests(self, key: str) -> tuple[str, str]:
        """A record's `fingerprint` and `work`. The fingerprint begins with a digest of the points."""
        work = hashlib.sha256()
        for path in work_in(self.folder.submitted(self.name, key)):
            with path.open("rb") as file:
                work.update(path.name.encode("utf-8", "replace") + hashlib.file_digest(file, "sha256").digest())
        return self._points_digest + self._digest(self._rules, key, work.hexdigest()), work.hexdigest()

    def freshness(self, key: str, record: Record) -> Freshness:
        """A record stays in force if its homework is closed, or its submission has been archived away."""
        if self.closed or not self.folder.submitted(self.name, key).is_dir():
            return Freshness.CURRENT
        try:
            fingerprint, work = self.digests(key)
        except OSError:  # Grading will report the unreadable file, and go on to the others.
            return Freshness.VOID
        if record.fingerprint == fingerprint:
            return Freshness.CURRENT
        same_points = record.fingerprint.startswith(self._points_digest) or record.fingerprint == self._digest(
            self._rules_of(_FIRST_RELEASE), key, work
        )
        return Freshness.OUTDATED if record.work == work and same_points else Freshness.VOID

    def is_current(self, key: str, record: Record) -> bool:
        return self.freshness(key, record) is Freshness.CURRENT

    @cached_property
    def _points_digest(self) -> str:
        return hashlib.sha256(repr(self.points).encode()).hexdigest()[:16] + "-"

    @cached_property
    def _rules(self) -> bytes:
        return self._rules_of(installed_edition())

    def _rules_of(self, edition: str) -> bytes:
        common = self.folder.settings
        rules = (edition, common.seed, common.lang, common.limits, self.settings.worked_solution)
        cells = [(cell.name, cell.source) for cell in self.release.cells]
        modules = b"".join(path.read_bytes() for path in self.folder.modules)
        return hashlib.sha256(repr((rules, self.points, cells)).encode() + modules).digest()

    def _digest(self, rules: bytes, key: str, work: str) -> str:
        student = self.folder.student(key)
        personal = (student.id, self.settings.variants.get(student.id), key in self.folder.roster, work)
        return hashlib.sha256(rules + repr(personal).encode()).hexdigest()

    def _check_settings(self) -> None:
        if not carries_seed(self.folder, self.name):
            raise InputError(_SEED_CHANGED.format(homework=self.name))
        check_as_issued(self.folder, self.homework)
        for name, warning in self.unknown_sections.items():
            cutoff = 1 if self.name in self.folder.settings.homework else 0.8
            if difflib.get_close_matches(name.casefold(), [self.name.casefold()], cutoff=cutoff):
                raise InputError(warning + _MEANT.format(homework=self.name))
        students = {student.id for student in self.folder.roster.values()} | {*self.folder.submitters(self.name)}
        names: list[tuple[str, Collection[object], Text]] = [
            ("points", self.points, _IN_HOMEWORK),
            ("stages", self.stages, _IN_HOMEWORK),
            ("group_deadlines", self.folder.groups, _IN_ROSTER),
            ("extensions", students, _IN_ROSTER),
            ("variants", students, _IN_ROSTER),
        ]
        for stage, (section, known, where) in product((0, *self.settings.stages), names):
            for name in getattr(self.settings.of_stage(stage), section).keys() - set(known):
                path, section = self.folder.root / SETTINGS_FILE, f"stages.{stage}." * bool(stage) + section
                raise InputError(
                    _UNKNOWN_NAME.format(path=path, homework=self.name, section=section, name=name, where=where)
                )


def carries_seed(folder: ClassFolder, homework: str) -> bool:
    notebook = json.loads(folder.release(homework).read_bytes())
    before = ["".join(cell["source"]) for cell in notebook["cells"]]
    set_seed(notebook, folder.settings.seed)
    return before == ["".join(cell["source"]) for cell in notebook["cells"]]
