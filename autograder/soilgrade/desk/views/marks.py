"""One student's mark: what it is made of, an appeal, and the decisions that only a person can take."""

from collections.abc import Callable
from functools import partial

from soilgrade.actions import decisions, grading, marking
from soilgrade.actions.outcome import Outcome
from soilgrade.desk import parts
from soilgrade.desk.page import Desk
from soilgrade.desk.parts import (
    Widget,
    button,
    card,
    column,
    dropdown,
    field,
    folded,
    html,
    number,
    required,
    row,
    said,
    t,
    table,
    tag,
    text_box,
)
from soilgrade.desk.views.frame import StudentList, current, title
from soilgrade.grading.results import Result
from soilmech.text import Text


def build(desk: Desk) -> list[Widget]:
    results = grading.results_of(desk.folder, desk.homework, desk.group)
    concerns = grading.attention(desk.folder, desk.homework, desk.group)
    history = marking.history(desk.folder, desk.homework)
    pane = column(css="desk-pane")

    def choose(index: int) -> None:
        result, old = results[index], pane.children
        desk.student = result.key
        own = [concern.text for concern in concerns if concern.student == result.student]
        changes = folded(
            t("История задания: {count}", "History of the homework: {count}", count=len(history)),
            *(tag("p", line) for line in history),
        )
        pane.children = [*_student(desk, result, own), html(changes)]
        parts.close(*old)

    index = next((index for index, result in enumerate(results) if result.key == desk.student), 0)
    choose(index)
    labels = [f"{number(result.points)} · {result.student.name or result.student.id}" for result in results]
    students = StudentList(labels, index, lambda index: desk.guarded(partial(choose, index)))
    return [title(desk, current(desk)), row(students.widget, pane, css="desk-split")]


def _student(desk: Desk, result: Result, concerns: list[Text]) -> list[Widget]:
    assignment, entry = result.assignment, result.entry
    total = t("{points} из {most}", "{points} out of {most}", points=number(result.points), most=number(result.most))
    about = " · ".join(filter(None, [result.student.group, total if entry else "", said(result.status.value)]))
    page = assignment.folder.feedback(assignment.name, result.key)
    link = (
        html(desk.download(page, t("Отзыв студенту", "The student's feedback")), css="desk-tight")
        if page.exists()
        else None
    )
    shown = [row(html(tag("h2", result.student.label), tag("p", about)), link, css="desk-line")]
    if concerns:
        shown.append(html(*(tag("p", text, css="warning") for text in concerns)))
    if choices := decisions.open_to(result):
        shown.append(row(*(button(label, desk.act(_deciding(desk, decide))) for label, decide in choices)))
    if entry is None:
        return shown
    rows = (
        [
            said(assignment.heading_of(cell)),
            f"{number(result.points_for(cell))} / {number(grade.most)}",
            tag("span", t("вручную", "by hand") * (grade.manual is not None), css="quiet"),
            tag("span", entry.comments.get(assignment.commented_in(cell), ""), css="as-typed"),
        ]
        for cell, grade in entry.grades.items()
    )
    header = [t("Задача", "Task"), t("Баллы", "Points"), "", t("Комментарий", "Comment")]
    return [*shown, _appeal(desk, result), html(table(header, rows))]


def _deciding(desk: Desk, decide: Callable[[], Outcome]) -> Callable[[], Outcome]:
    return lambda: decide() + grading.grade(desk.folder, desk.homework, progress=desk.progress)


def _appeal(desk: Desk, result: Result) -> Widget:
    assignment = result.assignment
    task = dropdown([("", ""), *((assignment.heading_of(cell), cell) for cell in assignment.points)])
    points, reason = text_box(), text_box()

    def change() -> Outcome:
        return marking.change_mark(
            desk.folder, assignment.name, result.key, required(task.value), points.value, reason.value
        )

    return card(
        t("Апелляция", "Appeal"),
        row(
            field(t("Задача", "Task"), task),
            field(t("Новый балл", "New points"), points, "desk-narrow"),
            field(t("Причина: её увидит студент", "Reason: the student will see it"), reason, "desk-wide"),
            button(t("Изменить балл", "Change the mark"), desk.act(change), main=True),
        ),
    )
