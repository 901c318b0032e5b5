"""The `--html` and `--docx` options of `soilmech solve`."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from soilmech.errors import InputError
from soilmech.storage import write_whole
from soilmech.text import Lang, Text

if TYPE_CHECKING:
    from soilmech.steps import Solution

_FORMATS = {
    "html": Text("записать отчёт с рисунками одним файлом HTML", "write a report with figures as one HTML file"),
    "docx": Text("записать отчёт Word с редактируемыми формулами", "write a Word report with editable equations"),
}
_EXISTS = Text(
    "Файл «{path}» уже существует, и в нём могут быть ваши правки. Выберите другое имя или добавьте --force.",
    "The file “{path}” already exists and may hold your edits. Choose another name, or add --force.",
)
_FOLDER = Text("«{path}» — это папка; укажите имя файла отчёта.", "“{path}” is a folder; give the report's file name.")
_TAKEN = Text(
    "«{path}» указан дважды: каждому отчёту нужен свой файл, и не файл с исходными данными.",
    "“{path}” is named twice: each report needs a file of its own, and not one of the inputs.",
)
_LOCKED = Text(
    "Не удалось записать «{path}»: нет доступа. Если файл открыт в другой программе, закройте его.",
    "Cannot write “{path}”: access is denied. If the file is open in another program, close it.",
)


def add_options(parser: argparse.ArgumentParser, lang: Lang) -> None:
    for name, summary in _FORMATS.items():
        parser.add_argument(f"--{name}", type=Path, metavar="OUT", help=summary(lang))
    force = Text("заменить существующий файл отчёта", "replace an existing report")
    parser.add_argument("--force", action="store_true", help=force(lang))


def write_reports(solutions: Sequence["Solution"], arguments: argparse.Namespace) -> list[Path]:
    """Write the reports that were asked for. If any of the files is in the way, none is written."""
    targets: dict[str, Path] = {name: path for name in _FORMATS if (path := getattr(arguments, name))}
    if not targets:
        return []
    check_targets(list(targets.values()), arguments.files, arguments.force)
    from soilmech.display.report import compose_report, report_html
    from soilmech.display.word import report_docx

    report = compose_report(solutions, arguments.lang)
    for name, path in targets.items():
        write_target(path, report_html(report) if name == "html" else report_docx(report))
    return list(targets.values())


def check_targets(targets: Sequence[Path], sources: Sequence[Path], force: bool) -> None:
    taken = {path.resolve() for path in sources}
    for path in targets:
        if path.is_dir():
            raise InputError(_FOLDER.format(path=path))
        if path.resolve() in taken:
            raise InputError(_TAKEN.format(path=path))
        if path.exists() and not force:
            raise InputError(_EXISTS.format(path=path))
        taken.add(path.resolve())


def write_target(path: Path, content: bytes) -> None:
    try:
        write_whole(path, content)
    except PermissionError:
        raise InputError(_LOCKED.format(path=path)) from None
