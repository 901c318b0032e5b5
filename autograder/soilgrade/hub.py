"""What a department's `jupyterhub_config.py` calls: students get the course and the exchange, instructors Formgrader.

Every student works under a system account of their own, and the class folder belongs to one more, the grader's.
It is the file permissions between these accounts that keep students out of it.
"""

import os
import stat
import sysconfig
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from soilgrade.classroom.folder import ClassFolder
from soilgrade.desk.launch import additions, write_notebook
from soilmech.course_folder import INDEX
from soilmech.errors import InputError
from soilmech.jupyterlab import Additions, write_settings
from soilmech.text import Text

_SERVICE = "formgrader"
_MASTERS = Path(__file__).resolve().parent / "solutions"
# The copy never replaces a student's work; if it fails, the student still gets a server.
_STUDENT_SERVER = 'soilmech start "$HOME" --copy-only --lang "$SOILMECH_LANG"; exec jupyterhub-singleuser "$@"'

_OPEN_TO_STUDENTS = Text(
    "Папку «{path}» могут читать студенты. Закройте её: chmod o-rwx.",
    "Students can read the folder “{path}”. Close it with chmod o-rwx.",
)
_NOT_A_LOGIN = Text(
    "Номер «{id}» из списка группы не годится как имя учётной записи: нужны строчные латинские буквы и цифры.",
    "The roster's id “{id}” cannot be a login: use lower-case Latin letters and digits.",
)


def configure(
    config: Any,
    class_folder: str,
    *,
    instructors: Sequence[str],
    exchange: str,
    settings: str = "/etc/soilmech",
    formgrader_port: int = 9999,
) -> None:
    """`settings` is a folder that the hub fills and everyone reads. The roster's ids are the students' logins."""
    folder = ClassFolder.open(Path(class_folder))
    for private in (folder.root, _MASTERS):
        if private.exists() and private.stat().st_mode & stat.S_IRWXO:
            raise InputError(_OPEN_TO_STUDENTS.format(path=private))
    logins = {student.id for student in folder.roster.values()}
    if unfit := sorted(login for login in logins if not login.isascii() or login != login.lower() or " " in login):
        raise InputError(_NOT_A_LOGIN.format(id=unfit[0]))

    scripts = Path(sysconfig.get_path("scripts"))
    os.environ["PATH"] = os.pathsep.join([str(scripts), os.environ.get("PATH", os.defpath)])  # To find the proxy.
    environment = {"PATH": f"{scripts}{os.pathsep}{os.defpath}", "SOILMECH_LANG": folder.settings.lang}
    config.Authenticator.allowed_users = logins | set(instructors)
    _serve_students(config, folder, Path(settings, "student"), exchange, environment)
    _serve_formgrader(config, folder, Path(settings, "grader"), formgrader_port, environment)
    # The role, not a group in the hub's database, so that an instructor struck from the list loses access.
    config.JupyterHub.load_roles = [
        {"name": "instructor", "users": list(instructors), "scopes": [f"access:services!service={_SERVICE}"]}
    ]


def _serve_students(
    config: Any, folder: ClassFolder, settings: Path, exchange: str, environment: dict[str, str]
) -> None:
    write_settings(settings, folder.settings.lang, "exchange", Additions(nbgrader={"Exchange": {"root": exchange}}))
    config.Spawner.cmd = ["sh", "-c", _STUDENT_SERVER, "sh"]
    config.Spawner.default_url = "/lab/tree/" + INDEX.format(lang=folder.settings.lang)
    config.Spawner.environment = environment | {"JUPYTER_CONFIG_PATH": str(settings)}
    config.Spawner.http_timeout = 120


def _serve_formgrader(config: Any, folder: ClassFolder, settings: Path, port: int, environment: dict[str, str]) -> None:
    desk, owner = write_notebook(folder.root), folder.root.stat()
    os.chown(desk, owner.st_uid, owner.st_gid, follow_symlinks=False)
    write_settings(settings, folder.settings.lang, "formgrader", additions(desk.name, folder.settings.lang))
    landing = {"JUPYTER_CONFIG_PATH": str(settings), "JUPYTERHUB_DEFAULT_URL": f"/lab/tree/{desk.name}"}
    config.JupyterHub.services = [
        {
            "name": _SERVICE,
            "url": f"http://127.0.0.1:{port}",
            "command": ["jupyterhub-singleuser"],
            "user": folder.root.owner(),
            "cwd": str(folder.root),
            "environment": environment | landing,
            "oauth_no_confirm": True,
        }
    ]
