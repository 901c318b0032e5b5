"""Runs in Pyodide while a site is built: start as a student's page does, and keep the bytecode of what was imported.

A browser keeps no bytecode between visits, and compiling takes most of the start.
"""

import ast
import codecs
import importlib.util
import json
import marshal
import site
import sys
from importlib import import_module, resources
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

JOB = Path("/job")
PACKAGES = Path(site.getsitepackages()[0])
_UNCHECKED_HEADER = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
_compiled: dict[str, CodeType] = {}


def _recording(loader: object, data: bytes, path: str, *more: object, **options: object) -> CodeType:
    code = _compiled[path] = compile(data, path, "exec", dont_inherit=True)
    return code


def _bytecode(code: CodeType) -> bytes:
    return _UNCHECKED_HEADER + marshal.dumps(code)


def _repack(source: Path, root: Path, keeps_sources: bool) -> None:
    imported = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    with ZipFile(source) as old, ZipFile(JOB / f"compiled-{source.name}", "w") as new:

        def add(name: str, content: bytes) -> None:
            new.writestr(ZipInfo(name), content, ZIP_DEFLATED)  # Undated, so that the same course is the same file.

        for name in old.namelist():
            content, path = old.read(name), str(root / name)
            is_used = name.endswith(".py") and path in imported
            if is_used:
                code = _compiled.get(path) or compile(content, path, "exec", dont_inherit=True)
                add(importlib.util.cache_from_source(name) if keeps_sources else f"{name}c", _bytecode(code))
            if keeps_sources or not is_used:
                add(name, content)


def _rehearse() -> None:
    """The first use of these imports more."""
    ast.unparse(ast.parse("0"))
    codecs.lookup("utf-8-sig")
    resources.files("pint").joinpath("constants_en.txt").read_bytes()
    import_module("sympy").parse_expr("x + sqrt(y)/2", evaluate=False).doit()


def main() -> None:
    job: dict[str, Any] = json.loads((JOB / "job.json").read_bytes())
    for name in job["install"]:
        with ZipFile(JOB / name) as archive:
            archive.extractall(PACKAGES)
    sys.path.append(job["packed"])
    importlib.invalidate_caches()
    SourceFileLoader.source_to_code = _recording  # type: ignore[method-assign,assignment]
    streams = sys.stdout, sys.stderr
    for name in job["import"]:
        import_module(name)
    sys.stdout, sys.stderr = streams  # The kernel takes them over.
    if job["is_course"]:
        (JOB / "troubles.json").write_text(json.dumps(import_module("soilmech_site").troubles()), encoding="utf-8")
    else:
        _rehearse()
        standard = next(Path(place) for place in sys.path if place.endswith(".zip"))
        _repack(standard, standard, keeps_sources=False)
    _repack(JOB / job["install"][-1], PACKAGES, keeps_sources=job["is_course"])


if __name__ == "__main__":
    main()
