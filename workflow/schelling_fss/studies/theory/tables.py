"""The mean-field closed forms."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.pipeline.inputs import Inputs


def theory(inputs: Inputs) -> Table:
    return by_key(
        inputs.fit("theory")["at"], ("tolerance", "T"), phi="φ", branching="R", volume="V"
    )
