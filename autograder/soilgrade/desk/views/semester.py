"""A row for each student: every homework, the total, the grade and the pass."""

from markupsafe import Markup

from soilgrade.actions.outcome import Outcome
from soilgrade.actions.overview import overview
from soilgrade.desk.page import Desk
from soilgrade.desk.parts import Widget, button, heading, hint, html, number, row, said, student_link, t, table, tag
from soilgrade.marks.semester import SemesterRow


def build(desk: Desk) -> list[Widget]:
    seen, rule = overview(desk.folder, desk.group), desk.folder.settings.semester
    if not seen.homework:
        return [heading(t("Семестр", "Semester")), hint(t("Пока ничего не выдано.", "Nothing has been issued yet."))]

    def sheet() -> Outcome:
        from soilgrade.actions.returning import semester_sheet

        return semester_sheet(desk.folder, desk.group)

    def report() -> Outcome:
        from soilgrade.actions import returning

        return returning.report(desk.folder, group=desk.group, progress=desk.progress)

    names = [one.name for one in seen.homework]
    header = [
        t("Студент", "Student"),
        t("Группа", "Group"),
        *names,
        t("Сумма", "Total"),
        "%",
        t("Оценка", "Grade"),
        t("Итог", "Result"),
    ]
    rows = (
        [
            student_link(one.student),
            one.student.group,
            *(number(one.points[name]) for name in names),
            tag("b", number(one.total)),
            number(one.percent),
            number(one.grade),
            _verdict(one),
        ]
        for one in seen.semester
    )
    remark = t(
        "По выданным заданиям: всего баллов {most}, для зачёта нужно {percent} %. Правило зачёта — в настройках.",
        "Over the homework issued so far: {most} points, and a pass needs {percent} %. The rule is in the settings.",
        most=number(sum(one.most for one in seen.homework)),
        percent=number(rule.pass_percent),
    )
    buttons = (
        button(t("Ведомость за семестр", "Semester sheet"), desk.act(sheet), main=True),
        button(t("Отчёт по всем заданиям", "Report on all homework"), desk.act(report)),
    )
    return [row(heading(t("Семестр", "Semester"), remark), *buttons, css="desk-line"), html(table(header, rows))]


def _verdict(standing: SemesterRow) -> Markup:
    colour, why = {True: "good", False: "bad", None: "quiet"}[standing.passed], "; ".join(map(said, standing.remarks))
    return Markup('<span class="{}" title="{}">{}</span>').format(colour, why, said(standing.verdict))
