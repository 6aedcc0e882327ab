"""More systems like those that people bring, on which the rule of the diagnosis was tuned."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.special import betainc, expit, gammainc, logsumexp, ndtr, softmax
from scipy.stats import binom

from schelling_fss.studies.calibration import sources
from schelling_fss.studies.calibration.sources import (
    AS_RATIO,
    TINY,
    Model,
    Request,
    Rng,
    RunPool,
    Source,
    System,
    critical,
    formula,
    ratio,
)

_TO_24, _TO_48, _TO_128 = (6, 8, 12, 16, 24), (8, 12, 16, 24, 48), (8, 16, 32, 64, 128)
_TO_256, _TO_640 = (16, 32, 64, 128, 256), (40, 80, 160, 320, 640)
_TO_1600, _TO_8000 = (100, 200, 400, 800, 1600), (500, 1000, 2000, 4000, 8000)


def _pool(simulate: Callable[..., np.ndarray], runs: int) -> Callable[[Request], Source]:
    return lambda request: RunPool(request, partial(simulate, request.size), runs)


def _end_spin(sites: int, grid: np.ndarray, runs: int, rng: Rng) -> np.ndarray:
    """m at the end of a random quantum Ising chain, along the mean of ln h/J (Iglói, Rieger)."""
    walks = rng.normal(0, 0.7, (runs, sites)).cumsum(1)
    return (1 + np.exp(2 * walks) @ np.exp(2 * np.outer(np.arange(1, sites + 1), grid))) ** -0.5


def _gap(sites: int, x: float) -> float:
    """L × the gap of the open Ising chain in a transverse field x. Its z and ν are 1."""
    return 2 * sites * np.linalg.svd(x * np.eye(sites) + np.eye(sites, k=1), compute_uv=False)[-1]


def _kuramoto(count: int, grid: np.ndarray, runs: int, rng: Rng) -> np.ndarray:
    """The largest self-consistent r of oscillators with normal frequencies. K_c is √(8/π)."""
    edges, pull = np.linspace(0, 5, 1001), np.linspace(0.005, 4, 800)  # the pull is K r
    counts = rng.multinomial(count, 2 * np.diff(ndtr(edges)), runs)
    r = counts @ np.sqrt((1 - ((edges[1:, None] - 0.0025) / pull) ** 2).clip(0)) / count
    least = np.minimum.accumulate((pull / (r + TINY))[:, ::-1], axis=1)[:, ::-1]
    return np.array([np.append(0, pull)[row.searchsorted(grid)] for row in least]) / grid


def _spike(rows: int, grid: np.ndarray, runs: int, rng: Rng) -> np.ndarray:
    """The squared overlap of a spike with the top eigenvector of a tridiagonal GOE matrix (BBP)."""
    kept, overlaps = round(6 * rows ** (1 / 3)), []
    for _ in range(runs):
        below = np.diag(np.sqrt(rng.chisquare(rows - np.arange(1, kept))), -1)
        levels, vectors = np.linalg.eigh((np.diag(rng.normal(0, 2**0.5, kept)) + below) / rows**0.5)
        poles = 1 / (levels[-1] + np.geomspace(1e-6, 2, 100)[:, None] - levels)
        green, slope = poles @ vectors[0] ** 2, poles**2 @ vectors[0] ** 2
        overlaps.append(np.interp(grid, 1 / green, green**2 / slope))
    return np.array(overlaps)


def _vector_magnet(side: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """A planted |m| with the exponents and corrections to scaling of the 3D Heisenberg class."""
    s, fading = np.linspace(0.002, 3, 1500), side**-0.78
    u = 1.2 * math.expm1(x - 0.693) * side**1.406 - 1.5 * fading
    mass = np.logaddexp(0, -u) ** 1.396 - np.logaddexp(0, u + 1) ** 1.476
    m = 0.9 * s * side**-0.519 * (1 - 0.15 * fading)
    return rng.choice(m, trials, p=softmax(2 * np.log(s) - mass * s**2 - s**6))


def _critical_fluid(request: Request) -> Source:
    """The density along μ at T_c, from Tsypin and Blöte's two-peaked law of the 3D Ising class."""
    side, s = request.size, np.linspace(-2.5, 2.5, 1500)
    density = 0.32 + 0.3 * s * side**-0.518 + 0.03 * s**2 * side**-1.036
    return sources.tilted(density, -((s**2 - 1) ** 2) * (0.158 * s**2 + 0.776), side**3 * density)


def _pruned(staying: np.ndarray, rounds: int, trials: int, rng: Rng) -> list[np.ndarray]:
    """The counts in each round, if a part stays with the chance `staying[parts that are left]`."""
    counts, before = [np.full(trials, len(staying) - 1)], np.ones(trials)
    while len(counts) <= rounds and (len(counts) < 2 or (counts[-1] != counts[-2]).any()):
        now = staying[counts[-1]]
        counts.append(counts[-1] - rng.binomial(counts[-1], 1 - now / before.clip(TINY**2)))
        before = now
    return counts


def _core(nodes: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """The nodes of a directed random graph that keep two inputs, along the mean degree."""
    staying = gammainc(2, max(x, 0) * np.linspace(0, 1, nodes + 1))
    return _pruned(staying, nodes, trials, rng)[-1] / nodes


def _decoder(bits: int, x: float, n: int, rng: Rng) -> np.ndarray:
    """The erased messages of a (3, 6) parity-check code in mean field, after at most 12 rounds."""
    counts = _pruned(np.clip(x, 0, 1) * (1 - np.linspace(1, 0, bits + 1) ** 5) ** 2, 12, n, rng)
    settled = (counts[-1] == counts[-2]) | (counts[-1] == 0)
    return sources.capped_runs(counts[-1] / bits, counts[-4:][0] / bits, settled)


def _open_road(sites: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """The density of the open TASEP along its entry rate, in domain-wall theory. Exits are 0.3."""
    entry = np.clip(x, TINY, 0.5)
    chances = softmax(np.arange(sites + 1) * math.log(entry * (1 - entry) / 0.21))
    jammed = rng.choice(sites + 1, trials, p=chances)
    return (rng.binomial(jammed, 0.7) + rng.binomial(sites - jammed, entry)) / sites


def _allostery(units: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """Monod, Wyman and Changeux's saturation along ln concentration. All units switch together."""
    gain = np.logaddexp(0, x + 0.7) - np.logaddexp(0, x - 0.7) - 0.7
    relaxed = rng.random(trials) < expit(units * gain)
    return rng.binomial(units, expit(x + np.where(relaxed, 0.7, -0.7))) / units


def _walled_jump(side: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """A planted jump in three dimensions. Walls shift it as 1/L, and it narrows as L^−3."""
    ordered = rng.random(trials) < expit(0.5 * (x - 0.05 / side) * side**3)
    order = rng.normal(0, 1.2 * side**-1.5, (2, trials))
    return np.hypot(order[0] + ordered * (0.55 - 0.6 / side + x), order[1])


def _strip(length: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """Adsorption on a strip that widens as √L. The two outer rows bind three atoms at a time."""
    rows = round(1.5 * length**0.5)
    filled = rng.binomial([2 * length, (rows - 2) * length], expit([3 * x + 2, x]), (trials, 2))
    return filled.sum(1) / (rows * length)


def _porous(side: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """A planted crossover that random holes blur and delay. Their share falls as L^−0.6."""
    holes = rng.poisson(side**1.4, trials) / side**2
    return rng.binomial(side**2, ndtr((x - 2 * holes) / (1 + holes))) / side**2


def _aloha(stations: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """The share of 20 N slots in which just one station sends, along the load."""
    alone = binom.pmf(1, stations, np.clip(x / stations, 0, 1))
    return rng.binomial(20 * stations, alone, trials) / (20 * stations)


def _helix(links: int) -> np.ndarray:
    """ln of the weight of each number of helical links, by Zimm and Bragg with σ = 0.02."""
    k, runs = np.arange(1, links + 1)[:, None], np.arange(1, links // 2 + 2)
    ways = binom.logpmf(runs - 1, k - 1, 0.5) + binom.logpmf(runs, links - k + 1, 0.5)
    return np.append(0, logsumexp(ways + links * math.log(2) + runs * math.log(0.02), axis=1))


def _vortex_flow(side: int, x: float) -> tuple[float, float, float]:
    """The stiffness K, η and |m| at the scale L by Kosterlitz's flow, from K = 1/T."""
    k, step = 1 / max(x, 0.1), math.log(side) / 200
    fugacity, m, eta = math.exp(-(math.pi**2) * k / 2), 0.9, 0.0
    for _ in range(200):
        fugacity *= math.exp((2 - math.pi * k) * step / 2)
        k = 1 / (1 / k + 4 * math.pi**3 * fugacity**2 * step)
        fugacity *= math.exp((2 - math.pi * k) * step / 2)
        eta = 1 / math.hypot(2 * math.pi * k, 0.5)
        m *= math.exp(-eta * step / 2)
    return k, eta, m


def _film_order(side: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    _, eta, m = _vortex_flow(side, x)
    return m * rng.weibull(4 / eta, trials) / math.gamma(1 + eta / 4)


def _rumour(people: int, grid: np.ndarray, runs: int, rng: Rng) -> np.ndarray:
    """The share that a rumour from one person has reached, along time. It takes about ln N."""
    told = np.arange(1, people)
    times = rng.exponential(people / (told * (people - told)), (runs, people - 1)).cumsum(1)
    return (1 + np.array([row.searchsorted(grid) for row in times])) / people


def _bootstrap(side: int, grid: np.ndarray, runs: int, rng: Rng) -> np.ndarray:
    """The share of a torus that fills, if two full neighbours fill a site. The threshold falls as
    1 / ln L (Aizenman and Lebowitz). Each site keeps the least density that fills it, in 1/1000.
    """
    shares = []
    for _ in range(runs // 50):
        least = rng.integers(1000, size=(side, side, 50)).clip(0, 255).astype(np.uint8)
        last = np.zeros_like(least)
        while not np.array_equal(least, last):
            a, b, c, d = (np.roll(least, step, axis) for step in (1, -1) for axis in (0, 1))
            pair = np.minimum(np.maximum(a, b), np.maximum(c, d))
            across = np.maximum(np.minimum(a, b), np.minimum(c, d))
            last, least = least, np.minimum(least, np.minimum(pair, across))
        filled = [np.bincount(run, minlength=256).cumsum() for run in least.reshape(-1, 50).T]
        shares += [np.interp(1000 * grid, np.arange(1, 257), run) / side**2 for run in filled]
    return np.array(shares)


def _wire(sites: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """The transmission of Anderson's chain at the energy 1. Any disorder x localises it."""
    wave = np.exp(1j * np.pi / 3)
    last, now = np.full(trials, wave), np.ones(trials, complex)
    for _ in range(sites):
        last, now = now, (1 - x * (rng.random(trials) - 0.5)) * now - last
    return 3 / np.abs(last - now / wave) ** 2


# Cover's count of the dichotomies of xN points that a perceptron with a threshold can learn.
_LEARNABLE = sources.yes_or_no(lambda n, x: betainc(max(x * n - n - 1, TINY), n + 1, 0.5))
_STIFFNESS = formula(lambda side, x, n, rng: rng.normal(_vortex_flow(side, x)[0], 0.25, n))
_T_FILM = 1.3372  # the flow starts on its separatrix, 2/πK + ln(πK/2) = 1 + 2π² fugacity²

MODELS = {
    "end_spin": Model(_pool(_end_spin, 8000), _TO_256, 1, 0, (-2.5, 1.5), 1 / 2),
    "gap": Model(sources.measured(_gap, 0.1), _TO_128, 2, 1, (-2.5, 2.5), 1),
    "kuramoto": Model(_pool(_kuramoto, 4000), _TO_8000, 1, (8 / np.pi) ** 0.5, (-4, 5), 2 / 5),
    "spike": Model(_pool(_spike, 2000), _TO_1600, 1, 1, (-2.5, 4), 1 / 3),
    "vector_magnet": Model(formula(_vector_magnet), _TO_48, 3, 0.693, (-4, 4), 1.406),
    "critical_fluid": Model(_critical_fluid, _TO_24, 3, 0, (-18, 18), 2.482),
    "perceptron": Model(_LEARNABLE, _TO_256, 1, 2, (-3.6, 5), 1 / 2),
    "core": Model(formula(_core), _TO_1600, 1, 3.350919, (-9, 9), 1 / 2),
    "open_road": Model(formula(_open_road), _TO_640, 1, 0.3, (-6, 7), 1),
    "allostery": Model(formula(_allostery), _TO_640, 1, 0, (-22, 22), 1),
    "walled_jump": Model(formula(_walled_jump), (6, 8, 10, 12, 16), 3, 0, (-1.5, 2.5), 2),
    "strip": Model(formula(_strip), _TO_256, 2, 0, (-3.5, 3.5), 0),
    "porous": Model(formula(_porous), _TO_128, 2, 0, (-2.5, 3.5), 0),
    "aloha": Model(formula(_aloha), (5, 10, 20, 40, 80), 1, 0, (0.1, 4), 0),
    "helix": Model(sources.counted(_helix), _TO_640, 1, 0, (-0.8, 0.9), 0),
    "film": Model(formula(_film_order), _TO_256, 2, _T_FILM, (-0.45, 0.75), 0),
    "film_stiffness": Model(_STIFFNESS, _TO_256, 2, _T_FILM, (-0.35, 0.65), 0),
    "rumour": Model(_pool(_rumour, 4000), _TO_1600, 1, 0, (1, 13), 0),
    "bootstrap": Model(_pool(_bootstrap, 3000), _TO_48, 2, 0, (0.02, 0.22), 0),
    "wire": Model(formula(_wire), _TO_256, 1, 0, (0.4, 3), 0),
    "decoder": Model(formula(_decoder), _TO_8000, 1, 0.4294, (-0.1, 0.08), 0),
}

VARIED = {
    "end_spin": critical("Random quantum Ising chain, end spin", "end_spin", 1 / 2, 1 / 2),
    "gap": ratio("Quantum Ising chain, L × gap", "gap", 1, statistic="mean"),
    "kuramoto": critical("Kuramoto's oscillators", "kuramoto", 2 / 5, 1 / 5),
    "spike": critical("Spiked random matrix", "spike", 1 / 3, 1 / 3),
    "vector": critical(
        "Planted Heisenberg, |m|", "vector_magnet", 1.406, 0.519, statistic="mean", rough=True
    ),
    "vector_binder": ratio(
        "Planted Heisenberg, Binder cumulant", "vector_magnet", 1.406, statistic="binder_cumulant"
    ),
    "vector_susceptibility": critical(
        "Planted Heisenberg, χ", "vector_magnet", 1.406, -1.962, statistic="susceptibility"
    ),
    "critical_fluid": critical("Critical fluid along μ", "critical_fluid", 2.482, 0.518),
    "perceptron": ratio("Perceptron, learnable or not", "perceptron", 1 / 2),
    "core": System("Core of a directed graph", "discontinuous", "core"),
    "open_road": System("Open TASEP, density", "discontinuous", "open_road"),
    "allostery": System(
        "Allosteric switch", "discontinuous", "allostery", statistic="mean", rough=True
    ),
    "walled_jump": System("Planted jump between walls", "discontinuous", "walled_jump"),
    "strip": System("Adsorption on a widening strip", "smooth", "strip"),
    "porous": System(
        "Planted crossover with holes", "smooth", "porous", statistic="mean", rough=True
    ),
    "aloha": System("Slotted ALOHA, throughput", "smooth", "aloha"),
    "helix": System("Helix and coil", "smooth", "helix"),
    "film": System("Kosterlitz's flow, |m|", "bkt", "film"),
    "film_stiffness": System("Kosterlitz's flow, stiffness", "bkt", "film_stiffness"),
    "rumour": System("Rumour along time", "drifting", "rumour"),
    "bootstrap": System("Bootstrap percolation", "drifting", "bootstrap"),
    "wire": System("Anderson's chain, transmission", "drifting", "wire", options=AS_RATIO),
    "decoder": System("Erasure decoder, capped", "unsettled", "decoder"),
}
