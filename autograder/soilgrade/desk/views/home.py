"""Every issued homework, how far it has got, and the next thing to do with it."""

from markupsafe import Markup

from soilgrade.actions.outcome import Outcome
from soilgrade.actions.overview import HomeworkOverview, overview
from soilgrade.desk.page import Desk
from soilgrade.desk.parts import Widget, button, column, heading, hint, html, moment, row, said, t, tag
from soilgrade.grading.results import Status


def build(desk: Desk) -> list[Widget]:
    folder = desk.folder
    issued = overview(folder, desk.group).homework
    remark = t(
        "{name}: студентов — {count}", "{name}: {count} students", name=folder.root.name, count=len(folder.roster)
    )
    return [
        heading(t("Задания", "Homework"), remark),
        column(*(_line(desk, one) for one in issued))
        if issued
        else hint(t("Пока ничего не выдано.", "Nothing has been issued yet.")),
        row(button(t("Выдать задание…", "Issue homework…"), lambda: desk.go("issuing"), main=not issued)),
        *(_site(desk) if issued else []),
    ]


def standing(homework: HomeworkOverview) -> Markup:
    total = sum(count for _, count in homework.counts) or 1
    bar = (
        Markup('<i class="{}" style="width:{:.1f}%"></i>').format(status.name, 100 * count / total)
        for status, count in homework.counts
    )
    words = [f"{said(status.value)} — {count}" for status, count in homework.counts]
    words += [t("без владельца — {count}", "no owner — {count}", count=homework.strays)] * bool(homework.strays)
    return tag("div", tag("div", *bar, css="bar"), tag("p", " · ".join(words), css="quiet"))


def _site(desk: Desk) -> list[Widget]:
    def build_site() -> Outcome:
        from soilgrade.actions.publishing import pack_site  # The desk opens without the grader's heavy imports.

        return pack_site(desk.folder, desk.progress)

    about = t(
        "На сайте студенты решают выданные задания по ссылке, ничего не устанавливая.",
        "On a site, students solve the issued homework from a link, with nothing to install.",
    )
    press = desk.act(build_site, t("Собираю сайт, это около минуты…", "Building the site, which takes about a minute…"))
    return [row(button(t("Собрать сайт", "Build the site"), press), hint(about))]


def _line(desk: Desk, homework: HomeworkOverview) -> Widget:
    due = moment(homework.deadline) or (
        t("по группам", "by group") if homework.group_deadlines else t("без срока", "no deadline")
    )
    if any(one.deadline or one.group_deadlines for one in homework.stages.values()):
        due = t("по этапам", "by stage")
    cells = (
        tag("div", homework.title, " ", tag("span", homework.name, css="quiet")),
        tag("div", t("закрыто", "closed") if homework.closed else due, css="quiet"),
        standing(homework),
    )
    view, label = _next_step(homework)
    return row(
        html(tag("div", *cells, css="homework")),
        button(label, lambda: desk.go(view, homework.name), css="desk-next"),
        css="desk-line",
    )


def _next_step(homework: HomeworkOverview) -> tuple[str, str]:
    counts = dict(homework.counts)
    if homework.closed:
        return "marks", t("Оценки", "Marks")
    if homework.strays:
        return "collecting", t("Разобрать файлы", "Assign files")
    if homework.ungraded:
        return "collecting", t("Проверить работы", "Grade the work")
    if Status.AWAITING in counts:
        return "conclusions", t("Оценить выводы", "Mark conclusions")
    if Status.GRADED in counts or Status.IN_PROGRESS in counts:
        return "returning", t("Вернуть оценки", "Return the marks")
    return "collecting", t("Принять работы", "Collect the work")
