"""Cascade sizes against the branching prediction 1/(1 − R)."""

from dataclasses import dataclass

import numpy as np

from schelling_fss.analysis.resampling import band, estimate, estimate_max, estimate_min, ratio
from schelling_fss.analysis.trials import label
from schelling_fss.estimates import Estimate, Fit, exact
from schelling_fss.model.thresholds import neighbours
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.cascades.result import AtTolerance, Result
from schelling_fss.studies.shared.distributions import quantile, survival
from schelling_fss.studies.shared.theory import branching_ratio
from schelling_fss.sweeps.protocol import paper_trials

LOW, HIGH = 0.325, 0.375  # the paper speaks of T up to the first, and of T from the second
PAPER_TC = 0.275
NOT_RUN = "no such tolerance was run"


@dataclass(frozen=True)
class Cascades:
    """The distribution of the cascade sizes at one tolerance."""

    sizes: np.ndarray
    reached: np.ndarray  # replicates of the share of cascades that reach each size
    predicted: float

    def moves(self, largest: float = 1, after: int = 0) -> np.ndarray:
        """Moves a cascade, counting only the `largest` share of cascades, `after` their first."""
        gaps = np.diff(np.maximum(self.sizes - after, 0), prepend=0)
        return np.minimum(self.reached, largest) @ gaps

    def quantile(self, level: float) -> np.ndarray:
        return quantile(self.sizes, self.reached, level)


def fit(inputs: Inputs) -> Fit:
    trials = inputs.trials("cascades")
    resampler = inputs.resampler("cascades").imitating(paper_trials("cascades"))
    k = neighbours(trials.first("radius"))
    found = {}
    for tolerance, sizes in zip(trials.grid, trials.samples("cascade").T, strict=True):
        predicted = 1 / (1 - branching_ratio(tolerance, k, trials.first("density")))
        found[tolerance] = Cascades(*survival(sizes, resampler), predicted)
    ratios = np.column_stack([each.moves() / each.predicted for each in found.values()])
    medians = [each.quantile(0.5) for each in found.values()]
    nearest = min(found, key=lambda tolerance: abs(tolerance - PAPER_TC))
    return {
        **Result(at={label(tolerance): _describe(each) for tolerance, each in found.items()}),
        **_agreement(trials.grid, ratios),
        "largest_median": estimate_max(
            np.column_stack(medians), "largest median over the tolerances"
        ),
        "tail_share": _tail_shares(found[nearest], nearest),
    }


def _describe(cascades: Cascades) -> AtTolerance:
    return {
        "mean": estimate(cascades.moves(), "mean cascade size, the first mover included"),
        "median": estimate(cascades.quantile(0.5), "median cascade size"),
        "tail": estimate(cascades.quantile(0.99), "99th percentile of the cascade size"),
        "predicted": exact(cascades.predicted, "1/(1 − R)"),
        "ratio": estimate(cascades.moves() / cascades.predicted, "measured over predicted mean"),
        "sizes": cascades.sizes.tolist(),
        "survival": band(cascades.reached),
    }


def _agreement(grid: np.ndarray, ratios: np.ndarray) -> dict[str, Estimate]:
    def among(chosen: np.ndarray) -> np.ndarray:
        return ratios[:, chosen] if chosen.any() else ratios * np.nan

    low = among(grid <= LOW)
    excess = ratio(1, among(grid >= HIGH))
    return {
        "lowest_ratio": estimate_min(low, f"smallest ratio at T ≤ {LOW}", NOT_RUN),
        "highest_ratio": estimate_max(low, f"largest ratio at T ≤ {LOW}", NOT_RUN),
        "largest_miss": estimate_max(np.abs(low - 1), f"largest |ratio − 1| at T ≤ {LOW}", NOT_RUN),
        "least_excess": estimate_min(
            excess, f"smallest predicted / measured at T ≥ {HIGH}", NOT_RUN
        ),
        "mean_excess": estimate(
            excess.mean(1), f"mean predicted / measured at T ≥ {HIGH}", NOT_RUN
        ),
    }


def _tail_shares(cascades: Cascades, tolerance: float) -> dict[str, Estimate]:
    def share(largest: float, after: int, moves: str) -> Estimate:
        return estimate(
            ratio(cascades.moves(largest, after), cascades.moves(after=after)),
            f"share of {moves} in the largest {largest:.0%} of cascades, at T = {tolerance:g}",
            "no cascade spreads",
        )

    return {
        "all_moves": share(0.1, 0, "all moves"),
        "induced": share(0.1, 1, "the induced moves"),
        "induced_rarest": share(0.01, 1, "the induced moves"),
    }
