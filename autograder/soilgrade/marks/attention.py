"""What an instructor should look at in one homework. None of it is meant for the students."""

import json

from soilgrade.grading.notes import how_to_accept
from soilgrade.grading.results import STAGE, Result, to_hundredths
from soilgrade.intake.ledger import Attempt
from soilgrade.intake.participants import DRAFT
from soilmech.text import Text

_BLANK = Text("В работе нет ни одного ответа.", "The work has no answers at all.")
_LATE = Text("Опоздание, сут: {days}; снято баллов: {penalty}.", "Days late: {days}; points deducted: {penalty}.")
_LATE_IN_CANVAS = Text(
    "Canvas отметил опоздание, но время сдачи неизвестно: штраф не начислен.",
    "Canvas marks the work as late, but its time is unknown: no penalty was applied.",
)
_FLAGGED = Text("Работа помечена в Formgrader.", "The work is flagged in Formgrader.")
_RECHECK = Text(
    "После ручной оценки работа или её автоматический балл изменились. Оценка сохранена; проверьте её ещё раз.",
    "The work or its automatic mark changed after hand grading. Your mark is kept; look at it again.",
)
_AS_TYPED = Text(
    "Чтобы проверить по решённому варианту, нажмите кнопку на столе преподавателя "
    "или впишите в class.toml, в раздел [homework.{homework}.variants]: {line}",
    "To grade the variant that was solved, use the desk's button, "
    "or add to class.toml, under [homework.{homework}.variants]: {line}",
)
_WAITING = Text(
    "Ещё одна попытка (работа № {number}) ждёт проверки.", "Another attempt (submission {number}) awaits grading."
)
_MIGHT_EARN_MORE = Text(
    " Она может дать больше засчитанной; её можно засчитать вручную (работа № {number}).",
    " It may earn more than the one that counts; you can count it by hand (submission {number}).",
)
_ERROR_NOT_CHARGED = Text(
    " За эту ошибку нигде не снято; если она существенна, измените балл сами.",
    " That error is charged nowhere; if it matters, change the mark yourself.",
)


def remarks_on(result: Result) -> list[Text]:
    """What grading found: the reason for no mark or the notes beside it, and the attempts that do not count."""
    status = Text.same("") if result.entry else result.status.value.capitalised() + Text.same(". ")
    remarks = [status + remark for remark in result.remarks]
    if result.record and (step := how_to_accept(result.assignment, result.key, result.record)):
        remarks.append(step)
    for other in result.other_attempts:
        advice = _MIGHT_EARN_MORE.format(number=other.number) if other.might_earn_more else Text.same("")
        advice += _ERROR_NOT_CHARGED if other.underlies else Text.same("")
        remarks.append(other.text + advice if other.text else _WAITING.format(number=other.number))
    return remarks


def concerns_about(result: Result, counted: Attempt | None) -> list[Text]:
    entry, record, deliveries = result.entry, result.record, counted.deliveries if counted else []
    remarks = remarks_on(result) + [DRAFT] * any(delivery.is_draft for delivery in deliveries)
    if entry is None or record is None:
        return remarks
    typed = ", ".join(f"{key} = {json.dumps(text, ensure_ascii=False)}" for key, text in record.typed_variant.items())
    line = f"{json.dumps(result.student.id, ensure_ascii=False)} = {{ {typed} }}"
    found = {
        _AS_TYPED.format(homework=result.assignment.name, line=line): bool(typed),
        _BLANK: bool(record.tasks) and result.is_blank,
        _LATE.format(days=entry.days_late, penalty=to_hundredths(entry.penalty)): entry.days_late > 0
        and not entry.stages,
        **{
            STAGE.format(number=stage.number).capitalised()
            + Text.same(". ")
            + _LATE.format(days=stage.days_late, penalty=to_hundredths(entry.penalty_in(stage))): stage.days_late > 0
            for stage in entry.stages
        },
        _LATE_IN_CANVAS: any(delivery.sender.late and not delivery.time for delivery in deliveries),
        _FLAGGED: entry.flagged,
        _RECHECK: any(grade.awaits_review and grade.manual is not None for grade in entry.grades.values()),
    }
    return remarks + [remark for remark, applies in found.items() if applies]
