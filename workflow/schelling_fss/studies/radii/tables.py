"""The transition at radii 1 to 6."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.radii.result import Result
from schelling_fss.studies.shared.published import with_published


def multiradius(inputs: Inputs) -> Table:
    table = by_key(
        inputs.fit("radii", Result)["at"],
        ("radius", "r"),
        neighbours="k",
        spectrum="|F_k|",
        tc="T_c",
    )
    return with_published(
        table, inputs, neighbours="neighbours-r{}", spectrum="spectrum-r{}", tc="tc-r{}"
    )


def dsdt_peak(inputs: Inputs) -> Table:
    table = by_key(
        inputs.fit("radii", Result)["at"],
        ("radius", "r"),
        neighbours="k",
        peak_slope="Peak |dS/dT|",
        peak_place="At T",
        rising_slope="Rising slope",
    )
    return with_published(table, inputs, peak_slope="peak-slope-r{}")


def broadening(inputs: Inputs) -> Table:
    found = inputs.fit("radii", Result)["repeats"]["broadening"]
    return by_key(
        found["at"] | {"trend": found},
        ("radius", "r"),
        slope="Rising slope",
        width="Width of the mean",
        switch="Width of the switch",
    )
