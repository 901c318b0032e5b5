"""What runs in a student's notebook. It needs the standard library only, and under the grader never the solver."""

from soilmech.workbook.workbook import Workbook, attach

__all__ = ["Workbook", "attach"]
