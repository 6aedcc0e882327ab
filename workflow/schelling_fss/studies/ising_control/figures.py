"""The Ising control."""

from matplotlib.figure import Figure

from schelling_fss.display import families, style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.ising_control.tables import DIAGNOSTICS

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
    rows = range(len(fit["detection"]))
    share, low, high = style.columns(style.pick(fit["detection"], "ising"))
    axes[5].barh(rows, share, 0.6, xerr=[share - low, high - share], error_kw={"elinewidth": 0.7})
    axes[5].set_yticks(rows, [DIAGNOSTICS[name][0] for name in fit["detection"]])
    axes[5].set(xlabel=f"Share of {fit['studies']} studies", xlim=(0, 1.03))
    axes[5].invert_yaxis()
    return figure
