"""The flow of the activity: the loop behind the jump, and the density at which it closes."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from schelling_fss.analysis.power_laws import fit_line
from schelling_fss.analysis.resampling import (
    Resampler,
    band,
    estimate_from_extremes,
    estimate_min,
    listed,
    thinned,
)
from schelling_fss.analysis.trials import Trials, label
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense_loop.result import Flow, Result
from schelling_fss.studies.shared.families import area_exponent
from schelling_fss.studies.shared.relaxation import FEWEST, flow, resting_line
from schelling_fss.studies.shared.transition import first_crossing

PROGRESS = np.linspace(0, 1, 201)  # moves per agent
WINDOW = 31  # slopes are taken over this many points, which span 0.15 moves per agent
RESAMPLES = 200


def fit(inputs: Inputs) -> Result:
    resampler = inputs.resampler("dense_loop")
    end = inputs.trials("dense_end")
    by_density, slopes = {}, []
    for density, trials in end.by("density").items():
        entry, slope = _flow(trials, resampler)
        entry["area_exponent"] = area_exponent(trials.curves(resampler))
        by_density[label(density)] = entry
        slopes.append(slope)
    closing = first_crossing(np.array(list(end.by("density"))), -np.column_stack(slopes), 0)
    return {
        "progress": PROGRESS.tolist(),
        "by_radius": {
            str(radius): _flow(trials, resampler)[0]
            for radius, trials in inputs.trials("dense_flow").by("radius").items()
        },
        "by_density": by_density,
        "end_radius": end.first("radius"),
        "end_density": estimate_from_extremes(
            closing,
            "density at which the least slope of the resting line passes 0",
            "the least slope does not change sign between these densities",
        ),
    }


def _flow(trials: Trials, resampler: Resampler) -> tuple[Flow, np.ndarray]:
    """The flow on the largest lattice, with replicates of the least slope of its resting line."""
    sweep = list(trials.split("size"))[-1]
    agents = sweep.first("density") * sweep.first("size") ** 2
    rows = sweep.samples("activity")
    flows = np.array([[flow(moves / agents, PROGRESS) for moves in row] for row in rows])
    flows = flows.swapaxes(1, 2)  # trials × progress × tolerances
    means = thinned(resampler.means(flows), RESAMPLES)
    line = resting_line(sweep.grid, means, flows.min(0) > 0)
    slopes = fit_line(PROGRESS[:WINDOW], sliding_window_view(line, WINDOW, axis=1)).slope
    entry: Flow = {
        "radius": sweep.first("radius"),
        "density": sweep.first("density"),
        "size": sweep.first("size"),
        "flows": {label(at): listed(means[0, :, i]) for i, at in enumerate(sweep.grid)},
        "rests": [(sweep.frame["moves"] / agents).tolist(), sweep.frame["tolerance"].tolist()],
        "resting_line": band(line),
        "least_slope": estimate_min(
            slopes,
            "least slope of the resting line over 0.15 moves per agent",
            f"fewer than {FEWEST} tolerances take all their trials that far",
            skip_undefined=True,
        ),
    }
    return entry, np.fmin.reduce(slopes, axis=1)
