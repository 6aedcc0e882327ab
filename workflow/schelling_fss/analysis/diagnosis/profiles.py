"""Tests that need only the mean curves and their errors."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from schelling_fss.analysis.diagnosis import words
from schelling_fss.analysis.diagnosis.result import Evidence
from schelling_fss.analysis.diagnosis.words import Doubt, Terms, at_sizes, number
from schelling_fss.analysis.resampling import missing, with_interval

FEWEST_SIZES = 3
FEWEST_POINTS = 5
LEAST_SPAN = 2  # of the largest size over the smallest
LEAP = 0.5  # a grid interval that holds this share of the whole change may hide anything
NOISE = 3.5  # standard errors that the largest of many differences may reach by chance


@dataclass(frozen=True)
class Profile:
    """The mean of one size along its grid."""

    size: float
    x: np.ndarray
    y: np.ndarray
    error: np.ndarray
    noise: np.ndarray  # resamples × points: how each resample differs from y

    @property
    def change(self) -> float:
        return float(np.ptp(self.y))

    @property
    def varies(self) -> bool:
        """Whether the mean changes by more than its noise."""
        rounding = 1e-12 * np.abs(self.y).max()
        margin = NOISE * self.error + rounding
        return bool((self.y - margin).max() > (self.y + margin).min())

    @property
    def steepest(self) -> int:
        """The grid interval with the steepest slope that noise cannot explain."""
        steps = np.abs(np.diff(self.y)) - np.hypot(self.error[1:], self.error[:-1])
        return int((steps / np.diff(self.x)).argmax())

    @property
    def turning_point(self) -> int | None:
        """The top of a hill or the bottom of a valley, if both flanks are substantial."""
        for y in (self.y, -self.y):
            top = int(y.argmax())
            ceiling = y + NOISE * np.hypot(self.error, self.error[top])
            if y[top] - max(ceiling[: top + 1].min(), ceiling[top:].min()) > 0.25 * self.change:
                return top
        return None

    def times(self, factor: float) -> "Profile":
        return Profile(self.size, self.x, factor * self.y, factor * self.error, factor * self.noise)

    def only(self, points: np.ndarray) -> "Profile":
        columns = (self.x, self.y, self.error, self.noise)
        return Profile(self.size, *(column[..., points] for column in columns))


def too_few_sizes(sizes: list[float]) -> list[Doubt]:
    if len(sizes) < FEWEST_SIZES:
        wanted = [sizes[-1] * 2**power for power in range(1, 1 + FEWEST_SIZES - len(sizes))]
        reason = f"a trend with size takes three sizes, and only {at_sizes(sizes)} can be used"
        return [Doubt(reason, f"Add {at_sizes(wanted)}.")]
    if sizes[-1] < LEAST_SPAN * sizes[0]:
        reason = f"the sizes span only a factor of {sizes[-1] / sizes[0]:.2f}"
        return [Doubt(reason, words.larger_sizes(sizes[-1]))]
    return []


def upper_sizes(sizes: list[float]) -> int:
    """The index from which the largest sizes span a factor of 2, or 0 if all span less."""
    return max((i for i, size in enumerate(sizes) if LEAST_SPAN * size <= sizes[-1]), default=0)


def leap(profile: Profile, terms: Terms) -> list[Doubt]:
    """A doubt if most of the change falls between two grid points."""
    steps = np.abs(np.diff(profile.y))
    if steps.max() <= LEAP * profile.change:
        return []
    low, high = profile.x[steps.argmax() :][:2]
    reason = (
        f"at {at_sizes([profile.size])}, {steps.max() / profile.change:.0%} of the change of "
        f"{terms.order} falls between two grid points"
    )
    advice = words.finer_grid(terms, low, high, [profile.size])
    rule = (
        "A step that stays as sharp at every size, however fine the grid, is built into the rules."
    )
    return [Doubt(reason, f"{advice} {rule}")]


class Convergence(NamedTuple):
    """How far the mean of the largest size lies from that of a size half as large."""

    small: Profile  # on the grid of `large`, where they overlap
    large: Profile
    least: float  # these are shares of the whole change of the larger one
    most: float

    def evidence(self, terms: Terms, tolerance: float) -> Evidence:
        sizes, title = at_sizes([self.small.size, self.large.size]), "Convergence of the mean"
        method = f"the largest difference over the whole change, ± {NOISE} standard errors"
        if np.isnan(self.least):
            reason = f"the grids of {sizes} hardly overlap"
            sentence = f"The means cannot be compared: {reason}."
            return words.evidence(title, "undecided", sentence, {"Gap": missing(method, reason)})
        value = np.abs(self.large.y - self.small.y).max() / self.large.change
        return words.evidence(
            title,
            "smooth" if self.least < tolerance else "undecided",
            f"At {sizes}, the means of {terms.order} differ by up to {value:.1%} of their whole "
            f"change; {self.least:.1%} is beyond noise.",
            {"Largest difference": with_interval(value, self.least, self.most, method)},
        )

    def doubts(self, terms: Terms, tolerance: float) -> list[Doubt]:
        sizes = at_sizes([self.small.size, self.large.size])
        if np.isnan(self.least):
            reason = f"the grids of {sizes} hardly overlap"
            return [Doubt(reason, f"Give {sizes} the same grid of {terms.control}.")]
        if self.least >= tolerance:
            reason = f"the mean of {terms.order} still changes with size"
            return [Doubt(reason, words.larger_sizes(self.large.size))]
        return []

    def vanishing(self, terms: Terms, floors: tuple[float, ...]) -> list[Doubt]:
        """A doubt if the mean tends to a floor at one end: no analytic curve does so on a range."""
        shrink = (self.small.size / self.large.size) ** (terms.dimension / 4)
        for end in (0, -1) if len(self.large.x) else ():
            noise = 2 * np.hypot(self.large.error[end], shrink * self.small.error[end])
            for floor in floors:
                small, large = abs(self.small.y[end] - floor), abs(self.large.y[end] - floor)
                if large + noise < shrink * small:
                    x, steepest = self.large.x, self.large.steepest
                    low, high = x[max(steepest - 1, 0)], x[min(steepest + 2, len(x) - 1)]
                    reason = (
                        f"at {terms.control} = {number(x[end], np.ptp(x) / 5)}, {terms.order} dies "
                        "away with size as an order parameter does, so a transition may be missed"
                    )
                    sizes = [self.small.size, self.large.size]
                    return [Doubt(reason, words.finer_grid(terms, low, high, sizes))]
        return []


def converge(profiles: list[Profile]) -> Convergence:
    small, whole = profiles[upper_sizes([profile.size for profile in profiles])], profiles[-1]
    large = whole.only((small.x[0] <= whole.x) & (whole.x <= small.x[-1]))
    y, error = (np.interp(large.x, small.x, column) for column in (small.y, small.error))
    small = Profile(small.size, large.x, y, error, large.noise[:0])
    if len(large.x) < 3 or large.change == 0:
        return Convergence(small.only(np.arange(0)), large.only(np.arange(0)), np.nan, np.nan)
    difference, noise = np.abs(large.y - y), NOISE * np.hypot(large.error, error)
    least, most = max((difference - noise).max(), 0), (difference + noise).max()
    return Convergence(small, large, least / large.change, most / large.change)
