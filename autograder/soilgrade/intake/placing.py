"""Lay each student's work in force out in submitted/, as nbgrader expects."""

import shutil
from collections import Counter
from pathlib import Path

from soilgrade.classroom.folder import EXCHANGE_FILES, TIMESTAMP_FILE, ClassFolder
from soilgrade.grading.notebooks import files_in, is_notebook_name, work_in
from soilgrade.grading.record import Record, withdrawal_path
from soilgrade.intake.ledger import Attempt, Ledger
from soilgrade.intake.senders import Sender
from soilmech.storage import remove, write_whole


def place(folder: ClassFolder, homework: str, ledger: Ledger) -> list[str]:
    """Save the ledger and make the folders follow it. Return the students whose work is new or changed."""
    changed = sorted(set(ledger.unplaced))
    ledger.save()
    in_force = ledger.in_force()
    for key in changed:
        target = folder.submitted(homework, key)
        for path in work_in(target) if target.is_dir() else []:
            ledger.keep(path.name, path.read_bytes())
        if key in in_force:
            lay_out(target, layout(ledger, in_force[key], homework))
        else:
            _forget(folder, homework, key)
    ledger.unplaced, ledger.placed = [], {**in_force}
    ledger.save()
    return [key for key in changed if key in in_force]


def protect(folder: ClassFolder, homework: str, ledger: Ledger) -> None:
    """Before new work is placed: unless the last attempt counts, a graded one stays until the new one is compared."""
    attempts = ledger.attempts()
    for key in dict.fromkeys(ledger.unplaced):
        placed = adopt(folder, homework, ledger, key, attempts.get(key, []))
        record = Record.load(folder, homework, key)
        is_compared = folder.settings.attempt_rule(homework) != "last" or key in ledger.by_hand
        if placed and record and not record.not_graded and is_compared:
            ledger.counted[key] = placed
        else:
            ledger.counted.pop(key, None)


def adopt(folder: ClassFolder, homework: str, ledger: Ledger, key: str, attempts: list[Attempt]) -> int | None:
    """The number of the attempt that lies in submitted/. Work that was put there by hand becomes an attempt too."""
    target, placed = folder.submitted(homework, key), ledger.placed.get(key)
    was_interrupted = key in ledger.placed and placed is None
    found = _contents(target) if target.is_dir() and not was_interrupted else {}
    if not _work(found) or (placed and _work(found) == _work(layout(ledger, placed, homework))):
        return placed.number if placed else None
    time = found.get(TIMESTAMP_FILE, b"").decode("utf-8", "replace").strip()
    for attempt in attempts:
        if time in ("", attempt.time) and _work(found) == _work(layout(ledger, attempt, homework)):
            return attempt.number
    files = [ledger.keep(Path(name).name, content) for name, content in found.items() if name != TIMESTAMP_FILE]
    batch = max((one.batch for one in placed.deliveries), default=0) if placed else 0
    delivery = ledger.add(batch, Sender("hand", f"submitted/{key}/{homework}"), sorted(files))
    delivery.student, delivery.time = key, time
    if placed and placed.has(ledger.by_hand.get(key)):
        ledger.by_hand[key] = delivery.number
    ledger.placed[key] = Attempt([delivery])
    return delivery.number


def layout(ledger: Ledger, attempt: Attempt, homework: str) -> dict[str, bytes]:
    """A lone notebook gets the name that nbgrader expects."""
    kept = list(dict.fromkeys(file for delivery in attempt.deliveries for file in delivery.files))
    namesakes = Counter(Path(file).name.casefold() for file in kept)
    notebooks = [file for file in kept if is_notebook_name(file)]
    files = {}
    for file in kept:
        name = Path(file).name if namesakes[Path(file).name.casefold()] == 1 else file.replace("/", "-")
        name = f"{homework}.ipynb" if notebooks == [file] else name
        hidden_from_nbgrader = is_notebook_name(name) and not name.endswith(".ipynb")
        files[name + ".ipynb" * hidden_from_nbgrader] = (ledger.root / file).read_bytes()
    return files | ({TIMESTAMP_FILE: attempt.time.encode()} if attempt.time else {})


def lay_out(target: Path, files: dict[str, bytes]) -> None:
    target.mkdir(parents=True, exist_ok=True)
    for path in files_in(target):
        if path.relative_to(target).as_posix() not in files:
            remove(path)
    for name, content in files.items():
        write_whole(target / name, content)


def _contents(target: Path) -> dict[str, bytes]:
    return {path.relative_to(target).as_posix(): path.read_bytes() for path in files_in(target)}


def _work(files: dict[str, bytes]) -> set[bytes]:
    return {content for name, content in files.items() if name not in EXCHANGE_FILES}


def _forget(folder: ClassFolder, homework: str, key: str) -> None:
    """All that was derived from work that turned out to be someone else's."""
    derived = (folder.autograded(homework, key).parent, folder.feedback(homework, key).parent)
    for path in (folder.submitted(homework, key), folder.records(homework) / key, *derived):
        shutil.rmtree(path, ignore_errors=True)
    write_whole(withdrawal_path(folder, homework, key), b"")
