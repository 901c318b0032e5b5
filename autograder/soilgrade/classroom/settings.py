"""`class.toml`: everything that an instructor decides."""

import json
import math
import re
import tomllib
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, tzinfo
from importlib import resources
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from soilgrade.kernel.job import Limits
from soilmech.errors import InputError
from soilmech.files.text import read_text
from soilmech.storage import check_format
from soilmech.text import LANGUAGES, Lang, Text
from soilmech.workbook.protocol import DISCLOSURES, Disclosure

FORMAT = 1
_SECONDS_A_DAY = 86_400
FAILING_GRADE = 2
END_OF_DAY = time(23, 59, 59)
_DEFAULT_SCALE = {"5": 85, "4": 70, "3": 50}
_ATTEMPT_RULES = ("best", "last", "first")
_TOP_KEYS = ("format", "language", "seed", "timezone", "modules", "attempt", "self_check")
_DATES = ("deadline", "group_deadlines", "extensions")
_SECTIONS = ("late", "scale", "semester", "limits", "homework")

_NOT_TOML = Text("Ошибка в файле «{path}»: {reason}.", "There is a mistake in “{path}”: {reason}.")
_UNKNOWN_KEY = Text(
    "«{path}»: неизвестный параметр {key}. Здесь допустимы: {known}.",
    "“{path}”: unknown setting {key}. Allowed here: {known}.",
)
_BAD_VALUE = Text("«{path}»: параметр {key} должен быть {wanted}.", "“{path}”: the setting {key} must be {wanted}.")
_KINDS = {
    str: Text("текстом в кавычках", "text in quotation marks"),
    bool: Text("равен true или false", "true or false"),
    list: Text("списком в квадратных скобках", "a list in square brackets"),
    dict: Text("разделом", "a section"),
}
_NUMBER = Text("числом от {low} до {high}", "a number from {low} to {high}")
_MOMENT = Text(
    "датой без кавычек: 2027-03-01 или 2027-03-01 18:00:00",
    "a date without quotation marks: 2027-03-01 or 2027-03-01 18:00:00",
)
_LANGUAGE = Text('равен "ru" или "en"', '"ru" or "en"')
_ATTEMPT = Text('равен "best", "last" или "first"', '"best", "last" or "first"')
_SELF_CHECK = Text('равен "answers", "total" или "readable"', '"answers", "total" or "readable"')
_ZONE = Text('часовым поясом, например "Europe/Moscow"', 'a time zone such as "Europe/Moscow"')
_STAGE_NUMBER = Text("номером этапа: 1, 2 и так далее", "the number of a stage: 1, 2 and so on")
_DESCENDING = Text("убывающим от 5 к 3", "descending from 5 to 3")


@dataclass(frozen=True)
class HomeworkSettings:
    """Moments are in UTC without a zone, as nbgrader stores them. Students are named by their roster ids."""

    deadline: datetime | None = None
    group_deadlines: dict[str, datetime] = field(default_factory=dict)
    attempt: str | None = None
    worked_solution: bool = False
    points: dict[str, float] = field(default_factory=dict)
    extensions: dict[str, datetime] = field(default_factory=dict)
    variants: dict[str, dict[str, str]] = field(default_factory=dict)
    self_check: Disclosure | None = None
    stages: dict[int, "HomeworkSettings"] = field(default_factory=dict)
    """A stage has only dates."""

    def of_stage(self, stage: int) -> "HomeworkSettings":
        return self.stages.get(stage, HomeworkSettings()) if stage else self


@dataclass(frozen=True)
class PassRule:
    """A pass needs `pass_percent` of all points, and `homework_percent` in all but `may_miss` of the homework."""

    pass_percent: float
    homework_percent: float
    may_miss: int


@dataclass(frozen=True)
class Settings:
    lang: Lang
    seed: str
    timezone: tzinfo
    modules: tuple[str, ...]
    late_percent_a_day: float
    late_percent_at_most: float
    attempt: str
    scale: dict[int, float]
    semester: PassRule
    limits: Limits
    homework: dict[str, HomeworkSettings]
    self_check: Disclosure = "answers"

    def of(self, homework: str) -> HomeworkSettings:
        return self.homework.get(homework, HomeworkSettings())

    def attempt_rule(self, homework: str) -> str:
        return self.of(homework).attempt or self.attempt

    def self_check_of(self, homework: str) -> Disclosure:
        return self.of(homework).self_check or self.self_check

    def local(self, moment: datetime) -> datetime:
        return moment.replace(tzinfo=UTC).astimezone(self.timezone).replace(tzinfo=None)

    def written(self, moment: datetime) -> Text:
        local = self.local(moment)
        return Text(f"{local:%d.%m.%Y %H:%M}", f"{local:%Y-%m-%d %H:%M}")

    def late_share(self, seconds_late: float) -> float:
        """The share of the earned points that is lost. Every day that has begun counts."""
        return min(days_late(seconds_late) * self.late_percent_a_day, self.late_percent_at_most) / 100

    def five_point_grade(self, percent: float) -> int:
        return grade_on(self.scale, percent)


def reaches(percent: float, bound: float) -> bool:
    """16.8 of 24 is 70 %, whatever binary noise the division leaves."""
    return round(percent, 6) >= bound


def grade_on(scale: dict[int, float], percent: float) -> int:
    return max((grade for grade, bound in scale.items() if reaches(percent, bound)), default=FAILING_GRADE)


def utc_now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None)


def days_late(seconds_late: float) -> int:
    return max(0, math.ceil(seconds_late / _SECONDS_A_DAY))


def as_utc(moment: datetime, zone: tzinfo) -> datetime:
    return (moment if moment.tzinfo else moment.replace(tzinfo=zone)).astimezone(UTC).replace(tzinfo=None)


def new_settings_text(lang: Lang, seed: str) -> str:
    template = resources.files(__package__).joinpath(f"class.{lang}.toml").read_text(encoding="utf-8")
    return template.replace('"SEED"', json.dumps(seed, ensure_ascii=False))


def read_settings(path: Path) -> Settings:
    return parse_settings(read_text(path).text, path)


def parse_settings(text: str, path: Path) -> Settings:
    try:
        content = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_NOT_TOML.format(path=path, reason=error)) from None
    check_format(content, FORMAT, path)
    top = _Section(path, "", content)
    top.allow(_TOP_KEYS + _SECTIONS)
    lang = top.get("language", str)
    if lang not in LANGUAGES:
        raise top.refuse("language", _LANGUAGE)
    zone = _zone(top)
    late = top.section("late", ("percent_a_day", "percent_at_most"))
    listed, scale = top.section("homework"), _scale(top)
    return Settings(
        lang=lang,
        seed=top.get("seed", str),
        timezone=zone,
        modules=tuple(map(str, top.get("modules", list, []))),
        late_percent_a_day=late.number("percent_a_day", 0, 100, 0),
        late_percent_at_most=late.number("percent_at_most", 0, 100, 100),
        attempt=_attempt(top) or "last",
        self_check=_self_check(top) or "answers",
        scale=scale,
        semester=_pass_rule(top.section("semester", PassRule.__annotations__), scale[3]),
        limits=_limits(top.section("limits", Limits.__annotations__)),
        homework={
            name: _homework(listed.section(name, HomeworkSettings.__annotations__), zone) for name in listed.values
        },
    )


@dataclass(frozen=True)
class _Section:
    path: Path
    prefix: str
    values: dict[str, Any]

    def allow(self, known: Collection[str]) -> None:
        for key in self.values:
            if key not in known:
                raise InputError(_UNKNOWN_KEY.format(path=self.path, key=self.prefix + key, known=", ".join(known)))

    def section(self, key: str, known: Collection[str] | None = None) -> "_Section":
        section = _Section(self.path, f"{self.prefix}{key}.", self.get(key, dict, {}))
        section.allow(section.values if known is None else known)
        return section

    def get(self, key: str, kind: type, default: object = None) -> Any:
        value = self.values.get(key, default)
        if not isinstance(value, kind):
            raise self.refuse(key, _KINDS[kind])
        return value

    def number(self, key: str, low: float, high: float, default: float | None = None) -> float:
        value = self.values.get(key, default)
        if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
            raise self.refuse(key, _NUMBER.format(low=low, high=high))
        return float(value)

    def moment(self, key: str, zone: tzinfo) -> datetime:
        value = self.values[key]
        if not isinstance(value, date):
            raise self.refuse(key, _MOMENT)
        return as_utc(value if isinstance(value, datetime) else datetime.combine(value, END_OF_DAY), zone)

    def refuse(self, key: str, wanted: Text) -> InputError:
        return InputError(_BAD_VALUE.format(path=self.path, key=self.prefix + key, wanted=wanted))


def _zone(top: _Section) -> tzinfo:
    name = top.get("timezone", str, "UTC")
    try:
        return UTC if name == "UTC" else ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise top.refuse("timezone", _ZONE) from None


def _scale(top: _Section) -> dict[int, float]:
    section = top.section("scale", _DEFAULT_SCALE)
    scale = {int(grade): section.number(grade, 0, 100, bound) for grade, bound in _DEFAULT_SCALE.items()}
    if not scale[5] > scale[4] > scale[3]:
        raise top.refuse("scale", _DESCENDING)
    return scale


def _attempt(section: _Section) -> str | None:
    rule: str | None = section.values.get("attempt")
    if rule is not None and rule not in _ATTEMPT_RULES:
        raise section.refuse("attempt", _ATTEMPT)
    return rule


def _self_check(section: _Section) -> Disclosure | None:
    tells: Disclosure | None = section.values.get("self_check")
    if tells is not None and tells not in DISCLOSURES:
        raise section.refuse("self_check", _SELF_CHECK)
    return tells


def _pass_rule(section: _Section, least_passing: float) -> PassRule:
    return PassRule(
        section.number("pass_percent", 0, 100, least_passing),
        section.number("homework_percent", 0, 100, 0),
        int(section.number("may_miss", 0, 100, 0)),
    )


def _limits(section: _Section) -> Limits:
    usual = Limits()
    return Limits(
        section.number("cell_seconds", 0.1, 3600, usual.cell_seconds),
        section.number("notebook_seconds", 1, 86_400, usual.notebook_seconds),
        int(section.number("memory_mb", 256, 65_536, usual.memory_mb)),
    )


def _homework(section: _Section, zone: tzinfo) -> HomeworkSettings:
    points, extensions, variants = (section.section(key) for key in ("points", "extensions", "variants"))
    chosen = {student: variants.section(student, ("id", "seed")) for student in variants.values}
    groups, stages = section.section("group_deadlines"), section.section("stages")
    for stage in stages.values:
        if not re.fullmatch(r"[1-9][0-9]?", stage):
            raise stages.refuse(stage, _STAGE_NUMBER)
    return HomeworkSettings(
        deadline=section.moment("deadline", zone) if "deadline" in section.values else None,
        group_deadlines={group: groups.moment(group, zone) for group in groups.values},
        attempt=_attempt(section),
        self_check=_self_check(section),
        worked_solution=section.get("worked_solution", bool, False),
        points={task: points.number(task, 0, 1000) for task in points.values},
        extensions={student: extensions.moment(student, zone) for student in extensions.values},
        variants={student: {key: one.get(key, str) for key in one.values} for student, one in chosen.items()},
        stages={int(stage): _homework(stages.section(stage, _DATES), zone) for stage in stages.values},
    )
