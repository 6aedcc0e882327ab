"""Move counts."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.pipeline.inputs import Inputs


def move_counts(inputs: Inputs) -> Table:
    return by_key(
        inputs.fit("moves")["at"],
        ("radius", "r"),
        few_mean="Mean, 8 seeds",
        few_spread="Std, 8 seeds",
        seeds="All seeds",
        mean="Mean",
        spread="Std",
        capped="Capped",
    )
