"""Systems with the flaws of real sweeps, on which the rule of the diagnosis is also tuned."""

import math
from functools import cache, partial

import numpy as np
from scipy.special import expit, ndtr, softmax

from schelling_fss.studies.calibration import sources
from schelling_fss.studies.calibration.sources import (
    AS_RATIO,
    TINY,
    Model,
    Request,
    Rng,
    Source,
    System,
    critical,
    formula,
    measured,
    ratio,
)

_TO_32, _TO_64, _TO_128 = (8, 12, 16, 24, 32), (12, 16, 24, 32, 64), (8, 16, 32, 64, 128)
_TO_1024, _TO_3200 = (64, 128, 256, 512, 1024), (200, 400, 800, 1600, 3200)
_T_BKT = 0.893


def _oval(side: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """The share of sites that hold one atom of a possible two. The oval's rim binds more."""
    across, up = np.ogrid[-1 : 1 : side * 1j, -1 : 1 : side * 1j]
    land = np.pad(across**2 + (up / 0.6) ** 2 <= 1, 1)
    inner = np.sum(land[2:, 1:-1] & land[:-2, 1:-1] & land[1:-1, 2:] & land[1:-1, :-2])
    single = [softmax([0, mu + 1, 2 * mu])[1] for mu in (x, x + 2.5)]
    return rng.binomial([inner, land.sum() - inner], single, (trials, 2)).sum(1) / land.sum()


def _flattening(side: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """A crossover whose offset and excess slope fade as L^(−1/2)."""
    chance = 0.1 + 0.8 * expit((x - 3 / side**0.5) * (1 + 3 / side**0.5))
    return rng.binomial(side**2, chance, trials) / side**2


def _open_chain(spins: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """|m| of the Ising chain along T. It looks ordered below about T = 2 / ln N."""
    domains = 1 + rng.binomial(spins - 1, expit(-2 / max(x, TINY)), trials)
    first = (domains + 1) // 2  # the domains with the sign of the first spin
    alike = first + rng.binomial(spins - domains, rng.beta(first, domains - first + TINY))
    return np.abs(2 * alike / spins - 1)


def _fixation(people: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """A gene of fitness exp(x) starts in half of all. Runs end at 0 or 1, or after 32 steps."""
    shares = [np.full(trials, 0.5)]
    for _ in range(32):
        weight = shares[-1] * math.exp(x)
        shares.append(rng.binomial(people, weight / (weight + (1 - shares[-1]))) / people)
    return sources.capped_runs(shares[-1], shares[-9], shares[-1] % 1 == 0)


@cache
def _spherical_curve(side: int, dimension: int) -> tuple[np.ndarray, np.ndarray]:
    """K and ξ/L of the periodic spherical model: K is the mean of 1 / (ξ^−2 + Σ (2 − 2 cos k))."""
    line = 2 - 2 * np.cos(2 * np.pi * np.arange(side) / side)
    levels, counts = np.unique(np.round(sum(np.ix_(*[line] * dimension)), 10), return_counts=True)
    ratios = np.geomspace(1e-3, 30, 1000)
    return np.array([counts @ (1 / (levels + (r * side) ** -2)) for r in ratios]), ratios


def _spherical(side: int, x: float, dimension: int) -> float:
    """In three dimensions K_c is a sixth of Watson's integral, and ν is 1. In two there is none."""
    return float(np.interp(x * side**dimension, *_spherical_curve(side, dimension)))


def _bkt(side: int, x: float) -> tuple[float, float]:
    """η with a logarithmic correction, and L/ξ with ln ξ ∝ (T − T_BKT)^(−1/2)."""
    t = max(x / _T_BKT, 0.01)
    vortices = t**6 if t < 1 else 1 + 6 * (t - 1)
    eta = 0.18 * t + 0.07 * vortices * (1 - 2 / (1 + math.log(side)))
    return eta, 5 * side * math.exp(-1.8 / max(x - _T_BKT, TINY) ** 0.5)


def _bkt_order(side: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """|m| of a planar magnet: it falls as L^(−η/2) below T_BKT, and as 1/L above."""
    eta, lengths = _bkt(side, x)
    mean = (1.4 * side) ** (-eta / 2) * (1 + lengths**2 / 6) ** (eta / 4 - 1 / 2)
    shape = (0.2 * eta + 0.47 * lengths**2 / (12 + lengths**2)) ** -2
    return mean * rng.gamma(shape, 1 / shape, trials)


def _bkt_ratio(side: int, x: float) -> float:
    eta, lengths = _bkt(side, x)
    return (7.1 * eta + lengths**2) ** -0.5


def _two_peaks(request: Request) -> Source:
    """A critical point with the exponents of the Baxter–Wu model, and two peaks at every size."""
    side, s = request.size, np.linspace(0.002, 1.5, 1500)
    log_weights = np.log(s) - (7 + 8 / side) * s**2 + 7 * s**4 - 1.2 * s**16
    return sources.tilted(s * side**-0.125 / 1.2, log_weights, side**1.5 * s**4)


def _jump(side: int, x: float, trials: int, rng: Rng, gap: float, slope: float) -> np.ndarray:
    """Two states in two dimensions. The lower has three copies, so the jump shifts as L^−2."""
    upper = rng.random(trials) < expit(gap * x * side**2 - math.log(3))
    mean = 0.4 + 0.2 / side + slope * x + gap * (1 + 2 / side) * upper
    return rng.normal(mean, (0.5 + 0.3 * upper) / side)


_COUPONS = sources.yes_or_no(lambda kinds, x: (-math.expm1(-max(x, 0))) ** kinds)
_SPANNING = sources.yes_or_no(lambda side, x: ndtr(2.2 * (x - 0.6) * side**0.75 + 2.5 / side**0.9))
_SPHERE, _FLAT_SPHERE = (measured(partial(_spherical, dimension=d), 0.15) for d in (3, 2))

MODELS = {
    "oval": Model(formula(_oval), _TO_64, 2, 0, (-6, 4), 0),
    "flattening": Model(formula(_flattening), _TO_128, 2, 0, (-3, 4), 0),
    "coupons": Model(_COUPONS, _TO_3200, 1, 0, (3, 12), 0),
    "open_chain": Model(formula(_open_chain), _TO_1024, 1, 0, (0.18, 0.9), 0),
    "fixation": Model(formula(_fixation), _TO_3200, 1, 0, (-0.35, 0.35), 0),
    "spherical": Model(_SPHERE, _TO_32, 3, 0.252731, (-0.5, 0.7), 1),
    "spherical_2d": Model(_FLAT_SPHERE, _TO_64, 2, 0, (0.3, 1.1), 0),
    "spanning": Model(_SPANNING, _TO_128, 2, 0.6, (-1.2, 1.1), 3 / 4),
    "planar": Model(formula(_bkt_order), _TO_128, 2, _T_BKT, (-0.3, 0.6), 0),
    "planar_length": Model(measured(_bkt_ratio, 0.15), _TO_128, 2, _T_BKT, (-0.25, 0.4), 0),
    "two_peaks": Model(_two_peaks, _TO_64, 2, 0, (-14, 10), 3 / 2),
    "sloping_jump": Model(formula(partial(_jump, gap=0.2, slope=0.8)), _TO_64, 2, 0, (-45, 55), 2),
    "raised_jump": Model(formula(partial(_jump, gap=0.3, slope=0)), _TO_64, 2, 0, (-18, 25), 2),
}

AWKWARD = {
    "oval": System("Adsorption on an oval, a bump", "smooth", "oval"),
    "flattening": System(
        "Planted crossover that flattens", "smooth", "flattening", statistic="mean", rough=True
    ),
    "coupons": System("Coupon collector, complete or not", "drifting", "coupons"),
    "open_chain": System("Open Ising chain along T", "drifting", "open_chain"),
    "spherical_2d": System(
        "Spherical model, 2D, ξ/L", "drifting", "spherical_2d", statistic="mean", options=AS_RATIO
    ),
    "fixation": System("Fixation of a gene, capped", "unsettled", "fixation"),
    "spherical": ratio("Spherical model, 3D, ξ/L", "spherical", 1, statistic="mean"),
    "spanning": ratio("Planted spanning chance", "spanning", 3 / 4, statistic="mean", rough=True),
    "two_peaks": critical("Planted critical point with two peaks", "two_peaks", 3 / 2, 1 / 8),
    "two_peaks_binder": ratio(
        "Two peaks, Binder cumulant", "two_peaks", 3 / 2, statistic="binder_cumulant"
    ),
    "planar": System("Planted BKT, |m|", "bkt", "planar"),
    "planar_length": System(
        "Planted BKT, ξ/L", "bkt", "planar_length", statistic="mean", options=AS_RATIO
    ),
    "sloping_jump": System("Planted jump on a slope", "discontinuous", "sloping_jump"),
    "raised_jump": System(
        "Planted jump from 0.4 to 0.7", "discontinuous", "raised_jump", statistic="mean", rough=True
    ),
}
