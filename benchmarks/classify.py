"""Time `soilmech classify --json` on a simulated table, as CSV and as xlsx: `python -m benchmarks.classify`."""

import argparse
import csv
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import openpyxl

SECONDS_PER_10_000_ROWS = 10
HEADER = ["Образец", "ρ, г/см3", "ρs, г/см3", "W, %", "WL, %", "Wp, %", "m0, 1/МПа"]
SIEVES = [">2", "2-0,5", "0,5-0,25", "0,25-0,1", "0,1-0,05", "0,05-0,005", "<0,005"]
Row = list[str | float]


def simulated_row(number: int, chance: random.Random) -> Row:
    """Two clayey soils to one sand, each with a full grading."""
    rho_s, e, S_r = chance.uniform(2.65, 2.74), chance.uniform(0.5, 0.9), chance.uniform(0.4, 0.98)
    w = S_r * e / rho_s
    I_p, is_sand = chance.uniform(0.03, 0.25), number % 3 == 0
    w_p = max(0.08, w - chance.uniform(-0.1, 0.9) * I_p)
    limits: Row = ["-", "-"] if is_sand else [round(100 * (w_p + I_p), 1), round(100 * w_p, 1)]
    weights = [
        chance.uniform(0.3, 1) * mean for mean in ([5, 25, 30, 25, 10, 4, 1] if is_sand else [1, 2, 5, 12, 20, 40, 20])
    ]
    grading = [round(100 * weight / sum(weights), 1) for weight in weights]
    physical = [round(rho_s * (1 + w) / (1 + e), 2), round(rho_s, 2), round(100 * w, 1)]
    return [f"П-{number}", *physical, *limits, round(chance.uniform(0.1, 0.5), 2), *grading]


def write_tables(folder: Path, count: int) -> list[Path]:
    chance = random.Random(25100)
    rows = [[*HEADER, *SIEVES], *(simulated_row(number, chance) for number in range(count))]
    with (folder / "samples.csv").open("w", encoding="utf-8-sig", newline="") as stream:
        csv.writer(stream, delimiter=";").writerows([str(cell).replace(".", ",") for cell in row] for row in rows)
    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet()
    for row in rows:
        sheet.append(row)
    workbook.save(folder / "samples.xlsx")
    return sorted(folder.iterdir())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10_000)
    rows = parser.parse_args().rows
    limit, passed = SECONDS_PER_10_000_ROWS * max(1, rows / 10_000), True
    with tempfile.TemporaryDirectory() as folder:
        for table in write_tables(Path(folder), rows):
            command = [sys.executable, "-m", "soilmech", "classify", str(table), "--json"]
            started, before = time.perf_counter(), os.times()
            output = subprocess.run(command, capture_output=True, encoding="utf-8", check=False).stdout
            seconds, cpu = time.perf_counter() - started, sum(os.times()[2:4]) - sum(before[2:4])
            named = sum("full_name" in json.loads(line) for line in output.splitlines())
            print(f"{table.suffix}: {named} of {rows} rows named in {seconds:.1f} s ({cpu:.1f} s of CPU)")
            passed &= named == rows and seconds < limit
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
