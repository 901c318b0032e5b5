"""From a key press to the new picture, in Chromium: `python -m benchmarks.sliders [--checkout DIR]`.

JupyterLab is started from the checkout's `.venv`, at 1366 × 768, and the first slider of examples 14, 19 and 4.1 is
worked. The clock runs in the page, from the key's event to the first frame after the new picture has loaded. "Arrow"
is a run of arrow keys 0.6 s apart, for which the kernel may draw ahead; "jump" is a move that it cannot foresee. Only
positions that the slider has not been at are counted. The figures are medians.
"""

import argparse
import contextlib
import io
import os
import shutil
import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, sync_playwright
from playwright.sync_api import TimeoutError as PlaywrightTimeout

from tests.support.jupyterlab import run_all_cells
from tests.support.servers import TOKEN, free_port, serving

LESSONS = ("practice-14-strip-footing", "practice-19-settlement", "textbook-4.1-clay-site")
JUMPS = ("PageUp", "PageUp", "ArrowLeft", "PageDown", "PageDown", "PageDown")
ARROWS = ("ArrowRight",) * 15
PAUSE_MS = 600
STOPWATCH = """(image) => {
    window.delays = [];
    let pressed;
    document.addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
    image.addEventListener("load", () => requestAnimationFrame(() => window.delays.push(performance.now() - pressed)));
}"""


def measure(page: Page, url: str, lesson: str) -> tuple[float, float]:
    page.goto(f"{url}/lab/tree/course/ru/{lesson}.ipynb?token={TOKEN}&reset")
    notebook = page.locator(".jp-NotebookPanel", has=page.locator("h1", has_text="Пример"))
    run_all_cells(page, notebook)
    handle = notebook.locator(".noUi-handle").first
    while not handle.count():  # JupyterLab makes a cell's widgets only near the visible part of the notebook.
        notebook.locator("h2", has_text="Исследуйте").evaluate_all("found => found[0]?.scrollIntoView()")
        page.wait_for_timeout(1000)
    page.locator("#jp-main-statusbar").get_by_text("| Простаивает").wait_for()
    page.wait_for_timeout(5000)
    handle.evaluate("handle => handle.closest('.jp-OutputArea').scrollIntoView()")
    handle.focus()
    notebook.locator("img.widget-image").first.evaluate(STOPWATCH)
    visited = {handle.get_attribute("aria-valuetext")}

    def press(key: str) -> Any:
        page.wait_for_timeout(PAUSE_MS)
        page.evaluate("window.delays = []")
        page.keyboard.press(key)
        with contextlib.suppress(PlaywrightTimeout):  # A small move may leave the picture as it was.
            page.wait_for_function("window.delays.length", polling=200, timeout=3000)
        position = handle.get_attribute("aria-valuetext")
        is_new = position not in visited
        visited.add(position)
        return is_new and page.evaluate("window.delays[0]")

    jumps, arrows = ([press(key) for key in keys] for keys in (JUMPS, ARROWS))
    return statistics.median(filter(None, arrows[1:])), statistics.median(filter(None, jumps))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--checkout", type=Path, help="another checkout, with its own .venv")
    checkout = parser.parse_args().checkout
    python = checkout / ".venv" / "bin" / "python" if checkout else Path(sys.executable)
    chromium = os.environ.get("SOILMECH_CHROMIUM") or shutil.which("chromium")
    env = {"PATH": f"{python.parent}{os.pathsep}{os.environ['PATH']}", "PYTHONPATH": ""}
    print(f"{'lesson':30}{'arrow, ms':>12}{'jump, ms':>12}")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        port = free_port()
        url = f"http://127.0.0.1:{port}"
        command = [python, "-m", "soilmech", "start", folder, "--lang", "ru", "--no-browser", "--port", str(port)]
        with contextlib.redirect_stdout(io.StringIO()), serving(command, f"{url}/api", cwd=folder, env=env):
            browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
            for lesson in LESSONS:
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                page.set_default_timeout(120_000)
                arrow, jump = measure(page, url, lesson)
                print(f"{lesson:30}{arrow:12.0f}{jump:12.0f}", file=sys.__stdout__, flush=True)
                page.close()
            browser.close()


if __name__ == "__main__":
    main()
