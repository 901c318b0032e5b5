"""Take files in and find whose they are."""

import contextlib
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from soilgrade.classroom.deadlines import timestamp
from soilgrade.classroom.folder import TIMESTAMP_FILE, ClassFolder
from soilgrade.classroom.roster import Student
from soilgrade.grading.notebooks import is_notebook_name, read_notebook
from soilgrade.intake.ledger import Delivery, Ledger
from soilgrade.intake.participants import take_in
from soilgrade.intake.placing import place, protect
from soilgrade.intake.senders import Directory, Sender, sender_of
from soilgrade.intake.sources import read_source
from soilgrade.intake.worksheet import Worksheet
from soilmech.errors import InputError
from soilmech.text import Text

_KEPT_TIMES = Text(
    "Файлов, собранных раньше: {count}. Их время сдачи осталось прежним.",
    "Files that were collected before: {count}. They keep their earlier time of submission.",
)
_RESTAGED = Text(
    "Все эти работы ({count}) уже были собраны. Теперь они считаются сданными на этап {stage}.",
    "All these submissions ({count}) were collected before. They now stand as handed in for stage {stage}.",
)
_NO_TIME = Text(
    "В ведомости не удалось прочитать время сдачи «{written}»; опоздание не учтено.",
    "The time of submission “{written}” in the worksheet cannot be read; lateness is not counted.",
)


@dataclass(frozen=True)
class Collected:
    placed: list[str]
    unmatched: list[Delivery]
    faults: list[Text]


@dataclass(frozen=True)
class Evidence:
    """What the instructor can add to the files' names."""

    worksheet: Worksheet | None = None
    submitted_at: datetime | None = None
    trust_typed_ids: bool = False
    stage: int = 0
    has_stages: bool = False


def collect(
    folder: ClassFolder, homework: str, source: Path, evidence: Evidence, progress: Callable[[], object] = object
) -> Collected:
    """Collecting the same files again changes nothing, and never brings back an older version."""
    ledger = Ledger.open(folder, homework)
    arrived, refused = _keep_originals(ledger, source, homework, progress)
    faults = [Text.same(f"{sender.label}: ") + fault for sender, found in refused.items() for fault in found]
    known: dict[tuple[str, ...], list[Delivery]] = defaultdict(list)
    for one in ledger.deliveries:
        known[one.sender.label, *one.files].append(one)
    batch = max((one.batch for one in ledger.deliveries), default=0) + 1
    deliveries, kept_times = [], 0
    for sender, files in arrived.items():
        time, same = _time(folder, sender, evidence, faults), known[sender.label, *files]
        delivery = next((one for one in same if time <= one.time or not one.time), None)
        # --submitted-at must not make late what came in earlier and still lies in the same folder.
        if delivery is None and same and evidence.submitted_at:
            delivery, time, kept_times = same[-1], "", kept_times + 1
        if delivery is None:  # The same files handed in again, later, are another attempt.
            delivery = ledger.add(batch, sender, files)
            delivery.stage = evidence.stage
            delivery.typed_id, delivery.dismissed = _typed_id(ledger, files), any(one.dismissed for one in same)
        if time and time != delivery.time:
            delivery.time = time
            ledger.unplaced += [delivery.student] if delivery.student else []
        delivery.refused = refused.get(sender, [])
        deliveries.append(delivery)
    faults += [_KEPT_TIMES.format(count=kept_times)] * bool(kept_times)
    faults += _restage(deliveries, batch, evidence.stage)
    waiting = [one for one in deliveries if one.student is None and not one.dismissed]
    _match(waiting, ledger, Directory(folder.roster.values()), evidence)
    if evidence.worksheet:
        faults += take_in(folder, homework, ledger, evidence.worksheet, deliveries, evidence.stage)
    protect(folder, homework, ledger)
    return Collected(place(folder, homework, ledger), ledger.unmatched, faults)


def assign(folder: ClassFolder, homework: str, owners: dict[int, Student | None]) -> Collected:
    """Say whose these deliveries are, or that they are nobody's, also to put a wrong assignment right."""
    ledger = Ledger.open(folder, homework)
    for number, student in owners.items():
        _give(ledger, ledger.numbered(number), student.key if student else None)
    protect(folder, homework, ledger)
    return Collected(place(folder, homework, ledger), ledger.unmatched, [])


def _restage(deliveries: list[Delivery], batch: int, stage: int) -> list[Text]:
    """Collecting the very same files for another stage corrects it. Among new files, an old one stays as it was."""
    is_repeat = all(one.batch < batch and one.sender.system != "exchange" for one in deliveries)
    before = {one.stage for one in deliveries}
    if not stage or not is_repeat or len(before) != 1 or stage in before:
        return []
    for one in deliveries:
        one.stage = stage
    return [_RESTAGED.format(count=len(deliveries), stage=stage)]


def _keep_originals(
    ledger: Ledger, source: Path, homework: str, progress: Callable[[], object]
) -> tuple[dict[Sender, list[str]], dict[Sender, list[Text]]]:
    arrived: dict[Sender, list[str]] = defaultdict(list)
    refused: dict[Sender, list[Text]] = defaultdict(list)
    for file in read_source(source):
        progress()
        sender, name = sender_of(file.parts)
        if sender.homework not in ("", homework):
            continue
        # A sender whose only file is refused still gets a folder, and so is "not graded" and not "not submitted".
        kept = arrived[sender]
        if file.fault:
            refused[sender].append(file.fault)
        elif name != TIMESTAMP_FILE:
            kept.append(ledger.keep(name, file.content))
    return {sender: sorted(set(files)) for sender, files in arrived.items()}, refused


def _typed_id(ledger: Ledger, files: list[str]) -> str:
    typed = set()
    for file in filter(is_notebook_name, files):
        with contextlib.suppress(InputError):
            typed.add(read_notebook(ledger.root / file).typed_id)
    typed.discard("")
    return typed.pop() if len(typed) == 1 else ""


def _time(folder: ClassFolder, sender: Sender, evidence: Evidence, faults: list[Text]) -> str:
    """In nbgrader's notation, or "" if unknown. A file's own date is no evidence: copying changes it."""
    moment = evidence.submitted_at
    if evidence.worksheet and sender.system == "moodle" and moment is None:
        moment = evidence.worksheet.submitted_at(sender.number)
        written = evidence.worksheet.text(sender.number, "submitted")
        if moment is None and written.strip("-"):
            faults.append(Text.same(f"{sender.label}: ") + _NO_TIME.format(written=written))
    return sender.time or (timestamp(moment, folder.settings.timezone) if moment else "")


def _match(deliveries: list[Delivery], ledger: Ledger, directory: Directory, evidence: Evidence) -> None:
    """Give a delivery to a student only if just one fits, and no other account of the LMS claims that student."""
    owners = {(one.sender.system, one.sender.number): one.student for one in ledger.deliveries if one.student}
    for delivery in deliveries:
        sender = delivery.sender
        settled = owners.get((sender.system, sender.number)) if sender.number else None
        found = [one.key for one in _candidates(delivery, directory, evidence)]
        if settled and sender.system == "canvas" and found and settled not in found:
            delivery.candidates = [settled, *found]  # A student's own file name can pass for one of Canvas's.
        else:
            delivery.candidates = [settled] if settled else found

    def scope(one: Delivery) -> object:
        """Moodle numbers its participants anew in every assignment, and each stage may be one."""
        is_apart = evidence.has_stages and one.sender.system == "moodle"
        return (one.stage or -one.batch) if is_apart else one.sender.system

    accounts = {
        (one.student or one.candidates[0], scope(one), one.sender.number)
        for one in ledger.deliveries
        if one.sender.number and (one.student or len(one.candidates) == 1)
    }
    claims = Counter(account[:2] for account in accounts)
    for delivery in deliveries:
        if len(delivery.candidates) == 1:
            key, sender = delivery.candidates[0], delivery.sender
            if not sender.number or claims[key, scope(delivery)] == 1 or (sender.system, sender.number) in owners:
                _give(ledger, delivery, key)


def _candidates(delivery: Delivery, directory: Directory, evidence: Evidence) -> list[Student]:
    sender, worksheet = delivery.sender, evidence.worksheet
    listed = worksheet.students(sender.number, directory) if worksheet and sender.system == "moodle" else []
    found = listed or directory.by_sender(sender)
    typed = directory.by_id(delivery.typed_id) if evidence.trust_typed_ids else []
    return typed if typed and (not found or typed[0] in found) else found


def _give(ledger: Ledger, delivery: Delivery, key: str | None) -> None:
    ledger.unplaced += filter(None, (key, delivery.student))
    delivery.student, delivery.dismissed = key, key is None
