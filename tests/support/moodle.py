"""A made-up Moodle assignment. It lays its files out, and takes a worksheet back, as Moodle 4.4 was seen to."""

import csv
import html
import io
import re
from dataclasses import dataclass
from datetime import datetime, timedelta

from soilgrade.packing import zipped

WORDS = {
    "ru": {
        "header": "Идентификатор,Полное имя,Адрес электронной почты,Статус,Оценка,{most},Оценка может быть изменена,"
        "Последнее изменение (ответ),{due}Последнее изменение (оценка),Отзыв в виде комментария",
        "most": "Максимальная оценка",
        "scale": "Шкала",
        "due": "Последний срок сдачи,",
        "participant": "Участник",
        "sent": "Отправлено для оценивания",
        "draft": "Черновик (не отправлен на проверку)",
        "nothing": "Нет ответа",
        "extended": " - Продлено до: ",
        "yes": "Да",
    },
    "en": {
        "header": "Identifier,Full name,Email address,Status,Grade,{most},Grade can be changed,"
        "Last modified (submission),{due}Last modified (grade),Feedback comments",
        "most": "Maximum grade",
        "scale": "Scale",
        "due": "Due date,",
        "participant": "Participant ",
        "sent": "Submitted for grading",
        "draft": "Draft (not submitted)",
        "nothing": "No submission",
        "extended": " - Extension granted until: ",
        "yes": "Yes",
    },
}
RUSSIAN_DAYS = ["понедельник", "вторник", "среда", "четверг", "пятница", "суббота", "воскресенье"]
ENGLISH_DATE = "%A, %d %B %Y, %I:%M %p"
DUE = datetime(2027, 3, 1, 23, 59)


@dataclass
class Participant:
    name: str
    email: str
    file: bytes | None = None
    submitted: datetime | None = None
    is_draft: bool = False
    extension: datetime | None = None
    override: datetime | None = None
    grade: float | str | None = None
    comment: str = ""
    graded: datetime | None = None


class Moodle:
    def __init__(self, folder, place, first_number=71, scale=None):
        self.lang, self.place, self.first_number, self.scale = folder.settings.lang, place, first_number, scale
        self.now = datetime(2027, 3, 20, 9, 0, 30)
        self.people = {
            key: Participant(" ".join(student.name.split()[1::-1]), student.email)
            for key, student in folder.roster.items()
        }

    def submit(self, key, file, time):
        self.people[key].file, self.people[key].submitted = file, datetime.fromisoformat(time)

    def edit(self, key, **changes):
        """A teacher at Moodle's own grading page, a while later."""
        self.now += timedelta(minutes=10)
        vars(self.people[key]).update(changes, graded=self.now)

    def submissions(self):
        files = {f"{one.name}_{n}_assignsubmission_file/hw1.ipynb": one.file for n, one in self._numbered() if one.file}
        return self._download("submissions.zip", zipped(files))

    def worksheet(self):
        words, stream = WORDS[self.lang], io.StringIO(newline="")
        has_overrides = any(one.override for one in self.people.values())
        header = words["header"].format(most=words["scale" if self.scale else "most"], due=words["due"] * has_overrides)
        rows = [header.split(",")]
        for number, one in self._numbered():
            status = words["draft" if one.is_draft else "sent" if one.file else "nothing"]
            status += words["extended"] + self._date(one.extension) if one.extension else ""
            grades = [one.grade or "", "\n".join(self.scale)] if self.scale else map(self._number, (one.grade, 100))
            due = [self._date(one.override or DUE)] * has_overrides
            times = [self._date(one.submitted), *due, self._date(one.graded)]
            plain = html.unescape(re.sub(r"</?\w[^>]*>", "", one.comment))
            rows.append([f"{words['participant']}{number}", one.name, one.email, status, *grades, words["yes"]])
            rows[-1] += [*times, plain]
        csv.writer(stream, lineterminator="\n").writerows(rows)
        return self._download("grades.csv", stream.getvalue().encode("utf-8-sig"))

    def upload(self, path):
        """Return how many grades were updated."""
        self.now += timedelta(minutes=10)
        header, *rows = csv.reader(io.StringIO(path.read_bytes().decode("utf-8-sig"), newline=""))
        assert ",".join(header) == self.worksheet().read_text(encoding="utf-8-sig").partition("\n")[0]
        updated = 0
        for row in rows:
            one = dict(self._numbered())[int(row[0].removeprefix(WORDS[self.lang]["participant"]))]
            if one.graded and one.graded > _strtotime(row[-2]) + timedelta(minutes=1):
                continue
            grade = row[4] if self.scale else row[4] and float(row[4].replace(",", "."))
            if grade != "" and grade != one.grade and (grade in self.scale if self.scale else 0 <= grade <= 100):
                one.grade, one.graded, updated = grade, self.now, updated + 1
            if row[-1] != one.comment:
                one.comment, one.graded = row[-1], self.now
        return updated

    def _numbered(self):
        return enumerate(self.people.values(), self.first_number)

    def _download(self, name, content):
        path = self.place / f"{self.first_number}-{name}"
        path.write_bytes(content)
        return path

    def _number(self, number):
        return "" if number is None else f"{number:.2f}".replace(".", "," if self.lang == "ru" else ".")

    def _date(self, moment):
        if moment is None or self.lang == "en":
            return f"{moment:{ENGLISH_DATE}}" if moment else "-"
        assert moment.month == 3
        return f"{RUSSIAN_DAYS[moment.weekday()]}, {moment.day} марта {moment.year}, {moment:%H:%M}"


def _strtotime(written):
    for layout in ("%Y-%m-%d %H:%M", ENGLISH_DATE):
        try:
            return datetime.strptime(written, layout)
        except ValueError:
            continue
    return datetime(1970, 1, 1)
