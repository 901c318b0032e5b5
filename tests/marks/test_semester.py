"""The semester's sheet, groups, the overview, and editing the settings."""

import stat
import subprocess
import sys
from datetime import datetime

import pytest
from openpyxl import load_workbook

from soilgrade.actions import marking
from soilgrade.actions.create import issue
from soilgrade.actions.overview import overview
from soilgrade.actions.settings import change_setting, change_settings, set_deadline, set_extension
from soilgrade.cli import main
from soilgrade.grading.results import Status
from soilmech.errors import InputError
from support.classes import add_settings, soilgrade, submit
from support.marks import award, opened, points


@pytest.mark.parametrize("lang", ["ru"])
def test_the_sheet_and_the_filter_by_group(root):
    issue(opened(root), "hw2")
    change_setting(set_deadline(opened(root), "hw1", "2020-03-01"), ("semester", "homework_percent"), 40)
    for key, homework, lost in (("0012", "hw1", 0), ("0012", "hw2", 2.5), ("21-345", "hw1", 0), ("0015", "hw1", 10)):
        award(root, key, lost, homework=homework)
        marking.save_score(opened(root), homework, key, "conclusion", 2)
    award(root, "0015", 8, homework="hw2")
    soilgrade("semester", root)
    header, *rows = load_workbook(root / "export/semester.xlsx")["Семестр"].values
    assert header[3:9] == ("hw1 (из 20)", "hw2 (из 19)", "Сумма (из 39)", "Процент", "Оценка", "Зачёт")
    assert [row[3:] for row in rows] == [
        (20, 16.5, 36.5, 93.5, 5, "зачёт", None),
        (20, None, 20, 51.2, 3, "незачёт", "hw2: не сдано"),
        (10, 9, 19, 48.7, None, "не решено", "hw2: ждёт ручной проверки"),
        (None, None, 0, 0, 2, "незачёт", "hw1: не сдано; hw2: не сдано; в сумме меньше 50 %"),
    ]
    soilgrade("export", root, "--group", "пгс-32")
    soilgrade("report", root, "--group", "ПГС-32", "--homework", "hw1")
    for name in ("marks.csv", "semester.csv", "report.html"):
        text = (root / "export" / f"ПГС-32-{name}").read_text(encoding="utf-8")
        assert "Условный" in text and "Образцов" not in text
    assert main(["export", str(root), "--group", "ПГС-33"]) == 2


def test_the_overview_loads_neither_nbgrader_nor_the_solver(root):
    award(root, "0012")
    points(root)
    submit(root, "0015", b"{}")
    (homework,) = overview(set_extension(opened(root), "hw1", "21/345", "5.3.2027 9:30")).homework
    assert homework.counts == [(Status.AWAITING, 1), (Status.NOT_GRADED, 1), (Status.NOT_SUBMITTED, 2)]
    assert (homework.ungraded, homework.extensions) == (1, {"21/345": datetime(2027, 3, 5, 9, 30)})
    script = (
        "import sys, pathlib\nfrom soilgrade.actions.overview import ClassFolder, overview\n"
        "shown = overview(ClassFolder.open(pathlib.Path(sys.argv[1])))\n"
        "print(shown.semester[0].total, {'nbgrader', 'sympy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script, root], encoding="utf-8").strip() == "18.0 set()"


def test_editing_keeps_comments_line_ends_and_permissions(root):
    path = root / "class.toml"
    add_settings(root, '[homework.hw2.extensions]  # Ill in April\n"0012" = 2027-04-09  # A note from the dean')
    path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    path.chmod(0o640)
    mode, before = path.stat().st_mode, path.read_bytes().splitlines(keepends=True)
    set_deadline(opened(root), "hw2", datetime(2027, 4, 1, 18))
    set_extension(opened(root), "hw2", "21/345", "2027-04-02")
    folder = set_deadline(opened(root), "hw3", "2027-05-01", "CE-31")
    assert folder.settings.of("hw2").deadline == datetime(2027, 4, 1, 18)
    assert list(folder.settings.of("hw2").extensions) == ["0012", "21/345"]
    assert folder.settings.of("hw3").group_deadlines == {"CE-31": datetime(2027, 5, 1, 23, 59, 59)}
    assert set(before) <= set(path.read_bytes().splitlines(keepends=True))
    assert stat.S_IMODE(path.stat().st_mode) == stat.S_IMODE(mode)
    lower = change_settings(folder, {("scale", "5"): 60, ("scale", "4"): 50, ("scale", "3"): 40})
    assert lower.settings.scale == {5: 60, 4: 50, 3: 40}


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda folder: change_setting(folder, ("attempt",), "worst"), '"best"'),
        (lambda folder: change_setting(folder, ("semester", "pass_percent"), 101), "from 0 to 100"),
        (lambda folder: set_deadline(folder, "hw1", "31.02.2027"), "not a date"),
        (lambda folder: set_deadline(folder, "hw1", "01/03/2027"), "not a date"),
        (lambda folder: set_deadline(folder, "hw99", "2027-03-01"), "no homework"),
        (lambda folder: set_deadline(folder, "hw1", "2027-03-01", "CE-33"), "no group"),
        (lambda folder: set_extension(folder, "hw1", "9", "2027-03-01"), "no student"),
    ],
)
def test_a_bad_setting_is_not_written(root, edit, cause):
    before = (root / "class.toml").read_bytes()
    with pytest.raises(InputError) as refusal:
        edit(opened(root))
    assert cause in refusal.value.text.en and (root / "class.toml").read_bytes() == before


def test_a_path_with_brackets_and_a_roster_that_needs_care(tmp_path, capsys):
    roster = tmp_path / "participants.csv"
    roster.write_text("First name,Last name,ID number,Email address\nNik,Sample,UNI\\nik,n@example.org\n", "utf-8")
    assert main(["init", str(tmp_path / "[2027] spring" / "c"), str(roster), "--lang", "en"]) == 2
    assert "square brackets" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [roster]
    assert main(["init", str(tmp_path / "spring"), str(roster), "--lang", "en"]) == 0
    said = capsys.readouterr().err
    assert 'student = "UNI\\\\nik"' in said and "no roles" in said
