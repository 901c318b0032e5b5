"""From the dean's roster and Moodle's zip to the filled worksheet; and the same through nbgrader's exchange."""

import csv
import io
import shutil
import sys
import zipfile
from pathlib import Path

import pytest

from soilgrade.actions.marking import save_score
from soilgrade.classroom.folder import ClassFolder
from soilgrade.packing import zipped
from support import damage
from support.classes import add_settings, as_bytes, cell_of, exported, nbgrader, soilgrade, work_of

ROSTER = """Список группы ПГС-31;;

Ф.И.О.;Номер зачётки;Эл. почта
Образцов Иван Петрович;0012;one@example.org
Образцов Иван Ильич;0013;two@example.org
Примерова Алёна Ивановна;21/345;
Условный Олег;0015;
Пробная Анна;0016;
Тестов Пётр;0017;
"""
HEADER = (
    "Идентификатор;Полное имя;Адрес электронной почты;Статус;Оценка;Максимальная оценка;Оценка может быть изменена;"
    "Последнее изменение (ответ);Последнее изменение (оценка);Отзыв в виде комментария"
)
ON_TIME, LATE = "понедельник, 1 марта 2027, 23:58", "вторник, 2 марта 2027, 00:30"
PARTICIPANTS = {
    "0012": (71, "Иван Образцов", "one@example.org", ON_TIME),
    "0013": (72, "Иван Образцов", "two@example.org", ON_TIME),
    "21/345": (73, "Алена Примерова", "", LATE),
    "0015": (74, "Олег Условный", "", ON_TIME),
    "0016": (75, "Анна Пробная", "", "-"),
    "0017": (76, "Петя Т.", "", ON_TIME),
}


def rows_of(path):
    return list(csv.reader(io.StringIO(path.read_bytes().decode("utf-8-sig"), newline=""), delimiter=";"))


def moodle_folder(student):
    number, name, *_ = PARTICIPANTS[student]
    return f"{name}_{number}_assignsubmission_file_"


def test_from_a_windows_roster_and_a_moodle_zip_to_the_filled_worksheet(tmp_path, capsys):
    root, worksheet, archive = tmp_path / "ПГС 31", tmp_path / "Оценки.csv", tmp_path / "Работы.zip"
    (tmp_path / "список.csv").write_bytes(ROSTER.encode("cp1251"))
    soilgrade("init", root, tmp_path / "список.csv", "--seed", "весна")
    add_settings(root, "[homework.hw1]\ndeadline = 2027-03-01")
    soilgrade("issue", root, "hw1")
    assert (root / "handouts/hw1/task-sheets.html").read_text(encoding="utf-8").count("Образцов Иван") == 2
    assert "Примерова" in (root / "handouts/hw1/answer-key.html").read_text(encoding="utf-8")

    files, points = {f"{moodle_folder('0015')}/hw1.ipynb": b'{"cells": [{"cell_'}, {}
    for student, profile, name, encoding, accidents in (
        ("0012", "excellent", "ДЗ 1 (2).ipynb", "utf-8-sig", [damage.duplicated_cells, damage.another_kernel]),
        ("0013", "careless", "hw1.ipynb.txt", "utf-16", [damage.crash_after_answers, damage.stripped_metadata]),
        ("21/345", "good", "hw1.ipynb", "cp1251", [damage.widget_state, damage.shuffled_cells]),
        ("0017", "weak", "hw1.ipynb", "utf-8", [damage.warnings, damage.deleted_locked_cells, damage.added_cells]),
    ):
        notebook, points[student] = work_of(root, student, profile)
        for accident in accidents:
            accident(notebook)
        files[f"{moodle_folder(student)}/{name}"] = as_bytes(notebook, encoding)
    archive.write_bytes(zipped(files))
    lines = [f"Участник{n};{name};{mail};Ответ;;100,00;Да;{time};-;" for n, name, mail, time in PARTICIPANTS.values()]
    worksheet.write_bytes("\r\n".join([HEADER, *lines, ""]).encode("utf-8-sig"))

    soilgrade("collect", root, "hw1", archive, "--worksheet", worksheet)
    assert "5  Петя Т._76_assignsubmission_file_ — в списке никто не подходит" in capsys.readouterr().out
    soilgrade("assign", root, "hw1", "5=0017")
    soilgrade("grade", root)
    soilgrade("export", root, "--worksheet", worksheet)

    before, after = rows_of(worksheet), rows_of(root / "export" / "hw1-moodle.csv")
    assert [row[:4] + row[5:9] for row in after] == [row[:4] + row[5:9] for row in before if row[0] != "Участник75"]
    filled = dict(zip((student for student in PARTICIPANTS if student != "0016"), after[1:], strict=True))
    most = points["0012"] + cell_of(work_of(root, "0012")[0], "conclusion")["metadata"]["nbgrader"]["points"]
    points["21/345"] *= 0.9
    for student, earned in points.items():
        assert "," in filled[student][4]
        assert float(filled[student][4].replace(",", ".")) == pytest.approx(100 * earned / most, abs=0.06)
    assert filled["0015"][4] == ""
    assert filled["0015"][9].startswith("Не проверено. Файл «hw1.ipynb» повреждён")
    with zipfile.ZipFile(root / "export" / "hw1-feedback.zip") as pages:
        assert {name.partition("/")[0] for name in pages.namelist()} == {name.partition("/")[0] for name in files}
        assert "Образцов Иван Ильич" in pages.read(f"{moodle_folder('0013')}/hw1-feedback.html").decode()


@pytest.mark.skipif(sys.platform == "win32", reason="nbgrader has no exchange on Windows")
def test_through_the_exchange(fresh, tmp_path):
    soilgrade("issue", fresh, "hw1", "--exchange")
    (course,) = (fresh / "exchange").iterdir()
    home = tmp_path / "home"
    home.mkdir()
    (home / "nbgrader_config.py").write_text(
        f"c = get_config()\nc.Exchange.root = {str(course.parent)!a}\nc.Exchange.cache = {str(tmp_path / 'cache')!a}\n"
        f"c.CourseDirectory.course_id = {course.name!a}\n"
        "import nbgrader.utils\nnbgrader.utils.get_osusername = lambda: 'sim01'\n",
        encoding="utf-8",
    )
    shutil.copytree(course / "outbound" / "hw1", home / "hw1")
    notebook, points = work_of(fresh, "sim01")
    (home / "hw1" / "hw1.ipynb").write_bytes(as_bytes(notebook))
    assert nbgrader(home, "submit", "hw1").returncode == 0
    soilgrade("collect", fresh, "hw1", "--exchange")
    soilgrade("grade", fresh)
    assert float(exported(fresh)["sim01"]["Points"]) == points
    soilgrade("export", fresh, "--exchange")
    assert nbgrader(home, "fetch_feedback", "hw1").returncode == 0
    (page,) = home.glob("hw1/feedback/*/hw1.html")
    assert "Student-01" in page.read_text(encoding="utf-8")


@pytest.mark.parametrize("guide", ["instructor.md", "ru/instructor.md"])
def test_the_guides_commands_work(tmp_path, monkeypatch, guide):
    monkeypatch.chdir(tmp_path)
    text = (Path(__file__).parents[2] / "docs" / guide).read_text(encoding="utf-8")
    Path("roster.csv").write_text(ROSTER, encoding="utf-8")
    Path("grades.csv").write_text(f"{HEADER}\nУчастник74;Олег Условный;;;;20,00;Да;-;-;\n", encoding="utf-8")
    for command in text.partition("```sh\n")[2].partition("```")[0].splitlines():
        if "collect" in command:
            notebook, points = work_of(Path("pgs-31"), "0015")
            Path("moodle.zip").write_bytes(zipped({f"{moodle_folder('0015')}/hw1.ipynb": as_bytes(notebook)}))
        if "export" in command:  # The guide has the conclusions marked on the desk here.
            save_score(ClassFolder.open(Path("pgs-31")), "hw1", "0015", "conclusion", 0)
        soilgrade(*command.split()[1:])
    assert f"{points:g}" in rows_of(Path("pgs-31/export/hw1-moodle.csv"))[1][9]
    assert Path("pgs-31/export/report.html").exists()
