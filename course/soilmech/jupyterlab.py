"""Start JupyterLab on a folder, in the course's language and with no use of the network."""

import json
import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from soilmech.text import Lang, Text

_LOCALES = {"ru": "ru_RU", "en": "en"}
# Without an exchange these only confuse: Validate, for one, would pass an empty homework.
_STUDENT_TOOLS = ("assignment-list", "course-list", "validate-assignment")
_INSTRUCTOR_TOOLS = ("menu", "formgrader", "create-assignment")


def open_lab(root: Path, page: str, lang: Lang, options: Sequence[str] = (), *, formgrader: bool = False) -> int:
    """Serve `root` and open the notebook `page` in it, until the user stops the server. Returns its exit status."""
    root = root.resolve()
    settings = root / ".soilmech" / "jupyter"
    _configure(settings, lang, formgrader)
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        f"--ServerApp.root_dir={root}",
        f"--LabApp.default_url=/lab/tree/{quote(page)}",
        f"--LabApp.user_settings_dir={settings / 'user-settings'}",
        f"--LabApp.workspaces_dir={settings / 'workspaces'}",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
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


def _configure(settings: Path, lang: Lang, formgrader: bool) -> None:
    hidden = _STUDENT_TOOLS + (() if formgrader else _INSTRUCTOR_TOOLS)
    unloaded = ["assignment_list", "course_list", "validate_assignment"] + ([] if formgrader else ["formgrader"])
    files = {
        "labconfig/page_config.json": {"disabledExtensions": {f"@jupyter/nbgrader:{tool}": True for tool in hidden}},
        "jupyter_server_config.json": {
            "ServerApp": {"jpserver_extensions": {f"nbgrader.server_extensions.{name}": False for name in unloaded}}
        },
        "user-settings/@jupyterlab/translation-extension/plugin.jupyterlab-settings": {"locale": _LOCALES[lang]},
        "user-settings/@jupyterlab/apputils-extension/notification.jupyterlab-settings": {
            "fetchNews": "false",
            "checkForUpdates": False,
        },
    }
    for name, content in files.items():
        path = settings / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(content, indent=1), encoding="utf-8")
