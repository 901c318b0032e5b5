"""Every cell of every data file against a second transcription of its source."""

import re

import pytest

from norms.transcriptions import DATA, SCALES, TABLES, band_of, csv_rows

TRANSCRIBED = [name for name, entry in TABLES.items() if "table" in entry]


def meaning(written):
    """A cell or a heading, free of how its numbers are spelt."""
    written = str(written).strip()
    if re.fullmatch(r"[\[(].*,.*[\])]", written):
        return band_of(written)
    try:
        numbers = tuple(float(part) for part in re.split(r"[ ,]+", written))
    except ValueError:
        return written
    return numbers[0] if len(numbers) == 1 else numbers


def cells(rows, keys, skipped=()):
    """By row and column. A row stands under the column None as well, so that one without values counts."""
    found = {}
    for row in rows:
        name = tuple(meaning(row[key]) for key in keys)
        assert (name, None) not in found, f"the row {name} is there twice"
        found[name, None] = "row"
        values = {column: cell for column, cell in row.items() if column not in (*keys, *skipped)}
        found |= {(name, meaning(column)): meaning(cell) for column, cell in values.items() if cell not in ("", "-")}
    return found


def test_every_data_file_has_a_second_transcription_or_a_reason():
    """A new file needs an entry in tests/norms/transcribed, typed from its source."""
    assert len(DATA) > 30
    assert sorted(DATA) == sorted({*TABLES, *SCALES} - {"built"})
    assert [name for name, entry in TABLES.items() if not entry.get("impossible") and name not in TRANSCRIBED] == []
    assert [name for name, entry in (TABLES | SCALES).items() if not entry.get("source")] == []


@pytest.mark.parametrize("name", TRANSCRIBED)
def test_a_table_is_as_its_source_prints_it(name):
    entry = TABLES[name]
    headings, *lines = (line.split() for line in entry["table"].splitlines())
    keys = headings[: entry.get("keys", 1)]
    expected = cells([dict(zip(headings, line, strict=True)) for line in lines], keys)
    for row, column, value, why in entry.get("departures", ()):
        place = tuple(map(meaning, row.split())), meaning(column)
        assert why and expected.get(place) != value
        expected[place] = value
    assert cells(csv_rows(name), keys, entry.get("unchecked", ())) == expected
