"""How feedback refers to a quantity: by its symbol and its layer, never by its key."""

from soilmech.steps import Quantity, Solution, Subject
from soilmech.steps.records import Heading
from soilmech.text import Text


def part_title(solution: Solution, key: str) -> Text | None:
    """The layer or trial that a step belongs to."""
    prefix = key[: key.rfind(".") + 1]
    titles = (record.title for record in solution.records if isinstance(record, Heading) and record.key == prefix)
    return next(titles, Text.same(prefix[:-1])) if prefix else None


def short_name(subject: Subject, where: Text | None) -> Text:
    name = Text.same(subject.symbol) if isinstance(subject, Quantity) and subject.symbol else _quoted(subject.name)
    return name + Text.same(" (") + uncapitalised(where) + Text.same(")") if where else name


def name_of_step(solution: Solution, key: str) -> Text:
    return short_name(solution.steps[key].subject, part_title(solution, key))


def _quoted(name: Text) -> Text:
    return Text("«{name}»", "“{name}”").format(name=name)


def uncapitalised(text: Text) -> Text:
    """An abbreviation such as «ИГЭ-1» keeps its capitals."""
    return Text(*(words if words[1:2].isupper() else words[:1].lower() + words[1:] for words in (text.ru, text.en)))
