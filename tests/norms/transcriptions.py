"""The second transcriptions in `transcribed/`, and the product's data files read without the product's loader."""

import csv
import math
import re
import tomllib
from pathlib import Path

import soilmech.norms

HERE = Path(__file__).parent / "transcribed"
TABLES, SCALES = (tomllib.loads((HERE / name).read_text(encoding="utf-8")) for name in ("tables.toml", "scales.toml"))
DATA = {
    path.name: path
    for folder in Path(soilmech.norms.__file__).parent.rglob("data")
    for path in folder.rglob("*")
    if path.is_file()
}


def csv_rows(name):
    lines = DATA[name].read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if line and not line.startswith("#")))


def chains(section):
    return {name: bands_of(chain) for name, chain in SCALES[section].items() if name != "source"}


def bands_of(chain):
    """By class: (low, whether it owns low, high, whether it owns high)."""
    words = ["-inf", "<", *chain.split(), "<", "inf"]
    return {
        word.lstrip("#"): (float(words[at - 2]), words[at - 1] == "≤", float(words[at + 2]), words[at + 1] == "≤")
        for at, word in enumerate(words)
        if re.match(r"[a-z#]", word) and word != "inf"
    }


def band_of(interval):
    low, high = map(float, interval[1:-1].split(","))
    return low, interval[0] == "[" and math.isfinite(low), high, interval[-1] == "]" and math.isfinite(high)
