"""Systems that played no part in the design of the diagnosis. They give its out-of-sample rates."""

import math
from collections.abc import Callable
from functools import cache, partial

import numpy as np
from scipy.linalg import eigh_tridiagonal
from scipy.optimize import brentq
from scipy.spatial import KDTree
from scipy.special import expit, i0, softmax

from schelling_fss.studies.calibration import sources
from schelling_fss.studies.calibration.lattice_models import largest_clusters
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

_TO_48, _TO_64, _TO_128 = (8, 12, 16, 24, 48), (8, 12, 20, 32, 64), (8, 16, 32, 64, 128)
_TO_512, _TO_2048 = (32, 64, 128, 256, 512), (128, 256, 512, 1024, 2048)
_TO_1600, _TO_16000 = (100, 200, 400, 800, 1600), (1000, 2000, 4000, 8000, 16000)


def _pool(run: Callable[..., np.ndarray], runs: int) -> Callable[[Request], Source]:
    def simulate(size: int, grid: np.ndarray, count: int, rng: Rng) -> np.ndarray:
        return np.array([run(size, grid, rng) for _ in range(count)])

    return lambda request: RunPool(request, partial(simulate, request.size), runs)


def _balanced(odds: np.ndarray, trials: int, rng: Rng) -> np.ndarray:
    """Draws of n/N from a steady birth–death chain, in which P(n + 1) / P(n) is `odds[n]`."""
    chances = softmax(np.append(0, np.log(odds.clip(TINY**2)).cumsum()))
    return rng.choice(len(chances), trials, p=chances) / len(odds)


def _condensate(atoms: int, x: float, trials: int, rng: Rng, dimension: int) -> np.ndarray:
    """N₀/N of ideal bosons on a torus, along ρλ^d. It rises at ζ(3/2) in 3D, near ln N in 2D."""
    k = np.arange(1, atoms + 1)  # the lengths of exchange cycles
    t = k * (np.clip(x, 0.01, 500) / atoms) ** (2 / dimension)
    theta = 1 + 2 * np.exp(-np.pi * np.outer([1, 4], np.maximum(t, 1 / t))).sum(0)
    excited = (theta / np.minimum(t, 1) ** 0.5) ** dimension - 1
    outside = min(atoms, excited.sum() - 1e-6)  # μ centres the transform on the counts that matter
    mu = brentq(lambda mu: excited @ np.exp(mu * k) - outside, -30, 0)
    cycles = np.fft.rfft(np.append(0, excited * np.exp(mu * k) / k), 4 * atoms)
    ways = np.fft.irfft(np.exp(cycles - cycles[0]))[atoms::-1].clip(TINY**3)
    return rng.choice(atoms + 1, trials, p=softmax(np.log(ways) + mu * np.append(0, k))) / atoms


def _lipkin(spins: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """|m| in the Lipkin–Meshkov–Glick ground state, along the field."""
    m, n = np.linspace(-1, 1, spins + 1), np.arange(spins)
    flips = -x * np.sqrt((n + 1) * (spins - n))
    _, state = eigh_tridiagonal(-spins * m**2 / 2, flips, select="i", select_range=(0, 0))
    return np.abs(rng.choice(m, trials, p=state[:, 0] ** 2))


def _discs(side: int, grid: np.ndarray, rng: Rng) -> np.ndarray:
    """The largest cluster of L² discs on a torus, along their area."""
    centres, diameters = side * rng.random((side**2, 2)), np.sqrt(4 / np.pi * grid.clip(0))
    pairs = KDTree(centres, boxsize=side).query_pairs(diameters[-1], output_type="ndarray")
    apart = np.abs(centres.take(pairs[:, 0], 0) - centres.take(pairs[:, 1], 0))
    lengths = np.sqrt(np.minimum(apart, side - apart) ** 2 @ np.ones(2))
    order = lengths.argsort()
    return largest_clusters(side**2, pairs[order], lengths[order].searchsorted(diameters)) / side**2


def _voters(people: int, x: float, trials: int, rng: Rng, panel: int) -> np.ndarray:
    """|m| of the q-voter model along its independence. It jumps if q > 5."""
    n, noise = np.arange(people), np.clip(x, TINY, 1)
    gains = (people - n) * (noise / 2 + (1 - noise) * (n / (people - 1)) ** panel)
    return np.abs(2 * _balanced(gains / gains[::-1], trials, rng) - 1)


def _dyson(spins: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """|m| of Dyson's hierarchical magnet with c = 2^(1/3), along the coupling."""

    @cache
    def block(n: int) -> np.ndarray:
        ways = np.convolve(block(n // 2), block(n - n // 2)) if n > 1 else np.ones(2)
        energy = (n > 1) * n ** (1 / 3) * np.linspace(-1, 1, n + 1) ** 2 / 2
        return softmax(np.log(ways.clip(1e-100)) + x * energy).clip(1e-100)

    return np.abs(2 * rng.choice(spins + 1, trials, p=block(spins)) / spins - 1)


def _ecosystem(species: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """Is May's community stable, with symmetric couplings x/√N? The law is Tracy and Widom's."""
    edge, pivot, stable = species**0.5 / max(x, TINY), np.full(trials, np.inf), np.ones(trials)
    for row in range(min(species, round(5 * species ** (1 / 3)))):  # Sturm's test, tridiagonal
        pivot = edge - rng.normal(0, 2**0.5, trials) - rng.chisquare(species - row, trials) / pivot
        stable *= pivot > 0
    return stable


def _cylinder(width: int, x: float) -> float:
    """L/ξ of Onsager's cylinder along T, with bonds of 1 along it and 2 around it."""
    dual, around = -math.log(math.tanh(1 / max(x, 0.2))), 4 / max(x, 0.2)
    waves = 1 - np.cos(np.pi * np.arange(2 * width) / width)
    gamma = np.arccosh(math.cosh(dual - around) + math.sinh(dual) * math.sinh(around) * waves)
    return width * max((gamma[1::2].sum() - gamma[2::2].sum() + dual - around) / 2, TINY)


def _nematic(request: Request) -> Source:
    """S of Maier and Saupe's rods along T, from the exact law of their molecular field."""
    r, s, u = np.ix_(np.linspace(0.004, 5, 600), np.arange(0.5, 16) / 16, np.arange(0.5, 400) / 400)
    angle, p2 = np.pi / 3 * s**2, 1.5 * u**2 - 0.5  # the angle measures biaxiality
    rod = np.exp(r * np.cos(angle) * p2) * i0(r * np.sin(angle) * (1 - p2) / 3**0.5)
    z, cost = rod.mean(2).ravel(), np.repeat(request.size * r**2 / 2, s.size)
    log_weights = np.log(r**4 * s * np.sin(3 * angle)).ravel() + request.size * np.log(z)
    return sources.tilted(np.mean(rod * p2, 2).ravel() / z, log_weights, -cost)


def _bundle(fibres: int, grid: np.ndarray, rng: Rng) -> np.ndarray:
    """The intact share of Daniels's bundle of uniform strengths. It falls from 1/2 to 0 at 1/4."""
    borne = np.sort(rng.random(fibres)) * np.arange(fibres, 0, -1) / fibres
    return 1 - np.maximum.accumulate(borne).searchsorted(grid) / fibres


def _peeled(links: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """The height of a chain that a force peels off a wall. A bound link has the weight 3/2."""
    free = np.rint(links * _balanced(np.full(links, math.cosh(x) / 1.5), trials, rng)).astype(int)
    return (2 * rng.binomial(free, expit(2 * x)) - free) / links


def _ring_deposit(side: int, grid: np.ndarray, rng: Rng) -> np.ndarray:
    """The cover of an annulus along ln time, if atoms stick for good, but never side by side."""
    radius = np.hypot(*np.ogrid[-1 : 1 : (side + 2) * 1j, -1 : 1 : (side + 2) * 1j]).ravel()
    land, steps = (radius > 0.35) & (radius < 0.999), np.array([[1], [-1], [side + 2], [-side - 2]])
    waiting, times = np.where(land, rng.exponential(size=land.size), np.inf), []
    while len(free := np.flatnonzero(waiting < np.inf)):
        first = free[waiting[free] <= waiting[free + steps].min(0)]
        times.append(waiting[first])
        waiting[first] = waiting[first + steps] = np.inf
    return np.sort(np.log(np.concatenate(times))).searchsorted(grid) / land.sum()


def _schottky(side: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """E/T of ions with a triplet above a singlet, along T. Its variance is the specific heat."""
    gap = 1 / max(x, 0.02)
    return gap * rng.binomial(side**3, expit(math.log(3) - gap), trials) / side**3


def _dimers(sites: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """The paired share of a complete graph along ln activity. It is analytic (Heilmann, Lieb)."""
    free = np.arange(sites, 1, -2)
    return _balanced(math.exp(x) * free * (free - 1) / (sites * (sites - free + 2)), trials, rng)


def _titration(hosts: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """The bound share along the ligands per host. Dissociation rounds the knee at 1."""
    n = np.arange(hosts)
    return _balanced((hosts - n) * (x * hosts - n) / (0.03 * hosts * (n + 1)), trials, rng)


def _hexatic(side: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """A planted |ψ₆| along the density: skewed spin waves within ξ, and random patches beyond."""
    rounding = 1 / math.log(3 * side) ** 2
    above, below = np.sqrt(rounding * np.logaddexp(0, np.array([x - 0.7, 0.7 - x]) * 10 / rounding))
    eta, patches = 0.25 / (1 + 0.8 * above), 1 + (side * math.exp(-1.6 / (below + TINY))) ** 2
    order = 0.9 * (side**2 / patches) ** (-eta / 4) * rng.gamma(3, 1 / 3, trials) ** (eta / 3)
    noise = rng.normal(0, ((1 - 1 / patches) / 2) ** 0.5, (2, trials))
    return order * np.hypot(patches**-0.5 + noise[0], noise[1]) / patches**0.5


def _xxz(sites: int, x: float) -> float:
    """L × the spin gap of the XXZ ring along Δ, from Yang and Yang's Bethe equations."""
    pairs, delta, energies = sites // 2, max(x, -0.5), []
    for down in (pairs, pairs - 1):
        free = np.pi * (np.arange(down) - (down - 1) / 2) / pairs
        k = free * min(1, 2 - 2 * math.acos(min(delta, 1)) / np.pi)
        for _ in range(8):  # Newton's steps
            c, s = np.cos(k / 2), np.sin(k / 2)
            top = delta * (np.outer(s, c) - np.outer(c, s))
            base = (delta + 1) * np.outer(c, c) + (delta - 1) * np.outer(s, s)
            slope = delta * (np.cos(k) + delta) / (top**2 + base**2) / (2 * pairs)
            miss = k - free - np.arctan2(top, base).sum(1) / pairs
            k -= np.linalg.solve(np.diag(1 - slope.sum(1)) + slope.T, miss)
        energies.append(-np.sum(np.cos(k) + delta))
    return 2 * pairs * (energies[1] - energies[0])


def _zealots(people: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """The converts after at most 20 polls of three, if zealots give a share x of all answers."""
    shares = [np.zeros(trials)]
    for _ in range(20):
        heard = 1 - (1 - np.clip(x, 0, 1)) * (1 - shares[-1])
        shares.append(rng.binomial(people, (heard**2 * (3 - 2 * heard)).clip(0, 1)) / people)
    return sources.capped_runs(shares[-1], shares[-6], shares[-1] == 1)


_BOSONS, _FLAT_BOSONS = (formula(partial(_condensate, dimension=d)) for d in (3, 2))
# Kirman's ants are voters with q = 1. Along the ln of their noise, they herd below about −ln N.
_ANTS = formula(lambda ants, x, trials, rng: _voters(ants, math.exp(x), trials, rng, 1))

MODELS = {
    "bosons": Model(_BOSONS, _TO_2048, 1, 2.612375, (-9, 9), 1 / 3),
    "lipkin": Model(formula(_lipkin), _TO_512, 1, 1, (-6, 3), 2 / 3),
    "discs": Model(_pool(_discs, 3000), _TO_48, 2, 1.128087, (-3, 2), 3 / 4),
    "voters": Model(formula(partial(_voters, panel=3)), _TO_1600, 1, 1 / 3, (-1.2, 1.2), 1 / 2),
    "dyson": Model(formula(_dyson), _TO_2048, 1, 1.17903, (-6, 8), 0.5132),
    "ecosystem": Model(formula(_ecosystem), _TO_512, 1, 0.5, (-0.7, 1.5), 2 / 3),
    "cylinder": Model(sources.measured(_cylinder, 0.1), _TO_64, 2, 3.282036, (-5, 5), 1),
    "nematic": Model(_nematic, _TO_16000, 1, 0.22019, (-4, 8), 1),
    "bundle": Model(_pool(_bundle, 6000), _TO_1600, 1, 0.25, (-1, 1.3), 1 / 2),
    "voters_jump": Model(formula(partial(_voters, panel=9)), _TO_1600, 1, 0.070243, (-1.5, 2), 1),
    "peeled": Model(formula(_peeled), _TO_512, 1, math.acosh(1.5), (-20, 20), 1),
    "ring_deposit": Model(_pool(_ring_deposit, 3000), _TO_64, 2, 0, (-4, 2.5), 0),
    "schottky": Model(formula(_schottky), (4, 6, 8, 12, 16), 3, 0, (0.12, 1.2), 0),
    "dimers": Model(formula(_dimers), (10, 20, 40, 80, 160), 1, 0, (-4, 6), 0),
    "titration": Model(formula(_titration), _TO_512, 1, 0, (0.2, 2.2), 0),
    "hexatic": Model(formula(_hexatic), _TO_128, 2, 0.7, (-0.16, 0.08), 0),
    "xxz": Model(sources.measured(_xxz, 0.1), _TO_64, 2, 1, (-0.9, 1.5), 0),
    "bosons_2d": Model(_FLAT_BOSONS, _TO_2048, 1, 0, (1, 16), 0),
    "ants": Model(_ANTS, _TO_1600, 1, 0, (-10.5, -1.5), 0),
    "zealots": Model(formula(_zealots), _TO_16000, 1, 1 / 9, (-0.04, 0.06), 0),
}

UNSEEN = {
    "bosons": critical("Ideal Bose gas, condensate", "bosons", 1 / 3, 1 / 3),
    "lipkin": critical("Lipkin–Meshkov–Glick magnet", "lipkin", 2 / 3, 1 / 3),
    "discs": critical("Overlapping discs", "discs", 3 / 4, 5 / 48),
    "voters": critical("Voters, q = 3", "voters", 1 / 2, 1 / 4, statistic="mean", rough=True),
    "dyson": critical("Dyson's magnet, χ", "dyson", 0.5132, -2 / 3, statistic="susceptibility"),
    "dyson_binder": ratio("Dyson, Binder cumulant", "dyson", 0.5132, statistic="binder_cumulant"),
    "ecosystem": ratio("May's community, stable or not", "ecosystem", 2 / 3),
    "cylinder": ratio("Anisotropic Ising cylinder, L/ξ", "cylinder", 1, statistic="mean"),
    "nematic": System("Maier–Saupe nematic", "discontinuous", "nematic"),
    "bundle": System("Fibre bundle", "discontinuous", "bundle"),
    "voters_jump": System("Voters, q = 9", "discontinuous", "voters_jump"),
    "peeled": System("Peeled polymer", "discontinuous", "peeled"),
    "ring_deposit": System("Sequential adsorption on an annulus", "smooth", "ring_deposit"),
    "schottky": System("Schottky's bump", "smooth", "schottky", statistic="susceptibility"),
    "dimers": System("Monomers and dimers", "smooth", "dimers", statistic="mean", rough=True),
    "titration": System("Tight-binding titration", "smooth", "titration"),
    "hexatic": System("Planted hexatic order", "bkt", "hexatic"),
    "xxz": System("XXZ ring, L × gap", "bkt", "xxz", statistic="mean", options=AS_RATIO),
    "bosons_2d": System("Ideal Bose gas, 2D", "drifting", "bosons_2d"),
    "ants": System("Kirman's ants", "drifting", "ants"),
    "zealots": System("Majority rule with zealots, capped", "unsettled", "zealots"),
}
