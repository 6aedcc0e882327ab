"""The Moore neighbourhood on large lattices."""

from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs


def moore_scale(inputs: Inputs) -> Figure:
    fit = inputs.fit("moore_scale")
    figure, axes = style.panels(2, 2, 2.6)
    for panel, (noise, part) in zip(axes[:2], fit["by_noise"].items(), strict=False):
        for (tolerance, entry), look in style.ordered(part["at"].items()):
            style.points(panel, part["sizes"], entry["susceptibility"], tolerance, **look)
        style.log_ticks(panel, part["sizes"])
        panel.set(ylabel=style.SUSCEPTIBILITY, title=rf"$\sigma$ = {noise}", ylim=(0, None))
        panel.legend(title="$T$", ncols=3, loc="lower center")
    size, largest = list(fit["correlation"].items())[-1]
    for (tolerance, entry), look in style.ordered(list(largest.items())[::2]):
        style.curve(axes[2], entry["wavenumbers"], entry["structure_factor"], tolerance, **look)
    axes[2].set(
        xscale="log",
        yscale="log",
        xlabel="Wave number $k$",
        ylabel="Structure factor",
        title=f"$L$ = {size}",
    )
    axes[2].legend(title="$T$", ncols=3, loc="lower left")
    axes[2].set_ylim(bottom=0.03)
    for (size, entries), look in style.ordered(fit["correlation"].items()):
        style.points(
            axes[3], entries, style.pick(entries, "length"), size, fillstyle="none", **look
        )
    axes[3].set(xlabel=style.TOLERANCE, ylabel=r"Correlation length $\xi$", ylim=(0, None))
    axes[3].legend(title="$L$")
    return figure
