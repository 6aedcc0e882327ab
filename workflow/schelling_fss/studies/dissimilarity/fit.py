"""Multiscalar dissimilarity profiles and the lengths read from them."""

from dataclasses import dataclass

import numpy as np

from schelling_fss.analysis.power_laws import power_law
from schelling_fss.analysis.resampling import Resampler, band, estimate, estimate_max, ratio
from schelling_fss.analysis.trials import Trials, label
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dissimilarity.result import AtTolerance, Result
from schelling_fss.studies.shared.scaling import decay_length
from schelling_fss.sweeps.protocol import paper_trials

TOO_SLOW = "D(r) does not fall that far within the largest window"
NEAR_TC = 0.35  # tolerances up to this count as near the transition


@dataclass(frozen=True)
class Profile:
    """Replicates of D(r) and of its permutation null, for r = 1, 2, …"""

    values: np.ndarray
    null: np.ndarray

    @property
    def radii(self) -> np.ndarray:
        return np.arange(1, self.values.shape[1] + 1)

    @property
    def slope(self) -> np.ndarray:
        return power_law(self.radii, self.values).slope

    def length(self, share: float = 1 / np.e) -> np.ndarray:
        return decay_length(self.radii, self.values, share)


def fit(inputs: Inputs) -> Result:
    trials = inputs.trials("dissimilarity")
    resampler = inputs.resampler("dissimilarity").imitating(paper_trials("dissimilarity"))
    profiles = {t: _profile(part, resampler) for t, part in trials.by("tolerance").items()}
    lowest, highest = profiles[min(profiles)], profiles[max(profiles)]
    lengths = np.column_stack([profile.length() for profile in profiles.values()])
    near = np.where(trials.grid <= NEAR_TC, lengths, 0)
    return {
        "at": {label(t): _describe(profile, highest) for t, profile in profiles.items()},
        "largest_near_tc": estimate_max(near, f"largest 1/e length at T ≤ {NEAR_TC}", TOO_SLOW),
        "slope_change": estimate(
            highest.slope - lowest.slope, "slope at the highest T less that at the lowest"
        ),
    }


def _profile(trials: Trials, resampler: Resampler) -> Profile:
    columns = [np.stack(trials.frame[name]) for name in ("dissimilarity", "dissimilarity_null")]
    return Profile(*resampler.means(np.stack(columns, axis=1)).swapaxes(0, 1))


def _describe(profile: Profile, segregated: Profile) -> AtTolerance:
    values = profile.values
    excess = ratio(values - profile.null, segregated.values - segregated.null)
    return {
        "profile": band(values),
        "null": band(profile.null),
        "area": estimate(np.trapezoid(values, profile.radii), "trapezoidal area under D(r)"),
        "slope": estimate(profile.slope, "least squares of ln D on ln r"),
        "length": estimate(profile.length(), "r at which D = D(1)/e", TOO_SLOW),
        "half_length": estimate(profile.length(0.5), "r at which D = D(1)/2", TOO_SLOW),
        "local": estimate(values[:, 0], "D(1)"),
        "global": estimate(values[:, -1], "D at the largest window"),
        "over_null": estimate_max(ratio(values, profile.null), "largest D(r) / null"),
        "excess_share": estimate_max(
            excess, "largest D(r) − null, as a share of that at the highest T"
        ),
    }
