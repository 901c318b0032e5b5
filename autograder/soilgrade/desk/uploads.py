"""A place to drop files, which are kept in a temporary folder until they are used."""

import re
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

import ipywidgets as widgets

from soilgrade.desk.parts import Widget, column, html, on_change, t, tag
from soilmech.errors import InputError
from soilmech.text import Text

_NOTHING_CHOSEN = Text("Сначала выберите файл.", "Choose a file first.")
_UNFIT_FOR_A_NAME = re.compile(r'[\x00-\x1f\\/:*?"<>|]')


class Upload:
    def __init__(
        self, store: Path, guard: Callable[[Callable[[], object]], object], label: str, accept: str, several: bool
    ) -> None:
        self._store, self._files = store, list[Path]()
        self._button = widgets.FileUpload(description=label, tooltip=label, accept=accept, multiple=several)
        self._state = html()
        sending = tag("p", t("Файл передаётся…", "Sending the file…"), css="sending quiet")
        too_big = t(
            "Больше 1 ГБ передать нельзя. Скачайте работы по группам или укажите путь к файлу.",
            "More than 1 GB cannot be sent. Download the work group by group, or give the file's path.",
        )
        self._notes = html(sending, tag("p", too_big, css="too-big error"))
        self.widget: Widget = column(self._button, self._state, self._notes, css="desk-upload")
        on_change(self._button, lambda files: files and guard(self._keep))

    @property
    def path(self) -> Path | None:
        """The file, or the folder of several."""
        return self._files[0].parent if len(self._files) > 1 else next(iter(self._files), None)

    def required(self) -> Path:
        if self.path is None:
            raise InputError(_NOTHING_CHOSEN)
        return self.path

    def _keep(self) -> None:
        if self._files:
            shutil.rmtree(self._files[0].parent, ignore_errors=True)
        self._files, received = [], self._button.value
        self._button.value = ()
        self._state.value = ""
        folder = Path(tempfile.mkdtemp(dir=self._store))
        files = {folder / (_UNFIT_FOR_A_NAME.sub("_", one.name).strip(". ") or "file"): one for one in received}
        for path, one in files.items():
            path.write_bytes(one.content)
        self._files = list(files)
        names = ", ".join(path.name for path in self._files[:3]) + f" … ({len(files)})" * (len(files) > 3)
        self._state.value = str(tag("p", "✓ ", names, css="good"))
