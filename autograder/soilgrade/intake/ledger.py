"""Every file that ever came in for one homework, and whose it is."""

import hashlib
import json
import re
from collections import defaultdict
from dataclasses import asdict, dataclass, field
from pathlib import Path

from soilgrade.classroom.folder import ClassFolder
from soilgrade.intake.senders import Sender
from soilmech.errors import InputError
from soilmech.storage import check_format, write_json, write_whole
from soilmech.text import Text

FORMAT = 1
_LONGEST_NAME = 80
_DAMAGED = Text(
    "Файл «{path}» повреждён. Удалите его и соберите работы заново: сами работы целы.",
    "The file “{path}” is damaged. Delete it and collect again: the submissions themselves are intact.",
)


@dataclass
class Delivery:
    """What one sender handed in at once. `files` are kept originals; `batch` counts the calls to collect."""

    number: int
    batch: int
    sender: Sender
    files: list[str]
    time: str = ""
    student: str | None = None
    candidates: list[str] = field(default_factory=list)
    typed_id: str = ""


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
        return [delivery for delivery in self.deliveries if delivery.student is None]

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


def safe_name(name: str) -> str:
    """A file name that every system accepts. The end is kept, since it tells the kind of file."""
    safe = re.sub(r"[^\w .()+,@-]", "_", name)[-_LONGEST_NAME:].strip(". ") or "file"
    return f"_{safe}" if re.match(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)", safe) else safe


def _latest(deliveries: list[Delivery]) -> list[Delivery]:
    all_timed = all(one.time for one in deliveries)
    ranks = [(one.time if all_timed else "", one.batch, one.time) for one in deliveries]
    return [one for one, rank in zip(deliveries, ranks, strict=True) if rank == max(ranks)]
