"""A picture pasted into a conclusion reaches whoever marks it, as an image and nothing else."""

import base64
import io
import json
import random
import re
import shutil

import pytest
from PIL import Image, PngImagePlugin

from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.assess import assess
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.record import written_answer
from soilgrade.kernel.runner import Runner
from support.classes import cell_of, submit, work_of

SCRIPT = b"<script>alert(1)</script>"


def encoded(content):
    return base64.b64encode(content).decode()


def picture(kind, image=None, **options):
    file = io.BytesIO()
    (image or Image.new("RGB", (30, 20), "red")).save(file, kind, **options)
    return file.getvalue()


@pytest.fixture(scope="module")
def conclude(demo, tmp_path_factory):
    root = shutil.copytree(demo, tmp_path_factory.mktemp("pictures") / "class")
    folder, runner = ClassFolder.open(root), Runner([root])

    def conclude(source, attachments=None):
        """The record, Formgrader's source of the conclusion, and the pictures' bytes."""
        notebook = work_of(root, "sim01")[0]
        cell_of(notebook, "conclusion").update(source=source, attachments=attachments)
        submit(root, "sim01", notebook)
        record = assess(Assignment.open(folder, "hw1"), "sim01", runner)
        assert (record.not_graded, record.scores["conclusion"]) == (None, None)
        shown = cell_of(json.loads(folder.autograded("hw1", "sim01").read_bytes()), "conclusion")["source"]
        urls = re.findall(r'<img src="([^"]*)"', shown)
        assert urls == written_answer(folder, "hw1", "sim01")[0]["pictures"]
        return record, shown, [base64.b64decode(url.partition(",")[2]) for url in urls]

    yield conclude
    runner.close()


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "GIF", "WEBP", "BMP"])
def test_an_attachment_is_shown_in_its_place(conclude, kind):
    attachments = {"схема (1).png": {"image/png": [encoded(picture(kind))]}}
    record, shown, (image,) = conclude("Before ![a](attachment:схема%20(1).png) after", attachments)
    assert re.search("Before <img [^<>]*> after", shown)
    assert (Image.open(io.BytesIO(image)).size, record.notes) == ((30, 20), [])


def test_only_the_pixels_are_kept(conclude):
    text = PngImagePlugin.PngInfo()
    text.add_text("Comment", SCRIPT.decode())
    attachments = {"a": {"image/png": encoded(picture("PNG", pnginfo=text) + SCRIPT)}}
    _, shown, (image,) = conclude('<img src="attachment:a" onerror="alert(1)">', attachments)
    assert SCRIPT not in image and "alert" not in shown
    assert Image.open(io.BytesIO(image)).getpixel((0, 0)) == (255, 0, 0, 255)


def test_a_large_photograph_inside_the_text_is_turned_upright_and_reduced(conclude):
    noise = Image.frombytes("L", (2400, 1200), random.Random(0).randbytes(2400 * 1200))
    turned = Image.Exif()
    turned[0x0112] = 6
    content = encoded(picture("JPEG", noise, exif=turned))
    assert len(content) > 1_000_000
    width, height = Image.open(io.BytesIO(conclude(f"![](data:image/jpeg;base64,{content})")[2][0])).size
    assert height == 2 * width <= 1600


@pytest.mark.parametrize(
    "attachments",
    [
        {"a": {"image/svg+xml": encoded(b"<svg xmlns='http://www.w3.org/2000/svg'>" + SCRIPT + b"</svg>")}},
        {"a": {"image/png": '"><script>'}},
        {"a": {"image/png": encoded(picture("PNG")[:50])}},
        {"a": 5},
        None,
    ],
    ids=["SVG", "markup", "cut short", "odd", "absent"],
)
def test_what_cannot_be_shown_is_reported(conclude, attachments):
    record, shown, images = conclude("![](attachment:a)", attachments)
    assert (images, "script" in shown) == ([], False)
    assert "Not every picture" in record.notes[0].en
