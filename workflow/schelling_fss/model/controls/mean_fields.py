"""Exactly solved models in which every part feels all the others: two magnets and two reactions."""

import numpy as np
from scipy.integrate import quad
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


def schloegl(volume: int, feed: float, decay: float) -> np.ndarray:
    """The steady chances of 0 to 5V molecules in Schlögl's reactor.

    At a density ρ they appear at the rate feed + 3ρ², and vanish at decay × ρ + ρ³. A decay below 3
    gives two steady states, which merge in a critical point at a decay of 3 and a feed of 1.
    """
    density = np.arange(5 * volume + 1) / volume
    steps = np.log(_birth_over_death(density[:-1], density[1:], feed, decay))
    return softmax(np.append(0, np.cumsum(steps)))


def _birth_over_death(
    before: np.ndarray | float, after: np.ndarray | float, feed: float, decay: float
) -> np.ndarray | float:
    return (feed + 3 * before**2) / (decay * after + after**3)


def schloegl_transition(decay: float) -> float:
    """The feed at which the two steady states are equally likely, for a decay from 2.25 to 3."""

    def gain_of_upper(feed: float) -> float:
        lower, _, upper = np.sort(np.roots([1, -3, decay, -feed]).real)
        return quad(lambda y: np.log(_birth_over_death(y, y, feed, decay)), lower, upper)[0]

    reach = 1.99 * (1 - decay / 3) ** 1.5  # just short of where one state vanishes
    return brentq(gain_of_upper, decay - 2 - reach, decay - 2 + reach)


def laser(saturation: int, pump: float) -> np.ndarray:
    """The steady chances of 0 to 5N photons in Scully and Lamb's laser. Its threshold is at 1.

    Each of n photons is lost at the rate 1, and one is gained at pump × (n + 1) / (1 + (n + 1)/N).
    """
    photons = np.arange(5 * saturation + 1)
    return softmax(photons * np.log(pump * saturation) - gammaln(saturation + photons + 1))
