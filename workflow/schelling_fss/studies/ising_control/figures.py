"""The Ising control."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.ising_control.result import Result
from schelling_fss.studies.ising_control.tables import DIAGNOSTICS, OBSERVABLES
from schelling_fss.studies.shared.panels import best_collapse, by_size, power_law

TEMPERATURE = "Temperature $T$"


def ising_control(inputs: Inputs) -> Figure:
    fit = inputs.fit("ising_control", Result)
    figure, axes = style.panels(3, 2, 2.5)
    by_size(axes[0], fit, "mean", r"$\langle|m|\rangle$", TEMPERATURE)
    by_size(axes[1], fit, "binder_cumulant", style.BINDER, TEMPERATURE)
    if fit["tc"]["value"] is not None:
        axes[1].axvline(fit["tc"]["value"], **style.GUIDE)
    power_law(axes[2], fit, "gamma_over_nu")
    of_u4, of_m = fit["collapse"]["binder_cumulant"], fit["collapse"]["mean"]
    best_collapse(axes[3], fit, "binder_cumulant", of_u4, style.BINDER)
    best_collapse(axes[4], fit, "mean", of_m, r"$\langle|m|\rangle\,L^b$")
    for panel in (axes[1], axes[3], axes[4]):
        panel.legend([], [])
    _detection(axes[5], fit)
    return figure


def _detection(axes: Axes, fit: Result) -> None:
    rows = np.arange(len(fit["detection"]))
    for observable in ("ising", "ising_segregation"):
        shift = -0.2 if observable == "ising" else 0.2
        share, low, high = style.columns([each[observable] for each in fit["detection"].values()])
        bars = [share - low, high - share]
        label = OBSERVABLES[observable]
        axes.barh(rows + shift, share, 0.4, label=label, xerr=bars, error_kw={"elinewidth": 0.7})
    axes.set_yticks(rows, [DIAGNOSTICS[name][0] for name in fit["detection"]])
    axes.set(xlabel=f"Share of {fit['studies']} studies", xlim=(0, 1.03))
    axes.invert_yaxis()
    axes.legend(ncols=2, loc="lower right", bbox_to_anchor=(1, 1), borderaxespad=0)
