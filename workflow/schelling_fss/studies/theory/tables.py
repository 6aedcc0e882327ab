"""The mean-field closed forms."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.theory.result import Result


def theory(inputs: Inputs) -> Table:
    return by_key(
        inputs.fit("theory", Result)["at"], ("tolerance", "T"), phi="φ", branching="R", volume="V"
    )
