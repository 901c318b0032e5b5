"""The authoring guide's example, issued, graded and revised."""

import contextlib
import io
import json
import re
import shutil
import zipfile

import pytest

from soilgrade.cli import main
from soilmech.homework import load_module, pins
from soilmech.homework.variants import cases, personal
from support.authors import MODULE, modules_forgotten
from support.classes import cell_of, gradebook, stored_points, submit

# Fewer cases to pin than the thousand of real use.
QUICK = "from soilmech.homework import pins, variants as v\nv.cases.CASES = v.personal.CASES = pins.CASES = 30\n"
NEW_TASK = """Direct(id="task4", title=Text.same("More"), statement=Text.same("Again."), problem="seepage",
               generate=pit, ask=["i"], points=2),
        Review("""


def run(root, *arguments, status=0):
    said = io.StringIO()
    with modules_forgotten() as patch, contextlib.redirect_stdout(said), contextlib.redirect_stderr(said):
        patch.chdir(root)
        for module in (cases, personal, pins):
            patch.setattr(module, "CASES", module.CASES)  # Put back after QUICK.
        assert main([str(root) if word == "." else word for word in arguments]) == status, said.getvalue()
    return said.getvalue()


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def handout(root):
    with zipfile.ZipFile(root / "handouts" / "seepage" / "seepage.zip") as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    """The module is not named after its homework, and its author never pinned it."""
    base = tmp_path_factory.mktemp("own")
    (base / "roster.csv").write_text("id,name\ns1,Ann Lee\ns2,Bob Ray\n", encoding="utf-8")
    run(base, "init", "class", "roster.csv", "--lang", "en")
    root = base / "class"
    (root / "mine.py").write_text(MODULE + QUICK, encoding="utf-8")
    edit(root / "class.toml", "modules = []", 'modules = ["mine.py"]')
    run(root, "issue", ".", "seepage")
    notebook = json.loads(handout(root)["seepage.ipynb"])
    cell_of(notebook, "task1-answer")["source"] = (
        "g = task1.given\ntask1.i = i = g.H / g.L\ntask1.v = g.k * i\ntask1.u = g.k * i / g.n\n"
        "task1.safe = 'met' if i <= 0.6 else 'broken'"
    )
    submit(root, "s1", notebook, homework="seepage")
    run(root, "grade", ".")
    return root


@pytest.fixture
def root(issued, tmp_path):
    return shutil.copytree(issued, tmp_path / "class")


def test_the_handout_has_the_pins_and_the_work_is_graded(issued):
    assert sorted(handout(issued)) == ["mine.py", "seepage.ipynb", "seepage.pins.json"]
    assert stored_points(issued, "seepage") == {"s1": 3}


def test_an_edited_generator_never_regrades_on_other_numbers(root):
    edit(root / "mine.py", "draw.number(2.0, 5.0, 0.05)", "draw.number(2.5, 5.0, 0.05)")
    assert "the generator has changed" in run(root, "grade", ".", status=2)
    (root / "seepage.pins.json").unlink()
    assert "other numbers than the students got" in run(root, "issue", ".", "seepage", "--force", status=2)
    assert stored_points(root, "seepage") == {"s1": 3}


def test_pins_that_the_students_never_got_do_not_decide_the_marks(root):
    (root / "release" / "seepage" / "seepage.pins.json").unlink()
    (root / "seepage.pins.json").unlink()
    with modules_forgotten() as patch:  # Pinned on other attempts than a search finds.
        for module in (cases, personal, pins):
            patch.setattr(module, "CASES", module.CASES)
        patch.setattr(
            pins,
            "search",
            lambda homework, task, number: (cases.search(homework, task, number)[0] + (task.id == "task1"),),
        )
        pins.write(load_module(root / "mine.py")[0])
    assert "The handout lacked seepage.pins.json" in run(root, "grade", ".", status=2)
    (root / "seepage.pins.json").unlink()
    run(root, "grade", ".")
    assert stored_points(root, "seepage") == {"s1": 3}


def test_a_task_is_added_to_graded_work(root):
    with gradebook(root) as book:
        book.find_grade("conclusion", "seepage", "seepage", "s1").manual_score = 1.5
        book.db.commit()
    edit(root / "source" / "seepage" / "seepage.ipynb", "Graded on its merits.", "My criteria.")
    edit(root / "mine.py", "Review(", NEW_TASK)
    edit(root / "mine.py", "How would you reduce", "How could one reduce")
    assert "task4: the tasks or questions" in run(root, "grade", ".", status=2)
    run(root, "issue", ".", "seepage", "--force")
    cells = json.loads((root / "source" / "seepage" / "seepage.ipynb").read_bytes())["cells"]
    assert [cell["id"] for cell in cells if re.fullmatch(r"task\d", cell["id"])] == ["task1", "task4", "task2", "task3"]
    assert "My criteria." in str(cells)
    assert b"How could one reduce" in handout(root)["seepage.ipynb"]

    edit(root / "mine.py", "not the head.", "never the head.")  # Mending a word needs no new issue.
    run(root, "grade", ".")
    assert stored_points(root, "seepage") == {"s1": 4.5}

    edit(root / "mine.py", NEW_TASK, "Review(")
    run(root, "issue", ".", "seepage", "--force")
    with gradebook(root) as book:
        assert book.find_assignment("seepage").max_score == 3 + 1 + 1 + 2
    assert stored_points(root, "seepage") == {"s1": 4.5}
