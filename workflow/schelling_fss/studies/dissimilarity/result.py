"""The keys of fits/dissimilarity.json that code reads."""

from typing import TypedDict

from schelling_fss.estimates import Band, Estimate

# "global" is a keyword of Python, so this cannot be written as a class.
AtTolerance = TypedDict(
    "AtTolerance",
    {
        "profile": Band,
        "null": Band,
        "area": Estimate,
        "slope": Estimate,
        "length": Estimate,
        "half_length": Estimate,
        "local": Estimate,
        "global": Estimate,
        "over_null": Estimate,
        "excess_share": Estimate,
    },
)


class Result(TypedDict):
    at: dict[str, AtTolerance]
    largest_near_tc: Estimate
    slope_change: Estimate
