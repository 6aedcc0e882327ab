"""T_c for Beta-distributed thresholds."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.heterogeneous.result import Result
from schelling_fss.studies.shared.published import with_published


def heterogeneous_tc(inputs: Inputs) -> Table:
    table = by_key(
        inputs.fit("heterogeneous", Result)["at"],
        ("concentration", "κ"),
        rule="Rule",
        tc="T_c",
        half_rise="Half-rise",
        peak_slope="Peak dS/dμ",
    )
    return with_published(table, inputs, tc="tc-kappa-{}")
