import os
import sys
import zipfile
from datetime import datetime
from pathlib import Path

import pytest

from soilgrade.classroom.roster import Student
from soilgrade.cli import main
from soilgrade.intake import sources
from soilgrade.intake.exchange import suspect_submissions
from soilgrade.intake.senders import Directory, sender_of
from soilgrade.intake.worksheet import Worksheet
from soilgrade.packing import zipped
from support.classes import as_bytes, exported, soilgrade, stored_points, work_of

ROSTER = Directory(
    [
        Student("0012", "Образцов Иван Петрович"),
        Student("0013", "Образцов Иван Ильич"),
        Student("21/345", "Примерова Алёна Ивановна"),
        Student("7", "Sample Jane", lms_id="551"),
        Student("8", "Example John"),
        Student("0017", "Тестов П.А."),
    ]
)


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("Алена Примерова_71_assignsubmission_file/дз.ipynb", ["21/345"]),
        ("Алена Примерова_71_assignsubmission_file_/дз.ipynb", ["21/345"]),
        ("ПГС-31/Алена Примерова_71_assignsubmission_file_дз 0012.ipynb", ["21/345"]),
        ("Иван Образцов_72_assignsubmission_file/hw1.ipynb", ["0012", "0013"]),
        ("Иван Ильич Образцов_72_assignsubmission_file/hw1.ipynb", ["0013"]),
        ("Иван Ильич_72_assignsubmission_file/hw1.ipynb", []),
        ("Пётр Образцов_73_assignsubmission_file/0012.ipynb", []),
        ("someone_LATE_551_9001_hw1.ipynb", ["7"]),
        ("examplejohn_552_9002_hw1-1.ipynb", ["8"]),
        ("samplejane_553_9003_hw1.ipynb", []),
        ("0012+hw1+2027-03-01 10:00:00.000000 UTC+abc/hw1.ipynb", ["0012"]),
        ("Пётр Тестов_74_assignsubmission_file/hw1.ipynb", ["0017"]),
        ("Тестов Пётр Андреевич_74_assignsubmission_file/hw1.ipynb", ["0017"]),
        ("Пётр Ильич Тестов_74_assignsubmission_file/hw1.ipynb", []),
        ("Андрей Тестов_74_assignsubmission_file/hw1.ipynb", []),
        ("ДЗ1 Образцов И.П..ipynb", ["0012"]),
        ("Образцов_И_И_дз1.ipynb", ["0013"]),
        ("Образцов.ipynb", []),
        ("hw1_0012.ipynb", ["0012"]),
        ("hw1 21-345.ipynb", ["21/345"]),
        ("7/hw1.ipynb", ["7"]),
        ("hw1 (7).ipynb", []),
        ("hw1-7.ipynb", []),
        ("Образцов Иван дз1.ipynb", ["0012", "0013"]),
        ("Образцов Иван 0013.ipynb", ["0013"]),
        ("Примерова Алёна 0013.ipynb", ["0013", "21/345"]),
    ],
)
def test_who_a_path_can_mean(path, expected):
    sender, _ = sender_of(tuple(path.split("/")))
    assert sorted(student.id for student in ROSTER.by_sender(sender)) == expected


@pytest.mark.parametrize(
    ("written", "moment"),
    [
        ("Monday, 1 March 2027, 12:15 AM", datetime(2027, 3, 1, 0, 15)),
        ("Monday, March 1, 2027, 2:15 PM", datetime(2027, 3, 1, 14, 15)),
        ("суббота, 1 мая 2027, 14:15", datetime(2027, 5, 1, 14, 15)),
        ("01/03/27, 14:15", None),
        ("-", None),
    ],
)
def test_moodles_times(tmp_path, written, moment):
    text = f'Identifier,Full name,Grade,Maximum grade,Last modified (submission)\nParticipant 5,A B,,10,"{written}"\n'
    (tmp_path / "grades.csv").write_text(text, encoding="utf-8")
    assert Worksheet.read(tmp_path / "grades.csv").submitted_at("5") == moment


def collect(root, files, *options):
    archive = root.parent / "incoming.zip"
    archive.write_bytes(zipped(files))
    soilgrade("collect", root, "hw1", archive, *options)


def submitted(root):
    return {"/".join(path.parts[-3::2]): path.read_bytes() for path in root.glob("submitted/*/hw1/*")}


def test_an_unknown_file_waits_to_be_assigned_and_can_be_reassigned(fresh, capsys):
    notebook, points = work_of(fresh, "sim02")
    collect(fresh, {"hw1 (3).ipynb": as_bytes(notebook)})
    assert "1  hw1 (3).ipynb — nobody on the roster fits; id in the notebook: sim02" in capsys.readouterr().out
    assert not submitted(fresh)
    for owner in ("sim01", "sim02"):
        soilgrade("assign", fresh, "hw1", f"1={owner}")
        soilgrade("grade", fresh)
    assert stored_points(fresh) == {"sim02": points}
    assert exported(fresh)["sim01"]["Status"] == "not submitted"


def test_a_stray_file_can_be_dismissed_for_good(fresh, capsys):
    files = {"sim01.ipynb": b"1", "Simulated work of Student.ipynb": b"2"}
    collect(fresh, files)
    assert "same surname: Student-01 Simulated (sim01)" in capsys.readouterr().out
    soilgrade("assign", fresh, "hw1", "1=-", "2=-")
    collect(fresh, files)
    assert "not known" not in capsys.readouterr().out
    assert not submitted(fresh)


@pytest.mark.parametrize("start", ["ПГС_31_1", "pgs_31_2027"])
def test_a_name_that_looks_like_canvass_does_not_go_to_the_earlier_sender(fresh, start):
    collect(fresh, {f"{start}_sim01.ipynb": b"1"})
    collect(fresh, {f"{start}_sim02.ipynb": b"2"})
    assert submitted(fresh)["sim01/hw1.ipynb"] == b"1"


def test_a_folder_that_has_grown_makes_nobody_late_and_loses_no_notebook(fresh):
    files = {"sim01/hw1.ipynb": b"1"}
    collect(fresh, files, "--submitted-at", "2027-03-01 10:00")
    collect(fresh, files | {"sim01/photo.jpg": b"2", "sim02.ipynb": b"3"}, "--submitted-at", "2027-03-05 10:00")
    found = submitted(fresh)
    assert (found["sim01/hw1.ipynb"], found["sim01/photo.jpg"]) == (b"1", b"2")
    assert [found[f"{key}/timestamp.txt"][:10] for key in ("sim01", "sim02")] == [b"2027-03-01", b"2027-03-05"]


@pytest.mark.skipif(sys.platform == "win32", reason="nbgrader has no exchange on Windows")
def test_a_submission_under_another_users_name_is_reported(tmp_path, monkeypatch):
    for name in ("sim01", "sim02"):
        (tmp_path / f"{name}+hw1+2027-03-01 10:00:00.000000 UTC+a").mkdir()
    monkeypatch.setattr(Path, "owner", lambda _: "sim02")
    assert not suspect_submissions(tmp_path, "hw1")  # The instructor may put work there for anyone.
    monkeypatch.setattr(os, "getuid", lambda: tmp_path.stat().st_uid + 1)
    (warning,) = suspect_submissions(tmp_path, "hw1")
    assert "“sim01+hw1" in warning.en and "another user, sim02" in warning.en


def test_typed_ids_count_only_on_request(fresh):
    collect(fresh, {"hw1.ipynb": as_bytes(work_of(fresh, "sim02")[0])}, "--trust-typed-ids")
    assert list(submitted(fresh)) == ["sim02/hw1.ipynb"]


def test_two_accounts_with_one_name_are_not_guessed_between(fresh):
    collect(fresh, {f"Student-01 Simulated_{number}_assignsubmission_file/hw1.ipynb": b"{}" for number in (5, 6)})
    assert not submitted(fresh)


def test_every_original_is_kept_and_an_old_zip_does_not_undo_a_new_one(fresh):
    for content in (b"first", b"second", b"first"):
        collect(fresh, {"sim01.ipynb": content})
    assert submitted(fresh) == {"sim01/hw1.ipynb": b"second"}
    assert {path.read_bytes() for path in fresh.glob("originals/hw1/*/*")} == {b"first", b"second"}


def test_the_later_submission_counts_whichever_is_collected_first(fresh):
    collect(fresh, {"sim01.ipynb": b"later"}, "--submitted-at", "2027-03-02 10:00")
    collect(fresh, {"sim01.ipynb": b"earlier"}, "--submitted-at", "2027-03-01 10:00")
    assert submitted(fresh) == {"sim01/hw1.ipynb": b"later", "sim01/timestamp.txt": b"2027-03-02 10:00:00.000000 UTC"}


def test_a_canvas_zip_is_graded_and_its_late_flag_is_reported(fresh):
    notebook, points = work_of(fresh, "sim02")
    collect(fresh, {"student02simulated_LATE_551_9001_hw1-1.ipynb": as_bytes(notebook)})
    soilgrade("grade", fresh)
    soilgrade("report", fresh)
    assert stored_points(fresh) == {"sim02": points}
    assert "Canvas marks the work as late" in (fresh / "export" / "report.html").read_text(encoding="utf-8")


def test_a_students_own_zip_is_opened_and_cannot_set_its_time(fresh):
    inner = zipped({"work/hw1.ipynb.txt": b"1", "timestamp.txt": b"2000-01-01", "__MACOSX/._hw1.ipynb": b""})
    collect(fresh, {"Student-01 Simulated_5_assignsubmission_file/work.zip": inner})
    assert set(submitted(fresh)) == {"sim01/work.zip", "sim01/hw1.ipynb"}


def test_a_zip_cannot_write_outside_the_class(fresh, tmp_path):
    collect(fresh, dict.fromkeys(("../../sim01.ipynb", f"{tmp_path}/sim02.ipynb", "..\\..\\sim03.ipynb"), b"1"))
    assert {path.name for path in tmp_path.iterdir()} == {fresh.name, "incoming.zip"}
    assert set(submitted(fresh)) == {f"sim0{number}/hw1.ipynb" for number in (1, 2, 3)}


def test_russian_windows_names_in_a_zip(tmp_path):
    name = "Образцов Иван.ipynb".encode("cp866")
    (tmp_path / "a.zip").write_bytes(zipped({"x" * len(name): b"1"}).replace(b"x" * len(name), name))
    assert [file.parts for file in sources.read_source(tmp_path / "a.zip")] == [("Образцов Иван.ipynb",)]


def test_size_limits(fresh, monkeypatch, capsys):
    monkeypatch.setattr(sources, "MAX_FILE_MB", 1)
    collect(fresh, {"sim01.ipynb": bytes(2**20 + 1), "sim02.ipynb": b"1"})
    assert "exceeds 1 MB" in capsys.readouterr().err
    assert exported(fresh)["sim01"]["Status"] == "not graded"
    monkeypatch.setattr(sources, "MAX_ZIP_ENTRIES", 1)
    assert main(["collect", str(fresh), "hw1", str(fresh.parent / "incoming.zip")]) == 2


def test_a_link_to_the_master_is_not_collected(fresh, tmp_path):
    (tmp_path / "in").mkdir()
    try:
        (tmp_path / "in" / "sim01.ipynb").symlink_to(fresh / "source" / "hw1" / "hw1.ipynb")
    except OSError:
        pytest.skip("this account may not make links")
    soilgrade("collect", fresh, "hw1", tmp_path / "in")
    assert not submitted(fresh)


def test_a_broken_zip_is_one_message(fresh, capsys):
    with zipfile.ZipFile(fresh / "cut.zip", "w") as archive:
        archive.writestr("sim01.ipynb", "1")
    (fresh / "cut.zip").write_bytes((fresh / "cut.zip").read_bytes()[:30])
    assert main(["collect", str(fresh), "hw1", str(fresh / "cut.zip")]) == 2
    assert "damaged or is not a zip" in capsys.readouterr().err
