"""The class report's charts, as pictures that a page can embed."""

import io
import textwrap
from collections import Counter

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from soilgrade.output.statistics import TaskStatistics
from soilmech.display.html import data_address
from soilmech.text import Lang, Text, format_number

_BLUE, _AMBER, _GREY = "#2680c2", "#de911d", "#7b8794"
_WEAK_DISCRIMINATION = 0.2
_GRADES = (2, 3, 4, 5)


def distribution_plot(percents: list[float], grades: list[int], lang: Lang) -> str:
    figure = Figure(figsize=(9, 2.8), layout="constrained")
    marks, scale = figure.subplots(1, 2, width_ratios=(5, 2))
    marks.hist([min(percent, 100) for percent in percents], bins=range(0, 101, 10), color=_BLUE, edgecolor="white")
    marks.set(xlabel=Text("Процент баллов", "Percentage of points")(lang), xticks=range(0, 101, 10))
    marks.set_ylabel(Text("Студентов", "Students")(lang))
    counts = Counter(grades)
    scale.bar_label(scale.bar([str(grade) for grade in _GRADES], [counts[grade] for grade in _GRADES], color=_BLUE))
    scale.set_xlabel(Text("Оценка", "Grade")(lang))
    for axes in (marks, scale):
        axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    return _embedded(figure)


def tasks_plot(tasks: list[TaskStatistics], lang: Lang) -> str:
    figure = Figure(figsize=(9, 0.8 + 0.42 * len(tasks)), layout="constrained")
    hard, telling = figure.subplots(1, 2, sharey=True)
    names = [textwrap.fill(task.heading(lang), 42) for task in tasks]
    bars = hard.barh(names, [100 * task.difficulty for task in tasks], color=_BLUE)
    hard.bar_label(bars, [f"{100 * task.difficulty:.0f} %" for task in tasks], padding=3)
    hard.set(xlim=(0, 115), xticks=[], title=Text("Трудность", "Difficulty")(lang))
    hard.invert_yaxis()
    values = [task.discrimination or 0 for task in tasks]
    bars = telling.barh(names, values, color=[_AMBER if value < _WEAK_DISCRIMINATION else _BLUE for value in values])
    labels = ["—" if task.discrimination is None else format_number(task.discrimination, lang, 2) for task in tasks]
    telling.bar_label(bars, labels, padding=3)
    telling.axvline(0, color=_GREY, linewidth=0.8)
    telling.set(xlim=(min(values) - 0.4 if min(values) < 0 else 0, 1.2), xticks=[])
    telling.set_title(Text("Различающая способность", "Discrimination")(lang))
    for axes in (hard, telling):
        axes.spines[["bottom", "left"]].set_visible(False)
        axes.tick_params(left=False)
    return _embedded(figure)


def _embedded(figure: Figure) -> str:
    for axes in figure.axes:
        axes.spines[["top", "right"]].set_visible(False)
    image = io.BytesIO()
    figure.savefig(image, format="svg", metadata={"Date": None})
    return data_address("image/svg+xml", image.getvalue())
