"""A lecturer's first minutes: `soilmech start`, a lesson, a slider, in real JupyterLab and Chromium."""

import sys

import pytest
from playwright.sync_api import expect

from support.jupyterlab import run_all_cells
from support.servers import TOKEN, free_port, serving


@pytest.fixture
def lab(browser, tmp_path):
    port = free_port()
    folder = tmp_path / "Мой курс"
    command = [sys.executable, "-m", "soilmech", "start", folder, "--lang", "ru", "--no-browser", "--port", str(port)]
    with serving(command, f"http://127.0.0.1:{port}/api"):
        yield f"http://127.0.0.1:{port}"


def test_a_slider_reworks_typeset_steps_and_one_figure(lab, page):
    elsewhere = []
    page.on("request", lambda request: request.url.startswith((lab, "blob:", "data:")) or elsewhere.append(request.url))
    page.goto(f"{lab}/?token={TOKEN}")
    page.get_by_role("link", name="Вид и консистенция глинистого грунта").click()
    lesson = page.locator(".jp-NotebookPanel", has=page.locator("h1", has_text="Пример 4"))
    # The committed outputs are typeset before anything runs.
    expect(lesson.locator(".jp-OutputArea mjx-container").first).to_be_attached()

    run_all_cells(page, lesson)
    steps = lesson.locator(".soilmech-steps")
    expect(steps).to_contain_text("суглинок тугопластичный")
    figure = lesson.locator("img.widget-image")
    first_picture = figure.get_attribute("src")

    water, liquid_limit, _ = lesson.locator(".noUi-handle").all()
    water.press("ArrowRight")
    expect(steps).to_contain_text("суглинок мягкопластичный")
    expect(figure).not_to_have_attribute("src", first_picture)
    expect(steps.locator("mjx-container").first).to_be_visible()
    expect(steps).not_to_contain_text("\\frac")
    expect(steps.locator("mjx-merror")).to_have_count(0)

    liquid_limit.press("Home")
    expect(steps).to_contain_text("должна быть больше")
    liquid_limit.press("End")
    expect(steps).to_contain_text("глина полутвёрдая")
    expect(figure).to_have_count(1)
    expect(lesson.locator(".jp-CodeCell", has=page.locator(".soilmech-steps")).locator("img")).to_have_count(1)
    assert elsewhere == []
