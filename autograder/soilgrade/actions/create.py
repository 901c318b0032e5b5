"""Create a class, change its roster, and issue homework to it."""

import json
import re
import secrets
from collections.abc import Callable
from pathlib import Path

from soilgrade.classroom.folder import CONFIG_FILE, ROSTER_FILE, SETTINGS_FILE, ClassFolder, check_place
from soilgrade.classroom.gradebook_cells import match_cells
from soilgrade.classroom.revision import handed_out, revised_master
from soilgrade.classroom.roster import Student, roster_csv
from soilgrade.classroom.settings import new_settings_text
from soilgrade.grading.assignment import Assignment, carries_seed
from soilgrade.grading.course import course_directory, open_gradebook, run_nbgrader
from soilgrade.grading.gradebook import enrol
from soilgrade.marks.settling import settle
from soilmech.errors import InputError
from soilmech.homework import Homework, canonical_id
from soilmech.homework.notebooks.master import CODE_STUB, TEXT_STUB, master, set_seed, set_self_check
from soilmech.storage import write_json, write_whole
from soilmech.text import Lang, Text

_PACKAGE = Path(__file__).resolve().parents[1]
_CONFIG = """\
# nbgrader's configuration. The class's own settings are in class.toml.
from pathlib import Path

from soilgrade.plugins import configure

c = get_config()  # noqa: F821
configure(c, __file__)

c.CourseDirectory.course_id = {course_id!a}
c.ClearSolutions.code_stub = {{"python": {code_stub!a}}}
c.ClearSolutions.text_stub = {text_stub!a}
{exchange}
# One gradebook for several graders:
# c.CourseDirectory.db_url = "postgresql+psycopg://user:password@host/gradebook"
"""
_EXISTS = Text(
    "В папке «{root}» уже есть группа или курс nbgrader. Укажите другую папку.",
    "The folder “{root}” already holds a class or an nbgrader course. Name another folder.",
)
_SAME_VARIANT = Text(
    "Идентификаторы «{first}» и «{second}» различаются только регистром, пробелами или похожими буквами "
    "и дают один вариант.",
    "The ids “{first}” and “{second}” differ only in case, spaces or look-alike letters, and give one variant.",
)
_REISSUE = Text(
    "Задание {homework} уже выдано с другим ключом seed. С --force у всех студентов изменятся исходные данные.",
    "The homework {homework} was issued with another seed. With --force every student's given data will change.",
)


def create_class(
    root: Path, students: list[Student], lang: Lang, seed: str | None = None, exchange: Path | None = None
) -> ClassFolder:
    """A relative `exchange` is taken from the class folder."""
    check_place(root)
    if (root / SETTINGS_FILE).exists() or (root / CONFIG_FILE).exists():
        raise InputError(_EXISTS.format(root=root))
    _check_variants_differ(students)
    write_whole(root / ROSTER_FILE, roster_csv(students))
    write_whole(root / SETTINGS_FILE, new_settings_text(lang, seed or secrets.token_hex(4)))
    line = f"c.Exchange.root = str(Path(__file__).parent / {str(exchange or '/srv/nbgrader/exchange')!a})"
    config = _CONFIG.format(
        course_id=re.sub(r"[^\w.-]+", "-", root.resolve().name) or "soilmech",
        code_stub=CODE_STUB(lang),
        text_stub=TEXT_STUB(lang),
        exchange=line if exchange else f"# {line}",
    )
    write_whole(root / CONFIG_FILE, config)
    return ClassFolder.open(root)


def update_roster(folder: ClassFolder, students: list[Student]) -> ClassFolder:
    """Add new students and update known ones. Nobody is removed."""
    merged = list((folder.roster | {student.key: student for student in students}).values())
    _check_variants_differ(merged)
    write_whole(folder.root / ROSTER_FILE, roster_csv(merged))
    with open_gradebook(course_directory(folder)) as gradebook:
        enrol(gradebook, merged)
    return ClassFolder.open(folder.root)


def issue(
    folder: ClassFolder, name: str, force: bool = False, progress: Callable[[], object] | None = None
) -> Assignment:
    """Put the master in source/ and have nbgrader make the release.

    A master that is already there is kept, but for the cells that an author's module has changed. `progress` is
    called for each variant of an author's homework that has to be pinned.
    """
    from nbgrader.converters import GenerateAssignment

    homework = folder.homework(name)
    name, path = homework.id, folder.master(homework.id)
    folder.require_open(name)
    if folder.release(name).exists() and not force and not carries_seed(folder, name):
        raise InputError(_REISSUE.format(homework=name))
    stored = json.loads(path.read_bytes()) if path.exists() else None
    if homework.source:
        notebook = revised_master(folder, homework, stored, force, progress)
    else:
        notebook = stored or _shipped_master(homework, folder.settings.lang)
    set_seed(notebook, folder.settings.seed)
    set_self_check(notebook, folder.settings.self_check_of(name))
    with open_gradebook(course_directory(folder)) as gradebook:
        match_cells(gradebook, name, notebook)
    write_json(path, notebook)
    for file in handed_out(homework):
        write_whole(path.with_name(file.name), file.read_bytes())
    run_nbgrader(folder, GenerateAssignment, name, force=True)
    assignment = Assignment.open(folder, name)
    settle(assignment)
    return assignment


def _shipped_master(homework: Homework, lang: Lang) -> dict[str, object]:
    bundled = _PACKAGE / "solutions"
    solutions = bundled if bundled.is_dir() else _PACKAGE.parents[1] / "solutions"
    path = solutions / lang / homework.id / f"{homework.id}.ipynb"
    notebook: dict[str, object] = json.loads(path.read_bytes()) if path.exists() else master(homework, lang)
    return notebook


def _check_variants_differ(students: list[Student]) -> None:
    seen: dict[str, Student] = {}
    for student in students:
        first = seen.setdefault(canonical_id(student.id), student)
        if first is not student:
            raise InputError(_SAME_VARIANT.format(first=first.id, second=student.id))
