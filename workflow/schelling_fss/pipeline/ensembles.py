"""The table of ensembles: a row of moments for each point."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from schelling_fss.analysis.moments import measure_curve
from schelling_fss.analysis.resampling import FEWEST_TRIALS, Resampler, band
from schelling_fss.analysis.steady import is_steady
from schelling_fss.analysis.trials import Trials
from schelling_fss.model.point import STOPS

MOMENTS = ("mean", "variance", "susceptibility", "binder_cumulant")
POINTS_AT_ONCE = 100  # bounds the memory that the replicates take


def summarise(trials: Trials, resampler: Resampler) -> pd.DataFrame:
    """Moments with 95% bootstrap intervals. Where one is null, `note` says why."""
    rows = [_curve_rows(part, resampler) for part in trials.split(*trials.axes[:-1])]
    return pd.concat(rows, ignore_index=True)


def _curve_rows(trials: Trials, resampler: Resampler) -> pd.DataFrame:
    samples, grid = trials.samples(), trials.grid
    count = len(samples)
    rows = trials.frame.iloc[::count][trials.axes].reset_index(drop=True).assign(trials=count)
    pieces = [slice(start, start + POINTS_AT_ONCE) for start in range(0, len(grid), POINTS_AT_ONCE)]
    curves = (
        measure_curve(trials.first("size"), grid[at], samples[:, at], resampler) for at in pieces
    )
    bands = [{name: band(getattr(curve, name)) for name in MOMENTS} for curve in curves]
    columns: dict[str, ArrayLike] = {}
    for name in MOMENTS:
        pieces_of = [piece[name] for piece in bands]
        rows_of = [np.array([b["value"], b["low"], b["high"]], float) for b in pieces_of]
        value, low, high = np.concatenate(rows_of, axis=1)
        if count < FEWEST_TRIALS:
            low = high = value * np.nan
        columns |= {name: value, f"{name}_low": low, f"{name}_high": high}
    if "stop" in trials.frame:
        for name in ("interface", "steps", "moves"):
            columns[f"{name}_mean"] = trials.samples(name).mean(0)
            columns[f"{name}_std"] = pd.DataFrame(trials.samples(name)).std().to_numpy()
        stops = trials.samples("stop")
        columns |= {f"stop_{stop}": (stops == stop).sum(0) for stop in STOPS}
    if "drift" in trials.frame:
        verdicts = [is_steady(point.frame) for point in trials.split(trials.axes[-1])]
        columns["steady"] = pd.array(verdicts, "boolean")
    too_few = f"fewer than {FEWEST_TRIALS} trials: no intervals. " * (count < FEWEST_TRIALS)
    all_zero = np.where(np.isnan(columns["binder_cumulant"]), "every value is 0: no U4.", "")
    notes = [(too_few + text).strip() for text in all_zero]
    return pd.concat([rows, pd.DataFrame(columns)], axis=1).assign(note=notes)
