"""What a collapse gives."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from schelling_fss.analysis.collapse.problem import NAMES, Range
from schelling_fss.analysis.estimates import Estimate, with_interval
from schelling_fss.analysis.viewing import views


class Scaled(NamedTuple):
    """The fitted points, sorted by size and then by x."""

    size: np.ndarray
    x: np.ndarray
    u: np.ndarray  # (x − x_c) L^a
    v: np.ndarray  # (y − offset) L^b, less the correction to scaling if that was fitted
    error: np.ndarray  # of v
    residual: np.ndarray  # v less the master curve, in errors


class Master(NamedTuple):
    """The master curve, on a grid fit for drawing."""

    u: np.ndarray
    f: np.ndarray


@dataclass(frozen=True, repr=False)
class Cut:
    """The collapse of the sizes from `smallest` up."""

    smallest: float
    x_c: float
    a: float
    b: float
    offset: float  # 0 unless it was fitted
    omega: float | None  # None without a correction to scaling
    quality: float  # near 1 if the curves agree within their errors
    intervals: dict[str, Range]  # 95%, for each parameter of the model, and the quality
    on_boundary: tuple[str, ...]  # parameters that ran into a bound: there is no optimum inside
    samples: np.ndarray  # the joint bootstrap: a row (x_c, a, b) a resample
    points: int  # how many points entered the quality

    def estimates(self, method: str) -> dict[str, Estimate]:
        """x_c, a, b and the quality, each with its interval."""
        return {
            name: with_interval(getattr(self, name), *self.intervals[name], method)
            for name in (*NAMES, "quality")
        }

    def __repr__(self) -> str:
        return "\n".join(
            f"{name} = {getattr(self, name):.6g} [{low:.6g}, {high:.6g}]"
            for name, (low, high) in self.intervals.items()
        )


@dataclass(frozen=True, repr=False)
class Collapse(Cut):
    """The best y = offset + L^(−b) [f(u) + L^(−ω) g(u)] with u = (x − x_c) L^a, for all sizes.

    It prints its estimates and warnings, and a notebook shows it with its picture.

    Example:
        >>> import numpy as np
        >>> from schelling_fss.analysis import fit_collapse
        >>> size, x = np.repeat([8, 16, 32], 21), np.tile(np.linspace(-0.2, 0.2, 21), 3)
        >>> fit = fit_collapse(size, x, np.tanh(x * size), error=0.01)
        >>> round(fit.a, 2), fit.intervals["a"][0] < 1 < fit.intervals["a"][1]
        (1.0, True)
    """

    scaled: Scaled
    master: Master
    cuts: tuple[Cut, ...]  # all sizes, then without the smallest, and so on
    drifting: tuple[str, ...]  # parameters that move along `cuts` by more than their errors
    corrected: Cut | None  # the fit with a slow correction to scaling added
    warnings: tuple[str, ...]  # sentences: the reasons to distrust the estimates

    def __repr__(self) -> str:
        return "\n".join([super().__repr__(), *(f"Warning: {text}" for text in self.warnings)])

    def _repr_html_(self) -> str:
        return views().collapse_html(self)
