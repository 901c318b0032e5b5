"""Build the master notebooks and, through nbgrader, the students': `python -m tools.homework [--pin] [hw1 ...]`.

In solutions/src/hwN.md a Markdown cell tagged `intro`, `task1`... or `conclusion` is the introduction, a task's hints
or the model conclusion, and a code cell tagged `task1`... is the master's solution.
"""

import argparse
import tempfile
from collections import defaultdict
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from tqdm import tqdm
from traitlets.config import Config

from soilmech.homework import Homework, find_homework, homeworks, pins
from soilmech.homework.notebooks.master import CODE_STUB, TEXT_STUB, Wording, master
from soilmech.text import LANGUAGES, Lang
from tools.bilingual import ROOT, read_source, write_notebook


def built_path(kind: str, homework: Homework, lang: Lang) -> Path:
    """`kind` is `solutions` or `assignments`."""
    return ROOT / kind / lang / homework.id / f"{homework.id}.ipynb"


def read_wording(homework: Homework, lang: Lang) -> Wording:
    path = ROOT / "solutions" / "src" / f"{homework.id}.md"
    places = {"intro", "conclusion", *(task.id for task in homework.tasks)}
    parts: dict[str, dict[str, list[str]]] = {"markdown": defaultdict(list), "code": defaultdict(list)}
    for cell in read_source(path, lang).cells:
        tags = places.intersection(cell.metadata.get("tags", ()))
        if len(tags) != 1:
            raise ValueError(f"{path.name}: tag the cell {cell.source[:60]!r} with one of {sorted(places)}")
        parts[cell.cell_type][tags.pop()].append(cell.source)
    text, code = ({tag: "\n\n".join(sources) for tag, sources in parts[kind].items()} for kind in ("markdown", "code"))
    return Wording(text.get("intro", ""), text, code, text.get("conclusion", ""))


def build_master(homework: Homework, lang: Lang) -> NotebookNode:
    notebook: NotebookNode = nbformat.from_dict(master(homework, lang, read_wording(homework, lang)))
    nbformat.validate(notebook)
    return notebook


def build_assignment(source: NotebookNode, lang: Lang) -> NotebookNode:
    """What `nbgrader generate_assignment` makes of a master."""
    from nbgrader.converters import GenerateAssignment
    from nbgrader.coursedir import CourseDirectory
    from nbgrader.preprocessors import SaveCells

    with tempfile.TemporaryDirectory() as folder:
        write_notebook(source, Path(folder, "source", "hw", "hw.ipynb"))
        config = Config(
            CourseDirectory={"root": folder, "assignment_id": "hw"},
            ClearSolutions={"code_stub": {"python": CODE_STUB(lang)}, "text_stub": TEXT_STUB(lang)},
            # Starting a gradebook takes seconds, and nothing would read it.
            GenerateAssignment={"no_database": True},
        )
        converter = GenerateAssignment(coursedir=CourseDirectory(config=config), config=config)
        converter.preprocessors = [step for step in converter.preprocessors if step is not SaveCells]
        converter.start()
        released: NotebookNode = nbformat.read(Path(folder, "release", "hw", "hw.ipynb"), as_version=4)
    return released


def build(homework: Homework) -> None:
    for lang in LANGUAGES:
        source = build_master(homework, lang)
        for kind, notebook in (("solutions", source), ("assignments", build_assignment(source, lang))):
            write_notebook(notebook, built_path(kind, homework, lang))
            print(built_path(kind, homework, lang).relative_to(ROOT))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("homework", nargs="*", help="all by default")
    parser.add_argument("--pin", action="store_true", help="first pin the variants of tasks that have no pin")
    parser.add_argument("--again", action="append", default=[], metavar="TASK", help="pin anew: never after a release")
    arguments = parser.parse_args()
    for homework in map(find_homework, arguments.homework or homeworks()):
        if arguments.pin or arguments.again:
            with tqdm(desc=f"pinning {homework.id}", leave=False, disable=None) as bar:
                print(pins.write(homework, arguments.again, bar.update).relative_to(ROOT))
        build(homework)


if __name__ == "__main__":
    main()
