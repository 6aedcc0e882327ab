"""Exactly solved models in which every part feels all the others: magnets, reactions and a gas."""

import numpy as np
from scipy.optimize import brentq
from scipy.special import gammaln, softmax


def three_spin_transition() -> float:
    """The K at which a magnet with the weight exp(K N m³) jumps from m = 0 to order."""

    def coupling(m: float) -> float:  # at which m is a stationary point of the free energy
        return np.arctanh(m) / (3 * m**2)

    def gain_of_ordering(m: float) -> float:
        return coupling(m) * m**3 - m * np.arctanh(m) - np.log1p(-(m**2)) / 2

    return coupling(brentq(gain_of_ordering, 0.7, 0.99))


def ground_states(fields: np.ndarray, disorder: float, uniform: float) -> np.ndarray:
    """m of the random-field magnet with the energy −M²/2N − Σ (disorder × field + uniform) s.

    Each row of `fields` is one magnet, in falling order, so the spins that point up come first.
    With Gaussian fields it orders below a disorder of √(2/π), with 1/ν = 1/3 and β/ν = 1/6.
    """
    spins = fields.shape[1]
    total = 2 * np.arange(spins + 1) - spins
    field_on_up = np.pad(fields.cumsum(1), ((0, 0), (1, 0)))
    gain = total**2 / (2 * spins) + uniform * total + 2 * disorder * field_on_up
    return total[gain.argmax(1)] / spins


def schloegl(volume: int, feed: float) -> np.ndarray:
    """The steady chances of 0 to 5V molecules in Schlögl's reactor.

    At a density ρ they appear at the rate feed + 3ρ², and vanish at 3ρ + ρ³. So a feed of 1 is its
    critical point, where ρ is 1.
    """
    density = np.arange(5 * volume + 1) / volume
    births, deaths = feed + 3 * density**2, 3 * density + density**3
    return softmax(np.append(0, np.cumsum(np.log(births[:-1] / deaths[1:]))))


def gas_energy(volume: np.ndarray, pressure: float, temperature: float) -> np.ndarray:
    """G/NkT of van der Waals's gas. The units are those of its critical point."""
    return 3 * (pressure * volume - 3 / volume) / (8 * temperature) - np.log(3 * volume - 1)


def vapour_pressure(temperature: float) -> float:
    """The pressure at which van der Waals's gas condenses, at temperatures of 0.85 to 0.95."""
    liquid, vapour = np.linspace(0.4, 1, 20_000), np.linspace(1, 10, 20_000)

    def gain_of_condensing(pressure: float) -> float:
        lowest = [gas_energy(phase, pressure, temperature).min() for phase in (vapour, liquid)]
        return lowest[0] - lowest[1]

    return brentq(gain_of_condensing, 0.4, 0.9)


def laser(saturation: int, pump: float) -> np.ndarray:
    """The steady chances of 0 to 5N photons in Scully and Lamb's laser. Its threshold is at 1.

    Each of n photons is lost at the rate 1, and one is gained at pump × (n + 1) / (1 + (n + 1)/N).
    """
    photons = np.arange(5 * saturation + 1)
    return softmax(photons * np.log(pump * saturation) - gammaln(saturation + photons + 1))
