"""atlas.html: the table, a card for each row, and what they add up to."""

import io
from pathlib import Path

import numpy as np
from PIL import Image, ImageColor

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display.lattices import COLOURS
from schelling_fss.display.markup import embedded, picture, render
from schelling_fss.layout import read_yaml
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.costs import duration
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.atlas import labels, tables
from schelling_fss.studies.atlas.findings import conclusions, findings
from schelling_fss.studies.atlas.recipes import recipe


def page(inputs: Inputs) -> str:
    fit, study = inputs.fit("atlas"), catalogue().study_of("fits/atlas.json")
    about = read_yaml(Path(__file__).with_name("rows.yaml"))
    items: dict[str, dict[str, object]] = {
        product.name: {
            "anchor": f"{product.kind}-{product.name}",
            "caption": product.caption,
            "command": f"./run results/{product.outputs[0]}",
        }
        for product in study.products
    }
    for product in study.products:
        if product.kind == "figures":
            items[product.name]["picture"] = picture(inputs.path(product.outputs[1]).read_bytes())
    items["atlas_ising"]["table"] = tables.atlas_ising(inputs)
    return render(
        "atlas.html",
        title=catalogue().titles["atlas"],
        method=study.method,
        cards=[_card(inputs, name, row, about.get(name, "")) for name, row in fit["rows"].items()],
        findings=findings(fit),
        conclusions=conclusions(fit),
        observables=labels.OBSERVABLES,
        products=items,
        seed=inputs.seed,
    )


def _card(inputs: Inputs, name: str, row: Fit, about: str) -> Fit:
    header = inputs.header(row["experiment"])
    return row | {
        "id": name,
        "about": about,
        "answer": labels.answer(row),
        "verdict": labels.verdict_by(row, labels.observable(row)),
        "observable": labels.OBSERVABLES.get(labels.observable(row), row["order"]),
        "symbol": labels.symbol(row),
        "state": labels.state(row),
        "command": labels.command(row),
        "recipe": recipe(row["experiment"], header["experiment"]),
        "trials": header["rows"],
        "cpu_time": duration(header["cpu_seconds"]),
        "snapshots": [each | {"source": embedded(lattice_png(each))} for each in row["snapshots"]],
    }


def lattice_png(snapshot: Fit) -> bytes:
    """A pixel a site."""
    sites = np.array(list(snapshot["lattice"]), np.uint8).reshape(snapshot["size"], -1)
    image = Image.fromarray(sites)
    image.putpalette([part for colour in COLOURS.values() for part in ImageColor.getrgb(colour)])
    file = io.BytesIO()
    image.save(file, "png", optimize=True)
    return file.getvalue()
