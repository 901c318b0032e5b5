"""Summary sheets laid out as Russian laboratories lay them out. The data are made up."""

import csv
import io
import json
import zipfile

import openpyxl
import pytest

import soilmech
from soilmech.cli import main
from soilmech.errors import InputError
from soilmech.files.samples import SampleTable
from soilmech.files.tables import read_table

LOAM = {"w": 0.2, "w_L": 0.3, "w_p": 0.18}
DENSITIES = {"rho": 1.95, "rho_s": 2.7}

# A heading, or a group with the headings under it; "name|symbol|unit" takes a line each. Then three samples' values.
SUMMARY = [
    ("№ п/п", 1, 2, 3),
    ("Лабора-\nторный\nномер\nпробы", "1021", "1022", "1023"),
    ("Наименование и\n№ выработки", "скв. 1", "скв. 1", "ш. 2"),
    {"Глубина отбора, м": [("от", 2.0, 4.5, 1.0), ("до", 2.2, 4.7, 1.2)]},
    ("№ ИГЭ/РГЭ", "2", "3", "4а"),
    {
        "Гранулометрический состав, %": [
            {
                "Размер частиц, мм": [
                    ("более 10", None, None, 20),
                    ("10-2", None, 1, 10),
                    ("2-0,5", None, 4, 10),
                    ("0,5-0,25", None, 15, 10),
                    ("0,25-0,10", None, 65, 15),
                    ("0,10-0,05", None, 15, 10),
                    ("менее 0,05", None, "<0,1", 25),
                ]
            }
        ]
    },
    {
        "Физические свойства": [
            {
                "Влажность, %": [
                    ("природная|W", 20, 14, 14),
                    ("на границе теку-\nчести|WL", 30, "-", 26),
                    ("на границе раскаты-\nвания|Wp", 18, "-", 17),
                    ("гигроско-\nпическая|Wg", 2.1, 0.4, 1.7),
                ]
            },
            ("Число пластич-\nности|Ip|%", 12, "-", 9),
            ("Показатель консистенции|IL|д.е.", 0.17, "-", "<0"),
            {
                "Плотность ρ, г/см3": [
                    ("частиц грунта|rs", 2.70, 2.66, 2.71),
                    ("грунта прир. сложения|r", 1.95, 1.90, 2.05),
                    ("сухого грунта|rd", 1.63, 1.67, 1.80),
                    ("в рыхлом состоянии", None, 1.42, None),
                    ("в плотном состоянии", None, 1.75, None),
                ]
            },
            ("Коэф. порис-\nтости|e|д.е.", 0.662, 0.596, 0.507),
            ("Коэффициент водонасыщения|Sr|д.е.", 0.82, 0.63, 0.75),
        ]
    },
    {"Стандартное уплотнение": [("Влажность|W|%", 16, 10, 12), ("Плотность|ρ|г/см3", 2.1, 2.0, 2.2)]},
    {"Угол откоса, град.": [("в сухом состоянии", None, 34, None), ("под водой", None, 29, None)]},
    ("Коэф. фильтрации|Кф|м/сут", "<0,001", 4.2, None),
    {
        "Механические свойства": [
            {
                "при природной влажности": [
                    ("Угол внутр. трения|j|град.", 21, 33, None),
                    ("Удельное сцепление|С|МПа", 0.026, 0.002, None),
                    ("Модуль деформации|Е|МПа", 14, None, None),
                ]
            },
            {
                "в водонасыщенном состоянии": [
                    ("Угол внутр. трения|j|град.", 17, None, None),
                    ("Удельное сцепление|С|МПа", 0.015, None, None),
                ]
            },
            ("Сопротивление недренированному сдвигу|Cu|кПа", 45, 45, None),
        ]
    },
    {"Модуль деформации в интервале давлений, МПа": [("0,05-0,1", 3.1, None, None), ("0,1-0,2", 4.2, None, None)]},
    {"Относительная просадочность при давлении, МПа": [(0.1, 0.002, None, None), (0.2, 0.004, None, None)]},
    ("Наименование грунта по\nГОСТ 25100-2011", "Суглинок полутвёрдый", "Песок мелкий", "Суглинок щебенистый"),
]
TOP, NAMES_END = 5, 7


def place(sheet, entry, row, column, leaves):
    """Write a heading as a person would: groups merged across, names merged down to the line of symbols."""
    if isinstance(entry, dict):
        ((title, members),) = entry.items()
        end = column
        for member in members:
            end = place(sheet, member, row + 1, end, leaves)
        sheet.cell(row, column, title)
        sheet.merge_cells(None, row, column, row, end - 1)
        return end
    name, *lower = entry[0].split("|") if isinstance(entry[0], str) else entry[:1]
    sheet.cell(row, column, name)
    sheet.merge_cells(None, row, column, NAMES_END + (0 if lower else 2), column)
    for line, text in enumerate(lower, NAMES_END + 1):
        sheet.cell(line, column, text)
    leaves.append(entry[1:])
    return column + 1


def summary_workbook():
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    sheet.title = "Ведомость"
    sheet["AA1"], sheet["A2"] = "Приложение Д", "Объект: жилой дом по ул. Садовой"
    sheet["H4"] = "Сводная ведомость результатов определения физико-механических свойств грунтов"
    column, leaves = 1, []
    for entry in SUMMARY:
        column = place(sheet, entry, TOP, column, leaves)
    numbers = [*range(1, 12), *range(13, column + 1)]
    first, second, third = map(list, zip(*leaves, strict=True))
    statistics = [[title, *[None] * 5, *first[6:]] for title in ("Нормативное значение", "Коэф. вариации")]
    sheet.append(numbers)
    sheet.append(["ИГЭ-2. Суглинок лёгкий, полутвёрдый"])
    for row in (first, second, *statistics, [], numbers, third, []):
        sheet.append(row)
    sheet.append([None, "Составил:", *[None] * 11, "___________", "Инженер-лаборант"])
    sheet.merge_cells("C12:C13")
    return workbook


def as_csv(workbook, encoding):
    stream = io.StringIO(newline="")
    rows = workbook.active.iter_rows(values_only=True)
    written = ([str(x).replace(".", ",") if isinstance(x, float) else x for x in row] for row in rows)
    csv.writer(stream, delimiter=";").writerows(written)
    return stream.getvalue().encode(encoding, "replace")


@pytest.fixture(params=["xlsx", "utf-8-sig", "cp1251"])
def summary(request, tmp_path):
    path = tmp_path / ("summary.xlsx" if request.param == "xlsx" else "summary.csv")
    if request.param == "xlsx":
        summary_workbook().save(path)
    else:
        path.write_bytes(as_csv(summary_workbook(), request.param))
    return path


@pytest.fixture
def read(tmp_path):
    def table_of(text):
        (tmp_path / "table.csv").write_text(text, encoding="utf-8")
        table = SampleTable(tmp_path / "table.csv")
        return list(table.classified()), " ".join(notice.en for notice in table.notices)

    return table_of


def test_a_summary_sheet_is_read_as_it_stands(summary):
    table = SampleTable(summary)
    loam, sand, rubbly = table.classified()
    assert loam.given == {"name": "1021", **LOAM, **DENSITIES, "phi": 21, "c": 26, "E": 14}
    assert loam.origin == {"borehole": "скв. 1", "element": "2", "description": "Суглинок полутвёрдый"} | {
        "depth": "2–2.2" if summary.suffix == ".xlsx" else "2,0–2,2"
    }
    assert sand.origin.get("borehole") == ("скв. 1" if summary.suffix == ".xlsx" else None)
    assert sand.soil_name.ru.startswith("песок мелкий, однородный, плотный, влажный")
    assert sand.given.keys() == {"name", "grading", "w", "rho", "rho_s", "K_f", "phi", "c"}
    assert rubbly.soil_name.ru == "суглинок лёгкий песчанистый, щебенистый, твёрдый"
    notices = " ".join(notice.ru for notice in table.notices)
    for skipped in ("Wg", "рыхлом", "плотном", "уплотнение", "под водой", "водонасыщенном", "Cu", "0,05-0,1"):
        assert skipped in notices
    assert "Прочитаны как" not in notices


def test_its_samples_are_the_data_of_problems(summary):
    samples = soilmech.read_samples(summary)
    assert soilmech.solve("classification", samples[0]).ignored == ()
    assert soilmech.solve("site-assessment", {"elements": samples})["1021.E"] == 14


def test_a_table_of_normative_and_design_values_with_an_element_in_each_column(read):
    (first, second), notices = read(
        "Таблица 3. Нормативные и расчётные значения\n"
        "Характеристика;;Обозн.;Ед. изм.;ИГЭ-1;ИГЭ-2\n"
        "Влажность;природная;W;д.е.;0,20;0,27\n;на границе текучести;WL;д.е.;0,30;0,30\n"
        ";на границе раскатывания;Wp;д.е.;0,18;0,18\nПлотность частиц;;ρs;г/см3;2,70;2,70\n"
        "Плотность грунта;нормативное значение;ρn;г/см3;1,95;1,91\n;при α=0,85;ρII;г/см3;1,94;1,90\n"
        ";при α=0,95;ρI;г/см3;1,93;1,89\n"
        "Удельное сцепление;по деформациям;;кПа;25;14\n;по несущей способности;;кПа;17;9"
    )
    assert first.given == {"name": "ИГЭ-1", **LOAM, **DENSITIES, "c": 25}
    assert second.steps["I_L"].value == pytest.approx(0.75)
    assert "bearing capacity" in notices


@pytest.mark.parametrize(
    ("name", "symbol"),
    [
        ("Оптимальная влажность, %", "W"),
        ("Влажность после опыта", "W"),
        ("Недренированная прочность, кПа", "Cu"),
        ("Содержание меди", "Cu"),
        ("Максимальная плотность", "ρ"),
        ("Плотность воды", "ρ"),
        ("Плотность сухого грунта", "ρ"),
        ("Давление", "p"),
        ("Угол откоса", "φ"),
        ("Время, мин", "T"),
        ("Количество определений", "n"),
        ("Граница усадки", "W"),
        ("Коэффициент пористости", "eсл"),
        ("Компрессионный модуль", "E"),
        ("Optimum moisture content", "w"),
        ("Undrained shear strength", "c"),
    ],
)
@pytest.mark.parametrize(
    "layout",
    [
        "id;WL, %;Wp, %;{}\n;;;{}\na;30;18;16",
        "id;{};Граница текучести;Граница раскатывания\n;{};WL, %;Wp, %\na;16;30;18",
        ";;;{}\nid;WL, %;Wp, %;{}\na;30;18;16",
    ],
)
def test_a_symbol_does_not_override_the_name_above_it(read, layout, name, symbol):
    (sample,), notices = read(layout.format(name, symbol))
    assert sample.given == {"name": "a", "w_L": 0.3, "w_p": 0.18}
    assert name in notices


@pytest.mark.parametrize(
    "header",
    [
        "id;Естественная влажность;Предел текучести;Предел раскатывания;Объемный вес, г/см3;Удельный вес, г/см3",
        "id;W;WL;Wp;Объёмный вес;Удельный вес",
        "id;Весовая влажность;Wт;Wр;Объемный вес γ0, тс/м3;Удельный вес γ, г/см3",
        "id;W;WL;WP;r;rs",
        "id;W;WL;WP;\uf072;\uf072s",
        "id;W;WL;Wp;ρII;ρs",
        "id;Влажн. прир.;Влажн. на гран. текуч.;Влажн. на гран. раскат.;Плотн. грунта;Плотн. частиц",
        "id;Влажность;Границы;;Плотность;\n;;текучести;раскатывания;грунта;частиц",
        "id;Влажность W, %;;;Плотность, т/м3;\n;природная;текучести;раскатывания;ρ;ρs",
        "id;Влажность;Пластичность, %;;Плотность;Плотность частиц\n;W;WL;Wp;ρ;ρч",
        "id;Влажность, %;;;Плотность;\n;-;;;;\n;;текучести;раскатывания;;частиц",
        "Сведения;Значения;;;;\nОбразец;W;WL;Wp;ρ;ρs",
        ";Водно-физические свойства;;;;\nid;W;WL;Wp;ρ;ρs",
    ],
)
def test_ways_to_head_the_same_columns(read, header):
    (sample,), _ = read(f"{header}\na;20;30;18;1,95;2,70")
    assert sample.given == {"name": "a", **LOAM, **DENSITIES}


@pytest.mark.parametrize(
    ("natural", "other"),
    [("При природной влажности", "После водонасыщения"), ("До опыта", "Конечные значения"), ("Natural", "Soaked")],
)
def test_the_natural_group_is_read_on_whichever_side(read, natural, other):
    headings = "id" + ";W, %;WL, %;Wp, %" * 2
    for groups, values in (((natural, other), "20;30;18;26;30;18"), ((other, natural), "26;30;18;20;30;18")):
        (sample,), notices = read(";{};;;{};;\n".format(*groups) + f"{headings}\na;{values}")
        assert sample.given == {"name": "a", **LOAM}
        assert other in notices


def test_of_two_unknown_groups_neither_is_taken(read):
    (sample,), notices = read(";;;Прибор А;;Прибор Б;\nid;WL;Wp;Сцепление;φ;Сцепление;φ\na;30;18;20;21;25;22")
    assert sample.given.keys() == {"name", "w_L", "w_p"}
    assert "not clear which" in notices


@pytest.mark.parametrize(("heading", "value", "key"), [("E", 14, "E"), ("Е", 14, "E"), ("E, кПа", 14000, "E")])
def test_a_measured_modulus_is_the_result(read, heading, value, key):
    (sample,), _ = read(f"id;W;WL;Wp;ρ;ρs;m0;{heading}\na;20;30;18;1,95;2,70;0,2;{value}")
    assert sample.steps[key].value == 14


@pytest.mark.parametrize(
    ("heading", "cell", "words"),
    [
        ("Kф, м/сут", "<0,001", "bound"),
        ("Dsal, %", "менее 0,1", "bound"),
        ("Ir, %", "следы", "bound"),
        ("c", "25/14", ""),
    ],
)
def test_a_bound_or_a_bad_strength_costs_only_its_own_value(read, heading, cell, words):
    (sample,), _ = read(f"id;W;WL;Wp;{heading}\na;0,25;0,45;0,22;{cell}")
    assert sample.soil_name.en.startswith("light clay")
    assert cell in sample.warnings[0].en
    assert words in sample.warnings[0].en


@pytest.mark.parametrize("more", ["", ";WL", ";>0,05;<0,05"])
def test_without_limits_the_voids_are_still_given(read, more):
    (sample,), _ = read(f"id;W, %;ρ;ρs{more}\na;14;1,90;2,66" + {"": "", ";WL": ";30"}.get(more, ";30;70"))
    # 1.90 / 1.14 = 1.667; 2.66 / 1.667 − 1 = 0.596; 0.14 · 2.66 / 0.596 = 0.625
    assert [sample.steps[key].value for key in ("rho_d", "e", "S_r")] == pytest.approx([1.667, 0.596, 0.625], abs=5e-4)
    assert (sample.soil_name, sample.error) == (None, None)
    assert "w_p" in sample.warnings[0].en


def test_a_bad_grading_is_still_an_error_without_limits(read):
    (sample,), _ = read("id;W, %;ρ;ρs;>2;<2\na;14;1,90;2,66;10;40")
    assert "add up to 50" in sample.error.en


@pytest.mark.parametrize(
    ("description", "adjective", "is_assumed"),
    [
        ("суглинок со щебнем", "щебенистый", False),
        ("с галькой", "галечниковый", False),
        ("бурый", "галечниковый", True),
    ],
)
def test_the_shape_of_fragments_is_read_or_said_to_be_assumed(read, description, adjective, is_assumed):
    (sample,), _ = read(f"id;Описание;WL;Wp;>10;10-2;2-0,05;<0,05\na;{description};26;17;20;10;45;25")
    assert adjective in sample.soil_name.ru
    assert any("rounded" in warning.en for warning in sample.warnings) == is_assumed


@pytest.mark.parametrize(
    ("heading", "w", "share", "read_as"),
    [("Ir", 20, "0,8", None), ("Ir, %", 20, "0,8", 0.008), ("Ir", 20, "0,05", 0.05), ("Ir", 45, "0,2", 0.2)],
)
def test_organic_content_is_not_guessed(read, heading, w, share, read_as):
    (sample,), _ = read(f"id;W, %;WL;Wp;{heading}\na;{w};50;28;{share}")
    assert sample.given.get("I_r") == read_as
    assert read_as or "percent or a fraction" in sample.error.en


def test_a_table_of_means_alone_is_read(read):
    samples, _ = read("ИГЭ;Вид;W;WL;Wp\n1;Нормативное значение;20;30;18\n1;Коэффициент вариации;0,1;0,05;0,04")
    assert [sample.given for sample in samples] == [{"name": "1", **LOAM}]


@pytest.fixture
def two_sheets(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["Пояснения"])
    for title, name in (("Скв 1", "=1+1"), ("Скв 2", "007")):
        sheet = workbook.create_sheet(title)
        for row in (["Проба", "W, %", "WL", "Wp", "Цвет"], [name, 20, 30, 18, "серый"], ["плохая", 20, 18, 30]):
            sheet.append(row)
        sheet["A2"].data_type = "s"
    workbook.save(tmp_path / "table.xlsx")
    return str(tmp_path / "table.xlsx")


@pytest.mark.parametrize("sheet", ["Скв 2", "скв 2 ", "3"])
def test_one_sheet_can_be_chosen(two_sheets, capsys, sheet):
    main(["classify", two_sheets, "--sheet", sheet, "--json"])
    assert [json.loads(line)["name"] for line in capsys.readouterr().out.splitlines()] == ["007", "плохая"]


def test_a_missing_sheet_is_refused_with_the_titles(two_sheets):
    with pytest.raises(InputError) as refusal:
        soilmech.read_samples(two_sheets, sheet="Скв 3")
    assert "Скв 1, Скв 2" in refusal.value.text.en


def test_the_classified_table_is_written_and_overwrites_nothing(two_sheets, tmp_path):
    out = tmp_path / "named.xlsx"
    assert main(["classify", two_sheets, "--xlsx", str(out), "--lang", "en"]) == 2
    samples, notices = openpyxl.load_workbook(out).worksheets
    header, good, bad, *_ = samples.values
    assert (good[:2], samples["A2"].data_type) == (("=1+1", "light loam, semi-hard"), "s")
    assert good[header.index("Liquidity index I_L")] == pytest.approx(2 / 12)
    assert "swapped" in bad[header.index("Error")]
    assert "Цвет" in notices["A1"].value
    out.write_bytes(b"my edits")
    for target in ([str(out)], [two_sheets, "--force"]):
        assert main(["classify", two_sheets, "--xlsx", *target]) == 2
    assert (out.read_bytes(), zipfile.is_zipfile(two_sheets)) == (b"my edits", True)


def test_formatting_far_from_the_data_is_not_read(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["a", "b"])
    workbook.active["A1048576"].number_format = workbook.active["XFD2"].number_format = "0.00"
    workbook.save(tmp_path / "t.xlsx")
    (tmp_path / "t.csv").write_text("a;b" + ";" * 16_000 + "\n;;" * 300_000, encoding="utf-8")
    for name in ("t.xlsx", "t.csv"):
        assert [[cell.raw for cell in row] for row in read_table(tmp_path / name).rows] == [["a", "b"]]


@pytest.mark.parametrize(("row", "column"), [(200_001, 1), (1, 5_001), (100_000, 51)])
def test_data_beyond_the_limits_are_refused(tmp_path, row, column):
    workbook = openpyxl.Workbook()
    workbook.active.cell(row, column, "x")
    workbook.save(tmp_path / "t.xlsx")
    (tmp_path / "t.csv").write_text(";\n" * (row - 1) + ";" * (column - 1) + "x", encoding="utf-8")
    for name in ("t.xlsx", "t.csv"):
        with pytest.raises(InputError) as refusal:
            read_table(tmp_path / name)
        assert f"reach row {row}" in refusal.value.text.en


@pytest.mark.parametrize("group", ["Прочность", "Прочностные характеристики, кПа", "Механические свойства", "Shear"])
def test_cu_among_strengths_is_not_the_uniformity(read, group):
    (sample,), notices = read(f"id;>2;2-0,5;0,5-0,25;0,25-0,1;<0,1;{group};\n;;;;;;c;Cu\na;0;2;8;85;5;2;45")
    assert sample.given.keys() == {"name", "grading", "c"}
    assert sample.steps["uniformity"].value == "uniform"
    assert "Cu" in notices


@pytest.mark.parametrize("title", [";;Лаборатория грунтов ООО Гео;", ";Скважина 12;;", ";;;Дата 12.03.2024"])
def test_a_centred_title_or_caption_is_no_heading(read, title):
    (sample,), _ = read(f"{title}\nid;W;WL;Wp\n;;Суглинки;\nСреднее течение;20;30;18")
    assert sample.given == {"name": "Среднее течение", **LOAM}


def test_indices_follow_from_a_sand_s_measurements(read):
    header = "id;sand;Коэффициент пористости;;;d10, мм;d60, мм\n;;природный;в рыхлом состоянии;в плотном состоянии;;"
    (sample,), _ = read(f"{header}\na;мелкий;0,6;0,9;0,5;0,1;0,25")
    assert [sample.steps[key].value for key in ("I_D", "C_u")] == pytest.approx([0.3 / 0.4, 2.5])


def test_the_edition_is_chosen_and_the_other_one_s_value_is_noted(tmp_path, capsys):
    # A sandy loam with e = 0.7 and I_L = 1, which is a corner of both editions' tables.
    (tmp_path / "t.csv").write_text("id;e;W, %;WL, %;Wp, %\na;0,7;22;22;17", encoding="utf-8")
    lines = []
    for norm in ("SNiP-1983", "SP-2016"):
        assert main(["classify", str(tmp_path / "t.csv"), "--json", "--lang", "en", "--norm", norm]) == 0
        lines.append(json.loads(capsys.readouterr().out))
    assert [line["results"]["R_0"] for line in lines] == [200, 150]
    assert ("150" in lines[0]["notes"][0], "200" in lines[1]["notes"][0]) == (True, True)
