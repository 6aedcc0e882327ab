"""The paper's closed forms, at its density and equal types."""

import math

import numpy as np

from schelling_fss.analysis.trials import label
from schelling_fss.estimates import Estimate, Fit, exact
from schelling_fss.model.thresholds import neighbours, spectrum
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.shared import theory
from schelling_fss.studies.shared.theory import (
    branching_ratio,
    highest_absorbing_tolerance,
    reorganisation_volume,
    unsatisfied_share,
)
from schelling_fss.studies.theory.result import Result

TOLERANCES = (0.2, 0.24, 0.25, 0.26, 0.275, 0.3, 0.325, 0.375, 0.4, 0.5)
THRESHOLDS = spectrum(8)
FUNCTIONS = {
    "phi": unsatisfied_share,
    "branching": branching_ratio,
    "volume": reorganisation_volume,
}
ISING_GAMMA_OVER_NU = 7 / 4


def closed(value: float) -> Estimate:
    return exact(value, "closed form")


def fit(inputs: Inputs) -> Fit:
    at = {
        label(t): {name: closed(function(t)) for name, function in FUNCTIONS.items()}
        for t in TOLERANCES
    }
    return {
        **_spectra(),
        **_neighbourhoods(),
        **_jumps(),
        **_cascades(),
        **_beta_thresholds(),
        **Result(at=at, staircases=_staircases(), heterogeneous=_beta_curves()),
        "absorbing": {
            str(size): exact(highest_absorbing_tolerance(size), "enumeration of all lattices")
            for size in (3, 4)
        },
        "ising_alpha": exact(ISING_GAMMA_OVER_NU - 2, "γ/ν − 2, since χ = L² Var(S) ∝ L^(γ/ν)"),
    }


def _spectra() -> Fit:
    return {
        "radii": {
            str(radius): {
                "neighbours": closed(neighbours(radius)),
                "spectrum": closed(len(spectrum(neighbours(radius)))),
            }
            for radius in range(1, 7)
        },
        "smallest_gap": closed(np.diff(THRESHOLDS).min()),
        "cost_ratio": closed(neighbours(6) / neighbours(4)),
    }


def _neighbourhoods() -> Fit:
    occupancy = theory.occupancy()
    return {
        "occupancy": {str(n): closed(occupancy[n]) for n in range(1, 9)},
        "sparse_occupancy": closed(occupancy[1:4].sum()),
        "unsatisfied_given": {
            label(t): {str(n): closed(theory.unsatisfied_given(t, n)) for n in range(4, 9)}
            for t in (0.24, 0.26)
        },
    }


def _jumps() -> dict[str, Estimate]:
    inner = THRESHOLDS[1:]  # φ is 0 up to the first, so a jump there has no ratio
    jumps = np.array([theory.unsatisfied_jump(threshold) for threshold in inner])
    relative = jumps / [unsatisfied_share(threshold) for threshold in inner]
    gained = theory.unsatisfied_given(0.26, 8) - theory.unsatisfied_given(0.24, 8)
    return {
        "quarter_jump": closed(theory.unsatisfied_jump(1 / 4)),
        "quarter_jump_full": closed(theory.occupancy()[8] * gained),
        "largest_jump_at": closed(inner[jumps.argmax()]),
        "largest_relative_jump_at": closed(inner[relative.argmax()]),
    }


def _cascades() -> dict[str, Estimate]:
    before, between, after = map(reorganisation_volume, (0.25, 0.26, 0.3))
    phi_factor = unsatisfied_share(0.26) / unsatisfied_share(0.25)
    return {
        "volume_ratio": closed(after / before),
        "quarter_share_of_rise": exact(
            (between - before) / (after - before), "share of V(0.3) − V(0.25) gained at 1/4"
        ),
        "quarter_share_of_factor": exact(
            math.log(phi_factor) / math.log(after / before),
            "share of ln(V(0.3)/V(0.25)) that is the jump of ln φ at 1/4",
        ),
        "largest_branching": closed(max(branching_ratio(t) for t in THRESHOLDS if t <= 0.5)),
        "cascade_extent": closed((1 - branching_ratio(0.3)) ** -0.5),
    }


def _beta_curves() -> dict[str, list[float]]:
    means = np.linspace(0.02, 0.8, 40)
    shares = {
        str(kappa): [theory.heterogeneous_share(mean, kappa) for mean in means]
        for kappa in (2, 5, 20)
    }
    return {"means": means.tolist()} | shares


def _beta_thresholds() -> Fit:
    excess = theory.heterogeneous_share(0.25, 2) - unsatisfied_share(0.25)
    return {
        "heterogeneous_excess": closed(excess),
        # Beta(1/2, 1/2) is the arcsine law, P(t < x) = (2/π) arcsin √x.
        "widest_beta": {
            "outer_share": exact(
                4 / math.pi * math.asin(math.sqrt(0.1)), "share within 0.1 of either end, at κ = 1"
            ),
            "variance": exact(1 / (4 * (1 + 1)), "1 / (4(κ + 1)) at κ = 1"),
        },
    }


def _staircases() -> dict[str, list]:
    """Each function is constant up to and including the threshold at which it is given."""
    steps = {
        name: [function(t) if t <= 0.5 else None for t in THRESHOLDS]
        for name, function in FUNCTIONS.items()
    }
    return {"thresholds": THRESHOLDS.tolist()} | steps
