import pytest
from openpyxl import Workbook

from soilgrade.classroom.roster import Student, read_roster, roster_csv
from soilmech.errors import InputError

LIST = (
    "Список группы ПГС-31;;;\n;;;\n№ п/п;Ф.И.О.;№ зачётной книжки;Эл. почта\n"
    "1;Образцов Иван Петрович;0012;a@example.org\n;;;\n2;Образцов Иван Петрович;21/345;\n3;;;\nИтого: 2;;;\n"
)
STUDENTS = [Student("0012", "Образцов Иван Петрович", "a@example.org"), Student("21/345", "Образцов Иван Петрович")]


def read(tmp_path, content, **options):
    path = tmp_path / "список.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_roster(path, **options)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1251", "utf-16"])
@pytest.mark.parametrize("delimiter", ";,\t")
def test_a_deans_list_with_namesakes(tmp_path, encoding, delimiter):
    roster = read(tmp_path, LIST.replace(";", delimiter).encode(encoding))
    assert roster.students == STUDENTS
    assert roster.skipped == ["3", "Итого: 2"]


def test_a_workbook_keeps_leading_zeros_and_has_a_sheet_for_each_group(tmp_path):
    book = Workbook()
    for sheet, number in ((book.active, 12), (book.create_sheet(), 13)):
        sheet.append(["Student ID", "First name", "Last name"])
        sheet.append([number, "Sample", "Student"])
        sheet["A2"].number_format = "0000"
    book.save(tmp_path / "list.xlsx")
    expected = [Student("0012", "Student Sample"), Student("0013", "Student Sample")]
    assert read_roster(tmp_path / "list.xlsx").students == expected


@pytest.mark.parametrize(
    ("content", "student"),
    [
        ("№;ФИО\n7.;Образцов Иван\n", Student("7", "Образцов Иван")),
        ("Имя,Фамилия,ID number,Email\nА,Б,,b@example.org\n", Student("b@example.org", "Б А", "b@example.org")),
        ('Student,ID,SIS User ID\nPoints Possible,,\n"B, A",551,0012\n', Student("0012", "B, A", lms_id="551")),
        ("Login,Name\nsample,Sample Student\n", Student("sample", "Sample Student")),
        ("Идентификатор;ФИО\n7;Староста Иван\n;Зам. декана ______\n;Староста: А. Б.\n", Student("7", "Староста Иван")),
        ("Идентификатор,ФИО,Email\nУчастник5,А Б,b@example.org\n", Student("b@example.org", "А Б", "b@example.org")),
    ],
    ids=["only row numbers", "Moodle without ids", "Canvas", "logins", "signatures", "Moodle's worksheet"],
)
def test_the_best_column_identifies_students(tmp_path, content, student):
    assert read(tmp_path, content).students == [student]


def test_the_instructor_can_name_the_column(tmp_path):
    assert read(tmp_path, "Пропуск;ФИО\nП-7;Образцов Иван\n", id_column="Пропуск").students[0].id == "П-7"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("ID;ФИО\n1;А Б\n1;В Г\n", "belongs to both"),
        ("ID;ФИО\n21/3;А Б\n21-3;В Г\n", "belongs to both"),
        ("ID;ФИО\n1;А Б\n;В Г\n", "cell A3"),
        ("ID;ФИО\n2,1E+11;А Б\n", "Excel has spoilt"),
        ("ID;ФИО\n", "no students"),
        ("1;А Б\n2;В Г\n", "no header"),
    ],
)
def test_a_faulty_roster_is_refused_with_its_cause(tmp_path, content, cause):
    with pytest.raises(InputError) as refusal:
        read(tmp_path, content)
    assert cause in refusal.value.text.en


def test_the_stored_roster_reads_back_and_holds_no_formula(tmp_path):
    students = [*STUDENTS, Student("-5", "=1+1", group="ПГС-31", lms_id="9"), Student("6")]
    assert ";=1+1" not in roster_csv(students).decode()
    assert read(tmp_path, roster_csv(students)).students == students


@pytest.mark.parametrize(("given", "key"), [("21/345", "21-345"), ("..", "--"), ("../x", "-.-x"), ("nul", "-nul")])
def test_an_id_makes_a_safe_folder_name(given, key):
    assert Student(given).key == key
