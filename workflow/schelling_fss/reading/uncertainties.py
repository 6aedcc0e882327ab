"""Standard errors for means that come without: binomial ones, or from the curves' own scatter."""

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from schelling_fss.errors import UserError
from schelling_fss.reading.grid import is_whole
from schelling_fss.reading.options import Options, Question
from schelling_fss.reading.sheet import LINE, Sheet

FEWEST_POINTS = 5  # of a curve: a cubic passes through any four
_NEARBY = 7  # residuals that tell the scatter at one point
_QUARTILE = 0.6745  # the median of |z| for a standard Gaussian z
_LEAST = 0.002  # of the curve's change: means from shared runs have errors, but no scatter


def with_errors(
    sheet: Sheet, means: pd.DataFrame, name: str, options: Options, may_repeat: bool
) -> tuple[pd.DataFrame, bool]:
    """Means of size, x and y with an error each, and whether that comes from their scatter.

    With the option `trials`, the rows hold their number in a column of that name.
    """
    if "error" in means:
        means = means.drop_duplicates()
        if not may_repeat:
            _check_repeats(sheet, means)
        return means, False
    means = means.sort_values("y")  # so that rounding ignores the order of the rows
    if options.trials:
        may_be_percent = 50 < means["y"].max() <= 100 < means["trials"].min()
        are_counts = is_whole(means["y"]) and means["y"].max() > 1 and not may_be_percent
        events = means["y"] if are_counts else means["y"] * means["trials"]
        if events.between(0, means["trials"]).all():
            points = means.assign(y=events).groupby(["size", "x"], as_index=False)
            sums = points[["y", "trials"]].sum()
            share = sums["y"] / sums["trials"]
            return sums.assign(y=share, error=binomial(share, sums["trials"])), False
        if len(options.order) < 2:
            raise Question(
                f"With `trials`, “{name}” must be a share from 0 to 1, or a count that no "
                "percentage resembles. Rescale it. Or estimate its errors from the scatter?",
                trials=None,
            )
    means = means.groupby(["size", "x"], as_index=False)["y"].mean()
    if means.groupby("size").size().max() < FEWEST_POINTS:
        raise UserError(
            f"The rows are means without errors, and no size has the {FEWEST_POINTS} points that "
            "an estimate of those needs. Name their column with `error`, or give a row for each "
            "trial."
        )
    return means.assign(error=from_scatter(means)), True


def _check_repeats(sheet: Sheet, means: pd.DataFrame) -> None:
    """Means at one point must agree within three errors, in the root mean square."""
    means = means.sort_values(["size", "x", "y"])
    pairs = np.flatnonzero(means.duplicated(["size", "x"]))
    y, error = means["y"].to_numpy(), means["error"].to_numpy()
    gaps = (y[pairs] - y[pairs - 1]) / np.hypot(error[pairs], error[pairs - 1]).clip(1e-100)
    if (gaps**2).sum() > 9 * len(gaps):
        first, second = sorted(means.index[pairs[gaps.argmax()] - np.array([1, 0])])
        raise Question(
            f"The means in {sheet.where(first)} and {sheet.where(second)} are at one size and "
            "control value, but differ by more than their errors. Are they of one model? If not, "
            "keep one of them, or name the column that tells them apart with `by`.",
            pool=[LINE],
        )


def binomial(share: pd.Series, trials: pd.Series) -> pd.Series:
    """With one success and one failure added, after Laplace, so that 0 and 1 have errors too."""
    p = (share * trials + 1) / (trials + 2)
    return (p * (1 - p) / trials) ** 0.5


def from_scatter(means: pd.DataFrame) -> np.ndarray:
    """An error for each row of size, x and y, of which some size has `FEWEST_POINTS` values of x.

    A point's residual is its distance from the cubic through its four nearest neighbours, scaled
    to the noise of one point. Their running median follows noise that peaks at the transition, and
    a jump raises it only nearby.
    """
    errors = np.full(len(means), np.nan)
    x, y = means["x"].to_numpy(), means["y"].to_numpy()
    for rows in means.groupby("size").indices.values():
        if len(rows) >= FEWEST_POINTS:
            rows = rows[np.argsort(x[rows])]
            errors[rows] = np.fmax(_scatter(x[rows], y[rows]), _LEAST * np.ptp(y[rows]))
    return np.nan_to_num(errors, nan=np.nanmax(errors))


@np.errstate(all="ignore")  # values of x that cannot be told apart leave no residual
def _scatter(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    places, values = sliding_window_view([(x - x[0]) / np.ptp(x), y], FEWEST_POINTS, axis=1)
    weights = 1 / (places[:, :, None] - places[:, None] + np.eye(FEWEST_POINTS)).prod(2)
    residuals = np.abs((weights * values).sum(1)) / np.linalg.norm(weights, axis=1)
    nearby = pd.Series(residuals).rolling(_NEARBY, center=True, min_periods=1).median()
    return np.pad(nearby.to_numpy(), FEWEST_POINTS // 2, mode="edge") / _QUARTILE
