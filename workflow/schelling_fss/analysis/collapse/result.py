"""What a collapse gives."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from schelling_fss.analysis.collapse.problem import NAMES, Range
from schelling_fss.analysis.results import Drawing
from schelling_fss.estimates import Estimate, size_name, with_interval

_CUT_METHOD = "the best collapse; 95% bootstrap"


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
    """The collapse of the sizes from `smallest` up.

    Attributes:
        smallest: The smallest size that was fitted.
        x_c: The critical point.
        a: 1/ν.
        b: β/ν for an order parameter, −γ/ν for a susceptibility, and 0 for a ratio.
        offset: The constant of the model; 0 unless it was fitted.
        omega: The exponent of the correction to scaling; None without one.
        quality: χ² for each degree of freedom: near 1 if the curves agree within their errors.
            Fixed parameters count as fitted, so that fits compare.
        intervals: The 95% interval of each parameter and of the quality, by name.
        on_boundary: The parameters that ran into a bound, so that no optimum lies inside.
        samples: The joint bootstrap: a row (x_c, a, b) for each resample.
        points: How many points were fitted.
    """

    smallest: float
    x_c: float
    a: float
    b: float
    offset: float
    omega: float | None
    quality: float
    intervals: dict[str, Range]
    on_boundary: tuple[str, ...]
    samples: np.ndarray
    points: int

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

    It has the attributes of a `Cut`, and those below. It prints its estimates and warnings, and a
    notebook shows it with its picture.

    Attributes:
        scaled: The fitted points, as the arrays `size`, `x`, `u`, `v` = y L^b, its `error`, and the
            `residual` in errors. Any offset and correction are taken out of `v`.
        master: The master curve, as the arrays `u` and `f`.
        cuts: The fit of all sizes, then without the smallest, and so on, up to eight more.
        drifting: The parameters that some cut moves out of their interval, and by over three
            standard errors of that shift.
        corrected: The same points with a slow correction to scaling, ω = 1/2; None if the fit has a
            correction already, or the data cannot carry one.
        warnings: Sentences on a bound, a drift, a correction that would move an estimate, a quality
            above 1.5, or a grid that hardly resolves f. They are not Python warnings.

    Examples:
        >>> import numpy as np
        >>> from schelling_fss.analysis import fit_collapse
        >>> size, x = np.repeat([8, 16, 32], 21), np.tile(np.linspace(-0.2, 0.2, 21), 3)
        >>> fit = fit_collapse(size, x, np.tanh(x * size), error=0.01)
        >>> round(fit.a, 2), fit.intervals["a"][0] < 1 < fit.intervals["a"][1]
        (1.0, True)
    """

    scaled: Scaled
    master: Master
    cuts: tuple[Cut, ...]
    drifting: tuple[str, ...]
    corrected: Cut | None
    warnings: tuple[str, ...]

    def __repr__(self) -> str:
        return "\n".join([super().__repr__(), *(f"Warning: {text}" for text in self.warnings)])

    def _repr_html_(self) -> str:
        from schelling_fss.analysis.plots import collapse_html  # Matplotlib is slow to import

        return collapse_html(as_drawing(self), super().__repr__().splitlines())


def as_drawing(collapse: Collapse) -> Drawing:
    """What the page shows of a collapse."""
    return {
        "points": {name: values.tolist() for name, values in collapse.scaled._asdict().items()},
        "master": {name: values.tolist() for name, values in collapse.master._asdict().items()},
        "quality": collapse.quality,
        "warnings": list(collapse.warnings),
        "cuts": {size_name(cut.smallest): cut.estimates(_CUT_METHOD) for cut in collapse.cuts},
    }
