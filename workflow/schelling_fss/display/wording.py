"""Pieces of computed sentences."""

from collections.abc import Iterable

from schelling_fss.analysis.estimates import Estimate
from schelling_fss.display.formatting import interval


def listing(names: Iterable[str]) -> str:
    return ", ".join(names) or "none"


def known(estimates: Iterable[Estimate]) -> list[float]:
    """The values of the estimates that could be made."""
    return [estimate["value"] for estimate in estimates if estimate["value"] is not None]


def direction(shift: Estimate) -> str:
    """Which way the interval of a shift points."""
    if shift["low"] is None or shift["high"] is None:
        return "is not measured"
    if shift["low"] > 0:
        return f"moves up ({interval(shift)})"
    if shift["high"] < 0:
        return f"moves down ({interval(shift)})"
    return f"shows no shift ({interval(shift)})"
