"""What the instructor and the student should know about a graded submission, besides its mark."""

import re
from collections.abc import Iterator

from soilgrade.grading.repair import Cell
from soilgrade.grading.submission import Submission
from soilgrade.kernel.transcript import CellRun
from soilmech.homework import Variant, canonical_id
from soilmech.text import Text

_LONGEST_TYPED = 64
_LACKS = re.compile(r"EOFError|FileNotFoundError|ModuleNotFoundError: No module")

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
_NEEDS_HOME = Text(
    "Блокнот ждёт ввода с клавиатуры (input), файла или библиотеки, которых при проверке нет. "
    "Из-за этого могла пропасть часть ответов.",
    "The notebook wants keyboard input, a file or a library that is not there during grading. "
    "Some answers may be missing for that reason.",
)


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
        yield _PASSED_OVER.format(name=submission.name, others=", ".join(submission.passed_over))


def notes_on_the_run(runs: list[tuple[Cell, CellRun]], lost_answers: bool) -> Iterator[Text]:
    # The notebook itself invites a student to import `practice`, and that loads the solver.
    if any(run.wanted_solver and not re.search(r"\bpractice\b", cell.source) for cell, run in runs):
        yield _WANTED_SOLVER
    if any(run.stop for _, run in runs):
        yield _STOPPED
    if lost_answers and any(_LACKS.match(error) for _, run in runs for _, error in run.errors):
        yield _NEEDS_HOME
