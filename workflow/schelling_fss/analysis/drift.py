"""Laws for how a transition point drifts with the lattice size."""

from typing import NamedTuple

import numpy as np

POWERS = np.geomspace(0.05, 4, 120)
LAWS = {
    "power": "T_∞ + c·L^(−p)",
    "inverse_log": "T_∞ + c / (ln L)^p",
    "log": "T_0 − c·ln L",
}


class Drift(NamedTuple):
    """Replicates of the best parameters. `limit` is T_∞, or T_0 for the law that has no limit."""

    limit: np.ndarray
    amplitude: np.ndarray
    power: np.ndarray
    chi_squared: np.ndarray
    freedom: int


def shape(law: str, sizes: np.ndarray, power: np.ndarray | float) -> np.ndarray:
    """The function of L that the law's amplitude multiplies."""
    if law == "log":
        return -np.log(sizes) * np.ones_like(power)
    return (sizes if law == "power" else np.log(sizes)) ** -np.asarray(power)


def fit_drift(law: str, sizes: np.ndarray, places: np.ndarray, errors: np.ndarray) -> Drift:
    """Weighted least squares: exact in the two linear parameters, with p scanned over a grid."""
    powers = np.ones(1) if law == "log" else POWERS * (1 if law == "power" else 4)
    basis = shape(law, sizes.astype(float), powers[:, None])
    design = np.stack([np.ones_like(basis), basis / np.abs(basis[:, :1])], -1) / errors[:, None]
    solutions = np.linalg.pinv(design) @ (places / errors).T  # powers × 2 × replicates
    misfit = ((design @ solutions - (places / errors).T) ** 2).sum(1)
    best, rows = np.nan_to_num(misfit, nan=np.inf).argmin(0), np.arange(len(places))
    limit, amplitude = solutions[best, :, rows].T
    return Drift(
        limit=limit,
        amplitude=amplitude / np.abs(basis[best, 0]),
        power=np.where(np.isfinite(limit), powers[best], np.nan),
        chi_squared=misfit[best, rows],
        freedom=len(sizes) - (2 if law == "log" else 3),
    )
