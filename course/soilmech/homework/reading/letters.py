"""One spelling for text that looks the same: any case, е or ё, Latin or Cyrillic look-alikes."""

import unicodedata

from soilmech.files.cells import tidy

# Small letters whose capitals, or they themselves, look alike. Student ids depend on this table: never change it.
_LOOK_ALIKES = str.maketrans("аеёëорсухкмтнв−–—‐‑", "aeeeopcyxkmthb-----")


def fold(text: str) -> str:
    return tidy(unicodedata.normalize("NFKC", text)).casefold().translate(_LOOK_ALIKES)
