"""The homework that can be issued."""

from functools import partial

from soilgrade.actions.issuing import available, issue_with_handouts
from soilgrade.actions.outcome import Outcome
from soilgrade.desk.page import Desk
from soilgrade.desk.parts import Widget, button, column, heading, html, number, row, t, tag


def build(desk: Desk) -> list[Widget]:
    def issue(name: str) -> Outcome:
        outcome = issue_with_handouts(desk.folder, name, progress=desk.progress)
        desk.view, desk.homework = "deadlines", name
        return Outcome(outcome.notices, outcome.warnings)  # That view offers the files.

    issued, lines = desk.folder.issued(), []
    for homework in available(desk.folder):
        size = t(
            "задач: {tasks}; баллов: {points}",
            "{tasks} tasks, {points} points",
            tasks=len(homework.tasks),
            points=number(homework.points),
        )
        label = t("Выдать {name}", "Issue {name}", name=homework.id)
        press = desk.act(partial(issue, homework.id), t("Готовлю варианты…", "Preparing the variants…"))
        if homework.id in issued:
            label, press = t("Уже выдано →", "Issued →"), partial(desk.go, "deadlines", homework.id)
        about = html(homework.title, tag("p", size, css="quiet"))
        lines.append(row(about, button(label, press, main=homework.id not in issued, css="desk-next"), css="desk-line"))
    remark = t(
        "Блокнот один для всех, а числа у каждого студента свои. Своё задание можно добавить в настройках.",
        "The notebook is the same for all, and each student gets their own numbers. "
        "Add your own homework in the settings.",
    )
    return [heading(t("Выдать задание", "Issue homework"), remark), column(*lines)]
