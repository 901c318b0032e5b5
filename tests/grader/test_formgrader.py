"""Formgrader and the pages, in a real browser."""

import shutil

import pytest

from support.classes import (
    SOILGRADE,
    cell_of,
    exported,
    feedback,
    new_cell,
    soilgrade,
    stored_points,
    submit,
    work_of,
)
from support.servers import TOKEN, free_port, serving

expect = pytest.importorskip("playwright.sync_api").expect
MARKUP = '<img src=x onerror="window.ran=1"><script>window.ran=1</script> [a](javascript:window.ran=1) $x$'


def with_markup_everywhere(notebook):
    cell_of(notebook, "conclusion")["source"] = f"The sand is loose.\n\n{MARKUP}"
    shown = f"from IPython.display import *\nprint({MARKUP!r})\ndisplay(HTML({MARKUP!r}), Javascript('window.ran=1'))"
    notebook["cells"] += [new_cell(MARKUP, "markdown"), new_cell(MARKUP, "raw"), new_cell(shown)]
    cell_of(notebook, "task1-answer")["source"] += f"\nraise ValueError({MARKUP!r})"
    return notebook


def test_autograde_and_hand_grade_in_formgrader(graded, page):
    notebook, points = work_of(graded, "sim05", "careless")
    submit(graded, "sim05", with_markup_everywhere(notebook), "моя работа.ipynb")
    shutil.rmtree(graded / "autograded" / "sim05")
    port = free_port()
    address = f"http://127.0.0.1:{port}"
    page.route(lambda url: not url.startswith((address, "file:")), lambda route: route.abort())
    command = [*SOILGRADE, "open", graded, "--root", graded.parent, "--no-browser", "--port", str(port)]
    with serving(command, f"{address}/api"):
        page.goto(f"{address}/lab?token={TOKEN}")
        page.get_by_role("menuitem", name="Nbgrader").click()
        page.get_by_role("menuitem", name="Formgrader", exact=True).click()
        expect(page.frame_locator("iframe").get_by_role("link", name="hw1")).to_be_visible(timeout=120_000)

        page.goto(f"{address}/formgrader/manage_submissions/hw1")
        page.locator("tr", has_text="sim05").locator("td.autograde a").click()
        page.get_by_text("Successfully autograded").wait_for()
        assert stored_points(graded)["sim05"] == pytest.approx(points, abs=1e-3)

        page.goto(f"{address}/formgrader/manage_students/sim05/hw1")
        page.locator("td.name a").click()
        page.get_by_text("The sand is loose.").wait_for()
        page.wait_for_function("document.getElementById('task1').placeholder !== ''")
        page.wait_for_function("formgrader.loaded")
        page.locator("#conclusion").press_sequentially("1x")
        page.locator("#conclusion").blur()
        expect(page.locator("#conclusion")).to_have_value("")
        for field, value, saved in (
            ("#conclusion", "1,5", "/api/grade/"),
            ("#conclusion-comment", "Why?", "/comment/"),
        ):
            with page.expect_response(lambda response, saved=saved: saved in response.url):
                page.locator(field).press_sequentially(value)
                page.locator(field).blur()
        assert page.evaluate("window.ran") is None
        assert page.locator("a[href^='javascript:window'], img[src='x']").count() == 0
        with page.expect_response(lambda response: response.url.endswith("/flag")):
            page.keyboard.press("Control+Shift+F")
        here = page.url.partition("?")[0]
        page.keyboard.press("Control+.")
        page.wait_for_url(lambda url: not url.startswith(here))

    soilgrade("grade", graded, "--force")
    row = exported(graded)["sim05"]
    assert (float(row["Points"]), row["Status"]) == (pytest.approx(points + 1.5, abs=0.006), "graded")
    assert "Why?" in feedback(graded, "sim05")
    page.goto((graded / "feedback" / "sim05" / "hw1" / "hw1.html").as_uri())
    assert MARKUP in page.inner_text("body")
    assert page.locator("script, img").count() == 0
