"""The verdicts at a glance."""

from matplotlib.figure import Figure
from matplotlib.patches import Patch

from schelling_fss.display import style
from schelling_fss.estimates import value_of
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.calibration.result import Result
from schelling_fss.studies.calibration.survey import Outcome

_COLOURS: dict[Outcome, str] = {
    "right": "#2a7ab0",
    "undecided": "#d9d9d9",
    "wrong": "#d55e00",
}
_CELL = 0.9  # the width of a bar, in columns


def calibration(inputs: Inputs) -> Figure:
    fit = inputs.fit("calibration", Result)
    systems, designs = list(fit["systems"].values()), fit["designs"]
    figure = Figure(figsize=(style.WIDTH, 1.2 + 0.13 * len(systems)))
    figure.set_layout_engine("constrained", w_pad=0.12)  # the long labels need the room
    axes = figure.subplots()
    for row, system in enumerate(systems):
        for design, tally in system["designs"].items():
            left = list(designs).index(design) - _CELL / 2
            for outcome, colour in _COLOURS.items():
                width = _CELL * value_of(tally[outcome])
                axes.barh(row, width, 0.75, left, color=colour, linewidth=0)
                left += width
    groups = [system["group"] for system in systems]
    for group in dict.fromkeys(groups):
        first = groups.index(group)
        axes.axhline(first - 0.5, color="0.3", linewidth=0.6)
        middle = first + (groups.count(group) - 1) / 2
        axes.text(len(designs) - 0.35, middle, group, rotation=-90, va="center", fontsize=8)
    titles = [f"{system['title']} ({system['truth']})" for system in systems]
    axes.set_yticks(range(len(systems)), titles, fontsize=6.5)
    labels = [f"{name} ({design['grade']})" for name, design in designs.items()]
    axes.set_xticks(range(len(designs)), labels, fontsize=6.5, rotation=90)
    axes.set(xlim=(-0.5, len(designs) - 0.5), ylim=(len(systems) - 0.5, -0.5), frame_on=False)
    axes.tick_params(length=0, which="both", labeltop=True, labelbottom=False)
    keys = [Patch(color=colour, label=outcome) for outcome, colour in _COLOURS.items()]
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys))
    return figure
