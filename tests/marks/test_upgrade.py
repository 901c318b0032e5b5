"""A class that the first release graded, opened by this version."""

import subprocess
import sys

from promises.stored import unpack

# In a process of its own, since the class's module stays loaded.
SCRIPT = """
import sys
from soilgrade.cli import main
for verb, *more in (["export"], ["close", "hw1", "--force"], ["grade", "--homework", "hw1", "--force"], ["export"]):
    assert main([verb, sys.argv[1], *more, "--lang", "en" if verb == "grade" else "ru"]) == 0
"""


def test_its_marks_are_exported_as_they_stand_and_can_be_closed_without_regrading(tmp_path):
    root = unpack("class", tmp_path)
    marks = (root / "export/marks.csv").read_bytes()
    done = subprocess.run([sys.executable, "-c", SCRIPT, root], capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stderr
    assert "другой версией" in done.stderr and "Graded in this run: 0" in done.stdout
    assert "что изменилось" not in done.stdout
    assert (root / "export/marks.csv").read_bytes() == marks
