"""One student's days on the site, in order, at a phone's width. Every other host is refused."""

import io
import json
import re
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from soilgrade.actions.create import issue
from soilgrade.actions.settings import change_setting
from soilgrade.classroom.folder import ClassFolder
from soilgrade.desk.page import Desk
from support.classes import cell_of, soilgrade, stored_points
from support.static_site import ADDRESS, cell, hosting, output, run, wait_until, write

STUDENT = "zk-90417"
HOME = f"{ADDRESS}group/"
# What the self-check shows and expects for two pinned cases of every task. It runs in the browser and here.
SAMPLE = """
import hashlib, json
from soilmech.homework import homeworks
from soilmech.homework.variants.cases import find_case, read_pins

def fingerprint(homework, task, number):
    case = find_case(homework, task, number).for_self_check()
    key = {name: f"{value:.9g}" if isinstance(value, float) else str(value)
           for name, value in case.key().items() if not callable(value)}
    return hashlib.sha256(json.dumps([case.data, case.statement_html("ru"), key]).encode()).hexdigest()[:8]

sample = {f"{homework.id}/{task.id}/{number}": fingerprint(homework, task, number)
          for homework in homeworks().values() for task in homework.tasks if task.id in read_pins(homework)
          for number in (17, 803)}
"""


@pytest.fixture(scope="module")
def visit(browser, published):
    with hosting(published[1].parent) as (proxy, requests):
        context = browser.new_context(proxy=proxy, viewport={"width": 390, "height": 800})
        context.set_default_timeout(120_000)
        asked = []
        context.on("request", lambda request: asked.append(request.url))
        yield context.new_page(), requests, asked
        context.close()


@pytest.fixture
def page(visit):
    page, _, asked = visit
    yield page
    assert [address for address in asked if not address.startswith((ADDRESS, "blob:", "data:"))] == []
    assert f"{HOME}python/pyodide.asm.wasm" in asked


def open_from_home(page, title):
    page.goto(HOME)
    page.get_by_role("link", name=title).first.click()


def run_all(page, command="runmenu:run-all"):
    page.get_by_role("menuitem", name="Выполнить").click()
    page.locator(f"[data-command='{command}']").click()


def download(page, path):
    with page.expect_download() as started:
        page.get_by_role("button", name="Скачать для сдачи").click()
    started.value.save_as(path / started.value.suggested_filename)
    return path / started.value.suggested_filename


def answers(folder, homework, keys):
    key = folder.variant(folder.homework(homework), folder.enrolled(STUDENT)).cases["task1"].key()
    return "\n".join(f"task1.{name} = {key[name]:.4f}" for name in keys)


def total(page):
    row = output(page, "hw.summary()").locator("tr", has_text="Всего")
    return float(row.locator("td").nth(1).inner_text().replace(",", "."))


def graded(folder, homework, file):
    soilgrade("collect", folder.root, homework, file.rename(file.with_stem(f"{homework} {STUDENT}")))
    soilgrade("grade", folder.root)
    return stored_points(folder.root, homework)[STUDENT]


def press_on_desk(folder, label):
    widgets = [Desk(folder.root, folder.root).widget]
    while getattr(widgets[0], "description", "") != label:
        widgets += getattr(widgets.pop(0), "children", ())
    widgets[0].click()


def test_the_site_holds_no_roster_master_key_or_grader(published):
    files = {}
    for path in filter(lambda path: path.is_file(), published[1].rglob("*")):
        files[str(path.relative_to(published[1]))] = content = path.read_bytes()
        if path.suffix == ".zip":
            archive = ZipFile(io.BytesIO(content))
            files |= {name: archive.read(name) for name in archive.namelist() if name.startswith("soil")}
    assert "soilmech/notebooks/assignments/ru/seepage/seepage.pins.json" in files
    assert [name for name in files if re.search(r"soilgrade/|roster|class\.toml|answer-key|solutions/", name)] == []
    secrets = [STUDENT.encode(), "Жуковский".encode()]
    assert [name for name, content in files.items() if any(secret in content for secret in secrets)] == []
    homework = {name: content for name, content in files.items() if re.search(r"assignments/.*ipynb$", name)}
    assert {name.rpartition("/")[2] for name in homework} == {"hw4.ipynb", "seepage.ipynb"}
    assert b"BEGIN SOLUTION" in published[0].master("hw4").read_bytes()
    assert [name for name, content in homework.items() if b"BEGIN SOLUTION" in content] == []


def test_what_a_page_imports_is_compiled_beforehand(published):
    """Compiling in the browser doubles the time that Python takes to start."""
    archives = [ZipFile(path) for path in (published[1] / "python").glob("*.zip")]
    archives += [ZipFile(io.BytesIO(one.read("packed.zip"))) for one in archives if "packed.zip" in one.namelist()]
    compiled = {name.partition(".")[0] for one in archives for name in one.namelist() if name.endswith(".pyc")}
    wanted = {"dataclasses", "IPython/core/interactiveshell", "sympy/core/add", "soilmech/steps/__pycache__/formula"}
    assert wanted - compiled == set()


def test_homework_from_the_link_to_the_mark(page, visit, published, tmp_path):
    folder = published[0]
    page.context.route("**/python/pyodide.js", lambda route: None)  # Python cannot start while this holds.
    open_from_home(page, "Задание 4")
    write(page, "student =", f'student = "{STUDENT}"')
    for text in ("student =", "Workbook(", "task1.show()"):
        run(page, text)
    expect(page.locator("#site-status")).to_contain_text("только в этом браузере. Python запускается")
    page.context.unroute_all()
    expect(output(page, "task1.show()")).to_contain_text("расчётное сопротивление")
    assert sum(size for _, _, size in visit[1]) <= 35e6

    write(page, "task1.R =", answers(folder, "hw4", ["gamma_c1", "gamma_c2", "d_1"]) + '\ntask1.R = "0,9 МПа"')
    run(page, "task1.R =")
    run(page, "task1.check()")
    expect(output(page, "task1.check()")).to_contain_text("Баллы")
    checked = output(page, "task1.check()").inner_text()
    page.keyboard.press("b")
    page.keyboard.press("Enter")
    page.keyboard.insert_text("task1.hint()  # stuck")
    run(page, "# stuck")
    expect(output(page, "# stuck")).to_contain_text("Где это в уроке")
    assert ", шаг «" in output(page, "# stuck").inner_text()
    with page.context.expect_page() as opened:
        output(page, "# stuck").get_by_role("link").first.click()
    expect(opened.value.get_by_role("heading", name=re.compile(r"^Пример \d+")).first).to_be_visible()
    opened.value.close()
    run(page, "# stuck")
    expect(output(page, "# stuck")).to_contain_text("2. ")
    wait_until(page, storage="saved")

    page.reload()
    wait_until(page, python="ready")
    run(page, "hw.summary()")
    shown = total(page)
    assert 0 < shown < 2
    assert output(page, "task1.check()").inner_text() == checked
    button = page.locator("#site-download").bounding_box()
    assert button["x"] + button["width"] <= 390 and page.evaluate("document.documentElement.scrollWidth") <= 390
    assert graded(folder, "hw4", download(page, tmp_path)) == pytest.approx(shown, abs=0.005)


def test_an_instructors_own_homework_and_a_restart(page, published, tmp_path):
    folder = published[0]
    open_from_home(page, "Фильтрация")
    write(page, "student =", f'student = "{STUDENT}"')
    write(page, "task1.i =", answers(folder, "seepage", ["i", "v"]))
    wait_until(page, python="ready")
    run_all(page, "runmenu:restart-and-run-all")
    page.locator(".jp-Dialog .jp-mod-accept").click()
    shown = total(page)
    assert 0 < shown < 3
    assert graded(folder, "seepage", download(page, tmp_path)) == pytest.approx(shown, abs=0.005)


def test_practice_and_the_same_numbers_as_under_the_grader(page):
    open_from_home(page, "Тренировка")
    write(page, "task.check()", SAMPLE + 'import soilmech\nprint(soilmech.__version__, json.dumps(sample), "end")')
    run_all(page)
    expect(output(page, "practice(")).to_contain_text("тренировочный вариант")
    here = {}
    exec(SAMPLE, here)
    expect(output(page, "fingerprint")).to_contain_text("end")
    assert json.loads(re.search(r"^\d\S+ (\{.*\})", output(page, "fingerprint").inner_text())[1]) == here["sample"]
    assert len(here["sample"]) > 100 and "seepage/task1/17" in here["sample"]


def test_a_lesson_keeps_its_figures_when_it_is_run(page):
    open_from_home(page, "Ленточный фундамент")
    expect(page.locator(".jp-RenderedMarkdown").first).to_contain_text("На сайте нет ползунков")
    run_all(page)
    expect(output(page, "sm.explore(")).to_contain_text("не перерисовываются")
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").all_inner_texts() == []
    assert page.locator(".jp-RenderedMarkdown img").first.evaluate("image => image.naturalWidth") > 300
    page.locator("a[href$='#course-contents']").click()
    expect(page.get_by_role("heading", name="Домашние задания")).to_be_visible()


def test_work_outlives_a_site_rebuilt_with_other_numbers(page, published, tmp_path, monkeypatch):
    monkeypatch.setenv("SOILMECH_LANG", "ru")  # The desk sets it.
    folder, site = published
    open_from_home(page, "Задание 4")
    before = download(page, tmp_path).rename(tmp_path / "before.ipynb")
    written = cell_of(json.loads(before.read_bytes()), "task1-answer")["source"]
    assert "МПа" in written
    page.goto(HOME)
    change_setting(folder, ("seed",), "second-seed")
    issue(folder := ClassFolder.open(folder.root), "hw4", force=True)
    issue(folder, "seepage", force=True)
    press_on_desk(folder, "Собрать сайт")
    ZipFile(folder.exports / "site.zip").extractall(site)

    open_from_home(page, "Задание 4")
    expect(page.locator("#site-notice")).to_contain_text("обновил")
    expect(cell(page, "Workbook(")).to_contain_text("second-seed")
    assert cell_of(json.loads(download(page, tmp_path).read_bytes()), "task1-answer")["source"] == written

    write(page, "task1.R =", "task1.R = 1")
    page.locator("#site-bar input").set_input_files(site / "files/assignments/ru/seepage/seepage.ipynb")
    expect(page.locator("#site-notice")).to_contain_text("не блокнот этого задания")
    page.once("dialog", lambda dialog: dialog.accept())
    with page.expect_download() as spare:
        page.locator("#site-bar input").set_input_files(before)
    assert cell_of(json.loads(spare.value.path().read_bytes()), "task1-answer")["source"] == "task1.R = 1"
    expect(cell(page, "task1.R =")).to_contain_text("МПа")
    expect(cell(page, "# stuck")).to_be_attached()
    for text in ("student =", "Workbook("):
        run(page, text)
    expect(output(page, "Workbook(")).to_contain_text(STUDENT)
    expect(cell(page, "Workbook(")).to_contain_text("second-seed")
