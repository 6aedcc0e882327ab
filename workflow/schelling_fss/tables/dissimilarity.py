"""Statistics of the dissimilarity profiles."""

from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.tables.table import Table, by_key


def dissimilarity(inputs: Inputs) -> Table:
    return by_key(
        inputs.fit("dissimilarity")["at"],
        ("tolerance", "T"),
        area="Area",
        slope="Slope",
        length="r* at 1/e",
        half_length="r* at 1/2",
    )
