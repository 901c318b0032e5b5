"""The one error that users are meant to see."""

from soilmech.text import Text, default_language


class InputError(ValueError):
    """The data cannot be used. `text` says why, in both languages."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text

    def __str__(self) -> str:
        return self.text(default_language())

    def _render_traceback_(self) -> list[str]:
        """IPython prints this in place of a traceback, which would only frighten a student."""
        return [str(self)]
