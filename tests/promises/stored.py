"""What release 0.1.0 wrote. Nothing in `released/` is ever regenerated or edited: see docs/testing.md."""

import json
import tarfile
from pathlib import Path

RELEASED = Path(__file__).parent / "released"


def stored(name):
    return json.loads((RELEASED / f"{name}.json").read_bytes())


def unpack(name, folder):
    """A copy of an archive's one folder."""
    with tarfile.open(RELEASED / f"{name}.tar.xz") as archive:
        archive.extractall(folder, filter="data")
        return folder / archive.getnames()[0]


def cells(notebook):
    return [(cell["cell_type"], "".join(cell["source"])) for cell in json.loads(notebook.read_bytes())["cells"]]


def code_of(notebook):
    return [source for kind, source in cells(notebook) if kind == "code"]


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
