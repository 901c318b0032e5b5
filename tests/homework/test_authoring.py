import subprocess
import sys

import pytest

from soilmech.errors import InputError
from soilmech.homework import load_module
from support.authors import CHECK, MODULE

SOLVE_THE_MASTER = """
from soilmech.homework import mark_problem
from soilmech.homework.notebooks.master import master
exec("\\n".join(cell["source"] for cell in master(homework, "en")["cells"] if cell["cell_type"] == "code"))
print([hw._checker.marks(task.id).score for task in homework.tasks])
print(mark_problem("seepage", {"H": 3, "L": 6, "k": 10, "n": 0.4}, {"u": 2}).answers["u"].mistake.id)
"""


def test_the_guides_example_is_fair_and_works_in_a_notebook(tmp_path):
    """In a process of its own, since a loaded module stays loaded."""
    (tmp_path / "seepage.py").write_text(MODULE, encoding="utf-8")
    command = [sys.executable, "-X", "utf8", "-c", CHECK + SOLVE_THE_MASTER]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=False)
    assert done.stdout.splitlines()[-2:] == ["[1.0, 1.0, 1.0]", "times-porosity"], done.stderr
    assert (tmp_path / "seepage.pins.json").exists(), done.stdout


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ("x = 1\ny = z\n", "строка 2: NameError"),
        ("\n\ndef (", "строка 3: SyntaxError"),
        ("from soilmech.homework.content.hw1.tasks import HW1", "«hw1» уже есть"),
        (None, "Нет файла"),
    ],
)
def test_a_faulty_module_gets_one_message(tmp_path, source, complaint):
    if source:
        (tmp_path / "own.py").write_text(source, encoding="utf-8")
    with pytest.raises(InputError, match=complaint):
        load_module(tmp_path / "own.py")
