"""The transition at radii 1 to 6."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.radii.result import Result


def multiradius(inputs: Inputs) -> Table:
    return by_key(
        inputs.fit("radii", Result)["at"],
        ("radius", "r"),
        neighbours="k",
        spectrum="|F_k|",
        tc="T_c",
    )


def dsdt_peak(inputs: Inputs) -> Table:
    return by_key(
        inputs.fit("radii", Result)["at"],
        ("radius", "r"),
        neighbours="k",
        peak_slope="Peak |dS/dT|",
        peak_place="At T",
        rising_slope="Rising slope",
    )


def broadening(inputs: Inputs) -> Table:
    found = inputs.fit("radii", Result)["repeats"]["broadening"]
    return by_key(
        found["at"] | {"trend": found},
        ("radius", "r"),
        slope="Rising slope",
        width="Width of the mean",
        switch="Width of the switch",
    )
