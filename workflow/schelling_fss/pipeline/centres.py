"""Where a second pass puts its window."""

import numpy as np
from pyarrow import Table


def measured_centres(ensembles: Table, edge: str) -> dict[tuple[int, int], float]:
    """For each (size, radius), the midpoint of the grid interval where S rises or falls fastest."""
    size, radius, tolerance, mean = (
        ensembles[column].to_numpy() for column in ("size", "radius", "tolerance", "mean")
    )
    centres = {}
    for key in set(zip(size.tolist(), radius.tolist(), strict=True)):
        curve = (size == key[0]) & (radius == key[1])
        grid = tolerance[curve]
        slopes = np.diff(mean[curve]) / np.diff(grid)
        steepest = slopes.argmax() if edge == "rise" else slopes.argmin()
        centres[key] = float(grid[steepest] + grid[steepest + 1]) / 2
    return centres
