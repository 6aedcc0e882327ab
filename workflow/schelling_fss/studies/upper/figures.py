"""The upper transition."""

from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs


def upper_transition(inputs: Inputs) -> Figure:
    at = inputs.fit("upper")["at"]
    figure, (curves, by_cap, by_size) = style.panels(3, height=2.8, width_ratios=[1.7, 1, 1])
    by_size.sharey(by_cap)
    for (radius, entry), look in style.ordered(at.items()):
        size, caps = list(entry["by_size"].items())[-1]
        cap = list(caps)[-1]
        for sweep, dashes in zip(reversed(caps.values()), ("-", "--", ":"), strict=False):
            style.curve(curves, sweep["grid"], sweep["mean"], color=look["color"], linestyle=dashes)
        style.points(by_cap, caps, style.pick(caps, "place"), radius, **look)
        style.points(
            by_size,
            entry["by_size"],
            [row[cap]["place"] for row in entry["by_size"].values()],
            **look,
        )
    for name, dashes in zip(reversed(caps), ("-", "--", ":"), strict=False):
        curves.plot([], [], dashes, color="black", label=name)
    figure.legend(*curves.get_legend_handles_labels(), title="cap", loc="outside right upper")
    figure.legend(*by_cap.get_legend_handles_labels(), title="$r$", loc="outside right lower")
    curves.set(xlabel=style.TOLERANCE, ylabel=style.SEGREGATION, title=f"$L$ = {size}")
    style.log_ticks(by_cap, caps, "Step cap")
    by_cap.set(ylabel="$T$ at the fall", title=f"$L$ = {size}")
    style.log_ticks(by_size, entry["by_size"])
    by_size.set_title(f"cap {cap}")
    return figure
