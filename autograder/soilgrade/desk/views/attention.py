"""What the instructor should look at before returning the marks."""

from soilgrade.actions.grading import attention
from soilgrade.classroom.roster import Student
from soilgrade.desk.page import Desk
from soilgrade.desk.parts import Widget, hint, html, student_link, t, table, tag
from soilgrade.desk.views.frame import current, title
from soilmech.text import Text


def build(desk: Desk) -> list[Widget | None]:
    concerns = attention(desk.folder, desk.homework, desk.group)
    by_student: dict[Student, list[Text]] = {}
    for concern in concerns:
        if concern.student:
            by_student.setdefault(concern.student, []).append(concern.text)
    rows = (
        [student_link(student), tag("div", *(tag("p", text) for text in texts))]
        for student, texts in by_student.items()
    )
    advice = t(
        "Щёлкните по фамилии, чтобы открыть работу и принять решение.", "Click a name to open the work and decide."
    )
    return [
        title(desk, current(desk)),
        *(html(tag("p", concern.text, css="warning")) for concern in concerns if not concern.student),
        hint(advice if by_student else t("По отдельным работам замечаний нет.", "No single submission needs a look.")),
        html(table([t("Студент", "Student"), t("Что случилось", "What happened")], rows)) if by_student else None,
    ]
