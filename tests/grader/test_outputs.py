"""Spreadsheets and the class report."""

import csv
from pathlib import Path

import pytest
from openpyxl import load_workbook

from soilgrade.classroom.folder import ClassFolder
from soilgrade.cli import main
from soilgrade.grading.assignment import Assignment
from soilgrade.marks.settling import settle
from soilgrade.output import matches
from soilgrade.output.statistics import item_statistics
from support.classes import cell_of, planted_points, soilgrade, submit, work_of


def test_spreadsheets_keep_text_as_text_and_give_no_zero_for_missing_work(graded, tmp_path):
    (tmp_path / "more.csv").write_text("ID,Full name\n007,=1+1\n", encoding="utf-8")
    soilgrade("enrol", graded, tmp_path / "more.csv")
    submit(graded, "sim02", b"{", "=SUM(1).ipynb")
    soilgrade("grade", graded)
    soilgrade("export", graded, "--lang", "ru")
    book = load_workbook(graded / "export" / "marks.xlsx")
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    summary = {row[0]: row[1:] for row in book["Сводка"].values}
    assert (summary["007"][0], *summary["007"][2:]) == ("=1+1", None, None, "не сдано")
    assert summary["sim02"][2:] == (None, None, "не проверено")
    assert summary["sim03"][2] == pytest.approx(planted_points(graded)["sim03"], abs=0.006)
    content = (graded / "export" / "marks.csv").read_bytes()
    assert content.startswith("Идентификатор;ФИО".encode("utf-8-sig"))
    rows = {row[0]: row for row in csv.reader(content.decode().splitlines(), delimiter=";")}
    assert (rows["007"][1], rows["sim02"][4]) == ("'=1+1", "")
    assert rows["sim03"][4] == f"{summary['sim03'][2]:g}".replace(".", ",")


def test_grades_and_comments_already_in_moodle_are_kept(graded, tmp_path, capsys):
    sheet = tmp_path / "grades.csv"
    sheet.write_text(
        "Identifier,Full name,Email address,Grade,Maximum grade,Grade can be changed,Feedback comments\n"
        "Participant 1,A,sim05@example.org,7.00,10.00,Yes,Seen in class\n"
        "Participant 2,B,sim01@example.org,,10.00,No,\n",
        encoding="utf-8",
    )
    filled = graded / "export" / "hw1-moodle.csv"
    soilgrade("export", graded, "--worksheet", sheet)
    header, typed, _ = sheet.read_bytes().splitlines(keepends=True)
    assert filled.read_bytes() == header
    assert "keeps 7.00 rather than 0.00" in capsys.readouterr().err
    soilgrade("export", graded, "--worksheet", sheet, "--overwrite")
    assert filled.read_bytes() == header + typed.replace(b"7.00", b"0.00")


def test_a_table_left_open_in_excel_gets_one_message(graded, monkeypatch, capsys):
    def as_on_windows(draft, target, replace=Path.replace):
        if target.suffix == ".xlsx":
            raise PermissionError(13, "Access is denied")
        replace(draft, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    assert main(["export", str(graded)]) == 2
    assert "open in Excel" in capsys.readouterr().err
    assert not list(graded.glob("export/.*"))


def test_difficulty_and_discrimination_by_hand():
    # Task 1 is (1, 1, 0, 0) against the others' totals (3, 2, 1, 1): r = 1.5 / sqrt(1 × 2.75).
    shares = [[1, 1, 1], [1, 0.5, 1], [0, 0, 1], [0, 0, 1]]
    first, _, last = item_statistics(shares, [1, 2, 1])
    assert first == pytest.approx((0.5, 1.5 / 2.75**0.5))
    assert last == (0, None)


def test_the_borrowed_variant_is_found_among_many_without_marking_against_each(graded, tmp_path, monkeypatch):
    rows = "".join(f"s{number},Student {number}\n" for number in range(60))
    (tmp_path / "more.csv").write_text(f"ID,Full name\n{rows}", encoding="utf-8")
    soilgrade("enrol", graded, tmp_path / "more.csv")
    submit(graded, "sim06", work_of(graded, "s41", "good")[0])
    soilgrade("grade", graded)
    tried, match = [], matches._match
    monkeypatch.setattr(matches, "_match", lambda result, *rest: tried.append(result.key) or match(result, *rest))
    found = matches.variant_matches(settle(Assignment.open(ClassFolder.open(graded), "hw1")))
    assert [(one.result.key, one.other.id) for one in found] == [("sim06", "s41")]
    assert tried.count("sim06") < 10


def test_the_defence_has_a_page_for_everyone_and_its_key_apart(graded, tmp_path, capsys):
    (tmp_path / "more.csv").write_text("ID,Full name,Group\nnew,<b>Late & Comer,CE-2\n", encoding="utf-8")
    soilgrade("enrol", graded, tmp_path / "more.csv")
    soilgrade("defence", graded, "hw1")
    assert "missing or not graded: 1" in capsys.readouterr().err
    pages, key = ((graded / f"export/hw1-defence{end}.html").read_text(encoding="utf-8") for end in ("", "-key"))
    sheets = pages.split("<section")[1:]
    assert [sheet.count("<h2>") for sheet in sheets] == [3] * len(ClassFolder.open(graded).roster)
    assert "&lt;b&gt;Late" in sheets[-1] and "Your answer" not in sheets[-1] and "Your answer" in sheets[0]
    assert "this answer is wrong" in key and "is wrong" not in pages and "right answer" not in pages
    soilgrade("defence", graded, "hw1", "--group", "ce-2")
    assert (graded / "export/hw1-CE-2-defence.html").read_text(encoding="utf-8").count("<section") == 1


def test_the_report_shows_mistakes_faults_and_borrowed_answers(demo, graded):
    assert "None found." in (demo / "export" / "report.html").read_text(encoding="utf-8")
    notebook, _ = work_of(graded, "sim01")
    cell_of(notebook, "student-id")["source"] = 'student = "sim06"'
    submit(graded, "sim06", notebook)
    submit(graded, "sim02", b"{", "a&b.ipynb")
    soilgrade("grade", graded)
    soilgrade("report", graded)
    page = (graded / "export" / "report.html").read_text(encoding="utf-8")
    _, attention, _, _, mistakes, borrowed, _ = page.split("<h2>")
    assert "a&amp;b.ipynb" in attention and "no answers at all" in attention
    assert "practice-0" in mistakes
    assert borrowed.count("<tr>") == 2 and borrowed.index("(sim06)") < borrowed.index("(sim01)")
    assert page.count("data:image/svg+xml") == 2 and "<script" not in page
