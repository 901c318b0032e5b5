"""Self-contained HTML pages. Everything put into a template is escaped unless it is marked as the grader's own."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from soilmech.display.html import text_html
from soilmech.text import Lang, Text, format_number, round_half_up


def render(template: str, lang: Lang, **context: object) -> str:
    return _environment(lang).get_template(f"{template}.html").render(context)


def points_text(points: float, lang: Lang) -> str:
    return format_number(float(round_half_up(points, 2)), lang)


@cache
def _environment(lang: Lang) -> Environment:
    """In a template, `t("да", "yes")` picks the page's language, and a Text is shown in it."""
    environment = Environment(
        loader=PackageLoader("soilgrade.output"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        finalize=lambda value: value(lang) if isinstance(value, Text) else value,
    )
    environment.globals |= {"lang": lang, "t": lambda ru, en: Text(ru, en)(lang)}
    environment.filters["number"] = lambda value: "—" if value is None else points_text(value, lang)
    environment.filters["symbols"] = lambda text: Markup(text_html(text(lang)))
    return environment
