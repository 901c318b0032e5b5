"""How long the desk takes to open a class of 300 students with eight homeworks, and to show each view.

python -m benchmarks.desk                 # in a fresh Python process, imports included
python -m benchmarks.desk --browser       # also in Chromium, from pressing the desk's button, kernel start included
python -m benchmarks.desk --keep DIR      # build the class there, or reuse it

Eight simulated students are graded, and their work and records are copied to the rest of the roster.
"""

import argparse
import json
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from itertools import cycle
from pathlib import Path

from soilgrade.actions.create import update_roster
from soilgrade.actions.grading import refresh
from soilgrade.classroom.folder import ClassFolder
from soilgrade.classroom.roster import Student
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import Record

GRADED, RUNS = 8, 5
SOILGRADE = [sys.executable, "-m", "soilgrade"]
IN_A_FRESH_PROCESS = """
import json, sys, time
from pathlib import Path
sys.modules["rfc3987_syntax"] = None
from soilgrade.desk.page import Desk
desk, seconds = Desk(Path.cwd(), Path.cwd()), {}
for view in sys.argv[1:]:
    started = time.perf_counter()
    desk.go(view, "hw1")
    seconds[view] = time.perf_counter() - started
    assert not desk._said.value, desk._said.value
assert not desk._said.value, desk._said.value
if seconds:
    from soilgrade.actions.marking import save_score
    started = time.perf_counter()
    save_score(desk.folder, "hw1", "sim01", "conclusion", "1,5", "Good.")
    seconds["saving a score"] = time.perf_counter() - started
print(json.dumps(seconds))
"""
VIEWS = ["semester", "students", "deadlines", "collecting", "attention", "conclusions", "marks", "returning"]


def build(root: Path, students: int) -> None:
    subprocess.run(
        [*SOILGRADE, "demo", root, "--students", str(GRADED), "--lang", "en"], check=True, capture_output=True
    )
    originals = list(ClassFolder.open(root).roster)
    added = [Student(f"s{n}", f"Simulated Student-{n}", group=f"G-{n % 12}") for n in range(GRADED, students)]
    folder = update_roster(ClassFolder.open(root), added)
    for name in folder.issued():
        assignment = Assignment.open(folder, name)
        for student, original in zip(added, cycle(originals)):
            for kind in ("submitted", "autograded"):
                shutil.copytree(root / kind / original / name, root / kind / student.key / name)
            shutil.copytree(folder.records(name) / original, folder.records(name) / student.key)
            record = Record.load(folder, name, student.key)
            assert record is not None
            replace(record, fingerprint=assignment.digests(student.key)[0]).save(folder, name, student.key)
    refresh(folder)


def in_process(root: Path, *views: str) -> tuple[float, dict[str, float]]:
    started = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", IN_A_FRESH_PROCESS, *views], cwd=root, check=True, stdout=subprocess.PIPE
    )
    return time.perf_counter() - started, json.loads(done.stdout)


def in_browser(root: Path) -> list[float]:
    from playwright.sync_api import sync_playwright

    sys.path.append(str(Path(__file__).parents[1] / "tests"))
    from support.desk import opened_desk

    seconds = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for _ in range(3):
            shutil.rmtree(root / ".soilmech", ignore_errors=True)  # Or JupyterLab would reopen the desk by itself.
            with opened_desk(browser, root, "--page", root / "class.toml") as person:
                person.page.locator("#desk-button").wait_for()
                time.sleep(3)
                started = time.perf_counter()
                person.page.click("#desk-button")
                person.page.wait_for_function("document.querySelectorAll('.desk .homework').length === 8")
                seconds.append(time.perf_counter() - started)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--browser", action="store_true")
    parser.add_argument("--keep", type=Path, metavar="DIR")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        root = (arguments.keep or Path(scratch, "class")).resolve()
        if not root.exists():
            build(root, arguments.students)
        folder = ClassFolder.open(root)
        print(f"{len(folder.roster)} students, {len(folder.issued())} homeworks")
        opening = [in_process(root)[0] for _ in range(RUNS)]
        print(
            f"opening, fresh process: median {statistics.median(opening):.2f} s, worst {max(opening):.2f} s of {RUNS}"
        )
        for view, seconds in in_process(root, *VIEWS)[1].items():
            print(f"  then {view}: {seconds:.2f} s")
        if arguments.browser:
            print("opening in Chromium:", ", ".join(f"{seconds:.2f} s" for seconds in in_browser(root)))


if __name__ == "__main__":
    main()
