"""What the instructor and the student should know about a graded submission, besides its mark."""

import os
import shlex
import subprocess
from collections.abc import Iterator

from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import Record, SavedAnswers
from soilgrade.grading.submission import Submission
from soilgrade.kernel.transcript import CellRun
from soilmech.homework import Variant, canonical_id
from soilmech.text import Text

_LONGEST_TYPED = 64
_MOST_DIFFERENCES = 8

_OTHER_ID = Text(
    "В блокноте указан идентификатор «{typed}», а в списке — «{listed}». Работа проверена по варианту «{listed}».",
    "The notebook gives the id “{typed}”, but the roster has “{listed}”. It was graded on the variant of “{listed}”.",
)
_OTHER_SEED = Text(
    "Решён не тот блокнот, который выдан этой группе, поэтому исходные данные в нём были другими.",
    "This is not the notebook that was issued to this class, so it showed other given data.",
)
NOT_ENROLLED = Text("Студента нет в списке группы.", "The student is not on the roster.")
_WANTED_SOLVER = Text(
    "Блокнот обращается к решателю курса, который при проверке недоступен.",
    "The notebook calls on the course's solver, which is not available during grading.",
)
_STOPPED = Text(
    "Выполнение блокнота пришлось прерывать: он зависал или завершался аварийно.",
    "The notebook had to be interrupted: it hung or crashed.",
)
_PASSED_OVER = Text(
    "Проверен файл «{name}». Рядом лежат другие версии, они не учтены: {others}.",
    "The file “{name}” was graded. Other versions lie beside it and were not counted: {others}.",
)
PICTURE_LOST = Text(
    "Не все рисунки из текста удалось показать. Показываются до десяти вставленных в блокнот рисунков PNG, JPEG, GIF, "
    "WebP или BMP; остальные ищите в сданных файлах.",
    "Not every picture in the text can be shown. Up to ten PNG, JPEG, GIF, WebP or BMP pictures pasted into the "
    "notebook are; look for the others in the submitted files.",
)
_SAVED_DIFFER = Text(
    "Баллы за задачи: {graded} при выполнении блокнота с начала до конца и {saved} с ответами, которые сохранила "
    "самопроверка. {decision} Различия: {differences}.",
    "Points for the tasks: {graded} when the notebook is run from top to bottom, and {saved} with the answers that "
    "the self-check saved. {decision} They differ in: {differences}.",
)
_DECISIONS = (
    Text(
        "В оценку вошли первые; вторые может зачесть преподаватель.",
        "The former count, unless the instructor accepts the latter.",
    ),
    Text("Преподаватель зачёл сохранённые ответы.", "The instructor has accepted the saved answers."),
)
_DIFFERENCE = Text(
    "задача {number}, «{name}» — получено {graded}, сохранено {saved}",
    "task {number}, “{name}”: the run gave {graded}, saved {saved}",
)
_NOTHING = Text("(нет ответа)", "(no answer)")
_MORE = Text("ещё {count}", "{count} more")
_HOW_TO_ACCEPT = Text("Зачесть сохранённые ответы: {command}", "To accept the saved answers: {command}")


def typed_variant(variant: Variant, student: str | None, seed: str | None) -> dict[str, str]:
    """How the variant that the student saw differs from the one that is graded."""
    typed = {}
    if student is not None and canonical_id(student) != canonical_id(variant.student):
        typed["id"] = student[:_LONGEST_TYPED]
    if seed is not None and seed != variant.seed:
        typed["seed"] = seed[:_LONGEST_TYPED]
    return typed


def notes_on_the_file(submission: Submission, variant: Variant, typed: dict[str, str]) -> Iterator[Text]:
    if "id" in typed:
        yield _OTHER_ID.format(typed=typed["id"], listed=variant.student)
    if "seed" in typed:
        yield _OTHER_SEED
    if submission.passed_over:
        yield _PASSED_OVER.format(name=submission.notebook.name, others=", ".join(submission.passed_over))


def notes_on_the_run(runs: list[CellRun]) -> Iterator[Text]:
    if any(run.wanted_solver for run in runs):
        yield _WANTED_SOLVER
    if any(run.stop for run in runs):
        yield _STOPPED


def note_on_saved(assignment: Assignment, saved: SavedAnswers) -> Text:
    differences = [
        _DIFFERENCE.format(
            number=assignment.short_heading_of(one.task),
            name=one.name,
            graded=one.graded or _NOTHING,
            saved=one.saved or _NOTHING,
        )
        for one in saved.differences
    ]
    if len(differences) > _MOST_DIFFERENCES:
        differences[_MOST_DIFFERENCES:] = [_MORE.format(count=len(differences) - _MOST_DIFFERENCES)]
    return _SAVED_DIFFER.format(
        graded=float(saved.graded),
        saved=float(saved.saved),
        decision=_DECISIONS[saved.accepted],
        differences=Text.join("; ", differences),
    )


def how_to_accept(assignment: Assignment, key: str, record: Record) -> Text | None:
    """For the instructor alone, while saved answers that would earn more await a decision."""
    if record.saved is None or record.saved.accepted:
        return None
    words = (str(assignment.folder.root), assignment.name, assignment.folder.student(key).id)
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join
    return _HOW_TO_ACCEPT.format(command=join(["soilgrade", "accept", *words]))
