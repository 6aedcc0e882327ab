"""The breakdown of segregation with the Moore neighbourhood."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.breakdown.result import Result


def breakdown(inputs: Inputs) -> Table:
    return by_key(
        inputs.fit("breakdown", Result)["by_size"],
        ("size", "L"),
        critical="T_c",
        exponent="Exponent",
        chi_squared="χ²",
        freedom="Degrees of freedom",
        cubic_chi_squared="χ² of the cubic",
    )
