"""The mean-field closed forms."""

from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.tables.table import Table, by_key


def theory(inputs: Inputs) -> Table:
    return by_key(
        inputs.fit("theory")["at"], ("tolerance", "T"), phi="φ", branching="R", volume="V"
    )
