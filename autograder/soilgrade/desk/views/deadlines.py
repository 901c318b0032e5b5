"""What students get, and when it is due."""

from collections.abc import Callable
from functools import partial

from soilgrade.actions import settings
from soilgrade.actions.outcome import Outcome
from soilgrade.actions.overview import HomeworkOverview
from soilgrade.desk.page import Desk
from soilgrade.desk.parts import (
    Widget,
    button,
    card,
    checkbox,
    dropdown,
    field,
    hint,
    html,
    moment,
    number,
    required,
    row,
    t,
    text_box,
)
from soilgrade.desk.views.frame import current, stage_field, stage_name, stage_picker, title
from soilgrade.grading.release import Release
from soilmech.files.cells import parse_number
from soilmech.text import Text

_SAVED = Text("Сохранено.", "Saved.")
_HAND_OUT_AGAIN = Text(
    "Самопроверка изменена. Раздайте новый файл: в уже розданных она остаётся прежней.",
    "The self-check has changed. Hand out the new file: copies that students already have keep the old one.",
)


def build(desk: Desk) -> list[Widget]:
    homework = current(desk)
    return [
        title(desk, homework),
        _handout(desk),
        _deadlines(desk, homework),
        _extensions(desk, homework),
        _points(desk),
        _self_check(desk),
    ]


def changing(desk: Desk, change: Callable[[], object], homework: str | None) -> Callable[[], None]:
    """For a button that changes settings: the marks follow, and those that changed are listed."""

    def run() -> Outcome:
        from soilgrade.actions.grading import refresh

        change()
        return Outcome([_SAVED]) + refresh(desk.folder, homework)

    return desk.act(run)


def as_number(typed: str) -> float | str:
    """What is not a number goes on as it is, for the settings to refuse."""
    value = parse_number(typed)
    return typed if value is None else int(value) if float(value).is_integer() else value


def self_check_options() -> list[tuple[str, str]]:
    return [
        (t("верен ли каждый ответ", "whether each answer is right"), "answers"),
        (t("только баллы за задачу", "only a task's total"), "total"),
        (t("только читаются ли ответы", "only whether answers are readable"), "readable"),
    ]


def _self_check(desk: Desk) -> Widget:
    name = desk.homework
    options = [(t("как в настройках группы", "as in the class's settings"), ""), *self_check_options()]
    tells = dropdown(options, desk.folder.settings.of(name).self_check or "")

    def save() -> Outcome:
        from soilgrade.actions.issuing import issue_with_handouts

        desk.folder.require_open(name)
        folder = settings.change_setting(desk.folder, ("homework", name, "self_check"), tells.value or None)
        before = folder.release(name).read_bytes()
        outcome = issue_with_handouts(folder, name, progress=desk.progress)
        is_changed = folder.release(name).read_bytes() != before
        return Outcome([_HAND_OUT_AGAIN if is_changed else _SAVED], outcome.warnings)

    remark = t(
        "Это помеха подбору, а не защита: решатель стоит у студента, и настройку в блокноте можно стереть.",
        "This is friction, not secrecy: the solver is on the student's machine, and the setting can be edited out.",
    )
    return card(
        t("Самопроверка", "Self-check"),
        row(
            field(t("Что она сообщает", "What it tells"), tells, "desk-wide"),
            button(t("Записать в блокнот", "Put it in the notebook"), desk.act(save), main=True),
        ),
        hint(remark),
    )


def _handout(desk: Desk) -> Widget:
    name, handouts = desk.homework, desk.folder.handouts(desk.homework)
    is_own = (handouts / f"{name}.zip").exists()
    labels = {
        f"{name}.zip" if is_own else f"{name}.ipynb": t("Файл для студентов", "File for the students"),
        "task-sheets.html": t("Варианты для печати", "Task sheets to print"),
        "answer-key.html": t("Ответы (только для вас)", "Answer key (for you only)"),
    }
    force = checkbox(t("даже если задачи изменились", "even if its tasks have changed")) if is_own else None

    def again() -> Outcome:
        from soilgrade.actions.issuing import issue_with_handouts

        return issue_with_handouts(desk.folder, name, bool(force and force.value), progress=desk.progress)

    def release() -> Outcome:
        from soilgrade.actions.issuing import put_in_exchange

        return put_in_exchange(desk.folder, name)

    links = html(
        *(desk.download(handouts / file, label) for file, label in labels.items() if (handouts / file).exists())
    )
    return card(
        t("Что раздать", "What to hand out"),
        row(links, button(t("Подготовить заново", "Prepare again"), desk.act(again)), force),
        hint(t("Файл для студентов выложите в Moodle или Canvas.", "Put the students' file in Moodle or Canvas.")),
        row(button(t("Выложить на сервере", "Release on the server"), desk.act(release))) if desk.is_on_hub else None,
    )


def _deadlines(desk: Desk, homework: HomeworkOverview) -> Widget:
    folder, stages = desk.folder, (0, *homework.stages)
    named = dict.fromkeys(group for stage in stages for group in homework.dates(stage).group_deadlines)
    groups = [None, *(folder.groups if len(folder.groups) > 1 else named)]
    stored = {
        (stage, group): moment(dates.group_deadlines.get(group) if group else dates.deadline)
        for stage, dates in zip(stages, map(homework.dates, stages), strict=True)
        for group in groups
    }

    def placeholder(stage: int, group: str | None) -> str:
        return (
            t("как у всех", "as for all") if group else t("как у задания", "as the homework") if stage else _example()
        )

    boxes = {place: text_box(when, placeholder(*place)) for place, when in stored.items()}

    def save() -> None:
        typed = {place: settings.read_moment(box.value) for place, box in boxes.items() if box.value != stored[place]}
        for (stage, group), when in typed.items():
            settings.set_deadline(desk.folder, homework.name, when, group, stage)

    def fields(stage: int) -> list[Widget]:
        everyone = stage_name(stage) if stage else t("Всё задание", "The whole homework")
        labels = {group: group or (everyone if homework.stages else t("Для всех", "For all")) for group in groups}
        return [field(label, boxes[stage, group]) for group, label in labels.items()]

    remark = t(
        "Дата без времени — это конец дня. Часовой пояс: {zone}. Пустое поле снимает срок.",
        "A date without a time means the end of that day. Time zone: {zone}. An empty box removes the deadline.",
        zone=folder.settings.timezone,
    )
    save_button = button(t("Сохранить сроки", "Save deadlines"), changing(desk, save, homework.name), main=True)
    rows = (row(*fields(stage), save_button if stage == stages[-1] else None) for stage in stages)
    return card(t("Срок сдачи", "Deadline"), *rows, hint(remark))


def _extensions(desk: Desk, homework: HomeworkOverview) -> Widget:
    folder = desk.folder
    students = [one for one in folder.roster.values() if not desk.group or desk.group in one.groups]
    who = dropdown([("", ""), *sorted((one.label, one.id) for one in students)])
    until = text_box(placeholder=_example())
    which = stage_picker(homework, t("всё задание", "the whole homework"))

    def extend(student: str, when: str | None, stage: int) -> None:
        settings.set_extension(desk.folder, homework.name, student, when, stage)

    names = {one.id: one.label for one in folder.roster.values()}
    granted = (
        row(
            html(f"{names.get(student, student)} — {moment(when)}", f" · {stage_name(stage)}" * bool(stage)),
            button(t("Отменить", "Withdraw"), changing(desk, partial(extend, student, None, stage), homework.name)),
            css="desk-line",
        )
        for stage in (0, *homework.stages)
        for student, when in homework.dates(stage).extensions.items()
    )
    grant = changing(
        desk, lambda: extend(required(who.value), required(until.value), which.value if which else 0), homework.name
    )
    return card(
        t("Продления", "Extensions"),
        row(
            field(t("Студент", "Student"), who, "desk-wide"),
            stage_field(which),
            field(t("Новый срок", "New deadline"), until),
            button(t("Продлить", "Extend"), grant, main=True),
        ),
        hint(
            t(
                "Продления, выданные в Moodle, учитываются по его ведомости.",
                "Extensions granted in Moodle are read from its worksheet.",
            )
        ),
        *granted,
    )


def _points(desk: Desk) -> Widget:
    folder, name = desk.folder, desk.homework
    now = folder.settings.of(name)
    issued = {cell.name: cell.points for cell in Release.read(folder.release(name)).cells if cell.points is not None}
    stored = {cell: number(now.points.get(cell, points)) for cell, points in issued.items()}
    boxes = {cell: text_box(points) for cell, points in stored.items()}
    solved = checkbox(
        t("В отзыве — решение варианта студента", "Feedback includes the student's worked solution"),
        now.worked_solution,
    )

    def save() -> None:
        desk.folder.require_open(name)
        typed = {cell: as_number(box.value) for cell, box in boxes.items() if box.value != stored[cell]}
        changes: dict[tuple[str, ...], object] = {
            ("homework", name, "points", cell): one for cell, one in typed.items()
        }
        settings.change_settings(desk.folder, changes | {("homework", name, "worked_solution"): solved.value})

    labels = {cell: t("Вывод", "Conclusion") if cell == "conclusion" else cell.removeprefix("task") for cell in boxes}
    return card(
        t("Баллы за задачи и отзыв", "Points by task, and feedback"),
        row(*(field(labels[cell], box, "desk-tiny") for cell, box in boxes.items())),
        row(button(t("Сохранить", "Save"), changing(desk, save, name), main=True), solved),
    )


def _example() -> str:
    return t("дд.мм.гггг чч:мм", "yyyy-mm-dd hh:mm")
