"""Statistics of the dissimilarity profiles."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dissimilarity.result import Result


def dissimilarity(inputs: Inputs) -> Table:
    return by_key(
        inputs.fit("dissimilarity", Result)["at"],
        ("tolerance", "T"),
        area="Area",
        slope="Slope",
        length="r* at 1/e",
        half_length="r* at 1/2",
    )
