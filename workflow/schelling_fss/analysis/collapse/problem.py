"""The points of a collapse and the space to search, checked."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

NAMES = ("x_c", "a", "b")
PARAMETERS = (*NAMES, "offset", "omega")  # the order of every vector of parameters
X_C, A, B, OFFSET, OMEGA = range(5)
OMEGAS = (0.3, 4.0)  # a slower correction cannot be told from a change of b
_LARGEST_LOGARITHM = 100

Range = tuple[float, float]
Ends = Iterable[float | None]  # (low, high), with None for an open end


class CollapseError(ValueError):
    """The data allow no collapse fit; the message says why."""


@dataclass(frozen=True)
class Points:
    """Measurements, sorted by size and then by x."""

    size: np.ndarray
    x: np.ndarray
    y: np.ndarray
    error: np.ndarray
    noise: np.ndarray  # resamples × points: how each resample differs from y

    def __len__(self) -> int:
        return len(self.x)

    def take(self, which: np.ndarray | slice) -> "Points":
        columns = (self.size, self.x, self.y, self.error)
        size, x, y, error = (column[which] for column in columns)
        return Points(size, x, y, error, self.noise[:, which])

    def with_errors_times(self, factor: float) -> Self:
        return replace(self, error=factor * self.error, noise=factor * self.noise)

    def curves(self) -> list[slice]:
        """The rows of each size that has more than one point."""
        _, firsts, counts = np.unique(self.size, return_index=True, return_counts=True)
        return [slice(i, i + count) for i, count in zip(firsts, counts, strict=True) if count > 1]

    def scaled_x(self, parameters: np.ndarray) -> np.ndarray:
        return (self.x - parameters[X_C]) * self.size ** parameters[A]


@dataclass(frozen=True)
class Problem:
    points: Points
    window: Range
    low: np.ndarray  # the bounds of the parameters; equal for a fixed one
    high: np.ndarray
    names: tuple[str, ...]  # the parameters of this model; the others are held where they are idle

    @property
    def correction(self) -> bool:
        return "omega" in self.names

    @property
    def free(self) -> np.ndarray:
        return self.low < self.high

    @property
    def reach(self) -> np.ndarray:
        """A long step in each parameter: the unit in which searches move."""
        return np.array([np.ptp(self.points.x) / 4, 0.5, 0.5, np.ptp(self.points.y) / 2, 1.0])

    def clip(self, parameters: np.ndarray) -> np.ndarray:
        return np.clip(parameters, self.low, self.high)

    def in_window(self, parameters: np.ndarray) -> np.ndarray:
        u = self.points.scaled_x(parameters)
        return np.flatnonzero((self.window[0] <= u) & (u <= self.window[1]))

    def from_size(self, smallest: float) -> Self:
        return replace(self, points=self.points.take(self.points.size >= smallest))


def read_columns(**columns: ArrayLike) -> tuple[list[np.ndarray], np.ndarray]:
    """Flat arrays of finite numbers without the rows that any masks, and which rows remain."""
    arrays: dict[str, np.ma.MaskedArray] = {}
    for name, column in columns.items():
        try:
            arrays[name] = np.ma.asarray(column, float)
        except (TypeError, ValueError) as problem:
            raise CollapseError(f"{name} must hold numbers: {problem}") from None
        if arrays[name].ndim != 1 or arrays[name].shape != arrays["size"].shape:
            raise CollapseError(f"{name} must be a flat array with an entry for each point")
    kept = ~np.any([np.ma.getmaskarray(array) for array in arrays.values()], axis=0)
    for name, array in arrays.items():
        if not np.isfinite(array.data[kept]).all():
            raise CollapseError(f"{name} holds a value that is not finite: drop or mask that point")
        if name in ("size", "error") and (array.data[kept] <= 0).any():
            raise CollapseError(f"{name} must be positive at every point")
    return [np.asarray(array.data[kept]) for array in arrays.values()], kept


def pose(
    points: Points,
    start: ArrayLike | None,
    window: Ends | None,
    fixed: Mapping[str, float] | None,
    bounds: Mapping[str, Ends] | None,
    correction: bool,
    offset: bool,
) -> tuple[Problem, np.ndarray | None]:
    """The problem that these arguments describe, and the start as a vector of parameters."""
    points = points.take(np.lexsort((points.x, points.size)))
    _check_points(points, correction)
    guess = _read_start(start)
    held = read_fixed(fixed)
    ranges = {name: _read_range(ends, f"bounds[{name!r}]") for name, ends in (bounds or {}).items()}
    wanted = {"offset": offset, "omega": correction}
    known = tuple(name for name in PARAMETERS if wanted.get(name, True))
    for name in (*held, *ranges):
        if name not in known:
            raise CollapseError(f"{name!r} is no parameter; they are {', '.join(known)}")
    rise = np.ptp(points.y)
    allowed = {
        "x_c": (points.x.min(), points.x.max()),
        "a": (0, 5),
        "b": (-5, 5),
        "offset": (points.y.min() - rise, points.y.max() + rise) if offset else (0, 0),
        "omega": OMEGAS if correction else (1, 1),
    }
    allowed |= ranges | {name: (value, value) for name, value in held.items()}
    if not 0 < allowed["omega"][0] <= allowed["omega"][1] < np.inf:
        raise CollapseError("omega and its bounds must be positive and finite")
    for name, value in guess.items():
        low, high = allowed[name]
        if name not in held and not low <= value <= high:
            raise CollapseError(
                f"start has {name} = {value:g}, outside [{low:g}, {high:g}]: "
                "leave start out, or widen bounds"
            )
    lows, highs = np.array([allowed[name] for name in PARAMETERS], float).T
    _limit_powers(lows, highs, points.size)
    ends = _read_range((None, None) if window is None else window, "window")
    problem = Problem(points, ends, lows, highs, known)
    return problem, problem.clip(np.array([*guess.values(), 0, 1])) if guess else None


def _limit_powers(lows: np.ndarray, highs: np.ndarray, size: np.ndarray) -> None:
    """Narrow the bounds of a and b to where powers of the sizes cannot overflow."""
    limit = _LARGEST_LOGARITHM / np.abs(np.log(size)).max()
    for index in (A, B):
        lows[index] = max(lows[index], -limit)
        highs[index] = min(highs[index], limit)
        if lows[index] > highs[index]:
            raise CollapseError(f"at these sizes, {NAMES[index]} must lie within ±{limit:.3g}")


def _check_points(points: Points, correction: bool) -> None:
    sizes = len(points.curves())
    if sizes < 2:
        raise CollapseError("a collapse needs at least two sizes, each with at least two points")
    if correction and sizes < 3:
        raise CollapseError("a correction to scaling needs at least three sizes")
    if ((np.diff(points.size) == 0) & (np.diff(points.x) == 0)).any():
        raise CollapseError(
            "a size has two points at the same x: average them first, or use fit_trials"
        )
    if np.ptp(points.y) == 0:
        raise CollapseError("y is the same at every point, so any exponents would do")


def _read_start(start: ArrayLike | None) -> dict[str, float]:
    if start is None:
        return {}
    try:
        return dict(zip(NAMES, map(float, np.asarray_chkfinite(start, float)), strict=True))
    except (TypeError, ValueError):
        raise CollapseError(f"start must be three numbers (x_c, a, b), not {start!r}") from None


def read_fixed(fixed: Mapping[str, float] | None) -> dict[str, float]:
    """The value of each fixed parameter."""
    try:
        values = {**(fixed or {})}
        return {name: float(np.asarray_chkfinite(value, float)) for name, value in values.items()}
    except (TypeError, ValueError):
        raise CollapseError(
            f"fixed must map names to finite numbers, as in {{'b': 0}}, not {fixed!r}"
        ) from None


def _read_range(ends: Ends, name: str) -> Range:
    advice = f"{name} must be (low, high) with low < high and None for an open end, not {ends!r}"
    try:
        first, second = ends
        low = -np.inf if first is None else float(first)
        high = np.inf if second is None else float(second)
    except (TypeError, ValueError):
        raise CollapseError(advice) from None
    if not low < high:
        raise CollapseError(advice)
    return low, high
