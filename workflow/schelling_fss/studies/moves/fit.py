"""How many moves a trial takes, and how much that varies between seeds."""

from typing import Any

import numpy as np

from schelling_fss.analysis.moments import mean_and_spread
from schelling_fss.analysis.resampling import estimate, ratio
from schelling_fss.pipeline.inputs import Inputs

PAPER_SEEDS = 8


def fit(inputs: Inputs) -> dict[str, Any]:
    resampler, at, spreads = inputs.resampler("moves"), {}, []
    for radius, part in inputs.trials("moves").by("radius").items():
        moves = part.samples("moves")[:, 0]
        # All seeds make the estimate, but a run like the paper's has only eight.
        mean, spread = mean_and_spread(moves, resampler, PAPER_SEEDS)
        few_mean, few_spread = mean_and_spread(moves[:PAPER_SEEDS], resampler)
        spreads.append(mean_and_spread(moves, resampler)[1])
        at[str(radius)] = {
            "seeds": len(moves),
            "capped": int((part.frame["stop"] == "max_steps").sum()),
            "mean": estimate(mean, "mean moves over all seeds"),
            "spread": estimate(spread, "standard deviation of the moves over all seeds"),
            "few_mean": estimate(few_mean, f"mean moves over the first {PAPER_SEEDS} seeds"),
            "few_spread": estimate(
                few_spread, f"standard deviation over the first {PAPER_SEEDS} seeds"
            ),
        }
    return {
        "few": PAPER_SEEDS,
        "at": at,
        "spread_ratio": estimate(
            ratio(np.max(spreads[1:] or spreads, axis=0), spreads[0]),
            "largest spread at the wider radii over that at the first, from all seeds",
            "the moves at the first radius do not vary",
        ),
    }
