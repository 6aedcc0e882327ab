"""The collapse of a moment of single trials, with intervals from resampling the trials."""

from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from schelling_fss.analysis.collapse.fitting import check_resamples, fit_resampled
from schelling_fss.analysis.collapse.problem import (
    CollapseError,
    Ends,
    Points,
    read_columns,
    read_fixed,
)
from schelling_fss.analysis.collapse.result import Collapse
from schelling_fss.analysis.moments import binder_cumulant
from schelling_fss.analysis.resampling import FEWEST_TRIALS, ratio

# The powers of y that each moment needs, and the moment as a function of their means.
MOMENTS: dict[str, tuple[tuple[int, ...], Callable[..., np.ndarray]]] = {
    "mean": ((1,), lambda first: first),
    "binder_cumulant": ((2, 4), binder_cumulant),
}


def fit_trials(
    size: ArrayLike,
    x: ArrayLike,
    y: ArrayLike,
    trial: ArrayLike | None = None,
    start: ArrayLike | None = None,
    window: Ends | None = None,
    *,
    moment: str = "mean",
    correction: bool = False,
    offset: bool = False,
    method: str = "smooth",
    fixed: Mapping[str, float] | None = None,
    bounds: Mapping[str, Ends] | None = None,
    resamples: int = 200,
    seed: int = 0,
) -> Collapse:
    """`fit_collapse` for single trials, of which each point needs five. It takes the same options.

    Use it whenever the points of a size share their runs: `fit_collapse` takes errors as
    independent, and would give intervals that are too narrow. The errors of the points are the
    jackknife's. A point whose trials are all alike has none, and is left out with a warning.

    Args:
        trial: A label for each entry. Entries of one size with the same label come from one run,
            and are resampled together. Without labels, all entries are independent.
        moment: "mean", or "binder_cumulant" for 1 − ⟨y⁴⟩ / (3⟨y²⟩²), whose b is 0 unless
            `fixed` or `bounds` name it.

    Examples:
        >>> import numpy as np
        >>> size, x = np.repeat([8, 16, 32], 2100), np.tile(np.linspace(0.3, 0.7, 21), 300)
        >>> y = np.random.default_rng(0).normal(np.tanh((x - 0.5) * size), 0.05)
        >>> fit = fit_trials(size, x, y)
        >>> round(fit.x_c, 2), round(fit.a, 1)
        (0.5, 1.0)
    """
    check_resamples(resamples)
    if moment not in MOMENTS:
        raise CollapseError(f"moment must be {' or '.join(map(repr, MOMENTS))}, not {moment!r}")
    (sizes, xs, ys), kept = read_columns(size=size, x=x, y=y)
    labels = np.arange(len(kept)) if trial is None else np.asarray(trial)
    if labels.shape != kept.shape:
        raise CollapseError("trial must be a flat array with an entry for each value of y")
    if len(np.unique(sizes)) < 2:
        raise CollapseError("a collapse needs at least two sizes")
    labels = labels[kept]
    rng = np.random.default_rng(seed)
    curves = []
    for value in np.unique(sizes):
        rows = sizes == value
        curves.append(_measure(value, xs[rows], ys[rows], labels[rows], moment, resamples, rng))
    points = Points(*(np.concatenate(part, axis=-1) for part in zip(*curves, strict=True)))
    if moment == "binder_cumulant" and "b" not in (bounds or ()):
        fixed = {"b": 0.0} | read_fixed(fixed)
    return fit_resampled(
        points,
        start,
        window,
        correction=correction,
        offset=offset,
        method=method,
        fixed=fixed,
        bounds=bounds,
    )


def _measure(
    size: float,
    x: np.ndarray,
    y: np.ndarray,
    labels: np.ndarray,
    moment: str,
    resamples: int,
    rng: np.random.Generator,
) -> tuple[np.ndarray, ...]:
    """The fields of `Points` for one size. The errors are those of the jackknife."""
    grid, point, counts = np.unique(x, return_inverse=True, return_counts=True)
    if counts.min() < FEWEST_TRIALS:
        raise CollapseError(
            f"size {size:g} has {counts.min()} trials at x = {grid[counts.argmin()]:g}, "
            f"and an error needs {FEWEST_TRIALS}"
        )
    exponents, statistic = MOMENTS[moment]
    powers = np.array([y**exponent for exponent in exponents])
    sums = np.array([np.bincount(point, power) for power in powers])
    value = statistic(*sums / counts)
    without_one = statistic(*(sums[:, point] - powers) / (counts[point] - 1))
    deviations = without_one - (np.bincount(point, without_one) / counts)[point]
    error = np.sqrt(np.bincount(point, deviations**2) * (counts - 1) / counts)

    run = _runs(labels, point, rng)
    runs = run.max() + 1
    if runs < FEWEST_TRIALS:
        raise CollapseError(f"size {size:g} has {runs} labels in trial; it needs {FEWEST_TRIALS}")
    tables = [sparse.csr_array((row, (point, run))) for row in (np.ones(len(y)), *powers)]
    batches = np.array_split(np.arange(resamples), 1 + resamples * runs // 2**22)
    resampled = []
    for batch in batches:
        weights = np.zeros((runs, len(batch)))
        for column in weights.T:
            column += np.bincount(rng.integers(runs, size=runs), minlength=runs)
        drawn, *totals = (table @ weights for table in tables)
        resampled.append(statistic(*(ratio(total, drawn) for total in totals)).T)
    return np.full(len(grid), size), grid, value, error, np.concatenate(resampled) - value


def _runs(labels: np.ndarray, point: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Number the runs. Independent entries are dealt into runs at random, one from each point."""
    distinct, run = np.unique(labels, return_inverse=True)
    if len(distinct) < len(labels):
        return run
    order = np.lexsort((rng.random(len(point)), point))
    run[order] = np.arange(len(point)) - np.searchsorted(point[order], point[order])
    return run
