"""The upper transition."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.upper.result import AtRadius, Result

DASHES = ("-", "--", ":")  # for the caps, from the largest down


def upper_transition(inputs: Inputs) -> Figure:
    at = inputs.fit("upper", Result)["at"]
    sizes = next(iter(at.values()))["by_size"]
    size = list(sizes)[-1]
    caps = list(sizes[size])
    figure, (curves, by_cap, by_size) = style.panels(3, height=2.8, width_ratios=[1.7, 1, 1])
    _falls(curves, at, size, caps)
    for (radius, entry), look in style.ordered(at.items()):
        style.points(
            by_cap,
            caps,
            [each["place"] for each in entry["by_size"][size].values()],
            radius,
            **look,
        )
        places = [row[caps[-1]]["place"] for row in entry["by_size"].values()]
        style.points(by_size, sizes, places, **look)
    by_size.sharey(by_cap)
    style.log_ticks(by_cap, caps, "Step cap")
    by_cap.set(ylabel="$T$ at the fall", title=f"$L$ = {size}")
    style.log_ticks(by_size, sizes)
    by_size.set_title(f"cap {caps[-1]}")
    figure.legend(*curves.get_legend_handles_labels(), title="cap", loc="outside right upper")
    figure.legend(*by_cap.get_legend_handles_labels(), title="$r$", loc="outside right lower")
    return figure


def _falls(axes: Axes, at: dict[str, AtRadius], size: str, caps: list[str]) -> None:
    for cap, dashes in zip(reversed(caps), DASHES, strict=False):
        axes.plot([], [], dashes, color="black", label=cap)
        for entry, look in style.ordered(at.values()):
            sweep = entry["by_size"][size][cap]
            style.curve(axes, sweep["grid"], sweep["mean"], color=look["color"], linestyle=dashes)
    axes.set(xlabel=style.TOLERANCE, ylabel=style.SEGREGATION, title=f"$L$ = {size}")
