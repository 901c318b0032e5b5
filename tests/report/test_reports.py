import io
import json

import docx
import lxml.html
import pytest
from docx.oxml import parse_xml

from soilmech.cli import main
from soilmech.display.blocks import Worked
from soilmech.display.drawing import telling_drawings
from soilmech.display.line_breaks import broken
from soilmech.display.omml import equation_xml
from soilmech.display.report import compose_report, report_html
from soilmech.display.word import report_docx
from soilmech.problems import solve
from soilmech.problems.examples import example_names, load_example

NAMESPACES = {"m": "http://schemas.openxmlformats.org/officeDocument/2006/math"}


def digits(text):
    return "".join(letter for letter in text if letter in "0123456789")


def word_document(report):
    return docx.Document(io.BytesIO(report_docx(report)))


def texts(equation, path):
    return "".join(equation.xpath(f"{path}//m:t/text()", namespaces=NAMESPACES)).replace("\N{ZERO WIDTH SPACE}", "")


@pytest.mark.parametrize("name", example_names())
def test_every_example_keeps_its_figures_and_every_digit_of_its_working(name):
    solution = load_example(name).solve()
    report = compose_report([solution], "ru")
    lines = [line for part in report.parts if isinstance(part, Worked) for line in part.lines]
    working = digits("".join(piece.latex for line in lines for piece in line.pieces))
    page, document = lxml.html.fromstring(report_html(report)), word_document(report)
    assert digits("".join(page.xpath("//math//text()"))) == working
    assert digits("".join(document.element.xpath("//m:t/text()"))) == working
    assert len(page.xpath("//img")) == len(document.inline_shapes) == len(telling_drawings(solution))
    assert all(address.startswith("data:image/png") for address in page.xpath("//@src | //@href"))


def test_equations_are_structures_that_word_can_edit():
    (row,) = broken(r"d_{fn} = \frac{0{,}23}{\left(1 + e\right)} \sqrt{M} + b^{2}", 80)
    equation = parse_xml(equation_xml(row))
    assert texts(equation, "//m:sSub/m:sub") == "fn"
    assert (texts(equation, "//m:num"), texts(equation, "//m:den/m:d/m:e")) == ("0,23", "1+e")
    assert texts(equation, "//m:rad[m:deg]/m:e") == "M"
    assert texts(equation, "//m:sSup/m:sup") == "2"


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        ("x = 1111 + 2222 = 333333 + 444444", ["x=1111+2222", "=333333+444444"]),
        (r"\left(1111111 + 2222222 + 3333333\right)", ["(1111111+2222222", "+3333333)"]),
        (r"\frac{1111111 + 2222222 + 3333333}{4}", ["(1111111+2222222", "+3333333)/(4)"]),
    ],
)
def test_a_long_formula_breaks_into_rows(latex, expected):
    assert ["".join(text for node in row for text in node.itertext()) for row in broken(latex, 20)] == expected


def test_a_users_words_stay_text():
    name = "<b>Скв. 1</b> & $x$"
    report = compose_report([solve("classification", {"name": name + "\x07", "I_p": 0.1})], "en")
    assert name in lxml.html.fromstring(report_html(report)).text_content()
    assert f"{name}: light loam." in [paragraph.text for paragraph in word_document(report).paragraphs]


def test_several_problems_make_one_report(tmp_path, capsys):
    word, page = tmp_path / "new" / "отчёт.docx", tmp_path / "report.html"
    assert main(["solve", "practice-04", "practice-01", "--docx", str(word), "--html", str(page), "--json"]) == 0
    assert json.loads(capsys.readouterr().out.splitlines()[1])["results"]["sand"] == "medium"
    paragraphs = docx.Document(word).paragraphs
    assert sum(paragraph.style.name == "Heading 1" for paragraph in paragraphs) == 2
    assert "Рисунок 2 — Кривая гранулометрического состава" in page.read_text(encoding="utf-8")


def test_an_existing_report_is_replaced_only_on_request(tmp_path, capsys):
    word, page = tmp_path / "report.docx", tmp_path / "report.html"
    word.write_bytes(b"a week of edits")
    command = ["solve", "practice-04", "--html", str(page), "--docx", str(word)]
    assert main(command) == 2
    assert "--force" in capsys.readouterr().err
    assert (word.read_bytes(), page.exists()) == (b"a week of edits", False)
    assert main([*command, "--force"]) == 0
    assert docx.Document(word).paragraphs[0].text == "Вид и консистенция глинистого грунта"


def test_a_report_never_replaces_the_problem_file(tmp_path):
    problem, stated = tmp_path / "loam.json", json.dumps({"problem": "classification", "given": {"I_p": 0.1}})
    problem.write_text(stated, encoding="utf-8")
    assert main(["solve", str(problem), "--html", str(problem), "--force"]) == 2
    assert problem.read_text(encoding="utf-8") == stated


def test_the_page_is_typeset_by_a_browser_without_the_network(page, tmp_path):
    assert main(["solve", "practice-04", "--html", str(tmp_path / "report.html")]) == 0
    page.context.set_offline(True)
    page.goto((tmp_path / "report.html").as_uri())
    above, below = (part.bounding_box() for part in page.locator("mfrac").first.locator("> *").all())
    assert above["y"] + above["height"] <= below["y"]
    assert page.locator("img").first.evaluate("image => image.naturalWidth") > 1000
