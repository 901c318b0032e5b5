"""An answer that cannot be read, which is not the same as a wrong one."""

from soilmech.errors import InputError


class Unreadable(InputError):
    """`text` says how to write the answer."""
