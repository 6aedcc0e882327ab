"""What the HTML pages share. Every value is escaped unless it is marked here."""

import base64
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from schelling_fss.display.formatting import SUBSCRIPT, interval
from schelling_fss.layout import PACKAGE


def subscripts(text: str) -> Markup:
    """T_c with its subscript. For the project's own prose, never for a user's names."""
    return Markup(SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(text))))


def embedded(png: bytes) -> str:
    return "data:image/png;base64," + base64.b64encode(png).decode()


def render(template: str, **values: Any) -> str:
    environment = Environment(
        loader=FileSystemLoader(sorted(PACKAGE.glob("**/templates"))),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(sub=subscripts, interval=interval)
    return environment.get_template(template).render(values)
