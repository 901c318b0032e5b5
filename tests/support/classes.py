"""Class folders for the grader's tests."""

import csv
import json
import os
import shutil
import subprocess
import sys
import sysconfig

from soilgrade.classroom.folder import ClassFolder
from soilgrade.cli import main
from soilgrade.demo import filled_notebook
from soilmech.homework.simulation.student import simulate

SOILGRADE = [sys.executable, "-c", "import sys, soilgrade.cli; sys.exit(soilgrade.cli.main())"]


def soilgrade(*arguments):
    assert main([str(argument) for argument in arguments]) == 0


def nbgrader(root, *arguments):
    scripts = sysconfig.get_path("scripts")
    environment = os.environ | {"PATH": scripts + os.pathsep + os.environ["PATH"]}
    command = [shutil.which("nbgrader", path=scripts), *arguments]
    return subprocess.run(command, cwd=root, env=environment, capture_output=True, encoding="utf-8", errors="replace")


def gradebook(root):
    from soilgrade.grading.course import course_directory, open_gradebook

    return open_gradebook(course_directory(ClassFolder.open(root)))


def stored_points(root, homework="hw1"):
    """Each student's score, as nbgrader's own API reads it."""
    with gradebook(root) as book:
        return {work.student_id: round(work.score, 3) for work in book.assignment_submissions(homework)}


def forget_grading(root):
    with gradebook(root) as book:
        for student in book.students:
            book.remove_submission("hw1", student.id)
    for name in ("records", "autograded", "feedback", "export"):
        shutil.rmtree(root / name)


def planted_points(root, homework="hw1"):
    planted = json.loads((root / "planted.json").read_bytes())["homework"][homework]
    return {student: round(work["points"], 3) for student, work in planted.items()}


def work_of(root, student_id, profile="excellent", homework="hw1"):
    """A simulated student's notebook, and the points that it calls for."""
    folder = ClassFolder.open(root)
    work = simulate(
        folder.variant(folder.homework(homework), folder.enrolled(student_id)), profile, folder.settings.lang
    )
    return filled_notebook(folder.release(homework), work.cells), work.points


def submit(root, key, notebook, name="hw1.ipynb", homework="hw1"):
    """Replace a student's submitted notebook."""
    folder = root / "submitted" / key / homework
    folder.mkdir(parents=True, exist_ok=True)
    for old in folder.glob("*.ipynb"):
        old.unlink()
    (folder / name).write_bytes(notebook if isinstance(notebook, bytes) else as_bytes(notebook))


def as_bytes(notebook, encoding="utf-8"):
    """A sign that the encoding lacks is written as a JSON escape."""
    text = json.dumps(notebook, ensure_ascii=False, indent=1)
    for sign in set(text) - set(text.encode(encoding, "ignore").decode(encoding)):
        text = text.replace(sign, json.dumps(sign).strip('"'))
    return text.encode(encoding)


def cell_of(notebook, name):
    return next(cell for cell in notebook["cells"] if cell["metadata"].get("nbgrader", {}).get("grade_id") == name)


def new_cell(source, kind="code"):
    return {"cell_type": kind, "metadata": {}, "source": source, "outputs": [], "execution_count": None}


def add_settings(root, text):
    with (root / "class.toml").open("a", encoding="utf-8") as settings:
        settings.write(f"\n{text}\n")


def exported(root):
    """The rows of an English class's marks.csv by student id."""
    soilgrade("export", root)
    with (root / "export" / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["Student id"]: row for row in csv.DictReader(file)}


def feedback(root, key):
    return (root / "feedback" / key / "hw1" / "hw1.html").read_text(encoding="utf-8")
