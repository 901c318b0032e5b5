"""A class graded with the release opens whole. Its students are simulated.

It has hw1 and the authoring example, a resubmission, late work, an extension, an accepted variant, a damaged file, a
file with no owner, manual grades, extra credit and comments. Commands run in processes of their own, since an
instructor's module stays loaded.
"""

import csv
import io
import json
import shutil
import subprocess
import sys
import zipfile

import pytest
from nbgrader.api import Gradebook

from promises.stored import code_of, contents, unpack

SOILGRADE = [sys.executable, "-c", "import sys, soilgrade.cli; sys.exit(soilgrade.cli.main())"]
COLUMNS = ("Баллы", "Максимум", "Процент", "Оценка", "Статус", "Опоздание, сут", "Штраф", "ФИО")


def soilgrade(root, verb, *arguments):
    done = subprocess.run([*SOILGRADE, verb, root, *arguments], capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def marks(root):
    rows = csv.DictReader(io.StringIO((root / "export/marks.csv").read_text(encoding="utf-8-sig")), delimiter=";")
    return {(row["Задание"], row["Идентификатор"]): [row[column] for column in COLUMNS] for row in rows}


def gradebook(root):
    """All that nbgrader's own API tells of each submission."""
    found = {}
    with Gradebook(f"sqlite:///{root / 'gradebook.db'}", course_id="pgs-31") as book:
        for work in (work for assignment in book.assignments for work in assignment.submissions):
            (page,), whose = work.notebooks, (work.name, work.student_id)
            found[*whose, "times"] = work.timestamp, work.duedate, round(page.late_submission_penalty or 0, 3)
            for grade in page.grades:
                auto = grade.auto_score and round(grade.auto_score, 3)
                found[*whose, grade.name] = auto, grade.manual_score, grade.extra_credit, grade.needs_manual_grade
            found |= {(*whose, "on", one.name): one.manual_comment for one in page.comments if one.manual_comment}
    return found


def students_files(root):
    return {name: content for name, content in contents(root).items() if name.startswith(("originals/", "submitted/"))}


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    """Only read."""
    return unpack("class", tmp_path_factory.mktemp("released"))


@pytest.fixture(scope="module")
def regraded(tmp_path_factory):
    root = unpack("class", tmp_path_factory.mktemp("regraded"))
    shutil.rmtree(root / "export")
    soilgrade(root, "grade", "--force", "--jobs", "1")
    soilgrade(root, "export")
    return root


def test_the_stored_class_holds_what_these_tests_rely_on(released):
    book = gradebook(released)
    assert book["hw1", "0012", "conclusion"][1:3] == (2, 0.5)
    assert book["hw1", "21-345", "task7"][:2] == (1, 0.5)
    assert book["hw1", "21-345", "on", "conclusion"] == "Не сказано о просадочности."
    assert marks(released)["hw1", "21/345"][5:7] == ["2", "2,88"]
    assert book["hw1", "0014", "times"][1].day == 8


def test_regrading_gives_the_same_marks(released, regraded):
    assert marks(regraded) == marks(released)


def test_regrading_keeps_manual_grades_comments_and_extensions(released, regraded):
    assert gradebook(regraded) == gradebook(released)


def test_regrading_keeps_every_file_handed_in(released, regraded):
    before, after = students_files(released), students_files(regraded)
    assert [name for name in before if after.get(name) != before[name] and not name.endswith("ledger.json")] == []


def test_feedback_still_carries_the_instructors_comments(regraded):
    with zipfile.ZipFile(regraded / "export/hw1-feedback.zip") as archive:
        pages = "".join(archive.read(name).decode() for name in archive.namelist() if name.endswith(".html"))
    for comment in ("Хороший вывод", "Не сказано о просадочности.", "Ответ верен, но хода решения нет."):
        assert pages.count(comment) == 1


def test_before_any_regrading_the_class_exports_and_reports(released, tmp_path):
    """A new version may ask for regrading first, as documented, but gives no other mark and touches no grade."""
    root = unpack("class", tmp_path)
    soilgrade(root, "export")
    soilgrade(root, "report")
    before, after = marks(released), marks(root)
    assert after.keys() == before.keys()
    assert [key for key in before if after[key] != before[key] and after[key][4] != "не проверено"] == []
    assert gradebook(root) == gradebook(released)
    assert "hw1" in (root / "export/report.html").read_text(encoding="utf-8")


def test_the_term_goes_on(released, tmp_path):
    """The ledger still knows whose each file is, and which version is in force."""
    root = unpack("class", tmp_path)
    assert "заметки.ipynb" in soilgrade(root, "assign", "hw1")
    soilgrade(root, "assign", "hw1", "4=0017")
    soilgrade(root, "issue", "hw1")
    soilgrade(root, "grade", "--jobs", "1")
    soilgrade(root, "export")
    before, after = marks(released), marks(root)
    assert [key for key in before if after[key] != before[key]] == [("hw1", "0017")]
    assert after["hw1", "0017"][0] == "0"
    assert gradebook(released).items() <= gradebook(root).items()
    assert code_of(root / "source/hw1/hw1.ipynb") == code_of(released / "source/hw1/hw1.ipynb")
    old, new = (json.loads((one / "originals/hw1/ledger.json").read_bytes())["deliveries"] for one in (released, root))
    assert [(one["files"], one["time"], one["student"]) for one in new] == [
        (one["files"], one["time"], one["student"] or "0017") for one in old
    ]


def test_plain_nbgrader_still_reads_the_stored_configuration(released, tmp_path):
    root = unpack("class", tmp_path)
    command = [sys.executable, "-m", "nbgrader", "autograde", "hw1", "--student", "21-345", "--force"]
    shutil.rmtree(root / "autograded/21-345")
    done = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8", errors="replace", check=False)
    assert (root / "autograded/21-345/hw1/hw1.ipynb").is_file(), done.stderr
    assert gradebook(root) == gradebook(released)
