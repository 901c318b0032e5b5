"""A made-up class of three groups goes from its roster to the returned Moodle worksheet through the desk alone."""

import base64
import csv
import io
import json
import random
import zipfile
from urllib.parse import urljoin

import pytest
from PIL import Image

from support.classes import as_bytes, cell_of, work_of

expect = pytest.importorskip("playwright.sync_api").expect
STUDENTS = {
    "101": ("Иванова Анна", "ПГС-31"),
    "102": ("Петров Борис", "ПГС-31"),
    "103": ("Сидорова Вера", "ПГС-32"),
    "104": ("Ким Глеб", "ПГС-32"),
    "105": ("Орлов Денис", "ПГС-33"),
    "106": ("Юдина Ева", "ПГС-33"),
}
HEADER = (
    "Идентификатор,Полное имя,Адрес электронной почты,Статус,Оценка,Максимальная оценка,Оценка может быть изменена,"
    "Последнее изменение (ответ),Последнее изменение (оценка),Отзыв в виде комментария"
)
MARKUP = '<img src=x onerror="window.ran=1"> $x$ <b>песок</b>'
ON_TIME, TWO_DAYS_LATE = "воскресенье, 1 марта 2026, 22:00", "вторник, 3 марта 2026, 12:00"


def notebook_of(root, id, conclusion="Песок надёжнее.", unanswered=None):
    """Right in every task, which is 18 points, except that `unanswered` is left blank."""
    notebook = work_of(root, id)[0]
    cell_of(notebook, "conclusion")["source"] = conclusion
    if unanswered:
        cell_of(notebook, f"{unanswered}-answer")["source"] = ""
    return notebook


def with_picture(notebook):
    picture = io.BytesIO()
    Image.new("RGB", (120, 40), "tan").save(picture, "PNG")
    cell = cell_of(notebook, "conclusion")
    cell["source"] += "\n![](attachment:image.png)"
    cell["attachments"] = {"image.png": {"image/png": base64.b64encode(picture.getvalue()).decode()}}
    return notebook


def from_moodle(path, work, times, ballast=b""):
    """Moodle's zip and its worksheet."""
    with zipfile.ZipFile(path.with_suffix(".zip"), "w") as archive:
        for id, notebook in work.items():
            archive.writestr(f"{STUDENTS[id][0]}_7{id}_assignsubmission_file/hw1.ipynb", as_bytes(notebook))
        if ballast:
            archive.writestr("Иванова Анна_7101_assignsubmission_file/фото.jpg", ballast)
    rows = [
        f"Участник7{id},{name},{id}@example.org,{'Отправлено для оценивания' if id in times else 'Нет ответа'},,"
        f'"20,00",Да,"{times.get(id, "-")}",-,'
        for id, (name, _) in STUDENTS.items()
    ]
    path.with_suffix(".csv").write_text("\n".join([HEADER, *rows]), encoding="utf-8-sig")
    return path.with_suffix(".zip"), path.with_suffix(".csv")


def create_and_issue(person, files):
    roster = files / "список.csv"
    lines = [f"{name};{id};{group};{id}@example.org" for id, (name, group) in STUDENTS.items()]
    roster.write_text("\n".join(["ФИО;Номер зачётки;Группа;Почта", *lines]), encoding="cp1251")
    person.press("Создать группу", told="Сначала выберите файл")
    person.drop("выберите список", roster)
    person.press("Создать группу", told="Студентов в списке: 6")
    person.press("Выдать задание…")
    person.press("Выдать hw1", told="Задание hw1 выдано")
    assert json.loads(person.download("Файл для студентов"))["metadata"]["soilmech"]["homework"] == "hw1"

    person.field("Для всех").fill("31.02.2026")
    person.press("Сохранить сроки", told="не дата")
    person.field("Для всех").fill("1.03.2026")
    person.field("ПГС-33").fill("5.03.2026 18:00")
    person.press("Сохранить сроки", told="Сохранено")
    person.field("Студент").select_option(label="Сидорова Вера (103)")
    person.field("Новый срок").fill("08.03.2026")
    person.field("Новый срок").press("Enter")
    person.sees("Сидорова Вера (103) — 08.03.2026 23:59")


def collect_and_grade(person, files, root):
    work = {id: notebook_of(root, id) for id in ("102", "103")}
    work |= {"101": with_picture(notebook_of(root, "101", MARKUP)), "104": notebook_of(root, "104", unanswered="task2")}
    times = {"101": ON_TIME, "102": TWO_DAYS_LATE, "103": TWO_DAYS_LATE, "104": "суббота, 28 февраля 2026, 10:00"}
    # More than a websocket message may hold by default.
    archive, sheet = from_moodle(files / "first", work, times, random.Random(1).randbytes(12_000_000))
    person.go("Приём и проверка")
    person.choose("Работы:", archive)
    person.choose("Ведомость Moodle", sheet)
    assert not list(root.glob("*.part"))
    person.press("Принять работы", told="изменённых работ: 4")

    by_mail = files / "домашка.ipynb"
    by_mail.write_bytes(as_bytes(notebook_of(root, "105", unanswered="task2")))
    person.choose("Работы:", by_mail)
    person.field("Время сдачи").fill("4.03.2026 10:00")
    person.press("Принять работы")
    person.sees("Файлы без владельца: 1")
    person.view.locator(".desk-line select").select_option(label="Орлов Денис (105)")
    person.press("Назначить", told="изменённых работ: 1")
    person.press("Проверить", told="в этот раз: 5")

    archive, sheet = from_moodle(files / "second", work | {"104": notebook_of(root, "104")}, times | {"104": ON_TIME})
    person.choose("Работы:", archive)
    person.choose("Ведомость Moodle", sheet)
    person.press("Принять работы", told="Принято новых")
    person.press("Проверить", told="Ким Глеб (104): было 16, стало 18")
    return sheet


def mark_conclusions(person):
    page, keys = person.page, person.page.keyboard

    def at(name):
        expect(person.view.locator("h2")).to_contain_text(name)
        expect(page.locator(".desk-focus input:not([readonly])")).to_be_focused()

    person.go("Выводы")
    at("Иванова Анна")
    person.sees(MARKUP)
    person.sees("Полный балл: оба грунта названы")
    expect(person.view.locator(".desk-aside details[open]", has_text="Коэффициент пористости").first).to_be_visible()
    assert page.locator(".desk-answer img").evaluate("picture => picture.naturalWidth") == 120
    keys.type("5\n")
    person.sees("от 0 до 2", person.message)
    at("Иванова Анна")
    keys.type("0,5")
    keys.press("Tab")
    keys.type("Нет чисел.")
    keys.press("Alt+S")
    person.sees("Alt+1 · Нет чисел.")
    keys.press("Enter")
    for name, score in (("Петров Борис", "2"), ("Сидорова Вера", "1.5"), ("Ким Глеб", "1")):
        at(name)
        keys.type(f"{score}\n")
    at("Орлов Денис")
    keys.press("Alt+1")
    expect(person.field("Комментарий студенту")).to_have_value("Нет чисел.")
    person.field("Комментарий студенту").press("Shift+Enter")
    page.locator(".desk-nav button").first.focus()
    keys.type("ddx")  # A notebook's keys for deleting a cell.
    page.locator(".desk-answer").click()
    keys.type("1\n")
    person.sees("Все выводы оценены")
    assert page.evaluate("window.ran") is None


def list_while_files_come_and_go(page, root):
    """The server fails a whole listing if a file in it vanishes, and JupyterLab then blocks the desk with a dialog."""
    short_lived = [root / "desk-upload-1-0.part", root / "other.db-journal"]
    for path in short_lived:
        path.touch()
    listing = page.request.get(urljoin(page.url, "/api/contents")).json()
    names = {entry["name"] for entry in listing["content"]}
    assert "desk.ipynb" in names
    assert names.isdisjoint(path.name for path in short_lived)
    for path in short_lived:
        path.unlink()


def test_from_the_roster_to_the_returned_worksheet(browser, tmp_path):
    from support.desk import opened_desk

    root = tmp_path / "поток ПГС"
    with opened_desk(browser, root, "--lang", "ru") as person:
        create_and_issue(person, tmp_path)
        list_while_files_come_and_go(person.page, root)
        sheet = collect_and_grade(person, tmp_path, root)
        mark_conclusions(person)

        person.page.reload()
        person.go("Требует внимания")
        person.sees("Опоздание, сут: 2")
        person.press("Петров Борис")
        person.sees("16 из 20")
        person.view.locator("select[size]").select_option(label="17 · Орлов Денис")
        person.sees("Орлов Денис (105)")
        person.field("Задача").select_option(index=2)
        person.field("Новый балл").fill("1,25")
        person.field("Причина: её увидит студент").fill("Решение сдано на бумаге")
        person.press("Изменить балл", told="было 17, стало 18,25")

        person.go("Возврат оценок")
        person.choose("ведомость Moodle", sheet)
        person.press("Подготовить файлы", told="сначала ведомость")
        returned, feedback = person.download("hw1-moodle.csv"), person.download("hw1-feedback.zip")
        person.press("Закрыть задание", told="hw1 закрыто")
        person.go("Семестр")
        expect(person.view.locator("tr", has_text="Юдина Ева")).to_contain_text("незачёт")

    rows = csv.DictReader(io.StringIO(returned.decode("utf-8-sig")))
    assert {row["Полное имя"]: float(row["Оценка"].replace(",", ".")) for row in rows if row["Оценка"]} == {
        "Иванова Анна": 18 + 0.5,
        "Петров Борис": (18 + 2) * 0.8,  # Two days late.
        "Сидорова Вера": 18 + 1.5,  # As late, with an extension.
        "Ким Глеб": 18 + 1,  # The second attempt.
        "Орлов Денис": 16 + 1 + 1.25,  # Within his group's deadline; the appeal.
    }
    with zipfile.ZipFile(io.BytesIO(feedback)) as archive:
        pages = {name.split()[0]: archive.read(name).decode("utf-8") for name in archive.namelist()}
    assert "Нет чисел." in pages["Иванова"]
    assert "Решение сдано на бумаге" in pages["Орлов"]
