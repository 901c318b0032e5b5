"""JupyterLite's notebook page, with the course's extension and in the class's language."""

import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from jupyter_core.paths import jupyter_path

from soilgrade.site.python import PRELOADED, packed_libraries
from soilmech.errors import InputError
from soilmech.jupyterlab import LOCALES
from soilmech.storage import write_json, write_whole
from soilmech.text import Lang, Text

PYTHON_FOLDER = "python"
_FAILED = Text("JupyterLite не собрал сайт: {error}", "JupyterLite could not build the site: {error}")
_NO_EXTENSION = Text("Не установлено расширение Jupyter {name}.", "The Jupyter extension {name} is not installed.")
_LOADING = Text("Загрузка…", "Loading…")
_WORDS = {
    "home": Text("← Курс", "← Course"),
    "download": Text("Скачать", "Download"),
    "handIn": Text("Скачать для сдачи", "Download to hand in"),
    "open": Text("Открыть файл…", "Open a file…"),
    "local": Text("Работа хранится только в этом браузере.", "Your work lives in this browser only."),
    "starting": Text("Python запускается, ячейки дождутся его…", "Python is starting; cells will wait for it…"),
    "slow": Text(
        "Python долго не запускается. Проверьте связь и обновите страницу.",
        "Python is slow to start. Check your connection and reload the page.",
    ),
    "failed": Text("Python не запустился. Обновите страницу.", "Python did not start. Reload the page."),
    "resuming": Text("Повторяю ваши расчёты…", "Running your cells again…"),
    "saving": Text("Сохраняю…", "Saving…"),
    "saved": Text("Сохранено.", "Saved."),
    "unsaved": Text("Не удалось сохранить: скачайте работу!", "Could not save: download your work!"),
    "updated": Text(
        "Преподаватель обновил этот блокнот. Ваши записи перенесены; проверьте их заново: числа могли измениться.",
        "Your instructor has updated this notebook. What you wrote is kept; check it again, as the numbers may differ.",
    ),
    "otherFile": Text("Этот файл — не блокнот этого задания.", "That file is not a notebook of this homework."),
    "replace": Text(
        "Заменить работу в этом браузере работой из файла? Нынешняя сначала скачается как запасная копия.",
        "Replace the work in this browser with the file's? The present work is downloaded first, as a spare copy.",
    ),
}
_OFF = (
    "@jupyterlab/notebook-extension:cell-executor",  # The course's own waits for Python.
    "@jupyterlite/application-extension:service-worker-manager",  # So that HTTP and HTTPS behave alike.
    "@jupyter-notebook/application-extension:tab-title",
    "@jupyter-notebook/application-extension:title",
    "@jupyter-notebook/notebook-extension:checkpoints",
    "@jupyter-notebook/notebook-extension:kernel-logo",
    "@jupyter-notebook/notebook-extension:scroll-output",
    "@jupyter-notebook/notebook-extension:trusted",
    "@jupyterlab/cell-toolbar-extension",  # It covers the code on a phone.
)


def kernel_extension() -> Path:
    return _extension("@jupyterlite/pyodide-kernel-extension")


def write_app(target: Path, notebooks: Mapping[str, bytes], lang: Lang) -> None:
    extensions = [kernel_extension(), _extension("@jupyter-widgets/jupyterlab-manager")]
    build = {
        "apps": ["notebooks"],
        "output_dir": str(target),
        "contents": ["notebooks"],
        "federated_extensions": [str(path) for path in (*extensions, Path(__file__).resolve().with_name("extension"))],
        "ignore_sys_prefix": ["federated_extensions"],
        "no_sourcemaps": True,
    }
    with TemporaryDirectory() as place:
        write_json(Path(place, "jupyter_lite_config.json"), {"LiteBuildConfig": build})
        page = {"jupyter-lite-schema-version": 0, "jupyter-config-data": _page_settings(lang)}
        write_json(Path(place, "jupyter-lite.json"), page)
        for name, content in notebooks.items():
            write_whole(Path(place, "notebooks", name), content)
        command = [sys.executable, "-X", "utf8", "-m", "jupyterlite_core", "build"]
        done = subprocess.run(command, cwd=place, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise InputError(_FAILED.format(error=done.stderr.strip()[-600:]))
    index = target / "notebooks" / "index.html"
    html = index.read_text(encoding="utf-8").replace("<html>", f'<html lang="{lang}">')
    write_whole(index, html.replace("Loading JupyterLite...", _LOADING(lang)))


def _page_settings(lang: Lang) -> dict[str, object]:
    kernel = {
        "pyodideUrl": f"./{PYTHON_FOLDER}/pyodide.js",
        "disablePyPIFallback": True,
        "loadPyodideOptions": {"packages": PRELOADED, "env": {"PYTHONPATH": packed_libraries()}},
    }
    menus = [{"id": f"jp-mainmenu-{name}", "disabled": True} for name in ("file", "view", "tabs", "settings", "help")]
    tools = [
        {"name": name, "disabled": True} for name in ("save", "cut", "copy", "paste", "kernelName", "interfaceSwitcher")
    ]
    return {
        "appUrl": "./notebooks",
        "faviconUrl": "./notebooks/favicon.ico",
        "disabledExtensions": _OFF,
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": kernel},
        "settingsOverrides": {
            "@jupyterlab/translation-extension:plugin": {"locale": LOCALES[lang]},
            "@jupyterlab/mainmenu-extension:plugin": {"menus": menus},
            "@jupyterlab/notebook-extension:panel": {"toolbar": tools},
            "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none", "codeCellConfig": {"lineWrap": True}},
        },
        "soilmechWords": {key: text(lang) for key, text in _WORDS.items()},
    }


def _extension(name: str) -> Path:
    for place in (Path(sys.prefix, "share", "jupyter", "labextensions"), *map(Path, jupyter_path("labextensions"))):
        if (place / name).is_dir():
            return place / name
    raise InputError(_NO_EXTENSION.format(name=name))
