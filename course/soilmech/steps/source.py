"""Where a formula or a table comes from, and how well it is confirmed."""

from dataclasses import dataclass, replace
from enum import Enum

from soilmech.text import Text


class Status(Enum):
    PRINTED = Text("напечатано в источнике", "printed in the source")
    DERIVED = Text("следует из определения", "follows from the definition")
    TWO_SOURCES = Text("совпадает в двух пересказах нормы", "two transcriptions of the norm agree")
    ONE_SOURCE = Text("по одному пересказу нормы", "from one transcription of the norm")
    UNCONFIRMED = Text("не подтверждено источником", "not confirmed by a source")


@dataclass(frozen=True)
class Source:
    title: Text
    status: Status = Status.PRINTED

    def at(self, ru: str, en: str) -> "Source":
        """The same source, narrowed to a table, formula or clause."""
        return replace(self, title=self.title + Text(f", {ru}", f", {en}"))

    def rated(self, status: Status) -> "Source":
        return replace(self, status=status)

    @property
    def citation(self) -> Text:
        """The title, with a caution where the data are weakly confirmed."""
        if self.status in (Status.ONE_SOURCE, Status.UNCONFIRMED):
            return Text.same("{title} ({status})").format(title=self.title, status=self.status.value)
        return self.title
