"""Take the work in, say whose the stray files are, and grade."""

from datetime import datetime, time
from pathlib import Path

from soilgrade.actions import collecting, grading
from soilgrade.actions.outcome import Outcome
from soilgrade.actions.overview import HomeworkOverview
from soilgrade.actions.settings import read_moment
from soilgrade.desk.page import Desk
from soilgrade.desk.parts import (
    Widget,
    button,
    card,
    checkbox,
    column,
    dropdown,
    field,
    hint,
    html,
    row,
    t,
    tag,
    text_box,
)
from soilgrade.desk.uploads import Upload
from soilgrade.desk.views.frame import current, stage_field, stage_picker, title
from soilgrade.desk.views.home import standing
from soilmech.errors import InputError
from soilmech.text import Text

_NOT_COLLECTED = Text(
    "Выбранные файлы ещё не приняты. Сначала нажмите «Принять работы».",
    "The files you chose are not collected yet. Press “Collect” first.",
)
_LATER, _NOBODYS = "?", "-"


def build(desk: Desk) -> list[Widget | None]:
    homework = current(desk)
    force = checkbox(t("заново все работы; ручные оценки сохранятся", "all of it again; manual grades stay"))

    label = t("Работы: zip из Moodle или Canvas, или блокноты", "The work: a zip from Moodle or Canvas, or notebooks")
    work = desk.upload(label, several=True)

    def grade() -> Outcome:
        if work.path:
            raise InputError(_NOT_COLLECTED)
        return grading.grade(desk.folder, homework.name, force.value, progress=desk.progress)

    press = desk.act(grade, t("Идёт проверка…", "Grading…"))
    fetch = desk.act(lambda: collecting.collect_work(desk.folder, homework.name, None, progress=desk.progress))
    to_do = t("Ждут проверки: {count}", "To grade: {count}", count=homework.ungraded)
    grade_button = button(t("Проверить", "Grade"), press, main=homework.ungraded > 0)
    return [
        title(desk, homework),
        row(button(t("Собрать сданное на сервере", "Collect from the server"), fetch)) if desk.is_on_hub else None,
        _intake(desk, homework, work),
        _strays(desk),
        card(
            to_do if homework.ungraded else t("Проверка", "Grading"), html(standing(homework)), row(grade_button, force)
        ),
    ]


def _intake(desk: Desk, homework: HomeworkOverview, work: Upload) -> Widget:
    sheet = desk.upload(
        t("Ведомость Moodle, если есть: в ней время сдачи", "Moodle's worksheet, if any: it has the times")
    )
    path = text_box(placeholder=t("папка или zip на этом компьютере", "a folder or zip on this computer"))
    handed_in = text_box(placeholder=t("если нет ведомости", "if there is no worksheet"))
    stage = stage_picker(homework, t("судить по ответам", "tell by the answers"))

    def collect() -> Outcome:
        source = Path(path.value.strip(' "')).expanduser() if path.value.strip() and not work.path else work.required()
        when = read_moment(handed_in.value)
        when = when if when is None or isinstance(when, datetime) else datetime.combine(when, time.min)
        return collecting.collect_work(
            desk.folder,
            desk.homework,
            source,
            sheet.path,
            when,
            progress=desk.progress,
            stage=stage.value if stage else 0,
        )

    return card(
        t("Перетащите или выберите файлы", "Drop or choose the files"),
        row(work.widget, sheet.widget, css="desk-columns"),
        row(
            button(t("Принять работы", "Collect"), desk.act(collect, t("Принимаю работы…", "Collecting…")), main=True),
            stage_field(stage),
            field(t("Или путь к работам", "Or the path to the work"), path, "desk-wide"),
            field(t("Время сдачи", "Handed in at"), handed_in),
        ),
    )


def _strays(desk: Desk) -> Widget | None:
    strays = collecting.strays(desk.folder, desk.homework)
    if not strays:
        return None
    everyone = sorted(desk.folder.roster.values(), key=lambda one: one.label)
    first = [(t("— чья это работа? —", "— whose is it? —"), _LATER), (t("Лишний файл", "A stray file"), _NOBODYS)]
    owners = {
        one.number: dropdown(
            [*first, *((student.label, student.id) for student in dict.fromkeys(one.candidates + everyone))]
        )
        for one in strays
    }

    def assign() -> Outcome:
        chosen = {number: box.value for number, box in owners.items() if box.value != _LATER}
        decided = {number: None if owner == _NOBODYS else owner for number, owner in chosen.items()}
        return collecting.assign_files(desk.folder, desk.homework, decided)

    lines = (
        row(html(one.label, tag("p", one.whose, css="quiet")), owners[one.number], css="desk-line") for one in strays
    )
    return card(
        t("Файлы без владельца: {count}", "Files without an owner: {count}", count=len(strays)),
        column(*lines),
        row(
            button(t("Назначить", "Assign"), desk.act(assign), main=True),
            hint(t("Вероятные владельцы стоят в списке первыми.", "The likely owners come first in each list.")),
        ),
    )
