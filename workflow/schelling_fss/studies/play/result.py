"""The keys of fits/play.json. The page's script reads them too."""

from typing import TypedDict


class Curve(TypedDict):
    size: int
    x: list[float]
    y: list[float]
    error: list[float]  # the standard error of y


class Result(TypedDict):
    density: float
    fraction_a: float
    by_radius: dict[str, list[Curve]]  # S against the tolerance
    ising: list[Curve]  # |m| against the temperature
