"""The distribution of move counts."""

import seaborn as sns
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.moves.result import Result


def move_counts(inputs: Inputs) -> Figure:
    trials = inputs.trials("moves").by("radius")
    figure, (axes,) = style.panels(height=3)
    few = inputs.fit("moves", Result)["few"]
    for (radius, part), look in style.ordered(trials.items()):
        moves = part.frame["moves"].to_numpy()
        sns.ecdfplot(x=moves, complementary=True, color=look["color"], ax=axes)
        shares = [(moves >= count).mean() for count in moves[:few]]
        axes.plot(moves[:few], shares, linestyle="none", label=str(radius), **look)
    axes.set(
        xscale="symlog", yscale="log", xlabel="Moves $n$", ylabel="Share of seeds with at least $n$"
    )
    axes.set(xlim=(10, None), ylim=(0.5 / len(moves), 1.3))
    axes.legend(title="$r$", loc="lower left")
    return figure
