"""The files of a folder or a zip, one at a time and within limits. No name from a zip is ever used as a path."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from soilgrade.grading.notebooks import files_in, is_litter
from soilgrade.kernel.job import MEGABYTE
from soilmech.errors import InputError
from soilmech.text import Text

MAX_FILE_MB = 100
MAX_ZIP_MB = 4000
MAX_INNER_ZIP_MB = 200
MAX_ZIP_ENTRIES = 20_000
MAX_INNER_ZIP_ENTRIES = 200
_UTF8_NAME_FLAG = 0x800

_MISSING = Text("Нет такого файла или папки: «{path}».", "There is no such file or folder: “{path}”.")
_BAD_ZIP = Text(
    "Архив «{name}» повреждён или это не zip. Скачайте его заново.",
    "The archive “{name}” is damaged or is not a zip. Download it again.",
)
_HUGE_ZIP = Text(
    "В архиве «{name}» больше {entries} файлов или больше {size} МБ в распакованном виде.",
    "The archive “{name}” has more than {entries} files, or unpacks to more than {size} MB.",
)
_HUGE_FILE = Text(
    "Файл «{name}» больше {size} МБ и не принят.", "The file “{name}” exceeds {size} MB and was left out."
)
_UNREADABLE = Text(
    "Файл «{name}» повреждён или защищён паролем и не принят.",
    "The file “{name}” is damaged or has a password, and was left out.",
)


@dataclass(frozen=True)
class Incoming:
    """`parts` is the path inside the source. A file that could not be taken has a `fault` and no content."""

    parts: tuple[str, ...]
    content: bytes = b""
    fault: Text | None = None


def read_source(path: Path) -> Iterator[Incoming]:
    """A student's own zip inside the source is given as it is, followed by what it holds."""
    if not path.exists():
        raise InputError(_MISSING.format(path=path))
    if path.is_dir():
        files: Iterator[Incoming] = (_read_file(file, file.relative_to(path).parts) for file in files_in(path))
    elif path.suffix.lower() == ".zip" or zipfile.is_zipfile(path):
        files = _read_zip(path, path.name, MAX_ZIP_ENTRIES, MAX_ZIP_MB)
    else:
        files = iter([_read_file(path, (path.name,))])
    for file in files:
        yield file
        if file.parts[-1].lower().endswith(".zip") and not file.fault:
            yield from _unpack_inner(file)


def _unpack_inner(file: Incoming) -> Iterator[Incoming]:
    try:
        for inner in _read_zip(io.BytesIO(file.content), file.parts[-1], MAX_INNER_ZIP_ENTRIES, MAX_INNER_ZIP_MB):
            yield Incoming(file.parts + inner.parts, inner.content, inner.fault)
    except InputError as error:
        yield Incoming(file.parts, fault=error.text)


def _read_file(path: Path, parts: tuple[str, ...]) -> Incoming:
    parts = tuple(part.encode("utf-8", "replace").decode() for part in parts)
    try:
        if path.stat().st_size > MAX_FILE_MB * MEGABYTE:
            return Incoming(parts, fault=_HUGE_FILE.format(name=parts[-1], size=MAX_FILE_MB))
        return Incoming(parts, path.read_bytes())
    except OSError:
        return Incoming(parts, fault=_UNREADABLE.format(name=parts[-1]))


def _read_zip(source: Path | io.BytesIO, name: str, most_entries: int, most_mb: int) -> Iterator[Incoming]:
    try:
        archive = zipfile.ZipFile(source)
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError(_BAD_ZIP.format(name=name)) from None
    with archive:
        entries = [entry for entry in archive.infolist() if entry.filename and not entry.is_dir()]
        unpacked = sum(entry.file_size for entry in entries if entry.file_size <= MAX_FILE_MB * MEGABYTE)
        if len(entries) > most_entries or unpacked > most_mb * MEGABYTE:
            raise InputError(_HUGE_ZIP.format(name=name, entries=most_entries, size=most_mb))
        for entry in entries:
            parts = tuple(part for part in _name(entry).replace("\\", "/").split("/") if part not in ("", ".", ".."))
            if parts and not is_litter(parts):
                yield _read_entry(archive, entry, parts)


def _read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, parts: tuple[str, ...]) -> Incoming:
    if entry.file_size > MAX_FILE_MB * MEGABYTE:
        return Incoming(parts, fault=_HUGE_FILE.format(name=parts[-1], size=MAX_FILE_MB))
    try:
        # Only deflate can be told to stop at the declared size, which may be a lie.
        if entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            with archive.open(entry) as stream:
                return Incoming(parts, stream.read(entry.file_size + 1))
    except Exception:  # zipfile passes on whatever its decompressor raises.
        pass
    return Incoming(parts, fault=_UNREADABLE.format(name=parts[-1]))


def _name(entry: zipfile.ZipInfo) -> str:
    """Without the flag, macOS still writes UTF-8, and Russian Windows writes code page 866."""
    if entry.flag_bits & _UTF8_NAME_FLAG:
        return entry.filename
    try:
        raw = entry.filename.encode("cp437")
    except UnicodeEncodeError:
        return entry.filename
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp866")
