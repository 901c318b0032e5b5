"""Set up and run the project from a checkout. Needs only Python 3.11 or later.

python run.py [--lang en]            open JupyterLab on the course, with the instructor's desk and a graded demo class
python run.py student [--lang en]    open the course alone
python run.py test [ARGS]            run the tests; ARGS go to pytest
"""

import argparse
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
COURSE = ROOT / "my-course"


def install(extra: str) -> None:
    """Install into `.venv`, unless it already holds these requirements."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extra or 'course'}.txt"
    if stamp.exists() and stamp.read_text(encoding="utf-8") == wanted:
        return
    print(
        "Installing into .venv; this takes a few minutes, once. / Установка в .venv: несколько минут, один раз.",
        flush=True,
    )
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, symlinks=os.name != "nt")
    if not list(ENVIRONMENT.glob("**/site-packages/pip")):
        python("-m", "ensurepip", "--default-pip")
    python("-m", "pip", "install", "--quiet", "--editable", f".[{extra}]" if extra else ".")
    stamp.write_text(wanted, encoding="utf-8")


def python(*arguments: object) -> None:
    """Run the environment's Python, and stop if it fails."""
    path = os.pathsep.join([str(PYTHON.parent), os.environ.get("PATH", "")])
    with subprocess.Popen([str(PYTHON), *map(str, arguments)], cwd=ROOT, env={**os.environ, "PATH": path}) as process:
        try:
            process.wait()
        except KeyboardInterrupt:
            process.wait()  # It got the same Ctrl+C.
    if process.returncode:
        sys.exit(process.returncode)


def open_with_demo_class(lang: str, options: list[str]) -> None:
    """The demo is made once. When the instructor has created a class of their own, the desk opens on that."""
    python("-m", "soilmech", "start", COURSE, "--copy-only", "--lang", lang)
    demo, index = COURSE / f"demo-class-{lang}", COURSE / "course" / lang / "index.ipynb"
    own = [path.parent for path in COURSE.glob("*/class.toml") if not path.with_name("planted.json").exists()]
    if own:
        opened = [max(own, key=lambda folder: folder.stat().st_mtime)]
    else:
        python("-m", "soilgrade", "demo", demo, "--students", 8, "--lang", lang)
        opened = [demo, "--page", index]
    python("-m", "soilgrade", "open", *opened, "--root", COURSE, "--lang", lang, *options)


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is the first thing an old Python meets.
        sys.exit("Python 3.11 or later is needed. / Нужен Python 3.11 или новее: https://www.python.org/downloads/")
    if sys.argv[1:2] == ["test"]:
        install("test")
        # A file's tests stay in one process: they share costly fixtures, and those in a browser follow one story.
        spread = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", "--no-loadscope-reorder"]
        python("-m", "pytest", *spread, *sys.argv[2:])
        return
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("role", nargs="?", choices=["student"])
    parser.add_argument("--lang", choices=("ru", "en"), default="ru")
    parser.add_argument("--port", help="JupyterLab's port")
    parser.add_argument("--no-browser", action="store_true")
    arguments = parser.parse_args()
    options = ["--no-browser"] * arguments.no_browser + (["--port", arguments.port] if arguments.port else [])
    install("")
    if arguments.role == "student":
        python("-m", "soilmech", "start", COURSE, "--lang", arguments.lang, *options)
    else:
        open_with_demo_class(arguments.lang, options)


if __name__ == "__main__":
    main()
