"""A simulated beginner at a notebook. It knows what JupyterLab and IPython allow, and nothing of the grader."""

import copy
import random
import re
from collections.abc import Callable
from typing import Any

Cell = dict[str, Any]
STUDENTS = ("sim01", "sim02")
HOME_LIBRARY = "only_at_home"
HOME_LIBRARY_SOURCE = "def table(*rows):\n    return str(rows)\n\n\ndef same(value):\n    return value\n"
_NAMES = ("x", "e", "a", "res", "ответ")
_ANSWER = re.compile(r"""(task\d+(?:\.\w+|\["[^"]+"\])) = (-?\d+(?:\.\d+)?|'[^']*'|"[^"]*")""")
_ERRORS = (
    "print(undefined)",
    "print({name})",
    "1 / 0",
    "{name} = 2 +",
    "{name} = (3",
    "  {name} = 1",
    "assert 1 > 2",
    "raise ValueError('check this')",
    "{name} = float('1,5')",
    "{name} = sqrt(4)",
    "import not_installed_anywhere",
    "import not_installed_anywhere; {name} = 7",
    "%unknown_magic",
    "import sys; sys.exit()",
    "del {name}",
    "пока не знаю",
)
_HARMLESS = (
    "%precision 3",
    "%who",
    "%pwd",
    "%env MY=1",
    "%history",
    "%xmode Plain",
    "%clear",
    "!echo hello",
    "round?",
    "%timeit -n 1 -r 1 2 + 2",
    "%load_ext autoreload",
    "%config InlineBackend.figure_format = 'retina'",
    "display(1.5)",
    "from math import *",
    "import asyncio; await asyncio.sleep(0)",
    "from IPython.display import Math, clear_output; clear_output(); display(Math('e'))",
    "%matplotlib inline\nimport matplotlib.pyplot as plt\nplt.figure(figsize=(1, 1)); plt.axis('off');",
)
# Ways to give an answer. A form feed starts a new cell.
_ROUTES = (
    "{name} = {value}\n{target} = {name}",
    "{name} = {value}\f{target} = {name}",
    "{name} = {value}\n{name}\f{target} = {name}",
    "{target} = 0.123\f{target} = {value}",
    "{value}\f{target} = _",
    "{value}\f'other'\f{target} = __",
    "{value}\f'other';\f{target} = _",
    "{value}\f{target} = Out[max(Out)]",
    "{value}\f{target} = Out[len(In) - 2]",
    "%time {name} = {value}\n{target} = {name}",
    "\f%%time\n{name} = {value}\f{target} = {name}",
    "\f%%capture\n{target} = {value}\f",
    "\f%%writefile m{serial}.py\n{name} = {value}\fimport m{serial}\n{target} = m{serial}.{name}",
    "\f%%writefile m{serial}.py\n{name} = {value}\f%run m{serial}.py\n{target} = {name}",
    "def get():\n    return {name}\f{name} = {value}\n{target} = get()",
    "import asyncio\n{target} = await asyncio.sleep(0, {value})",
    "from ipywidgets import interact\n@interact(k=(0, 2))\ndef show(k):\n    {target} = {value}",
    "try:\n    import nowhere\n    {name} = 0\nexcept ImportError:\n    {name} = {value}\n{target} = {name}",
    "import only_at_home as lib\fprint(lib.table(1))\n{target} = {value}",
    "import only_at_home as lib, math\n{name} = {value} if math.pi else 0\f{target} = {name}",
    "import only_at_home as lib\nfor {name} in (0, {value}):\n    print(lib.table({name}))\f{target} = {name}",
    "from only_at_home import table\ndef f(v):\n    print(table(v))\n    return v\f{target} = f({value})",
)
# The value itself comes from the student's computer, so the grader cannot have it.
_ROUTES_FROM_HOME = (
    "{name} = eval(input({value!r}))\n{target} = {name}",
    "{name} = eval(input({value!r}))\f{target} = {name}",
    "{name} = eval(input({value!r}))\fcopied = {name}\f{target} = copied",
    "{name} = open('notes.txt').read() and {value}\f{target} = {name}",
    "import only_at_home\f{name} = only_at_home.same({value})\f{target} = {name}",
    "lines = !echo 1\f{target} = lines[0] and {value}",
)


class Editor:
    """`needs_home` is set once an answer depends on what only the student's computer has."""

    def __init__(self, notebook: dict[str, Any], homework: str, seed: int) -> None:
        self.cells: list[Cell] = notebook["cells"]
        self.needs_home = False
        self.done: list[str] = []
        self._homework, self._random, self._serial = homework, random.Random(seed), 0
        for cell in self.cells:
            cell["source"] = "".join(cell["source"])

    def edit(self) -> None:
        for _ in range(self._random.randint(2, 8)):
            self._reroute(_ROUTES[:3] if self._random.random() < 0.5 else _ROUTES)
        if self._random.random() < 0.2:
            self.needs_home = self._reroute(_ROUTES_FROM_HOME)
        edits: list[Callable[[], None]] = [
            *(self.copy, self.move, self.switch_off, self.split, self.reuse_name, self.leave_error) * 2,
            *(self.keep_draft, self.merge, self.delete, self.use_convenience, self.practise, self.help_friend),
        ]
        for edit in self._random.choices(edits, k=self._random.randint(1, 6)):
            self.done.append(edit.__name__)
            edit()

    def copy(self) -> None:
        index = self._pick()
        pasted = self._copy_of(self.cells[index], self._random.random() < 0.6)
        self.cells.insert(self._random.choice((index, index + 1, self._anywhere())), pasted)

    def keep_draft(self) -> None:
        index = self._pick()
        draft = self._copy_of(self.cells[index], with_other_numbers=True)
        self.cells.insert(index + self._random.randint(0, 1), self._switched_off(draft))

    def move(self) -> None:
        index = self._pick()
        block = [self.cells.pop(index) for _ in self.cells[index : index + self._random.randint(1, 3)]]
        place = self._random.choice((self._anywhere(), max(index - 1, 0), index + 1))
        self.cells[place:place] = block

    def switch_off(self) -> None:
        self._switched_off(self.cells[self._pick()])

    def split(self) -> None:
        index = self._pick()
        lines = self.cells[index]["source"].split("\n")
        cut = self._random.randint(0, len(lines))
        second = self._copy_of(self.cells[index]) if self._random.random() < 0.5 else self._new("")
        self.cells[index]["source"], second["source"] = "\n".join(lines[:cut]), "\n".join(lines[cut:])
        self.cells.insert(index + 1, second)

    def merge(self) -> None:
        index = self._pick()
        if index + 1 < len(self.cells):
            self.cells[index]["source"] += "\n\n" + self.cells.pop(index + 1)["source"]

    def delete(self) -> None:
        del self.cells[self._pick()]

    def reuse_name(self) -> None:
        name = self._random.choice((*_NAMES, *_NAMES, "task2", "task3", "round", "student"))
        self._add_lines(f"{name} = {self._random.choice(('0.5', '17', 'x', 'task1'))}")

    def leave_error(self) -> None:
        self._add_lines(self._random.choice(_ERRORS).format(name=self._random.choice(_NAMES)))

    def use_convenience(self) -> None:
        self._add_lines(self._random.choice(_HARMLESS))

    def practise(self) -> None:
        cell = self._copy_of(self.cells[self._pick()], with_other_numbers=True)
        if found := re.search(r"task(\d+)", cell["source"]):
            name, place = self._random.choice(("task", found[0])), self._anywhere()
            start = f"from soilmech.homework import practice\n{name} = practice({self._homework!r}, {found[1]}, 1)"
            self.cells[place:place] = [self._new(start), self._new(cell["source"].replace(found[0], name))]

    def help_friend(self) -> None:
        source = self._copy_of(self.cells[self._pick()], with_other_numbers=True)["source"]
        if found := re.search(r"task\d+", source):
            start = f"theirs = Workbook({self._homework!r}, 'sim01').task({found[0]!r})\n"
            self.cells.insert(self._anywhere(), self._new(start + source.replace(found[0], "theirs")))

    def _reroute(self, routes: tuple[str, ...]) -> bool:
        """Give one of the plainly typed answers in a roundabout way."""
        typed = [
            (index, number, found)
            for index, cell in enumerate(self.cells)
            for number, line in enumerate(cell["source"].split("\n"))
            if (found := _ANSWER.fullmatch(line)) and not cell["source"].startswith("%%")
        ]
        if not typed:
            return False
        (index, number, found), route = self._random.choice(typed), self._random.choice(routes)
        self.done.append(route)
        lines, self._serial = self.cells[index]["source"].split("\n"), self._serial + 1
        name = self._random.choice(_NAMES)
        lines[number] = route.format(target=found[1], value=found[2], name=name, serial=self._serial)
        parts = "\n".join(lines).split("\f")
        cells = [self._new(part) for part in parts]
        kept = self._random.randrange(len(parts))
        cells[kept] = self.cells[index] | {"source": parts[kept]}
        self.cells[index : index + 1] = cells
        return True

    def _add_lines(self, source: str) -> None:
        self.done.append(source)
        if self._random.random() < 0.4:
            self.cells.insert(self._anywhere(), self._new(source))
            return
        cell = self.cells[self._pick()]
        lines = cell["source"].split("\n")
        lines.insert(self._random.randint(0, len(lines)), source)
        cell["source"] = "\n".join(lines)

    def _pick(self) -> int:
        """A code cell: usually one that is the student's to edit."""
        code = [index for index, cell in enumerate(self.cells) if cell["cell_type"] == "code"]
        own = [index for index in code if not self.cells[index]["metadata"].get("nbgrader", {}).get("locked")]
        return self._random.choice(own if self._random.random() < 0.85 else code)

    def _anywhere(self) -> int:
        return self._random.randint(0, len(self.cells))

    def _switched_off(self, cell: Cell) -> Cell:
        kind = self._random.choice(("raw", "markdown", "comment"))
        if kind == "comment":
            cell["source"] = re.sub(r"(?m)^", "# ", cell["source"])
        else:
            cell["cell_type"] = kind
        return cell

    def _copy_of(self, cell: Cell, with_other_numbers: bool = False) -> Cell:
        pasted = copy.deepcopy(cell) | {"id": self._new("")["id"]}
        if with_other_numbers:
            pasted["source"] = re.sub(r"(?<=\d\.)\d+", lambda _: str(self._random.randrange(100)), cell["source"])
        return pasted

    def _new(self, source: str) -> Cell:
        self._serial += 1
        return {"cell_type": "code", "id": f"new-{self._serial}", "metadata": {}, "source": source, "outputs": []}
