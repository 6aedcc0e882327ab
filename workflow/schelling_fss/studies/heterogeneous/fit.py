"""Beta-distributed thresholds: S(μ) and T_c(κ)."""

from dataclasses import dataclass

import numpy as np

from schelling_fss.analysis.moments import Curve
from schelling_fss.analysis.resampling import (
    band,
    estimate,
    estimate_from_extremes,
    estimate_max,
    ratio,
)
from schelling_fss.analysis.trials import label
from schelling_fss.estimates import Estimate, Fit
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.heterogeneous.result import AtConcentration, Result
from schelling_fss.studies.shared import sigmoids, transition
from schelling_fss.studies.shared.families import half_step
from schelling_fss.sweeps.protocol import paper_trials

CLEAR_JUMP = 0.08
AUTHORS_WINDOW = (0.15, 0.7)  # of the author's published data; the paper states [0.1, 0.8]
PAPER_RULE = "midpoint of the largest jump if it exceeds 0.08, else the centre of a tanh"
NO_CENTRE = "there is no clear jump, and no tanh with its centre on the grid fits"
NO_CROSSING = "S is above half its peak from the start of the grid"


@dataclass(frozen=True)
class Rise:
    """Replicates of where and how fast one curve rises."""

    curve: Curve
    tc: np.ndarray
    from_jump: np.ndarray
    half_rise: np.ndarray
    slopes: np.ndarray  # on each grid interval


def fit(inputs: Inputs) -> Fit:
    trials = inputs.trials("heterogeneous")
    resampler = inputs.resampler("heterogeneous").imitating(paper_trials("heterogeneous"))
    rises = {
        kappa: _rise(part.curve(resampler)) for kappa, part in trials.by("concentration").items()
    }
    spread = [rise for kappa, rise in rises.items() if kappa is not None] or [rises[None]]
    at = {label(kappa): _describe(rise) for kappa, rise in rises.items()}
    return {
        **Result(grid=trials.grid.tolist(), at=at),
        "widest_tc_in_window": _in_authors_window(spread[0].curve),
        **_trends(spread, rises.get(None, spread[-1])),
    }


def paper_rule(x: np.ndarray, means: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Replicates of T_c, and of whether it came from a jump rather than from a tanh."""
    place, _, rise = transition.largest_jump(x, means)
    jumps = rise > CLEAR_JUMP
    if not jumps.all():
        rows = np.union1d([0], np.flatnonzero(~jumps))  # row 0 starts the fits off
        place[rows] = np.where(jumps[rows], place[rows], sigmoids.tanh_centre(x, means[rows]))
    return place, jumps


def _rise(curve: Curve) -> Rise:
    relative = ratio(curve.mean, curve.mean.max(1, keepdims=True))
    return Rise(
        curve,
        *paper_rule(curve.x, curve.mean),
        half_rise=transition.first_crossing(curve.x, relative, 0.5),
        slopes=transition.slopes(curve.x, curve.mean),
    )


def _describe(rise: Rise) -> AtConcentration:
    return {
        "mean": band(rise.curve.mean),
        "rule": "jump" if rise.from_jump[0] else "tanh",
        "tc": estimate(rise.tc, PAPER_RULE, NO_CENTRE),
        "half_rise": estimate(
            rise.half_rise, "μ at which S first reaches half its peak", NO_CROSSING
        ),
        "peak_slope": estimate_max(rise.slopes, "largest dS/dμ on the grid"),
    }


def _in_authors_window(curve: Curve) -> Estimate:
    """The centre of a tanh moves with the window, because S(μ) is no sigmoid at small κ."""
    low, high = AUTHORS_WINDOW
    x = np.linspace(max(low, curve.x[0]), min(high, curve.x[-1]), len(curve.x))
    means = curve.mean @ transition.interpolation(curve.x, x)
    method = f"{PAPER_RULE}, at the smallest κ, on [{low}, {high}]"
    return estimate(paper_rule(x, means)[0], method, NO_CENTRE)


def _trends(spread: list[Rise], baseline: Rise) -> dict[str, Estimate]:
    widest, narrowest = spread[0], spread[-1]
    approach = "distance from the baseline at the smallest κ, less that at the largest"
    return {
        "shift": estimate(
            widest.half_rise - baseline.half_rise,
            "half-rise at the smallest κ less the baseline's",
            NO_CROSSING,
        ),
        "sharpening": estimate_from_extremes(
            narrowest.slopes.max(1) - widest.slopes.max(1),
            "peak slope at the largest κ less that at the smallest",
        ),
        "saturation": estimate(
            narrowest.tc - spread[-2:][0].tc, "change of T_c between the two largest κ"
        ),
        "gap_to_baseline": estimate(
            narrowest.tc - baseline.tc, "T_c at the largest κ less the baseline's"
        ),
        "half_rise_gap": estimate(
            narrowest.half_rise - baseline.half_rise,
            "half-rise at the largest κ less the baseline's, widened by half a grid step",
            NO_CROSSING,
            half_step(baseline.curve.x, baseline.half_rise[0]),
        ),
        "tc_approach": estimate(
            abs(widest.tc - baseline.tc) - abs(narrowest.tc - baseline.tc),
            f"T_c's {approach}",
            NO_CENTRE,
        ),
        "half_rise_approach": estimate(
            abs(widest.half_rise - baseline.half_rise)
            - abs(narrowest.half_rise - baseline.half_rise),
            f"the half-rise's {approach}",
            NO_CROSSING,
        ),
    }
