"""Every change to a mark that had already been given, with the old mark, the new one and the cause."""

from dataclasses import asdict, dataclass, field, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from soilgrade.classroom.folder import ClassFolder
from soilgrade.classroom.settings import utc_now
from soilmech.storage import read_stored, write_json
from soilmech.text import Text

FORMAT = 1
_CHANGED = Text("{student}: было {old}, стало {new} ({cause}).", "{student}: was {old}, now {new} ({cause}).")
_NO_MARK = Text("без оценки", "no mark")


@dataclass(frozen=True)
class Change:
    """Without a `student`, `cause` tells of the whole homework. `told` is set once the instructor has been shown it."""

    cause: Text
    student: str = ""
    old: float | None = None
    new: float | None = None
    time: str = field(default_factory=lambda: utc_now().isoformat(timespec="seconds"), compare=False)
    told: bool = False

    def text(self, folder: ClassFolder) -> Text:
        if not self.student:
            return self.cause
        old, new = (_NO_MARK if points is None else float(points) for points in (self.old, self.new))
        return _CHANGED.format(student=folder.student(self.student).label, old=old, new=new, cause=self.cause)

    def dated(self, folder: ClassFolder) -> Text:
        return folder.settings.written(datetime.fromisoformat(self.time)) + Text.same(". ") + self.text(folder)


def changes(folder: ClassFolder, homework: str) -> list[Change]:
    def parse(stored: dict[str, Any]) -> list[Change]:
        return [Change(**one | {"cause": Text(**one["cause"])}) for one in stored["changes"]]

    return read_stored(_path(folder, homework), FORMAT, parse) or []


def note(folder: ClassFolder, homework: str, added: list[Change]) -> None:
    """A run that was killed after this step finds the same changes again, and must not list them twice."""
    if added:
        known = changes(folder, homework)
        latest = {one.student: one for one in known}
        _save(folder, homework, known + [one for one in added if one != latest.get(one.student)])


def tell(folder: ClassFolder, homework: str) -> list[Change]:
    """The changes that the instructor has not been shown, whichever command or Formgrader made them."""
    known = changes(folder, homework)
    if untold := [one for one in known if not one.told]:
        _save(folder, homework, [replace(one, told=True) for one in known])
    return untold


def _save(folder: ClassFolder, homework: str, listed: list[Change]) -> None:
    write_json(_path(folder, homework), {"format": FORMAT, "changes": [asdict(one) for one in listed]})


def _path(folder: ClassFolder, homework: str) -> Path:
    return folder.marks(homework) / "changes.json"
