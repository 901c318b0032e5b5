"""The keys that a solver can read and the results that it can record, found from its source without running it.

Running a solver shows one path through it, and needs data that an author's problem does not come with. So its source is
followed instead: down both sides of every branch and into every function, with numbers left unknown.
"""

from soilmech.steps.outline.keys import Input, Outline
from soilmech.steps.outline.walker import outline_of

__all__ = ["Input", "Outline", "outline_of"]
