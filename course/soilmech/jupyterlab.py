"""Start JupyterLab on a folder, in the course's language and with no use of the network."""

import os
import signal
import subprocess
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal
from urllib.parse import quote

from soilmech.storage import write_json
from soilmech.text import Lang, Text

LOCALES = {"ru": "ru_RU", "en": "en"}
# nbgrader's parts, as (browser plug-ins, server extensions). Validate is never on: it would pass an empty homework.
_NBGRADER_PARTS = {
    "formgrader": (("formgrader", "create-assignment"), ("formgrader",)),
    "exchange": (("assignment-list",), ("assignment_list",)),
    "unused": (("course-list", "validate-assignment"), ("course_list", "validate_assignment")),
}
_UNLISTED_BY_JUPYTER = ("__pycache__", "*.pyc", "*.pyo", ".DS_Store", "*~")


@dataclass(frozen=True)
class Additions:
    """More settings: for the page, LabApp and nbgrader."""

    page: Mapping[str, object] = field(default_factory=dict)
    lab: Mapping[str, object] = field(default_factory=dict)
    nbgrader: Mapping[str, object] = field(default_factory=dict)
    short_lived_files: Sequence[str] = ()
    """Globs to leave unlisted. A file that goes while its folder is being listed brings up “Directory not found”."""


def open_lab(root: Path, page: str, lang: Lang, options: Sequence[str] = (), *, grader: Additions | None = None) -> int:
    """Serve `root` and open the notebook `page` in it, until the user stops the server. Returns its exit status."""
    root = root.resolve()
    settings = root / ".soilmech" / "jupyter"
    write_settings(settings, lang, "formgrader" if grader else None, grader)
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        f"--ServerApp.root_dir={root}",
        f"--LabApp.default_url=/lab/tree/{quote(page)}",
        f"--LabApp.user_settings_dir={settings / 'user-settings'}",
        f"--LabApp.workspaces_dir={settings / 'workspaces'}",
        "--ServerApp.answer_yes=True",
        *(["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
        *options,
    ]
    search_path = os.pathsep.join(filter(None, (str(settings), os.environ.get("JUPYTER_CONFIG_PATH"))))
    environment = os.environ | {"JUPYTER_CONFIG_PATH": search_path, "SOILMECH_LANG": lang}
    farewell = Text(
        "Запускаю JupyterLab. Не закрывайте это окно; остановить: Ctrl+C.",
        "Starting JupyterLab. Keep this window open; Ctrl+C stops it.",
    )
    print(farewell(lang), flush=True)
    with subprocess.Popen(command, cwd=root, env=environment) as server:
        signal.signal(signal.SIGTERM, lambda _signal, _frame: server.terminate())
        try:
            return server.wait()
        except KeyboardInterrupt:
            return server.wait()  # The server got the same Ctrl+C and is stopping its kernels.


def write_settings(
    settings: Path, lang: Lang, nbgrader_part: Literal["formgrader", "exchange"] | None, more: Additions | None = None
) -> None:
    """Fill a folder for `JUPYTER_CONFIG_PATH`: the language, no network, and at most one part of nbgrader."""
    off = [part for name, part in _NBGRADER_PARTS.items() if name != nbgrader_part]
    plugins = [plugin for names, _ in off for plugin in names] + ["menu"] * (nbgrader_part is None)
    extensions = {f"nbgrader.server_extensions.{name}": False for _, names in off for name in names}
    disabled, more = {f"@jupyter/nbgrader:{name}": True for name in plugins}, more or Additions()
    files = {
        "nbgrader_config.json": more.nbgrader,
        "labconfig/page_config.json": {"disabledExtensions": disabled, **more.page},
        "labconfig/default_setting_overrides.json": {
            "@jupyterlab/translation-extension:plugin": {"locale": LOCALES[lang]},
            "@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": False},
        },
        "jupyter_server_config.json": {
            "ServerApp": {"jpserver_extensions": extensions},
            "ContentsManager": {"hide_globs": [*_UNLISTED_BY_JUPYTER, *more.short_lived_files]},
            "LabApp": {
                "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
                "extension_manager": "readonly",
                **more.lab,
            },
        },
    }
    for name, content in files.items():
        write_json(settings / name, content)
