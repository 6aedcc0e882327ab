"""Where a second pass puts its window."""

from pathlib import Path

import numpy as np

from schelling_fss.pipeline.gathering import gather
from schelling_fss.pipeline.recipes import Selection


def measured_centres(results: Path, first: Selection, floor: bool, edge: str) -> dict[int, float]:
    """For each radius, the midpoint of the grid interval where the mean S rises or falls fastest.

    `first` holds the first pass at one size.
    """
    table = gather(results, first)[0]
    table = table.sort_by([(key, "ascending") for key in ("radius", "tolerance", "trial")])
    radii, tolerances, values = (
        table[column].to_numpy() for column in ("radius", "tolerance", "segregation")
    )
    centres = {}
    for radius in set(radii.tolist()):
        grid = np.unique(tolerances[radii == radius])
        samples = values[radii == radius].reshape(len(grid), -1)
        mean = (np.maximum(samples, 0) if floor else samples).mean(1)
        slopes = np.diff(mean) / np.diff(grid)
        steepest = slopes.argmax() if edge == "rise" else slopes.argmin()
        centres[radius] = float(grid[steepest] + grid[steepest + 1]) / 2
    return centres
