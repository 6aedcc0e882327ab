"""atlas.html: a gallery with a card for each row, and two closer looks."""

import io
from collections import defaultdict

import numpy as np
from PIL import Image, ImageColor

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display.lattices import COLOURS
from schelling_fss.display.markup import embedded, render
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.costs import duration
from schelling_fss.pipeline.exhibits import exhibit
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.atlas import findings, labels
from schelling_fss.studies.atlas.recipes import recipe
from schelling_fss.studies.atlas.result import (
    AtlasRow,
    Result,
    Snapshot,
)

HEADINGS = {
    "smooth": (
        "A smooth change",
        "A small change of the rule has a small effect, in a large town as in a small one.",
    ),
    "discontinuous": (
        "A jump",
        "The town tips: past one value it ends in a quite different state.",
    ),
    "continuous": (
        "A critical point",
        "Something new sets in at one value, and grows from nothing. A weak jump would look the "
        "same in towns this small.",
    ),
    "open": ("Open", "These trials reach no steady state, or do not decide."),
}


def page(inputs: Inputs) -> str:
    fit, study = inputs.fit("atlas", Result), catalogue().study_of("fits/atlas.json")
    cards = defaultdict(list)
    for name, row in fit["rows"].items():
        cards[labels.heading(row)].append(_card(inputs, name, row))
    items = {
        kind: {each.name: exhibit(inputs, each) for each in study.products if each.kind == kind}
        for kind in ("figures", "tables")
    }
    return render(
        "atlas.html",
        title=catalogue().titles["atlas"],
        method=study.method,
        headings=HEADINGS,
        cards=cards,
        findings=findings.findings(fit),
        on_diversity=findings.on_diversity(fit["diversity"]),
        on_absorbing=findings.on_absorbing(fit["absorbing"]),
        seed=inputs.seed,
        **items,
    )


def _card(inputs: Inputs, name: str, row: AtlasRow) -> Fit:
    header = inputs.header(row["experiment"])
    return {
        **row,
        **labels.about(name),
        "id": name,
        "verdict": findings.verdict(row),
        "remarks": findings.remarks(name, row),
        "symbol": labels.symbol(row),
        "state": labels.state(row),
        "command": labels.command(row),
        "recipe": recipe(row["experiment"], header["experiment"]),
        "trials": header["rows"],
        "cpu_time": duration(header["cpu_seconds"]),
        "snapshots": [{**each, "source": embedded(lattice_png(each))} for each in row["snapshots"]],
    }


def lattice_png(snapshot: Snapshot) -> bytes:
    """A pixel a site."""
    sites = np.array(list(snapshot["lattice"]), np.uint8).reshape(snapshot["size"], -1)
    image = Image.fromarray(sites)
    image.putpalette([part for colour in COLOURS.values() for part in ImageColor.getrgb(colour)])
    file = io.BytesIO()
    image.save(file, "png", optimize=True)
    return file.getvalue()
