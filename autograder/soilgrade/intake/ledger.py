"""Every file that ever came in for one homework, and whose it is."""

import bisect
import hashlib
from collections import defaultdict
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.notebooks import is_notebook_name
from soilgrade.intake.senders import Sender
from soilgrade.packing import safe_name
from soilmech.errors import InputError
from soilmech.storage import read_stored, write_json, write_whole
from soilmech.text import Text

FORMAT = 2
_FILE = "ledger.json"
_NO_DELIVERY = Text("Работы с номером {number} нет.", "There is no submission number {number}.")
_DAMAGED = Text(
    "Файл «{path}» повреждён. Удалите его и соберите работы заново: сами работы целы.",
    "The file “{path}” is damaged. Delete it and collect again: the submissions themselves are intact.",
)


@dataclass
class Delivery:
    """What one sender handed in at once. `files` are kept originals; `batch` counts the calls to collect.

    `dismissed` means that the instructor said it is nobody's. `refused` says why any of its files was left out.
    `stage` is the one that it was collected for, or 0.
    """

    number: int
    batch: int
    sender: Sender
    files: list[str]
    time: str = ""
    student: str | None = None
    candidates: list[str] = field(default_factory=list)
    typed_id: str = ""
    dismissed: bool = False
    is_draft: bool = False
    refused: list[Text] = field(default_factory=list)
    stage: int = 0

    @property
    def is_attachment(self) -> bool:
        """A loose file, such as a photo, that is no new version of the work."""
        return (
            self.sender.system in ("folder", "canvas")
            and bool(self.files)
            and not any(map(is_notebook_name, self.files))
        )


@dataclass(frozen=True)
class Attempt:
    """One version of a student's work. Attachments come first, and the last delivery gives it its number and time."""

    deliveries: list[Delivery]

    @property
    def number(self) -> int:
        return self.deliveries[-1].number

    @property
    def time(self) -> str:
        return self.deliveries[-1].time

    @property
    def stage(self) -> int:
        return self.deliveries[-1].stage

    @property
    def refused(self) -> list[Text]:
        return [reason for one in self.deliveries for reason in one.refused]

    def has(self, number: int | None) -> bool:
        return any(one.number == number for one in self.deliveries)


@dataclass
class Ledger:
    """`unplaced` are the students whose folders in submitted/ have yet to follow the ledger.

    `counted` names, by a delivery's number, a student's attempt in force; without it, that is the latest. Grading sets
    it by the class's rule, or to the instructor's choice in `by_hand`. `placed` is what was in force on opening.
    """

    root: Path
    deliveries: list[Delivery] = field(default_factory=list)
    unplaced: list[str] = field(default_factory=list)
    counted: dict[str, int] = field(default_factory=dict)
    by_hand: dict[str, int] = field(default_factory=dict)
    placed: dict[str, Attempt | None] = field(default_factory=dict)

    @staticmethod
    def open(folder: ClassFolder, homework: str) -> "Ledger":
        root = folder.originals(homework)

        def parse(stored: dict[str, Any]) -> Ledger:
            deliveries = [Delivery(**one | {"sender": Sender(**one["sender"])}) for one in stored["deliveries"]]
            refused = [replace(one, refused=[Text(**text) for text in vars(one)["refused"]]) for one in deliveries]
            return Ledger(root, refused, stored["unplaced"], stored.get("counted", {}), stored.get("by_hand", {}))

        ledger = read_stored(root / _FILE, FORMAT, parse, _DAMAGED) or Ledger(root)
        ledger.placed = {**ledger.in_force(), **dict.fromkeys(ledger.unplaced)}
        return ledger

    def save(self) -> None:
        stored = {name: getattr(self, name) for name in ("unplaced", "counted", "by_hand")}
        deliveries = [asdict(delivery) for delivery in self.deliveries]
        write_json(self.root / _FILE, {"format": FORMAT, "deliveries": deliveries} | stored)

    def keep(self, name: str, content: bytes) -> str:
        """Store an original under its digest, so that no file can displace another."""
        kept = f"{hashlib.sha256(content).hexdigest()[:16]}/{safe_name(name)}"
        write_whole(self.root / kept, content)
        return kept

    def add(self, batch: int, sender: Sender, files: list[str]) -> Delivery:
        self.deliveries.append(Delivery(len(self.deliveries) + 1, batch, sender, files))
        return self.deliveries[-1]

    def numbered(self, number: int) -> Delivery:
        if not 1 <= number <= len(self.deliveries):
            raise InputError(_NO_DELIVERY.format(number=number))
        return self.deliveries[number - 1]

    @property
    def unmatched(self) -> list[Delivery]:
        return [delivery for delivery in self.deliveries if delivery.student is None and not delivery.dismissed]

    def accounts(self, system: str) -> dict[str, str | None]:
        """The student behind each of the LMS's numbers, if known."""
        sent = [one for one in self.deliveries if one.sender.system == system and one.sender.number]
        return {one.sender.number: one.student for one in sorted(sent, key=lambda one: one.student is not None)}

    def attempts(self) -> dict[str, list[Attempt]]:
        """Each student's, in order: by time of submission if all have one, else by when they were collected."""
        owned: dict[str, list[Delivery]] = defaultdict(list)
        for delivery in self.deliveries:
            if delivery.student is not None:
                owned[delivery.student].append(delivery)
        return {student: _attempts(deliveries) for student, deliveries in owned.items()}

    def attempts_of(self, key: str) -> list[Attempt]:
        return _attempts([delivery for delivery in self.deliveries if delivery.student == key])

    def in_force(self) -> dict[str, Attempt]:
        def chosen(key: str, attempts: list[Attempt]) -> Attempt:
            return next((one for one in attempts if one.has(self.counted.get(key))), attempts[-1])

        return {key: chosen(key, attempts) for key, attempts in self.attempts().items()}


def by_hand_key(key: str, stage: int) -> str:
    """No student's key has a slash."""
    return f"{key}/{stage}" if stage else key


def _attempts(deliveries: list[Delivery]) -> list[Attempt]:
    """An attachment goes with the latest work before it, and is never an attempt of its own beside one."""
    works = [one for one in deliveries if not one.is_attachment] or deliveries
    all_timed = all(one.time for one in works)

    def rank(one: Delivery) -> tuple[str, int, str, int]:
        return one.time if all_timed else "", one.batch, one.time, one.number * (one.sender.system == "hand")

    ranks = sorted({rank(one) for one in works})
    grouped: list[list[Delivery]] = [[] for _ in ranks]
    for one in sorted(deliveries, key=lambda one: not one.is_attachment):
        if position := bisect.bisect_right(ranks, rank(one)):
            grouped[position - 1].append(one)
    return [Attempt(group) for group in grouped]
