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
    "grade": r"grade|оценка",
    "most": r"maximumgrade|максимальнаяоценка",
    "changeable": r"gradecanbechanged|оценкаможетбытьизменена",
    "submitted": r"lastmodifiedsubmission|последнееизменениеответ",
    "comment": r"feedbackcomments|отзыв\w*",
}
_ENGLISH_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_RUSSIAN_MONTHS = ("янв", "фев", "мар", "апр", "ма[йя]", "июн", "июл", "авг", "сен", "окт", "ноя", "дек")
_MONTHS = ["|".join(stems) for stems in zip(_ENGLISH_MONTHS, _RUSSIAN_MONTHS, strict=True)]
_CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::\d\d)?\s*([ap]m)?")

_NOT_A_WORKSHEET = Text(
    "«{name}» — не ведомость Moodle: нет столбцов «Идентификатор» и «Максимальная оценка». "
    "Задание в Moodle должно оцениваться баллами, а не шкалой.",
    "“{name}” is not a Moodle grading worksheet: it lacks the columns “Identifier” and “Maximum grade”. "
    "The Moodle assignment must be graded in points, not on a scale.",
)


@dataclass(frozen=True)
class Worksheet:
    table: Table
    columns: dict[str, int]
    participants: dict[str, Row]

    @staticmethod
    def read(path: Path) -> "Worksheet":
        table = read_table(path)
        header = table.find_header(lambda text: field_named(text, _HEADINGS), at_least=2) or ()
        fields = [field_named(cell.text, _HEADINGS) for cell in header]
        columns = {field: fields.index(field) for field in fields if field}
        if not {"identifier", "most"} <= columns.keys():
            raise InputError(_NOT_A_WORKSHEET.format(name=path))
        # Moodle fixes the order of these columns, whatever a language pack calls them.
        columns = {"name": columns["identifier"] + 1, "grade": columns["most"] - 1} | columns
        numbered = ((re.search(r"\d+$", row[columns["identifier"]].text), row) for row in table.rows_below(header))
        return Worksheet(table, columns, {number[0]: row for number, row in numbered if number})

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
        """Moodle writes “Monday, 1 March 2027, 2:15 PM” or «понедельник, 1 марта 2027, 14:15»."""
        written = self.text(participant, "submitted").casefold()
        clock = _CLOCK.search(written)
        numbers = re.findall(r"\d+", _CLOCK.sub("", written))
        months = [month for month, stem in enumerate(_MONTHS, 1) if re.search(rf"\b({stem})", written)]
        if clock is None or len(numbers) != 2 or len(months) != 1:
            return None
        hour = int(clock[1]) % 12 + 12 * (clock[3] == "pm") if clock[3] else int(clock[1])
        try:
            return datetime(int(numbers[1]), months[0], int(numbers[0]), hour, int(clock[2]))
        except ValueError:
            return None
