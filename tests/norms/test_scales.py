"""Every class bound against a second transcription: as it is stored, and as it classifies on and beside the bound."""

import dataclasses
import importlib
import math
import pkgutil
import tomllib
from collections import defaultdict
from collections.abc import Mapping

import pytest

import soilmech.norms
import soilmech.problems
from norms.transcriptions import DATA, SCALES, band_of, chains, csv_rows
from soilmech import InputError
from soilmech.steps import Scale

NUDGE = 1e-8


def stored_scales(name):
    scales = defaultdict(dict)
    if name.endswith(".csv"):
        for row in csv_rows(name):
            scales[row["scale"]][row["code"]] = band_of(row["interval"])
        return scales
    for table, entry in tomllib.loads(DATA[name].read_text(encoding="utf-8")).items():
        for code, _, _, *intervals in entry["classes"]:
            for column, interval in zip(entry.get("columns", [""]), intervals, strict=True):
                if interval:
                    scales[f"{table} {column}".strip()][code] = band_of(interval)
    return scales


def scales_in(value, seen):
    if id(value) in seen:
        return
    seen.add(id(value))
    if isinstance(value, Scale):
        yield value
    elif isinstance(value, Mapping | list | tuple):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from scales_in(item, seen)
    elif dataclasses.is_dataclass(value) and not isinstance(value, type):
        for field in dataclasses.fields(value):
            yield from scales_in(getattr(value, field.name), seen)


def every_scale():
    packages = (soilmech.norms, soilmech.problems)
    names = [found.name for one in packages for found in pkgutil.walk_packages(one.__path__, f"{one.__name__}.")]
    return list(scales_in([vars(importlib.import_module(name)) for name in names], set()))


def class_by(bands, value):
    for code, (low, owns_low, high, owns_high) in bands.items():
        if low < value < high or (value == low and owns_low) or (value == high and owns_high):
            return code
    return None


def class_on(scale, value):
    try:
        return str(scale.code_for(value))
    except InputError:
        return None


def classifies_as(scale, bands):
    edges = {edge for low, _, high, _ in bands.values() for edge in (low, high) if math.isfinite(edge)}
    # A difference of two floats lands a bit or two off the bound, and must count as on it.
    on = [(math.nextafter(edge, side), edge) for edge in edges for side in (-math.inf, edge, math.inf)]
    beside = [(edge + step,) * 2 for edge in edges for step in (-NUDGE, NUDGE)]
    return all(class_on(scale, value) == class_by(bands, meant) for value, meant in on + beside)


@pytest.mark.parametrize("name", [name for name in SCALES if name != "built"])
def test_stored_bounds_are_as_the_source_prints_them(name):
    def opened(bands):
        """Where the source leaves the lowest class open, the file may start it at the quantity's zero."""
        first = min(bands, key=bands.get)
        return bands | ({first: (-math.inf, False, *bands[first][2:])} if bands[first][0] == 0 else {})

    assert {scale: opened(bands) for scale, bands in stored_scales(name).items()} == chains(name)


@pytest.mark.parametrize("scale", every_scale(), ids=lambda scale: scale.title.en)
def test_a_scale_classifies_on_and_beside_each_bound_as_transcribed(scale):
    codes = set(map(str, scale.bands))
    candidates = [bands for name in SCALES for bands in chains(name).values() if bands.keys() == codes]
    assert candidates, "add this scale to tests/norms/transcribed/scales.toml, from its source"
    assert any(classifies_as(scale, bands) for bands in candidates)


def test_the_search_finds_the_scales():
    assert len(every_scale()) >= sum(len(chains(name)) for name in SCALES)
