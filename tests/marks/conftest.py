"""Classes of made-up students with hw1 issued: 18 points for the tasks and 2 for the conclusion."""

import shutil
from functools import cache

import pytest

STUDENTS = {
    "ru": [
        ("0012", "Образцов Иван Петрович", "one@example.org", "ПГС-31"),
        ("21/345", "Примерова Алёна Ивановна", "two@example.org", "ПГС-31"),
        ("0015", "Условный Олег", "three@example.org", "ПГС-32"),
        ("0016", "Пробная Анна", "four@example.org", "ПГС-32"),
    ],
    "en": [
        ("0012", "Sample John", "one@example.org", "CE-31"),
        ("21/345", "Example Jane", "two@example.org", "CE-31"),
        ("0015", "Madeup Oleg", "three@example.org", "CE-32"),
        ("0016", "Trial Anna", "four@example.org", "CE-32"),
    ],
}


@pytest.fixture(scope="session")
def issued(tmp_path_factory):
    @cache
    def in_language(lang):
        from soilgrade.actions.create import create_class, issue
        from soilgrade.actions.settings import set_deadline
        from soilgrade.classroom.roster import Student

        root = tmp_path_factory.mktemp(lang) / "class"
        folder = create_class(root, [Student(*student) for student in STUDENTS[lang]], lang, "spring")
        issue(set_deadline(folder, "hw1", "2027-03-01"), "hw1")
        return root

    return in_language


@pytest.fixture
def lang():
    return "en"


@pytest.fixture
def root(issued, lang, tmp_path):
    """The homework is due at the end of 1 March 2027; a day late costs 10 %, and at most 50 %."""
    return shutil.copytree(issued(lang), tmp_path / "class")
