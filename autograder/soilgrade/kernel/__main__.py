"""`python -m soilgrade.kernel SECRETS [JOB]`: run one job, or fork a kernel for each job named on standard input.

The server sees only the names of job folders, so a kernel inherits nothing of another student's.
"""

import contextlib
import gc
import importlib
import io
import json
import os
import select
import signal
import sys
from pathlib import Path

from soilgrade.kernel import confinement
from soilgrade.kernel.execution import run_job
from soilgrade.kernel.job import JobFolder
from soilgrade.kernel.shell import QuietShell, make_shell
from soilmech.workbook import typing_slips

_MAX_DESCRIPTOR = 1024
_REHEARSAL = ("a = 0,5\nb = 'x'  # y\ntask1.c = -1,5\ntask1['d'] = 2 kPa", "def f(x):\n    return x\nf(1)", "a = (")


def main() -> None:
    secrets = tuple(json.loads(sys.argv[1]))
    shell = make_shell()
    if len(sys.argv) > 2:
        request = json.loads(sys.argv[2])
        _preload(request["preload"])
        run_job(JobFolder(Path(request["folder"])), shell, secrets)
    if confinement.why_unconfined() is None:
        confinement.prepare(secrets)
    _warm_up(shell)
    while line := sys.stdin.readline():
        request = json.loads(line)
        _preload(request["preload"])
        status = _fork(JobFolder(Path(request["folder"])), request["seconds"], shell, secrets)
        os.write(sys.stdout.fileno(), b"%d\n" % status)
    os._exit(0)


def _warm_up(shell: QuietShell) -> None:
    """What IPython and the workbook import and compile for their first cells is done once for all kernels."""
    hooks = (shell.input_transformers_cleanup, shell.ast_transformers)
    before = [list(installed) for installed in hooks]
    shell.send = lambda event: None
    typing_slips.install(shell, "en")
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        for cell in _REHEARSAL:
            shell.run_statements(cell, None)
    for installed, original in zip(hooks, before, strict=True):
        installed[:] = original
    shell.reset()  # type: ignore[no-untyped-call]


def _preload(modules: list[str]) -> None:
    for name in modules:
        with contextlib.suppress(ImportError):
            importlib.import_module(name)


def _fork(folder: JobFolder, seconds: float, shell: QuietShell, secrets: tuple[str, ...]) -> int:
    """Return the exit status of a kernel that ended by itself, else why it was ended."""
    ended, alive = os.pipe()
    gc.freeze()  # Or the kernel's collector would touch, and so copy, every page of the server.
    kernel = os.fork()
    if kernel == 0:
        os.setsid()
        os.closerange(3, alive)
        os.closerange(alive + 1, _MAX_DESCRIPTOR)
        run_job(folder, shell, secrets)
    os.close(alive)
    # Standard input becomes readable only if the grader has died, and then the kernel must not outlive it.
    verdict = folder.watch(lambda wait: bool(select.select([ended, sys.stdin], [], [], wait)[0]), seconds)
    os.kill(kernel, signal.SIGKILL)
    with contextlib.suppress(ProcessLookupError):
        os.killpg(kernel, signal.SIGKILL)
    status = os.waitstatus_to_exitcode(os.waitpid(kernel, 0)[1])
    os.close(ended)
    return status if verdict is None else verdict


if __name__ == "__main__":
    main()
