"""Lay each student's work in force out in submitted/, as nbgrader expects."""

import shutil
from collections import Counter
from pathlib import Path

from soilgrade.classroom.folder import TIMESTAMP_FILE, ClassFolder
from soilgrade.grading.notebooks import files_in, is_notebook_name
from soilgrade.grading.record import withdrawal_path
from soilgrade.intake.ledger import Delivery, Ledger
from soilmech.storage import remove, write_whole


def place(folder: ClassFolder, homework: str, ledger: Ledger) -> list[str]:
    """Save the ledger and make the folders follow it. Return the students whose work is new or changed."""
    ledger.save()
    in_force, placed = ledger.in_force(), sorted(set(ledger.unplaced))
    for key in placed:
        target = folder.submitted(homework, key)
        wanted = _layout(ledger, in_force.get(key, []), homework)
        for path in files_in(target) if target.is_dir() else []:
            if path.name != TIMESTAMP_FILE:
                ledger.keep(path.name, path.read_bytes())  # It may have been put there by hand.
            remove(path)
        target.mkdir(parents=True, exist_ok=True)
        for name, content in wanted.items():
            write_whole(target / name, content)
        if key not in in_force:
            _forget(folder, homework, key)
    ledger.unplaced = []
    ledger.save()
    return [key for key in placed if key in in_force]


def _layout(ledger: Ledger, deliveries: list[Delivery], homework: str) -> dict[str, bytes]:
    """A lone notebook gets the name that nbgrader expects."""
    kept = list(dict.fromkeys(file for delivery in deliveries for file in delivery.files))
    namesakes = Counter(Path(file).name.casefold() for file in kept)
    notebooks = [file for file in kept if is_notebook_name(file)]
    layout = {}
    for file in kept:
        name = Path(file).name if namesakes[Path(file).name.casefold()] == 1 else file.replace("/", "-")
        name = f"{homework}.ipynb" if notebooks == [file] else name
        hidden_from_nbgrader = is_notebook_name(name) and not name.endswith(".ipynb")
        layout[name + ".ipynb" * hidden_from_nbgrader] = (ledger.root / file).read_bytes()
    if deliveries and deliveries[-1].time:
        layout[TIMESTAMP_FILE] = deliveries[-1].time.encode()
    return layout


def _forget(folder: ClassFolder, homework: str, key: str) -> None:
    """All that was derived from work that turned out to be someone else's."""
    derived = (folder.autograded(homework, key).parent, folder.feedback(homework, key).parent)
    for path in (folder.submitted(homework, key), folder.records(homework) / key, *derived):
        shutil.rmtree(path, ignore_errors=True)
    write_whole(withdrawal_path(folder, homework, key), b"")
