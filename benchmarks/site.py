"""A first and a second visit to the site: bytes sent, and the time from the link to the first statement of hw4.

python -m benchmarks.site                 # builds a site in a temporary folder
python -m benchmarks.site --keep DIR      # build it there, or reuse it

The server is on loopback and compresses nothing. Each first visit has a fresh profile; the second reopens the browser.
"""

import argparse
import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from soilgrade.actions.create import create_class, issue
from soilgrade.actions.publishing import build_site
from soilgrade.classroom.roster import Student
from tests.support.static_site import ADDRESS, hosting, output, run, wait_until, write

MOST_MEGABYTES = 35
MOST_SECONDS = {"first": 20, "second": 10}


def first_visit(page):
    write(page, "student =", 'student = "s001"')
    for text in ("student =", "Workbook(", "task1.show()"):
        run(page, text)


def second_visit(page):
    """The stored statement is there at once, so this waits until it has been worked out again."""
    wait_until(page, python="ready")


def measure(chromium, profile, proxy, requests, visit):
    context = chromium.launch_persistent_context(profile, executable_path=shutil.which("chromium"), proxy=proxy)
    context.set_default_timeout(240_000)
    page = context.new_page()
    requests.clear()
    started = time.perf_counter()
    page.goto(ADDRESS)
    page.locator("a.card").first.click()
    visit(page)
    output(page, "task1.show()").locator("table:visible").first.wait_for()
    seconds, megabytes = time.perf_counter() - started, sum(size for _, _, size in requests) / 1e6
    page.wait_for_timeout(1500)
    wait_until(page, storage="saved")
    context.close()
    return seconds, megabytes


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--keep", type=Path, metavar="DIR")
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as place:
        root = arguments.keep or Path(place)
        if not (root / "site").exists():
            folder = create_class(root / "class", [Student("s001")], "ru", "benchmark")
            issue(folder, "hw4")
            started = time.perf_counter()
            build_site(folder, root / "site")
            print(f"build: {time.perf_counter() - started:.0f} s")
        found = {"first": [], "second": []}
        with hosting(root / "site") as (proxy, requests), sync_playwright() as playwright:
            for number in range(arguments.runs):
                for name, visit in (("first", first_visit), ("second", second_visit)):
                    found[name].append(
                        measure(playwright.chromium, Path(place, f"profile-{number}"), proxy, requests, visit)
                    )
    is_within = True
    for name, runs in found.items():
        seconds, megabytes = (statistics.median(column) for column in zip(*runs, strict=True))
        print(f"{name} visit: {seconds:.1f} s (at most {MOST_SECONDS[name]}), {megabytes:.1f} MB")
        is_within &= seconds <= MOST_SECONDS[name] and megabytes <= MOST_MEGABYTES
    return 0 if is_within else 1


if __name__ == "__main__":
    sys.exit(main())
