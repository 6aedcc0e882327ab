"""Nine more families with exact answers, on which the rule of the diagnosis was tuned."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from schelling_fss.studies.calibration import exact_models
from schelling_fss.studies.calibration.sources import (
    TINY,
    Model,
    Request,
    Rng,
    RunPool,
    Source,
    System,
    Window,
    critical,
    formula,
    ratio,
    share,
    tilted,
    yes_or_no,
)

SourceMaker = Callable[[Request], Source]
_TO_64, _TO_128 = (12, 16, 24, 32, 64), (8, 16, 32, 64, 128)
_TO_400, _TO_3200 = (25, 50, 100, 200, 400), (200, 400, 800, 1600, 3200)
_CRITICAL_DISORDER = math.sqrt(2 / math.pi)


def _three_spin(field: float, x_c: float, span: Window, shrinking: float) -> Model:
    """m along the coupling. A field above 0.23 leaves no transition."""

    def source(request: Request) -> Source:
        spins = request.size
        m = np.linspace(-1, 1, spins + 1)
        return tilted(m, exact_models.curie_weiss(spins, 0) + field * spins * m, spins * m**3)

    return Model(source, _TO_400, 1, x_c, span, shrinking)


def _random_field(order: Callable[[np.ndarray, float], np.ndarray]) -> SourceMaker:
    """The sources of `order(fields, x)`. Each magnet serves the whole grid."""

    def simulate(spins: int, grid: np.ndarray, runs: int, rng: Rng) -> np.ndarray:
        fields = -np.sort(rng.normal(size=(runs, spins)))
        return np.column_stack([order(fields, x) for x in grid])

    return lambda request: RunPool(request, partial(simulate, request.size), 3000)


def _along_disorder(fields: np.ndarray, x: float) -> np.ndarray:
    return np.abs(exact_models.ground_states(fields, x, 0))


def _along_field(disorder: float) -> SourceMaker:
    return _random_field(lambda fields, x: exact_models.ground_states(fields, disorder, x))


def _spins_up(fields: np.ndarray, x: float) -> np.ndarray:
    """The share of spins that point up in the field x, at the critical disorder."""
    return (1 + exact_models.ground_states(fields, _CRITICAL_DISORDER, x)) / 2


def _gas(temperature: float, x_c: float, span: Window, shrinking: float) -> Model:
    """The density along the pressure."""
    volumes = np.geomspace(0.34, 20, 4000)
    energy = exact_models.gas_energy(volumes, 0, temperature)
    per_pressure = exact_models.gas_energy(volumes, 1, temperature) - energy

    def source(request: Request) -> Source:
        molecules = request.size
        return tilted(1 / volumes, np.log(volumes) - molecules * energy, -molecules * per_pressure)

    return Model(source, _TO_3200, 1, x_c, span, shrinking)


def _damage(genes: int, x: float, trials: int, rng: Rng, noise: float) -> np.ndarray:
    """The distance of two copies of Kauffman's network, rewired at every step. A gene reads three,
    and differs with the chance x if one of those does. Without noise, damage heals below x = 1/3.
    """

    def chance(share: np.ndarray) -> np.ndarray:
        return noise + (1 - 2 * noise) * np.clip(x, 0, 1) * (1 - (1 - share) ** 3)

    return exact_models.generations(genes, chance, round(3 * genes**0.5), trials, rng)


def _cold_fermions(sites: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    """A quantum critical point with z = 2: the temperature falls as L^−2, and d + z is 3."""
    return exact_models.fermions(sites, x, 20 / sites**2, trials, rng)


def _warm_fermions(sites: int, x: float, trials: int, rng: Rng) -> np.ndarray:
    return exact_models.fermions(sites, x, 0.3, trials, rng)


_DEBT = share(lambda bets, x: exact_models.deepest_debt(bets, min(x, 1 - TINY)))
_FAMILY = yes_or_no(lambda generations, x: exact_models.survival(generations, max(x, 0)))
_DIAMOND = yes_or_no(lambda side, x: exact_models.diamond_crossing(side, np.clip(x, 0, 1)))
_DIAMOND_A = math.log2(6 - 2 * math.sqrt(5))  # from the slope of the recursion at its threshold

MODELS = {
    "three_spin": _three_spin(0, exact_models.three_spin_transition(), (-9, 7), 1),
    "three_spin_field": _three_spin(0.6, 0, (-0.6, 1), 0),
    "random_field": Model(
        _random_field(_along_disorder), _TO_400, 1, _CRITICAL_DISORDER, (-1.2, 2.2), 1 / 3
    ),
    "random_field_up": Model(_random_field(_spins_up), _TO_400, 1, 0, (-4, 4), 1 / 2),
    "random_field_weak": Model(_along_field(0.4), _TO_400, 1, 0, (-1.6, 1.6), 1 / 2),
    "random_field_strong": Model(_along_field(1.6), _TO_400, 1, 0, (-3.5, 3.5), 0),
    "gas": _gas(1, 1, (-20, 20), 3 / 4),
    "gas_cold": _gas(0.9, exact_models.vapour_pressure(0.9), (-12, 12), 1),
    "gas_hot": _gas(1.5, 4, (-3, 3), 0),
    "laser": Model(share(exact_models.laser, 1 / 2), _TO_3200, 1, 1, (-6, 8), 1 / 2),
    "damage": Model(formula(partial(_damage, noise=0)), _TO_3200, 1, 1 / 3, (-1, 2.3), 1 / 2),
    "damage_noisy": Model(formula(partial(_damage, noise=0.02)), _TO_3200, 1, 0.35, (-0.3, 0.3), 0),
    "debt": Model(_DEBT, _TO_3200, 1, 1 / 2, (-2, 2.5), 1 / 2),
    "fermions": Model(formula(_cold_fermions), _TO_64, 3, -1, (-80, 130), 2),
    "fermions_warm": Model(formula(_warm_fermions), _TO_128, 1, 0, (-2.2, 2.2), 0),
    "diamond": Model(_DIAMOND, _TO_128, 2, (math.sqrt(5) - 1) / 2, (-1.2, 1.1), _DIAMOND_A),
    "family": Model(_FAMILY, _TO_64, 2, 1, (-5, 10), 1),
}

TEXTBOOK = {
    "random_field": critical(
        "Random-field magnet, along its disorder", "random_field", 1 / 3, 1 / 6
    ),
    "random_field_up": critical("Critical random fields, along h", "random_field_up", 1 / 2, 1 / 6),
    "gas": critical("Van der Waals's gas at T_c", "gas", 3 / 4, 1 / 4),
    "laser": critical("Laser, amplitude", "laser", 1 / 2, 1 / 4),
    "laser_binder": ratio("Laser, Binder cumulant", "laser", 1 / 2, statistic="binder_cumulant"),
    "laser_susceptibility": critical(
        "Laser, χ", "laser", 1 / 2, -1 / 2, statistic="susceptibility"
    ),
    "damage": critical("Kauffman's network, damage", "damage", 1 / 2, 1 / 2),
    "debt": critical("Gambler's deepest debt", "debt", 1 / 2, 1 / 2),
    "fermions": critical("Cold fermions that enter a band", "fermions", 2, 1),
    "diamond": ratio("Diamond lattice, crossed or not", "diamond", _DIAMOND_A),
    "family": critical("Branching process, alive or not", "family", 1, 1),
    "three_spin": System("Three-spin magnet", "discontinuous", "three_spin"),
    "random_field_weak": System(
        "Weak random fields, along h", "discontinuous", "random_field_weak"
    ),
    "gas_cold": System("Van der Waals's gas below T_c", "discontinuous", "gas_cold"),
    "three_spin_field": System("Three-spin magnet in a field", "smooth", "three_spin_field"),
    "random_field_strong": System("Strong random fields, along h", "smooth", "random_field_strong"),
    "gas_hot": System("Van der Waals's gas above T_c", "smooth", "gas_hot"),
    "damage_noisy": System("Kauffman's network with noise", "smooth", "damage_noisy"),
    "fermions_warm": System("Warm fermions", "smooth", "fermions_warm"),
}
