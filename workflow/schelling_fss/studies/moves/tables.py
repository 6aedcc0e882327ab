"""Move counts."""

from schelling_fss.display.table import Table, by_key
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.moves.result import Result
from schelling_fss.studies.shared.published import with_published


def move_counts(inputs: Inputs) -> Table:
    table = by_key(
        inputs.fit("moves", Result)["at"],
        ("radius", "r"),
        few_mean="Mean, 8 seeds",
        few_spread="Std, 8 seeds",
        seeds="All seeds",
        mean="Mean",
        spread="Std",
        capped="Capped",
    )
    return with_published(table, inputs, few_mean="moves-r{}", few_spread="moves-spread-r{}")


def move_spread(inputs: Inputs) -> Table:
    fit = inputs.fit("moves", Result)
    own = fit["own_transition"]["at"]
    return by_key(
        {
            radius: {**entry, **{f"own_{key}": value for key, value in own[radius].items()}}
            for radius, entry in fit["at"].items()
            if radius in own
        },
        ("radius", "r"),
        settled_spread="Std, settled",
        quartile_range="IQR",
        own_tolerance="T*",
        own_quartile_range="IQR at T*",
        own_segregation_spread="Std of S at T*",
    )
