"""`python -m benchmarks.differential.kernels`: fork a real ipykernel for each folder named on standard input.

The imports, which are most of a kernel's start, are done once.
"""

import gc
import importlib
import os
import sys

from ipykernel.kernelapp import IPKernelApp

from soilmech.problems import problem_names

_IMPORTED = ("soilmech.homework", "ipywidgets", "matplotlib.pyplot", "ipykernel.debugger", "IPython.core.completer")


def main() -> None:
    for name in _IMPORTED:
        importlib.import_module(name)
    problem_names()
    sys.modules["soilmech.homework"].homeworks()
    gc.freeze()
    while folder := sys.stdin.readline().rstrip("\n"):
        if (kernel := os.fork()) == 0:
            os.chdir(folder)
            os.environ["IPYTHONDIR"] = folder
            nowhere = os.open(os.devnull, os.O_RDWR)
            for descriptor in range(3):
                os.dup2(nowhere, descriptor)
            IPKernelApp.launch_instance(["-f", "kernel.json", "--HistoryManager.hist_file=:memory:"])
            os._exit(0)
        sys.stdin.readline()  # The notebook is done, or its client is gone.
        os.kill(kernel, 9)
        os.waitpid(kernel, 0)


if __name__ == "__main__":
    main()
