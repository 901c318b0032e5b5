"""The built wheel carries the whole course and works far from the checkout."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from soilmech.homework import homeworks
from support.classes import SOILGRADE, planted_points, stored_points

ROOT = Path(__file__).parents[2]


def test_start_and_demo_work_from_the_wheel(tmp_path):
    home = tmp_path / "Рабочий стол"
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", home], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(home.glob("*.whl"))) as wheel:
        wheel.extractall(home / "site")

    def run(*command):
        environment = os.environ | {"PYTHONPATH": str(home / "site"), "PYTHONUTF8": "1"}
        return subprocess.check_output(command, cwd=home, env=environment, encoding="utf-8")

    assert str(home) in run(sys.executable, "-c", "import soilmech; print(soilmech.__file__)")
    run(sys.executable, "-m", "soilmech", "start", "мой курс", "--copy-only")
    for kind in ("course", "assignments"):
        wanted = {path.relative_to(ROOT) for path in (ROOT / kind / "ru").rglob("*.*") if ".ipynb_" not in str(path)}
        assert {path for path in wanted if not (home / "мой курс" / path).is_file()} == set()

    run(*SOILGRADE, "demo", "моя группа", "--students", "4")
    for name in homeworks():
        expected = planted_points(home / "моя группа", name)
        assert stored_points(home / "моя группа", name) == pytest.approx(expected, abs=1e-3)
