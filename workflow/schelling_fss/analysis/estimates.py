"""The shapes in which results are stored and passed on. They are plain JSON."""

from typing import Any, NotRequired, TypedDict


class Estimate(TypedDict):
    """A number with its 95% interval. One that could not be made has Nones and a `reason`."""

    value: float | None
    low: float | None
    high: float | None
    method: str
    reason: NotRequired[str]
    repeat_low: NotRequired[float]  # the range that holds 99% of fresh runs
    repeat_high: NotRequired[float]
    undefined_share: NotRequired[float]  # of the resamples


class Band(TypedDict):
    """A curve with its 95% interval at each point; None where it is undefined."""

    value: list[float | None]
    low: list[float | None]
    high: list[float | None]


Fit = dict[str, Any]  # a study's results: estimates and bands, nested by name


def holds(estimate: Estimate, value: float) -> bool:
    """Does the interval hold this value? That of a missing estimate holds none."""
    low, high = estimate["low"], estimate["high"]
    return low is not None and high is not None and low <= value <= high


def size_name(size: float) -> str:
    """A size as a key of a fit, and as it is shown."""
    return f"{size:.10g}"
