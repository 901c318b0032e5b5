import pytest

from soilgrade.actions.create import create_class, issue
from soilgrade.actions.issuing import add_module
from soilgrade.classroom.folder import ClassFolder
from soilgrade.classroom.roster import Student
from support.authors import MODULE, modules_forgotten
from support.classes import soilgrade

# The guide's example with its first task only, since pinning the others takes long.
OWN_MODULE = MODULE[: MODULE.index("        Review(")] + "    ],\n)\n"


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    """A Russian class with hw4 and the instructor's own homework, and its site in www/group."""
    place = tmp_path_factory.mktemp("site")
    (place / "seepage.py").write_text(OWN_MODULE, encoding="utf-8")
    with modules_forgotten():
        folder = create_class(place / "class", [Student("zk-90417", "Пантелеймон Жуковский")], "ru", "first-seed")
        add_module(folder, place / "seepage.py")
        folder = ClassFolder.open(folder.root)
        for name in ("hw4", "seepage"):
            issue(folder, name)
        soilgrade("site", folder.root, place / "www" / "group")
        yield folder, place / "www" / "group"
