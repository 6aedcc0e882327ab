"""What the HTML pages share. Every value is escaped unless it is marked here."""

import base64
import io
import re
from collections.abc import Collection
from functools import cache
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape
from PIL import Image

from schelling_fss.display.latex import SUBSCRIPT
from schelling_fss.estimates import interval
from schelling_fss.layout import PACKAGE

_POWER = re.compile(r"\^(?:\(([^()]*)\)|(−?\w+(?:\.\d+)?))")  # L^(1/ν), L^1.75
_PIXELS_AN_INCH = 130  # at which a figure's 8.5-point labels are as large as the text beside them


class Picture(NamedTuple):
    source: str
    width: int
    height: int


def subscripts(text: str, names: Collection[str] = ()) -> Markup:
    """T_c and L^2 as they are printed. A user's `names` within the text stay as they are."""
    for name in sorted(names, key=len, reverse=True):
        if name in text and re.search("[_^]", name):
            return escape(name).join(subscripts(piece, names) for piece in text.split(name))
    lowered = SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(text)))
    return Markup(_POWER.sub(r"<sup>\1\2</sup>", lowered))


def embedded(png: bytes) -> str:
    return "data:image/png;base64," + base64.b64encode(png).decode()


def picture(png: bytes) -> Picture:
    """A figure to embed, with its size on the page."""
    with Image.open(io.BytesIO(png)) as image:
        scale = _PIXELS_AN_INCH / image.info["dpi"][0]
        return Picture(embedded(png), round(scale * image.width), round(scale * image.height))


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(sorted(PACKAGE.glob("**/templates"))),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(sub=subscripts, interval=interval)
    return environment


def render(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)
