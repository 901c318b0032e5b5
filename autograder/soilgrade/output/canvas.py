"""Marks in the form that Canvas's gradebook imports: its own leading columns, and the assignment's."""

from collections import Counter

from soilgrade.grading.results import Result
from soilgrade.intake.canvas import CanvasGradebook
from soilgrade.intake.ledger import Ledger
from soilgrade.intake.senders import Directory
from soilgrade.output.returned import NO_ROW, Filled, Returned, defused, may_write, penalty_caution, same_grade, scaled
from soilmech.files.cells import parse_number
from soilmech.text import Text

_COLUMN = Text(
    "Оценки за {homework} записаны в столбец «{column}».", "The marks of {homework} go into the column “{column}”."
)
_UNSCALED = Text(
    "В журнале не указан максимум за это задание (Points Possible), поэтому баллы записаны как есть, из {most}.",
    "The gradebook gives no Points Possible for this assignment, so the points go in as they are, out of {most}.",
)
_TEST_STUDENT = Text("Пропущен тестовый студент Canvas: {name}.", "Skipped Canvas's test student: {name}.")


def fill_gradebook(
    book: CanvasGradebook, results: list[Result], ledger: Ledger, returned: Returned, overwrite: bool, named: str | None
) -> Filled:
    """Only the rows that change, and no other assignment's column, so that nothing else in Canvas can be touched."""
    assignment = results[0].assignment
    remembered = returned.column if any(cell.text == returned.column for cell in book.header) else None
    stage = results[0].stage if assignment.stages else None
    column = book.column_for(assignment.name, assignment.homework.title, named or remembered, stage)
    returned.column, width = book.header[column].text, book.columns["section"] + 1
    model = next((row[column] for row in book.preamble if parse_number(row[column].text)), None)
    most = parse_number(model.text) if model else None
    users, rows = _users(book, results[0], ledger), []
    remarks = [_COLUMN.format(homework=results[0].name, column=returned.column)]
    remarks += [_UNSCALED.format(most=float(results[0].most))] * (most is None)
    remarks += [_TEST_STUDENT.format(name=book.text(user, "name")) for user in book.users if book.is_test_student(user)]
    for result in (result for result in results if not result.is_pending):
        if result.key not in users:
            remarks += [NO_ROW.format(student=result.student.label)] * (result.percent is not None)
            continue
        row, percent = book.users[users[result.key]], result.percent
        old = row[column]
        new = None if percent is None else scaled(percent, most or result.most, model or old, book.table)
        allowed, told = may_write(result, old.text, new, returned.has(result.key, old.text), overwrite)
        remarks += told
        if allowed and new:
            returned.add(result.key, new, [])
            rows += [] if same_grade(old.text, new) else [[*defused(row[:width]), new]]
    top = [[cell.raw for cell in (*row[:width], row[column])] for row in (book.header, *book.preamble)]
    return Filled(book.table.csv_in_kind(top + rows), len(rows), remarks + penalty_caution(results, "Canvas"))


def _users(book: CanvasGradebook, any_result: Result, ledger: Ledger) -> dict[str, str]:
    """Each student's user id: the one their files came from, else the only one that fits them."""
    directory = Directory(any_result.assignment.folder.roster.values())
    fitting = {user: book.students(user, directory) for user in book.users if not book.is_test_student(user)}
    sure = {user: students[0].key for user, students in fitting.items() if len(students) == 1}
    claims = Counter(sure.values())
    sent = {
        key: user for user, key in ledger.accounts("canvas").items() if key and user in fitting and user not in sure
    }
    return sent | {key: user for user, key in sure.items() if claims[key] == 1}
