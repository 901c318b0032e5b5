"""File names that every system accepts, and zips made of them."""

import io
import re
import zipfile

WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_LONGEST_NAME = 80


def safe_name(name: str) -> str:
    """The end of a long name is kept, since it tells the kind of file."""
    safe = re.sub(r"[^\w .()+,@-]", "_", name)[-_LONGEST_NAME:].strip(". ") or "file"
    return f"_{safe}" if WINDOWS_DEVICE.fullmatch(safe) else safe


def zipped(files: dict[str, bytes]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()
