"""The `soilgrade` command. A verb's module is imported only when the verb runs, so `--help` is instant."""

import argparse
import importlib
import sys
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

from soilmech.console import Handler, Program
from soilmech.text import Text

_SUMMARY = Text(
    "Выдача, сбор и проверка домашних заданий по механике грунтов.",
    "Issue, collect and grade soil mechanics homework.",
)


def main(argv: Sequence[str] | None = None) -> int:
    # jsonschema imports this optional parser for a format that nothing here uses; it takes half of nbgrader's start.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    program = Program("soilgrade", _SUMMARY, "soilgrade demo demo-class --students 8 --homework hw1", argv)
    for declare in (_setting_up, _collecting, _grading, _deciding, _returning, _authoring):
        declare(program)
    return program.run()


class _Verb:
    def __init__(self, program: Program, handler: str, summary: Text, example: str) -> None:
        """`handler` is "module.function"; the verb's name is the example's first word."""
        self._lang = program.lang
        self._parser = program.verb(example.split()[0], summary, f"soilgrade {example}", _lazy(handler))

    def takes(self, name: str, ru: str, en: str, **options: object) -> "_Verb":
        self._parser.add_argument(name, help=Text(ru, en)(self._lang), **options)  # type: ignore[arg-type]
        return self

    def flag(self, name: str, ru: str, en: str) -> "_Verb":
        return self.takes(name, ru, en, action="store_true")

    def folder(self) -> "_Verb":
        return self.takes("folder", "папка группы", "the class folder", type=Path, metavar="DIR")

    def homework(self, name: str = "homework") -> "_Verb":
        if name == "homework":
            return self.takes(name, "задание, например hw1", "the homework, such as hw1", metavar="HOMEWORK")
        return self.takes(name, "только это задание", "only this homework", metavar="HOMEWORK")

    def roster(self) -> "_Verb":
        self.takes("roster", "список группы, CSV или xlsx", "the roster, CSV or xlsx", type=Path, metavar="ROSTER")
        return self.takes("--id-column", "столбец с идентификаторами", "heading of the ids' column", metavar="NAME")

    def group(self) -> "_Verb":
        return self.takes("--group", "только эта учебная группа", "only this group of students", metavar="NAME")

    def stage(self, ru: str, en: str) -> "_Verb":
        return self.takes("--stage", ru, en, type=_count, default=0, metavar="N")

    def worksheet(self) -> "_Verb":
        ru, en = "ведомость, скачанная из Moodle", "the grading worksheet downloaded from Moodle"
        return self.takes("--worksheet", ru, en, type=Path, metavar="CSV")


def _lazy(handler: str) -> Handler:
    def run(arguments: argparse.Namespace) -> int:
        from soilmech.homework.author_errors import authors_errors

        module, function = handler.split(".")
        with authors_errors():
            return int(getattr(importlib.import_module(f"{__package__}.{module}"), function)(arguments))

    return run


def _count(written: str) -> int:
    if not written.isdecimal() or not 1 <= int(written) <= 100_000:
        raise argparse.ArgumentTypeError(f"{written!r} ∉ 1…100000")
    return int(written)


def _moment(written: str) -> datetime:
    try:
        return datetime.fromisoformat(written)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{written!r} ≠ YYYY-MM-DD HH:MM") from None


def _setting_up(program: Program) -> None:
    summary = Text("создать и проверить группу условных студентов", "make and grade a class of simulated students")
    verb = _Verb(program, "setup.demo", summary, "demo demo-class --students 8 --homework hw1").folder()
    verb.takes("--students", "сколько студентов (12)", "how many students (12)", type=_count, default=12, metavar="N")
    verb.homework("--homework").flag("--no-grade", "не проверять работы", "do not grade the work")

    summary = Text("создать группу по списку студентов", "create a class from a roster")
    verb = _Verb(program, "setup.init", summary, "init pgs-31 roster.xlsx").folder().roster()
    verb.takes("--seed", "ключ вариантов (случайный)", "the seed of the variants (random)")
    verb.takes("--exchange", "обменная папка nbgrader", "nbgrader's exchange folder", type=Path, metavar="DIR")

    summary = Text("добавить студентов или обновить их данные", "add students, or update their details")
    _Verb(program, "setup.enrol", summary, "enrol pgs-31 latecomers.csv").folder().roster()

    summary = Text("выдать задание: блокнот, варианты для печати, ответы", "issue homework: notebook, sheets and key")
    verb = _Verb(program, "setup.issue_homework", summary, "issue pgs-31 hw1").folder().homework()
    verb.flag("--exchange", "выложить и в обменную папку nbgrader", "also release it in nbgrader's exchange")
    verb.flag("--force", "выдать заново с другим seed или задачами", "issue it anew with another seed or other tasks")

    summary = Text("собрать сайт, где задания решают без установки", "build a site where homework needs no installing")
    verb = _Verb(program, "site.site", summary, "site pgs-31 pgs-31-site").folder()
    verb.takes("out", "папка для сайта", "the folder for the site", type=Path, metavar="OUT")
    ru, en = "полный дистрибутив Pyodide, для ползунков (не испытано)", "a full Pyodide, for sliders (untested)"
    verb.takes("--pyodide", ru, en, type=Path, metavar="DIR")


def _collecting(program: Program) -> None:
    summary = Text("собрать работы из папки, zip или обменной папки", "collect from a folder, a zip or the exchange")
    verb = _Verb(program, "intake.collect_work", summary, "collect pgs-31 hw1 moodle.zip --worksheet grades.csv")
    verb.folder().homework()
    ru, en = "папка, файл или zip из Moodle или Canvas", "a folder, a file, or a zip from Moodle or Canvas"
    verb.takes("source", ru, en, type=Path, nargs="?", metavar="SOURCE").worksheet()
    verb.flag("--exchange", "собрать из обменной папки nbgrader", "collect from nbgrader's exchange")
    ru, en = "время сдачи этих работ: «2027-03-02 10:00»", "when this work was handed in: “2027-03-02 10:00”"
    verb.takes("--submitted-at", ru, en, type=_moment, metavar="TIME")
    ru, en = (
        "если имя файла не решает, верить идентификатору в блокноте",
        "go by the id in a notebook if its name does not tell",
    )
    verb.flag("--trust-typed-ids", ru, en).stage("на какой этап сданы эти работы", "the stage that this work is for")

    summary = Text("указать, чья это работа; без пар — список работ", "say whose work is whose; with no pairs, list it")
    verb = _Verb(program, "intake.assign_work", summary, "assign pgs-31 hw1 7=0012 9=0031").folder().homework()
    ru, en = (
        "номер работы=идентификатор студента; N=- — лишний файл",
        "submission number=student id; N=- for a stray file",
    )
    verb.takes("pairs", ru, en, nargs="*", metavar="N=ID")


def _grading(program: Program) -> None:
    summary = Text("проверить новое и изменённое, написать отзывы", "grade what is new or changed, and write feedback")
    verb = _Verb(program, "grade.grade", summary, "grade pgs-31").folder().homework("--homework")
    verb.flag("--force", "проверить заново всё; ручные оценки сохранятся", "regrade everything; manual grades stay")
    ru, en = "сколько работ проверять сразу (по числу ядер, до 4)", "how many to grade at once (one a core, up to 4)"
    verb.takes("--jobs", ru, en, type=_count, metavar="N")

    summary = Text("зачесть ответы, сохранённые самопроверкой", "count the answers that the self-check saved")
    verb = _Verb(program, "decisions.accept", summary, "accept pgs-31 hw1 0012").folder().homework()
    verb.takes("students", "идентификаторы студентов", "the students' ids", nargs="+", metavar="ID")
    verb.flag("--undo", "отменить это решение", "take that decision back")

    summary = Text("открыть стол преподавателя в JupyterLab", "open the instructor's desk in JupyterLab")
    verb = _Verb(program, "lab.open_lab", summary, "open pgs-31")
    ru, en = "папка группы, можно новую (эта или my-class)", "the class folder, or a new one (this one, or my-class)"
    verb.takes("folder", ru, en, type=Path, nargs="?", metavar="DIR")
    ru, en = (
        "корневая папка сервера; в ней лежит папка группы",
        "the server's root folder, which holds the class folder",
    )
    verb.takes("--root", ru, en, type=Path, metavar="DIR")
    ru, en = "файл, который открыть сразу", "a file to open at once"
    verb.takes("--page", ru, en, type=Path, metavar="FILE")
    verb.takes("--port", "порт сервера", "the server's port", type=_count, metavar="N")
    verb.flag("--no-browser", "не открывать браузер", "do not open a browser")


def _deciding(program: Program) -> None:
    summary = Text("изменить балл по апелляции", "change a mark on appeal")
    verb = _Verb(program, "decisions.appeal", summary, 'appeal pgs-31 hw1 0012 task3 2.5 --reason "..."')
    verb.folder().homework().takes("student", "идентификатор студента", "the student's id", metavar="ID")
    verb.takes("cell", "задача: 3, task3 или conclusion", "the task: 3, task3 or conclusion", metavar="TASK")
    verb.takes("points", "новый балл за неё, до штрафа", "its new points, before any penalty", metavar="POINTS")
    verb.takes("--reason", "причина; её увидит студент", "why; the student sees it", required=True, metavar="TEXT")

    summary = Text("засчитать эту попытку вопреки правилу", "count this attempt in spite of the rule")
    verb = _Verb(program, "decisions.count", summary, "count pgs-31 hw1 7").folder().homework()
    verb.takes("number", "номер работы из списка assign", "the submission's number, as assign lists it", type=_count)
    verb.flag("--undo", "вернуть выбор правилу", "leave the choice to the rule again")
    verb.stage("засчитать только для этого этапа", "count it for this stage only")

    summary = Text("закрыть задание: оценки больше не меняются", "close a homework: its marks stay as they are")
    verb = _Verb(program, "decisions.close", summary, "close pgs-31 hw1").folder().homework()
    verb.flag("--undo", "открыть задание снова", "reopen the homework")
    verb.flag(
        "--force",
        "даже с неоценёнными выводами и несданными этапами",
        "even with unmarked conclusions or stages to come",
    )

    summary = Text("все изменения оценок: было, стало, почему", "every changed mark: old, new and why")
    _Verb(program, "decisions.history", summary, "history pgs-31 hw1").folder().homework()


def _returning(program: Program) -> None:
    summary = Text("выгрузить оценки и архив отзывов", "export marks and a zip of feedback")
    verb = _Verb(program, "results.export", summary, "export pgs-31 --homework hw1 --worksheet grades.csv").folder()
    verb.homework("--homework").group().stage("только этот этап задания", "only this stage of the homework")
    ru, en = "ведомость из Moodle или журнал из Canvas", "Moodle's grading worksheet or Canvas's gradebook export"
    verb.takes("--worksheet", ru, en, type=Path, metavar="CSV")
    verb.takes("--column", "столбец задания в журнале Canvas", "the assignment's column in Canvas", metavar="NAME")
    verb.flag("--overwrite", "заменить и оценки, поставленные в LMS вручную", "also replace grades typed in the LMS")
    verb.flag("--exchange", "вернуть отзывы через обменную папку", "return feedback through nbgrader's exchange")

    summary = Text("отчёт по группе на одной странице", "the class report on one page")
    _Verb(program, "results.report", summary, "report pgs-31").folder().homework("--homework").group()

    summary = Text("вопросы к защите для каждого студента и ключ", "questions for each student's defence, and a key")
    _Verb(program, "results.defence", summary, "defence pgs-31 hw4").folder().homework().group()

    summary = Text("ведомость за семестр: сумма, оценка, зачёт", "the semester's sheet: total, grade and pass")
    _Verb(program, "results.semester", summary, "semester pgs-31").folder().group()


def _authoring(program: Program) -> None:
    summary = Text("оценить ответы в файле задачи", "mark the answers in a problem file")
    verb = _Verb(program, "authoring.mark", summary, "mark answers.json --json")
    ru, en = "JSON или TOML с полями problem, given и answers", "JSON or TOML with problem, given and answers"
    verb.takes("files", ru, en, type=Path, nargs="+", metavar="FILE")
    verb.flag("--json", "по строке JSON на файл", "one line of JSON a file")
    ru, en = "ваш файл .py с задачами; можно повторять", "your .py file with problems; may be repeated"
    verb.takes("--module", ru, en, type=Path, action="append", default=[], dest="modules", metavar="FILE")

    summary = Text("проверить, справедливо ли оценивается задание", "check that a homework is marked fairly")
    verb = _Verb(program, "authoring.check", summary, "check my_homework.py")
    verb.takes("homework", "ваш файл .py или имя задания", "your .py file, or a homework's name", metavar="HOMEWORK")
    ru, en = "сколько вариантов каждой задачи (1000)", "how many variants of each task (1000)"
    verb.takes("--variants", ru, en, type=_count, default=1000, metavar="N")
    ru, en = "если всё в порядке, закрепить варианты навсегда", "if all is well, pin the variants for good"
    verb.flag("--pin", ru, en)
    ru, en = "показать виды вариантов и проверенные ошибки", "list the kinds of variant and the mistakes tried"
    verb.flag("--details", ru, en)
