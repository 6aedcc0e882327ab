"""What final lattices look like."""

from typing import Any

import numpy as np

from schelling_fss.analysis.lengths import has_spanning_domain
from schelling_fss.analysis.resampling import estimate, proportion
from schelling_fss.analysis.sweeps import label
from schelling_fss.pipeline.inputs import Inputs


def fit(inputs: Inputs) -> dict[str, Any]:
    trials = inputs.trials("snapshots")
    resampler = inputs.resampler("snapshots")
    size, at = trials.first("size"), {}
    for tolerance, part in trials.by("tolerance").items():
        lattices = np.stack(part.frame["lattice"]).reshape(-1, size, size)
        spanning = sum(map(has_spanning_domain, lattices))
        at[label(tolerance)] = {
            "spanning": proportion(
                spanning, len(lattices), "trials in which a domain joins opposite edges"
            ),
            "interface": estimate(
                resampler.means(part.samples("interface"))[:, 0], "mean over trials"
            ),
        }
    return {"at": at}
