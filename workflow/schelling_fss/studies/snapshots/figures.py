"""Final lattices."""

from matplotlib.figure import Figure

from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.shared.panels import gallery


def grid_snapshots(inputs: Inputs) -> Figure:
    rows = inputs.trials("snapshots").frame.query("trial == 0")
    return gallery(rows, [f"$T$ = {tolerance:g}" for tolerance in rows["tolerance"]])
