"""Download what goes back to the LMS, and close the homework."""

from soilgrade.actions import marking, returning
from soilgrade.actions.outcome import Outcome
from soilgrade.desk.page import Desk
from soilgrade.desk.parts import Widget, button, card, checkbox, field, hint, html, row, t, text_box
from soilgrade.desk.views.frame import current, stage_field, stage_picker, title
from soilgrade.desk.views.home import standing


def build(desk: Desk) -> list[Widget]:
    homework = current(desk)
    name = homework.name
    sheet = desk.upload(
        t(
            "Только что скачанная ведомость Moodle или журнал оценок Canvas",
            "Moodle's worksheet or Canvas's gradebook export, freshly downloaded",
        )
    )
    overwrite = checkbox(
        t("заменить оценки, выставленные в LMS вручную", "replace grades that were entered in the LMS")
    )
    canvas_column = text_box(placeholder=t("найдётся сам", "automatic"))
    stage = stage_picker(homework, t("всё задание", "the whole homework"))

    def export() -> Outcome:
        return returning.export(
            desk.folder,
            name,
            sheet.path,
            desk.group,
            overwrite.value,
            canvas_column.value.strip() or None,
            stage=stage.value if stage else 0,
        )

    report = desk.act(lambda: returning.report(desk.folder, name, desk.group, progress=desk.progress))
    release = desk.act(lambda: returning.export(desk.folder, name, group=desk.group, exchange=True))
    advice = t(
        "В Moodle загрузите сначала заполненную ведомость, потом архив отзывов. "
        "Без ведомости получатся только таблица оценок и архив.",
        "In Moodle, upload the filled worksheet first and the zip of feedback second. "
        "Without a worksheet you get only a table of marks and the zip.",
    )
    defence = desk.act(lambda: returning.defence(desk.folder, name, desk.group, desk.progress))
    force = (
        None
        if homework.closed
        else checkbox(t("как есть, даже если не всё оценено", "as it is, even if not all is marked"))
    )

    def change() -> Outcome:
        if force is None:
            return marking.reopen_homework(desk.folder, name)
        return marking.close_homework(desk.folder, name, force.value)

    closing = t("Открыть снова", "Reopen") if homework.closed else t("Закрыть задание", "Close the homework")
    return [
        title(desk, homework),
        html(standing(homework)),
        card(
            t("Оценки и отзывы", "Marks and feedback"),
            sheet.widget,
            row(
                button(t("Подготовить файлы", "Prepare the files"), desk.act(export), main=True),
                stage_field(stage),
                field(t("Столбец в Canvas", "Column in Canvas"), canvas_column),
                overwrite,
            ),
            hint(advice),
            row(button(t("Вернуть отзывы на сервере", "Return feedback on the server"), release))
            if desk.is_on_hub
            else None,
        ),
        row(
            card(
                t("Отчёт", "Report"),
                hint(
                    t(
                        "Трудные задачи, частые ошибки, совпадающие работы.",
                        "Hard tasks, frequent mistakes, matching work.",
                    )
                ),
                row(button(t("Составить отчёт", "Make the report"), report)),
            ),
            card(
                t("Защита", "Defence"),
                hint(
                    t(
                        "Три вопроса каждому по его числам и ключ для вас.",
                        "Three questions each on their own numbers, and your key.",
                    )
                ),
                row(button(t("Составить вопросы", "Make the questions"), defence)),
            ),
            card(
                t("Когда всё возвращено", "When all is returned"),
                hint(
                    t(
                        "Оценки закрытого задания меняет только апелляция.",
                        "Only an appeal changes the marks of a closed homework.",
                    )
                ),
                row(button(closing, desk.act(change)), force),
            ),
            css="desk-columns",
        ),
    ]
