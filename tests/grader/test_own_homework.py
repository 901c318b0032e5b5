"""The authoring guide's example, checked, issued and graded. A loaded module stays loaded, hence the subprocesses."""

import json
import re
import subprocess
import zipfile
from pathlib import Path

from support.classes import SOILGRADE, stored_points, submit

GUIDE = Path(__file__).parents[2] / "docs" / "authoring.md"


def run(root, *arguments):
    return subprocess.run([*SOILGRADE, *arguments], cwd=root, capture_output=True, encoding="utf-8", check=True).stdout


def test_an_instructors_own_homework(fresh):
    module = re.search(r"```python\n(.*?)```", GUIDE.read_text(encoding="utf-8"), re.DOTALL)[1]
    (fresh / "seepage.py").write_text(module, encoding="utf-8")
    assert "task3" in run(fresh, "check", "seepage.py", "--variants", "20")
    settings = fresh / "class.toml"
    settings.write_text(settings.read_text("utf-8").replace("modules = []", 'modules = ["seepage.py"]'), "utf-8")
    run(fresh, "issue", ".", "seepage")
    with zipfile.ZipFile(fresh / "handouts" / "seepage" / "seepage.zip") as handout:
        assert sorted(handout.namelist()) == ["seepage.ipynb", "seepage.py"]
        notebook = json.loads(handout.read("seepage.ipynb"))
    (cell,) = (cell for cell in notebook["cells"] if cell["id"] == "task1-answer")
    cell["source"] = (
        "g = task1.given\ntask1.i = i = g.H / g.L\ntask1.v = g.k * i\ntask1.u = g.k * i / g.n\n"
        "task1.safe = 'met' if i <= 0.6 else 'broken'"
    )
    submit(fresh, "sim01", notebook, homework="seepage")
    run(fresh, "grade", ".")
    assert stored_points(fresh, "seepage") == {"sim01": 3}
