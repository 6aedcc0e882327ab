"""The phase diagram."""

from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs


def phase_diagram(inputs: Inputs) -> Figure:
    fit = inputs.fit("phase")
    figure, (axes,) = style.panels(height=3.3)
    means = inputs.ensembles("phase").pivot(index="density", columns="tolerance", values="mean")
    mesh = axes.pcolormesh(
        means.columns,
        means.index,
        means,
        cmap="cividis",
        vmin=0,
        vmax=1,
        edgecolors="face",
        linewidth=0.1,
    )
    value, low, high = style.columns(fit["boundary"])
    axes.errorbar(
        value, fit["densities"], None, [value - low, high - value], color="white", elinewidth=0.7
    )
    axes.set(xlabel=style.TOLERANCE, ylabel=r"Density $\rho$")
    figure.colorbar(mesh, label=style.SEGREGATION)
    return figure
