"""The Moore neighbourhood on large lattices: α, the time to rest and the correlation length."""

import numpy as np

from schelling_fss.analysis.resampling import Resampler, band, estimate
from schelling_fss.analysis.trials import Trials, label
from schelling_fss.model.thresholds import neighbours, spectrum
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.moore_scale.result import AtNoise, AtTolerance, Correlation, Result
from schelling_fss.studies.shared.collapses import collapse_curves
from schelling_fss.studies.shared.families import NO_SPREAD, paper_tc, peaks_of, power_of_size
from schelling_fss.studies.shared.relaxation import time_to_rest
from schelling_fss.studies.shared.scaling import correlation_length


def fit(inputs: Inputs) -> Result:
    resampler = inputs.resampler("moore_scale")
    main = inputs.trials("main").curves(resampler)
    critical = paper_tc(main).mean[0]
    large = inputs.trials("moore_large").by("noise")
    structures = inputs.trials("correlation").by("size")
    return {
        "density": inputs.trials("moore_large").first("density"),
        "by_noise": {label(noise): _variances(part, resampler) for noise, part in large.items()},
        "collapse": {
            moment: collapse_curves(main, moment, critical)
            for moment in ("mean", "binder_cumulant")
        },
        "correlation": {str(size): _lengths(part, resampler) for size, part in structures.items()},
        "rest": {label(noise): time_to_rest(part, resampler) for noise, part in large.items()},
        "exhausted": _exhausted(large[0]) if 0 in large else None,
    }


def _exhausted(noiseless: Trials) -> list[float] | None:
    """The range (low, high] in which every tolerance gives the dynamics of one that was run.

    Without noise, a tolerance acts as the next element of F_k at or above it.
    """
    steps = spectrum(neighbours(noiseless.first("radius")))
    run = np.unique(np.searchsorted(steps, noiseless.grid))
    if run[0] == 0 or (np.diff(run) > 1).any():
        return None
    return [float(steps[run[0] - 1]), float(steps[run[-1]])]


def _variances(trials: Trials, resampler: Resampler) -> AtNoise:
    curves = trials.curves(resampler)
    sizes = [curve.size for curve in curves]
    variances = np.stack([curve.variance for curve in curves], axis=1)
    gamma = power_of_size(sizes, peaks_of(curves), "the peak of χ", NO_SPREAD)
    return {
        "sizes": sizes,
        "gamma_over_nu": gamma.exponent,
        "gamma_over_nu_amplitude": gamma.amplitude,
        "gamma_over_nu_error": gamma.error,
        "at": {label(t): _alpha(sizes, variances[..., i]) for i, t in enumerate(trials.grid)},
    }


def _alpha(sizes: list[int], variances: np.ndarray) -> AtTolerance:
    alpha, amplitude, error = power_of_size(sizes, variances, "Var", NO_SPREAD)
    chi = band(variances * np.square(sizes))
    return AtTolerance(
        alpha=alpha, alpha_amplitude=amplitude, alpha_error=error, susceptibility=chi
    )


def _lengths(trials: Trials, resampler: Resampler) -> dict[str, Correlation]:
    return {label(t): _length(point, resampler) for t, point in trials.by("tolerance").items()}


def _length(trials: Trials, resampler: Resampler) -> Correlation:
    wavenumbers, modes = (trials.frame[name].iloc[0] for name in ("wavenumber", "modes"))
    power = resampler.means(np.stack(trials.frame["structure_factor"]))
    return {
        "wavenumbers": wavenumbers.tolist(),
        "structure_factor": band(power),
        "length": estimate(
            correlation_length(wavenumbers, modes, power),
            "ξ from a line through 1/S(k) against k², for kξ ≤ 1",
            "the lattice has too few modes with kξ ≤ 1",
        ),
    }
