"""Final lattices."""

from matplotlib.figure import Figure

from schelling_fss.display.lattices import gallery
from schelling_fss.pipeline.inputs import Inputs


def grid_snapshots(inputs: Inputs) -> Figure:
    rows = inputs.trials("snapshots").frame.query("trial == 0")
    return gallery(rows, [f"$T$ = {tolerance:g}" for tolerance in rows["tolerance"]])
