"""The term project's section: to scale, and with nothing on it that the student has not chosen."""

import base64
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from soilmech.homework import DEFAULT_SEED, find_homework, variant
from soilmech.homework.content.project import section
from soilmech.homework.notebooks import self_check
from soilmech.homework.schemes.sketch import CONCRETE, Label, Shape
from soilmech.workbook import Workbook
from soilmech.workbook.protocol import DISCLOSURES

SITE = {
    "boreholes": [
        {"distance": 0, "fill": 0.5, "h": [1.6, 3.1, 3.4, 8.4], "water_depth": 4.7},
        {"distance": 9, "fill": 0.5, "h": [1.8, 2.8, 3.7, 8.2], "water_depth": 4.6},
    ],
    "elements": [{}, {"grading": []}, {}, {}],
    "basement_depth": 1.8,
}
CHOICES = {"bearing_layer": "EGE-2", "d": 3.0, "b_wall": 1.5, "b_column": 2.4, "l_column": 3.6}


@pytest.fixture(scope="module")
def own():
    return variant(find_homework("project"), DEFAULT_SEED, "example")


def words(sketch):
    return [part.words for part in sketch.parts if isinstance(part, Label)]


def footings(sketch):
    """The left and right edges and the base of each."""
    shapes = (one for one in sketch.parts if isinstance(one, Shape) and one.fill == CONCRETE and len(one.points) == 8)
    return [(min(xs), max(xs), max(ys)) for one in shapes for xs, ys in [zip(*one.points, strict=True)]]


def shown(html):
    (source,) = re.findall(r'src="data:image/svg\+xml;base64,([^"]+)"', html)
    return " | ".join(ElementTree.fromstring(base64.b64decode(source)).itertext())


def test_the_logs_give_the_depth_of_each_bottom():
    assert [row[1:] for row in section.logs(SITE, "ru").rows] == [
        ["0,0", "9,0"],
        ["0,5", "0,5"],
        ["2,1", "2,3"],
        ["5,2", "5,1"],
        ["8,6", "8,8"],
        ["17,0", "17,0"],
        ["4,7", "4,6"],
    ]


def test_footings_are_drawn_to_the_scale_of_the_ground():
    sketch = section.draw(SITE, CHOICES, "en")
    wall, column = footings(sketch)
    metre = (sum(column[:2]) - sum(wall[:2])) / 2 / 9
    surface = sketch.parts[0].points[0][1]
    assert [(right - left) / metre for left, right, _ in (wall, column)] == pytest.approx([1.5, 3.6])
    assert [(base - surface) / metre for *_, base in (wall, column)] == pytest.approx([3, 3])
    assert words(sketch)[words(sketch).index("EGE-2") + 1] == "bearing"


@pytest.mark.parametrize("key", ["d", "b_wall", "l_column"])
@pytest.mark.parametrize("value", [0.0, -2.0, 1e-9, 150.0, 1e99])
def test_an_absurd_choice_is_named_and_not_drawn(key, value):
    sketch = section.draw(SITE, CHOICES | {key: value}, "en")
    assert len(footings(sketch)) == (0 if key == "d" else 1)
    assert any(line.startswith("Cannot be drawn") for line in words(sketch))
    assert sketch.bottom < 650


def test_the_statement_has_the_section_and_the_logs_and_no_choice(own):
    statement = own.cases["task1"].statement_html("en", printed={})
    assert "Bottom of EGE-3" in statement
    assert not re.search(r"\d; \d\.\d; ", statement)
    assert "BH 2" in shown(statement)
    assert not re.search(r"bearing|Founding|loam|\bclay\b", shown(statement))


@pytest.mark.parametrize("tells", DISCLOSURES)
def test_every_check_draws_the_readable_choices_and_no_others(own, tells, monkeypatch):
    monkeypatch.setattr(self_check, "display_html", (pages := []).append)
    checker = self_check.SelfCheck(own, "en", tells=tells)
    hw = Workbook.checked_by(checker.payload, checker)
    hw.task(2).d, hw.task(3).b_wall, hw.task(3).l_column = "275 cm", 1.7, "wide"
    for number in (1, 2, 3, 4):
        hw.task(number).check()
    legends = [re.findall(r"Founding depth[^|]*", shown(page)) for page in pages]
    assert legends == [[], ["Founding depth: d = 2.75 m "], *[["Founding depth: d = 2.75 m.  Wall: b = 1.7 m "]] * 2]
    assert not any("bearing" in shown(page) for page in pages)


def test_the_section_needs_only_the_standard_library():
    script = (
        "import sys; sys.modules.update(matplotlib=None, numpy=None, PIL=None, docx=None)\n"
        "from soilmech.workbook import Workbook\n"
        "task = Workbook('project', 'example').task(1)\n"
        "task.show(); task.bearing_layer = 'EGE-2'; task.check()"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("fill", [0.3, 0.5, 0.8])
@pytest.mark.parametrize("cover", [1.0, 1.3, 1.8])
def test_the_depths_of_a_thin_layer_on_a_long_section_do_not_overlap(fill, cover):
    holes = [{"distance": x, "fill": fill, "h": [cover, 2.6, 3, 9], "water_depth": 3.6} for x in (0, 12, 24)]
    sketch = section.draw({"boreholes": holes, "elements": SITE["elements"]}, {}, "en")
    labels = {part.words: part.start[1] for part in sketch.parts if isinstance(part, Label)}
    assert labels[f"{fill + cover:.1f}"] - labels[f"{fill:.1f}"] >= 14
