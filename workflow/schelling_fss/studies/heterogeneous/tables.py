"""T_c for Beta-distributed thresholds."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.heterogeneous.result import Result


def heterogeneous_tc(inputs: Inputs) -> Table:
    at = {
        key.replace("none", "uniform"): entry
        for key, entry in inputs.fit("heterogeneous", Result)["at"].items()
    }
    return by_key(
        at,
        ("concentration", "κ"),
        rule="Rule",
        tc="T_c",
        half_rise="Half-rise",
        peak_slope="Peak dS/dμ",
    )
