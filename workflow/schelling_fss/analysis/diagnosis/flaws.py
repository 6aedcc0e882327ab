"""Flaws of the rows that can feign a verdict: codes, copies, strays and trials cut short."""

import numpy as np
import pandas as pd
from scipy.ndimage import maximum_filter1d, minimum_filter1d

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.advice import Doubt
from schelling_fss.analysis.diagnosis.result import Terms, at_sizes
from schelling_fss.analysis.diagnosis.rows import Sample
from schelling_fss.analysis.diagnosis.series import Series
from schelling_fss.analysis.resampling import FEWEST_TRIALS
from schelling_fss.analysis.steady import is_steady, with_activity_drift
from schelling_fss.estimates import Span, number


def true_trials(samples: list[Sample], terms: Terms) -> tuple[list[Sample], list[str]]:
    """Without the rows that are no trials, and with notes on those.

    They are copies, and rows that hold one and the same value, such as −999, far from any trial.
    """
    y, notes = np.concatenate([sample.y for sample in samples]), []
    usual = y[~np.concatenate([strays(sample) for sample in samples])]
    far = set(y[np.abs(y - np.median(usual)) > limit.CODE * (np.ptp(usual) or np.inf)])
    if len(far) == 1:
        codes = [sample.y == min(far) for sample in samples]
        notes.append(f"Codes for a missing value were left out: {named(samples, codes, terms)}.")
        samples = [sample.only(~rows) for sample, rows in zip(samples, codes, strict=True)]
    distinct = [_without_copies(sample) for sample in samples]
    if copied := [old.size for old, new in zip(samples, distinct, strict=True) if old is not new]:
        notes.append(f"At {at_sizes(copied)} the repeats are copies, so each counts once.")
    return distinct, notes


def _without_copies(sample: Sample) -> Sample:
    """One row of every k, if all values come k times; one row a point, if no point varies."""
    if len(np.unique(sample.y)) <= 2:  # yes and no repeat by themselves
        return sample
    order = np.lexsort((sample.y, sample.point))
    is_new = (np.diff(sample.y[order]) != 0) | (np.diff(sample.point[order]) != 0)
    starts = np.append(0, np.flatnonzero(is_new) + 1)
    copies = np.gcd.reduce(np.diff(starts, append=len(order)))
    kept = order[starts] if len(starts) == len(sample.x) else order[::copies]
    return sample if len(kept) == len(order) else sample.only(np.sort(kept))


def strays(sample: Sample) -> np.ndarray:
    """Which rows lie far from all that is usual at their own and nearby points."""
    if sample.error is not None:  # a mean that leaves a calm stretch, and returns at once
        y, error = sample.average(sample.y), sample.average(sample.error)
        around = np.pad(y, 2, constant_values=np.nan)
        calm = np.array([around[:-4], around[1:-3], around[3:-1], around[4:]])
        margin = np.maximum(limit.STRAY * np.ptp(calm, axis=0), limit.NOTICEABLE * np.ptp(y))
        return (np.abs(y - calm.mean(0)) > margin + limit.BY_CHANCE * error)[sample.point]
    low, middle, high = np.transpose(
        [np.quantile(y, [0.1, 0.5, 0.9], method="nearest") for y in sample.by_point()]
    )
    margin = limit.STRAY * np.maximum(high - low, limit.NOTICEABLE * np.ptp(middle))
    nearby = 2 * int(np.ceil(len(sample.x) / 8)) + 1
    lowest = minimum_filter1d(low - margin, nearby)[sample.point]
    highest = maximum_filter1d(high + margin, nearby)[sample.point]
    return (sample.y < lowest) | (sample.y > highest)


def named(samples: list[Sample], marked: list[np.ndarray], terms: Terms) -> str:
    """The marked rows of each sample in words: how many, at which sizes, and the first."""
    found = [(sample, rows) for sample, rows in zip(samples, marked, strict=True) if rows.any()]
    sample, rows = found[-1]
    x, y = sample.x[sample.point[rows][0]], sample.y[rows][0]
    return (
        f"{sum(map(np.count_nonzero, marked)):,} of {sum(map(len, marked)):,} rows, at "
        f"{at_sizes(sample.size for sample, _ in found)}, such as {terms.order} = {number(y)} at "
        f"{terms.control} = {number(x)}"
    )


def too_few(frame: pd.DataFrame, columns: dict[str, str]) -> Doubt:
    """Why no size has enough points with enough trials."""
    reason = f"no size has {limit.FEWEST_POINTS} values of {columns['control']}"
    points = frame.groupby([columns["size"], columns["control"]], observed=True)[columns["order"]]
    if "error" in columns:
        return Doubt(reason)
    if points.nunique().max() == 1 < points.size().max():
        remedy = "Give each repeat a seed of its own."
        return Doubt("the repeats of each point are copies of one trial", (), remedy, "flaws")
    means = "If the rows are means, name the column of their errors. Without one, give "
    means += "`analyse` only their size, x and y."
    remedy = means if points.size().max() == 1 else ""
    return Doubt(f"{reason} with {FEWEST_TRIALS} trials each", (), remedy)


def cut_short(
    rows: pd.DataFrame, size: str, control: str, place: Span, largest: Series
) -> Doubt | None:
    """A doubt if many trials near the transition stopped early, by their column `stop`.

    A trial that never rests is sound if its columns that end in `drift` show a steady state.
    """
    if list(rows.columns).count("stop") != 1:
        return None
    x, step = pd.to_numeric(rows[control]), largest.step(place.value)
    rows = rows[x.between(place.low, place.high) | ((x - place.value).abs() <= step)]
    rules, drifting = {}, {}
    for value, trials in rows.groupby(pd.to_numeric(rows[size])):
        cut = trials[trials["stop"].isin(["max_steps", "plateau"])]
        if len(cut) > limit.CUT_SHORT * len(trials):
            rules[value] = cut["stop"].mode()[0]
            cut = with_activity_drift(cut)
            sides = cut.groupby(pd.to_numeric(cut[control]) > place.value)  # drifts may cancel
            if not is_steady(cut) or any(is_steady(side) is False for _, side in sides):
                drifting[value] = len(cut) / len(trials)
    if len(set(rules.values())) > 1:
        stops = ", ".join(f"{at_sizes([value])} by {rule}" for value, rule in rules.items())
        remedy = "Stop all sizes by one rule: leave out plateau_window, and raise max_steps."
        return Doubt(f"the sizes were stopped by different rules: {stops}", (), remedy, "flaws")
    if not drifting:
        return None
    reason = (
        f"up to {max(drifting.values()):.0%} of the trials near {control} = {number(place.value)} "
        f"were cut short at {at_sizes(drifting)}, with no sign of a steady state"
    )
    remedy = "Raise max_steps. Trials that never rest need a drift, or a record of their activity."
    return Doubt(reason, (), remedy, "flaws")
