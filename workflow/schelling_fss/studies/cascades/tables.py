"""Cascade sizes."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.cascades.result import Result


def cascades(inputs: Inputs) -> Table:
    return by_key(
        inputs.fit("cascades", Result)["at"],
        ("tolerance", "T"),
        mean="Mean",
        median="Median",
        tail="99th percentile",
        predicted="1/(1 − R)",
        ratio="Mean / predicted",
    )
