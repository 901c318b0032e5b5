"""The pieces that views are made of. A plain string is always escaped; only `Markup` is HTML."""

from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from typing import Any, TypeAlias

import ipywidgets as widgets
from markupsafe import Markup, escape

from soilgrade.classroom.roster import Student
from soilmech.errors import InputError
from soilmech.text import Text, default_language, format_number, round_half_up

Widget: TypeAlias = Any
Words: TypeAlias = Text | str


def t(ru: str, en: str, **fields: object) -> str:
    return said(Text(ru, en).format(**fields))


def said(words: Words) -> str:
    return words(default_language()) if isinstance(words, Text) else words


def number(value: float | None) -> str:
    return "—" if value is None else format_number(float(round_half_up(value, 2)), default_language())


def moment(when: datetime | None) -> str:
    return t(f"{when:%d.%m.%Y %H:%M}", f"{when:%Y-%m-%d %H:%M}") if when else ""


def tag(name: str, *content: Words, css: str = "") -> Markup:
    return Markup('<{0} class="{1}">{2}</{0}>').format(name, css, Markup().join(map(said, content)))


def student_link(student: Student) -> Markup:
    link = Markup('<button class="student" data-student="{}" title="{}">{}</button>')
    return link.format(student.key, student.id, student.name or student.id)


def table(header: Sequence[Words], rows: Iterable[Sequence[Words]]) -> Markup:
    lines = (tag("tr", *(tag("td", cell) for cell in row)) for row in rows)
    return tag("table", tag("tr", *(tag("th", cell) for cell in header)), *lines, css="list")


def folded(summary: Words, *content: Words, is_open: bool = False) -> Markup:
    inside = Markup().join(map(said, content))
    return Markup("<details{}>{}{}</details>").format(" open" * is_open, tag("summary", summary), inside)


def styled(widget: Widget, css: str) -> Widget:
    for name in css.split():
        widget.add_class(name)
    return widget


def html(*content: Words, css: str = "") -> Widget:
    return styled(widgets.HTML(markup(*content)), css)


def markup(*content: Words) -> str:
    return "".join(escape(said(part)) for part in content)


def heading(words: Words, remark: Words = "") -> Widget:
    return html(tag("h1", words), tag("p", remark, css="quiet"))


def hint(words: Words) -> Widget:
    return html(tag("p", words, css="quiet"))


def column(*children: Widget | None, css: str = "") -> Widget:
    return styled(widgets.VBox([child for child in children if child is not None]), css)


def row(*children: Widget | None, css: str = "desk-row") -> Widget:
    return styled(widgets.HBox([child for child in children if child is not None]), css)


def card(title: Words, *children: Widget | None) -> Widget:
    """Enter in any of its fields presses its main button."""
    return column(html(tag("h2", title)), *children, css="desk-card desk-form")


def field(label: Words, control: Widget, css: str = "") -> Widget:
    return column(hint(label), control, css=f"desk-field {css}")


def text_box(value: str = "", placeholder: str = "") -> Widget:
    """Its text is sent once, on leaving it, and so arrives before the press of a button."""
    return widgets.Text(value, placeholder=placeholder, continuous_update=False)


def checkbox(label: Words, value: bool = False) -> Widget:
    return widgets.Checkbox(value, description=said(label), indent=False)


def dropdown(options: Iterable[tuple[Words, object]], value: object = None) -> Widget:
    listed = [(said(label), meaning) for label, meaning in options]
    chosen = next((index for index, (_, meaning) in enumerate(listed) if meaning == value), 0)
    return widgets.Dropdown(options=listed, index=chosen if listed else None)


def button(label: Words, press: Callable[[], object], *, main: bool = False, css: str = "") -> Widget:
    made = widgets.Button(description=said(label), tooltip=said(label), button_style="primary" if main else "")
    made.on_click(lambda _: press())
    return styled(made, css + " desk-key-Enter" * main)


def on_change(widget: Widget, react: Callable[[Any], object]) -> Widget:
    widget.observe(lambda change: react(change.new), "value")
    return widget


def close(*closed: Widget) -> None:
    """A widget that is merely dropped stays alive in the kernel and in the browser."""
    for widget in closed:
        close(*getattr(widget, "children", ()))
        for part in (widget.layout, getattr(widget, "style", None), widget):
            if part is not None:
                part.close()


def required(typed: str) -> str:
    if not typed.strip():
        raise InputError(Text("Заполните все поля этой строки.", "Fill in every box of this line."))
    return typed
