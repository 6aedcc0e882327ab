"""The moments of one size along its grid, with their bootstrap.

A moment is an array of *replicates*: row 0 is the data, and each further row a resample.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import sparse
from scipy.interpolate import PchipInterpolator
from scipy.special import ndtri

from schelling_fss.analysis.diagnosis import thresholds as limit
from schelling_fss.analysis.diagnosis.rows import Sample
from schelling_fss.analysis.resampling import FEWEST_TRIALS, central, listed, ratio
from schelling_fss.estimates import Band, Span

_MOST_GROUPS = 500  # more independent trials than this are resampled in random groups
_BLOCKS = 16  # into which a Markov chain is cut
UNKNOWN = Span(np.nan, np.nan, np.nan)


def standard_error(replicates: np.ndarray) -> np.ndarray:
    """Half the central 68% of the resamples, which ignores wild and undefined ones."""
    return np.diff(central(replicates[1:], 0.6827), axis=0)[0] / 2


def band(replicates: np.ndarray) -> Band:
    """A curve with its 95% interval at each point; None where it is undefined."""
    value, (low, high) = replicates[0], central(replicates[1:])
    low, high = np.minimum(low, value), np.maximum(high, value)
    return {"value": listed(value), "low": listed(low), "high": listed(high)}


def span(replicates: np.ndarray) -> Span:
    """The value with its 95% interval."""
    value, margin = float(replicates[0]), limit.CLEARLY * float(standard_error(replicates))
    return Span(value, value - margin, value + margin)


def hull(first: Span, second: Span) -> Span:
    """The first value, with an interval that holds both."""
    return Span(first.value, np.fmin(first.low, second.low), np.fmax(first.high, second.high))


@dataclass(frozen=True)
class Series:
    """The means of one size. That is all there is if the rows were means."""

    size: float
    x: np.ndarray
    mean: np.ndarray  # replicates × grid points
    error: np.ndarray  # the standard error at each grid point

    @property
    def y(self) -> np.ndarray:
        return self.mean[0]

    def at(self, x: np.ndarray) -> np.ndarray:
        """Replicates of the mean, by monotone cubic interpolation."""
        return self._between(x.clip(self.x[0], self.x[-1]))

    @cached_property
    def _between(self) -> PchipInterpolator:
        return PchipInterpolator(self.x, self.mean, axis=1)

    def step(self, x: float) -> float:
        """The spacing of the grid about x."""
        return float(np.interp(x, self.x, np.gradient(self.x)))

    def within(self, other: "Series") -> Self:
        return self.only((other.x[0] <= self.x) & (self.x <= other.x[-1]))

    def only(self, points: np.ndarray) -> Self:
        names = (field.name for field in fields(self) if field.name != "size")
        return replace(self, **{name: getattr(self, name)[..., points] for name in names})


@dataclass(frozen=True)
class TrialSeries(Series):
    """The further moments that single trials give, as replicates × grid points."""

    trials: np.ndarray  # the rows at each grid point
    variance: np.ndarray  # with divisor n
    skewness: np.ndarray  # 0 where there is no spread
    kurtosis: np.ndarray  # 3 there

    @property
    def effective_trials(self) -> np.ndarray:
        """How many independent trials would give the same error."""
        return np.fmin(1 + ratio(self.variance[0], self.error**2), self.trials)

    def cumulant(self, baseline: float) -> Series:
        """Binder's U4 = 1 − ⟨m⁴⟩ / (3⟨m²⟩²) of m = y − baseline; 0 where m always is."""
        spread = np.sqrt(self.variance)
        root = np.hypot(self.mean - baseline, spread)
        m, s = ratio(self.mean - baseline, root), ratio(spread, root)
        fourth = m**4 + 6 * m**2 * s**2 + 4 * m * s**3 * self.skewness + s**4 * self.kurtosis
        u4 = np.nan_to_num(1 - fourth / 3)
        return Series(self.size, self.x, u4, standard_error(u4))


def of_means(samples: list[Sample], resamples: int, rng: np.random.Generator) -> list[Series]:
    """Repeated means are averaged by their errors. An error of 0 becomes the smallest other."""
    errors = [sample.error for sample in samples if sample.error is not None]
    least = min(np.where(error > 0, error, np.inf).min() for error in errors)
    least = least if np.isfinite(least) else 1e-4 * (np.ptp(samples[-1].y) or 1)
    found = []
    for sample, given in zip(samples, errors, strict=True):
        weights = (least / np.maximum(given, least)) ** 2
        y = sample.average(weights * sample.y) / sample.average(weights)
        error = least / np.sqrt(sample.counts * sample.average(weights))
        noise = error * rng.standard_normal((resamples, len(y)))
        found.append(Series(sample.size, sample.x, np.vstack([y, y + noise]), error))
    return found


def roughness(sizes: list[Series]) -> float:
    """How many times more the means scatter than their errors say.

    It comes from fourth differences, which cancel a smooth trend, of the gap between successive
    sizes, which cancels the steps that all sizes share.
    """
    scores: list[float] = []
    for small, large in pairwise(sizes):
        if len((large := large.within(small)).x) >= 5:
            errors = np.hypot(large.error, np.interp(large.x, small.x, small.error))
            rows = [large.x / np.ptp(large.x), large.y - small.at(large.x)[0], errors]
            x, gap, error = sliding_window_view(rows, 5, axis=1)
            weights = 1 / (x[:, :, None] - x[:, None] + np.eye(5)).prod(2)
            scores += list(np.abs((weights * gap).sum(1)) / np.linalg.norm(weights * error, axis=1))
    return float(np.median(scores) / ndtri(0.75)) if scores else 1.0


def of_trials(sample: Sample, resamples: int, rng: np.random.Generator) -> TrialSeries:
    """The Bayesian bootstrap: each independent group of rows gets a random weight."""
    group = _independent_groups(sample, rng)
    order = np.lexsort((sample.y, group, sample.point))  # so rounding ignores the table's order
    sample, group = sample.only(order), group[order]
    centre = np.array([np.median(y) for y in sample.by_point()])
    unit = np.ptp(sample.y) or 1
    z = (sample.y - centre[sample.point]) / unit  # so that no scale or offset costs digits
    sums = [sparse.csr_array((z**power, (sample.point, group))) for power in range(5)]
    weights = rng.exponential(size=(group.max() + 1, 1 + resamples))
    weights[:, 0] = 1
    total, *others = ((table @ weights).T for table in sums)
    m1, m2, m3, m4 = others / total

    second = m2 - m1**2
    third = m3 - 3 * m1 * m2 + 2 * m1**3
    fourth = m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4
    varies = second > 1e-7 * m2 + 1e-60
    second = np.where(varies, second, 1)
    members = sums[0].toarray()
    groups = np.count_nonzero(members, axis=1)
    scatter = ((sums[1].toarray() - m1[0, :, None] * members) ** 2).sum(1)
    return TrialSeries(
        size=sample.size,
        x=sample.x,
        mean=centre + unit * m1,
        error=unit * np.sqrt(scatter * groups / np.maximum(groups - 1, 1)) / sample.counts,
        trials=sample.counts,
        variance=unit**2 * second * varies,
        skewness=np.where(varies, third / second**1.5, 0),
        kurtosis=np.where(varies, fourth / second**2, 3),
    )


def _independent_groups(sample: Sample, rng: np.random.Generator) -> np.ndarray:
    """For each row, a number that it shares with the rows that it may depend on.

    Those are the rows with its label, at any grid point, or its stretch of a Markov chain.
    """
    starts = (np.cumsum(sample.counts) - sample.counts)[sample.point]
    position = np.arange(len(sample.y)) - starts
    if _is_markov_chain(sample):
        return position * _BLOCKS // sample.counts[sample.point]
    run = sample.label
    if run is None or len(np.unique(run)) < min(FEWEST_TRIALS, sample.counts.max()):
        run = np.empty_like(position)
        run[np.lexsort((sample.y, sample.point))] = np.concatenate(
            [rng.permutation(count) for count in sample.counts]
        )
    run = np.unique(run, return_inverse=True)[1]
    return rng.permutation(run.max() + 1)[run] % _MOST_GROUPS


def _is_markov_chain(sample: Sample) -> bool:
    """Whether successive rows of a grid point are correlated, unless by one label or by sorting."""
    successive = np.diff(sample.point) == 0
    if sample.label is not None and len(np.unique(sample.label)) >= FEWEST_TRIALS:
        successive &= np.diff(sample.label) != 0
    steps = np.diff(sample.y)[successive]
    if (steps >= 0).all() or (steps <= 0).all():
        return False
    deviation = sample.y - sample.average(sample.y)[sample.point]
    deviation = ratio(deviation, np.sqrt(sample.average(deviation**2))[sample.point])
    products = (deviation[1:] * deviation[:-1])[successive]
    return bool(np.nansum(products) > limit.BY_CHANCE * np.sqrt(np.nansum(products**2)))
