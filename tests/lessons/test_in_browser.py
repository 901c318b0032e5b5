"""A lecturer at a projector of 1366 × 768: `soilmech start`, real JupyterLab and Chromium."""

import os
import sys
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from support.jupyterlab import run_all_cells
from support.servers import TOKEN, free_port, serving
from tools import lessons

LANG = os.environ.get("SOILMECH_PANELS_LANG", "ru")
"""Russian is the longer, so it is the one that is measured on every run."""
SMALLEST_FIGURE = 0.7
NEXT_LESSON = """
import sys
sys.path.insert(0, {root!r})
from tools import lessons, lesson_panels
import ipywidgets
ipywidgets.Widget.close_all()
waiting = globals().get("waiting") or iter(lessons.sources({names!r}))
source = next(waiting)
lesson_panels.panels_of(source, {lang!r})
print("shown", source.stem)
"""
MEASURE = """(panel) => {
    const box = (selector) => panel.querySelector(selector)?.getBoundingClientRect();
    const whole = panel.getBoundingClientRect(), lines = panel.querySelector(".soilmech-steps");
    const inside = (part) => part.right <= whole.right + 1 && part.bottom <= whole.bottom + 1;
    const image = panel.querySelector(".soilmech-figure img"), figure = box(".soilmech-figure img");
    return {
        spare: panel.closest(".jp-WindowedPanel-outer").clientHeight - whole.height,
        cut: [...panel.querySelectorAll(".soilmech-control, .soilmech-card, math, button")]
            .filter((part) => !part.closest(".soilmech-prop") && !inside(part.getBoundingClientRect())).length,
        // The prop is as high as the lines get at the ends of the sliders.
        hiddenLines: lines && Math.max(lines.scrollHeight, lines.previousSibling.scrollHeight) - lines.clientHeight,
        cards: lines?.querySelectorAll(".soilmech-card, .soilmech-remark").length,
        scale: image && Math.min(figure.width / image.naturalWidth, figure.height / image.naturalHeight),
    };
}"""
TURN_ALL = """(slides) => {
    const main = slides.querySelector("main"), faults = new Set();
    for (let stop = null; stop !== slides.dataset.stop; ) {
        stop = slides.dataset.stop;
        slides.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
        const slide = slides.querySelector("section.current");
        if (main.scrollHeight > main.clientHeight + 1 || main.scrollWidth > main.clientWidth + 1) {
            faults.add(slide.innerText.slice(0, 40));
        }
    }
    return { faults: [...faults], counter: slides.querySelector("output").textContent.split(" / ") };
}"""
HOLD_MESSAGES = """() => {
    const send = WebSocket.prototype.send, held = [];
    WebSocket.prototype.send = function (message) { held.push([this, message]); };
    window.letGo = () => {
        WebSocket.prototype.send = send;
        held.forEach(([socket, message]) => socket.send(message));
    };
}"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    port = free_port()
    folder = tmp_path_factory.mktemp("lab") / "Мой курс"
    command = [sys.executable, "-m", "soilmech", "start", folder, "--lang", "ru", "--no-browser", "--port", str(port)]
    with serving(command, f"http://127.0.0.1:{port}/api"):
        yield f"http://127.0.0.1:{port}", folder


@pytest.fixture
def projector(page):
    page.set_viewport_size({"width": 1366, "height": 768})
    return page


def test_a_lecturer_moves_a_slider_and_steps_through_the_solution(lab, projector):
    (url, _), page, elsewhere = lab, projector, []
    page.on("request", lambda request: request.url.startswith((url, "blob:", "data:")) or elsewhere.append(request.url))
    page.goto(f"{url}/?token={TOKEN}")
    page.get_by_role("link", name="Вид и консистенция глинистого грунта").click()
    lesson = page.locator(".jp-NotebookPanel", has=page.locator("h1", has_text="Пример 4"))
    # The committed outputs are typeset before anything runs.
    expect(lesson.locator(".jp-OutputArea mjx-container").first).to_be_attached()
    run_all_cells(page, lesson)
    expect(lesson.locator(".soilmech-slides")).to_be_attached()
    sliders = lesson.locator(".soilmech-panel", has=page.locator(".soilmech-steps"))
    work_the_sliders(sliders)
    move_faster_than_the_kernel(page, sliders)
    step_through(page, lesson.locator(".soilmech-panel", has=page.locator(".soilmech-slides")))
    assert elsewhere == []


def work_the_sliders(panel):
    steps, figure = panel.locator(".soilmech-steps"), panel.locator("img.widget-image")
    panel.evaluate("panel => panel.scrollIntoView()")
    expect(steps).to_contain_text("суглинок")
    first_picture, size = figure.get_attribute("src"), figure.bounding_box()["height"]
    water, plastic_limit, liquid_limit = panel.locator(".noUi-handle").all()
    water.press("ArrowRight")
    expect(steps).to_contain_text("0,55")
    expect(figure).not_to_have_attribute("src", first_picture)
    expect(steps.locator("math").first).to_be_visible()

    typed, lower, upper = panel.locator(".soilmech-readout input").all()
    typed.fill("0,26")
    typed.press("Enter")
    expect(steps).to_contain_text("0,80")
    liquid_limit.press("Home")
    expect(steps).to_contain_text("должна быть больше")
    expect(upper).to_have_value(lower.input_value())
    expect(figure).to_be_hidden()
    assert figure.evaluate("image => image.clientHeight") == pytest.approx(size, abs=1)
    liquid_limit.press("End")
    expect(steps).to_contain_text("глина")
    expect(plastic_limit).to_have_attribute("aria-valuetext", "0.18")
    panel.get_by_role("button", name="Вернуть исходные").click()
    expect(typed).to_have_value("0,230")


def move_faster_than_the_kernel(page, panel):
    """w = 0.23 between limits of 0.18 and 0.28, so each step of 0.005 adds 0.05 to I_L."""
    water, typed = panel.locator(".noUi-handle").first, panel.locator(".soilmech-readout input").first
    lines = panel.locator(".soilmech-steps, .soilmech-lines > .soilmech-early").filter(visible=True)
    picture, kernels_picture = (
        panel.locator(".soilmech-figure img").filter(visible=True),
        panel.locator(".widget-image"),
    )
    water.press("ArrowRight")
    expect(panel.locator("[data-handles^='[0.255,']")).to_be_attached()
    place = kernels_picture.bounding_box()

    page.evaluate(HOLD_MESSAGES)
    for liquidity in ("0,60", "0,65"):
        water.press("ArrowRight")
        expect(lines).to_contain_text(liquidity)
    expect(kernels_picture).to_be_hidden()
    assert picture.bounding_box() == place
    assert typed.evaluate("(field) => getComputedStyle(field.parentNode, '::after').content") == '"0,245"'
    early = panel.locator(".soilmech-figure").screenshot()
    page.evaluate("letGo()")
    expect(kernels_picture).to_be_visible()
    expect(lines).to_contain_text("0,65")
    assert panel.locator(".soilmech-figure").screenshot() == early

    # The handle goes to the nearest step, whose frame is in the page but is not the one for this value.
    typed.fill("0,251")
    typed.press("Enter")
    expect(lines).to_contain_text("0,71")
    expect(kernels_picture).to_be_visible()


def step_through(page, panel):
    slides = panel.locator(".soilmech-slides")
    slide = slides.locator("section.current")
    shown = slide.locator(".turn").filter(visible=True)
    panel.evaluate("panel => panel.scrollIntoView()")
    slides.get_by_role("button", name="Дальше").click()
    expect(slide).to_contain_text("Число пластичности")
    expect(shown).to_have_count(0)
    for count, words in enumerate(("wL", "0,28", "0,10"), start=1):
        page.keyboard.press("ArrowRight")
        expect(shown).to_have_count(count)
        expect(shown.last).to_contain_text(words)
        expect(slides.locator("img.scheme")).to_be_in_viewport(ratio=0.99)
        expect(shown.last).to_be_in_viewport(ratio=0.99)
    assert shown.last.evaluate("turn => parseFloat(getComputedStyle(turn).fontSize)") >= 24
    page.keyboard.press("ArrowLeft")
    expect(shown).to_have_count(2)
    page.keyboard.press("End")
    expect(slide).to_contain_text("тугопластичный")
    expect(slides.locator("img.result")).to_be_visible()

    liquid_limit = panel.locator(".soilmech-readout input").nth(1)
    liquid_limit.fill("0,4")
    liquid_limit.press("Enter")
    expect(slides.locator("output")).to_have_text("1 / 6")
    slides.press("End")
    expect(slides.locator("aside")).to_contain_text("глина")


def test_every_panel_fits_the_screen(lab, projector):
    (url, folder), page = lab, projector
    names = [source.stem for source in lessons.sources() if "sm.explore(" in source.read_text(encoding="utf-8")]
    cell = nbformat.v4.new_code_cell(NEXT_LESSON.format(root=str(lessons.ROOT), names=names, lang=LANG))
    cell.metadata = {"jupyter": {"source_hidden": True}}
    metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=metadata), folder / "panels.ipynb")
    page.goto(f"{url}/lab/tree/panels.ipynb?token={TOKEN}&reset")
    notebook = page.locator(".jp-NotebookPanel", has=page.locator(".jp-InputPlaceholder"))
    faults = []
    for name in names:
        run_all_cells(page, notebook)
        expect(notebook.locator(".jp-OutputArea")).to_contain_text(f"shown {name}")
        panels = notebook.locator(".soilmech-panel")
        expect(panels).to_have_count(2 if name.startswith(("practice", "textbook")) else 1)
        page.wait_for_function("document.querySelector('.soilmech-figure img')?.naturalWidth")
        faults += [(name, fault) for panel in panels.all() for fault in faults_of(panel, name)]
    assert faults == []


def faults_of(panel, name):
    found, slides = panel.evaluate(MEASURE), panel.locator(".soilmech-slides")
    print(name, found)
    if slides.count():
        turned = slides.evaluate(TURN_ALL)
        assert turned["counter"][0] == turned["counter"][1]
        yield from turned["faults"]
    elif found["hiddenLines"] > 1 or not found["cards"] or found["scale"] < SMALLEST_FIGURE:
        yield found
    if found["spare"] < 0 or (found["cut"] and not slides.count()):
        yield found
    if folder := os.environ.get("SOILMECH_SCREENSHOTS"):
        panel.screenshot(path=Path(folder) / f"{name}-{'slides' if slides.count() else 'sliders'}.png")
