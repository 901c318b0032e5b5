"""The explanatory note holds what the student was given and has written, and nothing else."""

import io
import json
import re
import sys
from html import unescape
from pathlib import Path
from types import SimpleNamespace

import docx
import pytest
from PIL import Image

from soilmech.display.blocks import Paragraph, Worked
from soilmech.errors import InputError
from soilmech.homework import DEFAULT_SEED, find_homework, variant
from soilmech.homework.note import conclusion, writing
from soilmech.homework.note.draft import BLANK, Draft
from soilmech.homework.notebooks import self_check
from soilmech.homework.notebooks.master import TEXT_STUB, master
from soilmech.homework.variants.cases import find_case
from soilmech.homework.variants.personal import Variant
from soilmech.workbook import Workbook
from soilmech.workbook.workbook import Grader

PROJECT = find_homework("project")
NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


@pytest.fixture(scope="module")
def sites():
    """With a basement and without."""
    found = {}
    for number in range(100):
        data = find_case(PROJECT, PROJECT.tasks[-1], number).data
        found.setdefault("basement_depth" in data, {task.id: task.case(data, number) for task in PROJECT.tasks})
        if len(found) == 2:
            break
    return {key: Variant(PROJECT, "", "ivanov", cases) for key, cases in found.items()}


@pytest.fixture(autouse=True)
def shown(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("JPY_SESSION_NAME", raising=False)
    monkeypatch.setenv("SOILMECH_LANG", "en")
    monkeypatch.setattr(self_check, "display_html", (pages := []).append)
    return pages


@pytest.fixture
def reports(monkeypatch):
    """What would go into Word, which is slow to write."""
    made = []
    monkeypatch.setattr(writing, "_png", writing._svg)
    monkeypatch.setattr(writing, "_docx", lambda report: made.append(report) or repr(report).encode("utf-8", "replace"))
    return made


def workbook(own, lang="en", answer=lambda key, right: ...):
    checker = self_check.SelfCheck(own, lang)
    hw = Workbook.checked_by(checker.payload, checker)
    for task, case in own.cases.items():
        for key, right in case.key().items():
            hw.task(task)[key] = answer(key, right)
    return hw


def equations(report):
    steps = (part for part in report.parts if isinstance(part, Worked))
    return [" ".join(piece.plain for piece in step.lines[0].pieces) for step in steps]


def prose(report):
    return [part.text for part in report.parts if isinstance(part, Paragraph)]


def numbers(text):
    return {float(number.replace(",", ".")) for number in NUMBER.findall(text)}


def files():
    return sorted(path.name for path in Path().iterdir())


def save_notebook(name, text):
    notebook = master(PROJECT, "en")
    next(cell for cell in notebook["cells"] if cell["id"] == "conclusion")["source"] = text.splitlines(keepends=True)
    Path(name).write_text(json.dumps(notebook), encoding="utf-8")


@pytest.mark.parametrize(("has_basement", "lang"), [(True, "ru"), (False, "en")])
def test_every_number_in_the_document_is_given_printed_or_answered(sites, has_basement, lang):
    own, typed = sites[has_basement], {}

    def half_and_wrong(key, right):
        if not isinstance(right, float):
            return right
        typed[key] = float(f"{right * 1.37:.4g}") if len(typed) % 2 else ...
        return typed[key]

    workbook(own, lang, half_and_wrong).note(conclusion="")
    document = docx.Document("project-note.docx")
    paragraphs = [one.xpath(".//*[local-name()='t']/text()") for one in document.element.body.iter("{*}p")]
    lines = [" ".join(texts) for texts in paragraphs]
    # The chapters and the contents have numbered headings, and the references have years.
    body = lines[: max(index for index, line in enumerate(lines) if line in ("Заключение", "Conclusion"))]
    written = numbers(" ".join(re.sub(r"^\d\.\d ", "", line) for line in body))
    statements = " ".join(unescape(re.sub(r"<[^>]+>", " ", case.statement_html(lang))) for case in own.cases.values())
    answered = {abs(value) for value in typed.values() if value is not ...}
    assert written - numbers(statements) - answered == set()
    assert answered <= written
    pictures = [part.blob for part in document.part.package.image_parts]
    assert [Image.open(io.BytesIO(picture)).width for picture in pictures] == [2100, 2100]
    assert len(document.element.xpath("//m:oMath")) > 35


@pytest.mark.parametrize("has_basement", [True, False])
def test_no_solution_takes_part(sites, has_basement, reports, monkeypatch):
    hw = workbook(sites[has_basement])
    for case in sites[has_basement].cases.values():
        monkeypatch.setattr(case, "reference", None)
        monkeypatch.setattr(case, "solution", SimpleNamespace(data=case.solution.data))
    hw.note(conclusion="")
    unanswered = [line for line in equations(reports[0]) if BLANK not in line.rpartition("=")[2]]
    assert {line.partition(" ")[0] for line in unanswered} <= {"d_1", "A_z", "d_frost"}
    assert f"Adopted: bearing layer — {BLANK}." in prose(reports[0])


def test_right_and_wrong_answers_give_the_same_words(sites, reports):
    def scaled(key, right, by):
        """From 10 m the student's own b_z calls for k_z, whether it is right or not."""
        if type(right) is not float:
            return ...
        return min(right * by, 9.9001) if key.endswith("b_z") else right * by

    for factor in (1.0001, 3.0001, 0.3001):
        workbook(sites[True], answer=lambda key, right, by=factor: scaled(key, right, by)).note(conclusion="")
    right, *wrong = (NUMBER.sub("#", "\n".join(prose(one) + equations(one))) for one in reports)
    assert wrong == [right, right]


@pytest.mark.parametrize("has_basement", [True, False])
def test_each_formula_with_the_values_put_in_gives_its_answer(sites, has_basement, reports, monkeypatch):
    """The note's formulas are written out anew, so they must be held to those that mark."""
    own, checked = sites[has_basement], {}
    solution = own.cases["task4"].solution
    right = {**solution.results, **{key: step.value for key, step in solution.steps.items()}}
    right["d_b"] = right.get("wall.d_b")

    def evaluate(self, key, formula, terms=None):
        if terms is not None:
            inputs = {
                name: right[term] if isinstance(term := terms[name], str) else term for name in formula.quantities
            }
            checked[key] = formula(**inputs)

    monkeypatch.setattr(Draft, "formula", evaluate)
    workbook(own, answer=lambda key, value: value).note(conclusion="")
    assert len(checked) > 35
    assert checked == pytest.approx({key: right[key] for key in checked})


def test_an_answer_is_printed_as_the_student_gave_it(sites, reports):
    own = sites[False]
    hw, N = workbook(own), own.cases["task3"].given["N_wall"]
    hw.task(2).d, hw.task(3).b_wall, hw.task(3)["wall.p"], hw.task(3)["wall.R"] = "180 cm", 2, 1000 / 3, "large"
    hw.task(2).M_t, hw.task(2).d_fn = -4, 1e50
    hw.note(conclusion="", values={"wall.M_q": "5,59", "wall.c": ...})
    lines = equations(reports[0])
    assert f"p = N_0/b + γ_m·d = {N}/2 + 20·1.8 = 333.3 kPa" in lines
    assert "d_fn = d_0·√(M_t) = d_0·√((−4)) = 1e+50 m" in lines
    R = next(line for line in lines if line.startswith("R ="))
    assert R.endswith(f"(M_γ·1·2·γ_II + 5.59·1.8·{BLANK} + M_c·c) = {BLANK} kPa")


def test_users_text_stays_text(sites):
    nasty = '<w:p> & $x$ {0} "\\ \x00\ud800'
    workbook(sites[False]).note(author=nasty, group=31, city=nasty, conclusion=f"{nasty}\n\nTwo", text={2: nasty})
    lines = [paragraph.text.strip() for paragraph in docx.Document("project-note.docx").paragraphs]
    kept = '<w:p> & $x$ {0} "\\'
    assert {f"Student: {kept}", "Group: 31"} <= set(lines)
    assert lines[lines.index("2.3 Comments", 30) + 1] == kept
    assert lines[lines.index("Conclusion", 30) + 1 :][:2] == [kept, "Two"]


def test_no_file_is_overwritten_and_the_same_note_is_not_written_twice(sites, shown):
    hw = workbook(sites[False])
    Path("mine.docx").write_bytes(b"edited")
    hw.note("mine.docx", conclusion="One")
    hw.note("mine", conclusion="One")
    assert "already in the file “mine-2.docx”" in shown[-1]
    hw.note(Path("mine.docx"), conclusion="Two")
    assert files() == ["mine-2.docx", "mine-3.docx", "mine.docx"]
    assert Path("mine.docx").read_bytes() == b"edited"


def test_the_conclusion_comes_from_the_saved_notebook(sites, reports, shown, monkeypatch):
    hw = workbook(sites[False])

    def noted(told):
        hw.note()
        assert told in shown[-1]
        return [line for line in prose(reports[-1]) if line.startswith("Mine")]

    Path("damaged.ipynb").write_text("[", encoding="utf-8")
    assert noted("was not found") == []
    save_notebook("a.ipynb", TEXT_STUB.en)
    assert noted("has no conclusion") == []
    save_notebook("a.ipynb", "Mine, first.\nMine, second.")
    assert noted("as it was last saved") == ["Mine, first.", "Mine, second."]
    save_notebook("b.ipynb", "Mine, in the copy.")
    assert noted("not clear which notebook you are in: a.ipynb, b.ipynb") == []
    monkeypatch.setenv("JPY_SESSION_NAME", "assignments/b.ipynb")
    monkeypatch.setattr(conclusion, "_kernel_names", lambda: {"In": ["", "hw.note()"]})
    assert noted("has unsaved changes") == ["Mine, in the copy."]


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        ({"text": "words"}, "The stages are 1, 2, 3, 4"),
        ({"text": {5: "words"}}, "The stages are 1, 2, 3, 4"),
        ({"author": ["I"]}, "author must be text"),
        ({"values": [1]}, "numbers by name"),
        ({"values": {"wall.R": 250}}, "does not take “wall.R”"),
        ({"values": {"wall.M_q": "much"}}, "wall.M_q.*Give one finite number"),
        ({"file": "no/such/folder"}, "could not be written"),
    ],
)
def test_a_bad_argument_is_named_and_nothing_is_written(sites, reports, arguments, told):
    with pytest.raises(InputError, match=told):
        workbook(sites[False]).note(**arguments)
    assert files() == []


def test_without_word_the_note_is_a_web_page(sites, shown, monkeypatch):
    for library in ("docx", "PIL", "matplotlib"):
        monkeypatch.setitem(sys.modules, library, None)
    workbook(sites[False]).note(author="<i>I</i>", conclusion="<script>")
    page = Path("project-note.html").read_text(encoding="utf-8")
    assert "A Word document cannot be made here" in shown[-1]
    assert page.count("data:image/svg+xml") == 2
    assert "Student: &lt;i&gt;I" in page
    assert "<math" in page
    assert "<script" not in page


def test_other_homework_has_no_note():
    with pytest.raises(InputError, match="“hw1” has no explanatory note"):
        workbook(variant(find_homework("hw1"), DEFAULT_SEED, "example")).note()


def test_under_the_grader_the_call_does_nothing(sites, shown):
    payload, events = sites[False].payload("en"), []
    Workbook.checked_by(payload, Grader(payload, events.append)).note("a", text="even a bad one")
    assert (events, shown, files()) == ([], [], [])
