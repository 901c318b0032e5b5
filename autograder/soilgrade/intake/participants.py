"""Who is who in a Moodle worksheet, whether it is this homework's, and what it says of drafts and extensions."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from soilgrade.classroom.deadlines import Deadlines, timestamp
from soilgrade.classroom.folder import ClassFolder
from soilgrade.classroom.settings import as_utc
from soilgrade.intake.ledger import Delivery, Ledger
from soilgrade.intake.senders import Directory
from soilgrade.intake.worksheet import Worksheet, moodle_time
from soilmech.errors import InputError
from soilmech.text import Text

_ANOTHERS = Text(
    "Ведомость «{name}» относится не к {homework}, а к {other}. Скачайте ведомость со страницы нужного задания.",
    "The worksheet “{name}” belongs to {other}, not to {homework}. Download it from the right assignment's page.",
)
_ANOTHER_ASSIGNMENT = Text("другому заданию Moodle", "another Moodle assignment")
_OTHER_STAGE = Text(
    "Ведомость «{name}» — из задания Moodle, из которого собран этап {stage}. Укажите этот этап (--stage {stage}) "
    "или скачайте ведомость со страницы нужного задания.",
    "The worksheet “{name}” is of the Moodle assignment from which stage {stage} was collected. Give that stage "
    "(--stage {stage}), or download the worksheet from the right assignment's page.",
)
_BOTH = Text(
    "Из задания Moodle, к которому относится ведомость «{name}», собраны работы и по {homework}, и по {other}. "
    "Проверьте, не перепутаны ли архивы.",
    "Work on both {homework} and {other} was collected from the Moodle assignment of the worksheet “{name}”. "
    "Check that the zips were not mixed up.",
)
_UNVERIFIED = Text(
    "Ни одна работа по {homework} не собрана из того задания Moodle, к которому относится ведомость «{name}». "
    "Проверьте, та ли это ведомость.",
    "No work on {homework} was collected from the Moodle assignment that the worksheet “{name}” belongs to. "
    "Check that it is the right worksheet.",
)
_UNLISTED = Text(
    "{label}: в ведомости нет такого участника, поэтому время сдачи и продление срока неизвестны.",
    "{label}: the worksheet has no such participant, so the time of submission and any extension are unknown.",
)
DRAFT = Text(
    "В Moodle работа осталась черновиком и на проверку не отправлена. Она проверяется, как все.",
    "In Moodle the work is a draft that was never submitted. It is graded like any other.",
)
_NOT_COLLECTED = Text(
    "По ведомости, в Moodle есть работы, которые ещё не собраны: {students}.",
    "By the worksheet, Moodle has work that is not collected yet: {students}.",
)
_EXTENDED = Text("{student}: срок в Moodle продлён до {due}.", "{student}: Moodle extends the deadline to {due}.")
_STILL = Text(
    "{student}: в этой ведомости продления до {due} нет, но оно было в прежней и действует. "
    "Другой срок можно задать в настройках группы.",
    "{student}: this worksheet lacks the extension to {due}, but an earlier one had it, and it holds. "
    "The class's settings can set another date.",
)
_OVERRULED = Text(
    "{student}: в Moodle срок продлён до {due}, но действует продление из настроек группы: {ours}.",
    "{student}: Moodle extends the deadline to {due}, but the extension in the class's settings holds: {ours}.",
)
_UNREADABLE = Text(
    "{student}: в ведомости не удалось прочитать срок «{written}»; продлите его в настройках группы.",
    "{student}: the deadline “{written}” in the worksheet cannot be read; grant the extension in the class's settings.",
)


def participants_of(folder: ClassFolder, ledger: Ledger, worksheet: Worksheet) -> dict[str, str]:
    """Each student's number: the one their files came from, else the only one that fits them."""
    directory = Directory(folder.roster.values())
    fitting = {number: worksheet.students(number, directory) for number in worksheet.participants}
    sure = {number: students[0].key for number, students in fitting.items() if len(students) == 1}
    claims = Counter(sure.values())
    sent = {number: key for number, key in ledger.accounts("moodle").items() if key and number in fitting}
    unsent = {key: number for number, key in sure.items() if claims[key] == 1 and number not in sent}
    return unsent | {key: number for number, key in sent.items()}


def take_in(
    folder: ClassFolder,
    homework: str,
    ledger: Ledger,
    worksheet: Worksheet,
    arrived: Sequence[Delivery] = (),
    stage: int = 0,
) -> list[Text]:
    """Refuse another assignment's worksheet; note the drafts among what has `arrived`, and store the extensions."""
    notices = _check_whose(folder, homework, ledger, worksheet)
    _check_stage(ledger, worksheet, stage)
    for delivery in arrived:
        sender = delivery.sender
        if sender.system == "moodle" and sender.number not in worksheet.participants:
            notices.append(_UNLISTED.format(label=sender.label))
        elif sender.system == "moodle":
            delivery.is_draft = worksheet.is_draft(sender.number)
            notices += [Text.same(f"{sender.label}: ") + DRAFT] * delivery.is_draft
    if folder.closing(homework).exists():
        return notices
    numbers = participants_of(folder, ledger, worksheet)
    notices += _take_extensions(folder, homework, stage, worksheet, numbers)
    return notices + _not_collected(folder, ledger, worksheet, numbers)


def _not_collected(folder: ClassFolder, ledger: Ledger, worksheet: Worksheet, numbers: dict[str, str]) -> list[Text]:
    """Work that Moodle has and we do not. Of work collected without its time, that cannot be told."""
    times: dict[str, list[str]] = defaultdict(list)
    for one in ledger.deliveries:
        times[one.sender.number if one.sender.system == "moodle" else ""].append(one.time)
    newer = [
        folder.student(key).label
        for key, number in numbers.items()
        if (moment := worksheet.submitted_at(number))
        and all(time and time < timestamp(moment, folder.settings.timezone) for time in times[number])
    ]
    return [_NOT_COLLECTED.format(students=", ".join(newer))] if newer and ledger.accounts("moodle") else []


def _check_whose(folder: ClassFolder, homework: str, ledger: Ledger, worksheet: Worksheet) -> list[Text]:
    """Moodle numbers its participants anew in every assignment."""
    sent, name = ledger.accounts("moodle"), worksheet.table.name
    listed = worksheet.participants.keys()
    others = (other for other in folder.issued() if other != homework)
    other = next((other for other in others if Ledger.open(folder, other).accounts("moodle").keys() & listed), None)
    if sent.keys() & listed:
        return [_BOTH.format(name=name, homework=homework, other=other)] if other else []
    if other:
        raise InputError(_ANOTHERS.format(name=name, homework=homework, other=other))
    if set(sent.values()) & participants_of(folder, ledger, worksheet).keys():
        raise InputError(_ANOTHERS.format(name=name, homework=homework, other=_ANOTHER_ASSIGNMENT))
    return [_UNVERIFIED.format(name=name, homework=homework)]


def _check_stage(ledger: Ledger, worksheet: Worksheet, stage: int) -> None:
    """One Moodle assignment may serve all the stages, and then takes the whole mark too."""
    sent = [one for one in ledger.deliveries if one.sender.system == "moodle"]
    listed = [one for one in sent if one.sender.number in worksheet.participants]
    stages = {one.stage for one in listed}
    if stages and not stages & {0, stage} and (len(listed) < len(sent) or (stage and len(stages) == 1)):
        raise InputError(_OTHER_STAGE.format(name=worksheet.table.name, stage=max(stages)))


def _take_extensions(
    folder: ClassFolder, homework: str, stage: int, worksheet: Worksheet, numbers: dict[str, str]
) -> list[Text]:
    """A worksheet takes no extension away, since it may be an old one."""
    deadlines, settings, notices = Deadlines.open(folder, homework, stage), folder.settings, []
    known = dict(deadlines.granted)
    for key, number in numbers.items():
        student, written = folder.student(key), worksheet.later_deadline(number)
        moment = moodle_time(written)
        if written and moment is None:
            notices.append(_UNREADABLE.format(student=student.label, written=written))
        due, earlier = moment and as_utc(moment, settings.timezone), known.get(key)
        latest = max(filter(None, (due, earlier)), default=None)
        if latest is None:
            continue
        deadlines.granted[key] = latest
        ours = deadlines.settings.extensions.get(student.id)
        usual = deadlines.of_group(student) or deadlines.settings.deadline or settings.of(homework).deadline
        facts = {"student": student.label}
        if ours and latest > ours:
            notices.append(_OVERRULED.format(**facts, due=settings.written(latest), ours=settings.written(ours)))
        elif usual and latest > usual and not ours and earlier != due:
            notices.append((_EXTENDED if latest == due else _STILL).format(**facts, due=settings.written(latest)))
    if deadlines.granted != known:
        deadlines.save()
    return notices
