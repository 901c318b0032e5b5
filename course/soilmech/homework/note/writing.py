"""The call `hw.note()`: its arguments, the file, and what the student is told."""

import contextlib
import io
import os
import re
import sys
from collections.abc import Mapping
from html import escape
from importlib.util import find_spec
from itertools import count
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from soilmech.display.blocks import Paragraph
from soilmech.display.html import data_address
from soilmech.display.report import Picture, Report, report_html
from soilmech.errors import InputError
from soilmech.homework.note.composition import compose
from soilmech.homework.note.conclusion import saved_conclusion
from soilmech.homework.note.draft import Draft, described
from soilmech.homework.notebooks.pages import folded, page
from soilmech.homework.schemes.sketch import Sketch
from soilmech.homework.variants.personal import Variant
from soilmech.text import Lang, Text
from soilmech.workbook.protocol import NoteOrder

_PIXELS_AN_INCH = 96
_MARKUP = re.compile(r"\$.+\$|\*\*|!\[|^#", re.MULTILINE)

_NO_NOTE = Text("У задания «{id}» нет пояснительной записки.", "The homework “{id}” has no explanatory note.")
_NOT_TEXT = Text("{name}: нужен текст в кавычках.", "{name} must be text in quotes.")
_BAD_TEXT = Text(
    'text — это пояснения по номерам этапов, например text={{2: "..."}}. Этапы: {numbers}.',
    'text holds your words by the number of a stage, as in text={{2: "..."}}. The stages are {numbers}.',
)
_BAD_VALUES = Text(
    'values — это числа по именам, например values={"wall.M_q": 5.59}.',
    'values holds numbers by name, as in values={"wall.M_q": 5.59}.',
)
_NO_SUCH_VALUE = Text(
    "values: записка не берёт отсюда «{key}». Ответы записывают в ячейках этапов, а здесь можно задать: {keys}.",
    "values: the note does not take “{key}” from here. Answers go in the stages' cells; here you can give: {keys}.",
)
_NOT_WRITTEN = Text(
    "Не удалось записать «{path}»: {reason}. Укажите другое имя или другую папку.",
    "“{path}” could not be written: {reason}. Give another name or folder.",
)
_WRITTEN = Text("Записка сохранена в файле «{path}».", "The note is in the file “{path}”.")
_UNCHANGED = Text("Такая же записка уже лежит в файле «{path}».", "The same note is already in the file “{path}”.")
_DOWNLOAD = Text("Скачать записку", "Download the note")
_NO_WORD = Text(
    "Здесь нельзя создать документ Word, поэтому записка сделана веб-страницей: её можно открыть в браузере и "
    "напечатать или сохранить в PDF. Чтобы получить .docx, выполните этот блокнот там, где курс установлен целиком.",
    "A Word document cannot be made here, so the note is a web page: open it in a browser, and print it or save it as "
    "a PDF. For a .docx, run this notebook where the whole course is installed.",
)
_PAGES = Text(
    "Если Word предложит обновить поля, согласитесь: он проставит страницы в содержании.",
    "If Word offers to update fields, agree: that numbers the pages in the contents.",
)
_BLANKS = Text(
    "Нет ответа или его не удалось прочитать: {missing} из {asked}. На их месте оставлены пропуски.",
    "Answers that are missing or unreadable: {missing} of {asked}. They are left as blanks.",
)
_AS_TYPED = Text(
    "Ваш текст перенесён как набран: разметку, формулы и рисунки в нём оформите сами.",
    "Your text is copied as typed: its markup, formulas and pictures are left for you to set.",
)
_SYMBOLS = Text(
    "Промежуточные величины, которых нет среди ответов, остались в формулах буквами. Как подставить свои числа",
    "Values on the way that are not among the answers stay as symbols. How to put in your own numbers",
)
_HOW_TO_ADD = Text(
    "Добавьте в вызов этот аргумент и замените многоточия числами, какими хотите. На оценку они не влияют.",
    "Add this argument to the call, and replace any of the dots with numbers. They do not affect your mark.",
)


def write_note(own: Variant, by_task: Mapping[str, Mapping[str, object]], order: NoteOrder, lang: Lang) -> str:
    """Returns what to show, as HTML."""
    if own.homework.note is None:
        raise InputError(_NO_NOTE.format(id=own.homework.id))
    has_word = all(map(find_spec, ("docx", "PIL", "matplotlib")))
    path = _path(order.file, own.homework.id, ".docx" if has_word else ".html")
    cover = {name: " ".join(_text(value, name).split()) for name, value in order.cover.items()}
    texts, told = _texts(order.text, own), list[Paragraph]()
    if order.conclusion is None:
        conclusion, origin, is_warning = saved_conclusion(own.homework.id)
        told.append(Paragraph(origin(lang), is_warning))
    else:
        conclusion = _text(order.conclusion, "conclusion")
    draft = _draft(own, by_task, order.values, lang, has_word=has_word)
    report = compose(own, own.homework.note, draft, cover, texts, conclusion)
    for key in draft.extras:
        if key not in draft.wanted:
            raise InputError(_NO_SUCH_VALUE.format(key=key, keys=", ".join(draft.wanted)))
    if missing := len(draft.asked) - len(draft.answers):
        told.append(Paragraph(_BLANKS.format(missing=missing, asked=len(draft.asked))(lang), True))
    if any(map(_MARKUP.search, (conclusion, *texts.values()))):
        told.append(Paragraph(_AS_TYPED(lang)))
    told.append(Paragraph((_PAGES if has_word else _NO_WORD)(lang)))
    return _deliver(_docx(report) if has_word else report_html(report), path, lang) + page(told) + _offer(draft)


def _draft(
    own: Variant, by_task: Mapping[str, Mapping[str, object]], values: object, lang: Lang, *, has_word: bool
) -> Draft:
    if not isinstance(extras := {} if values is None else values, Mapping):
        raise InputError(_BAD_VALUES)
    cases = own.cases.values()
    return Draft(
        lang,
        given={key: value for case in cases for key, value in case.given.items()},
        asked={one.key: one.subject for case in cases for one in case.questions if not isinstance(one.subject, Text)},
        answers={key: value for case in cases for key, value in case.readable(case.answers_in(by_task)).items()},
        extras=extras,
        picture=_png if has_word else _svg,
    )


def _text(value: object, name: str) -> str:
    """A group may be a bare number."""
    if not isinstance(value, str | int | None):
        raise InputError(_NOT_TEXT.format(name=name))
    return "" if value is None else str(value)


def _texts(text: object, own: Variant) -> dict[str, str]:
    ids = {name: task.id for task in own.homework.tasks for name in (task.id, task.number)}
    if not isinstance(texts := {} if text is None else text, Mapping) or not set(map(str, texts)) <= set(ids):
        raise InputError(_BAD_TEXT.format(numbers=", ".join(task.number for task in own.homework.tasks)))
    return {ids[str(stage)]: _text(words, f"text[{stage}]") for stage, words in texts.items()}


def _path(file: object, homework: str, suffix: str) -> Path:
    name = _text(os.fspath(file) if isinstance(file, os.PathLike) else file, "file").strip()
    return Path(re.sub(r"(?i)\.(docx?|html)$", "", name or f"{homework}-note") + suffix)


def _png(sketch: Sketch, caption: str) -> Picture:
    from soilmech.homework.schemes.raster import sketch_png  # A browser's Python has no Pillow.

    return Picture(sketch_png(sketch), caption, sketch.width / _PIXELS_AN_INCH)


def _svg(sketch: Sketch, caption: str) -> Picture:
    return Picture(sketch.svg().encode("utf-8"), caption, sketch.width / _PIXELS_AN_INCH, "image/svg+xml")


def _docx(report: Report) -> bytes:
    from soilmech.display.word import report_docx  # Nor has it python-docx.

    return report_docx(report)


def _deliver(content: bytes, path: Path, lang: Lang) -> str:
    if sys.platform == "emscripten":  # A file there would be out of the student's reach.
        address = data_address("application/octet-stream", content)
        return f'<p><a download="{escape(path.name)}" href="{address}"><b>{_DOWNLOAD(lang)}</b></a></p>'
    try:
        saved, is_new = _save(content, path)
    except (OSError, ValueError) as error:
        raise InputError(_NOT_WRITTEN.format(path=path, reason=getattr(error, "strerror", None) or error)) from None
    return f"<p><b>{escape((_WRITTEN if is_new else _UNCHANGED).format(path=saved)(lang))}</b></p>"


def _save(content: bytes, wanted: Path) -> tuple[Path, bool]:
    """Under the first free name, unless the same note is there: Run All must not fill the folder with copies."""
    numbers = count(2)
    path = wanted
    while True:
        try:
            file = path.open("xb")
        except FileExistsError:
            with contextlib.suppress(OSError):
                if _substance(path.read_bytes()) == _substance(content):
                    return path, False
            path = wanted.with_stem(f"{wanted.stem}-{next(numbers)}")
            continue
        try:
            with file:
                file.write(content)
        except OSError:
            path.unlink()
            raise
        return path, True


def _substance(content: bytes) -> object:
    """What is left of a document without the time of its making."""
    with contextlib.suppress(BadZipFile):
        members = ZipFile(io.BytesIO(content)).infolist()
        return {member.filename: member.CRC for member in members if member.filename != "docProps/core.xml"}
    return content


def _offer(draft: Draft) -> str:
    if all(value is not None for _, value in draft.wanted.values()):
        return ""
    lines = "".join(
        f'    "{key}": {"..." if value is None else f"{value:g}"},  # {described(quantity)(draft.lang)}\n'
        for key, (quantity, value) in draft.wanted.items()
    )
    how = page([Paragraph(_HOW_TO_ADD(draft.lang))]) + f"<pre>values={{\n{escape(lines)}}},</pre>"
    return folded(_SYMBOLS(draft.lang), how)
