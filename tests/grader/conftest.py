import shutil

import pytest

from support.classes import forget_grading, soilgrade


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """A graded English demo class, not to be changed."""
    root = tmp_path_factory.mktemp("demo") / "группа ПГС 31"
    soilgrade("demo", root, "--students", 8, "--homework", "hw1", "--lang", "en")
    return root


@pytest.fixture
def graded(demo, tmp_path):
    """A copy of the demo class to change."""
    return shutil.copytree(demo, tmp_path / demo.name)


@pytest.fixture
def fresh(graded):
    """The demo class before anything was submitted."""
    forget_grading(graded)
    shutil.rmtree(graded / "submitted")
    return graded
