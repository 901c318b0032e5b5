"""The released files themselves: unchanged, and free of any machine's paths."""

import hashlib
import io
import re
import tarfile
import zipfile

from promises.stored import RELEASED, contents

DIGEST = "3baf10a3eec7cc9b2cfedbd58e3d2844461b42861001b326aeb88a7d1fd8a77c"


def leaves(name, content):
    """A file, or all that an archive holds, however deep."""
    if name.endswith(".tar.xz"):
        with tarfile.open(fileobj=io.BytesIO(content)) as archive:
            inside = {member.name: archive.extractfile(member).read() for member in archive if member.isfile()}
    elif name.endswith((".zip", ".xlsx")):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            inside = {member: archive.read(member) for member in archive.namelist()}
    else:
        return {name: content}
    return {f"{name}/{leaf}": data for pair in inside.items() for leaf, data in leaves(*pair).items()}


def test_nothing_was_regenerated():
    """If this fails, restore the files: a released file that no longer opens is a fault of the product."""
    files = sorted(contents(RELEASED).items())
    assert hashlib.sha256(b"".join(name.encode() + content for name, content in files)).hexdigest() == DIGEST


def test_no_file_names_a_machines_folder():
    files = {leaf: data for pair in contents(RELEASED).items() for leaf, data in leaves(*pair).items()}
    assert any(name.endswith("gradebook.db") for name in files)
    path = re.compile(rb"(?<![\w/+])/(tmp|work|home|root|usr|opt|Users)/|site-packages")
    assert [name for name, content in files.items() if path.search(content)] == []
