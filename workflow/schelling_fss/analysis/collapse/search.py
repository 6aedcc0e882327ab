"""The search for the best collapse, whichever way the master curve is made.

Quality alone cannot lead it. Sizes that barely overlap, or a window that holds only a flat tail,
fit any master curve well. So optima are found and ranked with the help of `mismatch`, which asks
whether successive sizes have the same *shape*.
"""

from itertools import pairwise
from typing import NamedTuple, Protocol, Self

import numpy as np
from scipy.ndimage import minimum_filter

from schelling_fss.analysis.collapse.problem import OFFSET, X_C, A, B, CollapseError, Problem, Range
from schelling_fss.analysis.collapse.result import Master, Scaled

EVERYWHERE = (-np.inf, np.inf)
_PROBES = np.linspace(0, 1, 24)  # where two curves are compared, across their overlap
_SCANNED_PLACES = 40
_SCANNED_A = np.array([0, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 1, 1.2, 1.45, 1.7, 2, 2.5, 3, 4])
_MOST_GUESSES = 3
_RIVAL = 3  # a guess is followed up if its mismatch is within this factor of the least
_HOPS = ((1.3, 0.15), (1.8, 0.3))  # further guesses of a, as a factor and a step from the best
_SIMPLE = 12  # coefficients
_CLEARLY_BETTER = 6  # in χ²
_MOST_ROUNDS = 8


class Mismatch(NamedTuple):
    score: np.ndarray  # from 0 for the same shape to 1 for none in common
    b: np.ndarray  # this and the next align the curves best
    offset: np.ndarray


class MasterCurveFit(Protocol):
    """A master curve through the points `used`, at given parameters."""

    @property
    def parameters(self) -> np.ndarray: ...
    @property
    def used(self) -> np.ndarray: ...
    @property
    def quality(self) -> float: ...
    @property
    def terms(self) -> int:
        """How many coefficients the master curve has."""

    @classmethod
    def at(cls, problem: Problem, parameters: np.ndarray) -> Self | None:
        """The fit to the points in the window; None if they are too few."""

    def descend(self) -> Self:
        """The nearest optimum for the same points."""

    def stiffened(self) -> Self:
        """The fit with a master curve that cannot follow details."""

    def refine(self) -> Self:
        """A closer search of the same points, for the optimum that has won."""

    def resample(self) -> tuple[np.ndarray, np.ndarray]:
        """The parameters of each resample, and the quality that its noise alone would give."""

    def picture(self) -> tuple[Scaled, Master]: ...


def best_fit(
    method: type[MasterCurveFit], problem: Problem, start: np.ndarray | None
) -> MasterCurveFit:
    """The best optimum among those near the scan's guesses, near each other, and near the start."""
    guesses = scan(problem)
    optima = _optima(method, problem, guesses)
    others = _second_guesses(problem, _best(problem, optima) if optima else None, guesses[0])
    if start is not None:
        start = _with(start, OFFSET, guesses[0][OFFSET])
        others.append(start)
    optima += _optima(method, problem, others)
    if not optima:
        advice = "add points" if problem.window == EVERYWHERE else "widen window"
        raise CollapseError(f"too few points of different sizes overlap: {advice}")
    best = _best(problem, optima).refine()
    first = None if start is None else method.at(problem, start)
    if first and first.quality < best.quality and _comparable(problem, first, best):
        return first.descend().refine()
    return best


def _second_guesses(
    problem: Problem, best: MasterCurveFit | None, first: np.ndarray
) -> list[np.ndarray]:
    """Where else to look, unless a simple curve already fits.

    A flexible curve bends to wrong exponents, and on a coarse grid the scan favours a small a.
    """
    if best and best.quality < 1.5 and best.terms <= _SIMPLE:
        return []
    found = best.parameters if best else first
    hops = [_with(found, A, factor * found[A] + step) for factor, step in _HOPS]
    stiff = [best.stiffened().descend().parameters] if best else []
    return stiff + hops if problem.free[A] else stiff


def _with(parameters: np.ndarray, index: int, value: float) -> np.ndarray:
    return np.where(np.arange(len(parameters)) == index, value, parameters)


def _optima(
    method: type[MasterCurveFit], problem: Problem, guesses: list[np.ndarray]
) -> list[MasterCurveFit]:
    return [fit for guess in guesses if (fit := settle(method, problem, problem.clip(guess)))]


def _best(problem: Problem, optima: list[MasterCurveFit]) -> MasterCurveFit:
    """The fit of least cost, with a charge for a mismatch far above the least."""
    mismatches = np.array([_mismatch_of(problem, fit) for fit in optima])
    charges = np.log(np.maximum(mismatches / (_RIVAL * mismatches.min()), 1))
    costs = charges + [_cost(fit) for fit in optima]
    # Most guesses end at one optimum. Taking the first of equals keeps it free of the start.
    margin = _CLEARLY_BETTER / len(optima[costs.argmin()].used)
    return optima[np.argmax(costs <= costs.min() + margin)]


def _cost(fit: MasterCurveFit) -> float:
    """Penalised −2 ln(likelihood) for each point, if the errors may be too small by any factor."""
    misfit = np.log(fit.quality) if fit.quality > 1 else fit.quality - 1
    return misfit + 2 * fit.terms / len(fit.used)


def settle(
    method: type[MasterCurveFit], problem: Problem, guess: np.ndarray
) -> MasterCurveFit | None:
    """Descend with the window's points held, then renew them, until nothing changes.

    A free search would lower the quality by pushing unlucky points out of the window. If the rounds
    never agree, the best of them is taken.
    """
    visited: list[MasterCurveFit] = []
    while len(visited) < _MOST_ROUNDS and (before := method.at(problem, guess)):
        visited.append(before)
        fit = before.descend()
        guess = fit.parameters
        # A master curve that was chosen far from the optimum is chosen again.
        was_near = before.quality <= 1.1 * max(fit.quality, 0.1)
        inside = problem.in_window(guess)
        if was_near and any(np.array_equal(inside, earlier.used) for earlier in visited):
            return fit
    return min(visited[1:], key=_cost) if len(visited) == _MOST_ROUNDS else None


def scan(problem: Problem) -> list[np.ndarray]:
    """The best local minima of the mismatch on a grid of x_c and a."""
    points = problem.points
    levels = np.linspace(0, 1, _SCANNED_PLACES)
    largest = points.x[points.curves()[-1]]
    places = np.concatenate([np.quantile(points.x, levels[::2]), np.quantile(largest, levels)])
    x_c, a = np.meshgrid(
        np.unique(places.clip(problem.low[X_C], problem.high[X_C])),
        np.unique(_SCANNED_A.clip(problem.low[A], problem.high[A])),
    )
    score, b, offset = mismatch(problem, x_c, a)
    lowest = (score == minimum_filter(score, 3)) & (score <= _RIVAL * score.min())
    guesses = np.stack([x_c, a, b, offset, np.ones_like(a)], axis=-1)[lowest]
    # At a = 0 every x_c gives the same score, and one of them is enough.
    _, order = np.unique(score[lowest].astype(np.float32), return_index=True)
    return list(problem.clip(guesses[order[:_MOST_GUESSES]]))


def mismatch(problem: Problem, x_c: np.ndarray, a: np.ndarray) -> Mismatch:
    """How far successive sizes differ in shape, at each x_c and a.

    With a window, it is the geometric mean of the values inside the window and everywhere.
    """
    whole = _mismatch_within(problem, x_c, a, EVERYWHERE)
    if problem.window == EVERYWHERE:
        return whole
    inside = _mismatch_within(problem, x_c, a, problem.window)
    return whole._replace(score=np.sqrt(whole.score * inside.score))


def _mismatch_within(problem: Problem, x_c: np.ndarray, a: np.ndarray, window: Range) -> Mismatch:
    """The squared distance of two curves over their variance, averaged over pairs of sizes."""
    pairs = list(pairwise(problem.points.curves()))
    probed = [_probe(problem, pair, x_c, a, window) for pair in pairs]
    y, variance, overlaps = (np.array(part) for part in zip(*probed, strict=True))
    steps = np.diff(np.log([problem.points.size[[p.start, q.start]] for p, q in pairs]))
    steps = steps.reshape(-1, *[1] * x_c.ndim)

    # b follows from the heights of the curves, or from their spreads if the offset is unknown.
    zero = y.mean(-1, keepdims=True) if problem.free[OFFSET] else problem.low[OFFSET]
    power = ((y - zero) ** 2).mean(-1) + variance
    falls = np.log(power[:, 0] / power[:, 1]) / 2
    b = _slope(overlaps * steps, falls).clip(problem.low[B], problem.high[B])
    factor = np.exp(b * steps)
    gaps = y[:, 0].mean(-1) - y[:, 1].mean(-1) * factor
    offset = _slope(overlaps * (1 - factor), gaps).clip(problem.low[OFFSET], problem.high[OFFSET])

    y -= offset[..., None]
    small, large = y[:, 0], y[:, 1] * factor[..., None]
    noise = variance[:, 0] + variance[:, 1] * factor**2
    distance = ((small - large) ** 2).mean(-1) + noise
    share = distance / (distance + small.var(-1) + large.var(-1))
    return Mismatch(np.where(overlaps, share, 1).mean(0), b, offset)


def _slope(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Least squares through the origin, along the first axis; 0 where x is."""
    return (x * y).sum(0) / np.maximum((x**2).sum(0), 1e-24)


def _probe(
    problem: Problem, pair: tuple[slice, slice], x_c: np.ndarray, a: np.ndarray, window: Range
) -> tuple[list[np.ndarray], list[np.ndarray], np.ndarray]:
    """Two curves interpolated across their overlap, their mean squared errors, and if it exists."""
    points = problem.points
    stretches = [points.size[rows.start] ** a for rows in pair]
    low, high = np.full(x_c.shape, window[0]), np.full(x_c.shape, window[1])
    for rows, stretch in zip(pair, stretches, strict=True):
        low = np.maximum(low, (points.x[rows][0] - x_c) * stretch)
        high = np.minimum(high, (points.x[rows][-1] - x_c) * stretch)
    u = low[..., None] + (high - low)[..., None] * _PROBES
    values, variances = [], []
    for rows, stretch in zip(pair, stretches, strict=True):
        x = x_c[..., None] + u / stretch[..., None]
        values.append(np.interp(x, points.x[rows], points.y[rows]))
        variances.append(np.interp(x[..., ::4], points.x[rows], points.error[rows] ** 2).mean(-1))
    return values, variances, low < high


def _mismatch_of(problem: Problem, fit: MasterCurveFit) -> float:
    return mismatch(problem, fit.parameters[[X_C]], fit.parameters[[A]]).score.item()


def _comparable(problem: Problem, fit: MasterCurveFit, best: MasterCurveFit) -> bool:
    """Whether the quality of `fit` speaks of much the same points, overlap and curve."""
    shared = len(np.intersect1d(fit.used, best.used)) / len(np.union1d(fit.used, best.used))
    overlaps = _mismatch_of(problem, fit) <= _RIVAL * _mismatch_of(problem, best)
    return shared >= 0.75 and overlaps and fit.terms <= 1.25 * best.terms + 3
