"""The dense-neighbourhood transition."""

from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.dense.result import AtRadius, AtSize, Result
from schelling_fss.studies.shared.panels import gallery

_TRENDS: dict[Literal["width", "jump", "binder_dip", "settling_time"], str] = {
    "width": "Width",
    "jump": "Jump in $S$",
    "binder_dip": "Lowest $U_4$",
    "settling_time": "Steps to settle",
}
_LAWS = {
    "power": ("$L^{-p}$", "-"),
    "inverse_log": (r"$(\ln L)^{-p}$", "--"),
    "log": (r"$-\ln L$", ":"),
}


def dense_transition(inputs: Inputs) -> Figure:
    fit = inputs.fit("dense", Result)
    at = fit["at"]
    columns = max(len(at), len(_TRENDS))
    figure, axes = style.panels(columns, 3, 2.1)
    figure.set_figwidth(9)
    for i, (radius, entry) in enumerate(at.items()):
        chance, spread = axes[i], axes[columns + i]
        for (size, sweep), look in style.ordered(entry["by_size"].items()):
            style.curve(chance, sweep["grid"], sweep["probability"], size, color=look["color"])
            spread.stairs(sweep["histogram"], fit["bins"], color=look["color"], linewidth=1)
        chance.set(xlabel=style.TOLERANCE, title=f"$r$ = {radius}")
        spread.set(xlabel=style.SEGREGATION, title=f"$r$ = {radius}")
    axes[0].set_ylabel("Probability of segregating")
    axes[columns].set_ylabel("Share of trials")
    figure.legend(*axes[0].get_legend_handles_labels(), title="$L$", loc="outside right upper")
    for panel, (name, ylabel) in zip(axes[2 * columns :], _TRENDS.items(), strict=False):
        for i, ((radius, entry), marker) in enumerate(zip(at.items(), "os^Dv<>", strict=False)):
            style.points(
                panel,
                entry["by_size"],
                [each[name] for each in entry["by_size"].values()],
                radius,
                color=f"C{i}",
                marker=marker,
            )
        style.log_ticks(panel, entry["by_size"])
        panel.set_ylabel(ylabel)
        if name in ("width", "settling_time"):
            panel.set_yscale("log")
    figure.legend(*panel.get_legend_handles_labels(), title="$r$", loc="outside right lower")
    return figure


def dense_mechanism(inputs: Inputs) -> Figure:
    fit = inputs.fit("dense", Result)
    columns = max(len(fit["at"]), 2)
    figure, axes = style.panels(columns, 3, 2.1)
    figure.set_figwidth(9)
    for i, (radius, entry) in enumerate(fit["at"].items()):
        _drift(axes[i], entry)
        _nucleation(axes[columns + i], entry["by_size"])
        _noise(axes[2 * columns + i], entry["by_size"], fit["noisy"].get(radius))
        axes[i].set_title(f"$r$ = {radius}")
    for row, (ylabel, title, place) in enumerate(
        [
            ("$T_c$", "law", "upper"),
            (r"$-\ln(1 - P)\,/\,L^2$", "$L$", "center"),
            (style.SEGREGATION, "thresholds", "lower"),
        ]
    ):
        axes[row * columns].set_ylabel(ylabel)
        last = axes[row * columns + len(fit["at"]) - 1]
        figure.legend(*last.get_legend_handles_labels(), title=title, loc=f"outside right {place}")  # type: ignore[call-overload]
    return figure


def _drift(axes: Axes, entry: AtRadius) -> None:
    for law, (label, dashes) in _LAWS.items():
        if "fitted" in (found := entry["laws"][law]):
            axes.plot(found["sizes"], found["fitted"], dashes, label=label)
    style.points(
        axes,
        entry["by_size"],
        [each["tc"] for each in entry["by_size"].values()],
        color="black",
        linestyle="none",
        markersize=2.5,
    )
    style.log_ticks(axes, entry["by_size"])


def _nucleation(axes: Axes, by_size: dict[str, AtSize]) -> None:
    """Independent nuclei would give P = 1 − exp(−nL²), with one n for all sizes."""
    for (size, sweep), look in style.ordered(by_size.items()):
        chance = style.columns(sweep["probability"])
        known = (chance[1] > 0) & (chance[2] < 1)
        density = -np.log1p(-chance[:, known]) / int(size) ** 2
        style.curve(axes, np.array(sweep["grid"])[known], density, size, **look)
    axes.set(xlabel=style.TOLERANCE, yscale="log")


def _noise(axes: Axes, by_size: dict[str, AtSize], noisy: AtRadius | None) -> None:
    size = list(noisy["by_size"] if noisy else by_size)[-1]
    for sweeps, label, marker in (
        (by_size, "equal", "o"),
        (noisy["by_size"] if noisy else {}, "noisy", "s"),
    ):
        if size in sweeps:
            style.curve(axes, sweeps[size]["grid"], sweeps[size]["mean"], label, marker=marker)
    axes.set(xlabel=style.TOLERANCE, title=f"$L$ = {size}", ylim=(0, 1))
    axes.locator_params("x", nbins=3)


def domain_growth(inputs: Inputs) -> Figure:
    rows = inputs.trials("growth").frame
    final = rows[rows["max_steps"] == rows["max_steps"].max()]
    trial = final["trial"].iloc[
        np.argmax(final["segregation"] > inputs.fit("dense", Result)["segregated"])
    ]
    rows = rows[rows["trial"] == trial]
    return gallery(rows, [f"step {steps}" for steps in rows["steps"]])
