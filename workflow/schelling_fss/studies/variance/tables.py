"""The variance trajectory of the dense radii."""

from schelling_fss.display.table import Table, by_radius_and_size
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.variance.result import Result


def variance_progression(inputs: Inputs) -> Table:
    return by_radius_and_size(
        inputs.fit("variance", Result)["at"],
        mean="Mean S",
        variance="Var(S)",
        slope="Slope over the octave",
        alpha="α up to this L",
    )
