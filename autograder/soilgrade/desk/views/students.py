"""The roster, and latecomers."""

from soilgrade.actions.outcome import Outcome
from soilgrade.desk.page import Desk
from soilgrade.desk.parts import Widget, button, card, field, heading, hint, html, row, t, table, text_box
from soilgrade.desk.uploads import Upload


def build(desk: Desk) -> list[Widget]:
    students = [one for one in desk.folder.roster.values() if not desk.group or desk.group in one.groups]
    roster, (id_field, id_column) = roster_upload(desk), id_column_field()

    def enrol() -> Outcome:
        from soilgrade.actions.enrolling import enrol_students

        return enrol_students(desk.folder, roster.required(), id_column.value.strip() or None)

    header = [t("Студент", "Student"), t("Идентификатор", "Id"), t("Группа", "Group"), t("Почта", "Email")]
    remark = t(
        "Свой идентификатор студент вписывает в блокнот: от него зависит вариант.",
        "A student types their id into the notebook: it decides their variant.",
    )
    return [
        heading(t("Студенты: {count}", "Students: {count}", count=len(students)), remark),
        card(
            t("Добавить студентов или исправить их данные", "Add students, or correct their details"),
            roster.widget,
            row(
                id_field,
                button(t("Обновить список", "Update the roster"), desk.act(enrol), main=True),
                hint(t("Из группы никто не удаляется.", "Nobody is removed from the class.")),
            ),
        ),
        html(table(header, ([one.name, one.id, one.group, one.email] for one in students))),
    ]


def roster_upload(desk: Desk) -> Upload:
    return desk.upload(t("Перетащите или выберите список: xlsx или CSV", "Drop or choose the roster: xlsx or CSV"))


def id_column_field() -> tuple[Widget, Widget]:
    box = text_box(placeholder=t("найдётся сам", "automatic"))
    return field(t("Столбец идентификаторов", "Column of the ids"), box), box
