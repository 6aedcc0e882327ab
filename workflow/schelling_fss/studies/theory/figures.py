"""The mean-field closed forms."""

from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.theory.result import Result


def instability(inputs: Inputs) -> Figure:
    fit = inputs.fit("theory", Result)
    figure, (left, right) = style.panels(2)
    steps = fit["staircases"]
    for name, label, dashes in (
        ("phi", r"$\varphi$", "-"),
        ("branching", "$R$", "--"),
        ("volume", "$V$", ":"),
    ):
        left.step(steps["thresholds"], steps[name], where="pre", label=label, linestyle=dashes)
    left.set(xlabel=style.TOLERANCE, ylabel=r"$\varphi$, $R$ and $V$", xlim=(0, 0.5))
    left.legend()
    shares = dict(fit["heterogeneous"])
    means = shares.pop("means")
    right.step(
        steps["thresholds"], steps["phi"], where="pre", label="equal thresholds", **style.GUIDE
    )
    for (kappa, share), look in style.ordered(shares.items()):
        right.plot(means, share, label=rf"$\kappa$ = {kappa}", markevery=4, **look)
    right.set(
        xlabel=r"Mean threshold $\mu$",
        ylabel=r"Unsatisfied share $\varphi$",
        xlim=(0, 0.5),
        ylim=(0, 0.55),
    )
    right.legend()
    return figure
