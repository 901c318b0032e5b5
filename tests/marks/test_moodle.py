"""Round trips through a made-up Moodle, in both languages."""

from datetime import datetime

import pytest

from soilgrade.actions import collecting, marking, returning
from soilgrade.actions.create import issue
from soilgrade.actions.settings import set_extension
from soilgrade.output.comments import renewed
from soilmech.errors import InputError
from support.marks import award, concerns, opened, points, told
from support.moodle import Moodle

pytestmark = pytest.mark.parametrize("lang", ["ru", "en"])
ON_TIME, LATE = "2027-03-01 23:59", "2027-03-08 23:59"


@pytest.fixture
def moodle(root, tmp_path):
    moodle = Moodle(opened(root), tmp_path)
    for key in moodle.people:
        moodle.submit(key, key.encode(), ON_TIME)
    return moodle


def collect(root, moodle, homework="hw1"):
    outcome = collecting.collect_work(opened(root), homework, moodle.submissions(), moodle.worksheet())
    for key in opened(root).submitters(homework):
        award(root, key, homework=homework)
    return told(outcome)


def export(root, moodle, **options):
    return returning.export(opened(root), "hw1", moodle.worksheet(), **options)


def mark_conclusions(root, score):
    for key in opened(root).roster:
        marking.save_score(opened(root), "hw1", key, "conclusion", score)


def grades(moodle):
    return [one.grade for one in moodle.people.values()]


def test_a_second_upload_after_hand_grading_updates_every_grade(root, moodle):
    collect(root, moodle)
    assert (moodle.upload(export(root, moodle).files[0]), grades(moodle)) == (4, [90] * 4)
    mark_conclusions(root, "1,5")
    second = export(root, moodle)
    assert (moodle.upload(second.files[0]), grades(moodle)) == (4, [97.5] * 4)
    assert moodle.people["0012"].comment in ("Баллы: 19,5 из 20.", "Points: 19.5 out of 20.")
    assert "worksheet first" in told(second) and not second.warnings
    third = export(root, moodle)
    assert "no need to upload" in told(third) and len(third.files[0].read_bytes().splitlines()) == 1


def test_an_old_worksheet_and_work_that_came_after_the_collecting_are_reported(root, moodle, tmp_path):
    assert "not collected" not in collect(root, moodle)
    old = moodle.worksheet().rename(tmp_path / "old.csv")
    moodle.upload(export(root, moodle).files[0])
    assert "download the worksheet again" in told(returning.export(opened(root), "hw1", old))
    moodle.submit("0015", b"again", LATE)
    (warning,) = [text.en for text in export(root, moodle).warnings if "Moodle" in text.en]
    assert warning.endswith("(0015).") and warning.count("(") == 1


def test_what_a_teacher_does_in_moodle_is_kept(root, moodle):
    collect(root, moodle)
    moodle.upload(export(root, moodle).files[0])
    ivan, alyona, oleg, anna = moodle.people.values()
    ours = ivan.comment
    moodle.edit("0012", comment=f"<p>Иван! {ours} Come and see me,\n  e < 0,7.</p>")
    moodle.edit("21-345", grade=75)
    moodle.edit("0015", comment="- well done; =)")
    mark_conclusions(root, 2)
    filled = export(root, moodle)
    moodle.edit("0016", grade=50, comment="Edited after the download")
    assert (moodle.upload(filled.files[0]), grades(moodle)) == (2, [100, 75, 100, 50])
    new = "Баллы: 20 из 20." if moodle.lang == "ru" else "Points: 20 out of 20."
    assert ivan.comment == f"Иван! {new} Come and see me,\n  e < 0,7."
    assert (alyona.comment, oleg.comment, anna.comment) == (ours, "- well done; =)", "Edited after the download")
    assert "(21/345): the LMS keeps 75" in told(filled)

    moodle.edit("0012", grade=90)  # A grade that we once sent, but not with this comment.
    moodle.edit("0015", comment="<a href='x'>A link</a>")
    moodle.upload(export(root, moodle).files[0])
    assert (ivan.grade, oleg.comment) == (90, "<a href='x'>A link</a>")
    replacing = export(root, moodle, overwrite=True)
    assert moodle.upload(replacing.files[0]) == 3 and "that a person entered in the LMS is replaced" in told(replacing)


def test_grades_sent_by_the_first_release_are_known_for_ours(root, moodle):
    collect(root, moodle)
    moodle.edit("0012", grade=90, comment="Баллы: 18 из 20. Итог предварительный. Молодец.")
    moodle.edit("0015", comment="Not graded. The work is new or has changed: run soilgrade grade.")
    marking.change_mark(opened(root), "hw1", "0012", "task1", 0, "Copied")
    filled = export(root, moodle)
    moodle.upload(filled.files[0])
    assert grades(moodle)[:3] == [80, 90, 90] and "will fall from 90" in told(filled)
    assert moodle.people["0012"].comment.endswith(". Молодец.") and "soilgrade" not in moodle.people["0015"].comment


def test_our_earlier_remarks_go_and_a_persons_words_stay(lang):
    remark = "The file “a&b.ipynb” is damaged."
    assert renewed(f"Not graded. {remark} Resend it.", "New.", [remark]) == "New. Resend it."
    assert renewed("Not graded. The file “a&amp;b.ipynb”\nis damaged.", "New.", [remark]) == "New."
    assert renewed("Not graded. Come and see me.", "New.", [remark]) == "Not graded. Come and see me."


def test_extensions_overrides_and_drafts(root, moodle):
    for key in moodle.people:
        moodle.submit(key, key.encode(), LATE)
    ivan, alyona, oleg, _ = moodle.people.values()
    ivan.extension, alyona.override, oleg.is_draft = datetime(2027, 3, 8, 23, 59), datetime(2027, 3, 7, 23, 59), True
    said = collect(root, moodle)
    assert points(root) == {"0012": 18, "21-345": 16.2, "0015": 9, "0016": 9}
    assert "(0012): Moodle extends the deadline to 2027-03-08 23:59" in said and said.count("extends") == 2
    assert "draft that was never submitted" in said and concerns(root).count("draft") == 1

    moodle.people["0016"].extension, ivan.extension = datetime(2027, 3, 9), None  # Granted after the collecting.
    said = told(export(root, moodle))
    assert "(0016): was 9, now 18" in said and "(0012): this worksheet lacks the extension" in said
    assert "Moodle does not apply its own" in said
    set_extension(opened(root), "hw1", "0012", "2027-03-06")
    assert "the extension in the class's settings holds" in told(export(root, moodle))
    assert points(root)["0012"] == 14.4


@pytest.mark.parametrize(
    ("scale", "expected"),
    [
        (["Не зачтено", "Зачтено"], ["Не зачтено", "Зачтено", "Зачтено"]),
        (["Pass", "Fail"], ["Fail", "Pass", "Pass"]),
        (
            ["неудовлетворительно", "удовлетворительно", "хорошо", "отлично"],
            ["неудовлетворительно", "удовлетворительно", "отлично"],
        ),
    ],
)
def test_an_assignment_graded_by_a_scale(root, moodle, scale, expected):
    moodle.scale = scale
    collect(root, moodle)
    award(root, "0012", 8.01)
    award(root, "21-345", 8)
    moodle.upload(export(root, moodle).files[0])
    assert grades(moodle)[:3] == expected


def test_a_scale_that_marks_do_not_fit_is_refused(root, moodle):
    moodle.scale = ["Bronze", "Silver", "Gold"]
    collect(root, moodle)
    with pytest.raises(InputError) as refusal:
        export(root, moodle)
    assert "Bronze, Silver, Gold" in refusal.value.text.en


def test_another_assignments_worksheet_is_refused(root, moodle, tmp_path):
    other = Moodle(opened(root), tmp_path, first_number=171)
    assert "Check that it is the right worksheet" in told(export(root, other))
    for action in (
        lambda: collecting.collect_work(opened(root), "hw1", moodle.submissions(), other.worksheet()),
        lambda: (collect(root, moodle), export(root, other)),
    ):
        with pytest.raises(InputError) as refusal:
            action()
        assert "belongs to another Moodle assignment" in refusal.value.text.en
    if moodle.lang == "en":
        issue(opened(root), "hw2")
        with pytest.raises(InputError) as refusal:
            returning.export(opened(root), "hw2", moodle.worksheet())
        assert "belongs to hw1, not to hw2" in refusal.value.text.en
        assert "zips were not mixed up" in collect(root, moodle, "hw2")
