"""`python -m benchmarks.differential.kernels HOMEWORK...`: fork a real ipykernel for each folder on standard input.

Importing and solving the students' variants, which are most of a run, are done once.
"""

import gc
import importlib
import itertools
import os
import sys

from ipykernel.kernelapp import IPKernelApp

from benchmarks.differential.editor import STUDENTS
from soilmech.homework import DEFAULT_SEED, find_homework, variant

_IMPORTED = ("ipywidgets", "matplotlib.pyplot", "ipykernel.debugger", "jedi", "latex2mathml.converter")


def main() -> None:
    for name in _IMPORTED:
        importlib.import_module(name)
    for homework, student in itertools.product(sys.argv[1:], STUDENTS):
        for case in variant(find_homework(homework), DEFAULT_SEED, student).cases.values():
            case.statement_html("en")
            case.mark({key: f"{value * 1.001} m" for key, value in case.key().items() if isinstance(value, float)})
            case.mark({key: value * 1.001 for key, value in case.key().items() if isinstance(value, float)})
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
