"""The systems whose answers are known. Their published exponents serve only for comparison."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from schelling_fss.analysis.diagnosis import Verdict
from schelling_fss.model.controls import magnets
from schelling_fss.studies.calibration import sources
from schelling_fss.studies.calibration.sources import Range, Request, Source


@dataclass(frozen=True)
class Model:
    """A model at five sizes. At size L its transition fills x_c + span / L^shrinking."""

    source: Callable[[Request], Source]
    sizes: tuple[int, int, int, int, int]
    dimension: int
    x_c: float
    span: Range
    shrinking: float

    def window(self, size: int) -> Range:
        low, high = (self.x_c + end / size**self.shrinking for end in self.span)
        return low, high


@dataclass(frozen=True)
class System:
    """An observable of a model. A `limit` is known to be hard, and is counted apart."""

    title: str
    truth: Verdict
    model: str
    view: Callable[[Any], Source] = lambda source: source
    exponents: dict[str, float] = field(default_factory=dict)
    limit: bool = False


def _potts(
    states: int, sizes: tuple[int, int, int, int, int], span: Range, shrinking: float, sweeps: int
) -> Model:
    """The square lattice. `sweeps` is for the largest size; smaller ones mix faster."""

    def source(request: Request) -> Source:
        share = (request.size / sizes[-1]) ** (states > 4)
        return sources.PottsPool(request, states, 2, 0, round(share * sweeps))

    return Model(source, sizes, 2, math.log1p(math.sqrt(states)), span, shrinking)


def _ising_in_field(field: float, sizes: tuple[int, int, int, int, int], span: Range) -> Model:
    source = partial(sources.PottsPool, states=2, dimension=2, field=field, sweeps=30_000)
    return Model(source, sizes, 2, math.log1p(math.sqrt(2)), span, 0)


def _percolation(dimension: int, runs: int) -> Callable[[Request], Source]:
    return partial(sources.PercolationPool, dimension=dimension, runs=runs)


def _ring(coupling: float, reach: float) -> Model:
    source = partial(sources.along_field, magnet=magnets.ring, coupling=coupling)
    return Model(source, (64, 128, 256, 512, 1024), 1, 0, (-reach, reach), 0)


def _mean_field_along_field(coupling: float, reach: float, shrinking: float) -> Model:
    source = partial(sources.along_field, magnet=magnets.curie_weiss, coupling=coupling)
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
    "sites": Model(_percolation(2, 5000), (16, 32, 48, 64, 128), 2, 0.592746, (-0.9, 0.9), 0.75),
    "sites_3d": Model(_percolation(3, 5000), (6, 8, 12, 16, 24), 3, 0.311608, (-0.9, 1.4), 1.141),
    "graph": Model(_percolation(1, 5000), (250, 1000, 2000, 4000, 16000), 1, 1, (-3, 5), 1 / 3),
    "mean_field": Model(sources.mean_field, (100, 200, 400, 800, 1600), 1, 1, (-4, 7), 0.5),
    "mean_field_cold": _mean_field_along_field(1.2, 5, 1),
    "mean_field_warm": _mean_field_along_field(0.6, 0.6, 0),
    "ring_slow": _ring(0.3, 1.2),
    "ring_steep": _ring(1.5, 0.15),
    "ring_long": _ring(4.5, 0.012),
    "critical": _planted(partial(sources.planted_critical, a=0.7, b=0.4), 3, 0.7),
    "critical_steep": _planted(partial(sources.planted_critical, a=1.4, b=0.1), 3, 1.4),
    "jump": _planted(partial(sources.planted_jump, a=2), 6, 2),
    "rounded_jump": _planted(partial(sources.planted_jump, a=1), 6, 1),
    "crossover": _planted(partial(sources.planted_crossover, width=0.01), 0.1, 0),
}


def _critical(title: str, model: str, a: float, b: float, **options: Any) -> System:
    return System(title, "continuous", model, exponents={"a": a, "b": b}, **options)


SYSTEMS = {
    "ising": _critical("Ising", "ising", 1, 1 / 8),
    "ising_signed": _critical("Ising, signed m", "ising", 1, 1 / 8, view=sources.signed),
    "ising_3d": _critical("Ising, 3D", "ising_3d", 1.587, 0.518),
    "potts_3": _critical("Potts, q = 3", "potts_3", 6 / 5, 2 / 15),
    "sites": _critical("Site percolation", "sites", 3 / 4, 5 / 48),
    "sites_shared": _critical(
        "Site percolation, shared runs", "sites", 3 / 4, 5 / 48, view=sources.SharedRuns
    ),
    "sites_3d": _critical("Site percolation, 3D", "sites_3d", 1.141, 0.477),
    "graph": _critical("Random graph", "graph", 1 / 3, 1 / 3),
    "mean_field": _critical("Curie–Weiss", "mean_field", 1 / 2, 1 / 4),
    "critical": _critical("Planted, 1/ν = 0.7, β/ν = 0.4", "critical", 0.7, 0.4),
    "critical_steep": _critical("Planted, 1/ν = 1.4, β/ν = 0.1", "critical_steep", 1.4, 0.1),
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
