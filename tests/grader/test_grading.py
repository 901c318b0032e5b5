"""The demo class, by every route, and what regrading keeps."""

import json
import re
import shutil
import subprocess
import time

import pytest
from sqlalchemy import text

from soilgrade.cli import main
from soilmech.homework import homeworks
from support.classes import (
    SOILGRADE,
    add_settings,
    as_bytes,
    cell_of,
    exported,
    feedback,
    forget_grading,
    gradebook,
    nbgrader,
    planted_points,
    soilgrade,
    stored_points,
    submit,
    work_of,
)


def hand_grade(root, key, points, comment):
    with gradebook(root) as book:
        grade = book.find_grade("conclusion", "hw1", "hw1", key)
        grade.manual_score, grade.needs_manual_grade = points, False
        book.find_comment("conclusion", "hw1", "hw1", key).manual_comment = comment
        book.db.commit()


def written_files(root):
    paths = [path for name in ("records", "autograded", "feedback") for path in (root / name).rglob("[!.]*.*")]
    return {path.relative_to(root): path for path in paths}


def test_each_simulated_student_gets_the_mark_that_was_planted(demo):
    assert stored_points(demo) == planted_points(demo)
    assert len(set(stored_points(demo).values())) >= 4


@pytest.mark.parametrize("homework", list(homeworks()))
def test_the_same_holds_for_every_homework_in_russian(tmp_path, homework):
    soilgrade("demo", tmp_path, "--students", 5, "--homework", homework, "--no-grade")
    soilgrade("grade", tmp_path)
    assert stored_points(tmp_path, homework) == pytest.approx(planted_points(tmp_path, homework), abs=2e-3)


def test_an_untouched_homework_gets_zero_and_a_page(graded):
    row = exported(graded)["sim05"]
    assert (row["Points"], row["Status"]) == ("0", "graded")
    assert "0 out of" in feedback(graded, "sim05")


def test_a_feedback_page_is_self_contained_and_has_no_test_code(demo):
    page = feedback(demo, "sim03")
    assert not re.search(r"<script|<link|src=|url\(|href=\"[^#]|\.check\(\)|Workbook\(|Worked solution", page)


def test_the_criteria_for_the_conclusion_reach_formgrader_and_not_the_student(demo):
    criteria = "".join(cell_of(json.loads((demo / "source/hw1/hw1.ipynb").read_bytes()), "conclusion")["source"])
    shown = json.loads((demo / "autograded/sim03/hw1/hw1.ipynb").read_bytes())
    assert criteria in shown["cells"][shown["cells"].index(cell_of(shown, "conclusion")) + 1]["source"]
    assert criteria[:30] not in feedback(demo, "sim03") + (demo / "handouts/hw1/hw1.ipynb").read_text("utf-8")


def test_plain_nbgrader_gives_the_same_marks_and_pages(graded):
    pages = {key: feedback(graded, key) for key in planted_points(graded)}
    forget_grading(graded)
    submit(graded, "sim01", as_bytes(work_of(graded, "sim01")[0], "utf-16"), "моя работа.ipynb")
    run = nbgrader(graded, "autograde", "hw1", "--force")
    assert run.returncode == 0, run.stderr
    assert stored_points(graded) == planted_points(graded)
    assert nbgrader(graded, "generate_feedback", "hw1", "--force").returncode == 0
    assert {key: feedback(graded, key) for key in pages} == pages


def test_plain_nbgrader_goes_past_a_broken_file_and_exports_no_zero_for_it(graded):
    submit(graded, "sim01", b"{")
    run = nbgrader(graded, "autograde", "hw1", "--force")
    assert "is damaged" in run.stderr
    assert stored_points(graded) == {key: points for key, points in planted_points(graded).items() if key != "sim01"}
    assert nbgrader(graded, "export").returncode == 0
    assert re.search(r"sim01,[^,]*,,hw1,,\d+,,,not graded", (graded / "grades.csv").read_text(encoding="utf-8"))


def test_regrading_touches_only_what_changed_and_keeps_manual_marks(graded, capsys):
    for key in ("sim02", "sim03"):
        hand_grade(graded, key, 1.5, "Well <argued>")
    soilgrade("grade", graded)
    before = {name: path.stat().st_mtime_ns for name, path in written_files(graded).items()}
    notebook, points = work_of(graded, "sim03")
    submit(graded, "sim03", notebook)
    assert exported(graded)["sim03"]["Points"] == ""
    soilgrade("grade", graded)
    assert "Graded in this run: 1." in capsys.readouterr().out
    touched = [name for name, path in written_files(graded).items() if path.stat().st_mtime_ns != before[name]]
    assert touched and all("sim03" in name.parts for name in touched)
    soilgrade("grade", graded, "--force")
    rows = exported(graded)
    assert (float(rows["sim03"]["Points"]), rows["sim03"]["Status"]) == (points + 1.5, "awaits hand grading")
    assert rows["sim02"]["Status"] == "graded"
    assert "Well &lt;argued&gt;" in feedback(graded, "sim03")


def test_manual_marks_outlive_a_broken_resubmission(graded):
    hand_grade(graded, "sim01", 2, "Good")
    submit(graded, "sim01", b"")
    soilgrade("grade", graded)
    assert exported(graded)["sim01"]["Points"] == ""
    submit(graded, "sim01", work_of(graded, "sim01")[0])
    soilgrade("grade", graded)
    assert stored_points(graded)["sim01"] == planted_points(graded)["sim01"] + 2


def test_marks_stay_when_the_files_are_archived_away(graded):
    for name in ("submitted", "records"):
        shutil.rmtree(graded / name)
        soilgrade("grade", graded)
        assert stored_points(graded) == planted_points(graded)


def test_killed_midway_and_run_again(demo, graded):
    forget_grading(graded)
    with subprocess.Popen([*SOILGRADE, "grade", graded, "--jobs", "1"]) as grading:
        while grading.poll() is None and not list(graded.glob("records/hw1/*/record.json")):
            time.sleep(0.002)
        grading.kill()
    assert grading.returncode != 0
    soilgrade("grade", graded)
    assert stored_points(graded) == planted_points(graded)
    contents = [{name: path.read_bytes() for name, path in written_files(root).items()} for root in (demo, graded)]
    assert contents[0] == contents[1]


def test_deadline_extension_points_and_worked_solution(graded):
    # The demo's work is all handed in at noon on 15 January.
    add_settings(
        graded,
        "[homework.hw1]\ndeadline = 2026-01-13\nextensions = { sim02 = 2026-01-15 }\nworked_solution = true\n"
        "points = { task1 = 10 }",
    )
    soilgrade("grade", graded)
    planted = json.loads((graded / "planted.json").read_bytes())["homework"]["hw1"]["sim01"]
    earned, rows = planted["points"] - planted["tasks"]["task1"] + 10, exported(graded)
    assert (rows["sim01"]["Days late"], float(rows["sim01"]["Points"])) == ("2", pytest.approx(0.8 * earned, abs=0.005))
    assert rows["sim02"]["Days late"] == ""
    with gradebook(graded) as book:
        assert book.find_submission("hw1", "sim01").late_submission_penalty == pytest.approx(0.2 * earned)
    assert "<math" in feedback(graded, "sim01").partition("Worked solution")[2]


def test_a_student_can_be_graded_on_the_variant_they_solved(graded):
    notebook, points = work_of(graded, "sim02")
    submit(graded, "sim01", notebook)
    add_settings(graded, '[homework.hw1.variants]\n"sim01" = { id = "sim02" }')
    soilgrade("grade", graded)
    assert stored_points(graded)["sim01"] == points


def test_an_endless_loop_costs_only_what_follows_it_in_its_cell(graded):
    notebook, points = work_of(graded, "sim01")
    cell_of(notebook, "task1-answer")["source"] += "\nwhile True: pass"
    submit(graded, "sim01", notebook)
    settings = graded / "class.toml"
    settings.write_text(settings.read_text("utf-8").replace("cell_seconds = 10", "cell_seconds = 0.5"), "utf-8")
    soilgrade("grade", graded)
    assert stored_points(graded)["sim01"] == points
    assert "was stopped" in feedback(graded, "sim01")


def test_without_the_linux_features(tmp_path, demo, monkeypatch, capsys):
    monkeypatch.setenv("SOILGRADE_DISABLE", "fork,confinement,exchange")
    root = tmp_path / "как в Windows"
    soilgrade("demo", root, "--students", 3, "--homework", "hw1", "--lang", "en")
    assert "UNCONFINED" in capsys.readouterr().err
    assert stored_points(root) == dict(list(planted_points(demo).items())[:3])
    assert "graded unconfined: 3" in (root / "export" / "report.html").read_text(encoding="utf-8")
    assert main(["issue", str(root), "hw1", "--exchange"]) == 2
    assert "Hand the notebook out as a file" in capsys.readouterr().err


def test_db_url_is_honoured(graded, tmp_path):
    elsewhere = (graded / "gradebook.db").rename(tmp_path / "elsewhere.db")
    with (graded / "nbgrader_config.py").open("a", encoding="utf-8") as config:
        config.write(f"c.CourseDirectory.db_url = {f'sqlite:///{elsewhere}'!a}\n")
    for command in (("issue", graded, "hw1"), ("grade", graded, "--force"), ("export", graded), ("report", graded)):
        soilgrade(*command)
    assert not (graded / "gradebook.db").exists()
    assert stored_points(graded) == planted_points(graded)


def test_a_gradebook_is_started_without_the_alembic_command(graded, tmp_path, monkeypatch):
    def version():
        with gradebook(graded) as book:
            return book.db.execute(text("SELECT version_num FROM alembic_version")).scalar()

    (graded / "gradebook.db").unlink()
    assert nbgrader(graded, "db", "student", "list").returncode == 0
    nbgraders_own = version()
    (graded / "gradebook.db").unlink()
    # alembic would read this file, as it would trip over a current folder that is closed to the user.
    (tmp_path / "pyproject.toml").write_text("not TOML", encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    soilgrade("issue", graded, "hw1")
    assert version() == nbgraders_own
    assert stored_points(graded) == planted_points(graded)


def test_a_changed_seed_is_refused(graded, capsys):
    settings = graded / "class.toml"
    settings.write_text(settings.read_text("utf-8").replace('seed = "soilmech"', 'seed = "other"'), "utf-8")
    assert main(["grade", str(graded)]) == main(["issue", str(graded), "hw1"]) == 2
    assert "not the one that hw1 was issued with" in capsys.readouterr().err


def test_the_demo_can_be_run_again_but_not_over_other_files(graded, tmp_path):
    submit(graded, "sim01", b"changed by hand")
    soilgrade("demo", graded, "--students", 9, "--homework", "hw1", "--no-grade")
    assert (graded / "submitted" / "sim01" / "hw1" / "hw1.ipynb").read_bytes() == b"changed by hand"
    assert len(planted_points(graded)) == 9
    assert main(["demo", str(tmp_path)]) == 2
