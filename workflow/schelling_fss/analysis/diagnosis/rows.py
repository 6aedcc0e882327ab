"""From a user's table to checked arrays, a set for each size."""

from dataclasses import dataclass, replace
from numbers import Real

import numpy as np
import pandas as pd

MOST_POINTS = 500  # a finer grid of trials is pooled into this many points
_DIGITS = 11  # values of x that agree to this many digits of their range are one grid point


@dataclass(frozen=True)
class Sample:
    """The rows of one size, sorted by grid point."""

    size: float
    x: np.ndarray  # the grid
    counts: np.ndarray  # rows at each grid point
    y: np.ndarray
    error: np.ndarray | None  # of each row, if the rows are means
    pooled: bool = False

    @property
    def starts(self) -> np.ndarray:
        return np.cumsum(self.counts) - self.counts

    def at(self, point: int) -> np.ndarray:
        """The values at one grid point."""
        start = self.starts[point]
        return self.y[start : start + self.counts[point]]

    def average(self, values: np.ndarray) -> np.ndarray:
        """The mean at each grid point of a number for each row."""
        return np.add.reduceat(values, self.starts, dtype=float) / self.counts

    def folded(self, centre: float) -> "Sample":
        return replace(self, y=np.abs(self.y - centre))


def check_settings(dimension: float, resamples: int, seed: int) -> None:
    if isinstance(dimension, bool) or not isinstance(dimension, Real) or not 0 < dimension < np.inf:
        raise ValueError(f"dimension must be a positive number, not {dimension!r}")
    for name, value, least in (("resamples", resamples, 2), ("seed", seed, 0)):
        if not isinstance(value, int | np.integer) or value < least:
            raise ValueError(f"{name} must be a whole number of at least {least}, not {value!r}")


def read_samples(
    frame: pd.DataFrame, columns: dict[str, str], rng: np.random.Generator
) -> list[Sample]:
    """A sample for each size, ascending. `columns` names the size, control, order and error.

    The order of the rows has no effect. Within a grid point they follow the column `trial` if
    there is one, so that a run which serves several points is resampled whole.
    """
    values = _checked(frame, columns)
    x, y = values["control"], values["order"]
    places = np.round((x - x.min()) / (np.ptp(x) or 1), _DIGITS)
    if "trial" in frame and list(frame.columns).count("trial") == 1:
        rank = pd.factorize(frame["trial"], sort=True)[0]
        shuffle = rng.permutation(rank.max() + 2)[rank]
    else:
        shuffle = np.empty(len(y), int)
        shuffle[np.lexsort((y, places, values["size"]))] = rng.permutation(len(y))
    order = np.lexsort((shuffle, places, values["size"]))
    sizes, starts = np.unique(values["size"][order], return_index=True)
    samples = []
    for size, rows in zip(sizes, np.split(order, starts[1:]), strict=True):
        _, first, counts = np.unique(places[rows], return_index=True, return_counts=True)
        error = values["error"][rows] if "error" in values else None
        sample = Sample(float(size), x[rows][first], counts, y[rows], error)
        samples.append(_pooled(sample) if error is None and len(first) > MOST_POINTS else sample)
    return samples


def _pooled(sample: Sample) -> Sample:
    firsts = np.linspace(0, len(sample.x), MOST_POINTS, endpoint=False).astype(int)
    counts = np.add.reduceat(sample.counts, firsts)
    x = np.add.reduceat(sample.x * sample.counts, firsts) / counts
    return replace(sample, x=x, counts=counts, pooled=True)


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
