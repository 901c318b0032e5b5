"""What has been sent to an LMS. By it we know our own grades and sentences there from a person's."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from soilgrade.classroom.folder import ClassFolder, of_stage
from soilgrade.grading.results import Result
from soilgrade.spreadsheets import inert
from soilmech.files.cells import Cell, parse_number
from soilmech.files.tables import Row, Table
from soilmech.storage import read_stored, write_json
from soilmech.text import Text, round_half_up

FORMAT = 1
NO_ROW = Text("{student}: в ведомости нет строки.", "{student}: the worksheet has no row for this student.")
_KEPT = Text(
    "{student}: в LMS оставлена оценка {old}, поставленная вручную; у нас {new}. "
    "Чтобы заменить её, разрешите замену оценок (--overwrite).",
    "{student}: the LMS keeps {old} rather than {new}, since a person entered it. "
    "To replace it, allow replacing grades (--overwrite).",
)
_FALLS = Text(
    "{student}: оценка в LMS снизится с {old} до {new}.",
    "{student}: the grade in the LMS will fall from {old} to {new}.",
)
_REPLACED = Text(
    "{student}: оценка {old}, поставленная в LMS вручную, заменяется на {new}.",
    "{student}: the grade {old} that a person entered in the LMS is replaced with {new}.",
)
_STAYS = Text(
    "{student}: у нас оценки нет, а в LMS остаётся выгруженная раньше ({old}). Снять её можно только там.",
    "{student}: we have no mark, but the LMS keeps the one sent earlier ({old}). It can be removed only there.",
)
_OWN_PENALTY = Text(
    "В оценках уже учтён штраф за опоздание. Проверьте, что {lms} не начисляет ещё и свой.",
    "The grades already include the late penalty. Check that {lms} does not apply its own as well.",
)


@dataclass(frozen=True)
class Filled:
    content: bytes
    changed_rows: int
    remarks: list[Text]


@dataclass
class Returned:
    """By student key, every grade and remark as written, the latest last. `column` is the homework's in Canvas."""

    path: Path
    grades: dict[str, list[str]] = field(default_factory=dict)
    remarks: dict[str, list[str]] = field(default_factory=dict)
    column: str | None = None

    @staticmethod
    def open(folder: ClassFolder, homework: str, stage: int = 0) -> "Returned":
        path = folder.marks(homework) / f"{of_stage('returned', stage)}.json"

        def parse(stored: dict[str, Any]) -> Returned:
            return Returned(path, stored["grades"], stored["remarks"], stored["column"])

        return read_stored(path, FORMAT, parse) or Returned(path)

    def save(self) -> None:
        write_json(self.path, {"format": FORMAT, "grades": self.grades, "remarks": self.remarks, "column": self.column})

    def has(self, key: str, grade: str) -> bool:
        return any(same_grade(grade, sent) for sent in self.grades.get(key, []))

    def lags(self, key: str, grade: str) -> bool:
        """Whether a worksheet with this grade lacks the one that we wrote last."""
        sent = self.grades.get(key)
        return bool(sent and not same_grade(grade, sent[-1]) and (not grade or self.has(key, grade)))

    def add(self, key: str, grade: str | None, remarks: list[str]) -> None:
        for kept, added in ((self.grades, [grade] if grade else []), (self.remarks, remarks)):
            if added:
                kept[key] = [one for one in kept.get(key, []) if one not in added] + added


def may_write(result: Result, old: str, new: str | None, is_ours: bool, overwrite: bool) -> tuple[bool, list[Text]]:
    """Whether the row is ours to fill in, and what the instructor should know about its grade."""
    facts = {"student": result.student.label, "old": old, "new": new}
    if not old.strip("-") or (new and same_grade(old, new)):
        return True, []
    if new is None:
        return is_ours, [_STAYS.format(**facts)] * is_ours
    if not is_ours:
        return overwrite, [(_REPLACED if overwrite else _KEPT).format(**facts)]
    before, after = parse_number(old), parse_number(new)
    return True, [_FALLS.format(**facts)] * (before is not None and after is not None and after < before)


def same_grade(first: str, second: str) -> bool:
    number = parse_number(first)
    return first == second or (number is not None and number == parse_number(second))


def scaled(percent: float, most: float, model: Cell, table: Table) -> str:
    """With the decimal mark of the `model` cell, or else the one that goes with the table's separator."""
    uses_comma = "," in model.text or ("." not in model.text and table.delimiter == ";")
    return str(round_half_up(percent / 100 * most, 2)).replace(".", "," if uses_comma else ".")


def defused(row: Row) -> list[str]:
    """Names and online text are the students' own. A lone dash is Moodle's sign for nothing."""
    return [cell.raw if cell.raw.strip() == "-" else inert(cell.raw) for cell in row]


def penalty_caution(results: list[Result], lms: str) -> list[Text]:
    return [_OWN_PENALTY.format(lms=lms)] * any(result.entry.penalty for result in results if result.entry)
