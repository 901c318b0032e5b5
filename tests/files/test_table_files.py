import datetime

import openpyxl
import pytest

from soilmech.errors import InputError
from soilmech.files.cells import Cell, parse_number
from soilmech.files.tables import parse_tables, read_table


def table_of(text, encoding="utf-8"):
    return parse_tables(text.encode(encoding), "t.csv")[0]


def texts(rows):
    return [[cell.text for cell in row] for row in rows]


@pytest.mark.parametrize(
    "text",
    [
        "id;W, %\n007;1,5\n",
        'id,"W, %"\r\n007,"1,5"',
        'id, "W, %"\r007, "1,5"\r',
        "id\tW, %\n007\t1,5\n",
        "sep=;\nid;W, %\n007;1,5\n",
        "Site 4, spring, 2024\n\nid;W, %\n;\n007 ;\xa01,5\n\n",
    ],
)
def test_csv_dialects_give_the_same_cells(text):
    table = table_of(text)
    header = table.find_header(lambda heading: heading == "id")
    assert texts([header, *table.rows_below(header)]) == [["id", "W, %"], ["007", "1,5"]]


def test_cells_keep_their_address_when_transposed():
    table = table_of("Title\n\na;b;c\n1;2\n")
    assert table.rows[3][2].address == "C4"
    assert table.transposed().rows[2][3].address == "C4"
    assert Cell(7, 28).address == "AB7"


def test_no_header_is_found_among_unknown_headings():
    assert table_of("a;b\n1;2").find_header(lambda heading: heading == "a", at_least=2) is None


def test_a_sheet_is_written_back_in_kind():
    data = 'sep=;\r\nИмя;Оценка\r\n"Ли; Ян";5\r\n'.encode("cp1251")
    table = parse_tables(data, "t.csv")[0]
    assert table.csv_in_kind([cell.raw for cell in row] for row in table.rows) == data
    assert "γ" in table.csv_in_kind([["γ"]]).decode("utf-8-sig")


def test_workbook_cells_read_as_shown(tmp_path):
    workbook = openpyxl.Workbook()
    sheet = workbook.create_sheet("Data")
    sheet["B2"], sheet["C2"], sheet["D2"], sheet["E2"] = 7, 0.29, 2.0, datetime.datetime(2024, 2, 1)
    sheet["F2"], sheet["G2"] = "=B2*2", 29
    sheet["B2"].number_format, sheet["C2"].number_format, sheet["G2"].number_format = "000", "0.0%", '0"%"'
    workbook.save(tmp_path / "t.xlsx")
    table = read_table(tmp_path / "t.xlsx")
    row = table.rows[1]
    assert (table.sheet, texts([row])) == ("Data", [["", "007", "29%", "2", "2024-02-01", "=B2*2", "29%"]])
    assert (row[2].number(), row[2].is_percent) == (29, True)
    with pytest.raises(InputError) as error:
        row[4].number()
    assert "Cell E2: Excel has turned the number into a date" in error.value.text.en


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", ".xls"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b";;\n;;\n", "no data"),
        (b'a;b\n1;"2\n3;4\n', "row 2 is never closed"),
    ],
)
def test_unusable_tables_are_explained(data, cause):
    with pytest.raises(InputError) as error:
        parse_tables(data, "t")
    assert cause in error.value.text.en


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1,85", 1.85),
        ("−0,2", -0.2),
        ("1\xa0234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1,234", 1.234),
        ("2,5E-3", 0.0025),
        (",5", 0.5),
        *[(text, None) for text in ["", "1 2", "1,2,3", "inf", "1e999", "1_0", "0,5-0,25", "01.02.2024"]],
    ],
)
def test_numbers_as_people_write_them(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["", " - ", "—", "--", "н/д", "N/A"])
def test_dashes_mean_no_value(text):
    assert Cell(1, 1, text).number() is None
