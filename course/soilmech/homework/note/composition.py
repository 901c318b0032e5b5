"""A whole note in no particular format: title page, assignment, a chapter a task, conclusion and sources."""

import datetime
from collections.abc import Mapping
from dataclasses import replace

from soilmech.display.blocks import Grid
from soilmech.display.report import Contents, Cover, Report
from soilmech.homework.note.draft import Draft, Outline
from soilmech.homework.variants.personal import Variant
from soilmech.text import Lang, Text

NOTE = Text("Пояснительная записка", "Explanatory note")
_LONG_BLANK = "_" * 18
_HEAD = {"university": Text("Вуз", "University"), "department": Text("Кафедра", "Department")}
_SIGNED = {
    "author": Text("Студент", "Student"),
    "group": Text("Группа", "Group"),
    "teacher": Text("Руководитель", "Supervisor"),
}
_VARIANT = Text("Вариант: {student}", "Variant: {student}")
_STAGE = Text("Этап {number}. {title}. {statement}", "Stage {number}. {title}. {statement}")
_DATA = Text("Исходные данные к этапу {number}", "Data for stage {number}")
_DATA_ARE_IN = Text(
    "Исходные данные приведены в таблицах {first}–{last}.", "The data are given in tables {first}–{last}."
)


def compose(
    own: Variant, outline: Outline, draft: Draft, cover: Mapping[str, str], texts: Mapping[str, str], conclusion: str
) -> Report:
    """`texts` are the student's own words, by task id."""
    draft.parts += [_cover(own, cover, draft.lang), Contents(Text("Содержание", "Contents")(draft.lang))]
    _assignment(own, draft)
    for task in own.homework.tasks:
        draft.chapter(task.title, task.number)
        outline.chapters[task.id](draft)
        if texts.get(task.id, "").strip():
            draft.section(Text("Пояснения", "Comments"))
            _own_words(draft, texts[task.id])
    draft.chapter(Text("Заключение", "Conclusion"))
    _own_words(draft, conclusion.strip() or _LONG_BLANK * 3)
    draft.chapter(Text("Список использованных источников", "References"))
    for number, source in enumerate(outline.sources, start=1):
        draft.say(Text.same(f"{number}. ") + source)
    return Report(NOTE(draft.lang), draft.lang, draft.parts)


def _cover(own: Variant, told: Mapping[str, str], lang: Lang) -> Cover:
    return Cover(
        head=[told[key] or f"{name(lang)} {_LONG_BLANK * 2}" for key, name in _HEAD.items()],
        name=[NOTE(lang).upper(), own.homework.title(lang), _VARIANT.format(student=own.student)(lang)],
        signed=[f"{name(lang)}: {told[key] or _LONG_BLANK}" for key, name in _SIGNED.items()],
        foot=f"{told['city']} {datetime.date.today().year}".strip(),
    )


def _assignment(own: Variant, draft: Draft) -> None:
    draft.chapter(Text("Задание", "The assignment"))
    grids = []
    for case in own.cases.values():
        task = case.task
        draft.say(_STAGE.format(number=task.number, title=task.title, statement=task.statement))
        data = (block for block in case.data_blocks(draft.lang) if isinstance(block, Grid))
        grids += [replace(grid, caption=grid.caption or _DATA.format(number=task.number)(draft.lang)) for grid in data]
    draft.say(_DATA_ARE_IN.format(first=1, last=len(grids)))
    for grid in grids:
        draft.table(grid)


def _own_words(draft: Draft, text: str) -> None:
    for line in filter(None, map(str.strip, text.splitlines())):
        draft.say(Text.same(line))
