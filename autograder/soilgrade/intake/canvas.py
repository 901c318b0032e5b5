"""Canvas's gradebook export: a row for each student, and a column such as “hw1 (501)” for each assignment."""

import re
from dataclasses import dataclass

from soilgrade.classroom.roster import CANVAS_TEST_STUDENT, Student
from soilgrade.intake.senders import Directory
from soilgrade.spreadsheets import field_named
from soilmech.errors import InputError
from soilmech.files.tables import Row, Table
from soilmech.text import Text

_HEADINGS = {
    "name": r"student|студент|учащийся",
    "number": r"id",
    "id": r"sisuserid",
    "login": r"sisloginid",
    "section": r"section|раздел",
}
_ASSIGNMENT = re.compile(r"(.*?) ?\((\d+)\)")
_HOMEWORK = r"(hw|homework|assignment|дз|д/з|домашн\w+ (задание|работа)|задание)\W*0*{number}"

_WHICH_COLUMN = Text(
    "«{name}»: непонятно, какой столбец журнала Canvas относится к {homework}. Укажите его (--column): {known}.",
    "“{name}”: it is not clear which column of Canvas's gradebook is for {homework}. Name it (--column): {known}.",
)
_SPOILT = Text(
    "«{name}», ячейка {address}: «{id}» — не номер пользователя Canvas. Выгрузите журнал заново и не пересохраняйте.",
    "“{name}”, cell {address}: “{id}” is not a Canvas user id. Export the gradebook again, and do not resave it.",
)
_TWICE = Text(
    "«{name}»: пользователь {number} указан дважды. Выгрузите журнал заново.",
    "“{name}”: user {number} is listed twice. Export the gradebook again.",
)


@dataclass(frozen=True)
class CanvasGradebook:
    """`preamble` are the rows above the students, such as Points Possible. `users` are by Canvas's user id."""

    table: Table
    header: Row
    columns: dict[str, int]
    preamble: list[Row]
    users: dict[str, Row]

    @staticmethod
    def of(table: Table) -> "CanvasGradebook | None":
        header = table.find_header(lambda text: field_named(text, _HEADINGS), at_least=3) or ()
        fields = [field_named(cell.text, _HEADINGS) for cell in header]
        columns = {field: fields.index(field) for field in fields if field}
        if not {"name", "number", "section"} <= columns.keys():
            return None
        book = CanvasGradebook(table, header, columns, [], {})
        for row in table.rows_below(header):
            number = row[columns["number"]].text
            if not number and not book.users:
                book.preamble.append(row)
            elif number and not number.isdecimal():
                raise InputError(_SPOILT.format(name=table.name, address=row[columns["number"]].address, id=number))
            elif number and book.users.setdefault(number, row) is not row:
                raise InputError(_TWICE.format(name=table.name, number=number))
        return book

    def text(self, user: str, field: str) -> str:
        return self.users[user][self.columns[field]].text if field in self.columns else ""

    def is_test_student(self, user: str) -> bool:
        return self.text(user, "name") in CANVAS_TEST_STUDENT and not self.text(user, "id")

    def students(self, user: str, directory: Directory) -> list[Student]:
        """Who a row can be: by a number, login or address, and only then by name."""
        login = self.text(user, "login")
        return (
            directory.by_lms_id(user)
            or directory.by_id(self.text(user, "id"))
            or directory.by_id(login)
            or directory.by_email(login)
            or [student for student in directory.by_name(self.text(user, "name")) if not student.lms_id]
        )

    def column_for(self, homework: str, title: Text, named: str | None, stage: int | None = None) -> int:
        """The one `named` by its heading, name or number; else the only one that is called after the homework.

        For a homework with stages, `stage` is the one wanted, or 0 for the whole.
        """
        listed = {index: found for index, cell in enumerate(self.header) if (found := _ASSIGNMENT.fullmatch(cell.text))}
        if named:
            wanted = named.strip().casefold()
            fitting = [index for index, one in listed.items() if wanted in map(str.casefold, one.group(0, 1, 2))]
        else:
            names = [re.escape(name) for name in (homework, title.ru, title.en)]
            names += [_HOMEWORK.format(number=number) for number in re.findall(r"^hw(\d+)$", homework)]
            called = re.compile(rf"(?<!\w)({'|'.join(names)})(?![\w]|\.\d)", re.IGNORECASE)
            fitting = [index for index, one in listed.items() if called.search(one[1])]
            if stage is not None:
                staged = [index for index, one in listed.items() if _stage_in(one[1]) == stage]
                fitting = [index for index in staged if index in fitting] or staged * bool(stage)
        if len(fitting) != 1:
            known = ", ".join(f"“{one[0]}”" for one in listed.values()) or "—"
            raise InputError(_WHICH_COLUMN.format(name=self.table.name, homework=homework, known=known))
        return fitting[0]


def _stage_in(name: str) -> int:
    found = re.search(r"(?:stage|этап)\W*(\d{1,2})", name, re.IGNORECASE)
    return int(found[1]) if found else 0
