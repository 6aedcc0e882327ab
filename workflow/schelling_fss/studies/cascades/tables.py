"""Cascade sizes."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.pipeline.inputs import Inputs


def cascades(inputs: Inputs) -> Table:
    return by_key(
        inputs.fit("cascades")["at"],
        ("tolerance", "T"),
        mean="Mean",
        median="Median",
        tail="99th percentile",
        predicted="1/(1 − R)",
        ratio="Mean / predicted",
    )
