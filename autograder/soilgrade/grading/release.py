"""The notebook as it was issued to the class."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from soilgrade.grading.notebooks import source_of


@dataclass(frozen=True)
class ReleasedCell:
    name: str
    kind: str
    source: str
    metadata: dict[str, Any]

    @property
    def is_editable(self) -> bool:
        return bool(self.metadata.get("nbgrader", {}).get("solution"))

    @property
    def points(self) -> float | None:
        """None unless nbgrader keeps a grade for this cell."""
        about = self.metadata.get("nbgrader", {})
        return float(about["points"]) if about.get("grade") or about.get("task") else None


@dataclass(frozen=True)
class Release:
    homework: str
    cells: tuple[ReleasedCell, ...]
    metadata: dict[str, Any]

    @staticmethod
    def read(path: Path) -> "Release":
        content = json.loads(path.read_bytes())
        cells = []
        for index, cell in enumerate(content["cells"]):
            name = cell["metadata"].get("nbgrader", {}).get("grade_id") or cell.get("id") or f"cell-{index}"
            cells.append(ReleasedCell(name, cell["cell_type"], source_of(cell), cell["metadata"]))
        return Release(path.stem, tuple(cells), content["metadata"])
