"""nbgrader's converters hand each file to an exporter. These hand it on to the code behind `soilgrade grade`."""

from pathlib import Path
from typing import Any

from nbconvert.exporters import NotebookExporter
from nbgrader.plugins import ExportPlugin

from soilgrade.classroom.folder import ClassFolder
from soilgrade.grading.assess import assess
from soilgrade.grading.assignment import Assignment
from soilgrade.grading.batch import runner_for
from soilgrade.kernel.confinement import unconfined_warning
from soilgrade.marks import journal
from soilgrade.marks.settling import settle
from soilgrade.output.feedback import feedback_page, write_feedback
from soilgrade.output.marks import marks_csv
from soilmech.errors import InputError
from soilmech.storage import write_whole
from soilmech.text import Text

_NO_RECORD = Text("Работа ещё не проверена.", "The work has not been graded yet.")


class _ClassExporter(NotebookExporter):
    def _subject(self, resources: Any) -> tuple[Assignment, str]:
        folder = ClassFolder.open(Path(self._coursedir.root))
        return Assignment.open(folder, resources["nbgrader"]["assignment"]), resources["nbgrader"]["student"]

    @property
    def _coursedir(self) -> Any:
        converter: Any = self.parent
        return converter.coursedir


class GradingExporter(_ClassExporter):
    """nbgrader converts twice: the submitted notebook, then the result of that. The first pass does all the work."""

    def from_filename(self, filename: str, resources: Any = None, **_: Any) -> Any:
        resources["output_extension"] = ".ipynb"
        root = Path(self._coursedir.root)
        if Path(filename).is_relative_to(root / "autograded"):
            return Path(filename).read_text(encoding="utf-8"), resources
        assignment, key = self._subject(resources)
        folder = assignment.folder
        folder.require_open(assignment.name)
        if warning := unconfined_warning():
            self.log.warning(warning(folder.settings.lang))
        record = assess(assignment, key, runner_for(folder.root, tuple(folder.modules)))
        write_feedback(settle(assignment, key)[0])
        for change in journal.changes(folder, assignment.name):
            if change.student in ("", key) and not change.told:
                self.log.warning(change.text(folder)(folder.settings.lang))
        if record.not_graded:
            raise InputError(Text.same(record.not_graded(folder.settings.lang)))
        return folder.autograded(assignment.name, key).read_text(encoding="utf-8"), resources


class FeedbackExporter(_ClassExporter):
    def _file_extension_default(self) -> str:
        return ".html"

    def from_filename(self, filename: str, resources: Any = None, **_: Any) -> Any:
        resources["output_extension"] = ".html"
        assignment, key = self._subject(resources)
        (result,) = settle(assignment, key)
        if not result.is_returnable:
            raise InputError(_NO_RECORD)
        return feedback_page(result), resources


class MarksExport(ExportPlugin):  # type: ignore[misc]
    """`nbgrader export`, which by itself writes a zero for work that was not graded."""

    def export(self, gradebook: Any) -> None:
        folder = ClassFolder.open(Path(self.parent.coursedir.root))
        names = [name for name in folder.issued() if not self.assignment or name in map(str, self.assignment)]
        results = [result for name in names for result in settle(Assignment.open(folder, name))]
        chosen = [result for result in results if not self.student or result.key in map(str, self.student)]
        write_whole(Path(self.to or "grades.csv"), marks_csv(chosen, folder.settings.lang))
