"""The Moore neighbourhood on large lattices."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.moore_scale.result import AtNoise, Correlation, Result


def moore_scale(inputs: Inputs) -> Figure:
    fit = inputs.fit("moore_scale", Result)
    figure, axes = style.panels(2, 2, 2.6)
    for panel, (noise, part) in zip(axes[:2], fit["by_noise"].items(), strict=False):
        _susceptibility(panel, noise, part)
    _structure_factor(axes[2], fit["correlation"])
    _lengths(axes[3], fit["correlation"])
    return figure


def _susceptibility(axes: Axes, noise: str, part: AtNoise) -> None:
    for (tolerance, entry), look in style.ordered(part["at"].items()):
        style.points(axes, part["sizes"], entry["susceptibility"], tolerance, **look)
    style.log_ticks(axes, part["sizes"])
    axes.set(ylabel=style.SUSCEPTIBILITY, title=rf"$\sigma$ = {noise}", ylim=(0, None))
    axes.legend(title="$T$", ncols=3, loc="lower center")


def _structure_factor(axes: Axes, by_size: dict[str, dict[str, Correlation]]) -> None:
    size, largest = list(by_size.items())[-1]
    for (tolerance, entry), look in style.ordered(list(largest.items())[::2]):
        style.curve(axes, entry["wavenumbers"], entry["structure_factor"], tolerance, **look)
    axes.set(xscale="log", yscale="log", title=f"$L$ = {size}")
    axes.set(xlabel="Wave number $k$", ylabel="Structure factor")
    axes.legend(title="$T$", ncols=3, loc="lower left")
    axes.set_ylim(bottom=0.03)


def _lengths(axes: Axes, by_size: dict[str, dict[str, Correlation]]) -> None:
    for (size, entries), look in style.ordered(by_size.items()):
        style.points(
            axes,
            entries,
            [each["length"] for each in entries.values()],
            size,
            fillstyle="none",
            **look,
        )
    axes.set(xlabel=style.TOLERANCE, ylabel=r"Correlation length $\xi$", ylim=(0, None))
    axes.legend(title="$L$")
