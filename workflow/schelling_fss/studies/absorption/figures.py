"""A trial that never rests."""

from collections import Counter
from fractions import Fraction

import numpy as np
from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.display.drawing import show
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.absorption.result import Result


def closed_set(inputs: Inputs) -> Figure:
    fit = inputs.fit("absorption", Result)
    figure, (left, right) = style.panels(2, height=3.2)
    example = fit["example"]
    if example is None:
        style.explain_absence(left, fit["proved"])
        return figure

    lattice, tolerance = np.array(example["lattice"]), example["tolerance"]
    show(left, lattice)
    rows, columns = np.divmod(example["sites"], len(lattice))
    left.plot(columns, rows, ".", color="black", markersize=4)
    left.plot(columns[0], rows[0], "o", color="black", fillstyle="none", markersize=13, mew=1.5)
    left.set_title(f"$L$ = {len(lattice)}, trial {example['trial']}")

    counts = Counter(example["like_shares"])
    right.bar(list(counts), list(counts.values()), width=0.015)
    right.axvline(tolerance, label=f"$T$ = {tolerance:g}", **style.GUIDE)
    right.set_xticks(
        list(counts), [str(Fraction(share).limit_denominator(1000)) for share in counts]
    )
    right.set(xlabel="Like share of the unsatisfied agent", ylabel="States")
    right.set_title(f"A closed set of {len(rows)} states")
    right.set_ylim(top=1.15 * max(counts.values()))
    right.legend(loc="upper center")
    return figure
