"""A closed homework's marks, with the points and the scale by which they were given."""

from dataclasses import dataclass
from typing import Any

from soilgrade.classroom.folder import ClassFolder
from soilmech.storage import read_stored, write_json

FORMAT = 1


@dataclass(frozen=True)
class Closed:
    """`students` holds plain data by student key; `soilgrade.marks.closing` gives it its meaning."""

    points: dict[str, float]
    scale: dict[int, float]
    students: dict[str, dict[str, Any]]

    @staticmethod
    def load(folder: ClassFolder, homework: str) -> "Closed | None":
        def parse(stored: dict[str, Any]) -> Closed:
            scale = {int(grade): bound for grade, bound in stored["scale"].items()}
            return Closed(stored["points"], scale, stored["students"])

        return read_stored(folder.closing(homework), FORMAT, parse)

    def save(self, folder: ClassFolder, homework: str) -> None:
        write_json(folder.closing(homework), {"format": FORMAT} | vars(self))
