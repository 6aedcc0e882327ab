"""A figure or a table of the catalogue, in the form that a page's template shows."""

import json
import shlex
from importlib import import_module

from schelling_fss.display.markup import picture
from schelling_fss.pipeline.catalogue import Product
from schelling_fss.pipeline.inputs import Inputs


def exhibit(inputs: Inputs, product: Product) -> dict[str, object]:
    """A product's caption, the command that builds it, and the `picture` or `table` itself."""
    is_figure = product.kind == "figures"
    path = inputs.path(product.outputs[is_figure])
    item: dict[str, object] = {
        "name": f"{product.kind[:-1]} {product.name}",
        "anchor": anchor(product),
        "caption": product.caption,
        "command": command(inputs, str(path)),
    }
    if is_figure:
        return item | {"picture": picture(path.read_bytes())}
    return item | {
        "table": getattr(import_module(f"schelling_fss.{product.module}"), product.function)(inputs)
    }


def anchor(product: Product) -> str:
    return f"{product.kind}-{product.name}"


def command(inputs: Inputs, target: str) -> str:
    """The command that builds a target in this run's model, and with its added trials."""
    departures = inputs.departures
    more = {name: {"trials": trials} for name, trials in departures.enlarged.items()}
    config = {"vary": departures.vary, "experiments": more}
    entries = [f"{key}={json.dumps(value)}" for key, value in config.items() if value]
    return shlex.join(
        ["snakemake", "--cores", "2", target, *(["--config", *entries] if entries else [])]
    )
