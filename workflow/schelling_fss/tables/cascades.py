"""Cascade sizes."""

from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.tables.table import Table, by_key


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
