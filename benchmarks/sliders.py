"""From a key press to the new picture, in Chromium: `python -m benchmarks.sliders [--checkout DIR]`.

JupyterLab is started from the checkout's `.venv`, at 1366 × 768, and the first slider of examples 14, 19 and 4.1 is
worked, a move every 0.6 s. The clock runs in the page, from the input's event to the first frame after the new picture
has loaded. "Arrow" is one step and "jump" is Page Up, Page Down, Home or End; these may be in the page, drawn ahead.
"Typed" is a value between the slider's steps, entered in its readout, which nothing can foresee. Only positions that
the slider has not been at are counted. The figures are medians.
"""

import argparse
import contextlib
import io
import os
import re
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Locator, Page, expect, sync_playwright

from tests.support.jupyterlab import run_all_cells
from tests.support.servers import TOKEN, free_port, serving

TYPED = {
    "practice-14-strip-footing": (122, 283, 161, 318, 237),
    "practice-19-settlement": (153, 287, 174, 262, 218),
    "textbook-4.1-clay-site": (0.142, 0.193, 0.157, 0.206, 0.171),
}
ARROWS = ("ArrowRight",) * 9
JUMPS = ("PageUp", "End", "PageDown", "Home", "PageUp", "ArrowLeft", "PageDown", "PageUp", "PageUp")
PAUSE_MS = 600
STOPWATCH = """(panel) => {
    let pressed;
    document.addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
    const stop = ({ target }) => target.matches("img") && target.checkVisibility({ visibilityProperty: true })
        && requestAnimationFrame(() => window.report?.(performance.now() - pressed));
    panel.addEventListener("load", stop, true);
}"""
WIND_UP = """() => {
    window.delay = new Promise((resolve) => {
        window.report = resolve;
        setTimeout(resolve, 2000);  // A small move may leave the picture as it was.
    });
}"""


def open_panel(page: Page, url: str, lesson: str) -> Locator:
    """The output with the lesson's sliders, after a run of all its cells."""
    page.goto(f"{url}/lab/tree/course/ru/{lesson}.ipynb?token={TOKEN}&reset")
    notebook = page.locator(".jp-NotebookPanel", has=page.locator("h1", has_text="Пример"))
    run_all_cells(page, notebook)
    # JupyterLab scrolls to the last cell when the run ends, and makes a cell's widgets only near the visible part.
    last_prompt = notebook.locator(".jp-CodeCell .jp-InputPrompt").last
    expect(notebook.locator(".jp-InputPrompt", has_text="*").first).to_be_attached()
    expect(last_prompt).to_contain_text(re.compile(r"\d"))
    panel = notebook.locator(".jp-OutputArea", has=page.locator(".noUi-handle"))
    for _ in range(60):
        notebook.locator("h2", has_text="Исследуйте").evaluate_all("found => found[0]?.scrollIntoView()")
        page.wait_for_timeout(1000)
        if panel.count():
            break
    panel.evaluate("panel => panel.scrollIntoView()")
    page.wait_for_timeout(3000)
    return panel


def measure(page: Page, panel: Locator, typed: tuple[float, ...]) -> list[float]:
    handle = panel.locator(".noUi-handle").first
    readout = panel.locator(".widget-readout, .soilmech-readout input").filter(visible=True).first
    panel.evaluate(STOPWATCH)
    handle.focus()
    visited = {handle.get_attribute("aria-valuetext")}

    def press(key: str) -> float | None:
        page.wait_for_timeout(PAUSE_MS)
        page.evaluate(WIND_UP)
        page.keyboard.press(key)
        delay: float | None = page.evaluate("window.delay")
        return delay

    def move(key: str) -> float | None:
        delay, position = press(key), handle.get_attribute("aria-valuetext")
        is_new = position not in visited
        visited.add(position)
        return delay if is_new else None

    def enter(value: float) -> float | None:
        readout.fill(str(value))
        return press("Enter")

    runs = [list(map(move, ARROWS)), list(map(move, JUMPS)), list(map(enter, typed))]
    return [statistics.median(filter(None, delays)) for delays in runs]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--checkout", type=Path, help="another checkout, with its own .venv")
    checkout = parser.parse_args().checkout
    python = checkout / ".venv" / "bin" / "python" if checkout else Path(sys.executable)
    chromium = os.environ.get("SOILMECH_CHROMIUM") or shutil.which("chromium")
    env = {"PATH": f"{python.parent}{os.pathsep}{os.environ['PATH']}", "PYTHONPATH": ""}
    expect.set_options(timeout=60_000)
    print(f"{'lesson':30}{'arrow, ms':>12}{'jump, ms':>12}{'typed, ms':>12}")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        port = free_port()
        url = f"http://127.0.0.1:{port}"
        command = [python, "-m", "soilmech", "start", folder, "--lang", "ru", "--no-browser", "--port", str(port)]
        with contextlib.redirect_stdout(io.StringIO()), serving(command, f"{url}/api", cwd=folder, env=env):
            browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
            for lesson, typed in TYPED.items():
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                page.set_default_timeout(60_000)
                medians = measure(page, open_panel(page, url, lesson), typed)
                print(f"{lesson:30}", *(f"{each:12.0f}" for each in medians), sep="", file=sys.__stdout__, flush=True)
                page.close()
            browser.close()


if __name__ == "__main__":
    main()
