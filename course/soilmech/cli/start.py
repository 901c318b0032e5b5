"""`soilmech start`: copy the course and open it."""

import argparse
from pathlib import Path

from soilmech.console import Program
from soilmech.course_folder import INDEX, copy_course, language_of
from soilmech.jupyterlab import open_lab
from soilmech.text import Text


def register(program: Program) -> None:
    summary = Text(
        "Скопировать курс в папку, не трогая вашу работу, и открыть JupyterLab.",
        "Copy the course to a folder, never over your work, and open JupyterLab.",
    )
    parser = program.verb("start", summary, "soilmech start my-course --lang en", run)
    lang = program.lang
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("my-course"),
        metavar="DIR",
        help=Text("папка курса (my-course)", "the course folder (my-course)")(lang),
    )
    parser.add_argument(
        "--copy-only", action="store_true", help=Text("не запускать JupyterLab", "do not start JupyterLab")(lang)
    )
    parser.add_argument(
        "--no-browser", action="store_true", help=Text("не открывать браузер", "do not open a browser")(lang)
    )
    parser.add_argument("--port", type=int, help=Text("порт JupyterLab", "JupyterLab's port")(lang))


def run(arguments: argparse.Namespace) -> int:
    folder: Path = arguments.folder
    lang = arguments.chosen_lang or language_of(folder) or arguments.lang
    for kept, fresh in copy_course(folder, lang).items():
        message = Text(
            "Ваш файл {kept} не тронут; новая версия лежит рядом: {fresh}",
            "Your file {kept} is untouched; the new version is beside it: {fresh}",
        )
        print(message.format(kept=kept, fresh=fresh.name)(lang))
    print(Text("Курс лежит в {folder}", "The course is in {folder}").format(folder=folder.resolve())(lang), flush=True)
    if arguments.copy_only:
        return 0
    options = ["--no-browser"] * arguments.no_browser + ([f"--port={arguments.port}"] if arguments.port else [])
    return open_lab(folder, INDEX.format(lang=lang), lang, options)
