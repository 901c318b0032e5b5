"""Canvas's zip and gradebook export, in made-up files of their layout."""

import pytest

from soilgrade.actions import collecting, marking, returning
from soilgrade.classroom.roster import read_roster
from soilgrade.packing import zipped
from soilmech.errors import InputError
from support.marks import award, opened, told

EXPORTS = {
    "en": """Student,ID,SIS User ID,SIS Login ID,Section,Homework 1 (501),hw10 (510),Current Score
,,,,,Manual Posting,,
    Points Possible,,,,,10.00,20.00,(read only)
"Sample, John",551,0012,js,CE-31,{0},3.00,15.00
"Example, Jane",552,21/345,je,CE-31,EX,,
"Madeup, Oleg",553,,three@example.org,CE-32,{1},,
"Trial, Anna",554,0016,at,CE-32,,,
"Student, Test",560,,0a1b2c,CE-31,,,
""",
    "ru": """Student;ID;SIS User ID;SIS Login ID;Section;ДЗ № 1 (501);ДЗ № 10 (510);Current Score
;;;;;Manual Posting;;
    Points Possible;;;;;10,00;20,00;(read only)
Образцов, Иван;551;0012;io;ПГС-31;{0};3,00;15,00
Примерова, Алёна;552;21/345;ap;ПГС-31;EX;;
Условный, Олег;553;;;ПГС-32;{1};;
Пробная, Анна;554;0016;pa;ПГС-32;;;
Student, Test;560;;0a1b2c;ПГС-31;;;
""",
}


def gradebook_file(root, lang, *grades):
    path = root.parent / "canvas.csv"
    path.write_text(EXPORTS[lang].format(*grades), encoding="utf-8", newline="\n")
    return path


@pytest.mark.parametrize(
    ("lang", "expected"),
    [
        (
            "en",
            "Student,ID,SIS User ID,SIS Login ID,Section,Homework 1 (501)\n,,,,,Manual Posting\n"
            'Points Possible,,,,,10.00\n"Sample, John",551,0012,js,CE-31,8.25\n'
            '"Madeup, Oleg",553,,three@example.org,CE-32,8.10\n',
        ),
        (
            "ru",
            "Student;ID;SIS User ID;SIS Login ID;Section;ДЗ № 1 (501)\n;;;;;Manual Posting\n"
            "Points Possible;;;;;10,00\nОбразцов, Иван;551;0012;io;ПГС-31;8,25\nУсловный, Олег;553;;;ПГС-32;8,10\n",
        ),
    ],
    ids=["en", "ru"],
)
def test_marks_go_into_canvass_own_export(root, lang, expected):
    award(root, "0012", {"task1": 1.5})
    award(root, "21-345")
    award(root, "0015", time="2027-03-02 10:00")
    outcome = returning.export(opened(root), "hw1", gradebook_file(root, lang, "", ""))
    assert outcome.files[0].read_text(encoding="utf-8") == expected
    assert all(words in told(outcome) for words in ("keeps EX", "test student", "Canvas does not apply its own"))
    marking.save_score(opened(root), "hw1", "0012", "conclusion", 2)
    again = returning.export(opened(root), "hw1", gradebook_file(root, lang, "8.25", "8.1"))
    assert [row[-4:].replace(",", ".") for row in again.files[0].read_text("utf-8").splitlines()[3:]] == ["9.25"]


def test_the_column_is_asked_for_once(root):
    award(root, "0012")
    path = gradebook_file(root, "en", "", "")
    path.write_bytes(path.read_bytes().replace(b"Homework 1", b"Soils"))
    with pytest.raises(InputError) as refusal:
        returning.export(opened(root), "hw1", path)
    assert "“Soils (501)”, “hw10 (510)”" in refusal.value.text.en
    for column in ("501", None):
        assert "column “Soils (501)”" in told(returning.export(opened(root), "hw1", path, column=column))


def test_a_gradebook_that_a_spreadsheet_has_changed(root):
    award(root, "0012")
    path = gradebook_file(root, "en", "", "")
    path.write_bytes(path.read_bytes().replace(b"10.00", b"#N/A"))
    assert "as they are, out of 20" in told(returning.export(opened(root), "hw1", path))
    path.write_bytes(path.read_bytes().replace(b"551", b"551.0"))
    with pytest.raises(InputError) as refusal:
        returning.export(opened(root), "hw1", path)
    assert "cell B4" in refusal.value.text.en


def test_the_export_serves_as_a_roster_without_its_test_student(root):
    path = gradebook_file(root, "en", "", "")
    path.write_bytes(path.read_bytes().replace(b"553,,", b"553,0015,"))
    roster = read_roster(path)
    assert [(one.id, one.lms_id) for one in roster.students][::3] == [("0012", "551"), ("0016", "554")]
    assert len(roster.students) == 4 and "Student, Test" in roster.notices[-1].en


def test_anonymous_files_wait_and_a_text_entry_displaces_no_notebook(root, tmp_path):
    batches = (
        {"samplejohn_551_9001_hw1.ipynb": b"1", "anon_a1B2c_9002_hw1.ipynb": b"2", "anon_LATE_0015_9003_a.ipynb": b"3"},
        {"samplejohn_LATE_551_text.html": b"<p>Sorry</p>"},
    )
    for files in batches:
        (tmp_path / "in.zip").write_bytes(zipped(files))
        collecting.collect_work(opened(root), "hw1", tmp_path / "in.zip")
    assert sorted(path.name for path in root.glob("submitted/*/hw1/*")) == ["hw1.ipynb", "text.html"]
    assert [stray.number for stray in collecting.strays(opened(root), "hw1")] == [2, 3]
