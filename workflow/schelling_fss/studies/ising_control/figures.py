"""The Ising control."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from schelling_fss.analysis.estimates import Fit
from schelling_fss.display import families, style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.ising_control.tables import DIAGNOSTICS, OBSERVABLES

TEMPERATURE = "Temperature $T$"


def ising_control(inputs: Inputs) -> Figure:
    fit = inputs.fit("ising_control")
    figure, axes = style.panels(3, 2, 2.5)
    families.by_size(axes[0], fit, "mean", r"$\langle|m|\rangle$", TEMPERATURE)
    families.by_size(axes[1], fit, "binder_cumulant", style.BINDER, TEMPERATURE)
    if fit["tc"]["value"] is not None:
        axes[1].axvline(fit["tc"]["value"], **style.GUIDE)
    families.power_law(axes[2], fit, "gamma_over_nu")
    for panel, moment, ylabel in (
        (axes[3], "binder_cumulant", style.BINDER),
        (axes[4], "mean", r"$\langle|m|\rangle\,L^b$"),
    ):
        families.best_collapse(panel, fit, moment, fit["collapse"][moment], ylabel)
    for panel in (axes[1], axes[3], axes[4]):
        panel.legend([], [])
    _detection(axes[5], fit)
    return figure


def _detection(axes: Axes, fit: Fit) -> None:
    rows = np.arange(len(fit["detection"]))
    for observable, shift in (("ising", -0.2), ("ising_segregation", 0.2)):
        share, low, high = style.columns(style.pick(fit["detection"], observable))
        bars = [share - low, high - share]
        label = OBSERVABLES[observable]
        axes.barh(rows + shift, share, 0.4, label=label, xerr=bars, error_kw={"elinewidth": 0.7})
    axes.set_yticks(rows, [DIAGNOSTICS[name][0] for name in fit["detection"]])
    axes.set(xlabel=f"Share of {fit['studies']} studies", xlim=(0, 1.03))
    axes.invert_yaxis()
    axes.legend(ncols=2, loc="lower right", bbox_to_anchor=(1, 1), borderaxespad=0)
