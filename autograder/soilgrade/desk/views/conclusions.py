"""Mark every conclusion of a homework from the keyboard. Each score and comment goes straight to the gradebook."""

import re
from functools import partial

import ipywidgets as widgets
from markupsafe import Markup

from soilgrade.actions import conclusions, grading, marking
from soilgrade.desk import parts
from soilgrade.desk.page import Desk
from soilgrade.desk.parts import (
    Widget,
    button,
    column,
    field,
    folded,
    hint,
    html,
    markup,
    number,
    on_change,
    row,
    said,
    t,
    tag,
    text_box,
)
from soilgrade.desk.views.frame import StudentList, current, title
from soilgrade.grading.results import CellGrade, Result
from soilmech.display.html import text_html
from soilmech.text import Text

_KEYED_COMMENTS = 9


def build(desk: Desk) -> list[Widget]:
    results = [one for one in grading.results_of(desk.folder, desk.homework, desk.group) if one.entry]
    cells = conclusions.written_cells(results[0].assignment) if results else []
    top = title(desk, current(desk))
    queue = [(result, cell) for cell in cells for result in results if _is_handed_in(result, cell)]
    if not queue:
        return [
            top,
            hint(
                t(
                    "Оценивать пока нечего: сначала примите и проверьте работы.",
                    "There is nothing to mark yet: collect and grade the work first.",
                )
            ),
        ]
    return [top, _Marking(desk, queue, len(cells) > 1).widget]


def _is_handed_in(result: Result, cell: str) -> bool:
    return result.points_for(cell) is not None or _grade(result, cell).awaits_review


class _Marking:
    def __init__(self, desk: Desk, queue: list[tuple[Result, str]], names_cells: bool) -> None:
        self._desk, self._queue, self._names_cells = desk, queue, names_cells
        self._index = next(iter(self._waiting()), 0)
        self._list = StudentList(self._labels(), self._index, lambda index: desk.guarded(partial(self._show, index)))
        self._who, self._answer, self._aside = html(), html(css="desk-answer"), html()
        self._form = column(css="desk-form desk-keys desk-entry")
        # The boxes before these stay alive, so that what they send late is still saved, and for their own student.
        self._old: tuple[Widget, ...] = ()
        pane = column(self._who, self._answer, self._form, css="desk-pane")
        self.widget: Widget = row(self._list.widget, pane, column(self._aside, css="desk-aside"), css="desk-split")
        self._show(self._index)

    def _waiting(self) -> list[int]:
        return [index for index, (result, cell) in enumerate(self._queue) if _grade(result, cell).awaits_review]

    def _labels(self) -> list[str]:
        def label(result: Result, cell: str) -> str:
            sign = "○" if _grade(result, cell).awaits_review else f"✓ {number(result.points_for(cell))} ·"
            return f"{sign} {result.student.name or result.student.id}" + f" · {cell}" * self._names_cells

        return [label(*one) for one in self._queue]

    def _show(self, index: int, typed: tuple[str, str] | None = None) -> None:
        self._index = index
        result, cell = self._queue[index]
        found = conclusions.conclusion_of(result, cell)
        self._desk.student = result.key
        self._answer.value = markup(*_written(found))
        self._aside.value = markup(*_criteria(result, cell), *map(_task, found.tasks))
        parts.close(*self._old)
        self._old, self._form.children = self._form.children, self._fields(index, typed)
        self._refresh()

    def _refresh(self) -> None:
        result, cell = self._queue[self._index]
        grade, left = _grade(result, cell), len(self._waiting())
        to_go = t("осталось {left} из {count}", "{left} of {count} to go", left=left, count=len(self._queue))
        state = (
            tag("span", to_go, css="quiet")
            if left
            else tag("span", t("Все выводы оценены", "All conclusions are marked"), css="good")
        )
        recheck = t(
            "Работа изменилась после вашей оценки. Enter подтвердит балл.",
            "The work changed after you marked it. Enter confirms the score.",
        )
        note = tag("p", recheck, css="warning") if grade.awaits_review and grade.manual is not None else ""
        self._who.value = markup(tag("h2", result.student.label, " ", tag("small", state)), note)
        self._list.show(self._labels(), self._index)

    def _fields(self, index: int, typed: tuple[str, str] | None) -> list[Widget]:
        desk, (result, cell) = self._desk, self._queue[index]
        saved = list(_stored(result, cell))
        score = parts.styled(text_box((typed or saved)[0]), "desk-focus")
        comment = widgets.Textarea((typed or saved)[1], rows=2, continuous_update=False)

        def store(confirm: bool) -> None:
            entered = [score.value, comment.value]
            if entered != saved or (confirm and score.value and index in self._waiting()):
                desk.hush()
                changed = marking.save_score(
                    result.assignment.folder, result.assignment.name, result.key, cell, *entered
                )
                self._queue = [(changed if one.key == result.key else one, name) for one, name in self._queue]
                saved[:] = entered
                self._refresh()

        def move(step: int | None) -> None:
            if index != self._index:
                return
            if desk.guarded(partial(store, confirm=step is None)):
                desk.guarded(partial(self._show, self._next() if step is None else (index + step) % len(self._queue)))
            else:
                self._show(index, (score.value, comment.value))

        for box in (score, comment):
            on_change(box, lambda _: desk.guarded(partial(store, confirm=False)))
        most = t("Балл из {most}", "Score out of {most}", most=number(_grade(result, cell).most))
        stock = row(css="desk-row desk-phrases")
        self._fill_stock(stock, comment)
        buttons = (
            button(t("Дальше · Enter", "Next · Enter"), partial(move, None), main=True, css="desk-leaves"),
            button("↑", partial(move, -1), css="desk-leaves desk-key-PageUp desk-key-ArrowUp"),
            button("↓", partial(move, 1), css="desk-leaves desk-key-PageDown desk-key-ArrowDown"),
            button(
                t("В заготовки · Alt+S", "Keep the comment · Alt+S"),
                lambda: self._keep(stock, comment, comment.value),
                css="desk-key-Alt-KeyS",
            ),
        )
        boxes = (
            field(most, score, "desk-narrow"),
            field(t("Комментарий студенту", "Comment for the student"), comment, "desk-wide"),
        )
        return [row(*boxes, css="desk-row desk-top"), stock, row(*buttons)]

    def _next(self) -> int:
        """The next that waits, else simply the next."""
        waiting = self._waiting()
        later = [index for index in waiting if index > self._index]
        return next(iter(later + waiting), min(self._index + 1, len(self._queue) - 1))

    def _keep(self, stock: Widget, comment: Widget, text: str, wanted: bool = True) -> None:
        def keep() -> None:
            conclusions.keep_comment(self._desk.folder, self._desk.homework, text, wanted)
            self._fill_stock(stock, comment)

        self._desk.guarded(keep)

    def _fill_stock(self, stock: Widget, comment: Widget) -> None:
        def use(text: str) -> None:
            if text not in comment.value:
                comment.value = f"{comment.value} {text}".strip()

        old, chips = stock.children, []
        for place, text in enumerate(conclusions.stock_comments(self._desk.folder, self._desk.homework), 1):
            label = f"Alt+{place} · {text}" if place <= _KEYED_COMMENTS else text
            forget = button("✕", partial(self._keep, stock, comment, text, wanted=False))
            chips.append(
                row(button(label, partial(use, text), css=f"desk-key-Alt-Digit{place}"), forget, css="desk-phrase")
            )
        stock.children = chips
        parts.close(*old)


def _grade(result: Result, cell: str) -> CellGrade:
    assert result.entry is not None
    return result.entry.grades[cell]


def _stored(result: Result, cell: str) -> tuple[str, str]:
    manual, comments = _grade(result, cell).manual, result.entry.comments if result.entry else {}
    return "" if manual is None else said(Text.number(manual)), comments.get(result.assignment.commented_in(cell), "")


def _written(found: conclusions.Conclusion) -> list[Markup]:
    shown = []
    for part in found.written:
        shown += [
            tag("p", part["source"], css="as-typed"),
            *map(Markup('<img src="{}" alt="">').format, part["pictures"]),
        ]
    return shown or [tag("p", t("Студент ничего не написал.", "The student wrote nothing."), css="quiet")]


def _criteria(result: Result, cell: str) -> list[Markup]:
    """Of a master's Markdown, only subscripts are set."""
    assignment = result.assignment
    criteria = re.sub(r"&lt;(/?sub)&gt;", r"<\1>", markup(assignment.criteria.get(cell, "")))
    question = Markup(text_html(said(assignment.homework.conclusion))) if cell == "conclusion" else cell
    return [
        folded(tag("b", t("Вопрос", "The question")), question),
        folded(tag("b", t("Как оценивать", "How to mark")), Markup(criteria), is_open=True),
    ]


def _task(task: conclusions.TaskResult) -> Markup:
    summary = Markup(text_html(said(task.heading))) + f" — {number(task.points)} / {number(task.most)}"
    statement = folded(
        tag("span", t("Условие варианта", "The variant's statement"), css="quiet"), Markup(task.statement)
    )
    return folded(
        tag("b" if task.is_key else "span", summary),
        tag("div", Markup(task.verdicts), css="results"),
        statement,
        is_open=task.is_key,
    )
