"""How a system with a known answer is described, and where its trials come from.

A source is made once for a size, and drawn from often.
A simulated source is a large pool, and a draw is a fresh random sample of that pool.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal, Protocol

import numpy as np
from scipy.special import expit, softmax

from schelling_fss.studies.calibration import exact_models
from schelling_fss.studies.calibration.lattice_models import Chain, Ensemble, Potts

Rng = np.random.Generator
Window = tuple[float, float]
BURN_IN = 0.1  # the share of each chain that is dropped
TINY = 1e-9  # a rate or a chance is kept this far above 0, should advice lead beyond it
_BLOCKS = 10  # of a chain, for the error of its mean
_POOL_POINTS = 241

Sizes = tuple[int, int, int, int, int]
Statistic = Literal["mean", "binder_cumulant", "susceptibility"]
# "drifting": as L grows no transition stays in the window, yet the curves do not converge.
# "unsettled": many trials near x_c were cut short and still drift, so no kind may be named.
Truth = Literal["continuous", "discontinuous", "smooth", "bkt", "drifting", "unsettled"]
AS_RATIO = {"observable": "ratio"}


@dataclass(frozen=True)
class Request:
    """What a source is asked to cover."""

    size: int
    window: Window  # where the transition lies at this size
    reach: Window  # all that a design may ask for
    effort: float  # the share of the full pool to make
    rng: Rng


class Source(Protocol):
    def draw(self, grid: np.ndarray, trials: int, rng: Rng) -> np.ndarray:
        """Trials × grid points: values of y, or the records of `capped_runs`."""


class PottsPool:
    """Chains on a ladder of couplings: long ones in the window, from a hot and a cold start."""

    def __init__(self, request: Request, states: int, dimension: int, field: float, sweeps: int):
        model = Potts(states, request.size, dimension, field)
        centre, rung = np.mean(request.window), 1.2 / math.sqrt(dimension * request.size**dimension)
        lowest, highest = (round((end - centre) / rung) for end in request.reach)
        ladder = centre + rung * np.arange(lowest, highest + 1)
        inside = (request.window[0] < ladder) & (ladder < request.window[1])
        long = max(200, round(request.effort * sweeps / inside.sum() / 2))
        short = max(200, round(request.effort * 1200))
        couplings, chains = [], []
        for coupling, is_inside in zip(ladder, inside, strict=True):
            starts = (True, False) if is_inside else (coupling < centre,)
            length = long if is_inside else short
            for hot in starts:
                chain = model.chain(coupling, length, hot, request.rng)
                chains.append(Chain(*(column[round(BURN_IN * length) :] for column in chain)))
                couplings.append(coupling)
        self.ensemble, self.bonds = Ensemble(couplings, chains), dimension * request.size**dimension
        middle = couplings.index(centre)
        orders = [chain.order for chain in chains[middle : middle + 2]]
        self.hot, self.cold = map(_block_means, orders)
        self.passages = _passages(orders)

    def draw(self, grid: np.ndarray, trials: int, rng: Rng) -> np.ndarray:
        return np.column_stack([self.ensemble.draw(x, trials, rng).order for x in grid])


def _block_means(order: np.ndarray) -> np.ndarray:
    return np.array([block.mean() for block in np.array_split(order, _BLOCKS)])


def _passages(orders: list[np.ndarray]) -> int:
    """How often the chains pass between the lowest and the highest tenth of all their values."""
    low, high = np.quantile(orders, [0.1, 0.9])
    sides = [order[(order <= low) | (order >= high)] > low for order in orders]
    return sum(int(np.count_nonzero(np.diff(side))) for side in sides)


class RunPool:
    """Runs that each serve a whole fine grid. `simulate(grid, runs, rng)` makes them."""

    def __init__(self, request: Request, simulate: Callable[..., np.ndarray], runs: int) -> None:
        spans = [np.linspace(*span, _POOL_POINTS) for span in (request.window, request.reach)]
        self.size, self.grid = request.size, np.unique(spans)
        self.runs = simulate(self.grid, max(200, round(request.effort * runs)), request.rng)

    def draw(self, grid: np.ndarray, trials: int, rng: Rng) -> np.ndarray:
        return self.read(grid, rng.integers(len(self.runs), size=(trials, len(grid))), rng)

    def read(self, grid: np.ndarray, runs: np.ndarray, rng: Rng) -> np.ndarray:
        """Between two points of the fine grid, each is taken with the chance that interpolates."""
        place = np.interp(grid, self.grid, np.arange(len(self.grid)))
        return self.runs[runs, (place + rng.random((len(runs), 1))).astype(int)]


@dataclass(frozen=True)
class Formula:
    """A source that needs no pool: `at(x, trials, rng)` draws from the exact distribution."""

    at: Callable[[float, int, np.random.Generator], np.ndarray]

    def draw(self, grid: np.ndarray, trials: int, rng: Rng) -> np.ndarray:
        return np.column_stack([self.at(x, trials, rng) for x in grid])


def formula(law: Callable[..., np.ndarray]) -> Callable[[Request], Source]:
    """The sources of `law(size, x, trials, rng)`."""
    return lambda request: Formula(partial(law, request.size))


def capped_runs(y: np.ndarray, earlier: np.ndarray, settled: np.ndarray) -> np.ndarray:
    """Records of y, of why each run stopped, and of how far a capped run moved since `earlier`."""
    stop, drift = np.where(settled, "settled", "max_steps"), np.where(settled, 0, y - earlier)
    return np.rec.fromarrays([y, stop, drift], [("y", float), ("stop", "U9"), ("drift", float)])


def measured(mean: Callable[[int, float], float], scatter: float) -> Callable[[Request], Source]:
    """The sources of unbiased estimates of `mean(size, x)`, with a relative `scatter` each."""
    return formula(lambda size, x, trials, rng: mean(size, x) * rng.normal(1, scatter, trials))


def yes_or_no(chance: Callable[[int, float], float]) -> Callable[[Request], Source]:
    """The sources of 1 with the `chance(size, x)`, and else 0."""
    return formula(lambda size, x, trials, rng: 1.0 * (rng.random(trials) < chance(size, x)))


def tilted(values: np.ndarray, log_weights: np.ndarray, conjugate: np.ndarray) -> Source:
    """The values, drawn with the weights exp(log_weights + x × conjugate)."""
    return Formula(
        lambda x, trials, rng: rng.choice(values, trials, p=softmax(log_weights + x * conjugate))
    )


def counted(log_weights: Callable[[int], np.ndarray]) -> Callable[[Request], Source]:
    """The sources of a count from 0 to N with a reward exp(x) each, as a share of N."""

    def source(request: Request) -> Source:
        counts = np.arange(request.size + 1)
        return tilted(counts / request.size, log_weights(request.size), counts)

    return source


def share(
    chances: Callable[[int, float], np.ndarray], power: float = 1
) -> Callable[[Request], Source]:
    """The sources of (n/N)^power, for a count n with the `chances(N, x)`."""

    def law(size: int, x: float, trials: int, rng: Rng) -> np.ndarray:
        p = chances(size, max(x, TINY))
        return (rng.choice(len(p), trials, p=p) / size) ** power

    return formula(law)


def signed(pool: PottsPool) -> Source:
    """The Ising magnetisation with its sign."""
    return Formula(
        lambda x, trials, rng: (
            pool.ensemble.draw(x, trials, rng).order * rng.choice([-1, 1], trials)
        )
    )


def magnitude(pool: PottsPool) -> Source:
    """|m| of the Ising model in a field."""
    return Formula(lambda x, trials, rng: np.abs(pool.ensemble.draw(x, trials, rng).order))


def energy(pool: PottsPool) -> Source:
    """The share of like bonds, which is the twin of the Schelling model's S."""
    return Formula(
        lambda x, trials, rng: pool.ensemble.draw(x, trials, rng).like_bonds / pool.bonds
    )


@dataclass(frozen=True)
class SharedRuns:
    """Every grid point reads the same runs, so that neighbouring points are correlated."""

    pool: RunPool

    def draw(self, grid: np.ndarray, trials: int, rng: Rng) -> np.ndarray:
        return self.pool.read(grid, rng.integers(len(self.pool.runs), size=(trials, 1)), rng)


def has_large_cluster(pool: RunPool) -> Source:
    """Yes or no: is the largest cluster of 2D percolation above a size that scales as it does?"""
    least = 0.55 * pool.size ** (-5 / 48)
    return Formula(
        lambda x, trials, rng: 1.0 * (pool.draw(np.array([x]), trials, rng)[:, 0] > least)
    )


def mean_field(request: Request) -> Source:
    """|m| of the Curie–Weiss model along its coupling."""

    def at(x: float, trials: int, rng: Rng) -> np.ndarray:
        return np.abs(
            exact_models.magnetisations(exact_models.curie_weiss(request.size, x), 0, trials, rng)
        )

    return Formula(at)


def along_field(
    request: Request, magnet: Callable[[int, float], np.ndarray], coupling: float
) -> Source:
    """m of a magnet along its field."""
    log_weights = magnet(request.size, coupling)
    return Formula(lambda x, trials, rng: exact_models.magnetisations(log_weights, x, trials, rng))


def planted_critical(request: Request, a: float, b: float) -> Source:
    """y = L^(−b) (f(u) + g(u) × Gaussian noise), with u = x L^a and f ~ u^(b/a) for large u."""

    def at(x: float, trials: int, rng: Rng) -> np.ndarray:
        u = x * request.size**a
        mean = expit(2 * u) * (1 + np.logaddexp(0, u) ** 2) ** (b / a / 2)
        return request.size**-b * rng.normal(mean, 0.03 + 0.15 / np.cosh(u), trials)

    return Formula(at)


def planted_jump(request: Request, a: float) -> Source:
    """Two states with noise ∝ 1/L. The upper one has the chance expit(x L^a)."""

    def at(x: float, trials: int, rng: Rng) -> np.ndarray:
        upper = rng.random(trials) < expit(x * request.size**a)
        return rng.normal(0.1 + 0.6 * upper, 0.8 / request.size)

    return Formula(at)


def planted_crossover(request: Request, width: float) -> Source:
    """The same sigmoid at every size, with noise ∝ 1/L that peaks where it is steep."""

    def at(x: float, trials: int, rng: Rng) -> np.ndarray:
        mean = expit(x / width)
        return rng.normal(mean, (0.2 + 3 * mean * (1 - mean)) / request.size, trials)

    return Formula(at)


@dataclass(frozen=True)
class Model:
    """A model at five sizes. At size L its transition fills x_c + span / L^shrinking."""

    source: Callable[[Request], Source]
    sizes: Sizes
    dimension: int
    x_c: float
    span: Window
    shrinking: float

    def window(self, size: int) -> Window:
        low, high = (self.x_c + end / size**self.shrinking for end in self.span)
        return low, high


@dataclass(frozen=True)
class System:
    """An observable of a model. Its known exponents serve only for comparison."""

    title: str
    truth: Truth
    model: str
    view: Callable[[Any], Source] = lambda source: source
    exponents: dict[str, float] = field(default_factory=dict)
    limit: bool = False  # it is known to be hard, and is counted apart
    statistic: Statistic | None = None  # if set, a study has only this and its error, no trials
    rough: bool = False  # the errors of that statistic are only rough
    options: dict[str, Any] = field(default_factory=dict)  # what its user would tell `diagnose`

    def __post_init__(self) -> None:
        if self.rough and not self.statistic:
            raise ValueError(f"{self.title}: rough errors need a statistic")


def critical(title: str, model: str, a: float, b: float, **details: Any) -> System:
    return System(title, "continuous", model, exponents={"a": a, "b": b}, **details)


def ratio(title: str, model: str, a: float, **details: Any) -> System:
    """A dimensionless ratio at a critical point."""
    return System(title, "continuous", model, exponents={"a": a}, options=AS_RATIO, **details)
