"""The page: a menu, one view at a time, and what the last action had to say."""

import importlib
import os
import re
import sys
import tempfile
import threading
import time
import traceback
import warnings
from collections.abc import Callable
from importlib import resources
from itertools import groupby
from pathlib import Path

import ipywidgets as widgets
from markupsafe import Markup

from soilgrade.actions.outcome import Outcome
from soilgrade.classroom.folder import SETTINGS_FILE, ClassFolder
from soilgrade.desk import parts
from soilgrade.desk.launch import ROOT_VARIABLE, TITLE
from soilgrade.desk.parts import Widget, Words, button, column, dropdown, html, on_change, row, said, styled, t, tag
from soilgrade.desk.uploads import Upload, remove_unfinished
from soilmech.errors import InputError
from soilmech.text import Text, set_language

# A view is a module of `views` with `build(desk)`. It is imported when first shown, so the desk opens without nbgrader.
CLASS_VIEWS = {
    "home": Text("Задания", "Homework"),
    "semester": Text("Семестр", "Semester"),
    "students": Text("Студенты", "Students"),
    "rules": Text("Настройки", "Settings"),
}
HOMEWORK_VIEWS = {
    "deadlines": Text("1. Выдача и сроки", "1. Handout and dates"),
    "collecting": Text("2. Приём и проверка", "2. Collect and grade"),
    "attention": Text("3. Требует внимания", "3. Needs attention"),
    "conclusions": Text("4. Выводы", "4. Conclusions"),
    "marks": Text("5. Оценки, апелляции", "5. Marks and appeals"),
    "returning": Text("6. Возврат оценок", "6. Return marks"),
}
Action = Callable[[], object]
# JupyterLab may talk to widgets on threads of their own, and a reloaded page makes a second desk.
_ONE_AT_A_TIME = threading.RLock()
_PROGRESS_SECONDS = 0.2
_SHOWN: list["Desk"] = []


def show() -> None:
    """The desk for the class in the current folder."""
    from IPython.display import display

    # As in the command: jsonschema's optional parser would take half of nbgrader's start.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    with _ONE_AT_A_TIME:
        widgets.Widget.close_all()
        remove_unfinished()
        place = _SHOWN.pop().place if _SHOWN else Path.cwd()  # A reloaded page stays on the class that was chosen.
        _SHOWN.append(Desk(place, Path(os.environ.get(ROOT_VARIABLE, "."))))
        display(_SHOWN[0].widget)


class Desk:
    """`place` is the class's folder, or where it will be. `root` is the server's, from which files are downloaded."""

    def __init__(self, place: Path, root: Path) -> None:
        self.place, self.root = place.resolve(), root.resolve()
        self.view, self.homework = "home", ""
        self.group: str | None = None
        self.student: str | None = None
        self._uploads = tempfile.TemporaryDirectory(prefix="soilgrade-desk-")
        self._shown_at = 0.0
        self._nav, self._body, self._said = column(css="desk-nav"), column(css="desk-view"), html()
        self._message = row(self._said, button("✕", self.hush), css="desk-message desk-hidden")
        self._bar, self._doing = widgets.IntProgress(), html()
        self._progress = row(self._doing, self._bar, css="desk-progress desk-hidden")
        self._chosen = on_change(styled(parts.text_box(), "desk-chosen-student"), self._open_student)
        style = resources.files(__package__).joinpath("desk.css").read_text(encoding="utf-8")
        main = column(self._body, self._progress, self._message, css="desk-main")
        self.widget: Widget = row(html(tag("style", Markup(style))), self._nav, main, self._chosen, css="desk")
        self.go("home")

    @property
    def folder(self) -> ClassFolder:
        """Read afresh, since a command or an editor may have changed it."""
        return ClassFolder.open(self.place)

    @property
    def has_class(self) -> bool:
        return (self.place / SETTINGS_FILE).is_file()

    @property
    def is_on_hub(self) -> bool:
        """There the work goes out and comes in through nbgrader's exchange."""
        return "JUPYTERHUB_SERVICE_URL" in os.environ

    def go(self, view: str, homework: str | None = None) -> None:
        with _ONE_AT_A_TIME:
            self.view, self.homework = view, homework or self.homework
            self.hush()
            self._draw()

    def act(self, action: Action, doing: Words = "") -> Callable[[], None]:
        """For a button: run an action, tell its outcome and draw the view anew. After an error the form stays."""

        def run() -> None:
            self.hush()
            outcome = action()
            if isinstance(outcome, Outcome):
                self.tell(outcome)
            self._draw()

        def press() -> None:
            self.guarded(run, doing or t("Выполняется…", "Working…"))

        return press

    def guarded(self, action: Action, doing: Words = "") -> bool:
        """Whether it succeeded. Whatever goes wrong is told in a sentence."""
        with _ONE_AT_A_TIME, warnings.catch_warnings(record=True) as warned:
            is_outermost = bool(doing) and "desk-busy" not in self.widget._dom_classes
            if is_outermost:
                self._set_busy(said(doing))
            try:
                action()
            except Exception as error:
                self._add(_explained(error, self._tidy))
                return False
            finally:
                if is_outermost:
                    self._set_busy("")
                self._add(*(tag("p", str(one.message), css="warning") for one in warned if _is_ours(one)))
        return True

    def progress(self, done: int, total: int) -> None:
        if done == total or time.monotonic() - self._shown_at > _PROGRESS_SECONDS:
            self._shown_at = time.monotonic()
            self._bar.max, self._bar.value = total or done + 20, done
            self._bar.layout.visibility = "visible"
            self._bar.description = f"{done} / {total}" if total else str(done)

    def tell(self, outcome: Outcome) -> None:
        notices = []
        for is_item, texts in groupby(map(self._tidy, outcome.notices), lambda text: text.startswith(" ")):
            lines = [tag("p", text.strip()) for text in texts]
            notices += [tag("div", *lines, css="listed")] if is_item else lines  # A long list must not bury the rest.
        self._add(
            *map(self.download, outcome.files),
            *(tag("p", self._tidy(text), css="warning") for text in outcome.warnings),
            *notices,
        )

    def hush(self) -> None:
        self._said.value = ""
        self._message.add_class("desk-hidden")

    def download(self, path: Path, label: Words = "") -> Markup:
        if not path.is_relative_to(self.root):
            return tag("p", str(path))
        link = Markup('<button class="file" data-file="{0}" title="{1}">↓ {2}</button>')
        return link.format(path.relative_to(self.root).as_posix(), str(path), said(label) or path.name)

    def upload(self, label: str, several: bool = False) -> Upload:
        return Upload(Path(self._uploads.name), self.guarded, label, several)

    def switch_class(self, place: Path) -> None:
        if catalogue := sys.modules.get("soilmech.homework.catalogue"):
            catalogue.forget_modules()  # Two classes may each have their own copy of one module.
        self.place, self.view, self.homework, self.group, self.student = place, "home", "", None, None

    def _draw(self) -> None:
        def draw_menu() -> None:
            if self.has_class:
                set_language(self.folder.settings.lang)
            self._nav.children = self._menu()

        def draw_view() -> None:
            module = importlib.import_module(f"{__package__}.views.{self.view if self.has_class else 'new_class'}")
            self._body.children = [child for child in module.build(self) if child is not None]

        menu, body = self._nav.children, self._body.children
        if not (self.guarded(draw_menu) and self.guarded(draw_view, t("Открываю…", "Opening…"))):
            self._body.children = [row(button(t("Повторить", "Try again"), lambda: self.go(self.view)))]
        parts.close(*body, *(item for item in menu if item not in self._nav.children))

    def _menu(self) -> list[Widget]:
        def entries(views: dict[str, Text]) -> list[Widget]:
            return [
                button(title, lambda view=view: self.go(view), css="desk-current" * (view == self.view))  # type: ignore[misc]
                for view, title in views.items()
            ]

        unaided = t("Откройте стол командой soilgrade open.", "Open the desk with soilgrade open.")
        menu = [html(tag("h2", TITLE), tag("p", unaided, css="desk-unaided warning")), *self._class_picker()]
        if not self.has_class:
            return menu
        folder = self.folder
        issued, groups = folder.issued(), folder.groups
        if len(groups) > 1:
            options = [(t("Все группы", "All groups"), None), *((group, group) for group in groups)]
            menu.append(on_change(styled(dropdown(options, self.group), "desk-group"), self._choose_group))
        menu += entries(CLASS_VIEWS)
        if issued:
            self.homework = self.homework if self.homework in issued else issued[-1]
            picker = dropdown(
                [(t("Задание {name}", "Homework {name}", name=name), name) for name in issued], self.homework
            )
            on_change(picker, lambda name: self.go(self.view if self.view in HOMEWORK_VIEWS else "deadlines", name))
            menu += [styled(picker, "desk-gap desk-homework"), *entries(HOMEWORK_VIEWS)]
        return menu

    def _class_picker(self) -> list[Widget]:
        """Classes that lie side by side under the server's root."""
        if self.place == self.root or not self.place.is_relative_to(self.root):
            return [parts.hint(self.place.name)]

        def choose(place: Path) -> None:
            self.switch_class(place)
            self.go("home")

        places = sorted(path.parent for path in self.place.parent.glob(f"*/{SETTINGS_FILE}"))
        unused = self.place if not self.has_class else self.place.with_name("-")
        options = [*((place.name, place) for place in places), (t("+ Новая группа", "+ New class"), unused)]
        return [on_change(styled(dropdown(options, self.place), "desk-class"), choose)]

    def _choose_group(self, group: str | None) -> None:
        self.group = group
        self.go(self.view)

    def _open_student(self, key: str) -> None:
        if key:
            self.student, self._chosen.value = key, ""
            self.go("marks")

    def _set_busy(self, doing: str) -> None:
        self._doing.value, self._bar.value, self._bar.layout.visibility = parts.markup(doing), 0, "hidden"
        (self.widget.add_class if doing else self.widget.remove_class)("desk-busy")
        (self._progress.remove_class if doing else self._progress.add_class)("desk-hidden")

    def _add(self, *lines: Markup) -> None:
        if lines:
            self._said.value += parts.markup(*lines)
            self._message.remove_class("desk-hidden")

    def _tidy(self, words: Words) -> str:
        """An uploaded file is known by its name alone."""
        return re.sub(re.escape(self._uploads.name) + r"[\\/]\w+[\\/]?", "", said(words))


def _is_ours(warning: warnings.WarningMessage) -> bool:
    """A warning about an author's module, as opposed to one that a library has for programmers."""
    return warning.category is UserWarning and "site-packages" not in warning.filename


def _explained(error: Exception, tidy: Callable[[Words], str]) -> Markup:
    from soilmech.homework.author_errors import authors_errors

    try:
        with authors_errors():
            raise error
    except InputError as known:
        return tag("p", tidy(known.text), css="error")
    except OSError as refused:
        cause = f"{refused.filename}: {refused.strerror}" if refused.filename else str(refused)
        return tag(
            "p",
            t("Не удалось прочитать или записать файл. ", "A file could not be read or written. "),
            tidy(cause),
            css="error",
        )
    except Exception:
        apology = t(
            "Сбой в программе. Уже сохранённое не пострадало.", "The program failed. What was already saved is safe."
        )
        details = tag("pre", traceback.format_exc())
        return tag("p", apology, css="error") + parts.folded(t("Для разработчика", "For a developer"), details)
