"""From a user's table to checked arrays, a set for each size."""

from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real

import numpy as np
import pandas as pd

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.estimates import OBSERVABLES

_MOST_POINTS = 500  # a finer grid of trials is pooled into this many points at most,
_POOLED_TRIALS = 30  # and into fewer if they would not have this many trials each
_MOST_DIGITS = 100  # of the number of sites, which leaves room to compute with it
_DIGITS = 11  # values of x that agree to this many digits of their range are one grid point


@dataclass(frozen=True)
class Sample:
    """The rows of one size, sorted by grid point. Within a point they keep the table's order."""

    size: float
    x: np.ndarray  # the grid
    point: np.ndarray  # of each row: its place in the grid
    y: np.ndarray
    error: np.ndarray | None  # if the rows are means
    label: np.ndarray | None  # numbers the values of the column `trial`, if there is one
    pooled: bool = False

    @cached_property
    def counts(self) -> np.ndarray:
        return np.bincount(self.point)

    def by_point(self) -> list[np.ndarray]:
        """The values at each grid point."""
        return np.split(self.y, np.cumsum(self.counts)[:-1])

    def average(self, values: np.ndarray) -> np.ndarray:
        """The mean at each grid point of a number for each row."""
        return np.bincount(self.point, values) / self.counts

    def only(self, rows: np.ndarray) -> "Sample":
        """Without the other rows, and without a grid point that is left with none."""
        error, label = (None if each is None else each[rows] for each in (self.error, self.label))
        kept, point = np.unique(self.point[rows], return_inverse=True)
        return Sample(self.size, self.x[kept], point, self.y[rows], error, label, self.pooled)


def check_settings(
    dimension: float, resamples: int, seed: int, observable: str | None, signed: bool | None
) -> None:
    if isinstance(dimension, bool) or not isinstance(dimension, Real) or not 0 < dimension < np.inf:
        raise ValueError(f"dimension must be a positive number, not {dimension!r}")
    for name, value, least in (("resamples", resamples, 2), ("seed", seed, 0)):
        if not isinstance(value, int | np.integer) or value < least:
            raise ValueError(f"{name} must be a whole number of at least {least}, not {value!r}")
    if observable not in (*OBSERVABLES, None):
        choices = ", ".join(map(repr, OBSERVABLES))
        raise ValueError(f"observable must be {choices} or None, not {observable!r}")
    if signed not in (True, False, None):
        raise ValueError(f"signed must be True, False or None, not {signed!r}")


def check_volume(size: float, dimension: float) -> None:
    if dimension * np.log10(size) > _MOST_DIGITS:
        raise ValueError(
            f"with dimension {dimension:g}, size {size:g} means more than 1e{_MOST_DIGITS} sites; "
            "the dimension is the d for which a system has L^d sites"
        )


def read_samples(frame: pd.DataFrame, columns: dict[str, str]) -> list[Sample]:
    """A sample for each size, ascending. `columns` names the size, control, order and error."""
    values = _checked(frame, columns)
    x, error, label = values["control"], values.get("error"), None
    if list(frame.columns).count("trial") == 1:
        label = pd.factorize(frame["trial"], sort=True, use_na_sentinel=False)[0]
    places = np.round((x - x.min()) / (np.ptp(x) or 1), _DIGITS)
    order = np.lexsort((places, values["size"]))
    sizes, starts = np.unique(values["size"][order], return_index=True)
    samples = []
    for size, rows in zip(sizes, np.split(order, starts[1:]), strict=True):
        point = np.unique(places[rows], return_inverse=True)[1]
        grid = np.minimum.reduceat(x[rows], np.flatnonzero(np.diff(point, prepend=-1)))
        errors, labels = (None if column is None else column[rows] for column in (error, label))
        sample = Sample(float(size), grid, point, values["order"][rows], errors, labels)
        samples.append(_pooled(sample) if error is None and len(grid) > _MOST_POINTS else sample)
    return samples


def _pooled(sample: Sample) -> Sample:
    points = min(_MOST_POINTS, len(sample.y) // _POOLED_TRIALS)
    coarse = replace(sample, point=sample.point * points // len(sample.x), pooled=True)
    return replace(coarse, x=coarse.average(sample.x[sample.point]))


def centre_of_signs(samples: list[Sample], signed: bool | None) -> float | None:
    """The value about which the trials order with either sign; None if they keep to one side.

    It is the mean at the end of the grid where they do not order. A jump from −m to m has none.
    """
    sample = max(reversed(samples), key=lambda sample: len(sample.x) >= limit.FEWEST_POINTS)
    if signed is False or not (signed or sample.y.min() < 0 < sample.y.max()):
        return None
    for end in (0, -1):
        centre = _mean_or_zero(sample.by_point()[end])
        distance = sample.y - centre
        usual = sample.average(np.abs(distance))
        is_ordered = usual > limit.ORDERED * np.sqrt(sample.average(distance**2))
        if not (is_ordered & (usual > 2 * usual[end])).any():
            continue
        above, below = (sample.average(side * distance > usual.max() / 2) for side in (1, -1))
        # A Markov chain may keep its sign at each point, so neighbouring points count together.
        mixed = np.minimum(above[1:] + above[:-1], below[1:] + below[:-1])
        if mixed.sum() > limit.BOTH_SIGNS * (above + below).sum():
            return centre
    return _mean_or_zero(sample.y) if signed else None


def _mean_or_zero(values: np.ndarray) -> float:
    """The mean, or 0 if that lies well inside the scatter."""
    return 0.0 if abs(values.mean()) < values.std() else float(values.mean())


def _checked(frame: pd.DataFrame, columns: dict[str, str]) -> dict[str, np.ndarray]:
    if not isinstance(frame, pd.DataFrame):
        raise ValueError(f"the data must be a pandas DataFrame, not {type(frame).__name__}")
    present = list(frame.columns)
    for role, name in columns.items():
        if name not in present:
            raise ValueError(
                f"there is no column {name!r} for `{role}`; the columns are "
                + ", ".join(map(repr, present))
            )
        if present.count(name) > 1:
            raise ValueError(f"there are {present.count(name)} columns named {name!r}")
        if list(columns.values()).count(name) > 1:
            roles = " and ".join(f"`{key}`" for key, other in columns.items() if other == name)
            raise ValueError(f"{roles} name the same column, {name!r}")
    if frame.empty:
        raise ValueError("the data have no rows")
    values = {role: _numbers(frame[name]) for role, name in columns.items()}
    _refuse(frame[columns["size"]], values["size"] <= 0, "a size must be positive")
    if "error" in values:
        _refuse(frame[columns["error"]], values["error"] < 0, "an error cannot be negative")
    return values


def _numbers(column: pd.Series) -> np.ndarray:
    if column.dtype.kind in "cmM":
        raise ValueError(f"column {column.name!r} must hold real numbers, not {column.dtype}")
    numbers = pd.to_numeric(column, errors="coerce").to_numpy(float, na_value=np.nan)
    _refuse(column, ~np.isfinite(numbers), "every value must be a finite number")
    return numbers


def _refuse(column: pd.Series, wrong: np.ndarray, rule: str) -> None:
    if wrong.any():
        row = int(wrong.argmax())
        others = f" and {wrong.sum() - 1} more" if wrong.sum() > 1 else ""
        raise ValueError(
            f"column {column.name!r} holds {str(column.iloc[row])!r} in row "
            f"{column.index[row]}{others}: {rule}"
        )
