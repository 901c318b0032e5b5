"""The class's settings, and the instructor's own homework."""

from soilgrade.actions.outcome import Outcome
from soilgrade.actions.settings import change_settings
from soilgrade.desk.page import Desk
from soilgrade.desk.parts import Widget, button, card, dropdown, field, heading, hint, number, row, t, text_box
from soilgrade.desk.views.deadlines import as_number, changing, self_check_options


def build(desk: Desk) -> list[Widget]:
    now = desk.folder.settings
    boxes: dict[tuple[str, ...], tuple[Widget, str]] = {}

    def box(key: str, label: str, value: float, css: str = "") -> Widget:
        boxes[tuple(key.split("."))] = (made := text_box(number(value))), made.value
        return field(label, made, css)

    rules = [
        (t("лучшая", "the best"), "best"),
        (t("последняя", "the last"), "last"),
        (t("первая", "the first"), "first"),
    ]
    attempt, zone = dropdown(rules, now.attempt), text_box(str(now.timezone))
    tells = dropdown(self_check_options(), now.self_check)

    def save() -> None:
        typed = {key: as_number(one.value) for key, (one, before) in boxes.items() if one.value != before}
        chosen = {("attempt",): attempt.value, ("timezone",): zone.value.strip()}
        if tells.value != now.self_check:
            chosen["self_check",] = tells.value
        change_settings(desk.folder, typed | chosen)

    return [
        heading(
            t("Настройки", "Settings"),
            t(
                "Все оценки, которые от этого изменятся, будут перечислены.",
                "Every mark that a change alters will be listed.",
            ),
        ),
        card(
            t("Правила оценки", "Marking rules"),
            row(
                box(
                    "late.percent_a_day",
                    t("Опоздание: штраф в день, %", "Penalty for each day late, %"),
                    now.late_percent_a_day,
                ),
                box("late.percent_at_most", t("Наибольший штраф, %", "Penalty at most, %"), now.late_percent_at_most),
                field(t("Какая попытка в зачёт", "The attempt that counts"), attempt),
                field(t("Часовой пояс", "Time zone"), zone),
            ),
            row(
                *(
                    box(f"scale.{grade}", t("Оценка «{grade}» — от, %", "Grade {grade} from, %", grade=grade), bound)
                    for grade, bound in now.scale.items()
                )
            ),
            row(
                box(
                    "semester.pass_percent",
                    t("Зачёт: от всех баллов, %", "A pass: of all points, %"),
                    now.semester.pass_percent,
                ),
                box(
                    "semester.homework_percent",
                    t("и в каждом задании, %", "and in each homework, %"),
                    now.semester.homework_percent,
                ),
                box("semester.may_miss", t("кроме стольких заданий", "except for this many"), now.semester.may_miss),
            ),
            row(
                field(t("Самопроверка сообщает", "The self-check tells"), tells, "desk-wide"),
                hint(
                    t(
                        "Действует в заданиях, выданных или подготовленных заново после изменения.",
                        "It applies to homework that is issued, or prepared again, after the change.",
                    )
                ),
            ),
            row(button(t("Сохранить настройки", "Save the settings"), changing(desk, save, None), main=True)),
        ),
        _own_homework(desk),
    ]


def _own_homework(desk: Desk) -> Widget:
    module = desk.upload(
        t("Файл .py с заданием и, если есть, его .pins.json", "The homework's .py file and its .pins.json, if any"),
        several=True,
    )

    def add() -> Outcome:
        from soilgrade.actions.issuing import add_module

        return add_module(desk.folder, module.required())

    added = ", ".join(desk.folder.settings.modules)
    caution = t(
        "Это программа: добавляйте только файлы, которым доверяете.", "It is a program: add only files that you trust."
    )
    return card(
        t("Свои задания", "Your own homework") + f": {added}" * bool(added),
        module.widget,
        row(button(t("Добавить", "Add"), desk.act(add)), hint(caution)),
    )
