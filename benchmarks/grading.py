"""Grading with feedback against stock nbgrader on the same submissions, and how grading scales.

python -m benchmarks.grading                      # 60 submissions, both graders
python -m benchmarks.grading --scale 100 1000     # soilgrade alone: time and peak memory
"""

import argparse
import contextlib
import json
import os
import shutil
import subprocess
import sysconfig
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import psutil

from soilgrade.kernel.confinement import why_unconfined

SCRIPTS = sysconfig.get_path("scripts")
SAMPLING_SECONDS = 0.5


@dataclass
class Cost:
    wall: float = 0
    cpu: float = 0
    memory_mb: float = 0

    def __str__(self) -> str:
        return f"{self.wall:7.1f} s wall {self.cpu:7.1f} s CPU {self.memory_mb:5.0f} MB"


def measure(folder: Path, *commands: str) -> Cost:
    """Whole commands, start-up included. Memory is the peak sum over all their processes, shared pages counted once."""
    cost, started, used = Cost(), time.perf_counter(), sum(os.times()[2:4])
    environment = os.environ | {"PATH": SCRIPTS + os.pathsep + os.environ["PATH"]}
    for command in commands:
        program, *arguments = command.split()
        with tempfile.TemporaryFile() as log:
            process = subprocess.Popen(
                [Path(SCRIPTS, program), *arguments], cwd=folder, env=environment, stdout=log, stderr=log
            )
            while process.returncode is None:
                cost.memory_mb = max(cost.memory_mb, _memory_mb(process.pid))
                with contextlib.suppress(subprocess.TimeoutExpired):
                    process.wait(SAMPLING_SECONDS)
            if process.returncode:
                log.seek(0)
                raise SystemExit(f"{command} failed:\n{log.read().decode(errors='replace')[-2000:]}")
    cost.wall, cost.cpu = time.perf_counter() - started, sum(os.times()[2:4]) - used
    return cost


def _memory_mb(pid: int) -> float:
    total = 0
    with contextlib.suppress(psutil.Error):
        for process in (psutil.Process(pid), *psutil.Process(pid).children(recursive=True)):
            with contextlib.suppress(psutil.Error):
                memory = process.memory_full_info()
                total += getattr(memory, "pss", memory.rss)
    return total / 2**20


def make_class(parent: Path, students: int, homework: str) -> Path:
    measure(parent, f"soilgrade demo class-{students} --students {students} --homework {homework} --no-grade")
    return parent / f"class-{students}"


def grade(root: Path, homework: str) -> Cost:
    """A fast wrong mark is worth nothing, so every mark is compared with the planted one."""
    cost = measure(root, "soilgrade grade .")
    for student, planted in json.loads((root / "planted.json").read_bytes())["homework"][homework].items():
        scores = json.loads((root / "records" / homework / student / "record.json").read_bytes())["scores"]
        if any(abs(scores[task] - points) > 1e-3 for task, points in planted["tasks"].items()):
            raise SystemExit(f"{student} got {scores}, but {planted['tasks']} was planted")
    return cost


def compare(parent: Path, students: int, homework: str) -> None:
    root = make_class(parent, students, homework)
    stock = shutil.copytree(root, parent / "stock")
    (stock / "nbgrader_config.py").write_text(f"get_config().CourseDirectory.course_id = {root.name!r}\n", "utf-8")
    ours = grade(root, homework)
    print(f"soilgrade grade               {ours}", flush=True)
    theirs = measure(stock, f"nbgrader autograde {homework}", f"nbgrader generate_feedback {homework}")
    print(f"stock autograde and feedback  {theirs}")
    print(f"{students} submissions: {theirs.wall / ours.wall:.1f}× by the clock, {theirs.cpu / ours.cpu:.1f}× by CPU")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--students", type=int, default=60)
    parser.add_argument("--homework", default="hw1")
    parser.add_argument("--scale", type=int, nargs="+", metavar="N")
    options = parser.parse_args()
    print(f"{options.homework}, {os.cpu_count()} cores, {'UNCONFINED' if why_unconfined() else 'confined'}")
    with tempfile.TemporaryDirectory() as parent:
        if not options.scale:
            compare(Path(parent), options.students, options.homework)
        for students in options.scale or ():
            cost = grade(make_class(Path(parent), students, options.homework), options.homework)
            print(f"{students:5} submissions {cost} {1000 * cost.wall / students:5.0f} ms each", flush=True)


if __name__ == "__main__":
    main()
