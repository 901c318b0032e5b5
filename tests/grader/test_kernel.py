"""Kernels: what a submission can and cannot do. Every target is this test's own file, socket or process."""

import os
import socket
import sys
from pathlib import Path

import pytest

import soilmech
from soilgrade.kernel.confinement import why_unconfined
from soilgrade.kernel.job import MAX_OUTPUT_CHARACTERS, Limits
from soilgrade.kernel.runner import Runner
from soilgrade.kernel.transcript import Transcript
from support.needs import need

VARIANT = {
    "format": 1,
    "homework": "hw",
    "lang": "en",
    "tasks": {"task1": {"given": {"w": 0.25}, "keys": ["a", "b", "c"], "statement": ""}},
}
QUICK = Limits(cell_seconds=0.2)


@pytest.fixture(scope="module")
def runner():
    runner = Runner([])
    yield runner
    runner.close()


@pytest.fixture
def confined(runner):
    need(runner.confined, f"kernels cannot be confined here: {why_unconfined()}")
    return runner


def run(runner, *cells, limits=None):
    return runner.run(list(cells), VARIANT, limits or Limits(), answer_cells={})


def answers(transcript):
    return {event["key"]: event["value"] for event in transcript.workbook_events if event["event"] == "answer"}


def errors(transcript):
    return [text for cell in transcript.cells for _, text in cell.errors]


def test_an_error_costs_only_its_own_statement(runner):
    transcript = run(runner, "task1.a = 1\n1 / 0\ntask1.b = 2", "def (", "task1.c = task1.given.w * 4")
    assert answers(transcript) == {"a": 1, "b": 2, "c": 1.0}
    ((line, text),) = transcript.cells[0].errors
    assert (line, text.splitlines()[0]) == (2, "ZeroDivisionError: division by zero")


@pytest.mark.parametrize(
    "line",
    ["import not_installed_here", "!pip install numpy", "%matplotlib inline", "input()", "open('C:/my/notes.txt')"],
)
def test_lines_for_the_students_own_computer_cost_nothing(runner, line):
    assert answers(run(runner, f"{line}\ntask1.a = 1")) == {"a": 1}


@pytest.mark.parametrize(
    ("fatal", "stop"),
    [
        ("while True: pass", "timeout"),
        ("import time; time.sleep(1000)", "killed"),
        ("while True:\n try:\n  while x: x = 1\n except BaseException: pass", "timeout"),
        ("import os; os._exit(1)", "killed"),
        ("import ctypes; ctypes.string_at(0)", "killed"),
        ("exit()\nraise SystemExit", None),
    ],
)
def test_answers_and_variables_outlive_a_hang_or_crash(runner, fatal, stop):
    transcript = run(runner, f"task1.a = x = 1\n{fatal}\ntask1.b = 2", "task1.c = x + 2", limits=QUICK)
    assert answers(transcript) == {"a": 1, "c": 3}
    # A loop is killed if it swallows the interrupt, or if on a busy machine the clock runs out first.
    assert transcript.cells[0].stop in (stop, stop and "killed")


def test_a_name_defined_further_down_is_found_and_the_lowest_answer_counts(runner):
    assert answers(run(runner, "task1.a = task1.b = x", "x = 5\ntask1.b = 7")) == {"a": 5, "b": 7}


def test_nothing_passes_from_one_student_to_the_next(runner):
    run(runner, "import math, builtins\nmath.pi = 3\nbuiltins.left = x = 1\nopen('note', 'w').write('1')")
    found = "import math, os\ntask1.a = math.pi\ntask1.b = len(os.listdir())\ntask1.c = left"
    assert answers(run(runner, found)) == {"a": 3.141592653589793, "b": 0}


def test_output_is_cut_and_only_text_and_pictures_are_kept(runner):
    page = "from IPython.display import HTML\ndisplay(HTML('<script>x</script>'))"
    plot = "import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.savefig('a.png')\nplt.show()"
    transcript = run(runner, "print('x' * 50_000_000)", page, plot)
    assert len(transcript.cells[0].text) == MAX_OUTPUT_CHARACTERS
    assert "script" not in transcript.cells[1].text
    assert (len(transcript.cells[2].figures), errors(transcript)) == (1, [])


def test_numpy_and_sympy_work(runner):
    cell = "import numpy as np, sympy as sp\nx = sp.Symbol('x')\ntask1.a = float(sp.solve(2 * x - 1)[0])"
    transcript = run(runner, cell, "task1.b = np.linalg.solve([[2.0]], [1.0])[0]")
    assert answers(transcript) == {"a": 0.5, "b": 0.5}


def test_a_forged_report_is_read_as_plain_data():
    lines = [
        b"[" * 100_000,
        b"\xff",
        b"7",
        b'{"kernel": "cell", "index": 99}',
        b'{"kernel": "figure", "image": "\\"><b>"}',
    ]
    (cell,) = Transcript.parse(b"\n".join(lines), 1).cells
    assert (cell.figures, cell.events, cell.text) == ([], [], "")


def test_the_solver_is_neither_loaded_nor_readable(confined):
    solver = Path(soilmech.__file__).parent / "problems" / "__init__.py"
    loaded = "import sys\ntask1.a = int('soilmech.steps' in sys.modules)"
    transcript = run(confined, loaded, "from soilmech import solve", f"open({str(solver)!r})")
    assert answers(transcript) == {"a": 0}
    assert transcript.cells[1].wanted_solver
    assert [error.partition(":")[0] for error in errors(transcript)] == ["ModuleNotFoundError", "PermissionError"]


@pytest.mark.parametrize(
    "act", ["open(path).read()", "open(path, 'w')", "os.remove(path)", "os.chmod(path, 0)", "os.listdir(folder)"]
)
def test_other_files_are_out_of_reach(confined, tmp_path, act):
    path = tmp_path / "classmate.ipynb"
    path.write_text("work", encoding="utf-8")
    mode = path.stat().st_mode
    transcript = run(confined, f"import os\npath, folder = {str(path)!r}, {str(tmp_path)!r}\n{act}")
    assert errors(transcript)[0].startswith("PermissionError")
    assert (path.read_text(encoding="utf-8"), path.stat().st_mode) == ("work", mode)


@pytest.mark.parametrize(
    ("family", "kind"), [("AF_INET", "SOCK_STREAM"), ("AF_INET", "SOCK_DGRAM"), ("AF_UNIX", "SOCK_DGRAM")]
)
def test_there_is_no_network(confined, tmp_path, family, kind):
    with socket.socket(getattr(socket, family), getattr(socket, kind)) as listener:
        listener.bind(str(tmp_path / "s") if family == "AF_UNIX" else ("127.0.0.1", 0))
        if kind == "SOCK_STREAM":
            listener.listen()
        listener.setblocking(False)
        address = listener.getsockname()
        call = f"from socket import *\nout = socket({family}, {kind})\nout.connect({address!r})\nout.send(b'1')"
        assert errors(run(confined, call))[0].startswith("PermissionError")
        with pytest.raises(BlockingIOError):
            listener.accept() if kind == "SOCK_STREAM" else listener.recv(1)


@pytest.mark.parametrize(
    ("act", "error"),
    [
        ("os.fork() or os._exit(0)", "PermissionError"),
        (f"os.kill({os.getpid()}, 0)", "PermissionError"),
        ("import resource; resource.setrlimit(resource.RLIMIT_AS, (-1, -1))", "ValueError"),
        ("bytearray(600 * 2**20)", "MemoryError"),
        ("open('big', 'wb').write(bytes(20 * 2**20))", "OSError"),
    ],
    ids=["processes", "signals", "raising limits", "memory", "file size"],
)
def test_limits(confined, act, error):
    transcript = run(confined, f"import os\n{act}", "task1.a = 1")
    assert errors(transcript)[0].startswith(error)
    assert answers(transcript) == {"a": 1}


def test_a_kernel_that_fills_its_folder_is_stopped(runner):
    flood = "import time\nfor n in range(2000):\n    open(str(n), 'w').close()\nelse:\n    time.sleep(25)"
    transcript = run(runner, flood, "task1.a = 1")
    assert (transcript.cells[0].stop, answers(transcript)) == ("killed", {"a": 1})


@pytest.mark.parametrize("switched_off", ["fork", "fork,confinement"])
def test_without_fork_or_confinement(monkeypatch, switched_off):
    monkeypatch.setenv("SOILGRADE_DISABLE", switched_off)
    monkeypatch.setenv("INSTRUCTORS_TOKEN", "made up for this test")
    runner = Runner([])
    look = "import os\ntask1.a = 'INSTRUCTORS_TOKEN' in os.environ\nos._exit(1)"
    transcript = run(runner, look, "task1.b = 2\nwhile True: pass", "import soilmech.problems", limits=QUICK)
    runner.close()
    assert answers(transcript) == {"a": False, "b": 2}
    assert transcript.cells[2].wanted_solver
    assert not runner.confined or (switched_off == "fork" and sys.platform == "linux")
