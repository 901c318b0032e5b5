"""What the views of one homework share."""

from collections.abc import Callable, Sequence

import ipywidgets as widgets

from soilgrade.actions.overview import HomeworkOverview, overview
from soilgrade.desk.page import HOMEWORK_VIEWS, Desk
from soilgrade.desk.parts import Widget, dropdown, field, html, said, t, tag


def current(desk: Desk) -> HomeworkOverview:
    return next(one for one in overview(desk.folder, desk.group).homework if one.name == desk.homework)


def title(desk: Desk, homework: HomeworkOverview) -> Widget:
    about = [homework.name, said(homework.title), desk.group, t("закрыто", "closed") * homework.closed]
    step = said(HOMEWORK_VIEWS[desk.view]).partition(" ")[2]
    return html(tag("h1", step, " ", tag("span", " · ".join(filter(None, about)), css="quiet")))


def stage_name(stage: int) -> str:
    return t("Этап {number}", "Stage {number}", number=stage)


def stage_picker(homework: HomeworkOverview, none: str, chosen: int = 0) -> Widget | None:
    """None for a homework without stages. `none` names the choice of no stage."""
    options = [(none, 0), *((stage_name(stage), stage) for stage in homework.stages)]
    return dropdown(options, chosen) if homework.stages else None


def stage_field(picker: Widget | None) -> Widget | None:
    return field(t("Этап", "Stage"), picker) if picker else None


class StudentList:
    """A list to choose from, whose labels change without that counting as a choice."""

    def __init__(self, labels: Sequence[str], index: int, choose: Callable[[int], object]) -> None:
        self._is_quiet = False
        self.widget: Widget = widgets.Select(options=_numbered(labels), index=index, rows=20)
        self.widget.observe(lambda change: self._is_quiet or choose(change.new), "index")

    def show(self, labels: Sequence[str], index: int) -> None:
        self._is_quiet = True
        with self.widget.hold_sync():
            self.widget.options = _numbered(labels)
            self.widget.index = index
        self._is_quiet = False


def _numbered(labels: Sequence[str]) -> list[tuple[str, int]]:
    return [(label, index) for index, label in enumerate(labels)]
