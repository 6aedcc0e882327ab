"""An estimate with its interval: as plain JSON, and as text in sentences, figures and tables."""

import math
from collections.abc import Mapping
from typing import Literal, NamedTuple, NotRequired, TypedDict, get_args

_MOST_DIGITS = 15  # before or after the point; beyond, a number gets an exponent

Observable = Literal["order_parameter", "ratio", "susceptibility"]
OBSERVABLES: tuple[Observable, ...] = get_args(Observable)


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


class MeanCurve(TypedDict):
    """The mean of an observable along a grid of the control parameter."""

    grid: list[float]
    mean: Band


# Estimates and bands, nested by name. The part of a fit that code reads has a TypedDict of its own.
Fit = Mapping[str, object]


class Span(NamedTuple):
    """An estimate as three numbers. Those of a missing one are NaN, so that no comparison holds."""

    value: float
    low: float
    high: float

    @classmethod
    def of(cls, estimate: Estimate | None) -> "Span":
        parts = (estimate["value"], estimate["low"], estimate["high"]) if estimate else [None] * 3
        return cls(*(math.nan if part is None else float(part) for part in parts))

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def over(self, unit: float) -> "Span":
        return Span(*(part / unit for part in self))

    def estimate(self, method: str, reason: str = "it is undefined for these data") -> Estimate:
        is_made = all(map(math.isfinite, self))
        return with_interval(*self, method) if is_made else missing(method, reason)


def value_of(estimate: Estimate) -> float:
    """The value of an estimate; NaN if it is missing."""
    return Span.of(estimate).value


def with_interval(value: float, low: float, high: float, method: str) -> Estimate:
    """An estimate whose 95% interval comes from elsewhere."""
    return {"value": float(value), "low": float(low), "high": float(high), "method": method}


def exact(value: float, method: str) -> Estimate:
    """A closed form or a count: it has no sampling error."""
    return with_interval(value, value, value, method)


def missing(method: str, reason: str) -> Estimate:
    """An estimate that could not be made."""
    return {"value": None, "low": None, "high": None, "method": method, "reason": reason}


def size_name(size: float) -> str:
    """A size as a key of a fit, and as it is shown."""
    return f"{size:.10g}"


def number(value: float, spread: float = 0) -> str:
    """`value` to two digits of `spread`, or to four digits if there is no spread."""
    if spread > 1e-9 * abs(value):
        decimals = 1 - math.floor(math.log10(spread))
        text = f"{value:.{max(0, decimals)}f}"
        if abs(decimals) > _MOST_DIGITS:
            text = f"{round(value, decimals):.12g}"
    else:
        text = f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"
    return text.lstrip("-") if float(text) == 0 else text.replace("-", "−")


def parts(estimate: Estimate) -> list[str]:
    """The value, low and high of an estimate, to a common precision."""
    given = estimate["value"], estimate["low"], estimate["high"]
    values = [value for value in given if value is not None]
    counts = all(float(value).is_integer() for value in values)
    return [number(value, 0 if counts else values[2] - values[1]) for value in values]


def interval(estimate: Estimate, absent: str = "n/a") -> str:
    """An estimate as "value [low, high]"; just the value if the interval has no width."""
    if estimate["value"] is None:
        return absent
    value, low, high = parts(estimate)
    return value if low == high else f"{value} [{low}, {high}]"
