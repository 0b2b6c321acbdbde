"""Filling in the templates."""

from pathlib import Path
from typing import Any

import jinja2

from . import formats

_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=jinja2.select_autoescape(["html"]),
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    keep_trailing_newline=True,
)
_TEMPLATES.filters.update(
    cells=formats.cells,
    counting=formats.count,
    markdown=formats.as_markdown,
    text=formats.markdown_text,
)
_TEMPLATES.globals.update(dagger_note=formats.DAGGER_NOTE)


def render(template: str, **context: Any) -> str:
    return _TEMPLATES.get_template(template).render(**context)
