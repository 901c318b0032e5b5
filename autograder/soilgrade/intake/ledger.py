"""Every file that ever came in for one homework, and whose it is."""

import hashlib
import json
from collections import defaultdict
from dataclasses import asdict, dataclass, field
from pathlib import Path

from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.notebooks import is_notebook_name
from soilgrade.intake.senders import Sender
from soilgrade.packing import safe_name
from soilmech.errors import InputError
from soilmech.storage import check_format, write_json, write_whole
from soilmech.text import Text

FORMAT = 1
_DAMAGED = Text(
    "Файл «{path}» повреждён. Удалите его и соберите работы заново: сами работы целы.",
    "The file “{path}” is damaged. Delete it and collect again: the submissions themselves are intact.",
)


@dataclass
class Delivery:
    """What one sender handed in at once. `files` are kept originals; `batch` counts the calls to collect.

    `dismissed` means that the instructor said it is nobody's.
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

    @property
    def is_attachment(self) -> bool:
        """A loose file, such as a photo, that is no new version of the work."""
        return (
            self.sender.system in ("folder", "canvas")
            and bool(self.files)
            and not any(map(is_notebook_name, self.files))
        )


@dataclass
class Ledger:
    """`unplaced` are the students whose folders in submitted/ have yet to follow the ledger."""

    root: Path
    deliveries: list[Delivery] = field(default_factory=list)
    unplaced: list[str] = field(default_factory=list)

    @staticmethod
    def open(folder: ClassFolder, homework: str) -> "Ledger":
        ledger = Ledger(folder.originals(homework))
        if ledger._path.exists():
            try:
                stored = json.loads(ledger._path.read_bytes())
            except ValueError:
                raise InputError(_DAMAGED.format(path=ledger._path)) from None
            check_format(stored, FORMAT, ledger._path)
            ledger.deliveries = [Delivery(**one | {"sender": Sender(**one["sender"])}) for one in stored["deliveries"]]
            ledger.unplaced = stored["unplaced"]
        return ledger

    def save(self) -> None:
        deliveries = [asdict(delivery) for delivery in self.deliveries]
        write_json(self._path, {"format": FORMAT, "deliveries": deliveries, "unplaced": self.unplaced})

    def keep(self, name: str, content: bytes) -> str:
        """Store an original under its digest, so that no file can displace another."""
        kept = f"{hashlib.sha256(content).hexdigest()[:16]}/{safe_name(name)}"
        write_whole(self.root / kept, content)
        return kept

    @property
    def unmatched(self) -> list[Delivery]:
        return [delivery for delivery in self.deliveries if delivery.student is None and not delivery.dismissed]

    def in_force(self) -> dict[str, list[Delivery]]:
        """Each student's latest deliveries: by time of submission if all have one, else by when they were collected."""
        owned: dict[str, list[Delivery]] = defaultdict(list)
        for delivery in self.deliveries:
            if delivery.student is not None:
                owned[delivery.student].append(delivery)
        return {student: _latest(deliveries) for student, deliveries in owned.items()}

    @property
    def _path(self) -> Path:
        return self.root / "ledger.json"


def _latest(deliveries: list[Delivery]) -> list[Delivery]:
    """The last one gives the work its time. Attachments go with the latest work, and never displace it."""
    works = [one for one in deliveries if not one.is_attachment] or deliveries
    all_timed = all(one.time for one in works)

    def rank(one: Delivery) -> tuple[str, int, str]:
        return one.time if all_timed else "", one.batch, one.time

    best = max(map(rank, works))
    return sorted((one for one in deliveries if rank(one) >= best), key=lambda one: not one.is_attachment)
