"""The phase diagram."""

from typing import Any

import numpy as np
import seaborn as sns
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.phase.result import Result


def phase_diagram(inputs: Inputs) -> Figure:
    fit = inputs.fit("phase", Result)
    figure, (axes,) = style.panels(height=3.3)
    ensembles = inputs.ensembles("phase")
    means = ensembles.pivot(index="density", columns="tolerance", values="mean")
    colours = {"cmap": "cividis", "vmin": 0, "vmax": 1, "cbar_kws": {"label": style.SEGREGATION}}
    sns.heatmap(means, xticklabels=False, yticklabels=False, rasterized=True, ax=axes, **colours)
    axes.invert_yaxis()
    for axis, grid in ((axes.xaxis, means.columns), (axes.yaxis, means.index)):
        ticks = np.round(MaxNLocator(6, steps=[1, 2, 5]).tick_values(grid[0], grid[-1]), 9)
        ticks = ticks[(grid[0] <= ticks) & (ticks <= grid[-1])]
        axis.set_ticks(_cells(ticks, grid), [f"{tick:g}" for tick in ticks])
    value, low, high = _cells(style.columns(fit["boundary"]), means.columns)
    rows = _cells(fit["densities"], means.index)
    look: dict[str, Any] = {"color": "white", "elinewidth": 0.7, "label": "$S$ = 1/2"}
    axes.errorbar(value, rows, None, [value - low, high - value], **look)
    axes.legend(loc="upper right", frameon=True, facecolor="0.3", labelcolor="white", framealpha=1)
    size = ensembles["size"].iloc[0]
    axes.set(xlabel=style.TOLERANCE, ylabel=r"Density $\rho$", title=f"$L$ = {size}")
    return figure


def _cells(values: ArrayLike, grid: np.ndarray) -> np.ndarray:
    """Where values lie on an axis of a heat map, whose i-th cell runs from i to i + 1."""
    return np.interp(np.asarray(values, float), grid, np.arange(len(grid)) + 0.5)
