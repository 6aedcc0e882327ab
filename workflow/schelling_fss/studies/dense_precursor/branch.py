"""The mixed branch below T_c, and the exponents with which it ends."""

from typing import NamedTuple

import numpy as np

from schelling_fss.analysis.power_laws import logarithm
from schelling_fss.analysis.resampling import Resampler, estimate, ratio, standard_error, thinned
from schelling_fss.analysis.trials import Trials
from schelling_fss.estimates import missing
from schelling_fss.studies.dense_precursor.crossing import Threshold
from schelling_fss.studies.dense_precursor.result import BranchPoint, Exponent, PowerLaw
from schelling_fss.studies.shared import singularities
from schelling_fss.studies.shared.relaxation import tail
from schelling_fss.studies.shared.transition import SEGREGATED

CLEARANCE = 3  # points this many spreads below T_c almost never segregate, so nothing is selected
TAIL = 0.03  # the branching ratio is taken once the activity is below this share of its peak
NEAR = 0.003  # the narrow window of Δ
FEWEST_TOLERANCES = 5
RESAMPLES = 200

# What a fold predicts, as in k-core percolation.
EXPECTED = {"mean": 0.5, "log_mean": 0.5, "susceptibility": 1.0, "steps": 0.5, "relaxation": 0.5}


class Branch(NamedTuple):
    """Points along the last axis. The measures are replicates, over the trials that stay mixed."""

    size: np.ndarray
    tolerance: np.ndarray
    trials: np.ndarray
    segregated: np.ndarray
    mean: np.ndarray
    susceptibility: np.ndarray
    steps: np.ndarray
    relaxation: np.ndarray  # 1 / (1 − R)


def measure(sweeps: dict[int, Trials], resampler: Resampler) -> Branch:
    parts = [_sweep(sweep, resampler) for sweep in sweeps.values()]
    return Branch(*(np.concatenate(field, axis=-1) for field in zip(*parts, strict=True)))


def _sweep(trials: Trials, resampler: Resampler) -> Branch:
    samples, size = trials.samples(), trials.first("size")
    mixed = samples <= SEGREGATED
    tails = [[tail(moves, TAIL) for moves in row] for row in trials.samples("activity")]
    features = [np.ones_like(samples), samples, samples**2, trials.samples("steps")]
    features += list(np.moveaxis(np.array(tails), -1, 0))
    means = thinned(resampler.means(np.stack(features, axis=1) * mixed[:, None]), RESAMPLES)
    mean, square, steps, first, rest = ratio(means[:, 1:], means[:, :1]).swapaxes(0, 1)
    count = mixed.sum(0)
    return Branch(
        size=np.full(count.shape, size),
        tolerance=trials.grid,
        trials=np.full(count.shape, len(samples)),
        segregated=len(samples) - count,
        mean=mean,
        susceptibility=size**2 * (square - mean**2) * ratio(count, count - 1),
        steps=steps,
        relaxation=ratio(rest, first),
    )


def is_clear(branch: Branch, threshold: Threshold) -> np.ndarray:
    """Flags the points at which the lattice is large enough not to feel T_c."""
    return threshold.critical[0] - branch.tolerance >= CLEARANCE * threshold.spread(branch.size)


def points(branch: Branch, threshold: Threshold) -> list[BranchPoint]:
    clear, few = is_clear(branch, threshold), "too few trials stay mixed and move"
    return [
        {
            "size": int(branch.size[i]),
            "tolerance": float(branch.tolerance[i]),
            "trials": int(branch.trials[i]),
            "segregated": int(branch.segregated[i]),
            "fitted": bool(clear[i]),
            "mean": estimate(branch.mean[:, i], "mean S of the mixed trials", few),
            "susceptibility": estimate(branch.susceptibility[:, i], "their L² Var(S)", few),
            "steps": estimate(branch.steps[:, i], "their mean steps to settle", few),
            "relaxation": estimate(branch.relaxation[:, i], "1 / (1 − R)", few),
            "branching": estimate(
                1 - ratio(1, branch.relaxation[:, i]),
                f"moves set off by a move, once the activity is below {TAIL:.0%} of its peak",
                few,
            ),
        }
        for i in range(len(clear))
    ]


def exponents(branch: Branch, threshold: Threshold) -> dict[str, Exponent]:
    """Three fits of each measure, which differ in how they can go wrong.

    The free one is repeated without the largest size, to show how much rests on that.
    """
    clear, critical = is_clear(branch, threshold), thinned(threshold.critical, RESAMPLES)
    near = clear & (critical[0] - branch.tolerance <= NEAR)
    smaller = clear & (branch.size < branch.size.max())
    return {
        name: {
            "expected": expected,
            "free": _power_law(branch, name, clear, None),
            "near": _power_law(branch, name, near, critical),
            "corrected": _power_law(branch, name, clear, critical, correction=True),
            "free_without_largest": _power_law(branch, name, smaller, None),
        }
        for name, expected in EXPECTED.items()
    }


def _power_law(
    branch: Branch,
    name: str,
    window: np.ndarray,
    critical: np.ndarray | None,
    correction: bool = False,
) -> PowerLaw:
    is_cusp = name in ("mean", "log_mean")
    values = branch.mean if is_cusp else getattr(branch, name)
    values = values if name == "mean" else logarithm(values)
    errors = standard_error(values)
    use = window & np.isfinite(values[0]) & (errors > 0)
    x, y, errors = branch.tolerance[use], values[:, use], errors[use]
    method = (
        f"weighted least squares of a {'cusp' if is_cusp else 'power law'} in T_c − T"
        + (", with its leading correction" if correction else "")
        + (", with T_c free" if critical is None else ", with T_c from the crossing")
    )
    # The last moves die out exponentially, so the steps hold a term in ln L.
    groups = branch.size[use] if name == "steps" else None
    if len(np.unique(x)) < FEWEST_TOLERANCES - (critical is not None and not correction):
        unmade = missing(method, "too few tolerances lie clear of T_c")
        return {"exponent": unmade, "tc": unmade}
    if is_cusp:
        found = singularities.fit_cusp(x, y, errors, critical, correction)
    else:
        found = singularities.fit_divergence(x, y, errors, critical, groups, correction)
    runaway = "T_c or the exponent runs to the end of its range"
    return {
        "exponent": estimate(found.exponent, method, runaway),
        "tc": estimate(found.critical, method, runaway),
        "chi_squared": found.chi_squared,
        "freedom": found.freedom,
        "smooth_chi_squared": singularities.smooth_misfit(x, y, errors, 2 + is_cusp, groups),
    }
