"""What a class's `nbgrader_config.py` calls, so that plain nbgrader and Formgrader grade as `soilgrade grade` does."""

from pathlib import Path
from typing import Any

_TEMPLATES = Path(__file__).resolve().parent / "formgrader"
FORMGRADER_PAGE = {"template_file": "offline.html.j2", "extra_template_paths": [str(_TEMPLATES)]}


def configure(config: Any, config_file: str) -> None:
    """Classes are named, not imported, so that Jupyter starts without loading the solver."""
    config.CourseDirectory.root = str(Path(config_file).resolve().parent)
    config.Autograde.exporter_class = "soilgrade.exporters.GradingExporter"
    config.Autograde.pre_convert_hook = use_released_name
    config.Autograde.sanitize_preprocessors = []
    config.HTMLExporter.update(FORMGRADER_PAGE)
    config.Autograde.autograde_preprocessors = []
    config.GenerateFeedback.exporter_class = "soilgrade.exporters.FeedbackExporter"
    config.GenerateFeedback.preprocessors = []
    config.ExportApp.plugin_class = "soilgrade.exporters.MarksExport"


def use_released_name(assignment: str, student: str, notebooks: list[str]) -> None:
    """nbgrader skips a renamed notebook. Ask it for the usual name; the exporter then finds the student's file."""
    folder = Path(notebooks[0]).parent
    notebooks[:] = [str(folder / f"{folder.name}.ipynb")]
