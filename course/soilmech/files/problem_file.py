"""A problem file: JSON or TOML with `problem` and `given`, and `answers` when it is to be marked."""

import json
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from soilmech.errors import InputError
from soilmech.files.text import read_text
from soilmech.storage import check_format
from soilmech.text import Text

FORMAT = 1
_DECIMAL_COMMA = re.compile(r"[=:]\s*-?\d+,\d")


@dataclass(frozen=True)
class ProblemFile:
    problem: str
    given: dict[str, Any]
    answers: Any


def read_problem_file(path: Path) -> ProblemFile:
    content = _parse(path, read_text(path).text)
    if not (
        isinstance(content, dict) and isinstance(content.get("problem"), str) and isinstance(content.get("given"), dict)
    ):
        raise about(
            path,
            Text(
                "в файле нужны ключи problem (название задачи) и given (исходные данные).",
                "the file needs the keys problem (the problem's name) and given (its data).",
            ),
        )
    check_format(content, FORMAT, path)
    return ProblemFile(content["problem"].strip(), content["given"], content.get("answers"))


def about(path: Path, text: Text) -> InputError:
    return InputError(Text.same(f"{path}: ") + text)


def _parse(path: Path, text: str) -> object:
    suffix = path.suffix.lower()
    is_json = suffix == ".json" or (suffix != ".toml" and text.lstrip().startswith("{"))
    try:
        return json.loads(text, object_pairs_hook=_without_repeats) if is_json else tomllib.loads(text)
    except InputError as error:
        raise about(path, error.text) from error
    except (ValueError, RecursionError) as error:
        message = Text("не читается как {kind}: {detail}.", "cannot be read as {kind}: {detail}.")
        if _DECIMAL_COMMA.search(text):
            message += Text(" Дробную часть отделяйте точкой.", " Numbers take a decimal point.")
        if not is_json and re.search(r"^\s*\w*[а-яёА-ЯЁ]\w*\s*=", text, re.MULTILINE):
            message += Text(" В одном из ключей есть русская буква.", " One of the keys has a Cyrillic letter.")
        raise about(path, message.format(kind="JSON" if is_json else "TOML", detail=str(error))) from error


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would silently keep the last of two values."""
    merged: dict[str, Any] = {}
    for key, value in pairs:
        if key in merged and merged[key] != value:
            raise InputError(Text("ключ «{key}» задан дважды.", "the key '{key}' is given twice.").format(key=key))
        merged[key] = value
    return merged
