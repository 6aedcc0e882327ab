"""The systems on which the rule of the diagnosis was tuned."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.special import lambertw

from schelling_fss.studies.calibration import exact_models, lattice_models, sources
from schelling_fss.studies.calibration.sources import (
    Model,
    Request,
    Rng,
    RunPool,
    Sizes,
    Source,
    System,
    Window,
    critical,
    formula,
    ratio,
)


def _potts(states: int, sizes: Sizes, span: Window, shrinking: float, sweeps: int) -> Model:
    """The square lattice. `sweeps` is for the largest size; smaller ones mix faster."""

    def source(request: Request) -> Source:
        share = (request.size / sizes[-1]) ** (states > 4)
        return sources.PottsPool(request, states, 2, 0, round(share * sweeps))

    return Model(source, sizes, 2, math.log1p(math.sqrt(states)), span, shrinking)


def _ising_in_field(field: float, sizes: Sizes, span: Window) -> Model:
    source = partial(sources.PottsPool, states=2, dimension=2, field=field, sweeps=30_000)
    return Model(source, sizes, 2, math.log1p(math.sqrt(2)), span, 0)


def _sites(request: Request, dimension: int) -> Source:
    return RunPool(request, partial(lattice_models.site_percolation, request.size, dimension), 5000)


def _graph(request: Request) -> Source:
    return RunPool(request, partial(lattice_models.random_graph, request.size), 5000)


def _directed(request: Request) -> Source:
    """The time grows as L^z, so that all sizes are equally far from their start."""
    steps = round(request.size**1.5807 / 2)
    return RunPool(
        request, partial(lattice_models.directed_percolation, request.size, steps), 10_000
    )


def _endemic(side: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """An infection that leaves no immunity. It dies out below x = 1, in a time that grows as L."""
    steps = 6 * side
    return exact_models.generations(
        side**2, lambda y: -np.expm1(-max(x, 0) * y), steps, trials, rng
    )


def _bistable(people: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """An infection in which it takes two to infect one. The active state ends in a fold."""
    return exact_models.generations(
        people, lambda y: -np.expm1(-max(x, 0) * y**2), 200, trials, rng
    )


def _fold() -> float:
    """Where y = 1 − exp(−x y²) loses its solution above 0."""
    exponent = -lambertw(-math.exp(-0.5) / 2, -1).real - 0.5
    return exponent / math.expm1(-exponent) ** 2


def _outbreak(people: int, x: float, trials: int, rng: Rng, seeded: float = 0) -> np.ndarray:
    return exact_models.outbreak(people, max(1, round(seeded * people)), max(x, 0), trials, rng)


def _independent(chance: Callable[[int, float], float], span: Window) -> Model:
    """L² sites, each of which is on with `chance(L, x)`."""

    def law(side: int, x: float, trials: int, rng: Rng) -> np.ndarray:
        return rng.binomial(side**2, np.clip(chance(side, x), 0, 1), trials) / side**2

    return Model(formula(law), (16, 24, 32, 48, 64), 2, 0, span, 0)


def _ring(coupling: float, reach: float) -> Model:
    source = partial(sources.along_field, magnet=exact_models.ring, coupling=coupling)
    return Model(source, (64, 128, 256, 512, 1024), 1, 0, (-reach, reach), 0)


def _mean_field_along_field(coupling: float, reach: float, shrinking: float) -> Model:
    source = partial(sources.along_field, magnet=exact_models.curie_weiss, coupling=coupling)
    return Model(source, (100, 200, 400, 800, 1600), 1, 0, (-reach, reach), shrinking)


def _planted(source: Callable[[Request], Source], reach: float, shrinking: float) -> Model:
    return Model(source, (16, 24, 32, 48, 64), 2, 0, (-reach, reach), shrinking)


_TO_32, _TO_48, _TO_64 = (8, 12, 16, 24, 32), (12, 16, 24, 32, 48), (8, 16, 24, 32, 64)
_CUBIC_ISING = partial(sources.PottsPool, states=2, dimension=3, field=0, sweeps=50_000)

MODELS = {
    "ising": _potts(2, _TO_64, (-2.2, 1), 1, 60_000),
    "ising_3d": Model(_CUBIC_ISING, (4, 6, 8, 12, 16), 3, 0.443309, (-1.5, 1.2), 1.587),
    "potts_3": _potts(3, _TO_48, (-2.8, 1.2), 1.2, 120_000),
    "potts_4": _potts(4, _TO_32, (-4.5, 2), 1.5, 150_000),
    "potts_5": _potts(5, _TO_32, (-22, 10), 2, 200_000),
    "potts_6": _potts(6, _TO_32, (-18, 8), 2, 300_000),
    "potts_8": _potts(8, _TO_32, (-13, 6), 2, 700_000),
    "potts_10": _potts(10, (6, 8, 12, 16, 24), (-11, 5), 2, 1_000_000),
    "potts_20": _potts(20, (4, 6, 8, 10, 12), (-8, 3.4), 2, 2_500_000),
    "field": _ising_in_field(0.1, (16, 20, 24, 32, 48), (-0.45, 0.15)),
    "middling_field": _ising_in_field(0.01, _TO_64, (-0.25, 0.08)),
    "weak_field": _ising_in_field(0.0005, _TO_32, (-0.2, 0.1)),
    "sites": Model(
        partial(_sites, dimension=2), (16, 32, 48, 64, 128), 2, 0.592746, (-0.9, 0.9), 0.75
    ),
    "sites_3d": Model(
        partial(_sites, dimension=3), (6, 8, 12, 16, 24), 3, 0.311608, (-0.9, 1.4), 1.141
    ),
    "graph": Model(_graph, (250, 1000, 2000, 4000, 16000), 1, 1, (-3, 5), 1 / 3),
    "mean_field": Model(sources.mean_field, (100, 200, 400, 800, 1600), 1, 1, (-4, 7), 0.5),
    "mean_field_cold": _mean_field_along_field(1.2, 5, 1),
    "mean_field_warm": _mean_field_along_field(0.6, 0.6, 0),
    "ring_slow": _ring(0.3, 1.2),
    "ring_steep": _ring(1.5, 0.15),
    "ring_long": _ring(4.5, 0.012),
    "critical": _planted(partial(sources.planted_critical, a=0.7, b=0.4), 3, 0.7),
    "critical_steep": _planted(partial(sources.planted_critical, a=1.4, b=0.1), 3, 1.4),
    "near_jump": _planted(partial(sources.planted_critical, a=1.6, b=0.1), 3, 1.6),
    "near_jump_fading": _planted(partial(sources.planted_critical, a=1.8, b=0.2), 3, 1.8),
    "jump": _planted(partial(sources.planted_jump, a=2), 6, 2),
    "rounded_jump": _planted(partial(sources.planted_jump, a=1), 6, 1),
    "crossover": _planted(partial(sources.planted_crossover, width=0.01), 0.1, 0),
    "endemic": Model(formula(_endemic), (12, 16, 24, 32, 64), 2, 1, (-3, 8), 1),
    "bistable": Model(formula(_bistable), (250, 500, 1000, 2000, 4000), 1, _fold(), (-3, 14), 0.6),
    # I. Jensen, J. Phys. A 32, 5233 (1999), gives the threshold and the exponents.
    "directed": Model(_directed, (16, 24, 32, 48, 64), 1, 0.6447, (-1.3, 1.5), 0.912),
    "outbreak": Model(formula(_outbreak), (1000, 2000, 4000, 16000, 64000), 1, 1, (-5, 12), 1 / 3),
    "seeded": Model(
        formula(partial(_outbreak, seeded=0.02)),
        (1000, 2000, 4000, 8000, 16000),
        1,
        1,
        (-0.6, 1.5),
        0,
    ),
    "unordered": Model(sources.mean_field, (100, 200, 400, 800, 1600), 1, 0, (-1, 0.6), 0),
    "saturating": _independent(lambda side, x: -math.expm1(-x), (0, 10)),
    "staircase": _independent(lambda side, x: (math.floor(5 * x) + 0.5) / 5, (0, 1)),
    "edges": _independent(lambda side, x: (1 + math.tanh(x - 4 / side)) / 2, (-3, 3)),
}


# Magnets, percolation and planted laws, as trials of an order parameter.
CLASSIC = {
    "ising": critical("Ising", "ising", 1, 1 / 8),
    "ising_signed": critical(
        "Ising, signed m", "ising", 1, 1 / 8, view=sources.signed, options={"signed": True}
    ),
    "ising_3d": critical("Ising, 3D", "ising_3d", 1.587, 0.518),
    "potts_3": critical("Potts, q = 3", "potts_3", 6 / 5, 2 / 15),
    "sites": critical("Site percolation", "sites", 3 / 4, 5 / 48),
    "sites_shared": critical(
        "Site percolation, shared runs", "sites", 3 / 4, 5 / 48, view=sources.SharedRuns
    ),
    "sites_3d": critical("Site percolation, 3D", "sites_3d", 1.141, 0.477),
    "graph": critical("Random graph", "graph", 1 / 3, 1 / 3),
    "mean_field": critical("Curie–Weiss", "mean_field", 1 / 2, 1 / 4),
    "critical": critical("Planted, 1/ν = 0.7, β/ν = 0.4", "critical", 0.7, 0.4),
    "critical_steep": critical("Planted, 1/ν = 1.4, β/ν = 0.1", "critical_steep", 1.4, 0.1),
    "potts_8": System("Potts, q = 8", "discontinuous", "potts_8"),
    "potts_10": System("Potts, q = 10", "discontinuous", "potts_10"),
    "potts_20": System("Potts, q = 20", "discontinuous", "potts_20"),
    "potts_20_energy": System("Potts, q = 20, energy", "discontinuous", "potts_20", sources.energy),
    "mean_field_cold": System("Curie–Weiss below T_c, along h", "discontinuous", "mean_field_cold"),
    "jump": System("Planted jump, width L^−2", "discontinuous", "jump"),
    "rounded_jump": System("Planted jump, width L^−1", "discontinuous", "rounded_jump"),
    "field": System("Ising in a field", "smooth", "field"),
    "mean_field_warm": System("Curie–Weiss above T_c, along h", "smooth", "mean_field_warm"),
    "ring_slow": System("Ising chain along h, ξ = 0.8", "smooth", "ring_slow"),
    "ring_steep": System("Ising chain along h, ξ = 10", "smooth", "ring_steep"),
    "crossover": System("Planted steep crossover", "smooth", "crossover"),
}

# Transitions into rest, ratios, a susceptibility, and smooth curves that could be mistaken.
FURTHER = {
    "endemic": critical("Endemic infection", "endemic", 1, 1),
    "directed": critical("Directed percolation", "directed", 0.9117, 0.2521),
    "outbreak": critical("Epidemic from one case", "outbreak", 1 / 3, 2 / 3),
    "sites_large": ratio(
        "Site percolation, yes or no", "sites", 3 / 4, view=sources.has_large_cluster
    ),
    "ising_binder": ratio("Ising, Binder cumulant", "ising", 1, statistic="binder_cumulant"),
    "ising_susceptibility": critical("Ising, χ", "ising", 1, -7 / 4, statistic="susceptibility"),
    "near_jump": critical("Planted, 1/ν = 1.6, β/ν = 0.1", "near_jump", 1.6, 0.1),
    "near_jump_fading": critical("Planted, 1/ν = 1.8, β/ν = 0.2", "near_jump_fading", 1.8, 0.2),
    "bistable": System("Infection by pairs", "discontinuous", "bistable"),
    "seeded": System("Epidemic from 2% of cases", "smooth", "seeded"),
    "unordered": System("Curie–Weiss above T_c, |m|", "smooth", "unordered"),
    "saturating": System("Planted saturation", "smooth", "saturating"),
    "staircase": System("Planted staircase", "smooth", "staircase"),
    "edges": System("Planted crossover that shifts as 1/L", "smooth", "edges"),
}

LIMITS = {
    "ising_energy": System("Ising, energy", "continuous", "ising", sources.energy, limit=True),
    "potts_4": System("Potts, q = 4", "continuous", "potts_4", limit=True),
    "potts_5": System("Potts, q = 5", "discontinuous", "potts_5", limit=True),
    "potts_6": System("Potts, q = 6", "discontinuous", "potts_6", limit=True),
    "middling_field": System(
        "Ising in a field, ξ among the sizes",
        "smooth",
        "middling_field",
        sources.magnitude,
        limit=True,
    ),
    "weak_field": System(
        "Ising in a field, ξ above every L", "smooth", "weak_field", sources.magnitude, limit=True
    ),
    "ring_long": System("Ising chain along h, ξ above every L", "smooth", "ring_long", limit=True),
}
