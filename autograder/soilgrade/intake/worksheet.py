"""Moodle's offline grading worksheet. Its headings follow the teacher's language."""

import re
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from soilgrade.classroom.roster import Student
from soilgrade.intake.senders import Directory
from soilgrade.spreadsheets import field_named
from soilmech.errors import InputError
from soilmech.files.tables import Row, Table, read_table
from soilmech.text import Text

_HEADINGS = {
    "identifier": r"identifier|идентификатор",
    "name": r"fullname|полноеимя|фио",
    "email": r"emailaddress|адресэлектроннойпочты",
    "id": r"idnumber|индивидуальныйномер",
    "login": r"username|логин",
    "status": r"status|статус",
    "due": r"duedate|последнийсроксдачи|сроксдачи",
    "grade": r"grade|оценка",
    "scale": r"scale|шкала",
    "graded": r"lastmodifiedgrade|последнееизменениеоценка",
    "most": r"maximumgrade|максимальнаяоценка",
    "changeable": r"gradecanbechanged|оценкаможетбытьизменена",
    "submitted": r"lastmodifiedsubmission|последнееизменениеответ",
    "comment": r"feedbackcomments|отзыв\w*",
}
_ENGLISH_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_RUSSIAN_MONTHS = ("янв", "фев", "мар", "апр", "ма[йя]", "июн", "июл", "авг", "сен", "окт", "ноя", "дек")
_MONTHS = ["|".join(stems) for stems in zip(_ENGLISH_MONTHS, _RUSSIAN_MONTHS, strict=True)]
_EARLIEST_YEAR = 2000
_CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::\d\d)?\s*([ap]m)?")

_EXTENDED = re.compile(r"(?:продлен\w* до|extension granted until):?(.*?)(?: - |$)")
_DRAFT = re.compile(r"черновик|draft")

_NOT_A_WORKSHEET = Text(
    "«{name}» — не ведомость Moodle: нет столбцов «Идентификатор» и «Максимальная оценка» (или «Шкала»).",
    "“{name}” is not a Moodle grading worksheet: it lacks the columns “Identifier” and “Maximum grade” (or “Scale”).",
)
_TWICE = Text(
    "«{name}»: участник {number} указан дважды. Скачайте ведомость заново.",
    "“{name}”: participant {number} is listed twice. Download the worksheet again.",
)


@dataclass(frozen=True)
class Worksheet:
    table: Table
    header: Row
    columns: dict[str, int]
    participants: dict[str, Row]

    @staticmethod
    def read(path: Path) -> "Worksheet":
        return Worksheet.of(read_table(path))

    @staticmethod
    def of(table: Table, or_else: Text | None = None) -> "Worksheet":
        """`or_else` ends the refusal of a table that is no worksheet."""
        header = table.find_header(lambda text: field_named(text, _HEADINGS), at_least=2) or ()
        fields = [field_named(cell.text, _HEADINGS) for cell in header]
        columns = {field: fields.index(field) for field in fields if field}
        if "identifier" not in columns or not columns.keys() & {"most", "scale"}:
            raise InputError(_NOT_A_WORKSHEET.format(name=table.name) + (or_else or Text.same("")))
        # Moodle fixes the order of these columns, whatever a language pack calls them.
        grade = (columns["most"] if "most" in columns else columns["scale"]) - 1
        columns = {"name": columns["identifier"] + 1, "grade": grade} | columns
        participants: dict[str, Row] = {}
        for row in table.rows_below(header):
            number = re.search(r"\d+$", row[columns["identifier"]].text)
            if number and participants.setdefault(number[0], row) is not row:
                raise InputError(_TWICE.format(name=table.name, number=number[0]))
        return Worksheet(table, header, columns, participants)

    def text(self, participant: str, field: str) -> str:
        row = self.participants.get(participant)
        return row[self.columns[field]].text if row and field in self.columns else ""

    def students(self, participant: str, directory: Directory) -> list[Student]:
        """Who a row can be: by id, login or address, and only then by name."""
        email = self.text(participant, "email")
        return (
            directory.by_id(self.text(participant, "id"))
            or directory.by_email(email)
            or directory.by_id(self.text(participant, "login"))
            or directory.by_name(self.text(participant, "name"))
        )

    def submitted_at(self, participant: str) -> datetime | None:
        return moodle_time(self.text(participant, "submitted"))

    def is_draft(self, participant: str) -> bool:
        return bool(_DRAFT.match(self.text(participant, "status").casefold()))

    def later_deadline(self, participant: str) -> str:
        """As written. An extension stands in the status, and beats an override, which has a column of its own."""
        extended = _EXTENDED.search(self.text(participant, "status").casefold().replace("ё", "е"))
        return extended[1].strip() if extended else self.text(participant, "due").strip("-")


def moodle_time(written: str) -> datetime | None:
    """Moodle writes “Monday, 1 March 2027, 2:15 PM” or «понедельник, 1 марта 2027, 14:15». We write ISO."""
    written = written.casefold()
    clock = _CLOCK.search(written)
    numbers = [int(number) for number in re.findall(r"\d+", _CLOCK.sub("", written))]
    months = [month for month, stem in enumerate(_MONTHS, 1) if re.search(rf"\b({stem})", written)]
    if len(numbers) == 2 and len(months) == 1:
        numbers = [numbers[1], months[0], numbers[0]]
    elif not re.match(r"\d{4}-\d\d-\d\d ", written):
        return None
    if clock is None or len(numbers) != 3 or numbers[0] < _EARLIEST_YEAR:
        return None
    hour = int(clock[1]) % 12 + 12 * (clock[3] == "pm") if clock[3] else int(clock[1])
    try:
        return datetime(numbers[0], numbers[1], numbers[2], hour, int(clock[2]))
    except (ValueError, OverflowError):
        return None
