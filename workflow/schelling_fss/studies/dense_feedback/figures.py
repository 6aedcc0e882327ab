"""Planted droplets, flat fronts and other destinations."""

from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense_feedback.result import Result

_NUDGE = 1.05  # the factor in L between radii, so that equal shares stay visible


def dense_droplets(inputs: Inputs) -> Figure:
    fit = inputs.fit("dense_feedback", Result)
    planted = fit["planted"]
    figure, (*takeovers, fronts) = style.panels(len(fit["droplet_radii"]) + 1)
    figure.set_figwidth(9)
    for i, (radius, entry) in enumerate(planted.items()):
        nudge, by_size = _NUDGE ** (i - (len(planted) - 1) / 2), entry["by_size"]
        for panel, droplet in zip(takeovers, map(str, fit["droplet_radii"]), strict=True):
            shares = {
                nudge * int(size): point["takeover"][droplet]
                for size, point in by_size.items()
                if droplet in point["takeover"]
            }
            style.points(panel, shares, shares.values(), color=f"C{i}")
            panel.set(title=f"Droplets of radius {droplet}", ylim=(-0.05, 1.05))
        style.points(
            fronts, by_size, [each["front"] for each in by_size.values()], radius, color=f"C{i}"
        )
    for panel in (*takeovers, fronts):
        style.log_ticks(panel, [size for entry in planted.values() for size in entry["by_size"]])
    takeovers[0].set_ylabel("Probability of segregating")
    fronts.set(title="A flat front", ylabel="Sites advanced", ylim=(0, None))
    figure.legend(*fronts.get_legend_handles_labels(), title="$r$", loc="outside right upper")
    return figure


def dense_destinations(inputs: Inputs) -> Figure:
    fit = inputs.fit("dense_feedback", Result)
    figure, axes = style.panels(len(fit["destinations"]), sharex=True, sharey=True)
    for panel, (destination, entry) in zip(axes, fit["destinations"].items(), strict=True):
        for (size, sweep), look in style.ordered(entry["by_size"].items()):
            style.curve(panel, sweep["grid"], sweep["mean"], size, **look)
        panel.set(xlabel=style.TOLERANCE, title=f"{destination}, $r$ = {fit['radius']}")
        panel.legend(title="$L$")
    axes[0].set_ylabel(style.SEGREGATION)
    return figure
