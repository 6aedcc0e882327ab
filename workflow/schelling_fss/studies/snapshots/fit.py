"""What final lattices look like."""

import numpy as np

from schelling_fss.analysis.resampling import Resampler, estimate, proportion
from schelling_fss.analysis.trials import Trials, label
from schelling_fss.estimates import Estimate, Fit
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.shared.transition import has_spanning_domain
from schelling_fss.sweeps.protocol import paper_trials


def fit(inputs: Inputs) -> Fit:
    by_tolerance = inputs.trials("snapshots").by("tolerance")
    resampler = inputs.resampler("snapshots").imitating(paper_trials("snapshots"))
    return {"at": {label(t): _describe(part, resampler) for t, part in by_tolerance.items()}}


def _describe(trials: Trials, resampler: Resampler) -> dict[str, Estimate]:
    size = trials.first("size")
    lattices = np.stack(trials.frame["lattice"]).reshape(-1, size, size)
    spanning = sum(map(has_spanning_domain, lattices))
    interface = resampler.means(trials.samples("interface"))[:, 0]
    return {
        "spanning": proportion(
            spanning, len(lattices), "trials in which a domain joins opposite edges"
        ),
        "interface": estimate(interface, "mean over trials"),
    }
