"""The rules of docs/architecture.md that import-linter cannot hold."""

import ast
import inspect
from collections import Counter
from pathlib import Path

from soilmech.problems import find_problem, problem_names

ROOT = Path(__file__).parents[2]
LIBRARY = ROOT / "course" / "soilmech"
MODULES = [*LIBRARY.rglob("*.py"), *(ROOT / "autograder" / "soilgrade").rglob("*.py")]


def test_no_folder_holds_more_than_twenty_modules():
    assert [folder for folder, count in Counter(path.parent for path in MODULES).items() if count > 20] == []


def test_a_package_only_exports():
    def definitions(path):
        body = ast.parse(path.read_text(encoding="utf-8")).body
        return [node.name for node in body if isinstance(node, ast.FunctionDef | ast.ClassDef)]

    defined = {name for path in MODULES if path.name == "__init__.py" for name in definitions(path)}
    assert defined <= {"__getattr__", "__dir__"}


def test_a_problems_name_leads_to_its_file():
    files = {name: Path(inspect.getfile(find_problem(name).solver)) for name in problem_names()}
    ours = {name: file for name, file in files.items() if file.is_relative_to(LIBRARY)}
    assert len(ours) >= 42
    assert [name for name, file in ours.items() if file.stem != name.replace("-", "_")] == []


def test_problems_norms_and_figures_share_their_topics():
    def topics(folder):
        return {path.parent.name for path in (LIBRARY / folder).glob("*/__init__.py")}

    assert topics("problems") == topics("norms") == topics("display/figures")
