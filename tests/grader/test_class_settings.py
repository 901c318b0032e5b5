from datetime import datetime

import pytest

from soilgrade.classroom.settings import new_settings_text, read_settings
from soilmech.errors import InputError


def read(tmp_path, text):
    (tmp_path / "class.toml").write_text(text, encoding="utf-8-sig")
    return read_settings(tmp_path / "class.toml")


@pytest.mark.parametrize(("lang", "hour"), [("ru", 20), ("en", 23)])
def test_the_commented_example_works(tmp_path, lang, hour):
    top, _, example = new_settings_text(lang, 'a "seed"').partition("# [homework")
    settings = read(tmp_path, top + "[homework" + example.replace("\n# ", "\n"))
    assert (settings.lang, settings.seed) == (lang, 'a "seed"')
    assert settings.of("hw1").deadline == datetime(2027, 3, 1, hour, 59)
    assert (settings.self_check_of("hw1"), settings.self_check_of("hw2")) == ("total", "answers")
    assert settings.of("hw1").extensions == {"0012": datetime(2027, 3, 8, hour, 59, 59)}


def test_scale_and_lateness(tmp_path):
    settings = read(tmp_path, new_settings_text("en", "s"))
    assert [settings.five_point_grade(percent) for percent in (0, 49.9, 50, 70, 84.99, 85)] == [2, 2, 3, 4, 4, 5]
    assert [settings.late_share(seconds) for seconds in (-5, 0, 1, 86_400, 86_401, 1e7)] == [0, 0, 0.1, 0.1, 0.2, 0.5]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("percent_a_day = 10", "percent_a_dya = 10", "late.percent_a_dya"),
        ("percent_a_day = 10", "percent_a_day = nan", "from 0 to 100"),
        ("percent_a_day = 10", "percent_a_day = 0,5", "line"),
        ('self_check = "answers"', 'self_check = "none"', '"total" or "readable"'),
        ("# [homework.hw1]", "[homework.hw1]\nself_check = false", "homework.hw1.self_check"),
        ("4 = 70", "4 = 90", "descending"),
        ('"UTC"', '"Moscow"', "time zone"),
        ('"en"', '"de"', "language"),
        ("format = 1", "format = 2", "has format 2"),
        ("# [homework.hw1]", '[homework.hw1]\ndeadline = "1 March"', "homework.hw1.deadline"),
    ],
)
def test_a_mistake_is_named(tmp_path, old, new, cause):
    with pytest.raises(InputError) as refusal:
        read(tmp_path, new_settings_text("en", "s").replace(old, new))
    assert cause in refusal.value.text.en
