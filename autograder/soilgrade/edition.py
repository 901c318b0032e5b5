"""Which edition of the package is running, so that marks given by another are noticed."""

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

import soilmech

_PARTS = (".py", ".csv", ".json", ".toml")


def installed_edition() -> str:
    """The version alone will not do: in a checkout it stays as it was when the package was installed."""
    return f"{version('soilmech')}+{_code_digest()}"


@cache
def _code_digest() -> str:
    digest = hashlib.sha256()
    for package in (Path(soilmech.__file__).parent, Path(__file__).parent):
        files = {path.relative_to(package).as_posix(): path for path in package.rglob("*") if path.suffix in _PARTS}
        for name in sorted(name for name in files if not name.startswith(("notebooks/", "solutions/"))):
            digest.update(name.encode() + files[name].read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]
