"""The curves and histograms of a diagnosis, which its page draws."""

import numpy as np

from schelling_fss.analysis.diagnosis.intervals import band
from schelling_fss.analysis.diagnosis.result import Distribution, SizeCurve
from schelling_fss.analysis.diagnosis.rows import Sample
from schelling_fss.analysis.diagnosis.series import Series, TrialSeries
from schelling_fss.analysis.resampling import listed

_NORMAL_95 = 1.96


def curve(series: Series, dimension: float, baseline: float) -> SizeCurve:
    y, margin = series.y, _NORMAL_95 * series.error
    found = SizeCurve(
        size=plain(series.size),
        x=series.x.tolist(),
        mean={"value": listed(y), "low": listed(y - margin), "high": listed(y + margin)},
        trials=None,
        susceptibility=None,
        binder_cumulant=None,
    )
    if isinstance(series, TrialSeries):
        trials = np.where(series.trials > 1, series.trials, np.nan)
        found["trials"] = series.trials.tolist()
        found["susceptibility"] = band(
            series.size**dimension * series.variance * trials / (trials - 1)
        )
        found["binder_cumulant"] = band(series.binder_cumulant(baseline) + 0 * trials)
    return found


def distribution(sample: Sample) -> Distribution:
    """The histogram at the grid point where the trials vary most."""
    by_point = sample.by_point()
    point = int(np.argmax([y.var() for y in by_point]))
    values = by_point[point]
    levels = np.unique(values)
    bins = int(np.clip(1.5 * np.sqrt(len(values)), 8, 40))
    step = np.diff(levels).min() if len(levels) > 1 else max(abs(levels[0]), 1) / 100
    # Bins a whole number of steps wide keep the histogram of a discrete value from zigzagging.
    width = step * np.ceil((np.ptp(levels) + step) / bins / step)
    edges = levels[0] - step / 2 + width * np.arange(int((np.ptp(levels) + step / 2) / width) + 2)
    counts = np.histogram(values, edges)[0]
    return {
        "size": plain(sample.size),
        "x": float(sample.x[point]),
        "trials": len(values),
        "edges": edges.tolist(),
        "density": (counts / len(values) / width).tolist(),
    }


def plain(size: float) -> float:
    """A whole number as an int, so that it prints as one."""
    return int(size) if float(size).is_integer() else size
