"""Drawings and folded tables in statements."""

import base64
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from soilmech.homework import DEFAULT_SEED, Coding, find_homework, variant
from soilmech.text import LANGUAGES


def cases(homework, student="ivanov"):
    return variant(find_homework(homework), DEFAULT_SEED, student).cases


def drawing(case, lang="en"):
    (source,) = re.findall(r'src="data:image/svg\+xml;base64,([^"]+)"', case.statement_html(lang))
    return ElementTree.fromstring(base64.b64decode(source))


def labels(svg):
    return ["".join(text.itertext()).strip() for text in svg.findall("{*}text")]


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_footing_task_has_a_scheme_with_its_lengths_and_no_number(lang):
    for homework in ("hw3", "hw4", "hw5"):
        for case in cases(homework).values():
            if isinstance(case.task, Coding):
                continue
            written = " ".join(labels(drawing(case, lang)))
            assert not re.search(r"\d[.,]\d|\d\d", written)
            assert bool(re.search("[а-я]", written)) == (lang == "ru")
            subjects = [getattr(entry, "subject", None) for entry in case.solution.data.entries.values()]
            lengths = {one.symbol for one in subjects if hasattr(one, "unit") and one.unit.code == "m"}
            # A section shows no length along the wall; the rest are not sizes of the drawing.
            undrawn = {"l", "d_fn", "Δ", "h"}
            assert {symbol.replace("_", "") for symbol in lengths - undrawn} <= set(re.split(r"[\s,]+", written))


def test_a_scheme_does_not_follow_the_answers():
    found = [cases("hw4", f"student{number}")["task5"] for number in range(12)]
    assert len({case.key()["p_min"] == 0 for case in found}) == 2
    assert len({ElementTree.tostring(drawing(case)) for case in found}) == 1


def test_tables_are_folded_above_the_data():
    page = cases("hw4")["task6"].statement_html("en")
    assert re.findall("<details[^>]*>", page) == ['<details class="soilmech-table" style="margin:4px 0">']
    assert page.index("</details>") < page.index("Symbol") < page.index("What to answer")


def test_on_paper_a_table_is_open_and_printed_once():
    printed = {}
    sheet = "".join(case.statement_html("en", printed=printed) for case in cases("hw4").values())
    assert "<details" not in sheet
    assert sheet.count(">5.66<") == 1  # M_c at 20°
    assert sheet.count("see task 1.") == 7


def test_statements_and_hints_need_no_plotting_library():
    script = (
        "import sys; sys.modules.update(matplotlib=None, numpy=None)\n"
        "from soilmech.workbook import Workbook\n"
        "task = Workbook('hw4', 'ivanov').task(6)\n"
        "task.show(); task.hint(); task.hint(); task.hint(); task.check(V=1)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
