"""Run a lesson's code in this process and keep its panels, for tests and benchmarks that work their controls."""

import contextlib
import io
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from unittest import mock

from soilmech.display import notebook, widget
from soilmech.display.panels import presenter
from soilmech.text import Lang
from tools.bilingual import read_source


@dataclass
class Panels:
    explorers: list[widget.Explorer] = field(default_factory=list)
    presenters: list[presenter.Presenter] = field(default_factory=list)
    names: dict[str, Any] = field(default_factory=dict)


def panel_code(source: Path, lang: Lang) -> str:
    """The lesson's code without its derivations and exercises, which no panel needs."""
    cells = read_source(source, lang).cells
    return "\n".join(cell.source for cell in cells if cell.cell_type == "code" and not cell.metadata.get("tags"))


def panels_of(source: Path, lang: Lang) -> Panels:
    """Nothing else that the lesson shows is made."""
    found = Panels()

    def remembering(module: Any, name: str, made: list[Any]) -> Any:
        kind = getattr(module, name)
        return mock.patch.object(module, name, lambda *a, **options: made.append(kind(*a, **options)) or made[-1])

    with (
        remembering(widget, "Explorer", found.explorers),
        remembering(presenter, "Presenter", found.presenters),
        mock.patch.multiple(notebook, **dict.fromkeys(SHOWING, mock.DEFAULT)),
        contextlib.redirect_stdout(io.StringIO()),
        contextlib.chdir(source.parent),
    ):
        exec(panel_code(source, lang), found.names)
    return found


SHOWING = ("draw", "scheme", "show", "show_book", "show_given", "show_table")
