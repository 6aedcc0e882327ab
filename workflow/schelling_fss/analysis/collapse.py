"""Data collapse by the quality of Houdayer and Hartmann."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from schelling_fss.analysis.resampling import central

NAMES = ("x_c", "a", "b")
FEWEST_TERMS = 6
_ON_BOUNDARY = 1e-3  # as a share of the allowed range
_MOST_ROUNDS = 4
Range = tuple[float, float]


class CollapseError(ValueError):
    """The data allow no collapse fit; the message says why."""


@dataclass(frozen=True)
class Collapse:
    """The best collapse y = L^(−b) f((x − x_c) L^a)."""

    x_c: float
    a: float
    b: float
    quality: float  # near 1 if the curves agree within their errors
    intervals: dict[str, Range]  # 95%, for x_c, a, b and quality
    on_boundary: tuple[str, ...]  # parameters that ran into a bound: there is no optimum inside
    samples: np.ndarray  # the joint bootstrap: a row (x_c, a, b) for each resample
    points: int  # how many points entered the quality


@dataclass(frozen=True)
class _Data:
    size: np.ndarray  # all sorted by size, then by x
    x: np.ndarray
    error: np.ndarray
    groups: list[slice]
    window: Range

    def in_window(self, parameters: np.ndarray) -> np.ndarray:
        u = (self.x - parameters[0]) * self.size ** parameters[1]
        return np.flatnonzero((self.window[0] <= u) & (u <= self.window[1]))

    def terms(
        self, y: np.ndarray, parameters: np.ndarray, judged: np.ndarray | None = None
    ) -> np.ndarray:
        """(y − Y)² / (dy² + dY²) for each judged point that other sizes bracket.

        Y ± dY is the weighted straight line through the bracketing points of all other sizes.
        By default, the points in the window are judged.
        """
        x_c, a, b = parameters
        u, factor = (self.x - x_c) * self.size**a, self.size**b
        v, weight = y * factor, (self.error * factor) ** -2.0
        judged = self.in_window(parameters) if judged is None else judged
        at, sums = u[judged], np.zeros((5, len(judged)))
        for group in self.groups:
            grid = u[group]
            other = (judged < group.start) | (judged >= group.stop)
            inside = other & (grid[0] <= at) & (at <= grid[-1])
            upper = group.start + np.searchsorted(grid[1:-1], at) + 1
            for point in (upper - 1, upper):
                w, du = weight[point] * inside, u[point] - at
                sums += [w, w * du, w * du * du, w * v[point], w * du * v[point]]
        determinant = sums[0] * sums[2] - sums[1] ** 2
        covered = determinant > 0
        _, wu, wuu, wv, wuv = sums[:, covered]
        master, variance = np.array([wuu * wv - wu * wuv, wuu]) / determinant[covered]
        judged = judged[covered]
        return (v[judged] - master) ** 2 / (1 / weight[judged] + variance)

    def quality(
        self, y: np.ndarray, parameters: np.ndarray, judged: np.ndarray | None = None
    ) -> float:
        terms = self.terms(y, parameters, judged)
        return float(terms.mean()) if len(terms) >= FEWEST_TERMS else np.inf


def fit_collapse(
    size: ArrayLike,
    x: ArrayLike,
    y: ArrayLike,
    error: ArrayLike,
    start: tuple[float, float, float],
    window: Range | None = None,
    *,
    fixed: Collection[str] = (),
    bounds: Mapping[str, Range] | None = None,
    resamples: int = 200,
    seed: int = 0,
) -> Collapse:
    """Find x_c, a and b such that y = L^(−b) f((x − x_c) L^a) for one function f.

    Args:
        size, x, y, error: An entry for each point, in any order. Each size may have its own grid.
        start: The first guess of (x_c, a, b).
        window: Only points with (x − x_c) L^a in this range count. The default is all points.
        fixed: Names among "x_c", "a" and "b" that stay at their start.
        bounds: Allowed ranges by name. The defaults are the range of x, [0, 5] and [−5, 5].
        resamples: How often to redraw every y within its error and refit, for the intervals.
        seed: The seed of those draws.

    Raises:
        CollapseError: A ValueError that names what is wrong with the data or the arguments.
    """
    data, values = _prepare(size, x, y, error, window)
    origin, free, limits = _search_space(data, start, fixed, bounds or {})
    if resamples < 2:
        raise CollapseError(f"resamples must be at least 2, not {resamples}")
    if not np.isfinite(data.quality(values, origin)):
        raise CollapseError(
            f"at the start, fewer than {FEWEST_TERMS} points lie in the window and are bracketed "
            "by another size: change start or widen window"
        )
    steps = np.array([np.ptp(data.x) / 50, 0.1, 0.05])

    def minimise(sample: np.ndarray, guess: np.ndarray, scales: tuple[float, ...]) -> np.ndarray:
        for scale in scales if free.any() else ():  # restarts get past the quality's small jumps
            guess = _settle(data, sample, guess, free, limits, scale * steps)
        return guess

    # Far from x_c the quality has false minima, where few points overlap. So the search also
    # starts across the range of x, and optima that have shed most of the points are set aside.
    # The rest are compared on the same points.
    across = np.quantile(data.x, [0.2, 0.35, 0.5, 0.65, 0.8]).clip(*limits[0]) if free[0] else []
    guesses = [origin, *(np.array([x_c, *origin[1:]]) for x_c in across)]
    guesses = [guess for guess in guesses if np.isfinite(data.quality(values, guess))]
    optima = [minimise(values, guess, (1, 1, 0.2)) for guess in guesses]
    counts = [len(data.terms(values, optimum)) for optimum in optima]
    optima = [row for row, count in zip(optima, counts, strict=True) if 2 * count >= max(counts)]
    shared = np.unique(np.concatenate([data.in_window(optimum) for optimum in optima]))
    best = min(optima, key=lambda parameters: data.quality(values, parameters, shared))
    redrawn = np.random.default_rng(seed).normal(values, data.error, (resamples, len(values)))
    samples = np.array([minimise(sample, best, (0.3,)) for sample in redrawn])
    quality = data.quality(values, best)
    # Redrawing adds a second dose of noise, so only the spread of these qualities is used.
    qualities = np.array([data.quality(*pair) for pair in zip(redrawn, samples, strict=True)])
    qualities = np.maximum(quality + qualities - np.median(qualities), 0)
    found, (low, high) = [*best, quality], central(np.column_stack([samples, qualities]))
    margin = np.abs(limits - best[:, None]).min(1) / np.ptp(limits, axis=1)
    return Collapse(
        x_c=float(best[0]),
        a=float(best[1]),
        b=float(best[2]),
        quality=quality,
        intervals={
            name: (float(min(low[i], found[i])), float(max(high[i], found[i])))
            for i, name in enumerate((*NAMES, "quality"))
        },
        on_boundary=tuple(NAMES[i] for i in np.flatnonzero(free & (margin < _ON_BOUNDARY))),
        samples=samples,
        points=len(data.terms(values, best)),
    )


def _settle(
    data: _Data,
    y: np.ndarray,
    guess: np.ndarray,
    free: np.ndarray,
    limits: np.ndarray,
    steps: np.ndarray,
) -> np.ndarray:
    """Search with the window's points held fixed, then renew them, until they stay the same.

    Otherwise the search lowers the quality by pushing unlucky points out of the window.
    """
    for _ in range(_MOST_ROUNDS):
        judged = data.in_window(guess)
        found = _descend(partial(data.quality, y, judged=judged), guess, free, limits, steps)
        if not np.isfinite(data.quality(y, found)):
            break
        guess = found
        if np.array_equal(data.in_window(guess), judged):
            break
    return guess


def _descend(
    quality: Callable[[np.ndarray], float],
    origin: np.ndarray,
    free: np.ndarray,
    limits: np.ndarray,
    steps: np.ndarray,
) -> np.ndarray:
    """One Nelder–Mead search, in units of `steps` around `origin`."""

    def parameters(offsets: np.ndarray) -> np.ndarray:
        moved = origin.copy()
        moved[free] += offsets * steps[free]
        return moved

    room = (limits - origin[:, None])[free] / steps[free, None]
    room = np.column_stack([np.minimum(room[:, 0], 0), np.maximum(room[:, 1], 0)])
    inward = np.where(room[:, 1] >= -room[:, 0], room[:, 1], room[:, 0]).clip(-1, 1)
    simplex = np.vstack([np.zeros(free.sum()), np.diag(inward)])
    result = optimize.minimize(
        lambda offsets: quality(parameters(offsets)),
        simplex[0],
        method="Nelder-Mead",
        bounds=room,
        options={"initial_simplex": simplex, "xatol": 2e-3, "fatol": 1e-3},
    )
    return parameters(result.x)


def _prepare(
    size: ArrayLike, x: ArrayLike, y: ArrayLike, error: ArrayLike, window: Range | None
) -> tuple[_Data, np.ndarray]:
    columns = {"size": size, "x": x, "y": y, "error": error}
    arrays = {name: np.asarray(column, float) for name, column in columns.items()}
    for name, array in arrays.items():
        if array.ndim != 1 or array.shape != arrays["size"].shape:
            raise CollapseError(f"{name} must be a flat array with an entry for each point")
        if not np.isfinite(array).all():
            raise CollapseError(f"{name} holds a value that is not finite")
        if name in ("size", "error") and (array <= 0).any():
            raise CollapseError(f"{name} must be positive at every point")
    order = np.lexsort((arrays["x"], arrays["size"]))
    sizes, xs, ys, errors = (array[order] for array in arrays.values())
    _, starts, counts = np.unique(sizes, return_index=True, return_counts=True)
    if len(starts) < 2 or counts.min() < 2:
        raise CollapseError("a collapse needs at least two sizes, each with at least two points")
    if ((np.diff(sizes) == 0) & (np.diff(xs) == 0)).any():
        raise CollapseError("a size has two points at the same x: average them first")
    if window is not None and not window[0] < window[1]:
        raise CollapseError(f"window must be (low, high) with low < high, not {window}")
    groups = [slice(first, first + count) for first, count in zip(starts, counts, strict=True)]
    return _Data(sizes, xs, errors, groups, window or (-np.inf, np.inf)), ys


def _search_space(
    data: _Data, start: ArrayLike, fixed: Collection[str], bounds: Mapping[str, Range]
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The start, which parameters are free, and their (low, high) limits."""
    fixed = [fixed] if isinstance(fixed, str) else fixed
    for name in (*fixed, *bounds):
        if name not in NAMES:
            raise CollapseError(f"{name!r} is no parameter; they are {', '.join(NAMES)}")
    origin = np.array(start, float)
    if origin.shape != (3,) or not np.isfinite(origin).all():
        raise CollapseError(f"start must be three numbers (x_c, a, b), not {start!r}")
    allowed = {"x_c": (data.x.min(), data.x.max()), "a": (0, 5), "b": (-5, 5), **bounds}
    for name, value in zip(NAMES, origin, strict=True):
        low, high = allowed[name]
        if not -np.inf < low < high < np.inf:
            raise CollapseError(f"the bounds of {name} must be finite, with low < high")
        if name not in fixed and not low <= value <= high:
            raise CollapseError(f"start has {name} = {value:g}, outside [{low:g}, {high:g}]")
    free = np.array([name not in fixed for name in NAMES])
    return origin, free, np.array([allowed[name] for name in NAMES], float)
