"""The list of students, read from a table as a dean's office or an LMS saves it."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from soilgrade.packing import WINDOWS_DEVICE
from soilgrade.spreadsheets import bare_heading, excel_csv, field_named, inert
from soilmech.errors import InputError
from soilmech.files.tables import Row, Table, read_tables
from soilmech.text import Text

_HEADINGS = {
    "id": r"studentid|sisuserid|(№|номер)?(зач|студ)\w*(книжк\w|кн|билет\w?)(№|номер)?|(№|номер)?зачетк[аи]"
    r"|шифр(студента)?|табельный(номер|№)|student(number|no)|recordbook\w*|idnumber|индивидуальныйномер"
    r"|(id|идентификатор)(студента)?|(код|номер)студента|логин|login|username|имяпользователя",
    "name": r"фио\w*|фамилияимя\w*|фамилияио|фамилияиинициалы|полноеимя|(full|student)name|студент|обучающийся|student",
    "last": r"фамилия|lastname|surname|familyname",
    "first": r"имя|firstname|givenname|name",
    "middle": r"отчество|middlename|patronymic",
    "email": r"e?mail(address)?|(адрес)?(эл\w*)?почт[аы]",
    "group": r"(учебная|№|номер)?групп[аы]|groups?|section",
    "lms_id": r"lmsid|canvas(user)?id",
    "number": r"(№|n|no|номер)(пп)?|#|number|вариант|variant",
}
_STORED_COLUMNS = ("Student id", "Full name", "Email", "Group", "LMS id")
_ROUNDED_BY_EXCEL = re.compile(r"\d[.,]\d+E\+\d+", re.IGNORECASE)
# Moodle's worksheet calls these "Identifier", but they change with every assignment.
_MOODLE_PARTICIPANT = re.compile(r"(Участник|Participant) ?\d+")
_SIGNATURE = re.compile(
    r"(итого|всего|total|староста|куратор|преподаватель|подпись|дата|((зам|зав|и\. ?о)\w*\.? ?)?(декан|директор|кафедр)"
    r"(а|ом|ой)?)\b",
    re.IGNORECASE,
)
_MAX_ID_LENGTH = 64
CANVAS_TEST_STUDENT = ("Student, Test", "Test Student", "Студент, Тестовый", "Тестовый студент")

_NO_HEADER = Text(
    "В файле «{name}» не найдена строка заголовков. Нужны столбец «ФИО» (или «Фамилия» и «Имя») и столбец "
    "с идентификатором студента: «Номер зачётки», «ID», «Логин», «Email» или «№».",
    "The file “{name}” has no header row. It needs a column “Full name” (or “Last name” and “First name”) and a "
    "column that identifies a student: “Student id”, “ID”, “Login”, “Email” or “No”.",
)
_NO_COLUMN = Text("В файле «{name}» нет столбца «{column}».", "The file “{name}” has no column “{column}”.")
_NO_STUDENTS = Text("В файле «{name}» нет ни одного студента.", "The file “{name}” lists no students.")
_NO_ID = Text(
    "«{name}», ячейка {address}: у студента «{student}» нет идентификатора.",
    "“{name}”, cell {address}: the student “{student}” has no id.",
)
_SPOILT_ID = Text(
    "«{name}», ячейка {address}: Excel исказил идентификатор ({id}). Задайте столбцу текстовый формат "
    "и введите его заново.",
    "“{name}”, cell {address}: Excel has spoilt the id ({id}). Format the column as text and retype it.",
)
_SAME_ID = Text(
    "«{name}»: идентификатор «{id}» есть и у «{first}», и у «{second}». Повторяться он не должен.",
    "“{name}”: the id “{id}” belongs to both “{first}” and “{second}”. Ids must differ.",
)
_SKIPPED = Text("Пропущена строка: {row}", "Skipped the row: {row}")
_NO_ROLES = Text(
    "Если это список участников из Moodle, то ролей в нём нет: проверьте, что среди студентов не оказалось "
    "преподавателей. В Moodle их отсекает фильтр по роли «Студент».",
    "If this is Moodle's list of participants, it shows no roles: check that no teacher is listed as a student. "
    "In Moodle, filter by the role Student to leave them out.",
)
_ESCAPED = Text(
    "В идентификаторе «{id}» есть обратная косая черта или кавычка, которые Python читает по-своему. "
    "В блокноте студент должен написать: student = {typed}",
    "The id “{id}” has a backslash or a quotation mark, which Python reads in its own way. "
    "In the notebook the student must type: student = {typed}",
)


@dataclass(frozen=True)
class Student:
    """`id` is what the student types into a notebook; it decides the variant."""

    id: str
    name: str = ""
    email: str = ""
    group: str = ""
    lms_id: str = ""

    @property
    def key(self) -> str:
        """The id as a folder name, and so as nbgrader knows it: 21/345 becomes 21-345."""
        key = re.sub(r"[^\w.@-]|^\.|\.$", "-", self.id[:_MAX_ID_LENGTH])
        return f"-{key}" if WINDOWS_DEVICE.fullmatch(key) else key

    @property
    def groups(self) -> list[str]:
        """Moodle lists all of a student's groups in one cell."""
        return [name.strip() for name in self.group.split(",") if name.strip()]

    @property
    def label(self) -> str:
        return f"{self.name} ({self.id})" if self.name else self.id


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    id_heading: str
    skipped: list[str]
    cautions: list[Text]

    @property
    def notices(self) -> list[Text]:
        return [_SKIPPED.format(row=row) for row in self.skipped] + self.cautions


def read_roster(path: Path, id_column: str | None = None) -> Roster:
    """The students of every sheet that has a header. Rows with a single filled cell, such as totals, are skipped."""
    students: list[Student] = []
    skipped: list[str] = []
    cautions: list[Text] = []
    id_heading = ""
    for table in read_tables(path):
        header = table.find_header(lambda text: _field_of(text) or text == id_column, at_least=2)
        columns = _columns(table, header, id_column) if header else {}
        if header is None or "id" not in columns:
            continue
        id_heading = header[columns["id"]].text
        cautions += [_NO_ROLES] * _is_moodles_participants(header)
        for row in table.rows_below(header):
            filled = [cell.text for cell in row if cell.text]
            if _is_remark(row, header, columns):
                skipped.append(" ".join(filled))
            else:
                students.append(_student(table, row, columns))
    if not students:
        raise InputError((_NO_STUDENTS if id_heading else _NO_HEADER).format(name=path))
    cautions += [
        _ESCAPED.format(id=one.id, typed=json.dumps(one.id, ensure_ascii=False))
        for one in students
        if re.search(r'[\\"]', one.id)
    ]
    return Roster(_without_repeats(students, path), id_heading, skipped, cautions)


def roster_csv(students: list[Student]) -> bytes:
    rows = [(one.id, one.name, one.email, one.group, one.lms_id) for one in students]
    return excel_csv([list(_STORED_COLUMNS), *([inert(text) for text in row] for row in rows)])


def _field_of(heading: str) -> str | None:
    return field_named(heading, _HEADINGS)


def _columns(table: Table, header: Row, id_column: str | None) -> dict[str, int]:
    bare = [bare_heading(cell.text) for cell in header]
    columns: dict[str, int] = {}
    for index, cell in enumerate(header):
        if field := _field_of(cell.text):
            columns.setdefault(field, index)
    if "sisuserid" in bare and "id" in bare:  # Canvas: "ID" is its own number, which it puts in file names.
        columns |= {"id": bare.index("sisuserid"), "lms_id": bare.index("id")}
    if id_column is not None:
        if bare_heading(id_column) not in bare:
            raise InputError(_NO_COLUMN.format(name=table.name, column=id_column))
        return columns | {"id": bare.index(bare_heading(id_column))}
    rows = table.rows_below(header)
    candidates = [index for index, cell in enumerate(header) if _field_of(cell.text) == "id"]
    candidates.sort(key=lambda index: index != columns["id"])
    candidates += [columns[field] for field in ("email", "number") if field in columns]
    candidates = [
        index for index in candidates if not any(_MOODLE_PARTICIPANT.fullmatch(row[index].text) for row in rows)
    ]
    usable = [index for index in candidates if any(row[index].text for row in rows)] or candidates
    return columns | {"id": usable[0]} if usable else {}


def _is_moodles_participants(header: Row) -> bool:
    bare = {bare_heading(cell.text) for cell in header}
    return {"firstname", "emailaddress"} <= bare or {"имя", "фамилия", "адресэлектроннойпочты"} <= bare


def _is_remark(row: Row, header: Row, columns: dict[str, int]) -> bool:
    """A total, a signature, a repeated header, a numbered line left empty, or Canvas's test student."""
    filled = [cell for cell in row if cell.text]
    if [cell.text for cell in row] == [cell.text for cell in header] or filled[0].text == "Points Possible":
        return True
    name = _name(row, columns)
    given_id = row[columns["id"]].text
    if name in CANVAS_TEST_STUDENT and "lms_id" in columns and not given_id:
        return True
    # Староста is also a surname: a row with an id and a full name is a student's.
    is_complete = given_id and len(name.split()) > 1 and not re.search(r"[\d_:]", name)
    if _SIGNATURE.match(name or filled[0].text) and not is_complete:
        return True
    return not name and (not given_id or (len(filled) == 1 and (" " in given_id or "number" in columns)))


def _name(row: Row, columns: dict[str, int]) -> str:
    fields = ("name",) if "name" in columns else ("last", "first", "middle")
    return " ".join(text for field in fields if field in columns and (text := row[columns[field]].text))


def _student(table: Table, row: Row, columns: dict[str, int]) -> Student:
    cell, name = row[columns["id"]], _name(row, columns)
    if cell.is_missing:
        raise InputError(_NO_ID.format(name=table.name, address=cell.address, student=name))
    if cell.is_date or _ROUNDED_BY_EXCEL.fullmatch(cell.text):
        raise InputError(_SPOILT_ID.format(name=table.name, address=cell.address, id=cell.text))
    extras = [row[columns[field]].text if field in columns else "" for field in ("email", "group", "lms_id")]
    given_id = re.sub(r'^="(.*)"$', r"\1", cell.text)  # How spreadsheets are told to keep leading zeros.
    if columns["id"] == columns.get("number"):
        given_id = given_id.removesuffix(".")
    return Student(*(text.removeprefix("'") for text in (given_id, name, *extras)))


def _without_repeats(students: list[Student], path: Path) -> list[Student]:
    by_key: dict[str, Student] = {}
    for student in students:
        first = by_key.setdefault(student.key.casefold(), student)
        if first != student:
            raise InputError(_SAME_ID.format(name=path, id=student.id, first=first.name, second=student.name))
    return list(by_key.values())
