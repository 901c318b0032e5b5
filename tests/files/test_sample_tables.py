import json
from pathlib import Path

import openpyxl
import pytest

import soilmech
from soilmech.cli import main
from soilmech.errors import InputError
from soilmech.files.headings import Measured, read_heading
from soilmech.files.samples import SampleTable
from soilmech.files.sieve_headings import Sieved

ROOT = Path(__file__).parents[2]
LOAM = {"name": "А", "w": 0.23, "w_L": 0.28, "w_p": 0.18}


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "table.csv").write_bytes(text.encode(encoding, "replace"))
        return tmp_path / "table.csv"

    return save


def errors_of(path):
    return {sample.name: sample.error.en for sample in SampleTable(path).classified() if sample.error}


def notices_of(path):
    return " ".join(notice.en for notice in SampleTable(path).notices)


@pytest.mark.parametrize(
    ("heading", "key", "unit"),
    [
        ("W, %", "w", "%"),
        ("We, д.е", "w", "fraction"),
        ("Природная влажность грунта в %", "w", "%"),
        ("Влажность на границе те- кучестиWL ,%", "w_L", "%"),
        ("Wр (д. ед.)", "w_p", "fraction"),
        ("Плотность частиц, г/см3", "rho_s", "g/cm3"),
        ("Плотность частиц грунта ?s, г/см?", "rho_s", "g/cm3"),
        ("ρs", "rho_s", None),
        ("𝜌𝑠, т/м³", "rho_s", "g/cm3"),
        ("Bulk density [kg/m^3]", "rho", "kg/m3"),
        ("Удельный вес γ, кН/м³", "gamma", "kN/m3"),
        ("Коэффициент сжимаемости, m0, МПа⁻¹", "m_0", "1/MPa"),
        ("Удельное сцепление грунта с, кПа", "c", "kPa"),
        ("с, кгс/см2", "c", "kgf/cm2"),
        ("Угол внутреннего трения φ, град.", "phi", "°"),
        ("φ°", "phi", "°"),
        ("T, °C", "T", "°C"),
        ("е", "e", None),
        ("I_D", "I_D", None),
        ("ID", "name", None),
        ("N", "number", None),
        ("n, %", "n", "%"),
        ("№ п/п", "number", None),
        ("Глубина отбора, м", "depth", "m"),
    ],
)
def test_headings_of_properties(heading, key, unit):
    found = read_heading(heading)
    assert isinstance(found, Measured)
    assert (found.what.key, found.unit) == (key, unit)


@pytest.mark.parametrize(
    "heading", ["E", "R", "p", "G", "Ek, МПа", "Оптимальная влажность, %", "rho, lb/ft3", "Cu, кПа", "?s", "12"]
)
def test_other_headings_are_not_mistaken_for_known_ones(heading):
    assert read_heading(heading) is None


@pytest.mark.parametrize(
    ("heading", "sizes"),
    [
        ("0,5-0,25", (0.25, 0.5)),
        ("0.05 – 0.1 мм, %", (0.05, 0.1)),
        ("<0,05", (0, 0.05)),
        ("менее 0,005", (0, 0.005)),
        (">2", (2, float("inf"))),
        ("Фракция 10–5 мм", (5, 10)),
        ("02.янв", (1, 2, True)),
        ("5-Oct", (5, 10, True)),
        ("2024-02-05", (2, 5, True)),
    ],
)
def test_headings_of_fractions(heading, sizes):
    assert read_heading(heading) == Sieved(*sizes)


@pytest.mark.parametrize(
    "text",
    [
        "Образец;W, %;WL, %;Wp, %\nА;23;28;18",
        "name,w,w_L,w_p\nА,0.23,0.28,0.18",
        "Ведомость\n\nПроба;Влажность;Граница текучести;Граница раскатывания;ρ\n;;;\nА;23,0;28;18;—\nИсполнитель",
        "Образец;Влажность;Границы;\n;W;WL;Wp\n;%;%;д. е.\n1;2;3;4\nА;23;28;0,18",
        "Образец;w;wL;wp\nА;23;28;18\nСреднее;23;28;18",
        "Образец;w;wL;wp\nА;23%;28 %;18%",
        "Таблица 1\nПоказатели;Элементы\n;А\nВлажность W, %;23\n\nWL, %;28\nWp, %;18",
        "Показатель;Обозначение;Ед.;А\nВлажность;w;%;23\nГраница текучести;wL;%;28\nГраница раскатывания;wp;%;18",
        "Образец;W, %;WL, %;Wp, %;Ip;IL\nА;23;28;18;#ЗНАЧ!;9",
    ],
)
def test_layouts_give_the_same_sample(saved, text):
    assert soilmech.read_samples(saved(text)) == [LOAM]


def test_depth_ranges_do_not_turn_the_table(saved):
    rows = "".join(f"1;{top}-{top + 1};23;28;18\n" for top in range(12))
    samples = soilmech.read_samples(saved("Скважина;Глубина, м;W, %;WL, %;Wp, %\n" + rows))
    assert (len(samples), samples[1]) == (12, LOAM | {"name": "1 / 1-2"})


def test_units_are_converted_and_greek_letters_survive_windows_1251(saved):
    path = saved("Проба;Ip, %;ρ, кг/м³;ρs, г/см³;с, МПа;φ, град\nА;10;1930;2,66;0,026;21", "cp1251")
    assert soilmech.read_samples(path) == [{"name": "А", "I_p": 0.1, "rho": 1.93, "rho_s": 2.66, "c": 26, "phi": 21}]


def test_every_sheet_of_a_workbook_is_read(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["Пояснения"])
    for title, w in {"Скв 1": 0.23, "Скв 2": "сухо"}.items():
        sheet = workbook.create_sheet(title)
        sheet.append(["Проба", "W, %", "WL", "Wp"])
        sheet.append(["А", w, 28, 18])
        sheet["B2"].number_format = "0%"
    workbook.save(tmp_path / "table.xlsx")
    good, bad = SampleTable(tmp_path / "table.xlsx").classified()
    assert good.given == LOAM
    assert bad.about(bad.error).en == "А (sheet “Скв 2”, row 2): Cell B2: “сухо” is not a number."


@pytest.mark.parametrize(
    "text",
    [
        ">2;2-0,5;0,5-0,25;0,25-0,1;<0,1\n5;20;32;28;15",
        ">2;2-0,5;0,5-0,25;0,25-0,1;<0,1\n0,05;0,2;0,32;0,28;0,15",
        ">2;>0,5;>0,25;>0,1\n5;25;57;85",
        "<2;<0,5;<0,25;<0,1\n95;75;43;15",
        ">2;2-0,5;0,5-0,25;0,25-0,1;<0,1;менее 5,0\n5;20;32;28;15;0",
    ],
)
def test_fractions_and_cumulative_curves_give_the_same_grading(saved, text):
    (sample,) = soilmech.read_samples(saved(text))
    shares = [(part["from_mm"], part["percent"]) for part in sample["grading"]]
    assert shares == [(0, 15), (0.1, 28), (0.25, 32), (0.5, 20), (2, 5)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id;w;sand\nbad;2,5;fine", "Cell B2: it is not clear whether “2,5” is percent or a fraction"),
        ("id;w;sand\na;21;fine\nb;22;fine\nbad;0,23;fine", "Cell B4: it is not clear"),
        ("id;w;sand\na;0,21;fine\nb;0,22;fine\nbad;23;fine", "Cell B4: it is not clear"),
        ("id;wL, %;wp, %\na;28;18\nbad;0,28;0,18", "Cell B3: “0,28” does not seem to be given as percent"),
        ("id;w, %;wL;wp\nbad;0,23;28;18", "Cell B2: “0,23” does not seem"),
        ("id;w;wL;wp\nbad;2о;28;18\na;20;28;18", "Cell B2: “2о” is not a number"),
        ("id,w,wL,wp\na,23,28,18\nbad,23,5,28,18", "Cell E3: there are more values than headings"),
        ("id;sand;rho\nbad;жёлтый;1,9", "Cell B2: “жёлтый” is not an option"),
        ("id;>2;>0,5\nbad;30;20", "Cell B2: this fraction is part of the one in cell C2"),
        ("id;>2;<2\nbad;-5;105", "Cell B2: the fraction's share"),
        ("id;>10;>2;2-0,1;<0,1\nbad;1;5;-;-", "add up to 5 %"),
        ("id;>2;>0,5;>0,25\nbad;0,1;0,3;0,6", "Cell D2: it is not clear"),
        ("id;wL;wp\nbad;18;28\na;28;18", "swapped"),
    ],
)
def test_only_the_bad_sample_fails_and_the_cause_is_named(saved, text, cause):
    errors = errors_of(saved(text))
    assert list(errors) == ["bad"]
    assert cause in errors["bad"]


def test_what_is_skipped_or_assumed_is_said(saved):
    notices = notices_of(saved("id;w;wL, %;wp, %;c;Цвет\na;23;28;18;20;серый\nb;-;-;-;-;"))
    for expected in ("skipped: “Цвет” (F1)", "as percent: “w” (B1)", "in kPa: “c” (E1)", "no measurements: row 3"):
        assert expected in notices


@pytest.mark.parametrize("limit", ["0", "NP", "—", ""])
def test_a_sand_has_no_limits(saved, limit):
    assert soilmech.read_samples(saved(f"id;sand;wL;wp\na;мелкий;{limit};{limit}")) == [{"name": "a", "sand": "fine"}]


def test_a_gap_in_a_basic_property_is_pointed_out(saved):
    (sample,) = SampleTable(saved("id;w;wL;wp\na;-;28;18")).classified()
    assert sample.soil_name.en == "light loam"
    assert "Cell B2 has no value of w" in sample.warnings[0].en


def test_a_casagrande_limit_is_never_taken_for_the_cone_limit(saved):
    path = saved("id,LL,PL\na,45,20")
    assert "Casagrande" in notices_of(path)
    assert "Missing: liquid limit" in errors_of(path)["a"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a;b\n1;2", "No headings"),
        ("id;w;wL;wp\n", "no samples"),
        ("id;W, %;Влажность\na;1;2", "“W, %” (B1) and “Влажность” (C1) mean the same"),
        ("id;wL;wp\na;18;28", "no usable sample"),
    ],
)
def test_unusable_tables_are_explained(saved, text, cause):
    with pytest.raises(InputError) as error:
        soilmech.read_samples(saved(text))
    assert cause in error.value.text.en


def test_read_samples_reports_a_bad_row_and_returns_the_rest(saved, caplog):
    assert soilmech.read_samples(saved("id;w, %;wL, %;wp, %\nБ;23;18;28\nА;23;28;18")) == [LOAM]
    assert "Б (строка 2): Граница текучести" in caplog.text


def test_the_command_prints_a_line_for_every_row_and_fails_if_one_is_bad(saved, capsys):
    status = main(["classify", str(saved("id;w;wL;wp\n007;x;28;18\n008;23;28;18")), "--json", "--lang", "en"])
    output = capsys.readouterr()
    bad, good = map(json.loads, output.out.splitlines())
    assert (status, bad["name"], bad["results"]) == (2, "007", {})
    assert bad["error"] in output.err
    assert (good["full_name"], good["results"]["consistency"]) == ("light loam, stiff-plastic", "stiff_plastic")


def test_the_command_names_samples_in_words(saved, capsys):
    assert main(["classify", str(saved("id;w;wL;wp\nА;23;28;18"))]) == 0
    assert capsys.readouterr().out == "А: суглинок лёгкий, тугопластичный\n    I_p = 0,100; I_L = 0,50\n"


@pytest.mark.parametrize("lang", ["ru", "en"])
def test_the_shipped_table_reproduces_the_textbook_sites(lang, capsys):
    assert main(["classify", str(ROOT / f"course/lessons/data/samples-{lang}.csv"), "--json"]) == 0
    lines = [json.loads(line)["results"] for line in capsys.readouterr().out.splitlines()]
    recomputed = json.loads((ROOT / "tests/data/recomputed.json").read_text(encoding="utf-8"))
    for example, first_line in (("textbook-4.1", 0), ("textbook-4.2", 4)):
        for key, expected in recomputed["examples"][example].items():
            element, result = key.split(".")
            if result != "rho_sb":  # The table does not say which soil is under water.
                wanted = pytest.approx(expected, rel=1e-4) if isinstance(expected, float) else expected
                assert lines[first_line + int(element[-1]) - 1][result] == wanted, key


def test_a_table_is_the_elements_of_a_site():
    site = soilmech.solve(
        "site-assessment", {"elements": soilmech.read_samples(ROOT / "course/lessons/data/samples-en.csv")}
    )
    assert (site["A-4.R_0"], site["B-2.R_0"]) == pytest.approx((446.33, 200), rel=1e-4)
    assert not [warning for warning in site.warnings if "Not used" in warning.en]
