"""nbgrader's view of a class folder: its configuration and its gradebook, wherever `db_url` puts that."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from logging.handlers import BufferingHandler
from pathlib import Path
from typing import Any

from jupyter_core.paths import jupyter_config_path
from nbgrader import api, dbutil
from nbgrader.converters import NbGraderException
from nbgrader.coursedir import CourseDirectory
from nbgrader.exchange import ExchangeError
from sqlalchemy.exc import SQLAlchemyError
from traitlets.config import Config
from traitlets.config.loader import PyFileConfigLoader

from soilgrade.classroom.folder import CONFIG_FILE, ClassFolder, check_place
from soilmech.errors import InputError
from soilmech.text import Text

_BAD_CONFIG = Text("Ошибка в файле «{path}»: {error}", "There is a mistake in “{path}”: {error}")
_NO_GRADEBOOK = Text("Журнал оценок недоступен: {error}", "The gradebook cannot be used: {error}")
_NBGRADER_FAILED = Text("nbgrader сообщает об ошибке: {error}", "nbgrader reports an error: {error}")
_LOG_CAPACITY = 10_000


def course_directory(folder: ClassFolder) -> Any:
    """Configured as nbgrader does it: the system's files first, the class's own last."""
    config = Config()
    for place in (*reversed(jupyter_config_path()), str(folder.root)):
        path = Path(place, CONFIG_FILE)
        try:
            if path.is_file():
                config.merge(PyFileConfigLoader(CONFIG_FILE, path=place).load_config())
        except InputError:
            raise
        except Exception as error:  # The file is a program, and may raise anything.
            raise InputError(_BAD_CONFIG.format(path=path, error=error)) from None
    config.CourseDirectory.root = str(folder.root)
    return CourseDirectory(config=config)


@contextmanager
def open_gradebook(coursedir: Any) -> Iterator[Any]:
    api.get_alembic_version = _schema_version
    try:
        with api.Gradebook(coursedir.db_url, coursedir.course_id) as gradebook:
            yield gradebook
    except (SQLAlchemyError, ModuleNotFoundError) as error:
        raise InputError(_NO_GRADEBOOK.format(error=str(error).partition("\n")[0])) from None


def run_nbgrader(folder: ClassFolder, step: Any, homework: str, **options: object) -> None:
    """Run one of nbgrader's converters or exchange actions quietly; if it fails, give its first complaint."""
    check_place(folder.root)
    coursedir = course_directory(folder)
    coursedir.assignment_id = homework
    with open_gradebook(coursedir):
        pass  # A gradebook that cannot be used is better reported here.
    log, complaints = logging.Logger("nbgrader", logging.ERROR), BufferingHandler(_LOG_CAPACITY)
    log.addHandler(complaints)
    try:
        step(coursedir=coursedir, config=coursedir.config, log=log, **options).start()
    except (NbGraderException, ExchangeError) as error:
        logged = [record.getMessage().strip() for record in complaints.buffer]
        causes = [message.splitlines()[-1] for message in logged if message.startswith("Traceback")]
        raise InputError(_NBGRADER_FAILED.format(error=causes[0] if causes else error)) from None


def _schema_version() -> str | None:
    """For a new gradebook. nbgrader's own way starts `alembic`, which needs PATH and a readable current folder."""
    from alembic.script import ScriptDirectory

    return ScriptDirectory(dbutil.ALEMBIC_DIR).get_current_head()
