"""The name by which a reader finds a task's lesson."""

import json
import re
from functools import cache

from soilmech.resources import lessons_folder
from soilmech.text import Lang


@cache
def lesson_name(prefix: str, lang: Lang) -> str:
    """The lesson's title with `prefix`, by which its file is found, or just `prefix` if there is no such lesson."""
    for path in sorted(lessons_folder(lang).glob(f"{prefix}*.ipynb")) if prefix else []:
        text = "\n".join("".join(cell["source"]) for cell in json.loads(path.read_bytes())["cells"][:2])
        if title := re.search(r"^# (.+)", text, re.MULTILINE):
            return f"{title[1]} ({prefix})"
    return prefix
