"""Power laws in the distance Δ = x_c − x below a critical point.

Each fit takes `y` as replicates × points, and the errors of the points. It is linear in all but
x_c and one exponent, and those two are scanned, so no start is needed and no minimum is missed.
x_c is free unless replicates of it are given.
"""

from typing import NamedTuple

import numpy as np

GAPS = np.geomspace(0.002, 2, 240)  # from the last point to x_c, in units of the range of x
EXPONENTS = np.arange(-0.49, 2, 0.02)  # of a cusp; 0 and 1 would make its terms collinear


class Singularity(NamedTuple):
    """Replicates of the best fit. They are undefined if that of the data ends a scan."""

    critical: np.ndarray
    exponent: np.ndarray
    chi_squared: float
    freedom: int
    fitted: np.ndarray  # to the data, at the points


def fit_divergence(
    x: np.ndarray,
    y: np.ndarray,
    errors: np.ndarray,
    critical: np.ndarray | None = None,
    groups: np.ndarray | None = None,
    correction: bool = False,
) -> Singularity:
    """y = c − p·ln Δ, where y is a logarithm. Each of the `groups` of points has its own c.

    The `correction` is a term in √Δ: at a fold, smooth functions of the state vary as that.
    """
    places = _places(x)
    distance = places[:, None] - x
    terms = [-np.log(distance), *_constants(x, groups)]
    if correction:
        terms.append(np.sqrt(distance))
    design = np.stack(np.broadcast_arrays(*terms), axis=-1)
    best, _ = _choose(_misfits(design, y, errors), places, critical)
    weighted = design[best] / errors[:, None]
    solutions = (np.linalg.pinv(weighted) @ (y / errors)[..., None])[..., 0]
    return _result(x, y, errors, critical, best, solutions[:, 0], design[best[0]], 0)


def fit_cusp(
    x: np.ndarray,
    y: np.ndarray,
    errors: np.ndarray,
    critical: np.ndarray | None = None,
    correction: bool = False,
) -> Singularity:
    """y = y_c − A·Δ^p. The `correction` is a term in Δ."""
    places = _places(x)
    distance = (places[:, None] - x) / np.ptp(x)

    def design(exponent: float) -> np.ndarray:
        terms = [np.ones_like(distance), distance**exponent, distance]
        return np.stack(terms if correction else terms[:2], axis=-1)

    scans = [_choose(_misfits(design(p), y, errors), places, critical) for p in EXPONENTS]
    choices, misfits = map(np.array, zip(*scans, strict=True))
    which = misfits.argmin(0)
    best = choices[which, np.arange(len(y))]
    exponent = EXPONENTS[which] if 0 < which[0] < len(EXPONENTS) - 1 else np.full(len(y), np.nan)
    return _result(x, y, errors, critical, best, exponent, design(EXPONENTS[which[0]])[best[0]], 1)


def smooth_misfit(
    x: np.ndarray, y: np.ndarray, errors: np.ndarray, degree: int, groups: np.ndarray | None = None
) -> float:
    """χ² of a polynomial through the data: the rival that has no singularity."""
    scaled = (x - x.mean()) / np.ptp(x)
    terms = [*_constants(x, groups), *(scaled**power for power in range(1, degree + 1))]
    return float(_misfits(np.stack(terms, axis=-1)[None], y[:1], errors)[0, 0])


def _places(x: np.ndarray) -> np.ndarray:
    return x.max() + np.ptp(x) * GAPS


def _constants(x: np.ndarray, groups: np.ndarray | None) -> list[np.ndarray]:
    labels = np.zeros_like(x) if groups is None else groups
    return [1.0 * (labels == label) for label in np.unique(labels)]


def _misfits(design: np.ndarray, y: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """The least χ² for each design and replicate. Every design holds a constant."""
    basis = np.linalg.qr(design / errors[:, None]).Q
    values = (np.nan_to_num(y - y[:, :1]) / errors).T
    explained = (basis.swapaxes(1, 2).reshape(-1, len(errors)) @ values) ** 2
    return (values**2).sum(0) - explained.reshape(len(design), -1, len(y)).sum(1)


def _choose(
    misfits: np.ndarray, places: np.ndarray, critical: np.ndarray | None
) -> tuple[np.ndarray, np.ndarray]:
    """The index of each replicate's x_c among the places, and its misfit."""
    if critical is None:
        best = misfits.argmin(0)
    else:
        best = np.searchsorted((places[1:] + places[:-1]) / 2, critical)
    return best, misfits[best, np.arange(len(best))]


def _result(
    x: np.ndarray,
    y: np.ndarray,
    errors: np.ndarray,
    critical: np.ndarray | None,
    best: np.ndarray,
    exponent: np.ndarray,
    design: np.ndarray,
    scanned: int,
) -> Singularity:
    fitted = design @ np.linalg.lstsq(design / errors[:, None], y[0] / errors)[0]
    defined = np.isfinite(y).all(1) & np.isfinite(exponent) & (0 < best[0] < len(GAPS) - 1)
    if critical is not None:
        defined &= np.isfinite(critical)
    return Singularity(
        critical=np.where(defined, _places(x)[best], np.nan),
        exponent=np.where(defined, exponent, np.nan),
        chi_squared=float((((y[0] - fitted) / errors) ** 2).sum()),
        freedom=len(x) - design.shape[1] - scanned - (critical is None),
        fitted=fitted,
    )
