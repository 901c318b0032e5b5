"""Read a user's file, whatever encoding their editor or spreadsheet chose."""

import codecs
import os
import re
from dataclasses import dataclass
from pathlib import Path

from soilmech.errors import InputError
from soilmech.text import Text

MAX_BYTES = 100 * 2**20

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# What Russian Excel writes as "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)". The first wins a tie.
_CYRILLIC_CODE_PAGES = ("cp1251", "cp866", "mac_cyrillic")
_RUSSIAN_CHARACTER = re.compile("[а-яА-ЯёЁ№«»–—°·…\xa0]")
_RUSSIAN_WORD = re.compile(rb"(?<![A-Za-z\x80-\xff])[\x80-\xff]{2,}(?![A-Za-z\x80-\xff])")
_ACCENT_IN_LATIN_WORD = re.compile(rb"[A-Za-z][\xb2\xb3\xc0-\xff]|[\xc0-\xff][A-Za-z]")
_CONTROL_CHARACTER = re.compile("[\x00-\x08\x0e-\x19\x1b-\x1f]")
_DOS_END_OF_FILE = "\x1a"
_ENOUGH_TO_JUDGE = 2**20

_MISSING = Text("Файл «{name}» не найден.", "The file “{name}” was not found.")
_FOLDER = Text("«{name}» — это папка, а нужен файл.", "“{name}” is a folder, not a file.")
_LOCKED = Text(
    "Нет доступа к файлу «{name}». Если он открыт в другой программе, закройте его.",
    "No access to the file “{name}”. If it is open in another program, close it.",
)
_UNREADABLE = Text("Не удалось прочитать файл «{name}»: {reason}.", "Cannot read the file “{name}”: {reason}.")
_TOO_LARGE = Text("Файл «{name}» больше {limit} МБ.", "The file “{name}” is larger than {limit} MB.")
_EMPTY = Text("Файл «{name}» пуст.", "The file “{name}” is empty.")
_BINARY = Text(
    "Файл «{name}» не текстовый или повреждён. Сохраните его как текст в кодировке UTF-8.",
    "The file “{name}” is not text, or is damaged. Save it as UTF-8 text.",
)


@dataclass(frozen=True)
class DecodedText:
    """Text without its byte-order mark. `text.encode(encoding)` writes it back in kind, with a mark if it had one."""

    text: str
    encoding: str


def read_text(path: str | os.PathLike[str]) -> DecodedText:
    """The text of a file. Line endings are left as they are."""
    return decode(read_bytes(path), os.fspath(path))


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """The content of a file, or an InputError that says why it cannot be had."""
    name, file = os.fspath(path), Path(path)
    try:
        if file.is_dir():
            raise InputError(_FOLDER.format(name=name))
        with file.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(_MISSING.format(name=name)) from None
    except PermissionError:
        raise InputError(_LOCKED.format(name=name)) from None
    except OSError as error:
        raise InputError(_UNREADABLE.format(name=name, reason=error.strerror)) from None
    if len(data) > MAX_BYTES:
        raise InputError(_TOO_LARGE.format(name=name, limit=MAX_BYTES // 2**20))
    return data


def decode(data: bytes, name: str) -> DecodedText:
    """The text in `data`; `name` is what error messages call it."""
    encoding = _detect_encoding(data)
    try:
        text = data.decode(encoding).lstrip("\ufeff").rstrip(_DOS_END_OF_FILE)
    except UnicodeDecodeError:
        raise InputError(_BINARY.format(name=name)) from None
    if _CONTROL_CHARACTER.search(text):
        raise InputError(_BINARY.format(name=name))
    if not text.strip():
        raise InputError(_EMPTY.format(name=name))
    return DecodedText(text, encoding)


def _detect_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if b"\0" in data:
        # Unmarked UTF-16: digits, spaces and punctuation have a zero high byte.
        return "utf-16-le" if data[1::2].count(0) >= data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return _detect_code_page(data[:_ENOUGH_TO_JUDGE])
    return "utf-8"


def _detect_code_page(data: bytes) -> str:
    # UTF-8 with a broken byte must be refused, not shown as another code page's gibberish.
    readable = len(_RUSSIAN_CHARACTER.findall(data.decode("utf-8", "ignore")))
    if readable > 4 * data.decode("utf-8", "replace").count("\ufffd"):
        return "utf-8"
    if _ACCENT_IN_LATIN_WORD.search(data) and not _RUSSIAN_WORD.search(data):
        return "cp1252"
    return max(_CYRILLIC_CODE_PAGES, key=lambda page: len(_RUSSIAN_CHARACTER.findall(data.decode(page, "replace"))))
