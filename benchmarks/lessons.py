"""How long a lesson takes to run, and a slider to answer: `python -m benchmarks.lessons [PREFIX...]`.

A run is a fresh kernel executing the Russian notebook, start-up included. An update is the work between a slider's
message and the reply: solving, typesetting and drawing. Each slider of each widget is moved to five positions.
"""

import statistics
import sys
import time

from soilmech.display import widget
from tools import lessons
from tools.lesson_panels import panels_of

POSITIONS = (0.3, 0.4, 0.5, 0.6, 0.7)
LONGEST_RUN_S, LONGEST_UPDATE_MS = 10, 300


def update_times(explorer: widget.Explorer) -> list[float]:
    times = []
    for slider in explorer.inputs.values():
        if hasattr(slider, "max"):
            start = slider.value
            for share in POSITIONS:
                position = slider.min + round((slider.max - slider.min) * share / slider.step) * slider.step
                if position != slider.value and slider.bounds()[0] <= position <= slider.bounds()[1]:
                    began = time.perf_counter()
                    slider.value = position
                    times.append(1000 * (time.perf_counter() - began))
            slider.value = start
    return times


def main(prefixes: list[str]) -> int:
    print(f"{'lesson':40}{'run, s':>8}{'median update, ms':>20}{'slowest, ms':>14}")
    passed = True
    for source in lessons.sources(prefixes):
        began = time.perf_counter()
        lessons.execute(source, "ru")
        run = time.perf_counter() - began
        times = [update_times(explorer) or [0.0] for explorer in panels_of(source, "ru").explorers] or [[0.0]]
        median, slowest = max(map(statistics.median, times)), max(map(max, times))
        print(f"{source.stem:40}{run:8.1f}{median:20.0f}{slowest:14.0f}", flush=True)
        passed &= run < LONGEST_RUN_S and slowest < LONGEST_UPDATE_MS
    return int(not passed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
