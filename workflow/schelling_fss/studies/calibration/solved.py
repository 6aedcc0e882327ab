"""Nine exactly solved families, on which the rule of the diagnosis was also tuned."""

import math
from functools import partial

import numpy as np
import pandas as pd
from scipy.special import logsumexp, ndtr

from schelling_fss.studies.calibration import exact_models, lattice_models
from schelling_fss.studies.calibration.sources import (
    Model,
    Request,
    Rng,
    RunPool,
    Source,
    System,
    Window,
    counted,
    critical,
    formula,
    ratio,
    share,
    tilted,
)

_TO_800, _TO_1024 = (50, 100, 200, 400, 800), (64, 128, 256, 512, 1024)
_TO_3200, _BOARDS = (200, 400, 800, 1600, 3200), (12, 16, 24, 32, 64)


def _summed(log_weights: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """ln of the total weight of each count from 0 up."""
    return pd.Series(log_weights).groupby(counts).agg(logsumexp).to_numpy()


def _blume_capel(cost: float, span: Window, shrinking: float) -> Model:
    """|m| along the coupling."""

    def source(request: Request) -> Source:
        total, occupied, ways = exact_models.blume_capel(request.size)
        m = np.arange(request.size + 1) / request.size
        return tilted(m, _summed(ways - cost * occupied, abs(total)), request.size * m**2 / 2)

    return Model(source, _TO_800, 1, exact_models.blume_capel_transition(cost), span, shrinking)


def _occupied_spins(spins: int) -> np.ndarray:
    """ln of the weight of each number of non-zero spins, at a coupling too weak for order."""
    total, occupied, ways = exact_models.blume_capel(spins)
    return _summed(ways + 0.7 * total**2 / (2 * spins), occupied)


def _pinning(tail: float, span: Window, shrinking: float) -> Model:
    return Model(counted(partial(exact_models.pinning, tail=tail)), _TO_1024, 1, 0, span, shrinking)


def _traffic(sites: int, x: float, trials: int, rng: Rng, in_step: bool) -> np.ndarray:
    return exact_models.blocked_cars(sites, np.clip(x, 0, 1), in_step, trials, rng)


def _crowd(people: int, x: float, trials: int, rng: Rng, spread: float) -> np.ndarray:
    return exact_models.crowd(people, x, spread, trials, rng)


def _tipping_point(spread: float) -> float:
    """The mean threshold at which the distribution of thresholds touches the diagonal."""
    z = -math.sqrt(-2 * math.log(spread * math.sqrt(2 * math.pi)))
    return float(ndtr(z) - spread * z)


def _fittest(people: int, x: float, trials: int, rng: Rng, back: float) -> np.ndarray:
    """Eigen's error threshold. A gene of fitness 2 is copied with the fidelity x, and any other
    turns into it with the chance `back`. Without that, it is lost below x = 1/2.
    """

    def chance(share: np.ndarray) -> np.ndarray:
        chosen = 2 * share / (1 + share)
        return np.clip(x, 0, 1) * chosen + back * (1 - chosen)

    return exact_models.generations(people, chance, round(3 * people**0.5), trials, rng)


def _hex(request: Request, crossings: bool) -> Source:
    simulate = lattice_models.hex_crossings if crossings else lattice_models.hex_clusters
    return RunPool(request, partial(simulate, request.size), 8000)


MODELS = {
    "blume_capel": _blume_capel(0.5, (-6, 9), 1 / 2),
    "blume_capel_jump": _blume_capel(2.2, (-16, 14), 1),
    "blume_capel_weak": Model(counted(_occupied_spins), _TO_800, 1, 0, (-5, 3), 0),
    "pinning": _pinning(1.5, (-5, 5), 1 / 2),
    "pinning_steep": _pinning(1.75, (-12, 10), 3 / 4),
    "pinning_jump": _pinning(3.5, (-45, 10), 1),
    "queue": Model(counted(lambda places: np.zeros(places + 1)), _TO_800, 1, 0, (-14, 14), 1),
    "hard_core": Model(counted(exact_models.hard_core_ring), _TO_800, 1, 0, (-5, 5), 0),
    "traffic": Model(formula(partial(_traffic, in_step=True)), _TO_3200, 1, 0.5, (-2, 2), 1 / 2),
    "traffic_random": Model(
        formula(partial(_traffic, in_step=False)), _TO_3200, 1, 0.5, (-0.45, 0.45), 0
    ),
    "crowd": Model(
        formula(partial(_crowd, spread=0.2)), _TO_3200, 1, _tipping_point(0.2), (-1.4, 1), 1 / 2
    ),
    "crowd_diverse": Model(formula(partial(_crowd, spread=0.55)), _TO_3200, 1, 0.5, (-0.8, 0.8), 0),
    "fittest": Model(formula(partial(_fittest, back=0)), _TO_3200, 1, 0.5, (-1.5, 3.5), 1 / 2),
    "fittest_back": Model(formula(partial(_fittest, back=0.03)), _TO_3200, 1, 0.5, (-0.3, 0.4), 0),
    "reactor": Model(share(exact_models.schloegl), _TO_3200, 1, 1, (-30, 30), 3 / 4),
    "hex": Model(partial(_hex, crossings=False), _BOARDS, 2, 0.5, (-1.1, 1.3), 3 / 4),
    "hex_crossing": Model(partial(_hex, crossings=True), _BOARDS, 2, 0.5, (-1.1, 1.1), 3 / 4),
}

SOLVED = {
    "blume_capel": critical("Blume–Capel, Δ = 0.5", "blume_capel", 1 / 2, 1 / 4),
    "blume_capel_binder": ratio(
        "Blume–Capel, Binder cumulant", "blume_capel", 1 / 2, statistic="binder_cumulant"
    ),
    "pinning": critical("Pinned polymer, c = 1.5", "pinning", 1 / 2, 1 / 2),
    "pinning_steep": critical("Pinned polymer, c = 1.75", "pinning_steep", 3 / 4, 1 / 4),
    "traffic": critical("Traffic in step, blocked cars", "traffic", 1 / 2, 1 / 2),
    "fittest": critical("Error threshold", "fittest", 1 / 2, 1 / 2),
    "reactor": critical("Schlögl's reactor", "reactor", 3 / 4, 1 / 4),
    "hex": critical("Hex board, largest cluster", "hex", 3 / 4, 5 / 48),
    "hex_crossing": ratio("Hex board, crossed or not", "hex_crossing", 3 / 4),
    "blume_capel_jump": System("Blume–Capel, Δ = 2.2", "discontinuous", "blume_capel_jump"),
    "pinning_jump": System("Pinned polymer, c = 3.5", "discontinuous", "pinning_jump"),
    "queue": System("Queue with a finite room", "discontinuous", "queue"),
    "crowd": System("Granovetter's crowd, spread 0.2", "discontinuous", "crowd"),
    "blume_capel_weak": System("Blume–Capel, weak coupling", "smooth", "blume_capel_weak"),
    "hard_core": System("Hard-core gas on a ring", "smooth", "hard_core"),
    "traffic_random": System("Traffic in random turns", "smooth", "traffic_random"),
    "crowd_diverse": System("Granovetter's crowd, spread 0.55", "smooth", "crowd_diverse"),
    "fittest_back": System("Error threshold with back mutation", "smooth", "fittest_back"),
}
