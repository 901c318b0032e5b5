"""What a file's path says about who sent it, and which students of the roster that can mean."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from soilgrade.classroom.roster import Student

_MOODLE = re.compile(r"(?P<name>.*?)_(?P<number>\d+)_assignsubmission_(file|onlinetext)(_(?P<rest>.*))?")
# Canvas writes names in lower case and has long attachment numbers, unlike a student's own "ПГС_31_1_Образцов.ipynb".
# A text entry or a link has no attachment number, and in anonymous grading a code stands for the name and the number.
_CANVAS_FILE = r"_(?:[1-9]\d{2,}_|(?=(?:text|link)\.html$))(?P<rest>.+)"
_CANVAS = re.compile(r"(?P<name>[^\W_A-ZА-ЯЁ]*)(?P<late>_(?i:late))?_(?P<number>[1-9]\d*)" + _CANVAS_FILE)
_ANONYMOUS = re.compile(r"(?P<name>anon)(?P<late>_(?i:late))?_(?P<number>[A-Za-z\d]+)" + _CANVAS_FILE)
_EXCHANGE = re.compile(r"(?P<name>.+)\+(?P<homework>[^+]+)\+(?P<time>\d{4}-\d\d-\d\d [^+]+)(\+[^+]*)?")
# "hw1 (12).ipynb" is a browser's twelfth download, not the work of student 12.
_NOT_AN_ID = re.compile(r"\(\d+\)|\.ipynb.*|\.\w{2,4}$")
_WITH_INITIALS = re.compile(r"[^\W\d_]{2,}(?:-[^\W\d_]+)?[ _]+[^\W\d_][. _]+[^\W\d_](?![^\W_])")
_SHORTEST_ID_INSIDE_A_NAME = 3


@dataclass(frozen=True)
class Sender:
    """Files with one `label` came together. `number` is Moodle's participant number or Canvas's user id.

    Work that a person put straight into submitted/ came by "hand".
    """

    system: Literal["moodle", "canvas", "exchange", "folder", "hand"]
    label: str
    name: str = ""
    number: str = ""
    homework: str = ""
    time: str = ""
    late: bool = False


def sender_of(parts: tuple[str, ...]) -> tuple[Sender, str]:
    """The sender, and the name that the student gave the file. The outermost match wins: the LMS wrote that one."""
    for index, part in enumerate(parts):
        below = parts[-1] if index < len(parts) - 1 else ""
        if found := _MOODLE.fullmatch(part):
            label = part if below and not found["rest"] else part[: found.end(3)]
            return Sender("moodle", label, found["name"], found["number"]), below or found["rest"] or part
        if below and index == 0 and (found := _EXCHANGE.fullmatch(part)):
            return Sender("exchange", part, found["name"], homework=found["homework"], time=found["time"]), below
        if (not below or part.lower().endswith(".zip")) and (
            found := _CANVAS.fullmatch(part) or _ANONYMOUS.fullmatch(part)
        ):
            sender = Sender("canvas", part, found["name"], found["number"], late=bool(found["late"]))
            return sender, below or found["rest"]
    return Sender("folder", "/".join(parts)), parts[-1]


class Directory:
    """Looks students up by what is known of a sender. Every method returns all who fit; it never picks one."""

    def __init__(self, students: Iterable[Student]) -> None:
        self._by: dict[tuple[str, object], list[Student]] = defaultdict(list)
        for student in students:
            words = _words(student.name)
            keys: set[tuple[str, object]] = {("id", student.key.casefold()), ("lms", student.lms_id)}
            keys |= {("email", student.email.casefold())}
            keys |= {("id-words", tuple(_words(student.id))), ("run-together", "".join(words))}
            keys |= {("run-together", "".join(words[:2])), ("run-together", "".join(words[-1:] + words[:-1]))}
            keys |= {("word", word) for word in words}
            for key in keys:
                if key[1]:
                    self._by[key].append(student)

    def by_id(self, student_id: str) -> list[Student]:
        return self._find("id", Student(student_id).key.casefold())

    def by_lms_id(self, number: str) -> list[Student]:
        return self._find("lms", number)

    def by_email(self, email: str) -> list[Student]:
        return self._find("email", email.casefold())

    def by_name(self, name: str) -> list[Student]:
        """Word order does not matter, either side may lack the patronymic, and the roster may have only initials."""
        words = set(_words(name))
        return [
            student
            for student in self._sharing_a_word(words)
            if words == (listed := set(_words(student.name)))
            or _one_lacks_a_word(words, listed, student)
            or _fits_initials(_words(name), _words(student.name))
        ]

    def by_surname(self, text: str) -> list[Student]:
        """Too little to go by, but a hint for the instructor."""
        words = set(_words(text))
        return [student for student in self._sharing_a_word(words) if _words(student.name)[0] in words]

    def by_sender(self, sender: Sender) -> list[Student]:
        if sender.system == "moodle":
            return self.by_name(sender.name)
        if sender.system == "exchange":
            return self.by_id(sender.name)
        if sender.system == "canvas" and sender.name == "anon":
            return self.by_lms_id(sender.number) or self._by_path(sender.label.partition(f"_{sender.number}_")[2])
        if sender.system == "canvas":
            named = self._find("run-together", "".join(_words(sender.name)))
            agreed = [student for student in named if student.id == sender.number]
            unnumbered = [student for student in named if not student.lms_id]
            return self.by_lms_id(sender.number) or agreed or unnumbered or self._by_path(sender.label)
        return self._by_path(sender.label)

    def _by_path(self, path: str) -> list[Student]:
        parts = [_NOT_AN_ID.sub(" ", part).strip() for part in path.split("/")]
        numbered = {student for part in parts for student in self._ids_in(part)}
        words = set(_words(" ".join(parts)))
        named = {student for student in self._sharing_a_word(words) if _is_named(student, words)}
        for short in _WITH_INITIALS.findall(unicodedata.normalize("NFC", path)):
            named |= {one for one in self.by_surname(short) if _fits_initials(_words(one.name), _words(short))}
        fully = {student for student in named if set(_words(student.name)) <= words}
        if len(fully) == 1 and all(len(_words(student.name)) >= 3 for student in named):
            named = fully
        # An id tells namesakes apart; an id and a name that disagree leave the file ambiguous.
        return sorted(numbered & named or numbered | named, key=lambda student: student.id)

    def _ids_in(self, part: str) -> list[Student]:
        words = _words(part)
        runs = {tuple(words[start : start + size]) for start in range(len(words)) for size in range(1, 6)}
        long_enough = [run for run in runs if len("".join(run)) >= _SHORTEST_ID_INSIDE_A_NAME]
        return self.by_id(part) or [student for run in long_enough for student in self._find("id-words", run)]

    def _sharing_a_word(self, words: set[str]) -> list[Student]:
        return list(dict.fromkeys(student for word in sorted(words) for student in self._find("word", word)))

    def _find(self, kind: str, value: object) -> list[Student]:
        return self._by.get((kind, value), [])


def _is_named(student: Student, words: set[str]) -> bool:
    main = _words(student.name)[:2]
    return len(main) == 2 and set(main) <= words


def _one_lacks_a_word(words: set[str], listed: set[str], student: Student) -> bool:
    if len(words & listed) < 2:
        return False
    return listed < words or (words < listed and (_is_named(student, words) or student.name.isascii()))


def _fits_initials(full: list[str], short: list[str]) -> bool:
    """Whether `short` is a surname with initials, and `full` spells them out, with or without the patronymic."""
    surname, initials = [word for word in short if len(word) > 1], [word for word in short if len(word) == 1]
    spelt = [word[0] for word in full if word not in surname]
    return bool(surname and spelt) and set(surname) <= set(full) and spelt == initials[: len(spelt)]


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFC", text).casefold().replace("ё", "е"))
