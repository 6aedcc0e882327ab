"""atlas.html: a gallery with a card and a config for each row, and two closer looks."""

import io
from collections import defaultdict
from typing import Any

import numpy as np
import yaml
from PIL import Image, ImageColor

from schelling_fss.display.markup import embedded, render
from schelling_fss.estimates import Fit
from schelling_fss.model.point import as_text
from schelling_fss.model.rules import GROUP_KEYS
from schelling_fss.pipeline.catalogue import catalogue
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.atlas import findings, labels
from schelling_fss.studies.atlas.result import AtlasRow, Result, Snapshot
from schelling_fss.studies.shared.exhibits import exhibit
from schelling_fss.studies.shared.panels import COLOURS
from schelling_fss.sweeps.costs import duration
from schelling_fss.sweeps.experiments import Schelling, as_written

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

_ORDER = ("rules", "sizes", "trials")  # these lead; the others follow as the model lists them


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


def recipe(name: str, described: dict[str, Any]) -> str:
    """YAML for the settings in a header, without what the defaults supply."""
    entry = {key: described[key] for key in _ORDER if key in described} | as_written(described)
    if isinstance(entry["trials"], dict):
        entry["trials"] = {int(size): count for size, count in entry["trials"].items()}
    for key in entry.keys() & GROUP_KEYS:  # a third as 1/3
        entry[key] = yaml.safe_load(f"[{as_text(entry[key])}]")
    whole = _meaning(entry)  # None if it starts from a lattice that is not in the working folder
    for key, value in list(entry.items()) if whole else ():
        without = {other: kept for other, kept in entry.items() if other != key}
        rivals = [without, *(entry | {key: short} for short in _shorter(value))]
        entry = next((rival for rival in rivals if _meaning(rival) == whole), entry)
    return "\n".join([f"{name}:", *(f"  {key}: {_flow(value)}" for key, value in entry.items())])


def _shorter(value: object) -> list[object]:
    """Other ways to write a list, which may or may not mean the same."""
    if not isinstance(value, list) or not value:
        return []
    if len(value) == 1:
        return [value[0]]
    return [{"start": value[0], "stop": value[-1], "points": len(value)}] if len(value) > 4 else []


def _meaning(entry: dict[str, Any]) -> dict[str, Any] | None:
    try:
        return Schelling.model_validate(entry).described()
    except ValueError:
        return None


def _flow(value: object) -> str:
    """One line of YAML. As the item of a list, a lone scalar gets no end-of-document mark."""
    return yaml.safe_dump([value], default_flow_style=True, sort_keys=False, width=10**6)[1:-2]
