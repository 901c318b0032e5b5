"""nbgrader refuses to add or remove a cell once there are submissions. A revised homework needs both."""

from typing import Any

from nbgrader import api

from soilmech.errors import InputError
from soilmech.text import Text

_MARKED_BY_HAND = Text(
    "{homework}: за «{cell}» уже есть ручные оценки или комментарии, поэтому убрать эту ячейку нельзя. "
    "Оставьте её и назначьте ей 0 баллов.",
    "{homework}: “{cell}” has manual grades or comments, so it cannot be removed. Keep it, and give it 0 points.",
)


def match_cells(gradebook: Any, homework: str, master: dict[str, Any]) -> None:
    """Give the gradebook the master's cells, in one transaction. nbgrader then fills in their details."""
    try:
        notebook = gradebook.find_notebook(homework, homework)
    except api.MissingEntry:
        return
    if not notebook.submissions:
        return
    marked = [(cell["cell_type"], cell["metadata"].get("nbgrader", {})) for cell in master["cells"]]
    for model, present, flags in (
        (api.GradeCell, notebook.grade_cells, ["grade"]),
        (api.SolutionCell, notebook.solution_cells, ["solution"]),
        (api.TaskCell, notebook.task_cells, ["task"]),
        (api.SourceCell, notebook.source_cells, ["grade", "solution", "task", "locked"]),
    ):
        wanted = {about["grade_id"]: (kind, about) for kind, about in marked if any(map(about.get, flags))}
        names = {row.name for row in present}
        for row in [row for row in present if row.name not in wanted]:
            _remove(gradebook.db, homework, row)
        for name, (kind, about) in wanted.items():
            if name not in names:
                details = {"cell_type": kind, "max_score": float(about.get("points", 0))}
                known = {column: value for column, value in details.items() if column in model.__table__.c}
                gradebook.db.add(model(name=name, notebook_id=notebook.id, **known))
    gradebook.db.commit()


def _remove(db: Any, homework: str, cell: Any) -> None:
    grades, comments = (db.query(model).filter(model.cell_id == cell.id).all() for model in (api.Grade, api.Comment))
    if any(row.manual_score is not None or row.extra_credit for row in grades) or any(
        row.manual_comment for row in comments
    ):
        db.rollback()
        raise InputError(_MARKED_BY_HAND.format(homework=homework, cell=cell.name))
    for row in (*grades, *comments, cell):
        db.delete(row)
