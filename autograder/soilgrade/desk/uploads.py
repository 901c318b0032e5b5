"""A place to drop files, which are kept in a temporary folder until they are used."""

import json
import re
import shutil
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import ipywidgets as widgets

from soilgrade.desk.launch import UPLOADS
from soilgrade.desk.parts import Widget, column, html, on_change, styled, t, tag, text_box
from soilmech.errors import InputError
from soilmech.text import Text

_NOTHING_CHOSEN = Text("Сначала выберите файл.", "Choose a file first.")
_ONLY_ONE = Text("Сюда нужен один файл.", "Only one file goes here.")
_UNFIT_FOR_A_NAME = re.compile(r'[\x00-\x1f\\/:*?"<>|]')
Writer = Callable[[Path], object]


def remove_unfinished() -> None:
    for path in Path.cwd().glob(UPLOADS):
        path.unlink()


class Upload:
    """Files come in pieces through desk.js or, in a JupyterLab without it, through the widget itself."""

    def __init__(self, store: Path, guard: Callable[[Callable[[], object]], object], label: str, several: bool) -> None:
        self._store, self._several, self._files = store, several, list[Path]()
        self._button = widgets.FileUpload(description=label, tooltip=label, multiple=several)
        self._state, names = html(), styled(text_box(), "desk-hidden")
        sending = tag("p", t("Файл передаётся…", "Sending the file…"), css="sending quiet")
        failed = t(
            "Файл не передан. Если это папка, выберите файлы в ней; иначе попробуйте ещё раз.",
            "The file was not sent. If it is a folder, choose the files in it; otherwise try again.",
        )
        notes = html(sending, tag("p", failed, css="failed error"))
        self.widget: Widget = column(
            self._button, self._state, notes, names, css="desk-upload" + " desk-several" * several
        )
        on_change(self._button, lambda files: files and guard(self._take_from_widget))
        on_change(names, lambda sent: guard(partial(self._take_sent, sent)))

    @property
    def path(self) -> Path | None:
        """The file, or the folder of several."""
        return self._files[0].parent if len(self._files) > 1 else next(iter(self._files), None)

    def required(self) -> Path:
        if self.path is None:
            raise InputError(_NOTHING_CHOSEN)
        return self.path

    def _take_from_widget(self) -> None:
        received, self._button.value = self._button.value, ()
        self._keep([(one.name, partial(Path.write_bytes, data=one.content)) for one in received])

    def _take_sent(self, sent: str) -> None:
        names, arrived = json.loads(sent), {path.name: path for path in Path.cwd().glob(UPLOADS)}
        self._keep([(name, partial(shutil.move, arrived[stored])) for stored, name in names.items()])

    def _keep(self, files: list[tuple[str, Writer]]) -> None:
        if self._files:
            shutil.rmtree(self._files[0].parent, ignore_errors=True)
        self._files, self._state.value = [], ""
        folder, kept = Path(tempfile.mkdtemp(dir=self._store)), list[Path]()
        for name, write in files:
            path = folder / (_UNFIT_FOR_A_NAME.sub("_", name).strip(". ") or "file")
            kept.append(path.with_stem(f"{path.stem} ({len(kept)})") if path.exists() else path)
            write(kept[-1])
        if len(kept) > 1 and not self._several:
            raise InputError(_ONLY_ONE)
        self._files = kept
        names = ", ".join(path.name for path in kept[:3]) + f" … ({len(kept)})" * (len(kept) > 3)
        self._state.value = str(tag("p", "✓ ", names, css="good"))
