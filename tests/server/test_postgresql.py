"""Several graders on one PostgreSQL gradebook, through nbgrader's `db_url`."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from support.classes import SOILGRADE, exported, gradebook, nbgrader, planted_points, soilgrade, stored_points
from support.needs import need
from support.servers import free_port


@pytest.fixture
def database():
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    need(found, "PostgreSQL is not installed")
    programs, port = Path(found).resolve().parent, free_port()
    # PostgreSQL refuses to run as root.
    account = {"user": "postgres"} if os.name == "posix" and os.geteuid() == 0 else {}
    with tempfile.TemporaryDirectory(prefix="soilmech-postgres-") as folder:
        if account:
            shutil.chown(folder, **account)

        def run(program, *arguments):
            subprocess.run([programs / program, "-D", "data", *arguments], cwd=folder, check=True, **account)

        run("initdb", "--username=grader", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync")
        options = f"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories="
        run("pg_ctl", "--wait", "--log=log", "-o", options, "start")
        try:
            yield f"postgresql+psycopg://grader@127.0.0.1:{port}/postgres"
        finally:
            run("pg_ctl", "--mode=immediate", "stop")


def test_two_graders_share_a_gradebook_and_keep_each_others_marks(database, tmp_path):
    root = tmp_path / "class"
    soilgrade("demo", root, "--students", 6, "--homework", "hw1", "--no-grade", "--lang", "en")
    (root / "gradebook.db").unlink()
    with (root / "nbgrader_config.py").open("a", encoding="utf-8") as config:
        config.write(f"c.CourseDirectory.db_url = {database!r}\n")
    soilgrade("issue", root, "hw1")
    soilgrade("grade", root)
    expected = planted_points(root)
    assert stored_points(root) == pytest.approx(expected, abs=1e-3)

    with subprocess.Popen([*SOILGRADE, "grade", root, "--force"]) as first_grader, gradebook(root) as second_grader:
        second_grader.find_grade("conclusion", "hw1", "hw1", "sim01").manual_score = 1.5
        second_grader.find_comment("conclusion", "hw1", "hw1", "sim01").manual_comment = "Хороший вывод"
        second_grader.db.commit()
    assert first_grader.returncode == 0
    assert nbgrader(root, "autograde", "hw1", "--force").returncode == 0

    expected["sim01"] += 1.5
    assert stored_points(root) == pytest.approx(expected, abs=1e-3)
    assert float(exported(root)["sim01"]["Points"]) == pytest.approx(expected["sim01"], abs=0.006)
    assert "Хороший вывод" in (root / "feedback/sim01/hw1/hw1.html").read_text(encoding="utf-8")
    assert not (root / "gradebook.db").exists()
