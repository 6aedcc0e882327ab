"""The variance trajectory of the dense radii."""

from schelling_fss.display.table import Table, by_radius_and_size
from schelling_fss.pipeline.inputs import Inputs
from schelling_fss.studies.shared.published import with_published
from schelling_fss.studies.variance.result import Result


def variance_progression(inputs: Inputs) -> Table:
    table = by_radius_and_size(
        inputs.fit("variance", Result)["at"],
        mean="Mean S",
        variance="Var(S)",
        slope="Slope of the octave",
        alpha="α up to this L",
    )
    return with_published(
        table,
        inputs,
        mean="mean-r{}-L{}",
        variance="variance-r{}-L{}",
        slope="octave-r{}-L{}",
        # Over the first two sizes, α is the slope of the octave.
        alpha=[
            f"{'octave' if size == '80' else 'alpha'}-r{r}-L{size}" for r, size, *_ in table.rows
        ],
    )
