"""Write what goes back: marks, the LMS's own sheet filled in, feedback, the defence, the report and the semester."""

from pathlib import Path

from soilgrade.actions.grading import awaiting, current_results, in_group, news, summary
from soilgrade.actions.outcome import Outcome, Progress, no_progress, stepping
from soilgrade.actions.overview import standing_of
from soilgrade.classroom.folder import ClassFolder, of_stage
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.results import Result
from soilgrade.intake.canvas import CanvasGradebook
from soilgrade.intake.exchange import release_feedback, require_exchange
from soilgrade.intake.ledger import Ledger
from soilgrade.intake.participants import take_in
from soilgrade.intake.worksheet import Worksheet
from soilgrade.marks.semester import semester_rows
from soilgrade.marks.stages import stage_result
from soilgrade.output.canvas import fill_gradebook
from soilgrade.output.marks import marks_csv, marks_xlsx, semester_csv, semester_xlsx
from soilgrade.output.moodle import feedback_zip, fill_worksheet
from soilgrade.output.returned import Returned
from soilgrade.packing import safe_name
from soilmech.errors import InputError
from soilmech.files.tables import read_table
from soilmech.storage import remove, write_whole
from soilmech.text import Lang, Text

_NOTHING_ISSUED = Text("Этой группе ещё не выдано ни одного задания.", "No homework has been issued to this class yet.")
_WHICH = Text(
    "Ведомость заполняется для одного задания: укажите --homework.",
    "A worksheet is filled in for one homework: give --homework.",
)
_STAGE_OF_WHICH = Text("Укажите, этап какого задания выгрузить: --homework.", "Say whose stage it is: give --homework.")
_NO_STAGE_IN_EXCHANGE = Text(
    "Через обменную папку возвращается одна страница со всеми сданными этапами: уберите --stage.",
    "The exchange returns one page with all the stages handed in: leave out --stage.",
)
_UNFINISHED = Text(
    "{homework}: работ, которые ещё не закончены и не просрочены, — {count}. Оценки за них в ведомость не внесены. "
    "Сданный этап можно выгрузить отдельно (--stage).",
    "{homework}: submissions that are neither finished nor overdue — {count}. The worksheet gets no grade for them. "
    "A stage that is handed in can be exported alone (--stage).",
)
_NOR_CANVAS = Text(
    " Это и не журнал Canvas: в нём есть столбцы Student, ID и Section.",
    " Nor is it Canvas's gradebook export, which has the columns Student, ID and Section.",
)
_PENDING = Text(
    "{homework}: работ, которые ждут проверки, — {count}. Студентам по ним ничего не выгружено.",
    "{homework}: submissions that have yet to be graded — {count}. Nothing goes back to those students.",
)
_LOCKED = Text(
    "Не удалось записать «{path}». Если файл открыт в Excel, закройте его и повторите.",
    "“{path}” cannot be written. If it is open in Excel, close it and try again.",
)
_TO_MOODLE = Text(
    "Изменено строк ведомости: {count}. В Moodle загрузите сначала ведомость, потом архив отзывов. "
    "Не разрешайте обновлять записи, изменённые в Moodle позже, чем в ведомости.",
    "Rows changed in the worksheet: {count}. In Moodle, upload the worksheet first and the zip of feedback second. "
    "Do not allow updating records that were modified more recently in Moodle.",
)
_TO_CANVAS = Text(
    "Изменено оценок: {count}. В Canvas загрузите файл через «Оценки → Импорт».",
    "Grades changed: {count}. In Canvas, upload the file under Grades → Import.",
)
_UP_TO_DATE = Text(
    "В ведомости менять нечего: загружать её не нужно.",
    "Nothing changes in the worksheet: there is no need to upload it.",
)
_UNAIMED = Text(
    "Студентов, чья работа не сдана или не проверена: {count}. Вопросы составлены по их вариантам, без учёта ответов.",
    "Students whose work is missing or not graded: {count}. Their questions use their variants, but no answers.",
)
_RELEASED = Text("Отзывов выложено в обменную папку: {count}.", "Feedback pages released in the exchange: {count}.")
_VERDICTS = Text(
    "По заданиям {names}: зачёт — {passed}, незачёт — {failed}, не решено — {open}.",
    "Over {names}: pass — {passed}, fail — {failed}, undecided — {open}.",
)


def export(
    folder: ClassFolder,
    homework: str | None = None,
    worksheet: Path | None = None,
    group: str | None = None,
    overwrite: bool = False,
    column: str | None = None,
    exchange: bool = False,
    lang: Lang | None = None,
    stage: int = 0,
) -> Outcome:
    """`worksheet` is Moodle's grading worksheet or Canvas's gradebook export. The files are in the order of upload.

    With a `stage`, all of it is for that stage alone.
    """
    group, lang, names = group and folder.group(group), lang or folder.settings.lang, folder.issued(homework)
    if stage and not homework:
        raise InputError(_STAGE_OF_WHICH)
    if stage and homework:
        Assignment.open(folder, homework).require_stage(stage)
    if stage and exchange:
        raise InputError(_NO_STAGE_IN_EXCHANGE)
    if exchange:
        require_exchange()
    if worksheet and len(names) > 1:
        raise InputError(_WHICH)
    sheet = _read_sheet(worksheet) if worksheet else None
    outcome = Outcome()
    if isinstance(sheet, Worksheet) and names:
        outcome.warnings += take_in(folder, names[0], Ledger.open(folder, names[0]), sheet, stage=stage)
    whole = _results(folder, homework, group)
    by_homework = {name: [stage_result(one, stage) for one in results] for name, results in whole.items()}
    for name, results in by_homework.items():
        outcome += Outcome(summary(results), awaiting(results))
        if pending := sum(result.is_pending for result in results):
            outcome.warnings.append(_PENDING.format(homework=name, count=pending))
        if sheet and (unfinished := sum(bool(result.open_stages) for result in results)):
            outcome.warnings.append(_UNFINISHED.format(homework=results[0].name, count=unfinished))
        outcome += _fill(folder, name, results, sheet, group, overwrite, column) if sheet else Outcome()
        outcome += _feedback(folder, name, results, group, exchange, sheet if isinstance(sheet, Worksheet) else None)
    label = homework and of_stage(homework, stage)
    everything = [result for results in by_homework.values() for result in results]
    outcome.files.append(_write(_path(folder, label, group, "marks.xlsx"), marks_xlsx(by_homework, lang)))
    outcome.files.append(_write(_path(folder, label, group, "marks.csv"), marks_csv(everything, lang)))
    outcome.files += [] if homework else _semester(folder, group, lang).files
    return sum(map(news, whole.values()), outcome)


def report(
    folder: ClassFolder,
    homework: str | None = None,
    group: str | None = None,
    lang: Lang | None = None,
    progress: Progress = no_progress,
) -> Outcome:
    from soilgrade.output.report import report_page  # Loads matplotlib.

    group = group and folder.group(group)
    by_homework = _results(folder, homework, group)
    page = report_page(folder, by_homework, group, lang or folder.settings.lang, stepping(progress, len(by_homework)))
    return sum(map(news, by_homework.values()), Outcome(files=[_write(_path(folder, group, "report.html"), page)]))


def defence(folder: ClassFolder, homework: str, group: str | None = None, progress: Progress = no_progress) -> Outcome:
    """A page of questions for each student, and the key."""
    from soilgrade.output.defence import defence_pages

    group = group and folder.group(group)
    results = _results(folder, homework, group)[homework]
    pages = zip(
        ("defence.html", "defence-key.html"), defence_pages(results, stepping(progress, len(results))), strict=True
    )
    outcome = Outcome(files=[_write(_path(folder, homework, group, name), page) for name, page in pages])
    if unmarked := sum(result.entry is None for result in results):
        outcome.warnings.append(_UNAIMED.format(count=unmarked))
    return outcome + news(results)


def semester_sheet(folder: ClassFolder, group: str | None = None, lang: Lang | None = None) -> Outcome:
    group = group and folder.group(group)
    by_homework = _results(folder, None, group)
    return sum(map(news, by_homework.values()), _semester(folder, group, lang or folder.settings.lang))


def _read_sheet(path: Path) -> Worksheet | CanvasGradebook:
    table = read_table(path)
    if gradebook := CanvasGradebook.of(table):
        return gradebook
    return Worksheet.of(table, or_else=_NOR_CANVAS)


def _results(folder: ClassFolder, homework: str | None, group: str | None) -> dict[str, list[Result]]:
    names = folder.issued(homework)
    if not names:
        raise InputError(_NOTHING_ISSUED)
    return {name: in_group(folder, current_results(Assignment.open(folder, name)), group) for name in names}


def _fill(
    folder: ClassFolder,
    name: str,
    results: list[Result],
    sheet: Worksheet | CanvasGradebook,
    group: str | None,
    overwrite: bool,
    column: str | None,
) -> Outcome:
    ledger, returned = Ledger.open(folder, name), Returned.open(folder, name, results[0].stage)
    if isinstance(sheet, Worksheet):
        filled, file, advice = fill_worksheet(sheet, results, ledger, returned, overwrite), "moodle.csv", _TO_MOODLE
    else:
        filled = fill_gradebook(sheet, results, ledger, returned, overwrite, column)
        file, advice = "canvas.csv", _TO_CANVAS
    returned.save()
    advice = advice.format(count=filled.changed_rows) if filled.changed_rows else _UP_TO_DATE
    return Outcome([advice], filled.remarks, [_write(_path(folder, results[0].name, group, file), filled.content)])


def _feedback(
    folder: ClassFolder, name: str, results: list[Result], group: str | None, exchange: bool, sheet: Worksheet | None
) -> Outcome:
    path = _path(folder, results[0].name, group, "feedback.zip")
    answered = [one.key for one in results if one.is_returnable]
    if not answered:
        remove(path)  # An earlier one would be taken for today's.
        return Outcome()
    released = [_RELEASED.format(count=release_feedback(folder, name, answered))] if exchange else []
    return Outcome(released, files=[_write(path, feedback_zip(results, Ledger.open(folder, name), sheet))])


def _semester(folder: ClassFolder, group: str | None, lang: Lang) -> Outcome:
    standings = {name: standing_of(folder, name) for name in folder.issued()}
    rows, most = semester_rows(folder, standings, group), {name: one.most for name, one in standings.items()}
    verdicts = [row.passed for row in rows]
    counts = _VERDICTS.format(
        names=", ".join(standings), passed=verdicts.count(True), failed=verdicts.count(False), open=verdicts.count(None)
    )
    tables = {"semester.xlsx": semester_xlsx, "semester.csv": semester_csv}
    files = [_write(_path(folder, group, name), table(rows, most, lang)) for name, table in tables.items()]
    return Outcome([counts], files=files)


def _path(folder: ClassFolder, *parts: str | None) -> Path:
    return folder.exports / "-".join(safe_name(part) for part in parts if part)


def _write(path: Path, content: bytes | str) -> Path:
    try:
        write_whole(path, content)
    except PermissionError:
        raise InputError(_LOCKED.format(path=path)) from None
    return path
