"""The small-lattice study."""

from matplotlib.figure import Figure

from schelling_fss.display import style
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.shared.panels import by_size, power_law
from schelling_fss.studies.shared.published import published
from schelling_fss.studies.small.result import Result


def small_lattices(inputs: Inputs) -> Figure:
    fit = inputs.fit("small", Result)
    figure, (left, middle, right) = style.panels(3, height=2.5)
    by_size(left, fit, "mean", style.SEGREGATION)
    power_law(middle, fit, "alpha", published(inputs).get("small-alpha"))
    by_size(right, fit, "binder_cumulant", style.BINDER)
    return figure
